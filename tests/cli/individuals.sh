#!/bin/bash
# Counting over named individuals: the benchmark's families at small sizes, with their evidence.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"

# solved FAMILY SIZE [OPTION...]
solved() {
    "$BUILD/tests/individuals" "$1" "$2" 1 >"$TMP/$1.yaml"
    run "$DLC" check "$TMP/$1.yaml" "${@:3}"
    expect_status 0
}

for family in ballots returns juries audits invoices shifts seats; do solved $family 4 --certify; done
for family in lockers pseudonyms camps duplicates panel knapsack pairs squads square ends; do
    solved $family 5 --certify
    solved $family 4 --no-simplify
done

# The work does not grow with the number of individuals that are alike, nor with a bound on unnamed ones.
solved camps 2000
solved lockers 40
solved panel 1000
for family in pairs squads; do
    solved $family 1000000
    sed '1d; /^---/,$d' "$TMP/$family.yaml" >"$TMP/kb.yaml"
    run "$DLC" consistent "$TMP/kb.yaml" --model "$TMP/model.json"
    expect_out consistent
    check test "$(wc -c <"$TMP/model.json")" -lt 2000
    run "$DLC" verify "$TMP/kb.yaml" "$TMP/model.json"
    expect_status 0

    # One edge more at each member of a matching.
    jq '.matchings[0].from[0].degree |= (tonumber + 1 | tostring)' "$TMP/model.json" >"$TMP/damaged.json"
    run "$DLC" verify "$TMP/kb.yaml" "$TMP/damaged.json"
    if [[ $family == pairs ]]; then expect_has "$out" invalid; else expect_err_has 'degrees that do not pair off'; fi
done

# Closed data is added up without a solver.
for family in ballots juries audits invoices; do
    solved $family 20 --stats
    check grep -qE '^sums +0 ' "$TMP/err"
done
