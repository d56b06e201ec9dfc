#!/bin/bash
# How imports are found, and what happens when they are not.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
cd "$TMP" || exit

# ontology FILE NAME AXIOMS: in Functional syntax, with the IRI http://example.org/NAME.
ontology() {
    mkdir -p "$(dirname "$1")"
    printf 'Prefix(:=<http://example.org/#>) Ontology(<http://example.org/%s>\n%s)\n' "$2" "$3" >"$1"
}
# turtle FILE NAME TRIPLES
turtle() {
    printf '@prefix : <http://example.org/#> . @prefix owl: <%s> . @prefix rdfs: <%s> .\n<%s> a owl:Ontology .\n%s\n' \
        'http://www.w3.org/2002/07/owl#' 'http://www.w3.org/2000/01/rdf-schema#' "http://example.org/$2" "$3" >"$1"
}
catalog() { echo "<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>$2</catalog>" >"$1"; }
entails() {
    run "$DLC" entails "$@"
    expect_first_line entailed
}

ontology 'my project/main.ofn' main 'Import(<http://example.org/base>) SubClassOf(:A :B)'
main='my project/main.ofn'

run "$DLC" consistent "$main"
expect_status 2
expect_err_has "$main:2:1: cannot find the import <http://example.org/base>"
expect_err_has '<uri name="http://example.org/base" uri="FILE"/>'

# A neighbour is known by its ontology IRI, in any syntax, and a broken one is passed over.
ontology base.ofn base 'SubClassOf(:B :Neighbour)'
echo '<rdf:RDF' >'my project/broken.owl'
for format in functional owlxml rdfxml turtle; do
    check "$DLC" convert base.ofn --format "$format" -o 'my project/other.owl'
    entails "$main" 'A SubClassOf Neighbour'
done
echo 'Prefix: : <http://example.org/#> Ontology: <urn:any> <http://example.org/base> Class: B SubClassOf: Versioned' \
    >'my project/other.owl'
entails "$main" 'A SubClassOf Versioned'

# The catalog beside the file comes before a neighbour, and --catalog before both.
ontology 'my project/bibliothèque/the base.ofn' base 'SubClassOf(:B :Listed)'
catalog 'my project/catalog-v001.xml' \
    "<group xml:base='biblioth%C3%A8que/'><uri name='http://example.org/base' uri='the%20base.ofn'/></group>"
entails "$main" 'A SubClassOf Listed'
ontology mirror/base base 'SubClassOf(:B :Mirrored)'
catalog first.xml "<nextCatalog catalog='second.xml'/>"
catalog second.xml "<nextCatalog catalog='first.xml'/><rewriteURI uriStartString='http://example.org/' rewritePrefix='mirror/'/>"
entails "$main" 'A SubClassOf Mirrored' --catalog first.xml

catalog stale.xml "<uri name='http://example.org/base' uri='gone.owl'/>"
run "$DLC" consistent "$main" --catalog stale.xml
expect_status 2
expect_err_has 'stale.xml:1:'
expect_err_has 'gone.owl, which is not a file'
run "$DLC" consistent "$main" --catalog stale.xml --skip-unsupported
expect_err_has "$main:2:1: warning: left out: cannot import http://example.org/base: the catalog maps it to"

# In a cycle each file is read once, and each graph has the declarations of the other.
mkdir cycle
turtle cycle/left.ttl left '[] owl:imports <http://example.org/right> . :size a owl:DatatypeProperty . :a :note :b .
:colour a owl:FunctionalProperty .'
turtle cycle/right.ttl right '[] owl:imports <http://example.org/left> . :colour a owl:DatatypeProperty .
:note a owl:AnnotationProperty . :size a owl:FunctionalProperty .'
for first in left right; do
    run "$DLC" convert "cycle/$first.ttl" --format functional
    expect_equal "$(grep -E '^(Functional|[A-Za-z]*Assertion)' <<<"$out" | sort)" 'AnnotationAssertion(:note :a :b)
FunctionalDataProperty(:colour)
FunctionalDataProperty(:size)'
done

# An anonymous individual belongs to its own file.
ontology anonymous/one.ofn one 'Import(<http://example.org/two>) ClassAssertion(:A _:x)'
ontology anonymous/two.ofn two 'ClassAssertion(ObjectComplementOf(:A) _:x)'
run "$DLC" consistent anonymous/one.ofn
expect_out consistent

# A fault in an import is reported in that file, and what is skipped there is listed.
ontology anonymous/two.ofn two 'DLSafeRule(Body(BuiltInAtom(<urn:odd> "1")) Head())'
run "$DLC" consistent anonymous/one.ofn
expect_status 4
expect_err_has 'anonymous/two.ofn:2:1: '
run "$DLC" consistent anonymous/one.ofn --skip-unsupported
expect_first_line consistent
expect_err_has 'anonymous/two.ofn:2:1: '
expect_has "$out$err" incomplete

# YAML imports by path, and adds what OWL cannot say.
turtle 'my project/orchard.ttl' orchard ':bears a owl:ObjectProperty . :Tree a owl:Class . :Apple owl:disjointWith :F7 .
:F7 rdfs:label "poire"@fr .'
cat >'my project/pears.yaml' <<'END'
imports: [orchard.ttl]
tbox:
  - PearTree EquivalentTo Tree and share(bears, poire) > 2/3
END
entails 'my project/pears.yaml' 'PearTree and bears max 3 SubClassOf bears only (not Apple)'
rm 'my project/orchard.ttl'
run "$DLC" consistent 'my project/pears.yaml'
expect_status 2
expect_err_has 'pears.yaml:1:11: cannot import orchard.ttl: there is no file my project/orchard.ttl'

# Imports may be 100 deep.
for ((i = 0; i <= 100; i++)); do
    ontology "deep/$i.ofn" "$i" "Import(<http://example.org/$((i + 1))>) SubClassOf(:C$i :C$((i + 1)))"
done
ontology deep/101.ofn 101 ''
entails deep/1.ofn 'C1 SubClassOf C101'
run "$DLC" consistent deep/0.ofn
expect_status 2
expect_err_has 'deep/100.ofn:2:1: imports are nested more than 100 deep'
