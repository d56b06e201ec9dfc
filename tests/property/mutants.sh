#!/bin/bash
# Plants the bugs of mutants.txt in a copy of the sources, one at a time, and tells how soon the differential
# fuzzer, or the test of the counting methods, catches each. Neither is told where to look, and a hang does not count as a catch.
# usage: tests/property/mutants.sh [PART OF A BUG'S DESCRIPTION]
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
step=10 seeds=${SEEDS:-200}

cp -a Makefile compiler backends runtime frontends tests "$TMP"
mkdir "$TMP/build"
[[ ! -d $BUILD/obj ]] || cp -a "$BUILD/obj" "$TMP/build"
cd "$TMP" || exit

build() { make BUILD=build CC="${CC:-cc}" build/dlc build/tests/{differential,decomposition}_test >build/log 2>&1; }

# Prints the first fault that is not a hang.
first_fault() {
    SAMPLES=40 timeout 20 build/tests/decomposition_test 2>&1 | sed -n 's/^FAIL /# FAIL decomposition, /p' | grep -m 1 . && return
    for ((from = 0; from < seeds; from += step)); do
        build/tests/differential_test --from $from --samples $step --faults 3 --seconds 0.3 --no-shrink >build/faults 2>&1
        grep '^# FAIL' build/faults | grep -v -m 1 '^# FAIL hang' && return
    done
    return 0
}

fault=''
build || fault=$(tail -n 5 build/log)
[[ $fault || ${1:-} ]] || fault=$(first_fault)
if [[ $fault ]]; then
    fail "before any bug is planted: $fault"
    exit
fi

while IFS= read -r bug && IFS= read -r file && IFS= read -r was && IFS= read -r now; do
    [[ $bug == *"${1:-}"* ]] || continue
    source=$(<"$file")
    if [[ $source != *"$was"* || $source == *"$was"*"$was"* ]]; then
        fail "$bug: its text does not occur once in $file"
        continue
    fi
    printf '%s\n' "${source/"$was"/"$now"}" >"$file"
    if ! build; then
        fail "$bug: $(tail -n 5 build/log)"
    elif fault=$(first_fault) && [[ $fault ]]; then
        pass
        echo "caught $bug: ${fault#'# FAIL '}"
    else
        fail "missed $bug"
    fi
    printf '%s\n' "$source" >"$file"
done < <(grep -v '^#\|^$' tests/property/mutants.txt)
