#!/bin/bash
# `dlc serve --stdio`.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"

id=$(printf 'tbox: [A SubClassOf r max 1]' | sha256sum | cut -c1-64)
{
    printf '\xef\xbb\xbf'
    cat <<-END
		{"id": 1, "method": "POST", "path": "/v1/kbs", "body": "tbox: [A SubClassOf r max 1]"}
		{"id": "two", "path": "/v1/kbs/$id/query", "body": {"satisfiable": "A and r min 2"}}

		{"id": 3, "kb": "abox: [a Type A]", "query": {"entails": "a Type A"}}
		not JSON
		{"id": 5, "path": "/health", "bogy": 1}
	END
    head -c 3000000 /dev/zero | tr '\0' x
    cat <<-END

		{"id": 7, "path": "/v1/kbs/$id/compile", "body": {"satisfiable": "A"}}
		{"id": 8, "path": "/openapi.json"}
		{"id": 9, "method": "DELETE", "path": "/v1/kbs/$id"}
	END
    printf '{"id": 10, "path": "/v1/kbs/%s/query", "body": {"consistent": null}}' "$id"
} >"$TMP/requests"

run "$DLC" serve --stdio --max-body 1 <"$TMP/requests"
expect_status 0
expect_equal "$(wc -l <"$TMP/out") $(wc -l <"$TMP/err")" '10 10' 'lines of replies and of the log'
expect_equal "$(jq -r '"\(.id) \(.status) \(.body | if type == "string" then test("check-sat")
    else .error.code // .id // .deleted // .openapi // .answer end)"' <<<"$out")" "1 200 $id
two 200 false
3 200 true
null 400 bad_input
5 400 bad_input
null 413 too_large
7 200 true
8 200 3.1.0
9 200 $id
10 404 unknown_kb"

# Each reply comes before the next request is sent.
coproc child { "$DLC" serve --stdio --quiet; }
pid=$! input=${child[1]}
for concept in 'A:true' 'A and not A:false'; do
    echo "{\"kb\": \"tbox: [A SubClassOf B]\", \"query\": {\"satisfiable\": \"${concept%:*}\"}}" >&"$input"
    read -rt 60 reply <&"${child[0]}"
    expect_equal "$(jq .body.answer <<<"$reply")" "${concept#*:}"
done
exec {input}>&-
check wait $pid
