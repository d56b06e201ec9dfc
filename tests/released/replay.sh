#!/bin/bash
# In a release's folder, prints a JSON line for each line of commands.txt and of requests.jsonl. What the release
# itself printed is replies.jsonl.
# usage: ../replay.sh DLC
set -u
while read -r command; do
    mapfile -t words < <(xargs printf '%s\n' <<<"$command")
    lines=$("$1" "${words[@]}" --json 2>/dev/null </dev/null)
    printf '{"command":"%s","exit":%d,"lines":[%s]}\n' "$command" $? "${lines//$'\n'/,}"
done <commands.txt
"$1" serve --stdio --quiet --workers 1 <requests.jsonl
