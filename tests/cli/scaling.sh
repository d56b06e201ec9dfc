#!/bin/bash
# The configuration in frontends/service/deploy, under a real nginx and a real GNU parallel.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tests/serving.sh
. tests/serving.sh
PATH=$(dirname "$DLC"):$PATH:/usr/sbin
deploy=$ROOT/frontends/service/deploy

serve --workers 1
first=$server first_port=$port first_log=$log
serve --workers 1

# nginx listens on a socket file, so that the test needs no fixed port.
sed "s/127.0.0.1:8081/127.0.0.1:$first_port/; s/127.0.0.1:8082/127.0.0.1:$port/; s|127.0.0.1:8080|unix:$TMP/socket|" \
    "$deploy/nginx.conf" >"$TMP/dlc.conf"
{
    echo 'daemon off; master_process off; pid nginx.pid; events {} http { access_log off; include dlc.conf;'
    printf '%s_temp_path temporary;\n' client_body proxy fastcgi uwsgi scgi
    echo '}'
} >"$TMP/nginx.conf"
nginx -p "$TMP" -c nginx.conf -e "$TMP/nginx.log" &
started+=($!)
check eventually test -S "$TMP/socket"
url=http://localhost
curl() { command curl "$@" --unix-socket "$TMP/socket"; }

# ask_as_a_client NUMBER: as docs/scaling.md says, a 404 is met by posting the document again.
ask_as_a_client() {
    local query="{\"satisfiable\": \"A and r min $(($1 + 1))\"}"
    id=${ids[$1]}
    ask "$query"
    if [[ $code == 404 ]]; then
        ((reposted++))
        post_kb "tbox: [A SubClassOf r max $1]"
        expect_equal "$id" "${ids[$1]}"
        ask "$query"
    fi
    expect_answer false
}

# Documents are posted until each replica holds some.
ids=() reposted=0
until grep -q 'POST /v1/kbs 200' "$first_log" && grep -q 'POST /v1/kbs 200' "$log" && ((${#ids[@]} >= 6)); do
    ((${#ids[@]} < 60)) || exit 1
    post_kb "tbox: [A SubClassOf r max ${#ids[@]}]"
    ids+=("$id")
done
for number in "${!ids[@]}"; do ask_as_a_client "$number"; done
expect_equal $reposted 0 'documents posted again while both replicas live'

kill -KILL $first
wait $first 2>/dev/null
for number in "${!ids[@]}"; do
    ask_as_a_client "$number"
    http POST /v1/solve -d '{"kb": "abox: [a Type A]", "query": {"entails": "a Type A"}}'
    expect_answer true
done
check test $reposted -gt 0
http GET /health -H 'Host: example.org'
expect_error 403 forbidden_host
http GET /health -H 'Origin: http://example.org'
expect_error 403 forbidden_origin
stop_serving

# Shards add up to the whole run, but for the times.
mkdir "$TMP/files"
for number in {1..7}; do
    printf 'tbox: [A SubClassOf r max 3]\nqueries: [{satisfiable: A and r min %s}, {consistent: ~}]\n' "$number" \
        >"$TMP/files/it's $number.yaml"
done
timeless() { jq -cS 'del(.seconds)' "$@" | sort; }
whole=$(dlc check --json "$TMP"/files/* | timeless)
expect_equal "$(grep -c '"answer"' <<<"$whole")" 14
run env PARALLEL_HOME="$TMP" PARALLEL= "$deploy/shards-parallel.sh" 3 "$TMP"/files/*
expect_status 0
expect_equal "$(timeless <<<"$out")" "$whole"
for task in 1 2 3; do
    SLURM_ARRAY_TASK_ID=$task SLURM_ARRAY_TASK_MAX=3 "$deploy/shards-slurm.sh" "$TMP"/files/* >"$TMP/shard-$task.jsonl"
done
expect_equal "$(timeless "$TMP"/shard-*.jsonl)" "$whole"
