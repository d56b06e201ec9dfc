#!/bin/bash
# Names stay text in everything that dlc writes.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
cd "$TMP" || exit

# The label has quotes, a bar, a backslash, markup, a newline, a tab and an escape sequence.
file=$'odd "<&>|\e[31m.ttl'
cat >"$file" <<'END'
@prefix : <urn:x#> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:A a owl:Class ; rdfs:label "a\"'|\\<b>*x*]\nINJECTED\t\u001B[31m" .
:B a owl:Class ; rdfs:label "b\"];|\nINJECTED" ; rdfs:subClassOf :A ; owl:disjointWith :A .
:i a :A ; rdfs:label "i\u0007\"|\nINJECTED" .
END

# harmless WORD...: no control character is printed, and no name starts a line.
harmless() {
    run "$DLC" "$@"
    check test -s out -o -s err
    expect_equal "$(cat out err | LC_ALL=C grep -acP '[\x00-\x08\x0B-\x1F\x7F]|^\s*INJECTED')" 0
}

for format in text markdown json; do
    harmless classify "$file" --format $format
    harmless realize "$file" --format $format
    harmless instances "$file" A --format $format
    harmless degree "$file" 'A and B' --format $format
    harmless explain "$file" --format $format
    harmless explain "$file" 'A SubClassOf B' --format $format
done
harmless check "$file" --junit report.xml
expect_has "$(xmllint --xpath 'string(//testcase/@file)' report.xml)" 'odd "<&>|\u001B[31m.ttl'
harmless check "$file" --json
expect_equal "$(jq -r .file out)" "$file"
expect_equal "$(jq -c '.labels["urn:x#B"]' out)" '"b\"];|\nINJECTED"'

harmless realize "$file" --format dot
expect_equal "$(dot -Tplain out | grep -c '^node')" 4
harmless explain "$file" --format markdown
expect_equal "$(grep '^|' out | sed 's/\\.//g' | tr -cd '|\n' | sort -u)" '|||'
expect_lacks "$out" '<b>'
harmless compile "$file" --sat B
expect_equal "$(z3 -smt2 out)" unsat

harmless sat $'A and \e[31m'
harmless $'\e[31m'
harmless sat A $'--\e[31m'
harmless consistent $'missing\e[31m'
printf 'queries: [{name: "a\\nINJECTED\\e[31m", consistent: ~}]\n' >named.yaml
harmless check named.yaml

printf 'Ontology(SubClassOf(<urn:a\\b> <urn:c>))\n' >slash.ofn
harmless classify slash.ofn --format tsv
expect_out_has $'sub\turn:a\\\\b\turn:c\n'
