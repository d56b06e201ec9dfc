#!/bin/bash
# The service's changes route, pages of long lists, and documents that import each other.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tests/serving.sh
. tests/serving.sh

send() { http POST "/v1/$1" --data-binary "$2"; }
field() { jq -c -r "$1" <<<"$out"; }

# answers ID QUERY ANSWER
answers() {
    send "kbs/$1/query" "$2"
    expect_answer "$3"
}

pets='{tbox: [Cat SubClassOf Pet, Dog SubClassOf Pet], abox: [tom Type Cat, rex Type Dog, kit Type Cat]}'
swap='{"remove": ["Cat SubClassOf Pet"], "add": ["Cat SubClassOf Wild"]}'
members='{"instances": "Pet"}'

# One worker with one warm document has to go back and forth, and to load again.
serve --workers 1 --warm 1 --quiet
send kbs "$pets" && first=$(field .id)
send "kbs/$first/changes" "$swap" && second=$(field .id)
expect_equal "$code" 200
send "kbs/$second/changes" '{"add": ["Wild SubClassOf Pet"], "remove": ["rex Type Dog"]}' && third=$(field .id)
send "kbs/$first/changes" '{"remove": ["ClassAssertion(<urn:dlc:names#Cat> <urn:dlc:names#tom>)"], "syntax": "functional"}'
sibling=$(field .id)
for _ in warm cold; do
    answers "$third" "$members" '["kit","tom"]'
    answers "$second" "$members" '["rex"]'
    answers "$sibling" "$members" '["kit","rex"]'
    answers "$first" "$members" '["kit","rex","tom"]'
    send kbs 'tbox: [Other SubClassOf Thing]'
    answers "$(field .id)" '{"consistent": true}' true
done

# A change is all or nothing, and outlives the id that it started from.
send "kbs/$second/changes" '{"remove": ["rex Type Dog", "tom Type Pet"]}'
expect_equal "$code $(field .error.message)" \
    "400 the knowledge base does not state \`tom Type Pet\`, so it cannot be removed"
answers "$second" "$members" '["rex"]'
for wrong in '' '[]' '{"add": "A SubClassOf B"}' '{"ad": []}' '{"add": ["A SubClassOf"]}' '{"add": ['; do
    send "kbs/$first/changes" "$wrong"
    expect_equal "$code $(field .error.code)" '400 bad_input'
done
answers "$first" "$members" '["kit","rex","tom"]'
http DELETE "/v1/kbs/$second"
answers "$third" "$members" '["kit","tom"]'
send "kbs/$second/changes" '{}'
expect_equal "$code" 404
send kbs "imports: [$third]"
expect_equal "$code" 400
send kbs $'tbox: []\n---\ntbox: []'
send "kbs/$(field .id)/changes" '{}'
expect_has "$code $out" '400 {"error":{"code":"bad_input","message":"a file of several'

send "kbs/$first/query" '{"instances": "Pet", "limit": 2}'
expect_equal "$out" '{"answer":["kit","rex"],"total":3,"next":2}'
send "kbs/$third/query" '{"instances": "Pet", "offset": 1, "limit": 2}'
expect_equal "$out" '{"answer":["tom"],"total":2}'

# A new definition changes what a degree means.
graded='{"satisfiable": "r some Y and r only not A"}'
send kbs '{tbox: [Y SubClassOf degree(A) >= 1/2]}' && atomic=$(field .id)
answers "$atomic" "$graded" false
send "kbs/$atomic/changes" '{"add": ["A EquivalentTo B and C"]}'
answers "$(field .id)" "$graded" true
graded='"satisfiable": "r some (degree(Z) >= 1/2) and r only not Z"'
answers "$first" "{$graded}" false
answers "$first" "{$graded, \"assume\": [\"Z EquivalentTo B and C\"]}" true

# An assertion reaches a class through an unknown datatype: X is now empty, so its old place is wrong.
send kbs '{prefixes: {ex: "urn:ex#"}, declarations: [Datatype(ex:C)], abox: [a Type K],
    tbox: ["X SubClassOf q some ({1} and ex:C)"]}' && open=$(field .id)
send "kbs/$open/query" '{"classify": true}'
expect_equal "$code" 200
before=$(field .answer)
send "kbs/$open/changes" '{"add": ["a Type p some ({1} and not ex:C)"]}'
expect_equal "$code" 200
send "kbs/$(field .id)/query" '{"classify": true}'
check test "$(field .answer)" != "$before"

# Of two documents that import each other, the first waits for the second.
left='Ontology(<urn:left> Import(<urn:right>) SubClassOf(<urn:A> <urn:B>))'
right='Ontology(<urn:right> Import(<urn:left>) SubClassOf(<urn:B> <urn:C>))'
send kbs "$left"
expect_equal "$code $(field .waiting.iri)" '400 urn:left'
http GET /v1/kbs
expect_lacks "$out" urn:left
send kbs 'Ontology(<urn:third> Import(<urn:left>))'
expect_equal "$code" 400
for document in "$right" "$left"; do
    send kbs "$document"
    answers "$(field .id)" '{"entails": "<urn:A> SubClassOf <urn:C>"}' true
done

run jq -R -r --slurpfile api frontends/service/openapi.json -f tests/described.jq "$TMP/exchanges"
expect_out ''
stop_serving

# Another replica gives the same id.
serve --workers 1 --quiet
send kbs "$pets"
send "kbs/$first/changes" "$swap"
expect_equal "$(field .id)" "$second"
