# shellcheck shell=bash
# What the shell tests share. A test starts with
#
#     #!/bin/bash
#     # shellcheck source=tests/lib.sh
#     . "$(dirname "$0")/../lib.sh"
#
# and then runs from the repository root, with the program in $DLC, the build folder in $BUILD and a scratch
# folder in $TMP. $SANITIZED is 1 in an instrumented build. Each assertion counts once, a failed one does not
# stop the test, and the tally is printed at the end:
#
#     run "$DLC" sat 'A and not A'
#     expect_status 0
#     expect_out unsatisfiable
set -u
cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
BUILD=$(realpath -m "${BUILD:-build}")
DLC=${DLC:-$BUILD/dlc}
TMP=$(mktemp -d)
export ROOT=$PWD BUILD DLC TMP SANITIZED=${SANITIZED:-} NO_COLOR=1

last_command='' status=0 out='' err=''
exit_actions=()

# The tally is a file, so that assertions count in subshells and pipelines too.
tally=$(mktemp)
pass() { echo pass >>"$tally"; }

# fail MESSAGE...
fail() {
    echo fail >>"$tally"
    local frame=$((${#BASH_LINENO[@]} - 2))
    printf 'FAIL %s:%s: %s\n' "$0" "${BASH_LINENO[frame]}" "$*"
}

# skip REASON...
skip() {
    echo skip >>"$tally"
    echo "SKIP $*"
}

# check COMMAND...: the command succeeds.
check() { if "$@"; then pass; else fail "$*"; fi; }

# check_not COMMAND...: the command fails.
check_not() { if "$@"; then fail "not $*"; else pass; fi; }

# expect_equal ACTUAL EXPECTED [WHAT]
expect_equal() {
    if [[ $1 == "$2" ]]; then pass; else fail "${3:-$last_command}"$'\n'"$(diff <(echo "$2") <(echo "$1"))"; fi
}

# expect_has TEXT PART, expect_lacks TEXT PART: the part is a fixed string.
expect_has() { if [[ $1 == *"$2"* ]]; then pass; else fail "$last_command: no '$2' in"$'\n'"$1"; fi; }
expect_lacks() { if [[ $1 != *"$2"* ]]; then pass; else fail "$last_command: '$2' in"$'\n'"$1"; fi; }

# run COMMAND...: sets $status, $out and $err, and keeps the exact output in $TMP/out and $TMP/err.
run() {
    last_command=$*
    "$@" >"$TMP/out" 2>"$TMP/err"
    status=$?
    out=$(<"$TMP/out") err=$(<"$TMP/err")
}

# These are about the last `run`.
expect_status() { if ((status == $1)); then pass; else fail "$last_command: exit $status, not $1"$'\n'"$err"; fi; }
expect_out() { expect_equal "$out" "$1"; }
expect_err() { expect_equal "$err" "$1"; }
expect_first_line() { expect_equal "${out%%$'\n'*}" "$1"; }
expect_out_has() { expect_has "$out" "$1"; }
expect_err_has() { expect_has "$err" "$1"; }

# at_exit COMMAND: a line of shell to run when the test ends, however it ends.
at_exit() { exit_actions+=("$1"); }

finish() {
    local code=$? action failed
    for action in "${exit_actions[@]}"; do eval "$action"; done
    ((code == 0)) || fail "the test ended with exit $code"
    failed=$(grep -c fail "$tally")
    echo "$(grep -c pass "$tally") passed, $failed failed, $(grep -c skip "$tally") skipped"
    rm -rf "$TMP" "$tally"
    exit $((failed > 0))
}
trap finish EXIT
trap 'exit 143' INT TERM
