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
