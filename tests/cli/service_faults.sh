#!/bin/bash
# `dlc serve` when queries are too hard, workers die, and clients are slow, many or gone.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tests/serving.sh
. tests/serving.sh
odd_couples >"$TMP/couples.yaml"
HARD='{"satisfiable": "Hard"}' EASY='{"satisfiable": "Easy"}'

# ask_aside NAME QUERY: sets $asker. Once that ends, `collect NAME` makes its reply the last one.
ask_aside() {
    curl -q --noproxy '*' -s -m 120 -o "$TMP/$1.body" -w '%{http_code}' -d "$2" "$url/v1/kbs/$id/query" >"$TMP/$1.code" &
    asker=$!
    started+=("$asker")
}

collect() {
    last_command=$1 code=$(<"$TMP/$1.code") out=$(<"$TMP/$1.body")
    printf 'POST\t/v1/kbs/{id}/query\t%s\t%s\n' "$code" "$out" >>"$TMP/exchanges"
}

is_refusing() { http GET /health && [[ $code != 200 ]]; }

# Quick queries pass a hard one. When its client leaves, its worker is free again.
serve --workers 2
post_kb @"$TMP/couples.yaml"
ask_aside hard "$HARD"
check eventually metric_is workers_busy 1
ask '[{"satisfiable": "Hard", "timeout": 0.2}, {"satisfiable": "Easy"}]'
expect_reply 200 'map(.answer)' '["unknown",true]'
ask "$EASY"
expect_answer true
kill "$asker"
check eventually metric_is workers_busy 0
check metric_is requests_cancelled_total 1
check eventually grep -q '/query 499 ' "$log"

# SIGTERM lets a running query finish, and turns new ones away.
ask_aside draining '{"satisfiable": "Hard", "timeout": 1.5}'
check eventually metric_is workers_busy 1
kill "$server"
check eventually is_refusing
expect_error 503 draining
wait "$asker"
collect draining
expect_answer unknown
expect_clean_end

# A killed worker costs its own query alone: the one in the queue is answered by its replacement.
serve --workers 1 --queue 1
post_kb @"$TMP/couples.yaml"
ask_aside doomed "$HARD"
doomed=$asker
check eventually metric_is workers_busy 1
ask '{"satisfiable": "Easy", "timeout": 0.05}' # its time runs out in the queue
expect_answer unknown
http POST /v1/solve -d '{"kb": "tbox: []", "query": [{"consistent": true, "timeout": 0.01}, {"coherent": true, "timeout": 0.05}]}'
expect_reply 200 'map(.answer)' '["unknown","unknown"]'
ask_aside impatient "$EASY"
check eventually metric_is requests_waiting 1
kill "$asker"
check eventually metric_is requests_waiting 0
ask_aside patient '[{"satisfiable": "Easy"}, {"satisfiable": "P0_0 and r min 2 and r max 1", "timeout": 100}]'
check eventually metric_is requests_waiting 1
ask "$EASY"
expect_error 429 queue_full
kill -KILL "$(pgrep -P "$server")"
wait "$doomed" "$asker"
collect doomed
expect_error 500 worker_lost
collect patient
expect_reply 200 'map(.answer)' '[true,false]'
check metric_is workers_replaced_total 1

# A second signal stops at once, and leaves no worker behind.
ask_aside abandoned "$HARD"
check eventually metric_is workers_busy 1
worker=$(pgrep -P "$server")
kill "$server"
check eventually is_refusing
stop_serving
check_not test -d "/proc/$worker"

# A worker that does not heed the time limit is replaced.
serve --workers 1 --timeout 0.1
kill -STOP "$(pgrep -P "$server")"
http POST /v1/solve -d '{"kb": "tbox: []", "query": {"consistent": null}}'
expect_answer unknown
check metric_is workers_replaced_total 1
kill -STOP "$(pgrep -P "$server")"
http POST /v1/kbs -d 'tbox: []'
expect_error 422 limit
stop_serving

# The memory limit ends one request.
serve --workers 1 --memory 1
"$BUILD/tests/generate" "$TMP" tbox 10000
http POST /v1/kbs --data-binary @"$TMP/tbox-10000.ofn"
expect_error 422 limit
expect_out_has memory
post_kb 'tbox: [A SubClassOf B]'
stop_serving

# A client that stalls is told so and cut off, however it spreads its bytes.
serve --workers 1 --client-timeout 0.5
trap '' PIPE
for start in 'GET /health HTTP/1.1\r\nX: ' 'POST /v1/kbs HTTP/1.1\r\nHost: localhost\r\nContent-Length: 999\r\n\r\n'; do
    exec 3<>"/dev/tcp/127.0.0.1/$port"
    printf '%b' "$start" >&3
    for _ in {1..300}; do read -rt 0 -u 3 || { printf x >&3 && sleep 0.1; }; done
    reply=$(timeout 30 cat <&3 2>/dev/null)
    expect_has "$reply" 'HTTP/1.1 503'
    expect_has "$reply" slow_client
    exec 3<&-
done
stop_serving

serve --workers 1 --connections 1
exec 3<>"/dev/tcp/127.0.0.1/$port"
http GET /health
expect_error 503 busy
exec 3<&-
stop_serving

# Many clients at once
serve --workers 2
run "$BUILD/tests/load" "$port" "$COUNCIL" 32 400 mixed
expect_out_has '400 right, 0 wrong, 0 lost'
stop_serving

expect_described
