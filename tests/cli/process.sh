#!/bin/bash
# Limits, signals, terminals, and output that cannot be written.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tests/serving.sh
. tests/serving.sh
cp specs/{voting.yaml,council.ttl} "$TMP"
cd "$TMP" || exit
odd_couples >couples.yaml
seq 60000 | awk 'BEGIN { print "tbox:" } { print "  - C" $1 " SubClassOf C" int($1 / 2) " and r some C" $1 + 1 }' >large.yaml

# gives_up LIMIT WORD...
gives_up() {
    run "$DLC" "${@:2}"
    expect_status 3
    expect_out unknown
    expect_err_has "the $1 limit was reached"
}

gives_up time sat couples.yaml Hard --timeout 0.2 --trace partial.smt2
check test -f partial.smt2
gives_up time classify couples.yaml --timeout 0.2 --jobs 2
gives_up time consistent large.yaml --timeout 0.001
gives_up memory consistent large.yaml --memory 2
gives_up memory sat couples.yaml Hard --memory 8
mkfifo silent
gives_up time consistent silent --timeout 0.01
run "$DLC" convert large.yaml -o large.ttl --timeout 0.001 --json
expect_status 3
expect_out '{"answer":"unknown","reason":"the time limit was reached"}'
check test ! -e large.ttl

# In `check`, the next query has the whole time again.
echo 'queries: [{satisfiable: Hard}, {satisfiable: Thing}]' | cat couples.yaml - >queries.yaml
run "$DLC" check queries.yaml --timeout 1.5
expect_status 3
expect_out_has 'Hard => unknown'
expect_out_has '1 passed, 1 failed'

# Output files
mkdir results
echo old >results/kept.ttl
run bash -c 'ulimit -f 1 && exec "$@"' - "$DLC" convert large.yaml -o results/kept.ttl
expect_status 2
expect_err_has 'cannot write results/kept.ttl: File too large'
expect_equal "$(ls -A results) $(<results/kept.ttl)" 'kept.ttl old'

chmod 640 results/kept.ttl
ln -s results/kept.ttl link.ttl
run "$DLC" convert council.ttl -o link.ttl
expect_equal "$(stat -c %F link.ttl) $(stat -c %a results/kept.ttl)" 'symbolic link 640'
check grep -q Committee results/kept.ttl

cannot() {
    run "$DLC" "${@:2}"
    expect_status 2
    expect_err_has "$1"
}
cannot 'No space left' consistent voting.yaml -o /dev/full
cannot 'No space left' check voting.yaml --junit /dev/full
cannot 'No such file' sat couples.yaml Hard --model nowhere/model.json
cannot 'Is a directory' sat couples.yaml Hard --trace results
cannot 'would replace the input' compile voting.yaml -o ./voting.yaml
cannot 'both name' sat A -o same.json --model same.json
for command in check consistent; do
    run bash -c '"$@" >/dev/full' - "$DLC" $command voting.yaml
    expect_status 2
    expect_err 'dlc: cannot write the standard output: No space left on device'
done
run bash -c 'trap "" PIPE; "$@" | head -n 1' - "$DLC" convert large.yaml --format turtle
expect_err ''

# Ctrl-C ends the program as the shell expects, and leaves no file.
run timeout --preserve-status --signal INT 0.3 env --default-signal=INT "$DLC" sat couples.yaml Hard --trace results/trace.smt2
expect_status 130
expect_equal "$(ls -A results)" kept.ttl

# on_terminal COMMAND
on_terminal() { run env -u NO_COLOR TERM=xterm SHELL=/bin/sh script -qec "$1" /dev/null; }
on_terminal "'$DLC' check voting.yaml"
expect_out_has $'\e[32mok'
on_terminal "NO_COLOR=1 '$DLC' check voting.yaml"
expect_lacks "$out" $'\e[32m'
run env -u NO_COLOR "$DLC" check voting.yaml
expect_lacks "$out" $'\e'
on_terminal "'$DLC' sat couples.yaml Hard --timeout 1.5"
expect_out_has $'\r\e[Kreasoning: 1 s'
expect_out_has $'\r\e[Kunknown'
