#!/bin/bash
# Other solvers give dlc's answers on its scripts, and replay its traces.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"

# What a solver has to say on a file's script, by the file's expectations.
expected_verdicts() {
    paste <("$DLC" check --json "$1" 2>/dev/null | jq '.expected | booleans') <("$DLC" compile "$1" 2>/dev/null | grep '^; sat means') |
        awk '{ print ($1 == "true") != /means not entailed/ ? "sat" : "unsat" }'
}

# solvers_say SCRIPT VERDICTS: and print nothing else.
solvers_say() {
    expect_equal "$(cvc5 --lang smt2 "$1" 2>&1)" "$2" "cvc5 after $last_command"
    expect_equal "$(z3 -smt2 "$1" 2>&1)" "$2" "z3 after $last_command"
}

compiles_to() {
    run "$DLC" compile "$1" -o "$TMP/script.smt2"
    expect_status 0
    solvers_say "$TMP/script.smt2" "$2"
}

replays() {
    run "$DLC" "$@" --no-simplify --trace "$TMP/trace.smt2"
    expect_status 0
    check grep -q '^(check-sat' "$TMP/trace.smt2"
    solvers_say "$TMP/trace.smt2" "$(sed -n 's/^(set-info :status \(.*\))$/\1/p' "$TMP/trace.smt2")"
}

for file in specs/cases/{counting,parts,arithmetic,pitfalls,features,chains,thresholds}.yaml tests/compile/{scripts,chains,individuals}.yaml; do
    compiles_to "$file" "$(expected_verdicts "$file")"
done
run "$DLC" compile specs/cases/nominals.yaml
if ((status == 4)); then
    skip "specs/cases/nominals.yaml is only replayed from its trace: $(grep -o 'there is no complete script[^;]*' <<<"$err")"
else
    compiles_to specs/cases/nominals.yaml "$(expected_verdicts specs/cases/nominals.yaml)"
fi
for file in specs/cases/{counting,parts,arithmetic,pitfalls,features,chains,nominals}.yaml; do
    replays check "$file"
done

compiles_to specs/cases/thresholds-deep.yaml $'sat\nunsat'
check test "$(wc -c <"$TMP/script.smt2")" -lt 1000000

for problem in magnitude-1000000 quadrants-3000 parity-1000 nested-100 inverse-3000 disjoint-30; do
    "$BUILD/tests/generate" "$TMP/problems" "${problem%-*}" "${problem#*-}"
    for verdict in sat unsat; do compiles_to "$TMP/problems/$problem-$verdict.ofn" $verdict; done
done
replays consistent "$TMP/problems/parity-1000-unsat.ofn"

# A script says what its variables mean.
echo 'tbox: ["Passed EquivalentTo share(vote, Yes) > 2/3"]' >"$TMP/vote.yaml"
run "$DLC" compile "$TMP/vote.yaml" --sat 'Passed and vote exactly 300'
expect_out_has '(set-logic QF_LIA)'
expect_out_has ' Int) ; fillers of vote known to be in Yes'
expect_out_has '; 3 * count(vote, Yes) >= 2 * count(vote) + 1'

# Names that are a solver's own, that look alike, or that are no symbols at all.
cat >"$TMP/names.yaml" <<'END'
features: {exists: integer, n1: integer}
queries:
  - satisfiable: ('a|b' or 'a\\b' or 'a;b') and not 'a|b' and ('a)b' or ä) and ('a)b' implies not 'a;b') and (ö or assert)
      and not ä and exists = 2 and n1 = 3 and r min 2
END
compiles_to "$TMP/names.yaml" sat

# Past the limit on regions, the script is a hard one of polynomial size.
run "$DLC" compile "$TMP/vote.yaml" --sat "r max 30$(printf ' and r min 20 A%s and r max 25 A%s' {1..16}{,})" -o "$TMP/hard.smt2"
expect_status 0
check grep -q '^; This is a hard script' "$TMP/hard.smt2"
check test "$(wc -c <"$TMP/hard.smt2")" -lt 2000000

# One benchmark for each query, with the expected verdict as its status.
run "$DLC" compile tests/compile/individuals.yaml --document 0 --split "$TMP/split"
expect_out "$(printf "%s\n" "$TMP"/split/individuals-00{1..5}.smt2)"
expect_equal "$(sed -n 's/^(set-info :status \(.*\))$/\1/p' "$TMP"/split/* | xargs)" 'unsat sat unsat unsat unsat'
solvers_say "$TMP/split/individuals-002.smt2" sat
check grep -q '^Question: entails: board Type member most Lawyer$' "$TMP/split/individuals-002.smt2"

# Where there is no script, it says why and what to use instead.
run "$DLC" compile "$TMP/vote.yaml" --assume "Thing SubClassOf r max 30$(printf ' and r min 20 A%s' {1..40})"
expect_status 3
expect_err_has 'the script would pass the limit of'
run "$DLC" compile "$TMP/vote.yaml" --sat 's some (r some (r value hub)) and r some ({hub} and inverse r max 5000)'
expect_status 4
expect_err_has 'there is no complete script for'
expect_err_has --trace
