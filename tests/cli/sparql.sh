#!/bin/bash
# `dlc sparql`, and the SPARQL Protocol of the service.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tests/serving.sh
. tests/serving.sh

kb=$TMP/shop.yaml query=$TMP/products.rq
printf '%s\n' 'prefixes: {"": "urn:shop#"}' 'tbox: [Lamp SubClassOf Product]' 'abox: [lamp Type Lamp, lamp price 25]' >"$kb"
printf 'SELECT ?x ?price\r\n{ ?x a :Product ; :price ?price } # all of them\r\n' >"$query"
graph='CONSTRUCT WHERE { ?x a :Product }'

run "$DLC" sparql "$kb" "$query" 'ASK { :lamp a :Product }' --certify
expect_out $'x     price\nlamp  25\ntrue'
run "$DLC" sparql "$kb" - --format markdown <"$query"
expect_out $'| x | price |\n|---|---|\n| lamp | 25 |'
expect_equal "$("$DLC" sparql "$kb" "$query" --format json | jq -r '.results.bindings[0].x.value')" 'urn:shop#lamp'
expect_equal "$("$DLC" sparql "$kb" "$query" --json | jq -c '.answer.head.vars')" '["x","price"]'
check "$DLC" sparql "$kb" "$query" -o "$TMP/result.srx"
check xmllint --noout "$TMP/result.srx"
for ending in ttl nt rdf; do
    check "$DLC" sparql "$kb" "$graph" -o "$TMP/graph.$ending"
    run "$DLC" instances "$TMP/graph.$ending" Product
    expect_out lamp
done

run "$DLC" sparql "$kb" "$query" --format yaml
expect_status 2
run "$DLC" sparql "$kb" "$graph" --format csv
expect_status 2
expect_err_has "the result of CONSTRUCT has no format \`csv\`"
run "$DLC" sparql "$kb" "$query" -o "$query"
expect_status 2
run "$DLC" sparql "$kb" "$TMP/none.rq"
expect_status 2
printf 'SELECT ?x {\n  ?x a }\n' >"$TMP/bad.rq"
run "$DLC" sparql "$kb" "$TMP/bad.rq"
expect_status 2
expect_err_has 'bad.rq:2:8: malformed SPARQL'
run "$DLC" sparql "$kb" "$query" --assume 'lamp Type not Product'
expect_status 1

serve --workers 1
post_kb "@$kb"
route=/v1/kbs/$id/sparql

# typed ACCEPT QUERY TYPE: the type of the reply.
typed() {
    http GET "$route" -G --data-urlencode "query=$2" -H "Accept: $1" -D "$TMP/headers"
    expect_reply 200
    expect_has "$(<"$TMP/headers")" "Content-Type: $3"
}
typed '*/*' "$(<"$query")" application/sparql-results+json
expect_reply 200 '.results.bindings[0].price.value' 25
expect_has "$(<"$TMP/headers")" 'Vary: Accept'
typed 'text/html, application/sparql-results+xml;q=0.9, */*;q=0.1' 'ASK {}' application/sparql-results+xml
expect_out_has '<boolean>true</boolean>'
typed 'text/*, text/csv; q=0' "$(<"$query")" text/tab-separated-values
typed application/json 'ASK {}' application/json
expect_reply 200 .boolean true
typed '*/*' "$graph" text/turtle
typed 'application/sparql-results+xml, application/rdf+xml' "$graph" application/rdf+xml

http POST "$route" --data-urlencode 'query=ASK { ?x :price ?p FILTER (?p + 1 = 26 && "é" != "&") }' -d format=json
expect_reply 200 .boolean true
http POST "$route" --data-binary "@$query" -H 'Content-Type: application/sparql-query; charset=utf-8'
expect_reply 200 '.results.bindings | length' 1
ask '{"sparql": "ASK { :desk a :Product }", "assume": ["desk Type Lamp"]}'
expect_answer true

http GET "$route"
expect_error 400 bad_input
http GET "$route" -G -d 'query=ASK{}' -d 'query=ASK{}'
expect_error 400 bad_input
http POST "$route" -d 'query=ASK{%FF}'
expect_error 400 bad_input
http POST "$route" -d 'query=ASK {'
expect_reply 400 '[.error.line, .error.column]' '[1,6]'
for refused in 'query=ASK{}&default-graph-uri=urn:other' 'update=CLEAR ALL' 'query=LOAD <urn:other>' 'query=ASK { SERVICE <urn:other> {} }'; do
    http POST "$route" -d "$refused"
    expect_error 422 refused
done
http POST "$route" -d 'ASK {}' -H 'Content-Type: text/html'
expect_error 415 wrong_type
for accept in image/png text/turtle; do
    http POST "$route" -d 'query=ASK {}' -H "Accept: $accept"
    expect_error 406 not_acceptable
done

# A client must not take a limit for an empty result.
post_kb "$(odd_couples)"
http POST "/v1/kbs/$id/sparql" -d 'query=ASK { :Hard rdfs:subClassOf owl:Nothing }' -d timeout=0.1
expect_error 422 limit
expect_described
stop_serving

run "$DLC" serve --stdio < <(jq -nc --rawfile kb "$kb" --arg route "$route" '{path: "/v1/kbs", body: $kb},
    {path: $route, body: "ASK { :lamp a :Product }"}, {path: ($route + "?query=ASK+%7B+:lamp+:price+1+%7D")}')
expect_equal "$(jq -c '.body | strings | fromjson | .boolean' <<<"$out" | paste -sd ' ')" 'true false'
