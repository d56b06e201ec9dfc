/* The grammar of Turtle, TriG and N-Quads, at the places where parsers tend to differ. */
#include "tests/owl/reading.h"

#define SUBCLASS "<urn:dlc:names#A> <" RDFS_NAMESPACE "subClassOf> <urn:dlc:names#B>"

static void assert_value(void **state, const char *written, const char *expected) {
    arena *arena = ((reading *)*state)->arena;
    assert_reads(state, arena_format(arena, TURTLE ":a :p %s", written),
                 arena_format(arena, "DataPropertyAssertion(:p :a %s)", expected));
}

static void a_dot_after_a_number_may_end_the_statement(void **state) {
    static const char *const cases[][2] = {
        {"18.", "\"18\"^^xsd:integer"},        {"-18.# a comment", "\"-18\"^^xsd:integer"},
        {"+1.50.", "\"+1.50\"^^xsd:decimal"},  {".5.", "\".5\"^^xsd:decimal"},
        {"1.e3.", "\"1.e3\"^^xsd:double"},     {"-.5E-3.", "\"-.5E-3\"^^xsd:double"},
        {"1e+0 .", "\"1e+0\"^^xsd:double"},    {"true.", "\"true\"^^xsd:boolean"},
        {"'1'^^xsd:int.", "\"1\"^^xsd:int"},   {"'a'@en-GB.", "\"a\"@en-GB"},
        {"'1' ^^ xsd:int.", "\"1\"^^xsd:int"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_value(state, cases[i][0], cases[i][1]);
    assert_reads(state, TURTLE "@prefix e: <urn:dlc:names#> . :a :p 1.e:b :p false.:c :r :d.e.",
                 "DataPropertyAssertion(:p :a \"1\"^^xsd:integer)\n"
                 "DataPropertyAssertion(:p :b \"false\"^^xsd:boolean)\nObjectPropertyAssertion(:r :c "
                 "<urn:dlc:names#d.e>)");
}

static void escapes_are_decoded_in_every_kind_of_string(void **state) {
    static const char *const cases[][2] = {
        {"\"\"\"say \"hi\"\\nbye\"\"\".", "\"say \\\"hi\\\"\nbye\""},
        {"'''a''\\tb'\\u00e9\\''''.", "\"a''\tb'é'\""},
        {"\"\"\"\"\\\\*\"\"\".", "\"\\\"\\\\*\""},
        {"'''''' .", "\"\""},
        {"''.", "\"\""},
        {"'\\U0001F350 # \"'.", "\"🍐 # \\\"\""},
        {"'''a\nb'''.", "\"a\nb\""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_value(state, cases[i][0], cases[i][1]);
}

static void an_escape_must_be_a_character(void **state) {
    assert_reads(state, TURTLE ":a :p 'x\\ud800' .",
                 "error 2:9: malformed Turtle: `\\ud800` is not a character");
    static const char *const bad[] = {"<urn:x\\uDFFF> a :A .", ":a :p '''\\U0000D800''' .",
                                      ":a :p '\\U00110000' .", ":a :p '\\uDC00\\uD800' .",
                                      "@prefix x: <urn:\\ud800\\u0041> ."};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_outcome_has(state, arena_format(((reading *)*state)->arena, TURTLE "%s", bad[i]),
                           "is not a character");
    assert_outcome_has(state, TURTLE ":a :p '\\u12' .", "4 hexadecimal digits");
    assert_outcome_has(state, TURTLE "<urn:\\u0000> a :A .", "holds a NUL");
}

static void what_other_parsers_let_pass_is_read_with_a_warning(void **state) {
    static const char *const cases[][2] = {
        {TURTLE ":a :p '\\uD83C\\uDF50' .", "one character\nDataPropertyAssertion(:p :a \"🍐\")"},
        {TURTLE ":a :p '\\d+' .", "stands for itself\nDataPropertyAssertion(:p :a \"\\\\d+\")"},
        {"<http://h/a b> a <urn:dlc:names#A> .", "as it stands\nClassAssertion(:A <http://h/a%20b>)"},
        {TURTLE ":a :p True .", "\nDataPropertyAssertion(:p :a \"true\"^^xsd:boolean)"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ((reading *)*state)->options.strict = false;
        assert_outcome_has(state, cases[i][0], cases[i][1]);
        ((reading *)*state)->options.strict = true;
        assert_outcome_has(state, cases[i][0], "(without --strict, ");
    }
}

static void names_have_dots_colons_and_escapes(void **state) {
    assert_reads(state, TURTLE "@prefix a.b: <urn:x:> . @prefix a: <urn:y:> . a.b:1:é\\.%41\\. a a: ;; .",
                 "ClassAssertion(<urn:y:> <urn:x:1:é.%41.>)");
    assert_reads(state, TURTLE "_:b1 :r _:B1. _:b1 :s _:b.1.",
                 "ObjectPropertyAssertion(:r _:a1 _:a2)\nObjectPropertyAssertion(:s _:a1 _:a3)");
}

static void any_statement_may_come_first(void **state) {
    static const char *const starts[] = {"[] a <urn:C> .",
                                         "[]a<urn:C>.",
                                         "[ # here\n a <urn:C> ] .",
                                         "[ <urn:p> 1 ] .",
                                         "[a[]] .",
                                         "() <urn:p> 1 .",
                                         "(<urn:a>) <urn:p> 1 .",
                                         "( 1 'a' ) <urn:p> 1 .",
                                         "(true) <urn:p> 1 .",
                                         "(()) <urn:p> 1 .",
                                         "[ a owl:Ontology ] .",
                                         "_:a a <urn:C> .",
                                         "PREFIX:<urn:dlc:names#>",
                                         "BaSe#here\n<urn:a>",
                                         "{ <urn:a> a <urn:C> }",
                                         "{}",
                                         "GRAPH [] {}",
                                         "[] {}",
                                         "<#a> a <urn:C> .",
                                         "owl:Thing a owl:Class ."};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        assert_outcome_has(state, arena_format(((reading *)*state)->arena, "%s\n" SUBCLASS " .", starts[i]),
                           "SubClassOf(:A :B)");
}

static void a_dataset_is_the_union_of_its_graphs(void **state) {
    assert_reads(state, SUBCLASS " <urn:g> .\n" SUBCLASS " _:g .\n_:x <urn:dlc:names#p> \"a\"@en <urn:g>.",
                 "SubClassOf(:A :B)\nDataPropertyAssertion(:p _:a1 \"a\"@en)");
    assert_reads(state,
                 TURTLE ":g { :A rdfs:subClassOf _:x } graph _:h { _:x owl:complementOf :B . [ a :C ] }\n"
                        "{ :a a :A ; } :b a :B .",
                 "SubClassOf(:A ObjectComplementOf(:B))\nClassAssertion(:C _:a1)\nClassAssertion(:A :a)\n"
                 "ClassAssertion(:B :b)");
}

static void a_missing_mark_is_an_error(void **state) {
    assert_reads(state, TURTLE ":a :r <urn:b> <urn:c> .",
                 "error 2:15: malformed Turtle: expected ',', ';' or '.', not '<urn:c>'");
    static const char *const cases[][2] = {
        {SUBCLASS "\n<urn:c> .", "error 2:1: "},
        {TURTLE ":a :r :b", "but the file ends here"},
        {TURTLE ":a :r ( :b", "expected an object or ')'"},
        {TURTLE ":a :r [ :r :b .", "expected ',', ';' or ']'"},
        {TURTLE ":a :p 'x\n' .", "error 2:7: malformed Turtle: this string has no closing quote"},
        {TURTLE ":a :p '''x'' .", "no closing quote"},
        {TURTLE ":a :r <b .\n:c :r <d> .", "no closing '>'"},
        {TURTLE ":g { :h { } }", "expected a predicate"},
        {TURTLE "[] .", "expected a predicate"},
        {TURTLE "'a' :p :b .", "expected a subject"},
        {TURTLE "<< :a :r :b >> :p 1 .", "RDF-star"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_outcome_has(state, cases[i][0], cases[i][1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        READING_TEST(a_dot_after_a_number_may_end_the_statement),
        READING_TEST(escapes_are_decoded_in_every_kind_of_string),
        READING_TEST(an_escape_must_be_a_character),
        READING_TEST(what_other_parsers_let_pass_is_read_with_a_warning),
        READING_TEST(names_have_dots_colons_and_escapes),
        READING_TEST(any_statement_may_come_first),
        READING_TEST(a_dataset_is_the_union_of_its_graphs),
        READING_TEST(a_missing_mark_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
