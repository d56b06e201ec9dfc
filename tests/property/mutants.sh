#!/bin/bash
# Plants the bugs of mutants.txt in a copy of the sources, one at a time, and tells how soon the differential
# fuzzer, or the test of the counting methods, catches each. Neither is told where to look, and a hang does not count as a catch.
# With --proofs it draws a wrong "unsatisfiable" from each bug that is known to give one, and --certify alone must then report that it
# has no proof.
# usage: tests/property/mutants.sh [--proofs] [PART OF A BUG'S DESCRIPTION]
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
step=10 seeds=${SEEDS:-200} catch=first_fault programs=(build/tests/{differential,decomposition}_test)
if [[ ${1:-} == --proofs ]]; then
    catch=missing_proof programs=(build/tests/{differential_test,generate,individuals})
    shift
fi

cp -a Makefile compiler backends runtime frontends specs tests "$TMP"
mkdir "$TMP/build"
[[ ! -d $BUILD/obj ]] || cp -a "$BUILD/obj" "$TMP/build"
cd "$TMP" || exit

build() { make BUILD=build CC="${CC:-cc}" build/dlc "${programs[@]}" >build/log 2>&1; }

# Prints the first fault that is not a hang.
first_fault() {
    SAMPLES=40 timeout 20 build/tests/decomposition_test 2>&1 | sed -n 's/^FAIL /# FAIL decomposition, /p' | grep -m 1 . && return
    for ((from = 0; from < seeds; from += step)); do
        build/tests/differential_test --from $from --samples $step --faults 3 --seconds 0.3 --no-shrink >build/faults 2>&1
        grep '^# FAIL' build/faults | grep -v -m 1 '^# FAIL hang' && return
    done
    return 0
}

# suspect PLACE: writes a file for `dlc check`, and prints its name.
suspect() {
    if [[ -f $1 ]]; then
        echo "$1"
    elif [[ $1 != *-* ]]; then
        timeout "${PATIENCE:-60}" build/tests/differential_test --profile "$1" --samples "$seeds" --routes driver,search --faults "$seeds" \
            --seconds 0.3 --no-shrink 2>&1 | sed -n '/^# FAIL wrong answer by the route search/,/^---/{/^---/q;p}' >build/drawn.yaml
        echo build/drawn.yaml
    elif build/tests/generate build/problems "${1%-*}" "${1#*-}" 2>/dev/null; then
        build/dlc convert "build/problems/$1-sat.ofn" -o build/counting.yaml
        echo 'queries: [{consistent: true, expect: true}]' >>build/counting.yaml
        echo build/counting.yaml
    else
        build/tests/individuals "${1%-*}" "${1#*-}" 1 >build/puzzle.yaml
        echo build/puzzle.yaml
    fi
}

# Prints the first wrong answer that --certify finds no proof for.
missing_proof() {
    local places=${bug##*"["} place file
    for place in ${places%"]"}; do
        file=$(suspect "$place")
        [[ -s $file ]] || continue
        build/dlc check "$file" --timeout 10 2>/dev/null | grep -q '^FAIL' || continue
        build/dlc check "$file" --certify --json --timeout 20 2>/dev/null | jq -r --arg place "$place" '
            select(.passed != true and (tostring | test("not by a proof|does not refute"))) | "\($place), \(.query)"' | grep -m 1 . && return
        echo "$place has a wrong answer, but none without a proof: $(build/dlc check "$file" 2>/dev/null | grep -m 1 '^FAIL')" >&2
    done
    return 0
}

fault=''
build || fault=$(tail -n 5 build/log)
[[ $fault || ${1:-} || $catch != first_fault ]] || fault=$(first_fault)
if [[ $fault ]]; then
    fail "before any bug is planted: $fault"
    exit
fi

while IFS= read -r bug && IFS= read -r file && IFS= read -r was && IFS= read -r now; do
    [[ $bug == *"${1:-}"* ]] || continue
    [[ $catch == first_fault || $bug == *"]" ]] || continue
    source=$(<"$file")
    if [[ $source != *"$was"* || $source == *"$was"*"$was"* ]]; then
        fail "$bug: its text does not occur once in $file"
        continue
    fi
    printf '%s\n' "${source/"$was"/"$now"}" >"$file"
    if ! build; then
        fail "$bug: $(tail -n 5 build/log)"
    elif fault=$($catch) && [[ $fault ]]; then
        pass
        echo "caught ${bug%" ["*}: ${fault#'# FAIL '}"
    else
        fail "missed ${bug%" ["*}"
    fi
    printf '%s\n' "$source" >"$file"
done < <(grep -v '^#\|^$' tests/property/mutants.txt)
