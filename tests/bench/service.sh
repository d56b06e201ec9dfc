#!/bin/bash
# The service under load, on loopback: `make bench-service`. docs/service.md has the figures,
# and PUBLISH=1 rewrites them.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tests/serving.sh
. tests/serving.sh
# shellcheck source=tests/bench/page.sh
. tests/bench/page.sh

# The resident MB of the front and of its workers, five times a second, for as long as the server runs.
sample_memory() {
    while [[ -d /proc/$server ]]; do
        ps -o pid=,rss= --pid "$server" --ppid "$server" |
            awk -v front="$server" '{ mb[$1 != front] += $2 / 1024 } END { print mb[0], mb[1] }'
        sleep 0.2
    done
}

serve --workers 2
sample_memory >"$TMP/memory" &
sampler=$!
run "$BUILD/tests/load" "$port" "$COUNCIL" 32 "${REQUESTS:-100000}" mixed
kill $sampler
expect_status 0
echo "| 32 clients, mixed | $out |" >"$TMP/rows"
awk '
    { front[NR] = $1; workers[NR] = $2 }
    END {
        for (i = 1; i <= NR; i++) {
            quarter = int(4 * (i - 1) / NR)
            if (front[i] > fronts[quarter]) fronts[quarter] = front[i]
            if (workers[i] > peaks[quarter]) peaks[quarter] = workers[i]
        }
        printf "| peak MB in each quarter of that run, front + workers |"
        for (quarter = 0; quarter < 4; quarter++) printf " %.0f + %.0f%s", fronts[quarter], peaks[quarter], quarter < 3 ? "," : " |\n"
        exit fronts[3] + peaks[3] > 1.2 * (fronts[1] + peaks[1])
    }' "$TMP/memory" >>"$TMP/rows"
expect_equal $? 0 'memory is flat'

run "$BUILD/tests/load" "$port" "$COUNCIL" 1 5000 warm
expect_status 0
echo "| 1 client, warm | $out |" >>"$TMP/rows"
warm=${out##*median } warm=${warm%% *}
cold=$(for _ in {1..21}; do "$BUILD/tests/measure" 10 "$TMP/cold" "$DLC" entails "$COUNCIL" 'm1 Type Passed'; done |
    sort -k2,2g | awk 'NR == 11 { print $2 * 1000 }')
expect_equal "$(<"$TMP/cold")" entailed
awk -v cold="$cold" -v warm="$warm" 'BEGIN {
    printf "| starting dlc for that query | median %.1f ms, %.0f times as long |\n", cold, cold / warm
    exit cold < 20 * warm
}' >>"$TMP/rows"
expect_equal $? 0 'a warm query is 20 times as fast'
stop_serving

section docs/service.md service "$(hardware && printf '\n| run | result |\n| --- | --- |\n' && cat "$TMP/rows")"
