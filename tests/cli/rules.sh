#!/bin/bash
# SWRL rules in every syntax, their built-ins, and what is refused.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
cd "$TMP" || exit

cat >all.yaml <<'END'
dlc: 1
declarations:
  - Class(Adult)
  - DataProperty(age)
abox:
  - ann age 34
  - ann knows bob
rules:
  - age(?x, ?a), ?a >= 18, xsd:integer(?a) -> Adult(?x) Annotations(rdfs:label "of age")
  - (Adult and knows some Thing)(?x), (inverse knows)(?y, ?x), DifferentFrom(?x, ?y) -> SameAs(?y, bob)
  - age(?x, ?a), swrlb:add(?b, ?a, 1.5), (xsd:decimal[< 0])(?b) ->
  - "-> age(bob, 3)"
END
rules_of() { "$DLC" convert "$1" --format yaml | sed -n '/^rules:/,$p'; }
for format in ofn owx ttl nt rdf yaml; do
    check "$DLC" convert all.yaml -o "copy.$format"
    expect_equal "$(rules_of "copy.$format")" "$(sed -n '/^rules:/,$p' all.yaml)" "the rules in copy.$format"
done

cat >frames.omn <<'END'
Prefix: : <http://example.org/>
Ontology:
DataProperty: age
Class: Adult
Individual: ann Facts: age 34
Rule: Annotations: rdfs:label "of age"
    age(?<urn:swrl#x>, ?a), greaterThan(?a, 17), xsd:integer[< 200](?a) -> Adult(?<urn:swrl#x>)
Rule: Adult(?x) ^ SameAs (?x, ?y) -> (knows some Adult)(?y)
ObjectProperty: knows
END
run "$DLC" instances frames.omn 'knows some Adult'
expect_out ann
printf '%s\n' 'Class: A' 'Class: B' 'Individual: a Types: A' 'Rule: A(?<urn:swrl#x>) -> B(?<urn:swrl#x>)' >spaced.omn
check "$DLC" entails spaced.omn 'a Type B' --proof spaced.proof -o verdict
run "$DLC" verify spaced.omn spaced.proof
expect_status 0

# Explanations cite the rule, and the checker checks it.
run "$DLC" explain all.yaml 'ann Type Adult'
expect_out_has 'all.yaml:9'
expect_out_has 'age(?x, ?a), ?a >= 18, xsd:integer(?a) -> Adult(?x)'
expect_lacks "$out" 'knows'
printf '%s\n' 'abox: [a Type A]' 'tbox: [Thing SubClassOf B, C SubClassOf Nothing]' 'rules: [B(?x) -> C(?x)]' >anyone.yaml
run "$DLC" explain anyone.yaml
expect_out_has 'B(?x) -> C(?x)'
check "$DLC" consistent all.yaml --model with.json -o verdict
run "$DLC" verify all.yaml with.json
expect_first_line valid
sed '/^rules:/,$d' all.yaml >bare.yaml
check "$DLC" consistent bare.yaml --model without.json -o verdict
run "$DLC" verify all.yaml without.json
expect_status 1
expect_out_has '-> Adult(?x)'
run "$DLC" check "$ROOT/specs/cases/rules.yaml" --certify
expect_status 0
run "$DLC" realize all.yaml --jobs 2 --certify
expect_out_has 'ann: Adult'

# Each line is a body and the value that it gives ?r, or `none`.
while IFS='|' read -r body value; do
    printf -- '---\nabox: [a Type Thing]\nrules:\n  - >-\n    %s -> is(a, ?r)\nqueries:\n' "$body"
    if [[ $value == none ]]; then
        echo '  - {entails: a Type is some rdfs:Literal, expect: false}'
    else
        printf -- '  - expect: true\n    entails: >-\n      a is %s\n' "$value"
    fi
done >built-ins.yaml <<'END'
swrlb:add(?r, 0.1, 0.2, 1)|1.3
swrlb:add(?r, 0.1, "0.2"^^xsd:double)|"0.30000000000000004"^^xsd:double
swrlb:add(?r, 1, "1")|none
swrlb:multiply(?r, 16777217, 1f)|16777216f
swrlb:multiply(?r, 99999999999999999999, 99999999999999999999)|9999999999999999999800000000000000000001
swrlb:divide(?r, 1, 3)|1/3
swrlb:divide(?r, 1, 0)|none
swrlb:divide(?r, -1f, 0)|"-INF"^^xsd:float
swrlb:integerDivide(?r, -7, 2)|-3
swrlb:integerDivide(?r, -7.5f, 2)|-3
swrlb:mod(?r, -7, 2)|-1
swrlb:pow(?r, 2, -2)|0.25
swrlb:pow(?r, 9, 0.5)|"3"^^xsd:double
swrlb:round(?r, -2.5)|-2
swrlb:round(?r, -0.4f)|-0f
swrlb:roundHalfToEven(?r, 2.5)|2
swrlb:roundHalfToEven(?r, 1250, -2)|1200
swrlb:floor(?r, -1.5)|-2
swrlb:abs(?r, -1.5f)|1.5f
swrlb:cos(?r, 0)|"1"^^xsd:double
0.1 = "0.1"^^xsd:double, ?r = 1|1
"NaN"^^xsd:float = "NaN"^^xsd:float, ?r = 1|none
1 != "1", "a" < "b", false < true, ?r = 1|1
1 < "2", ?r = 1|none
swrlb:booleanNot(true, ?r)|false
swrlb:stringConcat(?r, "n", 1, "é")|"n1é"
swrlb:stringLength(?r, "Zoë")|3
swrlb:substring(?r, "Zoë Lee", 2.5, 3)|"ë L"
swrlb:upperCase(?r, "straße é")|"STRASSE É"
swrlb:translate(?r, "abcab", "abc", "é-")|"é-é-"
swrlb:normalizeSpace(?r, " a  b ")|"a b"
swrlb:substringAfter(?r, "a=b=c", "=")|"b=c"
swrlb:containsIgnoreCase("ÉCOLE", "éc"), swrlb:endsWith("ab", "b"), ?r = 1|1
swrlb:matches("xAb1", "ab\\d$", "i"), ?r = 1|1
swrlb:matches("a_b", "^\\w+$"), ?r = 1|none
swrlb:replace(?r, "2020-01-02", "(\\d+)-(\\d+?)", "$2/$1")|"0/20200/12"
swrlb:tokenize(?r, "a, b,c", ",\\s*")|"b"
swrlb:resolveURI(?r, "../g?y", "http://a/b/c/d?q")|"http://a/b/g?y"
swrlb:anyURI("http://a:80/b"^^xsd:anyURI, ?s, ?h, ?r, ?p, ?q, ?f)|"80"
swrlb:date("2024-02-29+01:00"^^xsd:date, ?y, ?m, ?r)|29
swrlb:date(?r, 2023, 2, 29)|none
swrlb:dateTime(?r, 2024, 2, 9, 1, 2, 3.5, "Z")|"2024-02-09T01:02:03.5Z"^^xsd:dateTime
swrlb:time("23:59:01-05:30"^^xsd:time, ?h, ?m, ?s, ?r)|"-05:30"
swrlb:dayTimeDuration("-PT49H"^^xsd:duration, ?r, ?h, ?m, ?s)|-2
swrlb:yearMonthDuration(?r, 1, 14)|"P2Y2M"^^xsd:yearMonthDuration
swrlb:addYearMonthDurationToDate(?r, "2024-01-31"^^xsd:date, "P1M"^^xsd:duration)|"2024-02-29"^^xsd:date
swrlb:subtractDayTimeDurationFromDate(?r, "2024-03-01Z"^^xsd:date, "PT1H"^^xsd:duration)|"2024-02-29Z"^^xsd:date
swrlb:addDayTimeDurationToTime(?r, "23:00:00+02:00"^^xsd:time, "PT2H"^^xsd:duration)|"01:00:00+02:00"^^xsd:time
swrlb:subtractDates(?r, "2024-03-01"^^xsd:date, "2023-03-01"^^xsd:date)|"P366D"^^xsd:dayTimeDuration
swrlb:subtractDateTimesYieldingYearMonthDuration(?r, "2024-03-01T00:00:00"^^xsd:dateTime, "2006-03-02T00:00:00"^^xsd:dateTime)|"P17Y11M"^^xsd:duration
swrlb:divideDayTimeDuration(?r, "P1D"^^xsd:duration, 16)|"PT1H30M"^^xsd:duration
"2024-01-01"^^xsd:date < "2024-01-02Z"^^xsd:date, ?r = 1|1
"2024-01-01T00:00:00"^^xsd:dateTime < "2024-01-01T13:00:00Z"^^xsd:dateTime, ?r = 1|none
END
run "$DLC" check built-ins.yaml --certify
expect_status 0
expect_out_has '53 passed, 0 failed'

# refused RULE REASON
refused() {
    printf '%s\n' 'abox: [a n 2, a s "x"]' rules: "  - $1" >refused.yaml
    run "$DLC" consistent refused.yaml
    expect_status 4
    expect_err_has 'refused.yaml:3:'
    expect_err_has "$2"
}
refused 'n(?x, ?v), swrlb:add(?v, ?w, 1) -> n(?x, ?w)' 'nothing in its body gives ?w a value for the built-in add'
refused 'n(?x, ?v), swrlb:subtract(?v, 1) -> A(?x)' 'the built-in subtract does not take 2 arguments'
refused 'n(?x, ?v), swrlb:add(?w, ?v, 1) -> n(?x, ?w)' 'the built-in add cannot be decided'
refused 's(?x, ?v), swrlb:matches(?v, "(") -> A(?x)' 'the built-in matches cannot be decided: in the pattern "("'
refused 'n(?x, ?v), <urn:my:prime>(?v) -> A(?x)' 'dlc does not have the built-in <urn:my:prime>'
run "$DLC" consistent refused.yaml --skip-unsupported
expect_first_line consistent
expect_err_has 'urn:my:prime'
check "$DLC" convert refused.yaml -o refused.ttl

# A rule that is malformed is never passed over.
printf '%s\n' 'rules:' '  - A(?x) B(?x)' >broken.yaml
run "$DLC" consistent broken.yaml
expect_status 2
expect_err_has 'broken.yaml:2:'
grep -v argument1 copy.nt >broken.nt
run "$DLC" consistent broken.nt
expect_status 2
expect_err_has argument1

# The rule keeps 1 out of the unknown datatype, also for an element that has no link to `a`.
cat >unknown.yaml <<'END'
prefixes: {ex: "http://example.org/"}
declarations: [Datatype(ex:C), DataProperty(p), DataProperty(q)]
tbox: ["X SubClassOf q some ({1} and ex:C)"]
abox: [a p 1]
rules: ["(p some ex:C)(?x) -> Nothing(?x)"]
END
for concept in 'q some ({1} and ex:C)' X; do
    run "$DLC" sat unknown.yaml "$concept" --timeout 60
    check grep -Eq '^(unsatisfiable|unknown)' <<<"$out"
done
run "$DLC" sat unknown.yaml 'q some {1}' --timeout 60
expect_first_line satisfiable
