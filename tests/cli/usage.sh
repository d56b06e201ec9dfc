#!/bin/bash
# Wrong words and bad input: the message, its place, and the exit code.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
cp specs/voting.yaml "$TMP"
cd "$TMP" || exit

# rejects EXIT MESSAGE WORD...
rejects() {
    run "$DLC" "${@:3}"
    expect_status "$1"
    expect_err_has "$2"
    expect_out ''
}

rejects 2 'a command is missing'
rejects 2 'dlc check voting.yaml' voting.yaml
rejects 2 "did you mean \`classify\`?" clasify voting.yaml
rejects 2 "did you mean \`--timeout\`?" sat A --timout 3
rejects 2 'needs FILE CONCEPT' instances voting.yaml
rejects 2 'goes in quotes' sat voting.yaml A and B
rejects 2 'a concept is missing' sat voting.yaml
rejects 2 'does not take --max' sat A --max 2
rejects 2 'needs a value' sat A --model --json
rejects 2 'takes no value' sat A --json=yes
rejects 2 'needs an AXIOM' entails voting.yaml
rejects 2 'more than one question' compile voting.yaml --sat A --entails 'A SubClassOf B'
rejects 2 'contradict' classify voting.yaml --json --format tsv
rejects 2 'not tsv' sat A --format tsv
rejects 2 'tsv, dot, yaml' classify missing.yaml --format svg
rejects 2 'two hyphens' sat A —json
rejects 2 'not .png' sat A --model a.png
rejects 2 'needs -o OUT' convert voting.yaml
rejects 2 'turtle' convert voting.yaml -o voting.pdf
rejects 2 'there is no document 1' consistent voting.yaml --document 1
for value in 0 -1 1,5 5s nan inf; do rejects 2 'positive number of seconds' sat A --timeout "$value"; done
for value in 0 -1 1.5 2G 99999999999999999999; do rejects 2 'whole number' sat A --memory "$value"; done
for value in 0/2 3/2 1 1/ /2 1/2/3; do rejects 2 'I/N' check voting.yaml --shard "$value"; done

rejects 2 missing.yaml consistent missing.yaml
rejects 2 empty consistent - </dev/null
rejects 1 "\`dlc explain voting.yaml\` shows why" classify voting.yaml --assume 'budget Type Nothing'
rejects 4 'refused: ' sat 'r max 2' --assume 'r Transitive'
rejects 4 'voting.yaml:6:5: refused: ' convert voting.yaml -o voting.ofn
check test ! -e voting.ofn

# The caret stands under the fault, after wide characters, tabs and controls too.
run "$DLC" sat $'猫\tand )'
expect_equal "$(tail -n 2 err)" $'  猫 and )\n         ^'
printf 'tbox:\n  - A SubClassOf r min x\n' >bad.yaml
run "$DLC" consistent bad.yaml --json
expect_status 2
expect_equal "$(jq -c '.error | [.code, .file, .line, .column]' out)" '["bad_input","bad.yaml",2,24]'
expect_equal "$(cut -d' ' -f1 err | head -n 1)" bad.yaml:2:24:
expect_equal "$(tail -n 2 err)" $'    - A SubClassOf r min x\n                         ^'

run "$DLC" sat voting.yaml Caried
expect_status 0
expect_err_has '<concept>:1:1: warning: '
expect_err_has Carried

run "$DLC" --version
check grep -Eqz '^dlc [0-9.]+.Z3 [0-9.]+' out
