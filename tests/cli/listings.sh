#!/bin/bash
# The commands that list, and `dlc infer`. The fuzzer's route `listings` covers the reasoning at large.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"

cat >"$TMP/kb.yaml" <<'END'
features: {age: integer}
roles:
  - kin Transitive
  - parent SubPropertyOf kin
  - child InverseOf parent
  - parent o child SubPropertyOf sibling
  - mother SubPropertyOf parent
  - mother Functional
  - mother Range Woman
  - owns Domain Person
  - owns Range Item
  - resells SubPropertyOf owns
  - resells Domain Item
  - nick SubPropertyOf name
tbox:
  - Disjoint(Person, Item)
  - Woman SubClassOf Person
  - Lady EquivalentTo Woman
  - Person SubClassOf parent some Person
  - Orphan SubClassOf Person and (ward value home or ward value school)
  - Pupil SubClassOf ward value school and size value 3
abox:
  - ann mother eve
  - ann mother eva
  - bob Type Pupil and Orphan
  - cy Type Orphan
  - bob nick "Bo"@en
  - bob size 10
  - bob size "010"^^xsd:int
  - bob age 7
  - ann owns pen
  - ann owns _:something
END

# lists COMMAND ARGUMENT... EXPECTED: with commas between the lines.
lists() {
    run "$DLC" "$1" "$TMP/kb.yaml" "${@:2:$#-2}" --certify
    expect_equal "$status $(paste -sd , <<<"$out")" "0 ${*: -1}"
}

lists classes Person --sub --direct Lady,Orphan,Woman
lists classes 'owns some Thing' --super Person,Thing
lists classes 'mother some Thing or Woman' --sub Lady,Woman
lists classes 'Woman and Person' --equivalent Lady,Woman
lists classes 'Woman and Item' --equivalent Nothing
lists classes 'inverse mother some Thing' --disjoint Item
lists instances Person --direct ann
lists properties mother --super owl:topObjectProperty,kin,parent
lists properties kin --sub --direct parent
lists properties child --inverse parent
lists properties owns --disjoint 'mother,inverse owns,resells'
lists properties nick --super --direct name
lists properties mother --ranges --direct Lady,Woman
lists properties resells --domains --direct Nothing
lists properties owns --characteristics Transitive,Asymmetric,Irreflexive
lists individual eve --same eva,eve
lists individual pen --different ann,bob,cy,eva,eve
lists individual eva --types Lady,Person,Woman,Thing
lists values ann owns pen
lists values eve 'inverse kin' ann
lists values bob ward school
lists values cy ward ''
lists values bob size 3,10
lists values bob name '"Bo"@en'
lists values bob age 7
lists values cy age ''

# Each has an unnamed parent. The model may share that among them, and still they are only their own siblings.
lists values cy sibling cy

run "$DLC" classify "$TMP/kb.yaml" --properties --format tsv
expect_out_has $'equiv\thttp://www.w3.org/2002/07/owl#bottomObjectProperty\tresells\n'
expect_out_has $'sub\tnick\tname\n'
run "$DLC" check "$TMP/kb.yaml"
expect_status 0
expect_err_has 'kb.yaml:12:5: warning: the property resells can have no instance'
run "$DLC" check "$TMP/kb.yaml" --strict
expect_status 1
expect_out_has '1 empty property'

# All that is inferred follows, and the result can be read and has nothing left to add.
run "$DLC" infer "$TMP/kb.yaml" --axioms all --new-only -o "$TMP/new.ofn"
run cat "$TMP/new.ofn"
for axiom in 'ObjectPropertyAssertion(:child :eve :ann)' 'SameIndividual(:eva :eve)' 'DisjointClasses(:Woman :Item)' \
    'DataPropertyAssertion(:size :bob "3"^^xsd:integer)' 'AsymmetricObjectProperty(:owns)'; do
    expect_out_has "$axiom"
done
expect_lacks "$out" 'ObjectPropertyDomain(:owns'
expect_lacks "$out" 'TransitiveObjectProperty(:owns)'
run "$DLC" entails "$TMP/kb.yaml" --ontology "$TMP/new.ofn"
expect_out entailed
"$DLC" infer "$TMP/kb.yaml" --axioms all --indirect >"$TMP/closed.yaml"
run "$DLC" infer "$TMP/closed.yaml" --axioms all --indirect --format text
expect_equal "$status $out" '0 '
lists infer --axioms disjoint --direct --format text ''
lists infer --axioms subclasses --indirect --format text 'Lady SubClassOf Person,Orphan SubClassOf Person'

# r is transitive for want of two steps in a row, but s is counted.
printf '%s\n' 'roles: [r SubPropertyOf s, r Range not A, r Domain A or r Self]' 'tbox: [B SubClassOf s max 2,' \
    'r Self SubClassOf r max 1]' >"$TMP/counted.yaml"
run "$DLC" infer "$TMP/counted.yaml" --axioms characteristics --format text
expect_equal "$status $out" '0 '
expect_err_has 'are left out: 1'

# Individuals differ by a trait, for a reason that takes a test, or not at all. `u` and `v` clash only together.
cat >"$TMP/apart.yaml" <<'END'
prefixes: {ex: "http://example.org/"}
declarations: [Datatype(ex:Code)]
roles: [born Functional, code Functional, maker Functional, holder InverseFunctional, builder SubPropertyOf maker]
tbox: [Cat SubClassOf not Dog, Puppy SubClassOf Dog, Shy SubClassOf sees only Dog, U and V SubClassOf Dog]
abox: [a Type Cat and Shy, a born 1, 'a code "1"^^ex:Code', a maker m, m holder a, 'Different(m, n)',
  older born 2, 'twin born "01"^^xsd:byte', 'coded code "2"^^ex:Code', built builder n, n holder held,
  pup Type Puppy, bold sees a, u Type U, v Type V, made maker k]
END
apart() {
    run "$DLC" individual "$TMP/apart.yaml" a --different --certify
    expect_equal "$status $(paste -sd , <<<"$out")" '0 bold,built,held,older,pup'
}
apart
run "$DLC" infer "$TMP/apart.yaml" --axioms different --format text --certify
expect_equal "$status $(grep -cw a <<<"$out")" '0 5'
sed -i "s/made maker k/&$(printf ', x%s next x%s' {1..600})/" "$TMP/apart.yaml"
apart

# Each test against a list of names disturbs the individuals, so the reasoner is renewed on the way.
{
    echo 'roles: [has Functional]'
    echo "tbox: ['Pair EquivalentTo {p, q}', No SubClassOf not Yes, 'Out SubClassOf not {p, q}'"
    for i in {10..89}; do echo ", C$i SubClassOf $( ((i % 2)) && echo No || echo Yes) and has value v$i"; done
    echo "]"
    echo 'abox: [p Type Yes, q has v11, v11 DifferentFrom v13]'
} >"$TMP/lists.yaml"
run "$DLC" classes "$TMP/lists.yaml" Pair --disjoint
expect_equal "$status $(paste -sd , <<<"$out")" '0 C13,Out'

# Asked about many classes in turn, a session works out all the pairs.
run "$DLC" serve --stdio --quiet < <(jq -nc \
    --arg kb 'tbox: ["Disjoint(A, B)", C SubClassOf A, D SubClassOf r some A, E SubClassOf r only B, F SubClassOf E]' \
    '{$kb, query: [range(5) | {classes: ("C", "D", "F"), disjoint: true}]}')
expect_equal "$(jq -c '[.body[].answer | join("")] | .[:3], .[-3:]' <<<"$out")" $'["B","EF","D"]\n["B","EF","D"]'

# A name that only an earlier question had is in no list.
run "$DLC" serve --stdio --quiet < <(jq -nc --arg kb $'roles: [r Functional]\ntbox: ["Thing SubClassOf {a}"]' \
    '{$kb, query: [{satisfiable: "{z}"}, {different: "a"}, {same: "a"}]}')
expect_equal "$(jq -c '[.body[].answer]' <<<"$out")" '[true,[],["a"]]'

# Below a transitive role, the first chain adds no pair and the second does.
cat >"$TMP/kin.yaml" <<'END'
roles: [kin Transitive, up SubPropertyOf kin, up o up SubPropertyOf grand, grand SubPropertyOf kin,
  joins o inverse joins SubPropertyOf spouse, spouse SubPropertyOf kin]
abox: [a up b, b up c, c joins m, d joins m, d up e, f up a]
END
run "$DLC" values "$TMP/kin.yaml" a kin
expect_equal "$(paste -sd , <<<"$out")" b,c,d,e
run "$DLC" values "$TMP/kin.yaml" d 'inverse kin'
expect_equal "$(paste -sd , <<<"$out")" a,b,c,d,f

run "$DLC" serve --stdio --quiet < <(jq -nc --rawfile kb "$TMP/kb.yaml" \
    '{$kb, query: {values: "size", individual: "bob", grouped: true}}')
expect_equal "$(jq -c '.body.answer | map(map(.value))' <<<"$out")" '[["3"],["10","010"]]'

# fails STATUS MESSAGE COMMAND ARGUMENT...
fails() {
    run "$DLC" "$3" "$TMP/kb.yaml" "${@:4}"
    expect_status "$1"
    expect_err_has "$2"
}
fails 2 'needs one of --sub --super --equivalent --disjoint' classes Person
fails 2 'needs one of' properties owns --sub --domains
fails 2 'takes the name of a property' values ann 'owns or mother'
fails 2 'a data property has no inverse' properties name --inverse
fails 2 "no kind of axiom \`value\`; did you mean \`values\`?" infer --axioms types,value
fails 2 'has no format' infer --axioms types --format tsv
fails 1 inconsistent values ann owns --assume 'pen Type Person'
