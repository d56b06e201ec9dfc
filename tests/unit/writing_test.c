/* YAML, Manchester and Functional syntax agree, and what is printed or written reads as it was. */
#include "tests/language/reading.h"

#include "frontends/formats/language/yaml.h"
#include "frontends/formats/load.h"
#include "tests/language/round_trip.h"
#include "tests/owl/axiom_set.h"

#include <glob.h>

static expr_id path_text(desk *d, const char *path) {
    d->documents = load_file(d->arena, path, NULL);
    d->document = d->documents.items[0];
    return 0;
}

static void assert_no_fault(const char *fault) {
    if (fault)
        fail_msg("%s", fault);
}

static void survives(desk *d, text_rule rule, const char *text) {
    accepts(d, rule, text);
    vec_each (each, d->documents)
        assert_no_fault(round_trip_fault(d->arena, *each));
}

static void says_all_of_owl(void **state) {
    desk *d = *state;
    survives(d, path_text, "tests/language/everything.ofn");
    const document *functional = d->document;
    survives(d, path_text, "tests/language/everything.yaml");
    assert_no_fault(first_difference(d->arena, functional, d->document, WITH_ANNOTATIONS));
    survives(d, path_text, "tests/language/everything.omn");
    assert_no_fault(first_difference(d->arena, functional, d->document, WITH_ANNOTATIONS));

    bool seen[AXIOM_ANNOTATION_RANGE + 1] = {0};
    vec_each (axiom, functional->kb->axioms)
        seen[expr_kind_of(&functional->kb->exprs, axiom->body)] = true;
    for (expr_kind kind = AXIOM_SUBCLASS; kind <= AXIOM_ANNOTATION_RANGE; kind++)
        assert_true(seen[kind]);
}

static void keeps_the_specs(void **state) {
    glob_t found;
    assert_int_equal(glob("specs/*.yaml", 0, NULL, &found), 0);
    assert_int_equal(glob("specs/*/*.yaml", GLOB_APPEND, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++)
        survives(*state, path_text, found.gl_pathv[i]);
    globfree(&found);
}

static void writes_what_is_declared(void **state) {
    static const char yaml[] = "dlc: 1\n"
                               "unique_names: true\n"
                               "features:\n  mass: rational\n"
                               "measures:\n  m:\n    connector: average\n    role_base: 1/2\n"
                               "    weights:\n      r: 3\n    similar:\n      - [A, \"'a, b'\", 4/5]\n"
                               "tbox:\n  - \"{a} SubClassOf degree(r some A, m) > 1/2 or mass < 3\"\n";
    desk *d = *state;
    accepts(d, file_text, yaml);
    text out = {.arena = d->arena};
    write_yaml(&out, d->document, AXIOMS(d->document->kb->axioms));
    assert_string_equal(text_string(&out), yaml);
}

static void keeps_awkward_names(void **state) {
    static const char *const files[] = {
        "abox:\n  - >-\n    'a: b #c' 'Type' '\\u001B\\n|\\\\\\'\"'\n  - \"'null' '1' '-'\"",
        "labels: {_:x: someone}\nannotations: [\"'someone' rdfs:seeAlso _:y\"]",
        "Prefix(:=<urn:a#>) Ontology(Declaration(Datatype(:Thing)) EquivalentClasses(:A owl:Thing)"
        " Declaration(Datatype(:s)) EquivalentObjectProperties(:r :s))",
        "Class: _:A Annotations: rdfs:label \"a blank node\"",
        "Ontology(SubClassOf(<urn:a#x> <urn:b#x>) ClassAssertion(<urn:a#x> <urn:a#x>)"
        " ObjectPropertyAssertion(<urn:a#x> <urn:a#Thing> <urn:a#and>))",
        "Ontology(DataPropertyAssertion(<urn:p> <urn:a> \"01\"^^xsd:decimal)"
        " SubClassOf(<urn:A> DataMinCardinality(1 <urn:q>)) DataPropertyRange(<urn:p> <urn:opaque>))",
    };
    for (size_t i = 0; i < COUNT_OF(files); i++)
        survives(*state, file_text, files[i]);
}

static void locates_faults_in_manchester(void **state) {
    desk *d = *state;
    rejects(d, file_text, "Class: A\n  §SubclassOff: B", "did you mean `SubClassOf:`?");
    rejects(d, file_text, "Class: A\n  §Domain: B", "not a heading that can stand here");
    rejects(d, file_text, "Class: A SubClassOf: B §C", "expected a comma");
    rejects(d, file_text, "Class: é SubClassOf: §ex:B", "the prefix `ex:` is not declared");
    rejects(d, file_text, "DataProperty: p Characteristics: §Transitive", "expected `Functional`");
    accepts(d, file_text, "Ontology: Rule: A(?x), r(?x, ?<urn:y>) ^ C(?x) -> B(?x)\nClass: A SubClassOf: B");
    assert_string_equal(printed_axioms(d),
                        "A(?x), r(?x, ?<urn:y>), C(?x) -> B(?x); Class(A); A SubClassOf B");
    rejects(d, file_text, "Class: A\nRule: A(?x) -> §B", "expected an atom");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        DESK_TEST(says_all_of_owl),
        DESK_TEST(keeps_the_specs),
        DESK_TEST(writes_what_is_declared),
        DESK_TEST(keeps_awkward_names),
        DESK_TEST(locates_faults_in_manchester),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
