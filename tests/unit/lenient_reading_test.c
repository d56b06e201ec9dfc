/* Files that break OWL 2's rules as published ones do: what is passed over, repaired or left out. */
#include "tests/owl/reading.h"

#include <string.h>

#define OWL11 "@prefix d: <http://www.w3.org/2006/12/owl11#> . "
#define DAML "@prefix d: <http://www.daml.org/2001/03/daml+oil#> . "

static load_options *options_of(void **state) {
    return &((reading *)*state)->options;
}

static const char *after_notes(const char *outcome, const char *note) {
    while (strncmp(outcome, note, strlen(note)) == 0)
        outcome = strchr(outcome, '\n') ? strchr(outcome, '\n') + 1 : "";
    return outcome;
}

/* The input gives notes of one sort and then exactly these axioms, and under --strict an error. */
static void assert_lenient(void **state, const char *input, const char *note, const char *axioms) {
    const char *outcome = outcome_of(*state, input);
    const char *rest = note ? after_notes(outcome, note) : outcome;
    assert_string_equal(rest, axioms);
    assert_true(!note || rest != outcome);
    options_of(state)->strict = true;
    assert_outcome_has(state, input, "error 2:");
    options_of(state)->strict = false;
}

static void what_says_nothing_is_passed_over(void **state) {
    static const char *const inputs[] = {
        TURTLE "[ owl:qualifiedCardinality 1 ] .",
        TURTLE "[ a owl:Restriction ; owl:onProperty :r ] .",
        TURTLE "[ owl:unionOf ( :A [ owl:onClass :B ] ) ] .",
        TURTLE "[ owl:withRestrictions ( [ xsd:minInclusive 1 ] ) ] .",
        TURTLE "[ a owl:Axiom ; owl:annotatedSource :A ] .",
        TURTLE "[ owl:annotatedTarget :A ] .",
    };
    for (size_t i = 0; i < COUNT_OF(inputs); i++)
        assert_lenient(state, inputs[i], NULL, "");
}

static void an_evident_meaning_is_read_with_a_warning(void **state) {
    static const char *const cases[][2] = {
        {TURTLE ":p a owl:DatatypeProperty, owl:InverseFunctionalProperty .", "HasKey(owl:Thing () (:p))"},
        {TURTLE ":p a owl:InverseFunctionalProperty . :a :p 1 .",
         "HasKey(owl:Thing () (:p))\nDataPropertyAssertion(:p :a \"1\"^^xsd:integer)"},
        {TURTLE ":r a owl:ObjectProperty . :a :r 'x' .",
         "AnnotationAssertion(:r :a \"x\")\nClassAssertion(ObjectSomeValuesFrom(:r owl:Thing) :a)"},
        {TURTLE ":p a owl:DatatypeProperty . :a :p :b .",
         "AnnotationAssertion(:p :a :b)\nClassAssertion(DataSomeValuesFrom(:p rdfs:Literal) :a)"},
        {TURTLE ":r a owl:ObjectProperty . :A a owl:Class ; :r 'x' .", "AnnotationAssertion(:r :A \"x\")"},
        {TURTLE ":r a owl:ObjectProperty . [] a owl:Ontology ; :r 'x' .", "Annotation(:r \"x\")"},
        {TURTLE ":A rdfs:subClassOf [ owl:onProperty :r ; owl:minCardinality 1 ; owl:maxCardinality 2.0 ] .",
         "SubClassOf(:A ObjectIntersectionOf(ObjectMinCardinality(1 :r) ObjectMaxCardinality(2 :r)))"},
        {TURTLE ":A rdfs:subClassOf [ owl:onProperty :r ; owl:hasSelf 'True' ] .",
         "SubClassOf(:A ObjectHasSelf(:r))"},
        {TURTLE ":D a owl:Class ; owl:equivalentClass [ owl:onDatatype xsd:string ; owl:withRestrictions ( [ "
                "xsd:pattern 'a' ; xsd:pattern 'b' ] ) ] .",
         "DatatypeDefinition(:D DatatypeRestriction(xsd:string xsd:pattern \"a\" xsd:pattern \"b\"))"},
        {TURTLE "[] owl:distinctMembers ( :a :b ) .", "DifferentIndividuals(:a :b)"},
        {TURTLE "[] owl:assertionProperty :r ; owl:sourceIndividual :a ; owl:targetIndividual :b .",
         "NegativeObjectPropertyAssertion(:r :a :b)"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_lenient(state, cases[i][0], "warning 2:", cases[i][1]);
}

static void drafts_are_read_as_owl_2(void **state) {
    static const char *const cases[][2] = {
        {TURTLE ":r owl:disjointObjectProperties :s .", "DisjointObjectProperties(:r :s)"},
        {TURTLE ":p a owl:DataProperty ; owl:dataPropertyDomain :A .", "DataPropertyDomain(:p :A)"},
        {TURTLE ":A rdfs:subClassOf [ a owl:SelfRestriction ; owl:onProperty :r ] .",
         "SubClassOf(:A ObjectHasSelf(:r))"},
        {TURTLE "[ owl:propertyChain ( :r :s ) ] rdfs:subPropertyOf :t .",
         "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)"},
        {TURTLE "( :r :s ) rdfs:subPropertyOf :t .", "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)"},
        {TURTLE OWL11 ":A rdfs:subClassOf [ owl:onProperty :r ; owl:maxCardinality 1 ; d:onClass :B ] .",
         "SubClassOf(:A ObjectMaxCardinality(1 :r :B))"},
        {TURTLE OWL11
         "[] a d:NegativeObjectPropertyAssertion ; rdf:subject :a ; rdf:predicate :r ; rdf:object :b .",
         "NegativeObjectPropertyAssertion(:r :a :b)"},
        {TURTLE DAML ":A a d:Class ; d:sameClassAs [ d:onProperty :r ; d:toClass d:Nothing ] .",
         "EquivalentClasses(:A ObjectAllValuesFrom(:r owl:Nothing))"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_lenient(state, cases[i][0], "warning 2:", cases[i][1]);
}

#define ABOUT_A(properties) RDF_XML("<rdf:Description rdf:about='#a'>" properties "</rdf:Description>")

static void slips_of_syntax_are_read_with_a_warning(void **state) {
    static const char *const cases[][2] = {
        {ABOUT_A("<r rdf:about='#b'/>"), "ObjectPropertyAssertion(:r :a :b)"},
        {ABOUT_A("<r rdf:resource='#b' rdf:datatype='#D'/>"), "ObjectPropertyAssertion(:r :a :b)"},
        {ABOUT_A("<r rdf:resource='#b' rdf:parseType='Resource'/>"), "ObjectPropertyAssertion(:r :a :b)"},
        {ABOUT_A("<r><rdf:Description rdf:resource='#b'/></r>"), "ObjectPropertyAssertion(:r :a :b)"},
        {ABOUT_A("<r rdfs:label='x'><rdf:Description rdf:about='#b'/></r>"),
         "ObjectPropertyAssertion(:r :a :b)"},
        {ABOUT_A("<r><rdf:Description rdf:about='#b'/><rdf:Description rdf:about='#c'/></r>"),
         "ObjectPropertyAssertion(:r :a :b)\nObjectPropertyAssertion(:r :a :c)"},
        {ABOUT_A("<p lang='en'>x</p><p rdfs:label='y'>z</p>"),
         "DataPropertyAssertion(:p :a \"x\")\nDataPropertyAssertion(:p :a \"z\")"},
        {ABOUT_A("<p rdf:datatype='" RDF_NAMESPACE "XMLLiteral'>x<b xmlns=''/></p>"),
         "DataPropertyAssertion(:p :a \"x<b></b>\"^^rdf:XMLLiteral)"},
        {TURTLE ":a :p 'x'@en_US .", "DataPropertyAssertion(:p :a \"x\"@en-US)"},
        {FUNCTIONAL("SubClassOf(:A foaf:Person)"), "SubClassOf(:A foaf:Person)"},
        {OWL_XML("<ClassAssertion><OWLClass URI='#A'/><Individual URI='#a'/></ClassAssertion>"),
         "ClassAssertion(:A :a)"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_lenient(state, cases[i][0], "warning 2:", cases[i][1]);
    assert_outcome_has(state, ABOUT_A("<subClassOf xmlns='' rdf:resource='#B'/>"),
                       "error 2:33: 'subClassOf' has no namespace");
    assert_outcome_has(state, OWL_XML("<SubclassOf/>"), "error 2:1: expected an axiom");
}

static void data_is_mended_in_every_syntax(void **state) {
    static const char *const cases[][2] = {
        {TURTLE ":p a owl:DatatypeProperty ; rdfs:range rdfs:Resource .",
         "DataPropertyRange(:p rdfs:Literal)"},
        {FUNCTIONAL("SubClassOf(DataSomeValuesFrom(:p owl:Thing) :A)"),
         "SubClassOf(DataSomeValuesFrom(:p rdfs:Literal) :A)"},
        {FUNCTIONAL("Declaration(Class(:C)) DataPropertyRange(:p DataUnionOf(:C xsd:int))"),
         "DataPropertyRange(:p DataUnionOf(rdfs:Literal xsd:int))"},
        {TURTLE ":C a owl:Class . :p a owl:DatatypeProperty . [ owl:onProperty :p ; owl:someValuesFrom :C ] "
                "rdfs:subClassOf :A .",
         "SubClassOf(DataSomeValuesFrom(:p :C) :A)"},
        {FUNCTIONAL("DataPropertyAssertion(:p :a \"FALSE\"^^xsd:boolean)"),
         "DataPropertyAssertion(:p :a \"false\"^^xsd:boolean)"},
        {"Prefix: : <urn:dlc:names#> Ontology: DataProperty: p\nIndividual: a Facts: p "
         "\"-Infinity\"^^xsd:double",
         "DataPropertyAssertion(:p :a \"-INF\"^^xsd:double)"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_lenient(state, cases[i][0], "warning 2:", cases[i][1]);
}

#define VALUES " :a :p :b, 'c' ."
#define ASSERTIONS "ObjectPropertyAssertion(:p :a :b)\nDataPropertyAssertion(:p :a \"c\")"

static void a_property_with_both_kinds_of_value_keeps_its_axioms(void **state) {
    static const char *const cases[][2] = {
        {TURTLE ":p rdfs:domain :A ." VALUES,
         "ObjectPropertyDomain(:p :A)\n" ASSERTIONS "\nDataPropertyDomain(:p :A)"},
        {TURTLE ":p rdfs:subPropertyOf :q . :q a owl:FunctionalProperty ." VALUES,
         "SubObjectPropertyOf(:p :q)\nFunctionalObjectProperty(:q)\n" ASSERTIONS
         "\nSubDataPropertyOf(:p :q)\nFunctionalDataProperty(:q)"},
        {TURTLE ":A owl:hasKey ( :p ) ." VALUES, "HasKey(:A (:p) ())\n" ASSERTIONS "\nHasKey(:A () (:p))"},
        {TURTLE ":A rdfs:subClassOf [ owl:onProperty :p ; owl:maxCardinality 0 ] ." VALUES,
         "SubClassOf(:A ObjectIntersectionOf(ObjectMaxCardinality(0 :p) DataMaxCardinality(0 "
         ":p)))\n" ASSERTIONS},
        {TURTLE ":A rdfs:subClassOf [ owl:onProperty :p ; owl:minCardinality 1 ] ." VALUES,
         "SubClassOf(:A ObjectUnionOf(ObjectIntersectionOf(ObjectMinCardinality(0 :p) DataMinCardinality(1 "
         ":p)) "
         "ObjectIntersectionOf(ObjectMinCardinality(1 :p) DataMinCardinality(0 :p))))\n" ASSERTIONS},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_lenient(state, cases[i][0], "warning 2:", cases[i][1]);
    ((reading *)*state)->through = FORMAT_TURTLE;
    assert_outcome_has(state, cases[0][0], "DataPropertyDomain(:p :A)");
    assert_outcome_has(state, cases[3][0], "(ObjectMaxCardinality(0 :p) DataMaxCardinality(0 :p))");
    assert_outcome_has(state, FUNCTIONAL("Declaration(DataProperty(:p)) ObjectPropertyDomain(:p :A)"),
                       "RDF cannot tell them apart");
}

static bool resolve_terms(void *resolver, const char *import, source *found) {
    *found = (source){"terms", resolver, strlen(resolver)};
    return strcmp(import, "urn:terms") == 0;
}

static void an_importing_graph_shows_what_a_property_holds(void **state) {
    options_of(state)->resolve = resolve_terms;
    options_of(state)->resolver = TURTLE ":p a rdf:Property ; rdfs:domain :A .";
    assert_reads(state, TURTLE "[] owl:imports <urn:terms> . :a :p 'x' .",
                 "DataPropertyDomain(:p :A)\nDataPropertyAssertion(:p :a \"x\")");
    assert_outcome_has(state, TURTLE "[] owl:imports <urn:terms> ." VALUES, "DataPropertyDomain(:p :A)");
}

static void what_has_no_meaning_is_left_out(void **state) {
    static const char *const inputs[] = {
        TURTLE ":r a owl:ObjectProperty ; owl:equivalentProperty :p . :p a owl:DatatypeProperty .",
        TURTLE ":p a owl:DatatypeProperty, owl:TransitiveProperty .",
        TURTLE
        ":A rdfs:subClassOf [ owl:onProperty :r ; owl:minQualifiedCardinality 0 ; owl:someValuesFrom :B ] .",
        TURTLE ":A owl:resembles :B .",
        OWL_XML("<DescriptionGraph><Class IRI='#A'/></DescriptionGraph>"),
        TURTLE DAML ":A d:equivalentTo :B .",
    };
    for (size_t i = 0; i < COUNT_OF(inputs); i++)
        assert_lenient(state, inputs[i], "omitted 2:", "");
}

static void a_likely_typo_stays_an_error(void **state) {
    assert_outcome_has(state, TURTLE ":A rdfs:subClassOf [ owl:onProperty :r ; owl:maxCardinalty 1 ] .",
                       "error 2:60: the triple `[] owl:maxCardinalty \"1\"` cannot be used");
    assert_outcome_has(state, TURTLE ":A rdfs:subClassOf [ owl:onProperty :r ; owl:someValueFrom :B ] .",
                       "did you mean `someValuesFrom`? (--skip");
    assert_outcome_has(state, TURTLE ":A rdf:subClassOf :B .", "warning 2: this is read as an ordinary name");
    assert_outcome_has(state, TURTLE "[] a owl:Ontology ; owl:import <urn:a> .", "did you mean `imports`?");
}

static void warnings_are_summed_up_by_kind(void **state) {
    assert_outcome_has(
        state, nested(*state, TURTLE ":r a owl:ObjectProperty . :a :r 0", ", 1", "", "", ", True .", 299),
        "some value (and 300 more of this kind)\nAnnotationAssertion(");
}

static void skipping_leaves_out_what_the_compiler_refuses(void **state) {
    options_of(state)->skip_unsupported = true;
    static const char *const cases[][2] = {
        {FUNCTIONAL(
             "SubClassOf(:A ObjectMaxCardinality(1 :r)) FunctionalObjectProperty(:s) SubClassOf(:A :B) "
             "SubObjectPropertyOf(:r :s) TransitiveObjectProperty(:r)"),
         "SubClassOf(:A :B)\nSubObjectPropertyOf(:r :s)\nTransitiveObjectProperty(:r)"},
        {FUNCTIONAL("SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t) "
                    "SubObjectPropertyOf(ObjectPropertyChain(:t :r) :s)"),
         "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)"},
        {FUNCTIONAL("DataPropertyAssertion(:p :a \"x\"^^xsd:int) DataPropertyAssertion(:p :a \"x\") "
                    "DataPropertyAssertion(:p :b \"x\"^^xsd:int)"),
         "DataPropertyAssertion(:p :a \"x\")"},
        {FUNCTIONAL("DataPropertyRange(:p DatatypeRestriction(xsd:int xsd:minInclusive \"x\")) "
                    "DataPropertyRange(:q DatatypeRestriction(xsd:string xsd:pattern \"(\"))"),
         ""},
        {FUNCTIONAL("DatatypeDefinition(:D :E) DatatypeDefinition(:E :D) DataPropertyRange(:p :D)"),
         "DatatypeDefinition(:D :E)\nDataPropertyRange(:p :D)"},
        {FUNCTIONAL("Import(<urn:a>) Import(<urn:b>) SubClassOf(:A :B)"), "SubClassOf(:A :B)"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *outcome = outcome_of(*state, cases[i][0]);
        assert_string_equal(after_notes(outcome, "omitted 2:"), cases[i][1]);
        assert_string_not_equal(outcome, cases[i][1]);
    }
}

#define MANCHESTER "Prefix: : <urn:dlc:names#> Ontology: "

static void the_languages_keywords_are_names_in_manchester_syntax(void **state) {
    static const char *const words[] = {"implies", "most", "except", "count",    "share",      "degree",
                                        "Type",    "Same", "HasKey", "SameAs",   "SubClassOf", "Domain",
                                        "Class",   "sum",  "Range",  "Disjoint", "InverseOf",  "Annotations"};
    arena *arena = ((reading *)*state)->arena;
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        const char *word = words[i];
        assert_reads(
            state,
            arena_format(arena, MANCHESTER "Class: %s Class: A SubClassOf: r min 2 %s or B", word, word),
            arena_format(arena, "SubClassOf(:A ObjectUnionOf(ObjectMinCardinality(2 :r :%s) :B))", word));
        assert_reads(state, arena_format(arena, MANCHESTER "Class: A SubClassOf: %s some (%s)", word, word),
                     arena_format(arena, "SubClassOf(:A ObjectSomeValuesFrom(:%s :%s))", word, word));
        assert_reads(state, arena_format(arena, MANCHESTER "Individual: a Facts: %s %s", word, word),
                     arena_format(arena, "ObjectPropertyAssertion(:%s :a :%s)", word, word));
    }
    assert_reads(state, MANCHESTER "Class: A SubClassOf: B implies count(r) > 1",
                 "SubClassOf(:A ObjectUnionOf(ObjectComplementOf(:B) ObjectMinCardinality(2 :r)))");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        READING_TEST(what_says_nothing_is_passed_over),
        READING_TEST(an_evident_meaning_is_read_with_a_warning),
        READING_TEST(drafts_are_read_as_owl_2),
        READING_TEST(slips_of_syntax_are_read_with_a_warning),
        READING_TEST(data_is_mended_in_every_syntax),
        READING_TEST(a_property_with_both_kinds_of_value_keeps_its_axioms),
        READING_TEST(an_importing_graph_shows_what_a_property_holds),
        READING_TEST(what_has_no_meaning_is_left_out),
        READING_TEST(a_likely_typo_stays_an_error),
        READING_TEST(warnings_are_summed_up_by_kind),
        READING_TEST(skipping_leaves_out_what_the_compiler_refuses),
        READING_TEST(the_languages_keywords_are_names_in_manchester_syntax),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
