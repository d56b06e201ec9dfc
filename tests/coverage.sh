#!/bin/bash
# Prints the share of lines that ran, for each folder of the product. `make coverage` calls this after the tests.
# $BUILD/report/ gets each source with its counts, where ##### marks a line that never ran.
set -eu -o pipefail
cd "$(dirname "$0")/.."
report=${BUILD:?}/report
rm -rf "$report"
find compiler backends runtime frontends -name '*.c' | sort | while read -r source; do
    [[ -f $BUILD/obj/${source%.c}.gcno ]] || continue
    mkdir -p "$report/${source%/*}"
    "${GCOV:-gcov}" --stdout "$BUILD/obj/${source%.c}.o" 2>/dev/null | awk -F : -v source="$source" -v copy="$report/$source.txt" '
        $3 == "Source" { own = $4 == source }
        own { print >copy; lines += $1 ~ /[0-9#]/; ran += $1 ~ /[0-9]/ }
        END { print source, ran + 0, lines + 0 }'
done | awk '
    function show(name, ran, lines) { printf "%-24s %6d of %6d lines  %5.1f%%\n", name, ran, lines, lines ? 100 * ran / lines : 0 }
    { depth = split($1, part, "/"); folder = part[1] (depth > 2 ? "/" part[2] : "") }
    !(folder in lines) { order[++folders] = folder }
    { ran[folder] += $2; lines[folder] += $3; all_ran += $2; all += $3 }
    END {
        for (i = 1; i <= folders; i++) show(order[i], ran[order[i]], lines[order[i]])
        show("all", all_ran, all)
    }'
echo "The lines are in $report/."
