#!/bin/bash
# Files as they are published: packed, in OBO, with faults, with imports that are not there.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
obo=$ROOT/tests/fuzz/obo/orchard.obo
cd "$TMP" || exit
export DLC_CACHE=$TMP/cache

turtle() { printf '@prefix : <urn:x#> .\n%s\n' "$2" >"$1"; }

# gzip, in one member or several, also for an import.
turtle base.ttl '<urn:base> a owl:Ontology . :B rdfs:subClassOf :C .'
turtle main.ttl '[] owl:imports <urn:base> . :A rdfs:subClassOf :B .'
gzip base.ttl
{ head -n 1 main.ttl | gzip && tail -n 1 main.ttl | gzip; } >two.gz
run "$DLC" entails - 'A SubClassOf C' <two.gz
expect_out entailed
head -c -6 two.gz >cut.gz
run "$DLC" consistent cut.gz
expect_status 2
expect_err_has 'cut.gz: the compressed file is damaged'
head -c 16M /dev/zero | tr '\0' ' ' | gzip -1 >wide.gz
run "$DLC" consistent wide.gz --memory 8
expect_status 3

# OBO as people save it.
expected=$("$DLC" convert "$obo" --format functional)
expect_has "$expected" Crème
reads_the_same() {
    run "$DLC" convert - --format functional
    expect_equal "$out" "$expected" "$1"
}
sed 's/$/\r/' "$obo" | reads_the_same CRLF
tr '\n' '\r' <"$obo" | reads_the_same CR
sed '2~2s/$/\r/' "$obo" | reads_the_same 'mixed line ends'
{ printf '\xEF\xBB\xBF' && cat "$obo"; } | reads_the_same 'a byte-order mark'
iconv -f UTF-8 -t UTF-16 "$obo" | reads_the_same UTF-16
iconv -f UTF-8 -t WINDOWS-1252 "$obo" | gzip | reads_the_same 'Windows-1252, packed'
printf '[Term]\nid: GO:1\nname: lamp\nis_a: GO:2\n' >terms.obo
run "$DLC" entails terms.obo 'lamp SubClassOf GO:2'
expect_out entailed

# A property with both kinds of value keeps its domain and its superproperties for both.
turtle mixed.ttl ':by rdfs:subPropertyOf :of . :of rdfs:domain :Work . :a :by "Ann" . :b :by :bob .'
run "$DLC" instances mixed.ttl Work
expect_out $'a\nb'

# Five hundred faults of one kind are one warning, and --json has them all.
turtle sloppy.ttl "$(seq -f ':C%g rdfs:subClassOf [ owl:onProperty :r ] .' 500)"
run "$DLC" consistent sloppy.ttl
expect_out $'consistent\nincomplete: 500 unsupported axioms were left out'
expect_equal "$(grep -c warning <<<"$err")" 1
expect_err_has 'sloppy.ttl:2:21: warning: '
expect_err_has '(and 499 more of this kind)'
run "$DLC" classify sloppy.ttl --format tsv
expect_err_has incomplete
run "$DLC" consistent sloppy.ttl --json
expect_equal "$(jq '.incomplete | length' <<<"$out")" 500
for command in consistent check; do
    run "$DLC" "$command" sloppy.ttl --strict --skip-unsupported
    expect_status 2
    expect_err_has 'sloppy.ttl:2:21: '
done

# Every missing import is named, also those of an import.
turtle first.ttl '<urn:first> a owl:Ontology ; owl:imports <urn:gone:2>, <urn:gone:1> .'
turtle many.ttl '[] owl:imports <urn:gone:1>, <urn:first>, <urn:gone:3> .'
run "$DLC" consistent many.ttl
expect_status 2
expect_err_has $'cannot find 3 imports:\n  many.ttl:2: urn:gone:1\n  first.ttl:2: urn:gone:2\n  many.ttl:2: urn:gone:3\n'

# Skipping keeps all else, and the entities of what it leaves out.
turtle refused.ttl '[] owl:imports <urn:gone> . :in a owl:TransitiveProperty . :A rdfs:subClassOf :B . :a a :A .
:Lone rdfs:subClassOf [ owl:onProperty :in ; owl:maxCardinality 1 ] . :b :size "big"^^xsd:int .'
run "$DLC" realize refused.ttl --skip-unsupported
expect_out_has $'b: Thing\nincomplete: 3 '
run "$DLC" classify refused.ttl --skip-unsupported
expect_out_has Lone
echo 'tbox: [A SubClassOf count(r) * count(s) > 1, A SubClassOf B]' >product.yaml
run "$DLC" entails product.yaml 'A SubClassOf B' --skip-unsupported
expect_out $'entailed\nincomplete: 1 unsupported axiom was left out'

# The service has both flags.
solve() { jq -cRs '{kb: ., query: {consistent: true}}' "$1" | "$DLC" serve --stdio --quiet "${@:2}"; }
run solve refused.ttl --skip-unsupported
expect_equal "$(jq -c '[.. | objects | select(.incomplete) | .answer, (.incomplete | length)]' <<<"$out")" '[true,3]'
run solve sloppy.ttl --strict
expect_out_has 'without --strict'

# A catalog gives what xmlcatalog gives.
mkdir -p catalogs/{a,b}
cd catalogs || exit
echo 'Ontology(Import(<http://example.org/x/o>))' >main.ofn
for name in a b; do echo "Ontology(Declaration(Class(<urn:from:$name>)))" >$name/o; done
catalog() { echo "<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>$2</catalog>" >"$1"; }
exact() { echo "<uri name='http://example.org/x/o' uri='$1/o'/>"; }
rewrite() { echo "<rewriteURI uriStartString='http://example.org/x/' rewritePrefix='$1/'/>"; }
next() { printf "<nextCatalog catalog='%s.xml'/>" "$@"; }
catalog a.xml "$(exact a)"
catalog b.xml "$(exact b)"
catalog deep.xml "$(next a)"
catalog rewrite.xml "$(rewrite a)"
while read -r entries; do
    catalog top.xml "$entries"
    expect_has "$(xmlcatalog top.xml http://example.org/x/o)" a/o
    run "$DLC" convert main.ofn --catalog top.xml --format functional
    expect_out_has urn:from:a
done <<END
$(next b)$(rewrite a)
$(rewrite b)$(exact a)$(exact b)
$(next deep b)
$(next absent rewrite b)
<rewriteURI uriStartString='http://example.org/' rewritePrefix='b/'/>$(rewrite a)
$(next b)<delegateURI uriStartString='http://example.org/' catalog='a.xml'/>
$(exact b)<system systemId='http://example.org/x/o' uri='a/o'/>
END
