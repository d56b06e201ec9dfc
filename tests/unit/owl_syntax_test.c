/* The grammars of Functional syntax, OWL/XML, RDF/XML and Turtle, their errors, and their limits. */
#include "frontends/formats/limits.h"
#include "frontends/formats/owl/iri.h"
#include "tests/owl/reading.h"

#define LABELLED(text) "<rdf:Description rdf:about='#a'><rdfs:label>" text "</rdfs:label></rdf:Description>"

static void the_format_is_told_by_content(void **state) {
    static const char *const same[] = {
        "# a comment\n" FUNCTIONAL("SubClassOf(:A :B)"),
        "Ontology ( SubClassOf(<A> <B>) )",
        FUNCTIONAL("\u00A0SubClassOf(:A\u00A0:B\u200B) # the end\n"),
        OWL_XML("<SubClassOf><Class IRI='#A'/><Class IRI='#B'/></SubClassOf>"),
        "<!-- a comment -->" RDF_XML(
            "<owl:Class rdf:ID='A'><rdfs:subClassOf rdf:resource='#B'/></owl:Class>"),
        "<rdf:Description xmlns:rdf='" RDF_NAMESPACE "' rdf:ID='A'><subClassOf xmlns='" RDFS_NAMESPACE
        "' rdf:resource='#B'/></rdf:Description>",
        TURTLE ":A rdfs:subClassOf :B .",
        "prefix s: <" RDFS_NAMESPACE "> <#A> s:subClassOf <#B> .",
        "[ a <" OWL_NAMESPACE "Ontology> ] . <#A> <" RDFS_NAMESPACE "subClassOf> <#B> .",
        "<urn:dlc:names#A> <" RDFS_NAMESPACE "subClassOf> <urn:dlc:names#B> .",
        "Prefix: : <urn:dlc:names#> Ontology: Class: B Class: A SubClassOf: B",
        "tbox: [A SubClassOf B]",
        "{\"tbox\": [\"A SubClassOf B\"]}",
    };
    for (size_t i = 0; i < COUNT_OF(same); i++)
        assert_reads(state, same[i], "SubClassOf(:A :B)");
}

static void another_format_is_named(void **state) {
    assert_outcome_has(state, "[ { \"@id\": \"urn:a\" } ]", "does not read JSON-LD");
    assert_outcome_has(state, "(define-concept A B)", "does not read KRSS");
    assert_outcome_has(state, "<!doctype html><p>Not found", "a web page");
    assert_outcome_has(state, "<project><name/></project>", "the root element is <project>");
    assert_outcome_has(state, "version https://git-lfs.github.com/spec/v1\nsize 1", "Git LFS");
}

static void relative_iris_are_resolved(void **state) {
    static const char *const cases[][2] = {
        {"", "http://h/a/b?q"},          {"#f", "http://h/a/b?q#f"}, {"?r", "http://h/a/b?r"},
        {"c", "http://h/a/c"},           {"./c/", "http://h/a/c/"},  {"..", "http://h/"},
        {"../../c", "http://h/c"},       {"/c/../d", "http://h/d"},  {"//g/c", "http://g/c"},
        {"c#../d", "http://h/a/c#../d"}, {"urn:x", "urn:x"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(
            iri_resolved(((reading *)*state)->arena, "http://h/a/b?q#old", slice_of(cases[i][0])),
            cases[i][1]);
}

static void equal_literals_have_one_form(void **state) {
    assert_reads(
        state,
        FUNCTIONAL("SubClassOf(:A DataSomeValuesFrom(:p DataOneOf(\"a\"^^xsd:string \"b@\"^^rdf:PlainLiteral "
                   "\"c@@en\"^^rdf:PlainLiteral \"\\\"\\\\\\n\")))"),
        "SubClassOf(:A DataSomeValuesFrom(:p DataOneOf(\"a\" \"b\" \"c@\"@en \"\\\"\\\\\\\\n\")))");
}

static void functional_errors_have_their_place(void **state) {
    assert_reads(state, FUNCTIONAL("SubClassOf(:é ObjectSomeValueFrom(:r :B))"),
                 "error 2:15: expected a class expression, not 'ObjectSomeValueFrom'; did you mean "
                 "`ObjectSomeValuesFrom`?");
    assert_outcome_has(state, FUNCTIONAL("SubClassOf(:A, :B)"), "error 2:12: ':A,' has a comma");
    assert_outcome_has(state, FUNCTIONAL("DisjointClasses(:A :B,:C)"), "error 2:20: ':B,:C' has a comma");
    assert_reads(state, FUNCTIONAL("SubClassOf(:A ex:B)"),
                 "error 2:15: the prefix of 'ex:B' is not declared");
    assert_reads(state, FUNCTIONAL("SubClassOf(:A :B :C)"), "error 2:18: expected ')', not ':C'");
    assert_reads(state, FUNCTIONAL("SubClassOf(:A <b)"), "error 2:15: this IRI has no closing '>'");
    assert_reads(state, FUNCTIONAL("DataPropertyAssertion(:p :a \"x)"),
                 "error 2:29: this string has no closing quote");
    assert_outcome_has(state, FUNCTIONAL("SubClassOf(:A :B"), "but the file ends here");
    assert_outcome_has(state, FUNCTIONAL(") SubClassOf(:A :B"), "nothing after the ontology");
}

static void owl_xml_errors_have_their_place(void **state) {
    assert_reads(state, OWL_XML("<SubClassOf><Class IRI='#A'/>\n  <ObjectProperty IRI='#r'/></SubClassOf>"),
                 "error 3:3: expected a class expression, not <ObjectProperty>");
    assert_reads(state, OWL_XML("<SubClassOf><Class IRI='#A'/></SubClassOf>"),
                 "error 2:1: <SubClassOf> lacks a class expression");
    assert_reads(state, OWL_XML("<Declaration><Class/></Declaration>"),
                 "error 2:14: <Class> needs the attribute IRI");
    assert_outcome_has(state, OWL_XML("<Declaration>"), "malformed XML: Opening and ending tag mismatch");
}

static void wide_restrictions_are_refused_or_listed(void **state) {
    static const char *const inputs[] = {
        FUNCTIONAL("SubClassOf(:A ObjectComplementOf(DataSomeValuesFrom(:p :q "
                   "DataComplementOf(:D))))\nSubClassOf(:A :B)"),
        OWL_XML(
            "<SubClassOf><Class IRI='#A'/><DataAllValuesFrom><DataProperty IRI='#p'/><DataProperty IRI='#q'/>"
            "<Datatype IRI='#D'/></DataAllValuesFrom></SubClassOf>\n"
            "<SubClassOf><Class IRI='#A'/><Class IRI='#B'/></SubClassOf>")};
    load_options *options = &((reading *)*state)->options;
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        options->skip_unsupported = false;
        assert_outcome_has(state, inputs[i], "refused 2:");
        options->skip_unsupported = true;
        assert_reads(state, inputs[i],
                     "omitted 2: a restriction on several data "
                     "properties needs a data range that OWL 2 does not have\nSubClassOf(:A :B)");
    }
}

static void rdf_xml_has_many_ways_to_say_a_triple(void **state) {
    assert_reads(
        state,
        RDF_XML("<A rdf:ID='1.0' xml:lang='de' rdfs:label='eins'><r rdf:nodeID='n'/></A><B rdf:nodeID='n'/>"),
        "ClassAssertion(:A <urn:dlc:names#1.0>)\nAnnotationAssertion(rdfs:label <urn:dlc:names#1.0> "
        "\"eins\"@de)\n"
        "ObjectPropertyAssertion(:r <urn:dlc:names#1.0> _:a1)\nClassAssertion(:B _:a1)");
    assert_reads(
        state,
        RDF_XML("<rdf:Description rdf:about='#A'><rdfs:subClassOf rdf:parseType='Resource'><owl:unionOf "
                "rdf:parseType='Collection'><owl:Class rdf:about='#B'/><rdf:Description rdf:about='#C'/>"
                "</owl:unionOf></rdfs:subClassOf></rdf:Description>"),
        "SubClassOf(:A ObjectUnionOf(:B :C))");
    assert_reads(
        state,
        RDF_XML("<rdf:Description xml:base='http://h/a/b' about='c'><r xml:base='../d/' resource='e'/>"
                "<rdf:li><![CDATA[<]]>&#233;</rdf:li></rdf:Description>"),
        "ObjectPropertyAssertion(:r <http://h/a/c> <http://h/d/e>)\n"
        "DataPropertyAssertion(rdf:_1 <http://h/a/c> \"<é\")");
    assert_reads(state,
                 RDF_XML("<rdf:Description rdf:about='#a'><p rdf:parseType='Literal'>x<b z='1' "
                         "y='&lt;'/></p></rdf:Description>"),
                 "DataPropertyAssertion(:p :a \"x<b xmlns=\\\"urn:dlc:names#\\\" y=\\\"&lt;\\\" "
                 "z=\\\"1\\\"></b>\"^^rdf:XMLLiteral)");
}

static void rdf_errors_have_their_place(void **state) {
    ((reading *)*state)->options.strict = true;
    assert_reads(
        state, RDF_XML("<A rdf:about='#a'>\n <r><B/>\n  <B/></r></A>"),
        "error 4:3: <B> is a second value for one property (without --strict, the property gets both)");
    assert_outcome_has(state, RDF_XML("<A><r rdf:about='#b'/></A>"),
                       "error 2:4: <r> stands where a property belongs");
    assert_outcome_has(state, RDF_XML("<A rdf:resource='#b'/>"),
                       "error 2:1: <A> stands where a node belongs");
    assert_outcome_has(state, RDF_XML("<A>text</A>"), "error 2:1: the text 'text' has no meaning");
    assert_outcome_has(state, RDF_XML("<ex:A/>"), "Namespace prefix ex on A is not defined");
    assert_outcome_has(state, TURTLE ":a :r :b\n:c :r :d .", "error 3:1: malformed Turtle");
    assert_outcome_has(state, TURTLE ":a :r ex:b .", "error 2:7: the prefix of 'ex:b' is not declared");
    assert_outcome_has(state, TURTLE ":a :r :b . :c :r", "malformed Turtle");
}

static void internal_entities_are_expanded_and_external_ones_are_not(void **state) {
    assert_reads(state,
                 "<!DOCTYPE rdf:RDF [<!ENTITY a 'x'><!ENTITY b '&a;&a;'><!ENTITY lt '&#38;#60;'>]>" RDF_XML(
                     LABELLED("&b;&lt;")),
                 "AnnotationAssertion(rdfs:label :a \"xx<\")");
    assert_outcome_has(state, "<!DOCTYPE rdf:RDF [<!ENTITY a SYSTEM 'Makefile'>]>" RDF_XML(LABELLED("&a;")),
                       "'a' is external");
    assert_outcome_has(state, "<!DOCTYPE rdf:RDF [<!ENTITY % a SYSTEM 'Makefile'> %a;]>" RDF_XML(""),
                       "'a' is external");
    assert_reads(state, "<!DOCTYPE rdf:RDF SYSTEM 'Makefile'>" RDF_XML(""), "");
    assert_outcome_has(state, "<!DOCTYPE rdf:RDF SYSTEM 'Makefile'>" RDF_XML("<A rdf:about='&a;'/>"),
                       "'a' not defined");
    assert_outcome_has(
        state, "<!DOCTYPE rdf:RDF [<!ENTITY a '&b;'><!ENTITY b '&a;'>]>" RDF_XML(LABELLED("&a;")), "loop");
}

/* The entity e30 is 2^30 times the leaf. A recent libxml2 itself refuses entities that nest 40 deep. */
static const char *with_doubling_entities(reading *in, const char *leaf, const char *nodes) {
    text out = {.arena = in->arena};
    text_format(&out, "<!DOCTYPE rdf:RDF [<!ENTITY e0 '%s'>", leaf);
    for (int i = 1; i <= 30; i++)
        text_format(&out, "<!ENTITY e%d '&e%d;&e%d;'>", i, i - 1, i - 1);
    text_format(&out, "]>" RDF_XML("%s"), nodes);
    return text_string(&out);
}

static void expansion_is_limited(void **state) {
    static const char *const cases[][2] = {
        {"text", LABELLED("&e30;")}, {"", LABELLED("&e30;")}, {"text", "<A rdf:about='&e30;'/>"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_outcome_has(state, with_doubling_entities(*state, cases[i][0], cases[i][1]),
                           "XML entities expand to more than");

    text shared = {.arena = ((reading *)*state)->arena};
    text_add(&shared, TURTLE ":A rdfs:subClassOf _:n60 . _:n0 owl:complementOf :B .");
    for (int i = 1; i <= 60; i++)
        text_format(&shared, "_:n%d owl:unionOf ( _:n%d _:n%d ) .", i, i - 1, i - 1);
    assert_outcome_has(state, text_string(&shared), "used more than once stand for more than");
}

static void attributes_are_limited(void **state) {
    text tag = {.arena = ((reading *)*state)->arena};
    text_add(&tag, RDF_ROOT "<A");
    for (int i = 0; i < 4 * XML_ATTRIBUTE_LIMIT; i++)
        text_format(&tag, " rdf:_%d=''", i);
    assert_outcome_has(state, text_string(&tag), "an element has more than");
}

static void nesting_is_limited(void **state) {
    static const char *const forms[][5] = {
        {"Ontology(SubClassOf(<A> ", "ObjectComplementOf(", "<B>", ")", "))"},
        {"<Ontology><SubClassOf><Class IRI='#A'/>", "<ObjectComplementOf>", "<Class IRI='#B'/>",
         "</ObjectComplementOf>", "</SubClassOf></Ontology>"},
        {TURTLE ":A rdfs:subClassOf ", "[ owl:complementOf ", ":B", "]", "."},
        {TURTLE ":A rdfs:subClassOf ", "[ owl:unionOf ( :C ", ":B", ")]", "."},
        {RDF_ROOT "<owl:Class rdf:ID='A'><rdfs:subClassOf>", "<owl:Class><owl:complementOf>",
         "<owl:Class rdf:ID='B'/>", "</owl:complementOf></owl:Class>",
         "</rdfs:subClassOf></owl:Class></rdf:RDF>"},
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        const char *const *form = forms[i];
        assert_outcome_has(state,
                           nested(*state, form[0], form[1], form[2], form[3], form[4], NESTING_LIMIT - 1),
                           "SubClassOf(:A Object");
        for (unsigned depth = NESTING_LIMIT + 1; depth < 200 * NESTING_LIMIT; depth *= 9) {
            const char *outcome =
                outcome_of(*state, nested(*state, form[0], form[1], form[2], form[3], form[4], depth));
            assert_string_equal(part_or_whole(outcome, "nested more than"), "nested more than");
            assert_memory_not_equal(outcome, "error 0:", sizeof "error 0");
        }
    }
    assert_outcome_has(state, nested(*state, TURTLE ":a :r ", "(", "", ")", ".", 100000), "nested more than");
    assert_outcome_has(state, nested(*state, TURTLE, "(", "", ")", " :r :a .", 100000), "nested more than");
    assert_outcome_has(state, nested(*state, TURTLE ":a :r ", "(() ", "", ")", ".", 100000),
                       "nested more than");
    assert_outcome_has(state, nested(*state, TURTLE ":a :r ", "[ rdf:rest (); :r ", ":b", "]", ".", 100000),
                       "nested more than");
    assert_outcome_has(
        state, nested(*state, TURTLE ":a :r ", "([ rdf:rest rdf:nil] (() rdf:nil) ", ":b", ")", ".", 100000),
        "nested more than");
    assert_outcome_has(state, nested(*state, TURTLE ":a :r ", "([ rdf:rest ()] ", ":b", ")", ".", 100000),
                       "nested more than");
}

static void width_is_not_limited(void **state) {
    assert_outcome_has(state,
                       nested(*state, RDF_ROOT "<rdfs:Datatype rdf:ID='D'><owl:oneOf>",
                              "<rdf:List><rdf:first>x</rdf:first><rdf:rest>",
                              "<rdf:Description rdf:about='" RDF_NAMESPACE "nil'/>", "</rdf:rest></rdf:List>",
                              "</owl:oneOf></rdfs:Datatype></rdf:RDF>", 10000),
                       "DataOneOf(\"x\" \"x\" ");
    assert_outcome_has(state, nested(*state, TURTLE ":A owl:intersectionOf (", ":B ", "", "", ") .", 100000),
                       "(:B :B ");
    assert_outcome_has(state,
                       nested(*state, TURTLE, ":A owl:unionOf ( :B [ owl:oneOf () ] ) .", "", "", "",
                              3 * TURTLE_DEPTH_LIMIT),
                       "ObjectUnionOf(:B owl:Nothing)");
    assert_outcome_has(state,
                       nested(*state, "Ontology(SubClassOf(<A> ObjectMinCardinality(", "9", "", "", " <r>)))",
                              DIGIT_LIMIT + 1),
                       "a number has more than");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        READING_TEST(the_format_is_told_by_content),
        READING_TEST(another_format_is_named),
        READING_TEST(relative_iris_are_resolved),
        READING_TEST(equal_literals_have_one_form),
        READING_TEST(functional_errors_have_their_place),
        READING_TEST(owl_xml_errors_have_their_place),
        READING_TEST(wide_restrictions_are_refused_or_listed),
        READING_TEST(rdf_xml_has_many_ways_to_say_a_triple),
        READING_TEST(rdf_errors_have_their_place),
        READING_TEST(internal_entities_are_expanded_and_external_ones_are_not),
        READING_TEST(expansion_is_limited),
        READING_TEST(attributes_are_limited),
        READING_TEST(nesting_is_limited),
        READING_TEST(width_is_not_limited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
