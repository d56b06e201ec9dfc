#!/bin/bash
# A quick selection from the public corpus in $CORPUS. Each of its folders has a manifest.tsv with the columns
# id, task, files and expected. Only `unknown` counts as skipped, so that a slow machine fails nothing.
# With ALL=1, every file also goes through each writer, and Konclude classifies the Functional output.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/lib.sh"
CORPUS=${CORPUS:-}

# rows FOLDER PATTERN: the problems whose id matches.
rows() { [[ ! -f $1/manifest.tsv ]] || awk -F '\t' -v pattern="$2" 'NR > 1 && $1 ~ pattern' "$1/manifest.tsv"; }

# ask TASK FILE [CONCLUSION]: with the row's $flags.
ask() {
    case $1 in
    consistency) run "$DLC" consistent "$2" --timeout 10 "${flags[@]}" ;;
    entailment) run "$DLC" entails "$2" --ontology "$3" --timeout 10 "${flags[@]}" ;;
    classification) run "$DLC" classify "$2" --format tsv --timeout 60 "${flags[@]}" ;;
    sparql) run "$DLC" sparql "$2" "$3" --format xml --timeout 10 "${flags[@]}" ;;
    esac
}

# solutions FILE: SPARQL's XML results, sorted, one a line. Blank nodes are all alike.
solutions() {
    local row
    xmllint --noblanks --c14n "$1" | tr -d '\n\t ' | grep -oP '<result>.*?</result>|<boolean>\w+' |
        sed -E 's/<bnode>[^<]*/<bnode>/g; s/datatype="[^"]*#string"//g; s/<\/?result>//g; s/<binding/ &/g' |
        while read -ra row; do printf '%s\n' "${row[@]}" | sort | paste -sd ' '; done | sort
}

# score FOLDER PATTERN: each syntax of each problem gets the expected answer.
score() {
    local task files expected words flags problem
    while IFS=$'\t' read -r _ task files expected _ words; do
        read -ra flags <<<"$words"
        for problem in $files; do
            ask "$task" "$1/${problem%,*}" "$1/${problem#*,}"
            case $status/$expected in
            3/*) skip "$problem: unknown" ;;
            0/entails) expect_first_line entailed ;;
            0/not-entails) expect_first_line 'not entailed' ;;
            0/*consistent) expect_first_line "$expected" ;;
            0/*.srx) expect_equal "$(solutions "$TMP/out")" "$(solutions "$1/$expected")" ;;
            0/*) expect_out "$(<"$1/$expected")" ;;
            *) expect_status 0 ;;
            esac
        done
    done < <(rows "$@")
}

# compare FOLDER PATTERN: the syntaxes of a premise or conclusion have the same axioms, which survive writing.
compare() {
    local files problems
    while read -ra problems; do
        files=("${problems[@]/#/$1/}")
        check "$BUILD/tests/same_axioms" "${files[@]%,*}"
        files=("${problems[@]#*,}")
        [[ ${problems[0]} != *,* ]] || check "$BUILD/tests/same_axioms" "${files[@]/#/$1/}"
    done < <(rows "$@" | cut -f 3 | sort -u)
}

# ask_konclude FOLDER: it finds the expected hierarchy in what dlc writes.
ask_konclude() {
    local files expected
    while IFS=$'\t' read -r _ _ files expected _; do
        rm -f "$TMP/peer.owx"
        check "$DLC" convert "$1/${files%% *}" -o "$TMP/peer.ofn"
        run Konclude classification -w 2 -i "$TMP/peer.ofn" -o "$TMP/peer.owx"
        run "$DLC" classify "$TMP/peer.owx" --format tsv
        expect_equal "$out" "$(<"$1/$expected")" "Konclude on ${files%% *}"
    done < <(rows "$1" .)
}

for folder in w3c liebig ontologies dl98 rules published; do
    [[ -f $CORPUS/$folder/manifest.tsv ]] || skip "$folder: there is no \$CORPUS/$folder/manifest.tsv"
done
score "$CORPUS/w3c" .
score "$CORPUS/liebig" .
score "$CORPUS/sparql" .
score "$CORPUS/rules" .
score "$CORPUS/ontologies" .
# The hierarchies of GO and ChEBI lack the classes of their alt_id clauses; tests/peers/obo.sh has these two.
# That of EMMO was made without 32 of its general class axioms.
score "$CORPUS/published" '^(ro|iao|swo|pmdco|d3fend|vivo|envo-obo|psi-mod|schemaorg|fibo-prod|qudt-units|cdao)$'
score "$CORPUS/dl98" '^(k|s4)_.*0[12]$|^tbox-(people|bike[1-3])'
if [[ ${ALL:-} ]]; then
    for folder in w3c liebig ontologies dl98; do compare "$CORPUS/$folder" .; done
    ask_konclude "$CORPUS/ontologies"
else
    compare "$CORPUS/ontologies" '^(pizza|koala|people-pets|bfo-2020|uvula-unsat|dolce)$'
fi
