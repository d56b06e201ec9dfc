#!/bin/bash
# A quick selection from the public corpus in $CORPUS. Each of its folders has a manifest.tsv with the columns
# id, task, files and expected. A wrong answer or an error fails; `unknown` and a refusal count as skipped.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/lib.sh"

# ask TASK FILE [CONCLUSION]
ask() {
    case $1 in
    consistency) run "$DLC" consistent "$2" --timeout 3 ;;
    entailment) run "$DLC" entails "$2" --ontology "$3" --timeout 3 ;;
    classification) run "$DLC" classify "$2" --format tsv --timeout 10 ;;
    esac
}

# score FOLDER PATTERN: the first syntax of each problem whose id matches.
score() {
    local folder=$CORPUS/$1 id task files expected premise conclusion
    while IFS=$'\t' read -r id task files expected _; do
        [[ $id =~ $2 ]] || continue
        IFS=, read -r premise conclusion <<<"${files%% *}"
        ask "$task" "$folder/$premise" "$folder/$conclusion"
        case $status/$expected in
        [34]/*) skip "$1/$id: exit $status" ;;
        0/entails) expect_first_line entailed ;;
        0/not-entails) expect_first_line 'not entailed' ;;
        0/*consistent) expect_first_line "$expected" ;;
        0/*) expect_out "$(<"$folder/$expected")" ;;
        *) expect_status 0 ;;
        esac
    done < <(tail -n +2 "$folder/manifest.tsv")
}

score w3c .
score liebig .
score dl98 '^(k|s4)_.*0[12]$|^tbox-(people|bike[1-3])'
score ontologies '^(pizza|koala|people-pets|lubm-tbox|mini-tambis|bfo-2020)$'
