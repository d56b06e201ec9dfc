#!/bin/bash
# Explanations: their axioms and places, root causes, colliding numbers and counterexamples.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
cd "$TMP" || exit

cat >menu.yaml <<'END'
tbox:
  - Trio SubClassOf topping min 3
  - Plain SubClassOf topping max 1 Cheese and topping max 1 not Cheese
  - Special SubClassOf Trio and Plain
  - Deal SubClassOf includes some Special
  - Banquet EquivalentTo includes min 2 Deal or Special
  - Tofu SubClassOf Cheese
  - Tofu DisjointWith Cheese
  - Drink SubClassOf Item
  - Drink SubClassOf Liquid
  - Liquid SubClassOf Item
END
run "$DLC" explain menu.yaml
expect_status 0
expect_out '4 unsatisfiable classes

Special is unsatisfiable because of 3 axioms:
  menu.yaml:4  Special SubClassOf Trio and Plain
  menu.yaml:2  Trio SubClassOf topping min 3
  menu.yaml:3  Plain SubClassOf topping max 1 Cheese and topping max 1 not Cheese
The numbers that collide:
  menu.yaml:2  topping min 3  (2 would not clash)
  menu.yaml:3  topping max 1 Cheese  (2 would not clash)
  menu.yaml:3  topping max 1 not Cheese  (2 would not clash)

Tofu is unsatisfiable because of 2 axioms:
  menu.yaml:7  Tofu SubClassOf Cheese
  menu.yaml:8  Tofu DisjointWith Cheese

Repair those classes first. 2 more depend on them:
  Banquet
  Deal'

# explains FILTER VALUE WORD...
explains() {
    run "$DLC" explain "${@:3}" --json
    expect_equal "$(jq -c "$1" out)" "$2"
}
lines='.explanations | map(.axioms | map(.line)) | sort'
explains "$lines" '[[9],[10,11]]' menu.yaml 'Drink SubClassOf Item' --max 5
explains '.explanations | length' 1 menu.yaml 'Drink SubClassOf Item'
explains "$lines" '[[5,4,2,3]]' menu.yaml --sat Deal
explains "$lines" '[[]]' menu.yaml 'Drink SubClassOf Thing'
explains '[.roots, .unsatisfiable]' '[["Special","Tofu"],["Banquet","Deal","Special","Tofu"]]' menu.yaml
explains '[.consistent, (.explanations[0].axioms | map(.file))]' '[false,["<added>","menu.yaml","menu.yaml"]]' \
    menu.yaml --assume 'cube Type Tofu'
explains '.explanations[0].inconsistent' true menu.yaml 'Item SubClassOf Drink' --assume 'cube Type Tofu'

run "$DLC" explain menu.yaml 'Liquid SubClassOf Item' -o why.md
expect_equal "$(<why.md)" '**entailed**

Because of 1 axiom:

| place | axiom |
|---|---|
| menu.yaml:11 | Liquid SubClassOf Item |'

# Large numbers, and a share.
cat >votes.yaml <<'END'
tbox: ['Passed EquivalentTo share(vote, Yes) > 2/3']
abox:
  - m Type vote exactly 3000000
  - m Type vote max 1999000 Yes
END
explains '.explanations[0].numbers | map([.restriction, .would_not_clash])' \
    '[["vote exactly 3000000","2998499"],["vote max 1999000 Yes","2000001"],["share(vote, Yes) > 2/3",null]]' \
    votes.yaml 'm Type not Passed'

# Names are not unique, unless the file says so; that is then part of the reason.
printf 'roles: [mother Functional]\nabox: [kim mother ann, kim mother anna, ann Type Rich]\n' >kin.yaml
run "$DLC" explain kin.yaml 'ann Type Poor'
expect_first_line 'not entailed'
expect_out_has 'ann = anna'
expect_out_has 'The world is open'
expect_out_has 'Names are not unique: here ann and anna are one element'
explains '[.answer, (.model | type), .explanations]' '[false,"object",[]]' kin.yaml 'ann Type Poor'
echo 'unique_names: true' >>kin.yaml
explains '.explanations[0].axioms | map(.axiom) | sort' \
    '["kim mother ann","kim mother anna","mother Functional","unique_names: true"]' kin.yaml

# A degree means something else without the definitions that it unfolds.
printf 'tbox:\n- E EquivalentTo A and B\n- F SubClassOf G\nabox:\n- a Type A\n' >degree.yaml
explains '.explanations[0].axioms | map(.line) | sort' '[2,5]' degree.yaml 'a Type degree(E) >= 1/2'

# Without `p Functional` the comparison would be refused, but neither is a reason.
printf 'roles:\n- p Functional\n- p Range {1}\ntbox:\n- A SubClassOf p > 0\n' >data.yaml
explains "$lines" '[[3]]' data.yaml --sat 'r some A and p value 0'

# An imported axiom has its own file and line, and its labels.
cp "$ROOT/specs/council.ttl" .
echo "{imports: [council.ttl], tbox: [Both SubClassOf Councillor and 'lay member']}" >both.yaml
explains '.explanations[0].axioms | map("\(.file):\(.line)") | sort' '["both.yaml:1","council.ttl:11"]' both.yaml
expect_out_has "'lay member' DisjointWith Councillor"

# Real ontologies, where the corpus is at hand: one root, whose six axioms suffice and are all needed.
for name in tambis-debugging uvula-unsat; do
    [[ -d ${CORPUS:-} ]] || break
    explains '[.unsatisfiable, .roots, .explanations[0].axioms] | map(length)' '[6,1,6]' "$CORPUS/ontologies/$name/$name.rdf"
    jq -c '.explanations[0].axioms | map(.axiom) | ., del(.[0]), del(.[1]), del(.[2]), del(.[3]), del(.[4]), del(.[5])
        | {tbox: .}' out | sed 's/^/--- /' >parts.yaml
    expect_equal "$("$DLC" check --json parts.yaml 2>/dev/null | jq .answer | xargs)" 'false true true true true true true'
done
