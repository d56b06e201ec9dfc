/* Knowledge bases and queries in YAML. */
#include "tests/language/reading.h"

#include "frontends/formats/language/print.h"
#include "frontends/formats/language/yaml.h"
#include "frontends/formats/text/source.h"

#include <string.h>

static void reads_as(desk *d, const char *yaml, const char *axioms) {
    accepts(d, file_text, yaml);
    assert_string_equal(printed_axioms(d), axioms);
}

static void points_into_every_style_of_string(void **state) {
    static const char *const files[] = {
        "tbox:\n  - Größe SubClassOf §or B",
        "tbox:\n  - A SubClassOf\n\n      B and   §or B",
        "tbox: [A SubClassOf B, A SubClassOf §or B]",
        "tbox:\n  - '''big cat'' SubClassOf §or B'",
        "tbox:\n  - ' A SubClassOf\n    §or B'",
        "tbox:\n  - \"\\u00E9\\x41\\U0001F600\\tSubClassOf\\_p value \\\"\\\\\\\\\\\" and §or B\"",
        "tbox:\n  - \"A\\x20SubClassOf \\\n    \\ B and\\n§\\x6Fr B\"",
        "tbox:\n  - |\n    A SubClassOf\n      §or B\n",
        "tbox:\n  - >- # A B C\n\n    A SubClassOf\n\n    B and §or B\n",
        "tbox:\n  - &first !!str A SubClassOf §or B",
        "tbox:\n  - &first # 'x'\n    'A SubClassOf §or B'",
        "{\"tbox\": [\"A SubClassOf §or B\"]}",
        "tbox: []\r\nabox:\r\n  - a Type\r\n    §or B\r\n",
        "tbox: []\n# one\rabox: [a Type §or B]",
        "labels: {A: 'x\u2028y'}\ntbox:\n  - A SubClassOf §or B",
        "tbox:\n  - 'A\xC2\x85   SubClassOf §or B'",
        "tbox: []\n---\nqueries:\n  - {satisfiable: A and §or B}",
    };
    for (size_t i = 0; i < COUNT_OF(files); i++)
        rejects(*state, file_text, files[i], "expected a concept, but found `or`");
    rejects(*state, file_text, "tbox: ['A SubClassOf§  ']", "the text ends");
}

static void gives_each_axiom_its_place(void **state) {
    desk *d = *state;
    reads_as(d, "abox:\n  - a r b\ntbox:\n  - >-\n    A SubClassOf\n    B\nroles: [r Symmetric]",
             "a r b; A SubClassOf B; r Symmetric");
    const axiom *axioms = d->document->kb->axioms.items;
    assert_int_equal(axioms[0].where.line, 2);
    assert_int_equal(axioms[1].where.line, 5);
    assert_int_equal(axioms[2].where.line, 7);
    assert_int_equal(axioms[2].where.column, 9);
}

static void takes_files_as_people_type_them(void **state) {
    desk *d = *state;
    reads_as(d, "dlc: 1\ntbox:\nabox: []\nroles: ~\nfeatures: {}\nqueries: null\n", "");
    reads_as(d, "tbox: Yes SubClassOf not No", "Yes SubClassOf not No");
    reads_as(d, "abox: [&fact a r b, *fact, ]", "a r b; a r b");
    reads_as(d, "tbox:\n  - ‘big cat’\u00A0SubClassOf\tCat\u00A0", "'big cat' SubClassOf Cat");
    reads_as(d, "abox:\n  - a name “Ann”", "a name \"Ann\"");
    reads_as(d, "---\n---\ntbox: [A SubClassOf B]\n...\n---\n", "A SubClassOf B");
    assert_int_equal(d->documents.count, 1);
}

static void names_the_cause_of_a_slip(void **state) {
    static const struct {
        const char *yaml, *part;
    } slips[] = {
        {"tbox:\n§\t- A SubClassOf B", "never with tabs"},
        {"tbox:\n  - A SubClassOf B\n§\t- B SubClassOf C", "never with tabs"},
        {"tbox:\n  - §“A SubClassOf B”", "curly quotes"},
        {"tbox:\n\u00A0\u00A0- A SubClassOf B", "non-breaking space"},
        {"tbox:§\u00A0[A SubClassOf B]", "non-breaking space"},
        {"ontology:\n  iri:§\u00A0urn:a\n  version: urn:b", "non-breaking space"},
        {"§```yaml\ntbox: []\n```", "code fence"},
        {"tbox: [A SubClassOf B§.]", "leave it out"},
        {"§TBox: []", "did you mean `tbox`?"},
        {"§axioms: []", "unknown key `axioms`; expected `dlc`,"},
        {"queries:\n  - §satisfyable: A", "did you mean `satisfiable`?"},
        {"tbox: []\nabox: []\n§tbox: []", "duplicate key `tbox`: it is also on line 1"},
        {"features: {§age:integer}", "needs a space after it"},
        {"abox: [Different(a§, b)]", "this comma splits the text"},
        {"queries: [{satisfiable: count(r§, A) > 1}]", "this comma splits the text"},
        {"macros: {f(X§, Y): X and Y}", "this comma splits the text"},
        {"measures: {m: {role_base: 0§,5}}", "decimal comma"},
        {"measures:\n  m:\n    role_base: 0§,5", "decimal comma"},
        {"tbox: [A SubClassOf §{a, b}]", "put a text with brackets in quotes"},
        {"tbox:\n  - {a} §SubClassOf B", "leading quote or brace"},
        {"tbox:\n  - 'big cat' §SubClassOf B", "leading quote or brace"},
        {"tbox:\n  - §A SubClassOf: B", "with `: ` stands in quotes"},
        {"tbox:\n  -A SubClassOf B", "a space after the `-`"},
        {"tbox:\n  §– A SubClassOf B", "write `-`"},
        {"tbox:\n  - A SubClassOf B\n    §C SubClassOf D", "each axiom starts with `- `"},
        {"tbox:\n  - A SubClassOf B\n    - C SubClassOf D", "indented"},
        {"tbox:\n  - §!A SubClassOf B", "YAML tag"},
        {"tbox: [§a r b]", "goes under `abox`"},
        {"queries: [&q {satisfiable: A}, {§<<: *q}]", "merge keys"},
        {"labels: {A: \"\\u§D83D\\uDE00\"}", "surrogate"},
        {"tbox: [§*missing]", "has no anchor"},
        {"tbox: &all [§*all]", "inside its own anchor"},
        {"tbox: §[A SubClassOf B\n", "invalid YAML"},
        {"tbox: [§", "invalid YAML"},
        {"tbox: [A§\1]", "U+0001"},
        {"dlc: §2", "the format's version"},
        {"features: {age: §int}", "`integer` or `rational`"},
        {"# only a remark\n", "empty"},
        {"§- A SubClassOf B", "a map with keys such as `tbox`"},
    };
    for (size_t i = 0; i < COUNT_OF(slips); i++)
        rejects(*state, file_text, slips[i].yaml, slips[i].part);
    warns(*state, file_text, "tbox: [A SubClassOf §thing]", "the keywords are `Thing` and `Nothing`");
    warns(*state, file_text, "tbox: [A SubClassOf r some B, §r DisjointWith A]", "go under `roles`");
    warns(*state, file_text, "abox: [a isA §B]\ntbox: [B SubClassOf C]", "membership is written `a Type A`");
}

static void learns_kinds_from_later_axioms(void **state) {
    desk *d = *state;
    accepts(
        d, file_text,
        "roles: [code SubPropertyOf id, id Functional, code Range Code]\n"
        "tbox: [A SubClassOf id min 1 and size > 2, Code EquivalentTo Digits, 'Digits EquivalentTo {1, 2}']\n"
        "abox: [a size 3]");
    kb *kb = d->document->kb;
    assert_int_equal(kb_signature(kb, AXIOMS(kb->axioms), EXPR_ROLE, d->arena).count, 0);
    assert_int_equal(kb_signature(kb, AXIOMS(kb->axioms), EXPR_DATA_ROLE, d->arena).count, 3);
    assert_int_equal(kb_signature(kb, AXIOMS(kb->axioms), EXPR_DATATYPE, d->arena).count, 3);
    assert_int_equal(kb_signature(kb, AXIOMS(kb->axioms), EXPR_CLASS, d->arena).count, 1);
    reads_as(d, "prefixes: {ex: 'urn:ex/'}\nabox: [a r b, ex:a SameAs c, a Type A]",
             "a r b; a SameAs c; a Type A");
    assert_int_equal(
        kb_signature(d->document->kb, AXIOMS(d->document->kb->axioms), EXPR_INDIVIDUAL, d->arena).count, 3);
    rejects(d, file_text, "abox: [a r §b, a r 5]", "expected a literal");
}

static void follows_a_long_line_of_subproperties(void **state) {
    desk *d = *state;
    text yaml = {.arena = d->arena};
    text_add(&yaml, "abox: [a p100 5]\nroles:\n");
    for (int i = 0; i < 200; i++)
        text_format(&yaml, "  - p%d SubPropertyOf p%d\n", i, i + 1);
    accepts(d, file_text, text_string(&yaml));
    kb *kb = d->document->kb;
    assert_int_equal(kb_signature(kb, AXIOMS(kb->axioms), EXPR_DATA_ROLE, d->arena).count, 201);
    assert_int_equal(kb_signature(kb, AXIOMS(kb->axioms), EXPR_ROLE, d->arena).count, 0);
}

static void reads_queries(void **state) {
    desk *d = *state;
    accepts(d, file_text,
            "measures: {m: {connector: average, role_base: 25%, weights: {r: 2}, similar: [[A, B, 0.8]]}}\n"
            "abox: [a Type A, b Type B, a r b]\n"
            "queries:\n"
            "  - {consistent: , expect: yes, name: sound}\n"
            "  - {instances: A or B, expect: [b, a, b]}\n"
            "  - {bounds: count(r), individual: a, expect: {min: 1, max: inf}}\n"
            "  - {similarity: [A, B], measure: m, directed: true, expect: 4/5}\n"
            "  - {satisfiable: count(r) * count(r) > 1, expect: refused}\n");
    const query *queries = d->document->queries.items;
    assert_int_equal(d->document->queries.count, 5);
    assert_true(queries[0].task == TASK_CONSISTENT && queries[0].expect.truth);
    assert_string_equal(queries[0].name, "sound");
    assert_int_equal(queries[1].expect.individuals.count, 2);
    assert_string_equal(queries[2].text, "bounds: count(r), individual: a");
    assert_true(number_is(queries[2].expect.min.value, 1) && queries[2].expect.max.infinite == 1);
    assert_true(queries[3].directed &&
                kb_measure(d->document->kb, queries[3].measure)->connector == CONNECTOR_AVERAGE);
    assert_string_equal(number_string(d->arena, queries[3].expect.value), "4/5");
    assert_true(queries[4].refusal && queries[4].expect.kind == EXPECT_REFUSAL);

    query sent =
        read_query(d->arena, d->document, source_of_string(d->arena, "q", "{\"entails\":\"a r b\"}"));
    assert_int_equal(sent.subject, d->document->kb->axioms.items[2].body);

    accepts(d, file_text, "queries: [consistent: true]");
    assert_true(d->document->queries.items[0].expect.truth);

    rejects(d, file_text, "queries: [§{expect: true}]", "a query needs a task");
    rejects(d, file_text, "queries:\n  - satisfiable: A\n    entails: §a r b", "one task");
    rejects(d, file_text, "queries: [{satisfiable: A, of: §B}]", "`of` does not go with `satisfiable`");
    rejects(d, file_text, "queries: [{satisfiable: A, expect: §ture}]", "`true` or `false`");
    rejects(d, file_text, "queries: [{degree: A, measure: §m}]", "not declared under `measures`");
    rejects(d, file_text, "measures: {m: {weights: {A: §0}}}", "a weight above 0");
}

static void never_drops_a_refused_axiom(void **state) {
    desk *d = *state;
    refuses(d, file_text, "tbox: [A SubClassOf count(r) §* count(s) > 1]", "not linear");
    accepts(d, file_text,
            "tbox: [A SubClassOf count(r) * count(s) > 1]\n"
            "queries: [{consistent: , expect: refused}, {satisfiable: B}]");
    assert_non_null(d->document->refusal);
    assert_non_null(d->document->queries.items[1].refusal);
}

static void names_what_it_imports(void **state) {
    desk *d = *state;
    warns(d, file_text, "imports: members.yaml\nfeatures: {§age: integer}", "unrelated to the imported");
    accepts(d, file_text, "imports: council.ttl\ntbox: [Big EquivalentTo member min 9 Councillor]");
    assert_string_equal(expr_string(d->arena, d->document, vec_last(&d->document->kb->axioms).body),
                        "Big EquivalentTo 'has member' min 9 Councillor");
    warns(d, file_text, "imports: council.ttl\ntbox: [A SubClassOf §'lay membre']",
          "did you mean `lay member`?");
    warns(d, file_text, "imports: council.ttl\ntbox: [A SubClassOf §Councilor]",
          "did you mean `Councillor`?");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        DESK_TEST(points_into_every_style_of_string),
        DESK_TEST(gives_each_axiom_its_place),
        DESK_TEST(takes_files_as_people_type_them),
        DESK_TEST(names_the_cause_of_a_slip),
        DESK_TEST(learns_kinds_from_later_axioms),
        DESK_TEST(follows_a_long_line_of_subproperties),
        DESK_TEST(reads_queries),
        DESK_TEST(never_drops_a_refused_axiom),
        DESK_TEST(names_what_it_imports),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
