#!/bin/bash
# Runs tests, $JOBS at a time, and adds up their cases. `make test` builds what they need and calls this.
# usage: tests/run.sh TEST...
#
#   NAME.c      the program $BUILD/tests/NAME
#   NAME.sh     a shell test: see tests/lib.sh
#   NAME.yaml   `dlc check`, with and without --no-simplify
#
# A test passes by exiting 0. Its cases are counted from cmocka's report or from its last `N passed, N failed`
# line, and a test that prints neither is one case. What it skipped is listed. All that it printed stays in $BUILD/logs.
set -u
cd "$(dirname "$0")/.." || exit
export BUILD=${BUILD:-build}
export ASAN_OPTIONS=${ASAN_OPTIONS:-exitcode=99:allocator_may_return_null=1}
export UBSAN_OPTIONS=${UBSAN_OPTIONS:-exitcode=99:print_stacktrace=1}
logs=$BUILD/logs

execute() {
    local limited=(timeout --kill-after 10 "${TEST_SECONDS:-600}")
    case $1 in
    *.c) "${limited[@]}" "$BUILD/tests/$(basename "$1" .c)" ;;
    *.sh) "${limited[@]}" bash "$1" ;;
    *.yaml) "${limited[@]}" "$BUILD/dlc" check "$1" && "${limited[@]}" "$BUILD/dlc" check --no-simplify "$1" ;;
    *) echo "$1 is not a test" && false ;;
    esac
}

# count_cases EXIT LOG: prints how many passed, failed and were skipped.
count_cases() {
    awk -v code="$1" '
        /^[0-9]+ passed, [0-9]+ failed/ { passed = $1; failed = $3; skipped = $5; counted = 1 }
        /^\[       OK \]/ { passed++; counted = 1 }
        /^\[  SKIPPED \] [0-9]+ test/ { skipped += $4 }
        /^\[  FAILED  \] [0-9]+ test/ { failed += $4 }
        END { print counted ? passed + 0 : !code, failed ? failed : code != 0, skipped + 0 }' "$2"
}

run_one() {
    local log=$logs/${1//\//-}.log code=0 passed failed skipped cpu TIMEFORMAT='%U %S'
    cpu=$({ time execute "$1" >"$log" 2>&1 </dev/null; } 2>&1) || code=$?
    read -r passed failed skipped < <(count_cases $code "$log")
    echo "$passed $failed $skipped" >>"$logs/tally"
    if ((failed)); then
        printf 'FAIL  %s (exit %s; see %s)\n%s\n' "$1" $code "$log" \
            "$(grep -avE '^\[ +(RUN|OK) +\]' "$log" | tail -n 60 | sed 's/^/    | /')"
    else
        printf 'ok    %s (%s in %s s; CPU %s s)\n' "$1" "$passed" $SECONDS \
            "$(awk 'END { printf "%.1f", $1 + $2 }' <<<"$cpu")"
    fi
    sed -n "s|^SKIP |skip  $1: |p" "$log"
}

if [[ ${1:-} == --one ]]; then
    run_one "$2"
    exit 0
fi
mkdir -p "$logs"
: >"$logs/tally"
printf '%s\n' "$@" | xargs -r -P "${JOBS:-1}" -I {} tests/run.sh --one {}
awk -v tests=$# '
    { passed += $1; failed += $2; skipped += $3 }
    END {
        failed += tests - NR
        print passed + 0 " passed, " failed " failed" (skipped ? ", " skipped " skipped" : "")
        exit failed > 0
    }' "$logs/tally"
