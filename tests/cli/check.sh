#!/bin/bash
# `dlc check`: its lines, its exit code, and batch experiments.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
cd "$TMP" || exit

cat >good.yaml <<'END'
tbox: [A SubClassOf r max 3]
abox: [a Type A]
queries:
  - {satisfiable: A and r min 4, expect: false}
  - {name: members, instances: A}
---
roles: [r Transitive]
queries:
  - {satisfiable: r max 2, expect: refused}
END
cat >wrong.yaml <<'END'
tbox: [A SubClassOf r max 3]
abox: [a Type A, b Type B]
queries:
  - {entails: a Type r max 2, expect: true}
  - {instances: A, expect: [b]}
  - {bounds: count(r), of: A, expect: {min: 0, max: inf}}
  - {similarity: [A, A and B], expect: 0.4}
  - {consistent: ~, expect: refused}
END
echo 'tbox: [A SubClassOf B]' >coherent.yaml
echo 'tbox: [A SubClassOf B and not B, C SubClassOf r some A]' >incoherent.yaml
echo 'tbox: [A SubClassOf]' >broken.yaml
echo '{roles: [r Transitive], queries: [{satisfiable: r max 2}]}' >refused.yaml

run "$DLC" check good.yaml coherent.yaml --certify
expect_status 0
expect_err ''
expect_out 'ok    good.yaml:4  satisfiable: A and r min 4 => unsatisfiable
ok    good.yaml:5  members => [a]
ok    good.yaml:9  satisfiable: r max 2 => refused
ok    coherent.yaml:1  coherent => consistent, with no unsatisfiable class
4 passed, 0 failed'

run "$DLC" check wrong.yaml incoherent.yaml
expect_status 1
expect_out 'FAIL  wrong.yaml:4  entails: a Type r max 2 => expected entailed, got not entailed
FAIL  wrong.yaml:5  instances: A => expected [b], got [a]
FAIL  wrong.yaml:6  bounds: count(r), of: A => expected min 0, max inf, got min 0, max 3
FAIL  wrong.yaml:7  similarity: A, A and B => expected 2/5, got 1/2
FAIL  wrong.yaml:8  consistent => expected refused, got consistent
FAIL  incoherent.yaml:1  coherent => 2 unsatisfiable classes
      A is unsatisfiable because of 1 axiom:
        incoherent.yaml:1  A SubClassOf B and not B

      Repair that class first. 1 more depends on it:
        C
0 passed, 6 failed'

# A file that fails does not stop the others, and the worst news sets the exit code.
run "$DLC" check refused.yaml good.yaml
expect_status 4
run "$DLC" check refused.yaml incoherent.yaml
expect_status 1
run "$DLC" check broken.yaml missing.yaml incoherent.yaml coherent.yaml
expect_status 2
expect_out_has $'\n1 passed, 3 failed'
expect_err_has broken.yaml:1:20

all=(good.yaml wrong.yaml broken.yaml incoherent.yaml missing.yaml refused.yaml coherent.yaml)
run "$DLC" check --json --certify --seed 5 --junit report.xml "${all[@]}"
cp out whole.jsonl
expect_equal "$(tail -n 1 err)" '4 passed, 9 failed'
expect_equal "$(jq -c '[.passed, .error.code // .answer, .expected]' whole.jsonl | head -n 5 | xargs)" \
    '[true,false,false] [true,[a],null] [true,refused,refused] [false,false,true] [false,[a],[b]]'
expect_equal "$(head -n 1 whole.jsonl | jq -r '.sha256, .seed, "dlc \(.dlc)", "Z3 \(.z3)", .counters.refutations_certified')" \
    "$(sha256sum good.yaml | cut -d' ' -f1)"$'\n5\n'"$("$DLC" --version)"$'\n1'
expect_equal "$(jq -s 'map(select(.passed == false and (.seconds | type) == "number")) | length' whole.jsonl)" 9
expect_equal "$("$DLC" check --json - <coherent.yaml 2>/dev/null | jq -r .sha256)  -" "$(sha256sum <coherent.yaml)"
expect_equal "$(xmllint --xpath 'concat(/*/@tests, " ", count(//testcase), " ", /*/@failures, " ", count(//failure), " ",
    /*/@errors, " ", count(//error), " ", count(//testsuite))' report.xml)" '13 13 6 6 3 3 7'

# Threads and shards change nothing but the times.
timeless() { "$DLC" check --json --certify --seed 5 "$@" 2>/dev/null | jq -c 'del(.seconds)'; }
whole=$(jq -c 'del(.seconds)' whole.jsonl)
expect_equal "$(timeless --jobs 3 "${all[@]}")" "$whole"
expect_equal "$(for shard in 1 2 3; do timeless --shard $shard/3 "${all[@]}"; done | sort)" "$(sort <<<"$whole")"
expect_equal "$(for shard in 1 2 3; do timeless --shard $shard/3 good.yaml broken.yaml | jq .line | xargs; done)" $'4\n5 0\n9'
