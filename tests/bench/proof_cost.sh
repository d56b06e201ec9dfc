#!/bin/bash
# What a proof costs beside the plain run, for each inconsistent problem of a folder with a manifest.tsv: its steps, and the
# processor seconds of the whole command without --proof, with it, and of verify. Each is the least of three runs.
# usage: [ONLY=PATTERN] [LIMIT=SECONDS] tests/bench/proof_cost.sh FOLDER
set -eu
dlc=${BUILD:-build}/dlc
proof=$(mktemp)
trap 'rm -f "$proof"' EXIT

# seconds ARGUMENT...
seconds() {
    local TIMEFORMAT='%3U %3S'
    for _ in 1 2 3; do
        { time "$dlc" "$@" --timeout "${LIMIT:-60}" >/dev/null 2>&1; } 2>&1 || true
    done | awk '{ print $1 + $2 }' | sort -g | head -n 1
}

awk -F '\t' -v only="${ONLY:-.}" '$1 ~ only && $4 == "inconsistent" { sub(/ .*/, "", $3); print $1, $3 }' "$1/manifest.tsv" |
    while read -r name file; do
        : >"$proof"
        times="$(seconds consistent "$1/$file") $(seconds consistent "$1/$file" --proof "$proof") $(seconds verify "$1/$file" "$proof")"
        echo "$name $(grep -Ec '^[0-9]+ (local|some|sum|ground)' "$proof") $times"
    done | awk '
        { print }
        $2 > 0 { proved++; writing += log($4 / $3); checking += log($5 / $3) }
        END { printf "%d of %d proved; in the geometric mean, --proof takes %.2f times the plain run and verify %.2f\n",
                     proved, NR, exp(writing / proved), exp(checking / proved) }'
