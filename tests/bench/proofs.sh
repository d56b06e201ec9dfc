#!/bin/bash
# The share of claims that have a proof, for each folder with a manifest.tsv, or of YAML files.
# usage: [ONLY=PATTERN] [LIMIT=SECONDS] [SOLVER='cvc5 --lang smt2'] tests/bench/proofs.sh FOLDER...
set -eu

# problems FOLDER: a task and a file on each line, for the problems whose answer has claims.
problems() {
    if [[ -f $1/manifest.tsv ]]; then
        awk -F '\t' -v folder="$1/" -v only="${ONLY:-.}" 'NR > 1 && $1 ~ only && $4 !~ /^(consistent|not-entails)$/ {
            sub(/ .*/, "", $3); sub(/,/, "," folder, $3); print $2, folder $3 }' "$1/manifest.tsv"
    else
        find "$1" -name '*.yaml' | grep -E "${ONLY:-.}" | sort | sed 's/^/check /'
    fi
}

for folder; do
    problems "$folder" | xargs -r -n 40 "${BUILD:-build}/tests/proofs" "${LIMIT:-60}" | awk -F '\t' -v folder="$folder" '
        { print }
        !/^ / { files++; whole += $2 == $3; claims += $2; verified += $3; confirmed += $4 }
        END { printf "%s: %d claims, %d verified, %d confirmed; %d of %d files whole\n",
                     folder, claims, verified, confirmed, whole, files }'
done
