#!/bin/bash
# Under `unique_names`, a name that only a question has is unique in listings, stored proofs and stored models.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
cd "$TMP" || exit

echo '{unique_names: true, abox: [a Type A]}' >unique.yaml
echo '{abox: [a Type A]}' >open.yaml

run "$DLC" individual unique.yaml b --different
expect_first_line a

run "$DLC" entails unique.yaml 'b DifferentFrom a' --proof b.proof
expect_status 0
run "$DLC" verify unique.yaml b.proof
expect_status 0

run "$DLC" sat open.yaml '{a} and {b}' --model met.json
expect_status 0
run "$DLC" verify open.yaml met.json
expect_status 0
run "$DLC" verify unique.yaml met.json
expect_status 1
expect_out_has 'names are unique'

# No rule ranges over such a name: not in a proof, a model, a script or an explanation.
echo '{unique_names: true, abox: [a Type B], rules: ["Thing(?x) -> A(?x)"]}' >ruled.yaml
printf '%s\n' 'dlc-proof 1' 'claim: z Type A' '1 axiom: Thing(?x) -> A(?x)' '2 instance 1: Thing(z) -> A(z)' \
    '3 ground 2: z Type A' >z.proof
run "$DLC" verify ruled.yaml z.proof
expect_status 1
expect_out_has 'step 2'
run "$DLC" sat ruled.yaml '{z} and not A' --model z.json
expect_status 0
run "$DLC" verify ruled.yaml z.json
expect_status 0
run "$DLC" entails ruled.yaml 'a Type A and not {z}' --proof a.proof
expect_status 0
run "$DLC" verify ruled.yaml a.proof
expect_status 0
run "$DLC" entails ruled.yaml 'z Type A' --assume 'z Type B'
expect_status 0
check "$DLC" compile ruled.yaml --sat '{z} and not A' -o z.smt2
expect_equal "$(z3 -smt2 z.smt2)" sat
check "$DLC" compile ruled.yaml --sat '{a} and not A' -o a.smt2
expect_equal "$(z3 -smt2 a.smt2)" unsat
echo '{unique_names: true, tbox: [A HasKey r], abox: [a Type A, a r b]}' >keyed.yaml
check "$DLC" compile keyed.yaml --sat '{z} and A and r value b' -o key.smt2
expect_equal "$(z3 -smt2 key.smt2)" unsat 'a key does hold of the name'
run "$DLC" explain ruled.yaml 'z Type A or B' --assume 'Thing SubClassOf B or {a}'
expect_out_has 'Thing SubClassOf B or {a}'
expect_lacks "$out" '->'
