#!/bin/bash
# The finds of the differential fuzzer: with every model checked, without simplification, and as scripts.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
finds=tests/property/regressions.yaml

for flags in --certify '--certify --no-simplify'; do
    # shellcheck disable=SC2086
    run "$DLC" check $flags --timeout 300 $finds
    expect_status 0
done

# `sat` stands for "consistent", "satisfiable" and "not entailed". Some questions have no complete script.
csplit --quiet --prefix "$TMP/find" $finds '/^---$/' '{*}'
for find in "$TMP"/find*; do
    run "$DLC" compile "$find"
    ((status != 3 && status != 4)) || continue
    expected=$(awk '/expect: (true|false)/ { yes = /expect: true/; flip = /entails:/; print (yes != flip ? "sat" : "unsat") }' "$find")
    expect_equal "$(cvc5 --lang smt2 <"$TMP/out" 2>&1)" "$expected" "$(<"$find")"
done
