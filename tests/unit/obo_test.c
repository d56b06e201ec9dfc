/* From OBO's clauses to axioms. tests/peers compares whole files with the OWL API's translation. */
#include "tests/owl/reading.h"

/* Unprefixed identifiers are bare names, and the header fills one line. */
#define HEADER "ontology: urn:dlc:names\n"
#define TERM HEADER "[Term]\nid: A\n"
#define TYPEDEF HEADER "[Typedef]\nid: r\n"
#define OIO(name) "<http://www.geneontology.org/formats/oboInOwl#" name ">"

static void assert_all(void **state, const char *start, const char *const cases[][2], size_t count) {
    for (size_t i = 0; i < count; i++)
        assert_outcome_has(state, arena_format(((reading *)*state)->arena, "%s%s", start, cases[i][0]),
                           cases[i][1]);
}

static void terms_are_classes(void **state) {
    static const char *const cases[][2] = {
        {"is_a: B ! b", "SubClassOf(:A :B)"},
        {"  is_a:B! b", "SubClassOf(:A :B)"},
        {"\u00A0is_a:\u00A0B\u00A0!\u00A0b", "SubClassOf(:A :B)"},
        {"disjoint_from: B\nequivalent_to: C", "DisjointClasses(:A :B)\nEquivalentClasses(:A :C)"},
        {"relationship: r B", "SubClassOf(:A ObjectSomeValuesFrom(:r :B))"},
        {"relationship: r B {cardinality=2}", "SubClassOf(:A ObjectExactCardinality(2 :r :B))"},
        {"relationship: r B {cardinality=\"0\"}", "(:A ObjectAllValuesFrom(:r ObjectComplementOf(:B)))"},
        {"relationship: r B { minCardinality = \"1\" , maxCardinality=\"3\" } ! b",
         "ObjectIntersectionOf(ObjectMinCardinality(1 :r :B) ObjectMaxCardinality(3 :r :B))"},
        {"relationship: r B {all_only=\"true\"}", "SubClassOf(:A ObjectAllValuesFrom(:r :B))"},
        {"is_a: B {gci_relation=\"r\", gci_filler=\"C\"}",
         "SubClassOf(ObjectIntersectionOf(:A ObjectSomeValuesFrom(:r :C)) :B)"},
        {"intersection_of: B\n[Term]\nid: C\n[Term]\nintersection_of: r C\nid: A",
         "EquivalentClasses(:A ObjectIntersectionOf(:B ObjectSomeValuesFrom(:r :C)))"},
        {"union_of: B\nunion_of: C", "EquivalentClasses(:A ObjectUnionOf(:B :C))"},
        {"relationship: r B\n[Typedef]\nid: r\nis_metadata_tag: true", "AnnotationAssertion(:r :A :B)"},
        {"relationship: r B\n[Typedef]\nid: r\nis_class_level: true", "SubClassOf(:A ObjectHasValue(:r :B))"},
        {"relationship: r B {cardinality=2}\n[Typedef]\nid: r\nis_transitive: true",
         "omitted 4: the number of fillers of r, which is transitive"},
        {"[Instance]\nid: a\ninstance_of: A\nrelationship: r b",
         "ClassAssertion(:A :a)\nObjectPropertyAssertion(:r :a :b)"},
    };
    assert_all(state, TERM, cases, COUNT_OF(cases));
}

static void typedefs_are_properties(void **state) {
    static const char *const cases[][2] = {
        {"is_a: s\ninverse_of: t", "SubObjectPropertyOf(:r :s)\nInverseObjectProperties(:r :t)"},
        {"domain: A\nrange: B", "ObjectPropertyDomain(:r :A)\nObjectPropertyRange(:r :B)"},
        {"transitive_over: s", "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r)"},
        {"holds_over_chain: s t u", "SubObjectPropertyOf(ObjectPropertyChain(:s :t :u) :r)"},
        {"intersection_of: s\nunion_of: t", "SubObjectPropertyOf(:r :s)\nSubObjectPropertyOf(:t :r)"},
        {"is_functional: true", "FunctionalObjectProperty(:r)"},
        {"is_symmetric: false", OIO("is_symmetric") " :r \"false\"^^xsd:boolean)"},
        {"xref: X:1\nxref: RO:2\nis_reflexive: true", "ReflexiveObjectProperty(obo:RO_2)"},
    };
    assert_all(state, TYPEDEF, cases, COUNT_OF(cases));
}

static void identifiers_become_iris(void **state) {
    static const char *const cases[][2] = {
        {"[Term]\nid: GO:1\nis_a: CL:2", "SubClassOf(obo:GO_1 obo:CL_2)"},
        {"[Term]\nid: A\nis_a: X:a_b", "SubClassOf(:A <http://purl.obolibrary.org/obo/X#_a_b>)"},
        {"[Term]\nid: A\nis_a: https://h/a#b\nis_a: owl:Nothing",
         "SubClassOf(:A <https://h/a#b>)\nSubClassOf(:A owl:Nothing)"},
        {"idspace: X urn:x: \"a text\"\n[Term]\nid: A\nis_a: X:a_b", "SubClassOf(:A <urn:x:a_b>)"},
    };
    assert_all(state, HEADER, cases, COUNT_OF(cases));
    assert_outcome_has(state, "! a comment\n[Term]\nid: A\nis_a: B", "/obo/TEMP#B>)");
}

static void texts_keep_their_marks(void **state) {
    static const char *const cases[][2] = {
        {"name: 2-{[a]b}c wow! ! a comment", "rdfs:label :A \"2-{[a]b}c wow!\")"},
        {"name: a\\Wb\\: \\{c\\} 5\" {comment=\"d}\"}",
         "(Annotation(rdfs:comment \"d}\") rdfs:label :A \"a b: {c} 5\\\"\")"},
        {"name: long \\\nname\nis_a: B", "\"long name\")\nSubClassOf(:A :B)"},
        {"name: odd\\\nis_a: B", "\"odd\\\\\")\nSubClassOf(:A :B)"},
        {"def: \"a ! b\" [X:1, Y:a\\,b] ! c", "(Annotation(" OIO("hasDbXref") " \"X:1\") Annotation(" OIO(
                                                  "hasDbXref") " \"Y:a,b\") obo:IAO_0000115 :A \"a ! b\")"},
        {"synonym: \"b\" NARROW []", OIO("hasNarrowSynonym") " :A \"b\")"},
        {"property_value: p \"1\" xsd:int", "AnnotationAssertion(:p :A \"1\"^^xsd:int)"},
        {"alt_id: B", "AnnotationAssertion(owl:deprecated :B \"true\"^^xsd:boolean)"},
        {"def: unquoted",
         "warning 4: this value does not have the form that `def` takes; it is kept as a text"},
    };
    assert_all(state, TERM, cases, COUNT_OF(cases));
}

static void legacy_bytes_are_read_with_a_warning(void **state) {
    static const char input[] = TERM "name: \x93r\xE9sum\xC3\xA9\x94";
    assert_outcome_has(state, input, "warning 4: this byte is not UTF-8");
    assert_outcome_has(state, input, "rdfs:label :A \"“résumé”\")");
    ((reading *)*state)->options.strict = true;
    assert_outcome_has(state, input, "error 4:7: ");
}

static void owl_axioms_are_in_functional_syntax(void **state) {
    assert_outcome_has(state, HEADER "owl-axioms: SubClassOf(:X_1\nowl-axioms: :X_2)\n[Term]",
                       "SubClassOf(obo:X_1 obo:X_2)");
    assert_outcome_has(
        state, HEADER "owl-axioms: Prefix(:=<urn:dlc:names#>)\\nOntology(\\nSubClassOf(:A :B))\n[Term]",
        "SubClassOf(:A :B)");
    assert_outcome_has(state, HEADER "owl-axioms: SubClassOf(:X_1)\n[Term]",
                       "error 2:1: in `owl-axioms`: expected");
}

static bool resolve_relations(void *resolver, const char *import, source *found) {
    (void)resolver;
    static const char relations[] = "[Typedef]\nid: part_of\nxref: BFO:0000050\n";
    *found = (source){import, relations, sizeof relations - 1};
    return true;
}

static void a_relation_may_be_imported(void **state) {
    ((reading *)*state)->options.resolve = resolve_relations;
    assert_outcome_has(state, HEADER "import: relations.obo\n[Term]\nid: A\nrelationship: part_of B",
                       "SubClassOf(:A ObjectSomeValuesFrom(obo:BFO_0000050 :B))");
}

static void errors_have_their_place(void **state) {
    static const char *const cases[][2] = {
        {"is_a:", "error 4:1: `is_a` takes one identifier"},
        {" is_a: B C", "error 4:2: `is_a` takes one identifier, not `B C`"},
        {"relationship: r B {cardinality=2", "takes two identifiers"},
        {"relationship: r B {cardinality=\"two\"}", "error 4:1: a cardinality is not a whole number"},
        {"is-a: B", "error 4:1: OBO has no tag `is-a`; did you mean `is_a`?"},
        {"is_a B", "error 4:1: expected `tag: value`"},
        {"\nid: B", "error 5:1: this frame has a second `id`"},
        {"[Term]\nname: b", "error 4:1: this frame has no `id`"},
        {"[Trem]\nid: B", "omitted 4: a frame that is no [Term]"},
    };
    assert_all(state, TERM, cases, COUNT_OF(cases));
    ((reading *)*state)->options.skip_unsupported = true;
    assert_reads(state, TERM "intersection_of: B\nintersection_of: r C D\nintersection_of: E",
                 "omitted 5: `intersection_of` takes one or two identifiers, not `r C D`\n"
                 "AnnotationAssertion(" OIO("id") " :A \"A\")");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        READING_TEST(terms_are_classes),
        READING_TEST(typedefs_are_properties),
        READING_TEST(identifiers_become_iris),
        READING_TEST(texts_keep_their_marks),
        READING_TEST(legacy_bytes_are_read_with_a_warning),
        READING_TEST(owl_axioms_are_in_functional_syntax),
        READING_TEST(a_relation_may_be_imported),
        READING_TEST(errors_have_their_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
