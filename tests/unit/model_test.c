/* The model checker and the model formats, on models that are written by hand, in JSON with ' for ". */
#include "frontends/formats/language/parse.h"
#include "frontends/formats/language/yaml.h"
#include "frontends/formats/model/json.h"
#include "frontends/formats/model/show.h"
#include "frontends/formats/text/source.h"
#include "runtime/checker/check.h"
#include "runtime/checker/derive.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#define UNIQUE(id, rest) "{'id': " #id ", 'unique': true" rest "}"
#define PROXY(id, rest) ", {'id': " #id ", 'unique': false" rest "}"
#define ALSO(id, rest) ", " UNIQUE(id, rest)
#define NAMES(list) ", 'individuals': [" list "]"
#define CLASSES(list) ", 'classes': [" list "]"
#define EDGES(list) ", 'edges': [" list "]"
#define TO(target, count, roles) "{'to': " #target ", 'count': '" #count "', 'roles': [" roles "]}"
#define AGE(value) ", 'features': [{'feature': 'age', 'value': '" #value "'}]"
#define DATUM(role, text, type)                                                                              \
    "{'role': '" role "', 'value': ['literal', ['text', '" text "'], ['datatype', '" XSD_NAMESPACE type "']" \
    "]}"
#define MODEL(elements) "{'dlc-model': 1, 'concept': ['and'], 'witness': 0, 'elements': [" elements "]}"

typedef struct {
    context context;
    arena *arena;
    const char *yaml, *json, *claim;
    document *document;
    model *model;
    model_fault fault;
} scene;

static int set_up(void **state) {
    scene *made = test_calloc(1, sizeof *made);
    made->arena = arena_new(&made->context);
    *state = made;
    return 0;
}

static int tear_down(void **state) {
    arena_free(((scene *)*state)->arena);
    test_free(*state);
    return 0;
}

static void load_and_check(void *argument) {
    scene *in = argument;
    in->document = read_yaml(in->arena, source_of_string(in->arena, "kb", in->yaml), (importer){0}).items[0];
    char *json = arena_string(in->arena, in->json, strlen(in->json));
    for (char *quote = json; (quote = strchr(quote, '\''));)
        *quote = '"';
    kb *kb = in->document->kb;
    in->model = read_model_json(in->arena, kb, source_of_string(in->arena, "model", json));
    model *read = in->model;
    expr_id claimed =
        in->claim ? parse_concept(in->document, source_of_string(in->arena, "concept", in->claim)) : 0;
    read->concept = claimed ? claimed : read->concept;
    in->fault = check_model(in->arena, kb, AXIOMS(kb->axioms), in->model);
}

/* "accepted", the fault, or the message of a failure. */
static const char *outcome(scene *in, const char *yaml, const char *json, const char *concept) {
    in->yaml = yaml;
    in->json = json;
    in->claim = concept;
    if (guarded(&in->context, load_and_check, in) != STATUS_OK)
        return in->context.failure.message;
    return in->fault.reason ? in->fault.reason : "accepted";
}

static void assert_true_only(scene *in, const char *yaml, const char *json, const char *concept) {
    assert_string_equal(outcome(in, yaml, json, concept), "accepted");
    const char *negation = arena_format(in->arena, "not (%s)", concept);
    assert_non_null(strstr(outcome(in, yaml, json, negation), "the concept does not hold at element 0"));
}

static void counts_are_exact(void **state) {
    const char *votes = MODEL(UNIQUE(
        0, EDGES(TO(1, 200000000000000000000001, "'vote'") "," TO(2, 100000000000000000000000, "'vote'")))
                                  PROXY(1, CLASSES("'Yes'")) PROXY(2, ""));
    assert_true_only(*state, "{}", votes, "share(vote, Yes) > 2/3 and vote most Yes");
    assert_true_only(*state, "{}", votes, "count(vote, Yes) = 2 * count(vote, not Yes) + 1");
    assert_true_only(*state, "{}", votes, "vote exactly 300000000000000000000001");
    assert_true_only(*state, "{}", votes, "share(other, Yes) = 1/2 and not share(other, Yes) < 1/2");
}

/* An endless line of one proxy, whose instances differ only in how far they are from the top. */
static void instances_differ_by_their_ancestors(void **state) {
    const char *line =
        MODEL(UNIQUE(0, CLASSES("'Top'") EDGES(TO(1, 1, "'r'"))) PROXY(1, EDGES(TO(1, 1, "'r'"))));
    assert_true_only(*state, "{}", line, "r some (inverse r some Top and r only (inverse r only not Top))");
    assert_string_equal(outcome(*state, "tbox: [not Top SubClassOf inverse r some Top]", line, NULL),
                        "the axiom fails at an instance of element 1");
    const char *ancestry =
        "{roles: [r SubPropertyOf t, t Transitive], tbox: [not Top SubClassOf inverse t some Top]}";
    assert_string_equal(outcome(*state, ancestry, line, NULL), "accepted");
    const char *even = "roles: [r o r SubPropertyOf t, t Transitive]";
    assert_true_only(*state, even, line, "t only (inverse t some Top and r only not (inverse t some Top))");
}

static void chains_go_up_and_through_unique_elements(void **state) {
    const char *family =
        MODEL(UNIQUE(0, EDGES(TO(2, 1, "'child'") "," TO(3, 1, "'child'")))
                  ALSO(1, NAMES("'rome'") EDGES(TO(4, 1, "'has'"))) PROXY(2, CLASSES("'Elder'"))
                      PROXY(3, EDGES(TO(1, 1, "'in'"))) PROXY(4, CLASSES("'Fountain'")));
    const char *roles = "roles: [inverse child o child o in o has SubPropertyOf sees]";
    assert_true_only(*state, roles, family, "child only (sees some Fountain) and sees only Nothing");
    assert_true_only(*state, roles, family, "owl:topObjectProperty some (inverse sees some Elder)");
}

static void a_unique_element_counts_the_instances_that_reach_it(void **state) {
    const char *hall = MODEL(UNIQUE(0, NAMES("'hall'") EDGES(TO(1, 20, "'row'")))
                                 PROXY(1, EDGES(TO(2, 25, "'seat'"))) PROXY(2, EDGES(TO(0, 1, "'in'"))));
    assert_true_only(*state, "{}", hall, "inverse in exactly 500");
    const char *endless =
        MODEL(UNIQUE(0, EDGES(TO(1, 1, "'r'"))) PROXY(1, EDGES(TO(1, 1, "'r'") "," TO(0, 1, "'in'"))));
    assert_true_only(*state, "{}", endless, "inverse in min 1000000000000");
    assert_true_only(*state, "{}", endless, "(r and inverse in) exactly 1");
    assert_string_equal(outcome(*state, "{}", endless, "inverse in most Thing"),
                        "arithmetic counts infinitely many fillers at element 0");
    assert_true_only(*state, "{}", endless, "(inverse in most Thing) or r some Thing");
    assert_string_equal(outcome(*state, "{}", endless,
                                "((inverse in most Thing) or r some Thing) and not (inverse in most Thing)"),
                        "arithmetic counts infinitely many fillers at element 0");
}

static void chains_count_shared_ends_once(void **state) {
    const char *shared = MODEL(UNIQUE(0, EDGES(TO(1, 1, "'r'") "," TO(2, 1, "'r'")))
                                   ALSO(1, EDGES(TO(3, 1000, "'s'") "," TO(4, 7, "'s'")))
                                       ALSO(2, EDGES(TO(3, 1000, "'s'") "," TO(4, 7, "'s'")))
                                           ALSO(3, ", 'twins': 999" EDGES(TO(4, 2, "'t'"))) PROXY(4, ""));
    assert_true_only(*state, "{}", shared, "r only (s exactly 1007) and (r o s) exactly 1014");
    assert_true_only(*state, "{}", shared, "(r o s o t) exactly 2000");
    const char *back =
        MODEL(UNIQUE(0, EDGES(TO(1, 5, "'r'"))) ALSO(1, ", 'twins': 4" EDGES(TO(0, 1, "'r'"))));
    assert_true_only(*state, "{}", back, "r only ((r o r) exactly 5) and (r o r) exactly 1");
}

static void aggregates_and_degrees(void **state) {
    const char *ages = MODEL(UNIQUE(0, AGE(40) EDGES(TO(1, 3, "'child'") "," TO(2, 1, "'child'")))
                                 PROXY(1, AGE(2) CLASSES("'A'")) PROXY(2, AGE(18) CLASSES("'B'")));
    const char *kb = "features: {age: integer}";
    assert_true_only(*state, kb, ages, "sum(age, child) = 24 and average(age, child) = 6");
    assert_true_only(*state, kb, ages, "minimum(age, child) = 2 and maximum(age, child, A) = 2");
    assert_true_only(*state, kb, ages, "child only maximum(age, inverse child) = 40 and sum(age, other) = 0");
    assert_true_only(*state, kb, ages, "degree(A and child some (A and B)) = 1/4");
}

static void data_values_count_by_value(void **state) {
    const char *data =
        MODEL(UNIQUE(0, NAMES("'a'") ", 'data': [" DATUM("p", "1", "integer") "," DATUM(
                            "q", "1.0", "decimal") "," DATUM("q", "x", "string") "]") ALSO(1, NAMES("'b'")));
    const char *kb = "{roles: [p SubPropertyOf q, p Functional, p Range xsd:integer], abox: [a p 1]}";
    assert_true_only(*state, kb, data, "q exactly 2 and q exactly 1 xsd:integer and p = 1");
    assert_true_only(*state, kb, data, "owl:topObjectProperty some (not p = 1 and not p != 1)");
}

static void data_ranges_are_tested_value_by_value(void **state) {
    const char *data =
        MODEL(UNIQUE(0, ", 'data': [" DATUM("p", "3", "integer") "," DATUM("p", "abc", "string") "]"));
    const char *kb = "roles: [p Range rdfs:Literal]";
    assert_true_only(*state, kb, data, "p exactly 1 xsd:decimal[>= 3, <= 3] and p max 0 xsd:decimal[> 3]");
    assert_true_only(*state, kb, data, "p only ({3.0} or xsd:string[length 3]) and p max 0 xsd:integer[< 3]");
    assert_true_only(*state, kb, data, "p exactly 1 (not xsd:integer) and p max 0 (xsd:string and {3})");
}

static void degrees_are_of_the_unfolded_reduced_form(void **state) {
    const char *json = MODEL(UNIQUE(0, CLASSES("'A'") EDGES(TO(1, 2, "'r'"))) PROXY(1, CLASSES("'A'")));
    const char *kb =
        "{tbox: [Both EquivalentTo A and B], measures: {heavy: {weights: {A: 3}, role_base: 1/2},"
        "  mild: {connector: average}}}";
    assert_true_only(*state, kb, json, "degree(Both and A and Thing) = 1/2 and degree(Thing) = 1");
    assert_true_only(*state, kb, json, "degree(r some A and r some Both and r some (B and A)) = 1/2");
    assert_true_only(*state, kb, json, "degree(r some Both, heavy) = 7/8 and degree(s some Both, heavy) = 0");
    assert_true_only(*state, kb, json, "degree(r some Both, mild) = 3/4");
    assert_string_equal(
        outcome(*state, "tbox: [C EquivalentTo B and r some C]", json, "degree(C) = 1"),
        "the model cannot be checked against the degree of a class that is defined through itself");
}

/* One model, and axioms of every kind that it breaks. */
static void each_broken_axiom_is_found(void **state) {
    static const char *const broken[] = {
        "tbox: [A SubClassOf B]",
        "tbox: [B EquivalentTo r some Thing]",
        "tbox: ['Disjoint(B, C, A or B)']",
        "roles: [r Functional]",
        "roles: [s InverseFunctional]",
        "roles: [r Domain B]",
        "roles: [r Range B]",
        "roles: [r Reflexive]",
        "roles: [s Irreflexive]",
        "roles: [r Symmetric, r Asymmetric]",
        "roles: [r DisjointWith s]",
        "roles: [r SubPropertyOf s or t]",
        "roles: [r o s SubPropertyOf owl:bottomObjectProperty]",
        "abox: [a Type B]",
        "abox: [b r a]",
        "abox: [not a r b]",
        "{roles: [r o s SubPropertyOf t], abox: [not a t b]}",
        "abox: [a SameAs b]",
        "abox: [b DifferentFrom c]",
        "abox: [d Type Thing]",
        "{unique_names: true, abox: [b Type B, c Type B]}",
        "tbox: [Thing HasKey s]",
    };
    const char *json =
        MODEL(UNIQUE(0, NAMES("'a'") CLASSES("'A'") EDGES(TO(1, 1, "'r', 's'") "," TO(2, 1, "'r'")))
                  ALSO(1, NAMES("'b', 'c'") CLASSES("'B'") ", 'loops': ['s']") PROXY(2, ""));
    scene *in = *state;
    assert_string_equal(outcome(in, "{tbox: [A SubClassOf r exactly 2], abox: [a s c]}", json, NULL),
                        "accepted");
    for (size_t i = 0; i < COUNT_OF(broken); i++) {
        in->fault = (model_fault){0};
        const char *result = outcome(in, broken[i], json, NULL);
        if (!in->fault.reason)
            fail_msg("%s: %s", broken[i], result);
    }
    assert_string_equal(outcome(in, "abox: [a Type A, b Type A]", json, NULL),
                        "the axiom fails at element 1 (b)");
    assert_ptr_equal(in->fault.axiom, &in->document->kb->axioms.items[1]);
}

static void what_cannot_be_counted_is_refused(void **state) {
    const char *line = MODEL(UNIQUE(0, EDGES(TO(1, 1, "'t'"))) PROXY(1, EDGES(TO(1, 1, "'t'"))));
    assert_string_equal(outcome(*state, "roles: [t Transitive]", line, "t max 1"),
                        "the model cannot be checked against a count over a role that is not simple");
    assert_true_only(*state, "roles: [t Transitive, u Transitive]", line, "t min 1 and u max 3");
}

static void malformed_files_are_bad_input(void **state) {
    static const char *const cases[][2] = {
        {"{'dlc-model': 1,", "not a model in JSON"},
        {"{'dlc-model': 3}", "the version of the format"},
        {"[]", "the version of the format"},
        {MODEL(""), "the witness is not a unique element"},
        {MODEL(UNIQUE(1, "")), "its position"},
        {MODEL(UNIQUE(0, ", 'class': []")), "unknown key \"class\""},
        {MODEL(UNIQUE(0, EDGES(TO(1, 1, "")))), "does not exist"},
        {MODEL(UNIQUE(0, EDGES(TO(0, 2, "")))), "not the size of its target"},
        {MODEL(UNIQUE(0, EDGES(TO(1, 0, ""))) PROXY(1, "")), "not a positive integer"},
        {MODEL(UNIQUE(0, EDGES(TO(1, 1.5, ""))) PROXY(1, "")), "not a positive integer"},
        {MODEL(UNIQUE(0, ", 'twins': 1") PROXY(1, EDGES(TO(0, 1, "")))), "not the size of its target"},
        {MODEL(UNIQUE(0, "") PROXY(1, NAMES("'a'"))), "does not exist exactly once"},
        {MODEL(UNIQUE(0, NAMES("'a'")) ALSO(1, NAMES("'a'"))), "shares the name a"},
        {MODEL(UNIQUE(0, CLASSES("'" OWL_NAMESPACE "Nothing'"))), "no element may list"},
        {MODEL(UNIQUE(0, AGE(0.5))), "a fraction for the integer feature"},
        {"{'dlc-model': 1, 'concept': ['some', ['class', 'A'], ['role', 'r']]}", "to be a concept"},
        {"{'dlc-model': 1, 'concept': ['and'], 'witness': 0, 'elements': [{'id': 0, 'unique': true}],"
         "'definitions': [{'class': 'A', 'concept': ['not', ['class', 'A']]}]}",
         "the definitions have a cycle"},
    };
    scene *in = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *message = outcome(in, "features: {age: integer}", cases[i][0], NULL);
        if (!strstr(message, cases[i][1]))
            fail_msg("%s: %s", cases[i][0], message);
        assert_int_equal(in->context.failure.status, STATUS_BAD_INPUT);
    }
}

static void long_chains_of_definitions_need_no_stack(void **state) {
    scene *in = *state;
    text json = {.arena = in->arena};
    text_add(&json, "{'dlc-model': 1, 'concept': ['class', 'A0'], 'witness': 0, 'elements': [" UNIQUE(
                        0, CLASSES("'A100000'") ", 'loops': ['r']") "], 'definitions': [");
    for (int i = 0; i < 100000; i++)
        text_format(&json, "%s{'class': 'A%d', 'concept': ['some', ['role', 'r'], ['class', 'A%d']]}",
                    i ? "," : "", i, i + 1);
    text_add(&json, "]}");
    assert_string_equal(outcome(in, "{}", text_string(&json), NULL), "accepted");
}

static const char *written(scene *in, void (*write)(text *, const kb *, const model *)) {
    text out = {.arena = in->arena};
    write(&out, in->document->kb, in->model);
    return text_string(&out);
}

static void names_stay_text_in_every_format(void **state) {
    scene *in = *state;
    const char *json =
        MODEL(UNIQUE(0, NAMES("'a'") AGE(3) EDGES(TO(1, 12, "'r', {'inverse': 's'}")))
                  PROXY(1, CLASSES("'q\\'|\\\\\\n\\u001b'") ", 'data': [" DATUM("p", "x", "string") "]")
                      PROXY(2, CLASSES("'Unreached'")));
    assert_string_equal(outcome(in, "features: {age: integer}", json, "r min 12 and age > 2"), "accepted");
    assert_string_equal(written(in, write_model_text), "a (witness)\n"
                                                       "  age = 3\n"
                                                       "  r, inverse s -> 12 new #1\n"
                                                       "each #1: q\"|\\\\n\\u001B\n"
                                                       "  p = \"x\"\n");
    const char *dot = written(in, write_model_dot);
    assert_non_null(strstr(dot, "e0 -> e1 [label=\" r, inverse s × 12"));
    assert_non_null(strstr(dot, "q\\\"|\\\\\\\\n\\\\u001B"));
    const char *first = written(in, write_model_json);
    assert_string_equal(outcome(in, "features: {age: integer}", first, NULL), "accepted");
    assert_string_equal(written(in, write_model_json), first);
}

static void defined_classes_are_shown_where_all_instances_have_them(void **state) {
    scene *in = *state;
    const char *json =
        "{'dlc-model': 1, 'concept': ['and'], 'witness': 0, 'definitions': ["
        "{'class': 'Parent', 'concept': ['some', ['role', 'r'], ['and']]},"
        "{'class': 'First', 'concept': ['some', ['inverse', ['role', 'r']], ['class', 'A']]}], 'elements': "
        "[" UNIQUE(0, CLASSES("'A'") EDGES(TO(1, 1, "'r'"))) PROXY(1, EDGES(TO(1, 1, "'r'"))) "]}";
    assert_string_equal(outcome(in, "{}", json, "Thing"), "accepted");
    derive_classes(in->arena, in->document->kb, (axiom_span){0}, in->model);
    assert_string_equal(written(in, write_model_text),
                        "#0: A, Parent\n  r -> 1 new #1\neach #1: Parent\n  r -> 1 new #1\n");
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(counts_are_exact),
        TEST(instances_differ_by_their_ancestors),
        TEST(chains_go_up_and_through_unique_elements),
        TEST(a_unique_element_counts_the_instances_that_reach_it),
        TEST(chains_count_shared_ends_once),
        TEST(aggregates_and_degrees),
        TEST(data_values_count_by_value),
        TEST(data_ranges_are_tested_value_by_value),
        TEST(degrees_are_of_the_unfolded_reduced_form),
        TEST(each_broken_axiom_is_found),
        TEST(what_cannot_be_counted_is_refused),
        TEST(malformed_files_are_bad_input),
        TEST(long_chains_of_definitions_need_no_stack),
        TEST(names_stay_text_in_every_format),
        TEST(defined_classes_are_shown_where_all_instances_have_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
