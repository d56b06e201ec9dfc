/* Writing OWL: what dlc's language becomes, what is refused, and what survives each syntax. */
#include "tests/owl/axiom_set.h"
#include "tests/owl/reading.h"

static const file_format owl_formats[] = {FORMAT_FUNCTIONAL, FORMAT_OWL_XML, FORMAT_RDF_XML, FORMAT_TURTLE,
                                          FORMAT_NTRIPLES};

static void assert_concept_becomes(void **state, const char *concept, const char *expected) {
    arena *arena = ((reading *)*state)->arena;
    assert_reads(state, arena_format(arena, "tbox:\n- X SubClassOf %s", concept),
                 arena_format(arena, "SubClassOf(:X %s)", expected));
}

static void a_comparison_of_one_count_is_a_cardinality(void **state) {
    assert_concept_becomes(state, "count(r, A) > 2", "ObjectMinCardinality(3 :r :A)");
    assert_concept_becomes(state, "count(r) < 2", "ObjectMaxCardinality(1 :r)");
    assert_concept_becomes(state, "2 * count(r) >= 3", "ObjectMinCardinality(2 :r)");
    assert_concept_becomes(state, "7 >= 2 * count(r)", "ObjectMaxCardinality(3 :r)");
    assert_concept_becomes(state, "count(r) != 1", "ObjectComplementOf(ObjectExactCardinality(1 :r))");
    assert_concept_becomes(state, "2 * count(r) = 1", "owl:Nothing");
    assert_concept_becomes(state, "count(r) < 0", "owl:Nothing");
    assert_concept_becomes(state, "count(r) + 1 > count(r)", "owl:Thing");
    assert_concept_becomes(state, "share(r, A) > 0", "ObjectMinCardinality(1 :r :A)");
    assert_concept_becomes(state, "share(r, A) >= 100%", "ObjectMaxCardinality(0 :r ObjectComplementOf(:A))");
}

static void role_terms_are_taken_apart(void **state) {
    assert_concept_becomes(state, "(r or s) only A",
                           "ObjectIntersectionOf(ObjectAllValuesFrom(:r :A) ObjectAllValuesFrom(:s :A))");
    assert_concept_becomes(state, "(r o inverse s) some A",
                           "ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(ObjectInverseOf(:s) :A))");
    assert_reads(state, "roles: [r or s SubPropertyOf t and u]",
                 "SubObjectPropertyOf(:r :t)\nSubObjectPropertyOf(:s :t)\nSubObjectPropertyOf(:r "
                 ":u)\nSubObjectPropertyOf(:s :u)");
    assert_concept_becomes(state, "A implies B", "ObjectUnionOf(ObjectComplementOf(:A) :B)");
    assert_reads(state, "unique_names: true\nabox: [a r b]",
                 "ObjectPropertyAssertion(:r :a :b)\nDifferentIndividuals(:a :b)");
}

static void a_threshold_is_written_in_alc(void **state) {
    assert_concept_becomes(state, "degree(A and B) >= 1/2", "ObjectUnionOf(:A :B)");
    assert_concept_becomes(state, "degree(r some (A and B)) > 1/2",
                           "ObjectSomeValuesFrom(:r ObjectIntersectionOf(:A :B))");
}

static void what_owl_cannot_say_is_refused_at_its_place(void **state) {
    assert_reads(state, "tbox:\n- A SubClassOf B\n- A SubClassOf r most B",
                 "refused 3:3: cannot write `A SubClassOf r most B`: OWL cannot say what share of the "
                 "fillers is in a class");
    assert_outcome_has(state, "tbox: [A SubClassOf count(r) > count(s)]", "only with a number");
    assert_outcome_has(state, "tbox: [A SubClassOf (r and s) some B]", "no `and`, `or` or `except` of roles");
    assert_outcome_has(state, "tbox: [A SubClassOf (r o s) min 2]", "no chain of roles here");
    assert_outcome_has(state, "roles: [r EquivalentTo s or t]", "no `and`, `or` or `except` of roles");
    assert_outcome_has(state, "features: {age: integer}\ntbox: [A SubClassOf age > 2]",
                       "neither features nor aggregates");
}

static void what_a_syntax_cannot_hold_is_refused(void **state) {
    static const struct {
        file_format format;
        const char *input, *reason;
    } cases[] = {
        {FORMAT_OWL_XML, TURTLE ":a :p '\\u0001' .", "XML cannot hold"},
        {FORMAT_FUNCTIONAL, TURTLE ":a :p '\\u0000' .", "cannot hold a NUL"},
        {FORMAT_RDF_XML, TURTLE ":a <urn:p/1> :b .", "to end in a name"},
        {FORMAT_TURTLE, FUNCTIONAL("DataPropertyAssertion(:p :a \"x\"@e_n)"), "language tag"},
        {FORMAT_TURTLE, FUNCTIONAL("ClassAssertion(owl:Class :a)"), "a meaning of its own"},
        {FORMAT_TURTLE, FUNCTIONAL("AnnotationAssertion(rdfs:subClassOf :A :B)"), "a meaning of its own"},
        {FORMAT_TURTLE, FUNCTIONAL("AnnotationAssertion(:r :a :b) ObjectPropertyDomain(:r :A)"),
         "is also an object or data"},
        {FORMAT_TURTLE, FUNCTIONAL("FunctionalDataProperty(:p) ObjectPropertyDomain(:p :A)"),
         "is also an object property"},
        {FORMAT_TURTLE, FUNCTIONAL("DatatypeDefinition(:D xsd:int) SubClassOf(:D :A)"), "is also a class"},
        {FORMAT_MANCHESTER, FUNCTIONAL(""), "can be read but not written"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ((reading *)*state)->through = cases[i].format;
        assert_outcome_has(state, cases[i].input, cases[i].reason);
    }
}

static void names_and_strings_stay_text(void **state) {
    reading *in = *state;
    const char *input =
        "tbox: [\"'a \\\"b\\\" <c> | #d %20 & é' SubClassOf p value \\\"x\\\\\\\" ]]> &amp; \\t'''\\\"\"]";
    const char *direct = outcome_of(in, input);
    assert_string_equal(direct,
                        "SubClassOf(<urn:dlc:names#a%20%22b%22%20%3Cc%3E%20%7C%20%23d%20%2520%20&%20é> "
                        "DataHasValue(:p \"x\\\" ]]> &amp; \t'''\"))");
    for (size_t i = 0; i < COUNT_OF(owl_formats); i++) {
        in->through = owl_formats[i];
        assert_reads(state, input, direct);
        assert_reads(state, FUNCTIONAL("SubClassOf(<urn:a\xEF\xBF\xBE> :B)"),
                     "SubClassOf(<urn:a%EF%BF%BE> :B)");
    }
}

static void an_anonymous_individual_keeps_its_identity(void **state) {
    for (size_t i = 0; i < COUNT_OF(owl_formats); i++) {
        ((reading *)*state)->through = owl_formats[i];
        assert_reads(state,
                     FUNCTIONAL("ObjectPropertyAssertion(:r _:x _:y) ObjectPropertyAssertion(:s _:y _:x)"),
                     "ObjectPropertyAssertion(:r _:a1 _:a2)\nObjectPropertyAssertion(:s _:a2 _:a1)");
    }
}

static void only_built_in_names_go_undeclared(void **state) {
    ((reading *)*state)->through = FORMAT_TURTLE;
    assert_reads(state, FUNCTIONAL("AnnotationAssertion(owl:note :a \"x\")"),
                 "AnnotationAssertion(owl:note :a \"x\")");
}

typedef struct {
    arena *arena;
    const char *path;
} sample;

static void pass_through_each_format(void *argument) {
    const sample *job = argument;
    document *original = load_file(job->arena, job->path, NULL).items[0];
    for (size_t i = 0; i < COUNT_OF(owl_formats); i++)
        written_and_read(job->arena, original, owl_formats[i]);
}

/* The sanitizers find what such a failure leaks. */
static void a_failed_allocation_is_a_limit(void **state) {
    reading *in = *state;
    status outcome = STATUS_LIMIT;
    for (uint64_t allowed = 1; outcome == STATUS_LIMIT; allowed += 1 + allowed / 16) {
        sample job = {arena_child(in->arena), "tests/owl/samples/orchard.rdf"};
        in->context.allocations_left = allowed;
        outcome = guarded(&in->context, pass_through_each_format, &job);
        assert_int_equal(outcome, in->context.allocations_left ? STATUS_OK : STATUS_LIMIT);
        in->context.allocations_left = 0;
        arena_free(job.arena);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        READING_TEST(a_comparison_of_one_count_is_a_cardinality),
        READING_TEST(role_terms_are_taken_apart),
        READING_TEST(a_threshold_is_written_in_alc),
        READING_TEST(what_owl_cannot_say_is_refused_at_its_place),
        READING_TEST(what_a_syntax_cannot_hold_is_refused),
        READING_TEST(names_and_strings_stay_text),
        READING_TEST(an_anonymous_individual_keeps_its_identity),
        READING_TEST(only_built_in_names_go_undeclared),
        READING_TEST(a_failed_allocation_is_a_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
