#!/bin/bash
# Counted chains: answers, checked models, and `unknown` short of the proven bound.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"

for file in specs/cases/chains.yaml tests/compile/chains.yaml; do
    run "$DLC" check --certify "$file"
    expect_status 0
done

run "$DLC" sat 'r min 2 and r only (s some Thing) and (r o s) max 1' --model "$TMP/shared.json"
expect_first_line satisfiable
echo 'tbox: []' >"$TMP/empty.yaml"
run "$DLC" verify "$TMP/empty.yaml" "$TMP/shared.json"
expect_status 0

run "$DLC" sat 'r only (s max 1) and (r o s) min 1000000' --timeout 0.5
expect_status 3
expect_first_line unknown

cat >"$TMP/classes.yaml" <<'END'
tbox:
  - Grand EquivalentTo (child o child) min 3
  - Parent EquivalentTo child some Thing
END
run "$DLC" classify "$TMP/classes.yaml" --format tsv
expect_out_has $'sub\tGrand\tParent'
