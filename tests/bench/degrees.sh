#!/bin/bash
# Prints the two tables of docs/degrees.md: thresholds by depth, and closed degrees by number of individuals.
# Each time is the median CPU time of $RUNS whole runs of the program.
set -eu
cd "$(dirname "$0")/../.."
BUILD=${BUILD:-build} RUNS=${RUNS:-5} LIMIT=${LIMIT:-120}
DLC=$BUILD/dlc WORK=$BUILD/bench/degrees
mkdir -p "$WORK"

# timed COMMAND...: prints seconds and peak MB, and leaves the output in $WORK/out.
timed() {
    local run TIMEFORMAT='%U %S'
    for ((run = 0; run < RUNS; run++)); do
        { time "$BUILD/tests/measure" "$LIMIT" "$WORK/out" "$@"; } 2>&1 | tail -n 2 | xargs
    done | awk '{ print $1, $4 + $5, $3 }' |
        sort -k2,2g | awk -v middle=$(((RUNS + 1) / 2)) '
            $1 != 0 { failed = 1 }
            NR == middle { printf "%.3f %.0f\n", $2, $3 / 1024 }
            END { exit failed }'
}

# Two chains of definitions, whose degrees are the multiples of 1/2^depth. One query asks for the step just
# above a half, and one for a degree inside that step.
deep() {
    local role level next=$(((1 << ($1 - 1)) + 1))/$((1 << $1)) degree="degree(R$1 and S$1)"
    echo 'tbox:'
    for role in r s; do
        echo "  - ${role^}1 EquivalentTo $role some A"
        for ((level = 2; level <= $1; level++)); do
            echo "  - ${role^}$level EquivalentTo $role some (A and ${role^}$((level - 1)))"
        done
    done
    echo 'queries:'
    echo "  - {satisfiable: $degree > 1/2 and $degree <= $next, expect: true}"
    echo "  - {satisfiable: $degree > 1/2 and $degree < $next, expect: false}"
}

# Each individual has two classes and two edges, drawn by a fixed generator.
people() {
    awk -v count="$1" '
        function draw(bound) { seed = (seed * 48271) % 2147483647; return seed % bound }
        BEGIN {
            seed = 1
            print "tbox:\n  - Goal EquivalentTo A0 and A1 and r some (A2 and s some (A3 and A4)) and s some (A5 and r some A0)"
            print "abox:"
            for (i = 0; i < count; i++) {
                printf "  - i%d Type A%d\n  - i%d Type A%d\n", i, draw(3), i, 3 + draw(3)
                printf "  - i%d r i%d\n  - i%d s i%d\n", i, draw(count), i, draw(count)
            }
        }'
}

echo '| depth | dlc check, s | script, KB | cvc5 on the script, s |'
echo '|---:|---:|---:|---:|'
for depth in 5 10 15 20 25 30 35 40; do
    deep $depth >"$WORK/deep.yaml"
    own=$(timed "$DLC" check "$WORK/deep.yaml")
    "$DLC" compile "$WORK/deep.yaml" -o "$WORK/deep.smt2"
    other=$(timed cvc5 --incremental "$WORK/deep.smt2") && [[ $(xargs <"$WORK/out") == 'sat unsat' ]] ||
        other='unsolved '
    echo "| $depth | ${own% *} | $(($(wc -c <"$WORK/deep.smt2") / 1000)) | ${other% *} |"
done

echo
echo '| individuals | dlc degree --closed, s | µs for each | peak MB |'
echo '|---:|---:|---:|---:|'
for count in 10000 20000 50000 100000; do
    people $count >"$WORK/people.yaml"
    own=$(timed "$DLC" degree --closed "$WORK/people.yaml" Goal)
    (($(wc -l <"$WORK/out") >= count))
    echo "$own" | awk -v count=$count '{ printf "| %d | %s | %.1f | %s |\n", count, $1, $1 * 1e6 / count, $2 }'
done
