/* From triples to axioms: what RDF leaves open, the habits of OWL 1, and triples that make no axiom. */
#include "tests/owl/reading.h"

#include <string.h>

#define SKIP_HINT " (--skip-unsupported leaves it out)"

static void undeclared_properties_get_their_kind_from_their_use(void **state) {
    assert_reads(state, TURTLE ":a :knows :b ; :age 3 .",
                 "ObjectPropertyAssertion(:knows :a :b)\nDataPropertyAssertion(:age :a \"3\"^^xsd:integer)");
    assert_reads(state,
                 TURTLE ":p rdfs:subPropertyOf :q . :q rdfs:subPropertyOf :r . :r rdfs:range xsd:date .",
                 "SubDataPropertyOf(:p :q)\nSubDataPropertyOf(:q :r)\nDataPropertyRange(:r xsd:date)");
    assert_reads(state,
                 TURTLE ":A rdfs:subClassOf [ owl:onProperty :p ; owl:maxCardinality 1 ] . :a :p 'x' .",
                 "SubClassOf(:A DataMaxCardinality(1 :p))\nDataPropertyAssertion(:p :a \"x\")");
    assert_reads(state, TURTLE ":p a rdf:Property ; rdfs:domain :A .", "ObjectPropertyDomain(:p :A)");
    assert_reads(state, TURTLE ":A a owl:Class ; :author 'Ann' .", "AnnotationAssertion(:author :A \"Ann\")");
    assert_reads(state, TURTLE ":title rdfs:subPropertyOf rdfs:label . :a :title 'A' .",
                 "SubAnnotationPropertyOf(:title rdfs:label)\nAnnotationAssertion(:title :a \"A\")");
}

static void a_name_may_be_of_several_kinds(void **state) {
    assert_reads(state, TURTLE ":Eagle a owl:Class, :Species . :harry a :Eagle .",
                 "ClassAssertion(:Species :Eagle)\nClassAssertion(:Eagle :harry)");
    assert_reads(state, TURTLE ":p a owl:ObjectProperty, owl:DatatypeProperty . :a :p :b, 'b' .",
                 "ObjectPropertyAssertion(:p :a :b)\nDataPropertyAssertion(:p :a \"b\")");
    assert_reads(state, TURTLE ":eats a owl:ObjectProperty . :Cat a owl:Class ; :eats :Fish .",
                 "ObjectPropertyAssertion(:eats :Cat :Fish)");
    assert_reads(
        state,
        TURTLE ":Path rdfs:subClassOf rdf:List, rdfs:Resource . xsd:string a owl:Class . :a a xsd:string .",
        "SubClassOf(:Path rdf:List)\nSubClassOf(:Path rdfs:Resource)\nClassAssertion(xsd:string :a)");
}

static void owl_1_is_read(void **state) {
    assert_reads(
        state, TURTLE ":A owl:intersectionOf ( :B :C ) ; owl:complementOf :D .",
        "EquivalentClasses(:A ObjectIntersectionOf(:B :C))\nEquivalentClasses(:A ObjectComplementOf(:D))");
    assert_reads(state, TURTLE ":A a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom :B .",
                 "EquivalentClasses(:A ObjectSomeValuesFrom(:r :B))");
    assert_reads(
        state,
        TURTLE ":A owl:unionOf () . :B owl:intersectionOf () . :C owl:unionOf ( :D ) . :E owl:oneOf () .",
        "EquivalentClasses(:A owl:Nothing)\nEquivalentClasses(:B owl:Thing)\nEquivalentClasses(:C :D)\n"
        "EquivalentClasses(:E owl:Nothing)");
    assert_reads(state, TURTLE ":p rdfs:range [ a owl:DataRange ; owl:oneOf ( 'a' ) ] .",
                 "DataPropertyRange(:p DataOneOf(\"a\"))");
    assert_reads(state, TURTLE "[] a owl:AllDifferent ; owl:distinctMembers ( :a :b ) .",
                 "DifferentIndividuals(:a :b)");
    assert_reads(state, TURTLE ":A a owl:DeprecatedClass .",
                 "AnnotationAssertion(owl:deprecated :A \"true\"^^xsd:boolean)");
    assert_reads(state, TURTLE "[] a owl:Ontology ; owl:imports <http://www.w3.org/2002/07/owl> .", "");
}

static void blank_nodes_are_shared_or_are_individuals(void **state) {
    assert_reads(state, TURTLE ":A rdfs:subClassOf _:x . :B rdfs:subClassOf _:x . _:x owl:complementOf :C .",
                 "SubClassOf(:A ObjectComplementOf(:C))\nSubClassOf(:B ObjectComplementOf(:C))");
    assert_reads(state, TURTLE ":a :r [ :r _:x ] . _:x a :A .",
                 "ObjectPropertyAssertion(:r :a _:a1)\nObjectPropertyAssertion(:r _:a1 "
                 "_:a2)\nClassAssertion(:A _:a2)");
    assert_reads(state, TURTLE "[] owl:unionOf ( :A :B ) .", "");
}

static void a_list_may_end_in_a_misspelled_nil(void **state) {
    assert_reads(state,
                 TURTLE ":A owl:unionOf [ rdf:first :B ; rdf:rest [ rdf:first :C ; rdf:rest rdf:Nil ] ] .",
                 "EquivalentClasses(:A ObjectUnionOf(:B :C))");
    assert_outcome_has(state, TURTLE ":A owl:unionOf [ rdf:first :B ; rdf:rest :end ] .", "lacks rdf:first");
}

static void a_triple_that_makes_no_axiom_is_named(void **state) {
    ((reading *)*state)->options.strict = true;
    assert_reads(
        state, TURTLE "\n:A rdfs:subClassOf [ owl:onProperty :r ] .",
        "error 3:20: the triple `<urn:dlc:names#A> rdfs:subClassOf []` cannot be used: a restriction has "
        "no filler, value or cardinality (without --strict, it is left out)");
    static const char *const cases[][2] = {
        {TURTLE ":A rdfs:subClassOf [ owl:someValuesFrom :B ] .", "lacks owl:onProperty"},
        {TURTLE ":A rdfs:subClassOf [ owl:onProperty :r, :s ; owl:hasValue :a ] .",
         "more than one owl:onProperty"},
        {TURTLE ":A rdfs:subClassOf [ owl:onProperty :r ; owl:minCardinality 1 ; owl:maxCardinality 2 ] .",
         "has both owl:minCardinality and owl:maxCardinality"},
        {TURTLE ":A rdfs:subClassOf [ owl:onProperty :r ; owl:minCardinality -1 ] .",
         "\"-1\" is not a whole number"},
        {TURTLE ":A rdfs:subClassOf [ owl:onProperty :r ; owl:minQualifiedCardinality 1 ] .",
         "lacks owl:onClass"},
        {TURTLE ":A rdfs:subClassOf [ owl:onProperty :r ; owl:hasSelf false ] .", "owl:hasSelf must be true"},
        {TURTLE ":A rdfs:subClassOf [ owl:onProperties ( :p :q ) ; owl:someValuesFrom :D ] .",
         "several data properties"},
        {TURTLE ":A rdfs:subClassOf 'B' .", "\"B\" is not a class expression"},
        {TURTLE ":A rdfs:subClassOf _:x . _:x owl:complementOf _:x .", "contains itself"},
        {TURTLE ":A owl:unionOf _:x . _:x rdf:first :B ; rdf:rest _:x .", "runs in a circle"},
        {TURTLE ":p a owl:DatatypeProperty, owl:InverseFunctionalProperty .", "is a data property"},
        {TURTLE ":p a owl:DatatypeProperty . :a :p :b .", "needs a literal"},
        {TURTLE ":r a owl:ObjectProperty . :a :r 1 .", "cannot have a literal"},
        {TURTLE "[] owl:members ( :a :b ) .", "part of no expression or axiom"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_outcome_has(state, cases[i][0], cases[i][1]);
}

static void a_slip_in_a_reserved_name_is_pointed_out(void **state) {
    assert_outcome_has(state, TURTLE ":A rdfs:subclassOf :B .",
                       "OWL 2 has no rdfs:subclassOf; did you mean `subClassOf`?");
    assert_outcome_has(state, TURTLE ":A owl:subClassOf :B .", "it has that name in another namespace");
    assert_outcome_has(state, TURTLE ":A <https://www.w3.org/2000/01/rdf-schema#subClassOf> :B .",
                       "is not in the namespace <" RDFS_NAMESPACE ">");
    assert_outcome_has(state, TURTLE ":A <http://www.w3.org/2002/07/owldisjointWith> :B .",
                       "is not in the namespace");
    assert_outcome_has(state,
                       TURTLE ":A rdfs:subClassOf [ owl:onProperty :r ; owl:maxCardinality 1 ; "
                              "<http://www.w3.org/2006/12/owl11#onClass> :B ] .",
                       "is from a draft");
    assert_reads(
        state, TURTLE ":A rdfs:subClassOf owl:thing . :B rdfs:subClassOf owl:thing .",
        "warning 2: this is read as an ordinary name, since OWL 2 has no owl:thing; did you mean `Thing`?\n"
        "SubClassOf(:A owl:thing)\nSubClassOf(:B owl:thing)");
}

#define RULE                                                                                                 \
    "@prefix swrl: <http://www.w3.org/2003/11/swrl#> . :x a swrl:Variable .\n"                               \
    "[] a swrl:Imp ; swrl:body ( [ a swrl:ClassAtom ; swrl:classPredicate :A ; swrl:argument1 :x ] ) ; "     \
    "swrl:head ( [ a swrl:ClassAtom ; swrl:classPredicate [ owl:complementOf :B ] ; swrl:argument1 :x ] ) "  \
    ".\n"

#define RULE_READ                                                                                            \
    "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(ObjectComplementOf(:B) Variable(:x))))"

static void what_is_skipped_is_listed_once(void **state) {
    assert_reads(state, TURTLE RULE, RULE_READ);
    ((reading *)*state)->options.skip_unsupported = true;
    assert_reads(
        state, TURTLE RULE ":A rdfs:subClassOf [ owl:unionOf ( 1 [ owl:complementOf :C ] ) ], :B .",
        "omitted 4: the triple `<urn:dlc:names#A> rdfs:subClassOf []` cannot be used: \"1\" is not a "
        "class expression\n" RULE_READ "\nSubClassOf(:A :B)");
}

static void a_conclusion_uses_the_declarations_of_its_premise(void **state) {
    reading *in = *state;
    const char *premise = FUNCTIONAL("Declaration(DataProperty(:p)) Declaration(AnnotationProperty(:note)) "
                                     "ClassAssertion(:A _:node1)");
    in->conclusion = TURTLE ":p a owl:FunctionalProperty . :a :note :b ; :other :c .";
    assert_reads(state, premise, "FunctionalDataProperty(:p)\nObjectPropertyAssertion(:other :a :c)");
    in->conclusion = "tbox: [A SubClassOf p min 1]";
    assert_reads(state, premise, "SubClassOf(:A DataMinCardinality(1 :p))");
}

static bool resolve_base(void *resolver, const char *import, source *found) {
    *found = (source){"base", resolver, strlen(resolver)};
    return strcmp(import, "urn:base") == 0;
}

static void without_files_imports_come_from_the_resolver(void **state) {
    load_options *options = &((reading *)*state)->options;
    options->resolve = resolve_base;
    options->resolver = FUNCTIONAL("Import(<urn:base>) Declaration(DataProperty(:p))");
    assert_reads(state, TURTLE "[] owl:imports <urn:base> . :p rdfs:domain :A .",
                 "DataPropertyDomain(:p :A)");
    assert_reads(state, TURTLE "[] owl:imports <urn:base> . :p a owl:AnnotationProperty . :a :p 'x' .",
                 "DataPropertyAssertion(:p :a \"x\")");
    assert_outcome_has(state, "imports: [tests/owl/samples/orchard.ofn]", "no files are read here");
    assert_outcome_has(state, FUNCTIONAL("Import(<file:///dev/null>)"), "no files are read here");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        READING_TEST(undeclared_properties_get_their_kind_from_their_use),
        READING_TEST(a_name_may_be_of_several_kinds),
        READING_TEST(owl_1_is_read),
        READING_TEST(blank_nodes_are_shared_or_are_individuals),
        READING_TEST(a_list_may_end_in_a_misspelled_nil),
        READING_TEST(a_triple_that_makes_no_axiom_is_named),
        READING_TEST(a_slip_in_a_reserved_name_is_pointed_out),
        READING_TEST(what_is_skipped_is_listed_once),
        READING_TEST(a_conclusion_uses_the_declarations_of_its_premise),
        READING_TEST(without_files_imports_come_from_the_resolver),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
