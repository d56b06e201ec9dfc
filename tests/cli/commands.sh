#!/bin/bash
# What each command prints, in each of its formats.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
cp specs/{voting,staffing,matching}.yaml specs/council.ttl "$TMP"
cd "$TMP" || exit

# answers OUTPUT WORD...
answers() {
    run "$DLC" "${@:2}"
    expect_status 0
    expect_out "$1"
}

# answers_json FILTER VALUE WORD...
answers_json() {
    run "$DLC" "${@:3}" --json
    expect_equal "$(wc -l <out) $(jq -c "$1" out)" "1 $2"
}

answers consistent consistent voting.yaml
answers inconsistent consistent - --assume 'budget Type Entrenched' <voting.yaml
answers satisfiable sat 'r min 2'
answers unsatisfiable --no-simplify sat -- 'A and not A'
answers entailed entails voting.yaml 'charter Type Entrenched' --certify
answers 'not entailed' entails voting.yaml 'budget Type Entrenched' --certify --seed=7
answers $'budget\ncharter' instances voting.yaml Carried --certify
answers_json .answer '["charter"]' instances voting.yaml Entrenched

echo 'tbox: [Entrenched SubClassOf Carried, Carried SubClassOf Motion]' >follows.yaml
echo 'tbox: [Entrenched SubClassOf Carried, Motion SubClassOf Carried]' >fails.yaml
answers entailed entails voting.yaml --ontology follows.yaml
answers 'not entailed' entails voting.yaml --ontology fails.yaml

answers $'min 2, attained\nmax 3, attained' bounds staffing.yaml 'count(staff, Doctor)' --of Shift --certify
answers $'min -inf\nmax -2, attained' bounds staffing.yaml '-2 * count(patient)' --individual night
answers_json .answer null bounds staffing.yaml 'count(staff)' --of Nothing
answers $'loft   3/4 (0.750)  lacks Bright\nattic  5/8 (0.625)  lacks has some Balcony; near some (Park and Large)' \
    degree matching.yaml Ideal --certify
answers_json '.answer | map([.individual, .degree])' '[["attic","11/14"]]' degree matching.yaml Ideal --measure sunny --above 75%
answers $'3/4 (0.750)\nlacks Bright' degree matching.yaml Ideal --individual loft
answers_json .answer '"1/2"' degree matching.yaml 'A and r some B' --closed --individual x --assume 'x Type A'
answers '1/2 (0.500)' similarity A 'A and B'
answers 1 similarity A 'A and B' --directed

# Hierarchies
cat >pets.yaml <<'END'
tbox:
  - Cat SubClassOf Animal and Pet
  - Kitten SubClassOf Cat
  - Beast EquivalentTo Animal
  - Owner EquivalentTo owns some Pet
  - CatLady SubClassOf owns min 3 Cat
  - Ghost SubClassOf Cat and not Animal
abox: [tom Type Kitten, ann owns tom]
END
answers 'Thing
  Animal = Beast
    Cat
      Kitten
  Owner
    CatLady
  Pet
    Cat (subclasses above)
Nothing (unsatisfiable)
  Ghost' classify pets.yaml --certify
owl=http://www.w3.org/2002/07/owl#
answers "$(printf '%s\t%s\t%s\n' equiv Animal Beast equiv ${owl}Nothing Ghost sub Animal ${owl}Thing sub Cat Animal sub Cat Pet \
    sub CatLady Owner sub Kitten Cat sub Owner ${owl}Thing sub Pet ${owl}Thing)" classify pets.yaml --format tsv -j2
answers_json '.answer[] | select(.class == "Cat") | .parents | sort' '["Animal","Pet"]' classify pets.yaml
answers $'ann: Owner\ntom: Kitten' realize pets.yaml --certify
answers $'type\tann\tOwner\ntype\ttom\tKitten' realize pets.yaml --format tsv
answers '' realize pets.yaml -o pets.dot
expect_equal "$(dot -Tplain pets.dot | cut -d' ' -f1 | sort | uniq -c | xargs)" '9 edge 1 graph 10 node 1 stop'
answers '' classify pets.yaml -o reasoned.ttl
expect_equal "$("$DLC" convert reasoned.ttl --format yaml | grep -c '^  - CatLady SubClassOf Owner$')" 1
answers entailed entails pets.yaml --ontology <("$DLC" realize pets.yaml --format yaml)
answers $'Thing\n  Committee\n  Councillor\n  \'lay member\'' classify council.ttl
answers_json '.labels["http://example.org/council#C002"]' '"lay member"' classify council.ttl

{
    echo tbox:
    seq 2000 | awk '{ print "  - C" $1 " SubClassOf C" $1 - 1 }'
} >deep.yaml
run "$DLC" classify deep.yaml
expect_equal "$(tail -n 1 out)" "$(printf '%80s(depth 2001) C2000' '')"

# Models
answers 'not entailed' entails voting.yaml 'budget Type Entrenched' --model model.json
run "$DLC" verify voting.yaml model.json
expect_status 0
expect_first_line valid
run "$DLC" verify voting.yaml model.json --assume 'budget Type vote max 299'
expect_status 1
expect_first_line invalid
expect_out_has 'budget Type vote max 299'
answers_json '[.answer, .violated.line]' '[false,1]' verify voting.yaml model.json --assume 'Yes SubClassOf No'
answers satisfiable sat 'r min 1000 A' --model model.dot
expect_has "$(dot -Tsvg model.dot)" '× 1000'
answers unsatisfiable sat 'A and not A' --model none.json
expect_err 'dlc: there is no model, so none.json is not written'
check test ! -e none.json

# Scripts and traces
printf '%s\n' 'tbox: [A SubClassOf r max 1]' 'queries: [{satisfiable: A and r min 2}, {instances: A}]' --- 'abox: [a Type A]' --- \
    'roles: [r Transitive]' 'queries: [{satisfiable: r max 2, expect: refused}, {entails: r Symmetric}]' >three.yaml
expect_equal "$("$DLC" compile three.yaml | z3 -in)" $'unsat\nsat'
expect_equal "$("$DLC" compile three.yaml --document 1 | z3 -in)" sat
expect_equal "$("$DLC" compile voting.yaml --entails 'charter Type Entrenched' --json | jq -r .answer | z3 -in)" unsat
answers unsatisfiable compile voting.yaml --sat 'Entrenched and not Carried' --trace trace.smt2
expect_equal "$(z3 trace.smt2 | tail -n 1)" unsat
run "$DLC" explain voting.yaml 'Entrenched SubClassOf Carried' --trace trace.smt2
expect_equal "$(z3 trace.smt2 | sort -u)" $'sat\nunsat'
answers consistent consistent three.yaml
expect_err_has 'only the first of several documents'
answers a instances three.yaml A --document 1
expect_err ''

# What is left out is said with every answer.
echo 'Prefix(:=<urn:x#>) Ontology(ClassAssertion(:A :a)
    DLSafeRule(Body(BuiltInAtom(:odd "1")) Head(ClassAtom(:B Variable(:x)))))' >rule.ofn
run "$DLC" consistent rule.ofn
expect_status 4
answers $'consistent\nincomplete: 1 unsupported axiom was left out' consistent rule.ofn --skip-unsupported
expect_err_has "rule.ofn:2:5: warning: left out: \`odd(\"1\") -> B(?x)\`: a SWRL rule"
answers_json '.incomplete | map(.line)' '[2]' classify rule.ofn --skip-unsupported
run "$DLC" check rule.ofn --skip-unsupported
expect_out_has '(incomplete'

run "$DLC" sat 'r min 3 and r max 1 A and r max 1 not A' --stats
expect_out unsatisfiable
check grep -Eq '^solver_checks +[1-9]' err
