#!/bin/bash
# `dlc serve` as browsers and proxies use it: CORS, and targets that are whole URLs.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tests/serving.sh
. tests/serving.sh
PAGE=http://localhost:3000

# from ORIGIN METHOD PATH [CURL_OPTION...]
from() { http "$2" "$3" -H "Origin: $1" -D "$TMP/headers" "${@:4}"; }
preflight() { from "$1" OPTIONS /v1/solve -H 'Access-Control-Request-Method: POST' "${@:2}"; }
expect_header() { expect_equal "$(tr -d '\r' <"$TMP/headers" | sed -n "s/^$1: //p")" "$2" "$1 after $last_command"; }

echo 'open sesame' >"$TMP/token"
serve --workers 1 --token-file "$TMP/token"
preflight $PAGE -H 'Access-Control-Request-Headers: authorization,content-type'
expect_reply 204
expect_out ''
expect_header Access-Control-Allow-Origin $PAGE
expect_header Access-Control-Allow-Methods 'GET, POST, DELETE'
expect_header Access-Control-Allow-Headers authorization,content-type
from $PAGE POST /v1/solve -H 'Authorization: Bearer open sesame' -d '{"kb": "tbox: []", "query": {"consistent": true}}'
expect_answer true
expect_header Access-Control-Allow-Origin $PAGE
expect_header Vary Origin

# A page can read why it is refused, unless its origin is the reason. Only a preflight goes without the token.
from $PAGE GET /v1/kbs -H 'Access-Control-Request-Method: GET'
expect_error 401 unauthorized
expect_header Access-Control-Allow-Origin $PAGE
preflight http://example.org
expect_error 403 forbidden_origin
expect_header Access-Control-Allow-Origin ''

# These go to the same server on loopback: only the request line differs.
http GET / --request-target "$url/health?full"
expect_reply 200 .status ok
http GET / --request-target "HTTP://localhost/metrics"
expect_error 401 unauthorized
http GET / --request-target "$url" -H 'Authorization: Bearer open sesame'
expect_error 404 no_route
http GET / --request-target http://example.org/health
expect_error 403 forbidden_host
stop_serving
