#!/bin/bash
# Counting over named individuals: `make bench PARTS=individuals`. No other reasoner reads shares and sums, so the peer of
# `dlc check` is `dlc convert`, which only reads and writes the same file. PUBLISH=1 rewrites docs/performance.md.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tests/bench/page.sh
. tests/bench/page.sh
limit=${LIMIT:-60} seed=${SEED:-1}

# measure FAMILY SIZE COMMAND: sets $seconds and $peak.
measure() {
    local code
    "$BUILD/tests/individuals" "$1" "$2" "$seed" >"$TMP/kb.yaml"
    read -r code seconds peak < <("$BUILD/tests/measure" "$limit" "$TMP/out" "$DLC" "$3" "$TMP/kb.yaml" "${@:4}")
    expect_equal "$code" 0 "the exit code of dlc $3 on $1 $2"
}

records() {
    local family small small_peak large large_peak
    printf '| records | 10,000 subjects, s | MB | check / convert | time / that of 1,000 | memory / that of 1,000 |\n|---|---:|---:|---:|---:|---:|\n'
    for family in ballots returns juries audits invoices; do
        measure $family 1000 check && small=$seconds small_peak=$peak
        measure $family 10000 check && large=$seconds large_peak=$peak
        measure $family 10000 convert -o "$TMP/copy.yaml"
        awk "BEGIN { printf \"| $family | %.2f | %d | %.1f | %.1f | %.1f |\n\", $large, $large_peak / 1024, $large / $seconds,
            $large / $small, $large_peak / $small_peak }"
    done
}

choices() {
    local family middle largest small
    printf '| choices | size | s | larger size | s | ratio |\n|---|---:|---:|---:|---:|---:|\n'
    while read -r family middle largest; do
        measure "$family" "$middle" check && small=$seconds
        measure "$family" "$largest" check
        awk "BEGIN { printf \"| $family | $middle | %.2f | $largest | %.2f | %.1f |\n\", $small, $seconds, $seconds / $small }"
    done <<-'END'
		shifts 10 100
		seats 10 10000
		lockers 30 100
		pseudonyms 30 100
		camps 300 3000
		duplicates 300 10000
		panel 300 3000
		knapsack 30 100
		pairs 1000 1000000
		squads 1000 1000000
		square 30 1000
		ends 30 1000
	END
}

section docs/performance.md individuals "$(hardware && printf 'Limit %s s; one run. Seed %s.\n\n' "$limit" "$seed" && records && echo && choices)"
