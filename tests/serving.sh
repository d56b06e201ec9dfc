# shellcheck shell=bash
# For tests that drive a real `dlc serve` on loopback. Source it after tests/lib.sh.
export COUNCIL=tests/bench/council.yaml
unset DLC_TOKEN
started=()
at_exit stop_started

# Ends whatever this test started and has not waited for.
stop_started() {
    local pid
    for pid in $(jobs -p); do
        [[ " ${started[*]} " != *" $pid "* ]] || kill -KILL "$pid" 2>/dev/null
    done
    wait 2>/dev/null
}

# eventually COMMAND...: tries for up to 30 s.
eventually() {
    local end=$((SECONDS + 30))
    until "$@"; do
        ((SECONDS < end)) || return 1
        sleep 0.02
    done
}

# serve OPTION...: starts a server on a free port, and sets $server (its process id), $port, $url and $log.
serve() {
    log=$(mktemp -p "$TMP")
    "$DLC" serve --port 0 "$@" 2>"$log" &
    server=$!
    started+=("$server")
    eventually grep -q 'listening on' "$log" || { cat "$log" && exit 1; }
    url=$(sed -n 's/.*listening on //p' "$log")
    port=${url##*:}
    export port
}

# The server has been told to stop, and it ends cleanly, as do its workers.
expect_clean_end() {
    wait "$server"
    expect_equal $? 0 'the exit code of dlc serve'
    check_not grep -E 'Sanitizer|runtime error' "$log"
}

stop_serving() { kill "$server" && expect_clean_end; }

# http METHOD PATH [CURL_OPTION...]: sets $code and $out. The exchange is also noted in $TMP/exchanges.
http() {
    local method=$1 path=$2
    shift 2
    last_command="$method $path ${*:1:4}"
    out=$(curl -q --noproxy '*' -s -m 120 -X "$method" -w '\n%{http_code}' "$@" "$url$path")
    code=${out##*$'\n'} out=${out%$'\n'*} out=${out%$'\n'}
    printf '%s\t%s\t%s\t%s\n' "$method" "$path" "$code" "${out//$'\n'/ }" >>"$TMP/exchanges"
}

# expect_reply STATUS [JQ_FILTER VALUE]
expect_reply() {
    if (($# > 1)); then
        expect_equal "$code $(jq -rc "$2" <<<"$out")" "$1 $3" "$last_command: $out"
    else
        expect_equal "$code" "$1" "$last_command: $out"
    fi
}

# expect_error STATUS CODE
expect_error() { expect_reply "$1" .error.code "$2"; }
expect_answer() { expect_reply 200 .answer "$1"; }

# post_kb TEXT, or post_kb @FILE: sets $id.
post_kb() {
    http POST /v1/kbs --data-binary "$1"
    expect_reply 200
    id=$(jq -r .id <<<"$out")
}

# ask QUERY [CURL_OPTION...]: about $id.
ask() { http POST "/v1/kbs/$id/query" -d "$@"; }

metric() { curl -q --noproxy '*' -s "$url/metrics" | awk -v name="dlc_$1" '$1 == name { print $2 }'; }
metric_is() { [[ $(metric "$1") == "$2" ]]; }

# A knowledge base in which nobody will see the class Hard decided: it pairs off 21 guests. That is too hard for
# clause learning, and sums do not refute it either, since half pairs would do.
odd_couples() {
    awk 'function pair(a, b) { return a < b ? "P" a "_" b : "P" b "_" a }
    BEGIN {
        print "tbox:\n  - Easy SubClassOf r min 2 Thing"
        for (guest = 0; guest <= 20; guest++) {
            printf "  - Hard SubClassOf Nothing"
            for (one = 0; one <= 20; one++) if (one != guest) printf " or %s", pair(guest, one)
            print ""
            for (one = 0; one <= 20; one++)
                for (other = 0; other < one; other++)
                    if (one != guest && other != guest) print "  - " pair(guest, one) " DisjointWith " pair(guest, other)
        }
    }'
}

# Each exchange so far is one that the OpenAPI description allows.
expect_described() {
    run jq -Rr --slurpfile api frontends/service/openapi.json -f tests/described.jq "$TMP/exchanges"
    expect_status 0
    expect_out ''
}
