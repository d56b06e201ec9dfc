/* The proof checker on proofs written by hand: for each side condition a true statement that it accepts, and
 * a false one that differs in just that. */
#include "tests/library/asking.h"

#include <stdio.h>
#include <string.h>

#define TOP "owl:topObjectProperty"

/* The last line is the claim. `fault` is a part of the reply, or NULL for a valid proof. */
static void verifies(const char *knowledge, const char *lines, const char *fault) {
    const char *last = strrchr(lines, '\n') ? strrchr(lines, '\n') : lines;
    while (last[0] == '\n' && last[1] == ' ')
        last = memrchr(lines, '\n', (size_t)(last - lines)) ?: lines;
    const char *claim = strstr(last, ": ") + 2;
    char proof[2048];
    snprintf(proof, sizeof proof, "dlc-proof 1\nclaim: %.*s\n%s\n", (int)strcspn(claim, "\n"), claim, lines);
    dlc_session *session = dlc_new(NULL);
    assert_int_equal(dlc_load(session, "kb", knowledge, strlen(knowledge)), DLC_OK);
    dlc_status status = dlc_verify(session, "proof", proof, strlen(proof));
    const char *reply = dlc_reply(session, "text");
    if (status != DLC_OK || dlc_yes(session) != !fault || (fault && !strstr(reply, fault)))
        fail_msg("%s%s", proof, reply);
    dlc_free(session);
}

static const char follows[] = "does not follow", empty[] = "tbox: []";

static void premises_are_axioms_or_earlier_lines(void **state) {
    (void)state;
    const char *kb = "tbox: [A SubClassOf B and C]";
    verifies(kb, "1 axiom: A SubClassOf C and B\n5 local 1: A SubClassOf B", NULL);
    verifies(kb, "1 axiom: B SubClassOf A", "no such axiom");
    verifies(kb, "1 local 1: B SubClassOf A", "not an earlier line");
    verifies(kb, "1 local 2: B SubClassOf A\n2 local 1: B SubClassOf A", "not an earlier line");
    verifies(kb, "2 axiom: A SubClassOf B and C\n2 local: B SubClassOf B", "not greater");
    verifies(kb, "1 axiom: A SubClassOf B and C\n2 local 1: B SubClassOf A", follows);
    verifies("abox: [a Type A]", "1 axiom: a Type A\n2 local 1: Thing SubClassOf A", follows);
    verifies("abox: [a Type A]", "1 axiom: b Type A", "no such axiom");
}

static void summation_holds_for_each_filler(void **state) {
    (void)state;
    verifies(empty, "1 sum: Thing SubClassOf count(r) = count(r, A) + count(r, not A)", NULL);
    verifies(empty, "1 sum: Thing SubClassOf count(r) >= count(r, A) + count(r, B)", follows);
    verifies(empty, "1 sum: Thing SubClassOf count(r) <= 1", follows);
    verifies(empty, "1 sum: Thing SubClassOf count(r) >= 1", "greater side");
    verifies(empty, "1 sum: Thing SubClassOf count(r) > count(r, Nothing)", "starts with");
    verifies(empty, "1 sum: r some A SubClassOf count(r) > count(r, not A)", NULL);
    verifies(empty, "1 sum: r some A SubClassOf count(r) > count(r, B)", follows);
    verifies(empty, "1 some: r some A and r only B SubClassOf r some (A and B)", NULL);
    verifies(empty, "1 some: r some A and r some B SubClassOf r some (A and B)", follows);
    verifies("features: {f: integer}", "1 sum: Thing SubClassOf sum(f, r) >= 0", follows);
    verifies("features: {f: integer}", "1 sum: Thing SubClassOf f <= 0", "only the terms");
}

/* What holds of every element says nothing about a data value. */
static void values_are_not_elements(void **state) {
    (void)state;
    const char *kb = "{tbox: ['Thing SubClassOf {a}'], abox: [a p 1]}";
    verifies(kb, "1 axiom: Thing SubClassOf {a}\n2 sum 1: Thing SubClassOf count(p) <= 1", follows);
    verifies(kb, "1 sum: Thing SubClassOf count(p) <= count(" TOP ")", "both data values and elements");
    verifies(kb, "1 local: p value 1 and p value 1.0 SubClassOf p min 2", follows);
    verifies(kb, "1 values: Thing SubClassOf owl:topDataProperty max 1 {1, 1.0}", NULL);
    verifies(kb, "1 values: Thing SubClassOf owl:topDataProperty max 1 {1, 1f}", "datatype map");
    verifies(kb, "1 values: p exactly 1 and p only xsd:integer[>= 2] SubClassOf p > 1", NULL);
    verifies(kb, "1 values: p > 1 SubClassOf p exactly 1 and p only xsd:decimal", "datatype map");
    verifies(kb, "1 local: Thing SubClassOf p >= 0 or p < 0", follows);
}

static void names_need_not_differ(void **state) {
    (void)state;
    const char *kb = "abox: [a r b, a r c]", *unique = "{unique_names: true, abox: [a r b, a r c, a r _:x]}";
    verifies(kb, "1 axiom: a r b\n2 axiom: a r c\n3 ground 1 2: a Type r min 2", follows);
    verifies(kb, "1 unique: Different(b, c)", "unique_names");
    verifies(unique,
             "1 axiom: a r b\n2 axiom: a r c\n3 unique: Different(b, c)\n4 ground 1 2 3: a Type r min 2",
             NULL);
    verifies(unique, "1 axiom: a r b\n2 axiom: a r c\n3 ground 1 2: a Type r only {b, c}", follows);
    verifies(unique, "1 unique: Different(b, b)", "each once");
    verifies(unique, "1 unique: Different(b, stranger)", NULL);
    verifies(unique, "1 unique: Different(b, stranger)\n2 local: A SubClassOf A", "from the knowledge base");
    verifies(unique,
             "claim: Different(b, stranger)\n1 unique: Different(b, stranger)\n2 local: A SubClassOf A",
             "from the knowledge base");
    verifies(unique, "1 unique: Different(b, _:x)", "from the knowledge base");
    verifies(kb, "1 ground: a Type r value b implies not {b}\n  link: {a} to {b}", follows);
}

static void witnesses_are_fresh(void **state) {
    (void)state;
    const char *kb = "abox: [a Type r some A, _:old Type B]";
#define WITNESS(name, filler) "witness: a Type r some " filler " implies r some ({" name "} and " filler ")"
#define END "\n9 local: A SubClassOf A"
    verifies(kb, "1 " WITNESS("_:w", "A") END, NULL);
    verifies(kb, "1 " WITNESS("_:w", "A"), "fresh"); /* it is in the claim */
    verifies(kb, "1 " WITNESS("named", "A") END, "fresh");
    verifies(kb, "1 " WITNESS("_:old", "A") END, "fresh");
    verifies(kb, "1 " WITNESS("_:w", "A") "\n2 " WITNESS("_:w", "B") END, "fresh");
    verifies(kb, "1 " WITNESS("_:w", "(not {_:w})") END, "fresh");
    verifies(kb, "1 witness: _:w Type r some A implies r some ({_:w} and A)" END, "fresh");
    verifies(kb, "1 witness: a Type r some A implies r some ({_:w} and B)" END, "`witness` concludes");
}

static void keys_bind_named_individuals(void **state) {
    (void)state;
    const char *kb = "{tbox: [A HasKey r], abox: [a r c, _:x r c]}";
#define KEY(members) "1 axiom: A HasKey r\n2 key 1: a Type " TOP " max 1 (" members ")"
    verifies(kb, KEY("{a, b} and A and r value c"), NULL);
    verifies(kb, KEY("{a, _:x} and A and r value c"), "named individuals only");
    verifies(kb, KEY("{a, b} and A and r value _:x"), "named individuals only");
    verifies(kb, KEY("{a, b} and B and r value c"), "`key` takes");
    verifies(kb, KEY("{a, b} and A and s value c"), "`key` takes");
    verifies(kb, "1 axiom: A HasKey r\n2 local 1: A SubClassOf B", "cannot use a key");
}

static void rules_bind_the_names_of_the_axioms(void **state) {
    (void)state;
    const char *kb = "{rules: ['p(?x, ?v), ?v > 3 -> A(?x)'], abox: [a p 5, _:x p 5]}";
#define INSTANCE(rule) "1 axiom: p(?x, ?v), ?v > 3 -> A(?x)\n2 instance 1: " rule
    verifies(kb, INSTANCE("p(a, 5), 5 > 3 -> A(a)") "\n3 axiom: a p 5\n4 ground 2 3: a Type A", NULL);
    verifies(kb, INSTANCE("p(a, 2), 2 > 3 -> A(a)"), "and hold");
    verifies(kb, INSTANCE("p(a, 2), 5 > 3 -> A(a)"), "`instance` takes");
    verifies(kb, INSTANCE("p(_:x, 5), 5 > 3 -> A(_:x)"), "`instance` takes");
    verifies(kb, INSTANCE("p(stranger, 5), 5 > 3 -> A(stranger)"), "`instance` takes");
    verifies(kb, "1 axiom: p(?x, ?v), ?v > 3 -> A(?x)\n2 ground 1: a Type A", "no `instance`");
}

static void computed_values_are_exact(void **state) {
    (void)state;
#define SUM "n(?x, ?v), swrlb:add(?w, ?v, 1) -> m(?x, ?w)"
#define TESTED "n(?x, ?v), m(?x, ?w), swrlb:add(?w, ?v, 1) -> A(?x)"
#define COPY "n(?x, ?v), ?v = ?w -> m(?x, ?w)"
#define OF(rule) "1 axiom: " rule "\n2 instance 1: "
#define THEN(value) "\n3 axiom: a n 1\n4 ground 2 3: a m " value
    const char *kb = "{rules: ['" SUM "', '" TESTED "', '" COPY "'], abox: [a n 1, a m 3.0f, a n 2]}";
    verifies(kb, OF(SUM) "n(a, 1), swrlb:add(2, 1, 1) -> m(a, 2)" THEN("2"), NULL);
    verifies(kb, OF(SUM) "n(a, 1), swrlb:add(2.0f, 1, 1) -> m(a, 2.0f)" THEN("2.0f"), "built-in computes");
    verifies(kb, OF(COPY) "n(a, 1), 1 = 1 -> m(a, 1)" THEN("1"), NULL);
    verifies(kb, OF(COPY) "n(a, 1), 1 = 1.0f -> m(a, 1.0f)" THEN("1.0f"), "built-in computes");
    verifies(kb,
             OF(TESTED) "n(a, 2), m(a, 3.0f), swrlb:add(3.0f, 2, 1) -> A(a)\n"
                        "3 axiom: a n 2\n4 axiom: a m 3.0f\n5 ground 2 3 4: a Type A",
             NULL);
}

static void edges_are_counted_in_finite_classes(void **state) {
    (void)state;
    const char *kb =
        "{roles: [s Symmetric, s Irreflexive], tbox: [A SubClassOf r min 2 B, B SubClassOf inverse r max "
        "1 A, B SubClassOf r max 1 A, C SubClassOf s exactly 1 C, C SubClassOf s exactly 1 A]}";
#define SIZES(a) a " * count(" TOP ", A) <= count(" TOP ", B)"
#define BALANCE(back)                                                                                        \
    "1 axiom: A SubClassOf r min 2 B\n2 axiom: B SubClassOf " back " max 1 A\n3 balance 1 2: "
    verifies(kb, BALANCE("inverse r") TOP " max 9 B SubClassOf " SIZES("2"), NULL);
    verifies(kb, BALANCE("inverse r") TOP " max 9 B SubClassOf " SIZES("3"), "`balance` takes");
    verifies(kb, BALANCE("inverse r") "Thing SubClassOf " SIZES("2"), "`balance` takes");
    verifies(kb, BALANCE("inverse r") TOP " max 9 C SubClassOf " SIZES("2"), "`balance` takes");
    verifies(kb, BALANCE("r") TOP " max 9 B SubClassOf " SIZES("2"), "`balance` takes");
#define HANDSHAKE(filler, size)                                                                              \
    "1 axiom: s Symmetric\n2 axiom: s Irreflexive\n3 axiom: C SubClassOf s exactly 1 " filler                \
    "\n4 handshake 1 2 3: " TOP " exactly " size " C SubClassOf Nothing"
    verifies(kb, HANDSHAKE("C", "7"), NULL);
    verifies(kb, HANDSHAKE("C", "8"), "`handshake` takes");
    verifies(kb, HANDSHAKE("A", "7"), "`handshake` takes");
#define PRODUCT(most) "1 product: r max 2 (s some A) and r only (s max 3 A) SubClassOf (r o s) max " most " A"
    verifies(kb, PRODUCT("6"), NULL);
    verifies(kb, PRODUCT("5"), "`product` concludes");
    verifies(kb, "1 chain: (r o s) some A EquivalentTo r some (s some A)", NULL);
    verifies(kb, "1 chain: (r o s) some A EquivalentTo s some (r some A)", "`chain` concludes");
    verifies(kb, "1 some: (r o s) some A SubClassOf (inverse r o inverse s) some A", follows);
}

static void the_library_returns_proofs(void **state) {
    (void)state;
    dlc_session *session = dlc_new(NULL);
    assert_int_equal(dlc_add(session, "A SubClassOf r min 3 B"), DLC_OK);
    assert_int_equal(dlc_ask_json(session, "{\"entails\": \"A SubClassOf r min 2\"}"), DLC_OK);
    assert_null(dlc_proof(session));
    assert_null(dlc_obligations(session));
    assert_int_equal(
        dlc_ask_json(session,
                     "{\"entails\": \"a Type r min 2\", \"assume\": [\"a Type A\"], \"proof\": true}"),
        DLC_OK);
    assert_null(dlc_unproved(session, 0, NULL));
    const char *proof = dlc_proof(session);
    assert_non_null(strstr(proof, "claim: a Type r min 2\n"));
    char copy[1024];
    snprintf(copy, sizeof copy, "%s", proof);
    assert_int_equal(dlc_verify(session, "proof", copy, strlen(copy)), DLC_OK);
    assert_false(dlc_yes(session)); /* the assumption is gone */
    assert_int_equal(dlc_add(session, "a Type A"), DLC_OK);
    assert_int_equal(dlc_verify(session, "proof", copy, strlen(copy)), DLC_OK);
    assert_true(dlc_yes(session));
    assert_non_null(strstr(dlc_obligations(session), "(check-sat)"));
    assert_int_equal(dlc_ask_json(session, "{\"types\": \"a\", \"proof\": true}"), DLC_BAD_INPUT);
    dlc_free(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(premises_are_axioms_or_earlier_lines),
        cmocka_unit_test(summation_holds_for_each_filler),
        cmocka_unit_test(values_are_not_elements),
        cmocka_unit_test(names_need_not_differ),
        cmocka_unit_test(witnesses_are_fresh),
        cmocka_unit_test(keys_bind_named_individuals),
        cmocka_unit_test(rules_bind_the_names_of_the_axioms),
        cmocka_unit_test(computed_values_are_exact),
        cmocka_unit_test(edges_are_counted_in_finite_classes),
        cmocka_unit_test(the_library_returns_proofs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
