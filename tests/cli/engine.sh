#!/bin/bash
# The engine on inputs too large to write down, where a blind search would not end, and on hierarchies that a
# model alone would get wrong.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"

# each FIRST LAST TEMPLATE: one list item for each number, which stands for # and its successor for +.
each() {
    seq "$1" "$2" | awk -v template="$3" '{ line = template; gsub(/#/, $1, line); gsub(/\+/, $1 + 1, line); print "  - " line }'
}

# passes NAME: the knowledge base on standard input passes its own queries, with every model checked.
passes() {
    cat >"$TMP/$1.yaml"
    run "$DLC" check --certify "$TMP/$1.yaml"
    expect_status 0
}

voters() {
    echo 'tbox: ["Passed EquivalentTo share(vote, Yes) > 2/3"]'
    printf 'abox:\n  - m Type vote max 120\n'
    each 1 120 'm vote v#'
    each 1 81 'v# Type Yes'
}

passes different-voters <<END
unique_names: true
$(voters)
queries:
  - {instances: Passed, expect: [m]}
  - {entails: m Type vote min 82 Yes, expect: false}
END

passes voters-who-may-be-the-same <<END
$(voters)
queries:
  - {entails: m Type Passed, expect: false}
  - {entails: m Type vote min 2, expect: false}
END

passes pigeonhole <<END
unique_names: true
abox:
  - m Type vote max 60 Yes and vote max 59 not Yes
$(each 1 120 'm vote v#')
queries: [{consistent: , expect: false}]
END

passes long-ancestry <<END
roles: [ancestor Transitive]
abox:
$(each 1 300 'p# ancestor p+')
queries:
  - {entails: p1 ancestor p301, expect: true}
  - {entails: p5 ancestor p2, expect: false}
END

# subsumptions OPTION...: the direct ones of the knowledge base on standard input, without those under Thing.
subsumptions() {
    "$DLC" classify - --format tsv "$@" | awk '$3 !~ /#Thing$/ { printf "%s<%s ", $2, $3 }'
}

# The filler's claim on its parent binds only if they are two elements.
expect_equal "$(subsumptions <<<'tbox: [A SubClassOf r some (r Self and inverse r max 2 and inverse r some D and not (r Self and D))]')" ''

# Long chains whose classes say more than their superclass, and an individual at the end of one. A build with
# assertions checks the whole graph for each class, so it gets a shorter chain.
last=20001
[[ ! $SANITIZED ]] || last=2001
{
    printf 'abox: [a Type C%s]\ntbox:\n' $last
    each 1 $((last - 1)) 'C+ SubClassOf C# and r some D#'
} >"$TMP/chain.yaml"
run "$DLC" realize "$TMP/chain.yaml" --format tsv --memory 300
expect_out $'type\ta\tC'$last

for options in --jobs=1 --jobs=3 --no-simplify; do
    expect_equal "$(subsumptions "$options" <<'END'
tbox:
  - A SubClassOf B
  - B SubClassOf C
  - C SubClassOf r only A and r Self
  - D SubClassOf A
  - E SubClassOf F
  - F SubClassOf E
  - G SubClassOf F
  - H SubClassOf I
  - I SubClassOf Nothing
  - X SubClassOf (D or G) and not E
END
)" "A<B A<C E<F http://www.w3.org/2002/07/owl#Nothing<H http://www.w3.org/2002/07/owl#Nothing<I D<A G<E X<D " \
        "classes with one told superclass may be equivalent to it, empty, or inferred, with $options"
    expect_equal "$(subsumptions "$options" <<'END'
tbox:
  - X SubClassOf r some ({a} and (C or D)) and r only {a}
  - Y SubClassOf r some ({b} and (C or D)) and r only {b}
  - NoC EquivalentTo r only not C
  - NoD EquivalentTo r only not D
abox: [a Type D and not C, b Type C and not D]
END
)" 'X<NoC Y<NoD ' "a named filler is what its individual is, with $options"
    expect_equal "$(subsumptions "$options" <<'END'
tbox: [X SubClassOf r max 1 and r some (s value b), OnlyC EquivalentTo r only C]
abox: [b Type inverse s max 1 and inverse s some C]
END
)" 'X<OnlyC ' "a visitor is the filler that takes its place, with $options"
done

# Each of 24 steps makes one more class hold from there on, in any order. A node for each subset would be too many.
{
    echo 'roles: [r Transitive]'
    echo 'tbox:'
    for i in $(seq 24); do echo "  - Start SubClassOf r some (r only A$i) and r only (r some (r only A$i))"; done
} >"$TMP/subsets.yaml"
run "$DLC" sat "$TMP/subsets.yaml" Start --stats --memory 500
expect_out satisfiable
check test "$(awk '$1 == "nodes" { print $2 }' "$TMP/err")" -lt 50000

# Under hundreds of tight bounds, lots find the model, or else the few bounds that clash.
"$BUILD/tests/generate" "$TMP" planted 140
for variant in sat:consistent unsat:inconsistent; do
    run "$DLC" consistent "$TMP/planted-140-${variant%:*}.ofn" --stats
    expect_out "${variant#*:}"
    check test "$(awk '$1 == "regions" { print $2 }' "$TMP/err")" -lt 50
done
