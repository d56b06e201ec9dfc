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
