#!/bin/bash
# Every route of `dlc serve` and every refusal of a request, checked against the OpenAPI description too.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tests/serving.sh
. tests/serving.sh

serve --workers 1 --max-body 1 --cache 1 --documents 6
expect_has "$url" http://127.0.0.1:

http GET /health
expect_reply 200 .status ok
http GET /openapi.json
expect_reply 200 .openapi 3.1.0
echo "$out" >"$TMP/openapi.json"
http GET /nowhere
expect_error 404 no_route
http GET /v1/solve -D "$TMP/headers"
expect_error 405 wrong_method
check grep -q 'Allow: POST' "$TMP/headers"

# Posting and asking
post_kb @"$COUNCIL"
expect_equal "$id" "$(sha256sum <"$COUNCIL" | cut -c1-64)"
council=$id
http GET /v1/kbs
expect_reply 200 '.kbs | map([.id, .bytes])' "[[\"$id\",$(wc -c <"$COUNCIL")]]"
http PUT /v1/kbs -D "$TMP/headers"
expect_error 405 wrong_method
check grep -q 'Allow: GET, POST' "$TMP/headers"
post_kb @"$COUNCIL"
expect_equal "$id" "$council"
ask '{"entails": "m1 Type Passed"}'
expect_answer true
ask '[{"consistent": null}, {"satisfiable": "Passed and vote max 200 Yes"}, {"satisfiable": "("}, 7, {"instances": "Passed"}]'
expect_reply 200 'map(.error.code // .answer)' '[true,false,"bad_input","bad_input",["m1"]]'
ask $'\xef\xbb\xbf{"entails": "m1 Type Passed"}\r\n'
expect_answer true
ask '[]'
expect_reply 200 . '[]'
ask '{"satisfiable": "Passed", "model": true}'
expect_reply 200 '[.answer, (.model | type)]' '[true,"object"]'
ask '{"entails": "m1 Type Passed", "explain": true}'
expect_reply 200 '[.answer, (.explanations | length)]' '[true,1]'
http POST "/v1/kbs/$id/sparql" -d 'query=ASK {}'
expect_reply 200 .boolean true

# Assumptions hold for one query, even one that fails or that they make inconsistent.
ask '{"entails": "m2 Type Passed", "assume": ["m2 Type vote min 201 Yes"]}'
expect_answer true
ask '[{"consistent": null, "assume": ["m1 Type not Passed"]}, {"consistent": null}]'
expect_reply 200 'map(.answer)' '[false,true]'
ask '{"consistent": null, "assume": ["Motion SubClassOf Passed", "not an axiom ("]}'
expect_error 400 bad_input
ask '{"entails": "m2 Type Passed"}'
expect_answer false

# Errors
ask '{"satisfiable": "Passed and and"}'
expect_reply 400 '[.error.code, .error.column]' '["bad_input",12]'
ask '{"satisfiable": '
expect_reply 400 '[.error.code, .error.line]' '["bad_input",1]'
ask ''
expect_out_has 'the body is empty'
ask '{"satisfiable": "Passed", "satisfiable": "Nothing"}'
expect_error 400 bad_input
ask $'{"satisfiable": \xff}'
expect_error 400 bad_input
ask '{"satisfiabel": "A"}'
expect_error 400 bad_input
ask '{"satisfiable": "vote max 2", "assume": ["vote Transitive"]}'
expect_error 422 refused
ask '{"classify": true, "assume": ["m1 Type Nothing"]}'
expect_error 409 inconsistent
http POST /v1/kbs --data-binary $'tbox:\n  - A SubClassOf (B'
expect_reply 400 '[.error.code, .error.line]' '["bad_input",2]'
http POST /v1/kbs -d ''
expect_error 400 bad_input

# Compiling
http POST "/v1/kbs/$id/compile" -d '{"entails": "m1 Type Passed"}'
expect_equal "$code $(z3 -in <<<"$out")" '200 unsat'
http POST "/v1/kbs/$id/compile"
expect_equal "$code $(z3 -in <<<"$out")" '200 sat'
http POST "/v1/kbs/$id/changes" -d '{"add": ["m1 Type not Passed"]}'
expect_equal "$code" 200
http POST "/v1/kbs/$id/compile" -d '[]'
expect_error 400 bad_input

# The stateless call, and a file of several knowledge bases
http POST /v1/solve -d '{"kb": "tbox: [A SubClassOf B]", "query": {"entails": "A SubClassOf B"}}'
expect_answer true
http POST /v1/solve -d '{"kb": "abox: [a Type A]\n---\nabox: [a Type Nothing]", "query":
    [{"consistent": null, "document": 1}, {"consistent": null}, {"consistent": null, "document": 2}]}'
expect_reply 200 'map(.error.code // .answer)' '[false,true,"bad_input"]'
http POST /v1/solve -d '{"kb": "tbox: []"}'
expect_error 400 bad_input

# Imports name posted documents, by id or by ontology IRI, and nothing else.
post_kb "imports: ['$council']"
importer=$id
http DELETE "/v1/kbs/$council"
expect_reply 200 .deleted "$council"
http DELETE "/v1/kbs/$council"
expect_error 404 unknown_kb
post_kb "imports: ['dlc:$importer']"
ask '{"entails": "m1 Type Passed"}'
expect_answer true
id=$council
ask '{"consistent": null}'
expect_error 404 unknown_kb

user='Ontology(<urn:user> Import(<urn:base>) ClassAssertion(<urn:x#A> <urn:x#a>))'
http POST /v1/kbs -d "$user"
expect_error 400 bad_input
post_kb 'Ontology(<urn:base> SubClassOf(<urn:x#A> <urn:x#B>))'
post_kb "$user"
first=$id
post_kb 'Ontology(<urn:base> SubClassOf(<urn:x#B> <urn:x#A>))'
post_kb "$user"
ask '{"entails": "a Type B"}'
expect_answer false
id=$first
ask '{"entails": "a Type B"}'
expect_answer true

echo 'abox: [secret Type Nothing]' >"$TMP/secret.yaml"
for target in "$TMP/secret.yaml" "file://$TMP/secret.yaml" "$COUNCIL" "$url/imported"; do
    http POST /v1/kbs -d "imports: ['$target']"
    expect_error 400 bad_input
    http POST /v1/solve -d "{\"kb\": \"Ontology(Import(<$target>))\", \"query\": {\"consistent\": null}}"
    expect_error 400 bad_input
done
ask "{\"entails\": null, \"ontology\": \"$TMP/secret.yaml\"}"
expect_error 400 bad_input
http POST /v1/kbs -d "<!DOCTYPE Ontology [<!ENTITY a SYSTEM '$TMP/secret.yaml'><!ENTITY b SYSTEM '$url/imported'>]>
    <Ontology xmlns='http://www.w3.org/2002/07/owl#'><Import>&a;&b;</Import></Ontology>"
expect_error 400 bad_input
expect_lacks "$out" 'secret Type'
check_not grep -q /imported "$log"

# The store is bounded by count and by size, and drops what was used longest ago.
for i in {1..5}; do post_kb "tbox: [A SubClassOf B$i]"; done
id=$first
ask '{"consistent": null}'
expect_answer true
id=$importer
ask '{"consistent": null}'
expect_error 404 unknown_kb
check metric_is documents 6
for i in 1 2; do
    { echo "tbox: [A SubClassOf B$i]" && yes '# padding' | head -c 600000; } >"$TMP/large.yaml"
    post_kb @"$TMP/large.yaml"
done
check metric_is documents 1

cat "$TMP/large.yaml" "$TMP/large.yaml" >"$TMP/larger.yaml"
for header in 'Expect: 100-continue' 'Expect:' 'Transfer-Encoding: chunked'; do
    http POST /v1/kbs --data-binary @"$TMP/larger.yaml" -H "$header"
    expect_error 413 too_large
done
ask "$(jq -cn '[range(10001) | {}]')"
expect_error 413 too_large

# Host and Origin
for host in localhost LOCALHOST:1 "[::1]:$port" 127.0.0.2; do
    http GET /health -H "Host: $host" -H "Origin: http://$host"
    expect_reply 200
done
for host in example.org localhost.example.org 127.0.0.1.example.org localhost:1@example.org '[::1'; do
    http GET /health -H "Host: $host"
    expect_error 403 forbidden_host
    http POST /v1/solve -d '{}' -H "Origin: http://$host"
    expect_error 403 forbidden_origin
done
http GET /health -H 'Host:'
expect_error 403 forbidden_host
http GET /health -H 'Origin: null'
expect_error 403 forbidden_origin

# One log line for each request, whatever its path holds.
http GET '/forged%0Aline%1B'
http GET /metrics
expect_reply 200
expect_out_has 'dlc_requests_total{status="413"} 4'
http POST /v1/tables -d 'abox: [a Type Table]'
expect_reply 200 .id "$(printf 'abox: [a Type Table]' | sha256sum | cut -c 1-64)"
http POST /v1/kbs -d 'abox: [a Type Table]'
expect_reply 200 .documents 1
http POST /v1/tables -d ''
expect_reply 400
stop_serving
check grep -q ' GET /forged%0Aline%1B 404 ' "$log"
expect_equal "$(grep -c '^20.*Z [A-Z]* /' "$log")" $(($(wc -l <"$TMP/exchanges") + 2)) 'log lines'

# The token
echo 'open sesame' >"$TMP/token"
serve --workers 1 --token-file "$TMP/token"
http GET /health
expect_reply 200
for header in 'Authorization:' 'Authorization: Bearer open' 'Authorization: Basic open sesame'; do
    http GET /metrics -H "$header"
    expect_error 401 unauthorized
done
http GET /metrics -H 'Authorization: Bearer open sesame'
expect_reply 200
run timeout 30 "$DLC" serve --port "$port"
expect_status 2
expect_err_has 'Address already in use'
stop_serving
run timeout 30 "$DLC" serve --port 0 --host 0.0.0.0
expect_status 2
expect_err_has 'needs a token'
for options in '--port 70000' '--workers 1.5' '--timeout' '--fast' '--host nowhere' "--token-file $TMP/none"; do
    read -ra words <<<"$options"
    run timeout 30 "$DLC" serve "${words[@]}"
    expect_status 2
done

expect_described
expect_equal "$(jq -r '.paths | keys[]' "$TMP/openapi.json")" "$(awk -F '\t' '$3 == 200 { print $2 }' "$TMP/exchanges" |
    sed -E 's/[0-9a-f]{64}/{id}/' | LC_ALL=C sort -u)" 'the routes that are described, and those that answered'
