#!/bin/bash
# A degree audit from CSV files, beside SQLite's import and query of the same files. It fails if the answers differ,
# if dlc takes over 5 times as long, or if its time or memory for each student grows by half from the first size to the
# last. Each time is the median CPU time of $RUNS whole runs. PUBLISH=1 rewrites the table in docs/tables.md.
set -eu -o pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=tests/bench/page.sh
. tests/bench/page.sh
BUILD=$(realpath "${BUILD:-build}") RUNS=${RUNS:-3} SIZES=${SIZES:-10000 30000 100000} LIMIT=${LIMIT:-300}
PAGE=$PWD/docs/tables.md
mkdir -p "$BUILD/bench/audit"
cd "$BUILD/bench/audit"

cat >audit.yaml <<'END'
unique_names: true
closed: [took, Core]
features: {credits: rational}
tbox:
  - Graduate EquivalentTo Student and sum(credits, took) >= 120 and took min 6 Core
tables:
  - {file: courses.csv, axioms: [$id credits $credits, $id Type $kind]}
  - {file: transcript.csv, axioms: [$student Type Student, $student took $course]}
END

cat >audit.sql <<'END'
create table courses (id text primary key, credits real, kind text);
create table transcript (student text, course text);
.import --csv --skip 1 courses.csv courses
.import --csv --skip 1 transcript.csv transcript
select student from transcript join courses on course = id
group by student having sum(credits) >= 120 and sum(kind = 'Core') >= 6 order by student;
END

# Each student takes 27 different ones of 400 courses, drawn by a fixed generator.
write_tables() {
    awk -v count="$1" '
        function draw(bound) { seed = (seed * 48271) % 2147483647; return seed % bound }
        BEGIN {
            seed = 1
            print "id,credits,kind" >"courses.csv"
            for (c = 0; c < 400; c++) printf "c%d,%s,%s\n", c, 1.5 * (1 + draw(5)), draw(4) ? "Elective" : "Core" >"courses.csv"
            print "student,course" >"transcript.csv"
            for (s = 0; s < count; s++)
                for (taken = 0; taken < 27;) {
                    c = draw(400)
                    if (last[c] != s + 1) { last[c] = s + 1; taken++; printf "s%d,c%d\n", s, c >"transcript.csv" }
                }
        }'
}

# timed OUTPUT COMMAND...: prints seconds and peak MB.
timed() {
    local run TIMEFORMAT='%U %S'
    for ((run = 0; run < RUNS; run++)); do
        { time "$BUILD/tests/measure" "$LIMIT" "$@"; } 2>&1 | tail -n 2 | xargs
    done | awk '{ print $1, $4 + $5, $3 }' | sort -k2,2g | awk -v middle=$(((RUNS + 1) / 2)) '
        $1 != 0 { failed = 1 }
        NR == middle { printf "%.2f %.0f\n", $2, $3 / 1024 }
        END { exit failed }'
}

: >figures
for students in $SIZES; do
    write_tables "$students"
    own=$(timed dlc.out "$BUILD/dlc" instances audit.yaml Graduate)
    peer=$(timed sqlite.out sqlite3 :memory: '.read audit.sql')
    cmp dlc.out sqlite.out
    echo "$students $(wc -l <dlc.out) $own $peer" >>figures
done

section "$PAGE" audit "$(hardware) SQLite $(sqlite3 --version | cut -d ' ' -f 1), in memory.

| students | graduates | dlc, s | dlc, MB | SQLite, s | SQLite, MB | dlc's time over SQLite's |
|---:|---:|---:|---:|---:|---:|---:|
$(awk '{ printf "| %d | %d | %s | %s | %s | %s | %.1f |\n", $1, $2, $3, $4, $5, $6, $3 / $5 }' figures)"

awk 'NR == 1 { seconds = $3 / $1; memory = $4 / $1 }
    END { exit !($3 <= 5 * $5 && $3 / $1 <= 1.5 * seconds && $4 / $1 <= 1.5 * memory) }' figures
