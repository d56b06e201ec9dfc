#!/bin/bash
# Threads classify over one theory, and give what one thread gives. `make thread-sanitize` runs this under
# ThreadSanitizer.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"

# Threads start only on work that looks long. A build with assertions can be told to start them at once.
export DLC_TUNING=solo_microseconds=1,solo_nodes=1000000
counter() { awk -v name="$1" '$1 == name { print $2 }' "$TMP/err"; }

"$BUILD/tests/generate" "$TMP" tbox 3000
for jobs in 2 4; do
    run "$DLC" classify "$TMP/tbox-3000.ofn" --format tsv --jobs $jobs --stats
    expect_status 0
    check cmp -s "$TMP/out" "$TMP/tbox-3000.tsv"
    [[ ! $SANITIZED ]] || expect_equal "$(counter helpers)" $((jobs - 1)) 'threads that took part'
    expect_equal "$(counter compilations)" 1 'times that the axioms were compiled'
done

# Each of these makes a thread add to another table: data ranges, thresholds, inequalities, automata, nominals.
{
    echo 'roles: [part Transitive, part o near SubPropertyOf near, age Functional]'
    echo 'abox: [a Type C1, a part b, b Type C2]'
    echo 'tbox:'
    for i in $(seq 24); do
        echo "  - C$i SubClassOf C$((i / 2)) and part some C$((i / 3)) and age some xsd:integer[>= $i]"
        echo "  - Near$i EquivalentTo near some C$i or {a}"
        echo "  - Old$i EquivalentTo age some xsd:integer[>= $i]"
        ((i > 4)) || echo "  - Many$i EquivalentTo has min $i (C1 or C2) and has max 9 C3"
        ((i > 4)) || echo "  - Like$i EquivalentTo degree(P and Q and has some (P and R)) >= $i/5"
    done
} >"$TMP/mixed.yaml"
run "$DLC" classify "$TMP/mixed.yaml" --format tsv --jobs 1
expect_status 0
expect_has "$out" $'sub\tLike4\tLike3'
alone=$out
run "$DLC" classify "$TMP/mixed.yaml" --format tsv --jobs 2 --stats
expect_status 0
expect_equal "$out" "$alone"
expect_equal "$(counter compilations)" 1 'times that the axioms were compiled'
[[ ! $SANITIZED ]] || expect_equal "$(counter helpers)" 1 'threads that took part'

# No model shows which of these classes an individual is surely in, so each class is tested.
{
    echo 'tbox:'
    for i in $(seq 40); do echo "  - D$i EquivalentTo r only (A$i or B$i)"; done
    echo 'abox:'
    for i in $(seq 40); do echo "  - x$i Type r only A$i or r only B$i"; done
} >"$TMP/cases.yaml"
run "$DLC" realize "$TMP/cases.yaml" --format tsv --jobs 2
expect_status 0
expect_out "$(for i in $(seq 40); do printf 'type\tx%s\tD%s\n' "$i" "$i"; done | LC_ALL=C sort)"

# Arithmetic on data properties makes each thread declare features of its own.
{
    echo 'roles:'
    for i in $(seq 0 7); do printf '  - p%s Functional\n  - p%s Range xsd:decimal\n' "$i" "$i"; done
    echo 'tbox:'
    for i in $(seq 0 15); do echo "  - E$i SubClassOf p$((i % 8)) + p$(((i + 1) % 8)) = $i"; done
    for i in $(seq 0 7); do echo "  - G$i SubClassOf 3 * p$i + 3 * p$(((i + 1) % 8)) >= $((3 * i + 1)) and p$(((i + 1) % 8)) = 0 and p$i < $((i + 1))"; done
} >"$TMP/sums.yaml"
run "$DLC" classify "$TMP/sums.yaml" --format tsv --jobs 1
alone=$out
run "$DLC" classify "$TMP/sums.yaml" --format tsv --jobs 4
expect_status 0
expect_equal "$out" "$alone"

# A long file is read in stretches. An error in it has the same place.
{
    echo 'Prefix(:=<http://example.org/>) Ontology('
    seq -f 'AnnotationAssertion(rdfs:comment :A "one of the lines that make this file longer than a megabyte: %.0f")' 12000
    echo 'SubClassOf(:A)'
} >"$TMP/long.ofn"
run "$DLC" classify "$TMP/long.ofn" --jobs 3
expect_status 2
expect_has "$err" 'long.ofn:12002:14: '
