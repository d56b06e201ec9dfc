#!/bin/bash
# A refusal names the axioms, their places and the reason, and only what bears on the question causes one.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
cd "$TMP" || exit

# given LINE...: the knowledge base for what follows.
given() { printf '%s\n' "$@" >kb.yaml; }

# refused CONCEPT PART...
refused() {
    run "$DLC" sat kb.yaml "$1"
    expect_status 4
    for part in "${@:2}"; do expect_err_has "$part"; done
}

# answered CONCEPT [ANSWER]
answered() {
    run "$DLC" sat kb.yaml "$1" --certify
    expect_first_line "${2:-satisfiable}"
}

given 'roles:' '- piston Transitive' '- piston SubPropertyOf component' '- component InverseOf componentOf' \
    '- wheel SubPropertyOf part' 'tbox:' '- Bolt SubClassOf componentOf max 1' '- Kit EquivalentTo Box and holds some Bolt' \
    '- Bike SubClassOf wheel exactly 2' '- Big EquivalentTo wheel min 2'
refused Bolt 'kb.yaml:7:3' 'counting over componentOf is undecidable' 'kb.yaml:7: Bolt SubClassOf componentOf max 1' \
    $'kb.yaml:4: component InverseOf componentOf\n  kb.yaml:3: piston SubPropertyOf component\n  kb.yaml:2: piston Transitive'
refused Kit 'kb.yaml:7:'
answered Bike
answered 'Bike and part max 1' unsatisfiable
answered 'Box and component some Bike'
run "$DLC" consistent kb.yaml
expect_status 4

given 'roles: [t Transitive, r o s SubPropertyOf u]' 'features: {f: integer}'
for concept in 't min 2' 't exactly 1' 'inverse t max 1' 'count(t) > 1' 'count(t) != 1' '2 * count(t) >= 3' 't most A' \
    'count(t) > count(r)' 'sum(f, t) > 0' 'u max 3' '(t and r) some A' '(r except u) only A' 't Self'; do
    refused "$concept" '(in the question)'
done
for concept in 't min 1' 't max 0' 't exactly 0' 'count(t) >= 1' 'count(t) < 1' '0 < count(u)' 'r max 3'; do answered "$concept"; done
for axiom in 't Functional' 't InverseFunctional' 't Irreflexive' 't Asymmetric' 't DisjointWith r' 't SubPropertyOf r or s'; do
    given "roles: [t Transitive, $axiom]"
    refused 't some A and r some A' "$axiom"
    answered 'v min 2'
done

for axioms in 'r o s o r SubPropertyOf r' 's o r o s SubPropertyOf r' 'r o inverse r SubPropertyOf r' \
    'r o s SubPropertyOf t, t o r SubPropertyOf s' 's o t SubPropertyOf r, r SubPropertyOf t, r o s SubPropertyOf s'; do
    given "roles: [$axioms]"
    refused 'r some (s some A)' 'not regular'
done
given 'roles: [r o s SubPropertyOf r, t o r SubPropertyOf r, u Symmetric, u o inverse u SubPropertyOf u]'
answered 'r some (s some A) and u some A'

# chain_beside SECTION AXIOM REASON: both constructs are named.
chain_beside() {
    given 'abox: [a Type (r o s) max 2 and A]' "$1: [$2]"
    refused A "$3" 'kb.yaml:1: a Type (r o s) max 2 and A' "kb.yaml:2: ${2##*, }"
}
chain_beside roles 'r InverseOf q' 'inverse roles is undecidable'
chain_beside roles 's Transitive' 'transitivity'
chain_beside roles 'r DisjointWith s' 'Boolean role term'
chain_beside tbox 'A SubClassOf r some A' 'cyclic TBox'
chain_beside tbox 'r some A SubClassOf B' 'general axiom'
chain_beside tbox 'A EquivalentTo r some C, A SubClassOf B' 'further axiom on a defined class'
chain_beside tbox 'A SubClassOf r most B' 'shares'
given 'tbox: []'
refused 'count(r o s) > count(r)' 'compared with a number'
refused '(r o s) most A' 'compared with a number'
answered '(inverse r o s) some A'

given 'features: {f: integer, g: integer}' 'roles: [son SubPropertyOf child, parent InverseOf child]'
refused 'f = sum(f, child)' 'f is aggregated while its own value'
refused 'sum(f, son) > 3 and parent some A' 'whose inverse is used' 'parent some A'
refused 'sum(f, child) > 3 and maximum(f, child) > count(son)' 'not linear'
answered 'sum(f, child) > 3 and child some (son value tom)'
refused 'sum(f, child) > 3 and son Self' 'to itself'
answered 'likes some ({tom} and parent most A) and child value tom'
answered 'g = sum(f, child) and maximum(f, child) > 3 and f > 2'
answered 'child most A and child value tom and son Self'

given 'tbox: [A SubClassOf age some xsd:integer]'
refused 'age > count(r)' 'may have several values'

# What is refused wherever it stands is still no obstacle to a question that it does not bear on.
for concept in 'age < cost' 'sum(age, r) > 5' 'count(age) > count(r)' 'age some xsd:integer[pattern "1"]' 'owl:topObjectProperty max 3'; do
    given 'roles: [age Range xsd:integer, cost Range xsd:integer, cost Functional]' 'tbox:' "- Odd SubClassOf $concept" \
        '- Dear SubClassOf sum(cost, line) > 5'
    refused Odd 'kb.yaml:3: Odd SubClassOf'
    answered 'A and age some xsd:integer'
    answered 'Dear and line max 1 and line only (cost < 5)' unsatisfiable
    answered Dear
done
given 'roles: [age Range xsd:integer]' 'tbox: [Thing SubClassOf age max 1]'
answered 'age < 5 and age > 4' unsatisfiable

given 'roles: [owl:topObjectProperty SubPropertyOf r, r SubPropertyOf s]'
refused 's max 3' 's includes the top role' 'kb.yaml:1: r SubPropertyOf s' 'SubPropertyOf r'

# One value is in an unknown datatype or outside it, which the search does not see.
given 'declarations: [Datatype(<urn:D>)]'
run "$DLC" sat kb.yaml 'p some ({1} and <urn:D>) and q some ({1} and not <urn:D>)'
expect_status 3
expect_err_has 'may depend on what'
run "$DLC" compile kb.yaml --sat 'p some ({1} and <urn:D>) and q some ({1} and not <urn:D>)'
expect_status 4
run "$DLC" sat kb.yaml 'p some ({1} and <urn:D>) and q some ({2} and not <urn:D>) and q some ({"x"^^<urn:D>} and xsd:int)' --model model.json
expect_first_line satisfiable
run "$DLC" verify kb.yaml model.json
expect_status 0

given 'tbox: []'
refused 'p some xsd:integer[xsd:totalDigits 10001]' 'more than 10000 digits'
