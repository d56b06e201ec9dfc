#!/bin/bash
# Queries in the shapes of LUBM's 14, beside Konclude: `make bench-sparql`. Each reasoner loads the file once and
# answers all of them in XML. docs/sparql.md has the figures, and PUBLISH=1 rewrites them.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tests/bench/page.sh
. tests/bench/page.sh
assertions=${ASSERTIONS:-1000000} limit=${LIMIT:-600}

patterns=(
    '?x a :GraduateStudent . ?x :takesCourse :u0-d0-seminar0'
    '?x a :GraduateStudent . ?y a :University . ?z a :Department . ?x :memberOf ?z . ?z :subOrganizationOf ?y . ?x :undergraduateDegreeFrom ?y'
    '?x a :Publication . ?x :publicationAuthor :u0-d0-teacher0'
    '?x a :Professor . ?x :worksFor :u0-d0 . ?x :name ?n . ?x :emailAddress ?e . ?x :telephone ?t'
    '?x a :Person . ?x :memberOf :u0-d0'
    '?x a :Student'
    '?x a :Student . ?y a :Course . ?x :takesCourse ?y . :u0-d0-teacher1 :teacherOf ?y'
    '?x a :Student . ?y a :Department . ?x :memberOf ?y . ?y :subOrganizationOf :u0 . ?x :emailAddress ?e'
    '?x a :Student . ?y a :Faculty . ?z a :Course . ?x :advisor ?y . ?y :teacherOf ?z . ?x :takesCourse ?z'
    '?x a :Student . ?x :takesCourse :u0-d0-seminar0'
    '?x a :ResearchGroup . ?x :subOrganizationOf :u0'
    '?x a :Chair . ?y a :Department . ?x :worksFor ?y . ?y :subOrganizationOf :u0'
    '?x a :Person . :u0 :hasAlumnus ?x'
    '?x a :UndergraduateStudent'
)

"$BUILD/tests/university" "$assertions" >"$TMP/university.ofn"
queries=()
for pattern in "${patterns[@]}"; do
    queries+=("$TMP/${#queries[@]}.rq")
    printf 'PREFIX : <http://example.org/bench#>\nSELECT %s WHERE { %s . }\n' \
        "$(grep -o '?[a-z]' <<<"$pattern" | sort -u | paste -sd ' ')" "$pattern" >"${queries[-1]}"
done
cat "${queries[@]}" >"$TMP/all.rq"

# The number of solutions of each query.
counts() { grep -oE '<result>|</sparql>' "$1" | awk '/result/ { count++; next } { print count + 0; count = 0 }' | paste -sd ' '; }

read -r code own own_peak < <("$BUILD/tests/measure" "$limit" "$TMP/dlc.srx" "$DLC" sparql "$TMP/university.ofn" "${queries[@]}" --format xml)
expect_equal "$code" 0 'the exit code of dlc'
read -r code peer peer_peak < <("$BUILD/tests/measure" "$limit" "$TMP/konclude.log" \
    Konclude sparqlfile -w 2 -i "$TMP/university.ofn" -s "$TMP/all.rq" -o "$TMP/konclude.srx")
expect_equal "$code" 0 'the exit code of Konclude'
expect_equal "$(counts "$TMP/dlc.srx")" "$(counts "$TMP/konclude.srx")" 'the numbers of solutions'

section docs/sparql.md sparql "$(
    hardware
    printf '\n%s assertions, one run. Solutions: %s.\n\n| reasoner | seconds | peak MB |\n|---|---|---|\n' "$assertions" "$(counts "$TMP/dlc.srx")"
    printf '| dlc | %.1f | %d |\n| Konclude | %.1f | %d |\n' "$own" $((own_peak / 1024)) "$peer" $((peer_peak / 1024))
    awk -v own="$own" -v peer="$peer" -v memory="$((100 * own_peak / peer_peak))" 'BEGIN { printf "| ratio | %.2f | %.2f |\n", own / peer, memory / 100 }'
)"
