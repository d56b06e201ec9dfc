#!/bin/bash
# SPARQLWrapper and rdflib's SPARQL store query a running service.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tests/serving.sh
. tests/serving.sh

serve --workers 1
post_kb @specs/shop.ttl
check env no_proxy='*' /usr/bin/python3 -B tests/peers/sparql_clients.py "$url/v1/kbs/$id/sparql"
stop_serving
