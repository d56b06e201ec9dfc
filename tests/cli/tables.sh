#!/bin/bash
# Tables and closed lists, from the command line and through the service.
# shellcheck disable=SC2016 # a dollar sign marks a column
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tests/serving.sh
. tests/serving.sh

standings=$'individual,standing\nann,certain\nbo,possible\ncem,impossible\ndee,impossible'
run "$DLC" instances specs/audit.yaml Graduate --each Student --format csv --certify
expect_out "$standings"
run "$DLC" bounds specs/election.yaml 'share(voter, Yes)' --each Branch --certify
expect_out $'harbour  0.25 to 0.75\nnorth    2/3 to 1\nsouth    0.25 to 0.5'
run "$DLC" bounds specs/election.yaml 'count(voter)' --each Branch --json
expect_equal "$(jq -c '.answer[1]' <<<"$out")" \
    '{"individual":"north","bounds":{"min":"3","max":"3","min_attained":true,"max_attained":true}}'
run "$DLC" bounds specs/election.yaml 'count(voter)' --each Branch --of Branch
expect_status 2

# Individuals are bounded together. Each gets what it would get alone, also where a sum is unbounded or has no value.
cat >"$TMP/ranges.yaml" <<'END'
features: {f: rational}
roles: [p Functional]
abox: [a Type f = 2 and r exactly 2 and r min 1 A, b Type f = 2 and r max 0, c Type f >= 2 and f <= 5 and r only A,
  d Type f > 2 and f <= 5 and r exactly 2 and r min 1 A, e Type f >= 2 and r exactly 4 and r min 2 A and r max 3 A,
  g Type f <= 1 and r some A and r only A, h Type f >= 1 and f <= 5, a p 3, c p 3, "d Type p only {3}", e p 4]
END
for sum in f 'share(r, A)' 'count(r) - f' p; do
    expect_equal "$("$DLC" bounds "$TMP/ranges.yaml" "$sum" --each Thing --json | jq -c '.answer[].bounds')" \
        "$(for one in a b c d e g h; do echo "{\"bounds\": \"$sum\", \"individual\": \"$one\"}"; done |
            jq -sc --rawfile kb "$TMP/ranges.yaml" '{kb: $kb, query: .}' | "$DLC" serve --stdio --quiet | jq -c '.body[].answer')" "$sum"
done

# The specs' tables, saved in other ways.
saved_as() {
    local table
    mkdir -p "$TMP/tables"
    sed "s/{file:/{$1file:/" specs/audit.yaml >"$TMP/audit.yaml"
    for table in courses passed this-term; do "${@:2}" <specs/tables/$table.csv >"$TMP/tables/$table.csv"; done
    run "$DLC" convert "$TMP/audit.yaml" --format yaml
    expect_out "$clean"
    expect_err ''
}
unicode_text() { sed 's/,\([^ ]\)/\t\1/g; s/$/\r/' | iconv -f UTF-8 -t UTF-16; }
clean=$("$DLC" convert specs/audit.yaml --format yaml)
saved_as '' sed '1s/^/\xEF\xBB\xBF/; s/$/\r/'
saved_as '' unicode_text
saved_as 'encoding: windows-1252, ' iconv -f UTF-8 -t WINDOWS-1252
saved_as '' sed 's/,\([^ ]\)/;\1/g; s/7\.5/7,5/'
saved_as '' sed '1s/.*/Spring term,\n\n\U&/; 3s/$/\n,/; s/Logic, /Logic,\n/'
saved_as '' gzip

# Explanations
run "$DLC" explain specs/audit.yaml 'ann Type Graduate'
expect_out_has 'ann passed PH130  (row 4: Student, Course)'
expect_out_has 'specs/tables/courses.csv:7'
run "$DLC" explain specs/audit.yaml 'dee Type Graduate' --json
expect_equal "$(jq -c '.shortfall | [.possible, (.conditions[] | .condition, .gap), (.axioms[].axiom | select(test("^Core")))]' <<<"$out")" \
    '[false,"passed min 2 Core","1","Core SubClassOf {CS101, CS201, MA110}"]'
run "$DLC" explain specs/audit.yaml 'bo Type Graduate'
expect_out_has 'open: has 22.5 to 32.5, short by up to 7.5'
expect_lacks "$out" 'It would be entailed'
run "$DLC" explain specs/election.yaml 'south Type count(voter, No) < 2'
expect_out_has 'fails: has 2 to 3, over by at least 1'

# Among many rows, too, an explanation has just those that decide.
{ echo s,c && for s in {1..150}; do printf "s$s,c%s\n" 1 2 $((3 + s % 2)); done; } >"$TMP/many.csv"
cat >"$TMP/many.yaml" <<'END'
{unique_names: true, closed: [took, Core], abox: [c1 Type Core, c3 Type Core], tbox: [Done EquivalentTo took min 2 Core],
  tables: [{file: many.csv, axioms: [$s took $c]}]}
END
run "$DLC" instances "$TMP/many.yaml" Done --each 'took some Thing' --format csv
expect_equal "$(grep -c '[02468],certain' <<<"$out") $(grep -c '[13579],impossible' <<<"$out")" '75 75'
run "$DLC" explain "$TMP/many.yaml" 's150 Type Done' --json
expect_equal "$(jq -c '[.explanations[0].axioms[].row | values] | sort' <<<"$out")" '[449,451]'

# An anonymous individual may be a listed one, and so may any name without `unique_names`.
echo '{closed: [C], abox: [a Type C, x r _:y, z r b]}' >"$TMP/listed.yaml"
run "$DLC" instances "$TMP/listed.yaml" 'r some not C'
expect_out ''
sed -i 's/^{/{unique_names: true, /' "$TMP/listed.yaml"
run "$DLC" instances "$TMP/listed.yaml" 'r some not C'
expect_out z

echo '{unique_names: true, abox: [a r b, a r c, b Type A, c Type A, d Type B]}' >"$TMP/open.yaml"
settling() { "$DLC" explain "$TMP/open.yaml" "$1" --json | jq -c .would_settle; }
expect_equal "$(settling 'a Type r only A')" '["r"]'
expect_equal "$(settling 'not a r d')" '["r"]'
expect_equal "$(settling 'a Type r only not B')" '["r","B"]'
expect_equal "$(settling 'a Type r min 3')" null
run "$DLC" explain "$TMP/open.yaml" 'a Type r only A' --assume 'a Type r min 3' --json
expect_equal "$(jq -c .would_settle <<<"$out")" null

# The lists follow assumptions, and every command sees them.
run "$DLC" entails specs/audit.yaml 'cem Type Graduate' --assume 'cem passed PH130' --assume 'cem passed FR100'
expect_out entailed
printf 'x,y\na,b\n' >"$TMP/pairs.csv"
echo '{closed: [r], tables: [{file: pairs.csv, axioms: [$x r $y]}]}' >"$TMP/pairs.yaml"
expect_equal "$("$DLC" compile "$TMP/pairs.yaml" --entails 'a Type r max 1' | z3 -in)" unsat
"$DLC" sat "$TMP/pairs.yaml" '{a} and r min 2' --assume 'a r c' --model "$TMP/model.json" >/dev/null
run "$DLC" verify "$TMP/pairs.yaml" "$TMP/model.json" --assume 'a r c'
expect_first_line valid
run "$DLC" verify "$TMP/pairs.yaml" "$TMP/model.json"
expect_first_line invalid
echo '{imports: [pairs.yaml], abox: [a r c], unique_names: true}' >"$TMP/importing.yaml"
run "$DLC" bounds "$TMP/importing.yaml" 'count(r)' --individual a --format csv
expect_out $'min,max\n2,2'
run "$DLC" entails "$TMP/open.yaml" --ontology "$TMP/pairs.yaml"
expect_out 'not entailed'

echo '{prefixes: {"": "http://e/"}, closed: [r], unique_names: true, abox: [a r b]}' >"$TMP/named.yaml"
echo 'SELECT ?y { ?x <http://e/r> ?y } ORDER BY ?y' >"$TMP/fillers.rq"
run "$DLC" sparql "$TMP/named.yaml" "$TMP/fillers.rq" --assume 'a r c' --format csv
expect_out $'y\r\nhttp://e/b\r\nhttp://e/c\r'

cat >"$TMP/each.yaml" <<END
imports: [$PWD/specs/election.yaml]
queries:
  - {instances: Carried, each: Branch, expect: {north: certain, south: possible}}
  - {bounds: count(voter), each: Branch, expect: {north: 3, south: {max: 4}}}
END
run "$DLC" check "$TMP/each.yaml"
expect_out_has 'south: impossible'
expect_out_has '1 passed, 1 failed'

# Answers as CSV: no cell is a formula, and the names can be read again.
printf '%s\n' id '=1+1' '@SUM(A1)' '"a,""b"""' 007 '-2' '"x' 'y"' 'a;=b' '12:30' >"$TMP/ids.csv"
echo '{features: {f: rational}, tables: [{file: ids.csv, separator: comma, axioms: [$id Type A]}]}' >"$TMP/ids.yaml"
run "$DLC" instances "$TMP/ids.yaml" A -o "$TMP/answer.csv"
expect_equal "$(<"$TMP/answer.csv")" "$(printf '%s\n' individual "'-2" 007 12:30 "'=1+1" "'@SUM(A1)" '"a,""b"""' '"a;=b"' '"x' 'y"')"
run "$DLC" realize "$TMP/ids.yaml" --format csv
expect_out_has $'individual,class\n\'-2,A\n007,A'
run "$DLC" degree "$TMP/ids.yaml" 'A and r some A and s some A' --format csv
expect_out_has $'\n007,0.333333333333333\n'
run "$DLC" bounds "$TMP/ids.yaml" f --of 'f < -1/8' --format csv
expect_out $'min,max\n\'-inf,-0.125'
run "$DLC" consistent "$TMP/ids.yaml" --format csv
expect_status 2

# The service reads no file. A table is posted first, or stands in the document.
serve --workers 1
http POST /v1/kbs --data-binary @specs/audit.yaml
expect_reply 400 '.error.message | test("no files are read here")' true
cp specs/audit.yaml "$TMP/posted.yaml"
for table in courses passed this-term; do
    unicode_text <specs/tables/$table.csv >"$TMP/wide"
    http POST /v1/tables --data-binary @"$TMP/wide"
    expect_reply 200 .id "$(sha256sum <"$TMP/wide" | cut -c 1-64)"
    sed -i "s|tables/$table.csv|$(jq -r .id <<<"$out")|" "$TMP/posted.yaml"
done
http POST /v1/kbs --data-binary @"$TMP/posted.yaml"
http POST "/v1/kbs/$(jq -r .id <<<"$out")/query" -d '{"instances": "Graduate", "each": "Student", "offset": 1, "limit": 1}'
expect_reply 200 .answer '[{"individual":"bo","standing":"possible"}]'
http POST /v1/solve -d "$(jq -n '{kb: {closed: ["r"], tables: [{text: "x,y\na,b", axioms: ["$x r $y"]}]} | tojson,
    query: [{entails: "a Type r max 1", assume: ["a r c"]}, {entails: "a Type r max 1"}]}')"
expect_reply 200 'map(.answer)' '[false,true]'
stop_serving
