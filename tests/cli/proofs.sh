#!/bin/bash
# --proof, verify and explain --steps. tests/unit/proof_test.c has the checker's side conditions.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
cp specs/voting.yaml "$TMP"
cd "$TMP" || exit

# proves KNOWLEDGE RULE COMMAND [ARGUMENT]: the answer gets a proof with a line by this rule, and cvc5 confirms it.
proves() {
    echo "$1" >kb.yaml
    rm -f kb.proof
    run "$DLC" "$3" kb.yaml "${@:4}" --proof kb.proof
    expect_status 0
    check grep -Eq "^[0-9]+ $2[ :]" kb.proof
    run "$DLC" verify kb.yaml kb.proof --obligations kb.smt2
    expect_first_line valid
    expect_equal "$(cvc5 --lang smt2 kb.smt2 | uniq -c | xargs)" "$(grep -Ec '^[0-9]+ (local|some|sum|ground)' kb.proof) unsat"
}

proves 'tbox: []' sum sat 'r only (A and B and not C or A and not B and C or not A and B and C) and r exactly 7 A and
    r exactly 7 B and r exactly 7 C'
proves 'tbox: [A SubClassOf r some (inverse r max 1 and inverse r some B)]' sum entails 'A SubClassOf B'
proves 'roles: [t o r SubPropertyOf t, u InverseOf t]' chain entails 'A and t some (r some (r some B)) SubClassOf t some (u some A and B)'
proves 'roles: [r SubPropertyOf s, s SubPropertyOf r, s Transitive]' witness entails 'r Transitive'
proves 'features: {f: rational}' sum sat 'r max 4 and r only (f < 2.5) and sum(f, r) >= 10'
proves 'tbox: []' some entails 'A and r some (B and C) SubClassOf degree(A and r some (B and D)) >= 3/4'
proves '{tbox: [A HasKey p], abox: [a Type A, b Type A, a p 1, b p 1.0]}' key entails 'a SameAs b'
proves '{roles: [p Functional], abox: [a p 7]}' values entails 'a Type p > 6'
proves '{unique_names: true, roles: [in InverseFunctional], tbox: ["P SubClassOf in some {x, y}"],
    abox: [a Type P, b Type P, c Type P]}' unique consistent
proves '{tbox: [Thing SubClassOf r max 1], abox: [a r b, c Type r only Nothing]}' ground entails 'c DifferentFrom a'

# Saturation: chains, transitivity, ranges, `only` in both directions, cases, and names that are the same.
proves '{roles: [part Transitive, has InverseOf part, in o part SubPropertyOf in, in Range Place, has Range Piece],
    tbox: [Cell SubClassOf in some Lobe, Lobe SubClassOf part some Lung, Lung SubClassOf part some Body and has only Soft,
        Inner EquivalentTo in some (Body and Place), Organ EquivalentTo part some Body, Side SubClassOf Lobe or Lung,
        "Pair EquivalentTo {l, m}", Odd SubClassOf in some Cell, Cell DisjointWith Place],
    abox: [l Type Lung, m Type Lobe, n part l, c in m, c SameAs d]}' chain realize
for claim in 'Cell SubClassOf Inner' 'Side SubClassOf Organ' 'Lobe SubClassOf Soft' 'Organ SubClassOf Piece' \
    'Pair SubClassOf Organ' 'Odd SubClassOf Nothing' 'n Type Soft' 'd Type Inner'; do
    check grep -qx "claim: $claim" kb.proof
done
run "$DLC" realize kb.yaml --certify --stats
expect_equal "$(awk '/^refutations/ { print $2 }' <<<"$err" | uniq)" "$(grep -c '^claim' kb.proof)"
proves '{roles: [f Functional, g SubPropertyOf f], tbox: [One EquivalentTo g exactly 1 A and g only A, Two EquivalentTo r min 2 A],
    abox: [a g b, b Type A, c Type A, d r b, d r c, b DifferentFrom c]}' sum realize
expect_equal "$(grep -c '^claim: \(a Type One\|d Type Two\)$' kb.proof)" 2

# One model has a member of every class, and shows every individual outside a concept.
echo "{tbox: [$(printf 'A%s SubClassOf r some B, ' {1..30}) B SubClassOf C], abox: [$(printf 'a%s Type C, ' {1..30}) b Type B]}" >many.yaml
run "$DLC" classify many.yaml --certify --stats
check grep -Eq '^models_certified +1 ' <<<"$err"
run "$DLC" instances many.yaml B --certify --stats
check grep -Eq '^models_certified +1 ' <<<"$err"
echo 'tbox: ["A SubClassOf {a} and X", "B SubClassOf {a} and not X", C SubClassOf D or E]' >apart.yaml
run "$DLC" classify apart.yaml --certify
expect_status 0

# Crowds are counted in one step, and a record's proof needs only that record.
proves "{unique_names: true, tbox: [V SubClassOf Yes or No],
    abox: [m Type vote max 20 Yes and vote max 19 No $(for i in {1..40}; do echo ", m vote v$i, v$i Type V"; done)]}" sum consistent
check grep -q ': m Type vote min 40 V$' kb.proof
proves "{tbox: ['H EquivalentTo {$(printf 'h%s, ' {2..19}) h1}'],
    abox: [$(printf 'p%s Type H, ' {1..20}) 'Different($(printf 'p%s, ' {2..20}) p1)']}" sum consistent
proves "{unique_names: true, tbox: [Won EquivalentTo vote most Yes], abox: [y Type Yes, z Type Yes
    $(for i in {1..30}; do echo ", m$i vote y, m$i vote z, 'm$i Type vote only {v, w, x, y, z} and vote max 3'"; done)]}" ground entails 'm7 Type Won'
check_not grep -q m8 kb.proof

proves 'tbox: []' product sat 'r max 3 and r only (s max 1000) and (r o s) min 3001'
proves '{tbox: [Seat SubClassOf in value hall], abox: [hall Type inverse in max 500]}' balance \
    sat 'employs min 30 (shows min 20 (Seat and inverse shows max 1))'
proves '{tbox: [A EquivalentTo r some B, C SubClassOf r min 2 (B and D), E SubClassOf C and not A], abox: [c r d, d Type B]}' \
    ground realize
expect_out_has $'\n  E SubClassOf Nothing\n'

# The steps do not depend on the numbers.
for n in 10 1000000; do
    "$DLC" sat "r min $((2 * n)) (A or B) and r max $n A and r max $((n - 1)) B" --proof - | grep -c '^[0-9]'
done >steps
expect_equal "$(xargs <steps)" '2 2'

# A proof holds by what the axioms say, wherever they stand, and fails with the step once they say less.
run "$DLC" entails voting.yaml 'charter Type Entrenched' --proof charter.proof
expect_out entailed
"$DLC" convert voting.yaml --assume 'Motion SubClassOf Paper' -o other.yaml
run "$DLC" verify other.yaml charter.proof --json
expect_out '{"answer":true,"claims":["charter Type Entrenched"]}'
sed -i s/201/200/ other.yaml
run "$DLC" verify other.yaml charter.proof
expect_status 1
expect_out_has $'invalid\nstep 1: the knowledge base has no such axiom'
sed s/201/200/ charter.proof >weak.proof
run "$DLC" verify other.yaml weak.proof --obligations weak.smt2
expect_status 1
expect_out_has 'step 4: it does not follow'
expect_equal "$(z3 weak.smt2)" sat
sed 's/^claim: charter/claim: budget/' charter.proof >other.proof
run "$DLC" verify voting.yaml other.proof
expect_out_has $'invalid\nno line states this claim'
sed 's/$/\r/' charter.proof >windows.proof
run "$DLC" verify voting.yaml windows.proof
expect_first_line valid

# malformed SUBSTITUTION MESSAGE
malformed() {
    sed "$1" charter.proof >bad.proof
    run "$DLC" verify voting.yaml bad.proof
    expect_status 2
    expect_err_has "$2"
}
malformed 's/proof 1/proof 2/' 'bad.proof:1:11: this dlc reads proofs of version 1, not 2'
malformed 's/ground/grund/' 'bad.proof:7:3: expected a rule'
malformed 's/min 151/min/' 'bad.proof:6:'
malformed '/^claim/a\  use 1: {a}' 'bad.proof:3:'

# What has no proof.
run "$DLC" sat voting.yaml Carried --proof none.proof
expect_status 0
expect_err_has 'this answer has no proof'
check_not test -e none.proof
echo 'roles: [r InverseFunctional]' >key.yaml
run "$DLC" entails key.yaml 'Thing HasKey r' --proof key.proof
expect_status 4
expect_out entailed
expect_err_has "there is no proof of \`Thing HasKey (r)\`: a key"
run "$DLC" entails key.yaml 'Thing HasKey r' --certify
expect_status 0
expect_err_has 'certified by a second run, and not by a proof'
run "$DLC" entails voting.yaml 'charter Type Entrenched' --certify --stats
check grep -Eq 'refutations_proved +1 ' <<<"$err"

# Steps for people, and proofs from the service.
run "$DLC" explain voting.yaml 'charter Type Entrenched' --steps --format markdown
expect_out_has '3 times: count(vote, Yes) >= 201'
run "$DLC" explain voting.yaml 'charter Type Entrenched' --steps --format dot
expect_out_has 'n3 -> n4;'
run "$DLC" explain voting.yaml 'budget Type Entrenched' --steps
expect_out_has 'A counterexample'
jq -cRs '{kb: ., query: {instances: "Carried", proof: true}}' voting.yaml | "$DLC" serve --stdio 2>/dev/null |
    jq -r .body.proof >served.proof
run "$DLC" verify voting.yaml served.proof
expect_out_has $'  budget Type Carried\n  charter Type Carried'
