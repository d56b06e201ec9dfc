/* Concepts, sums and axioms as strings: what they mean, how they are printed, and what is said of faults. */
#include "tests/language/reading.h"

#include <string.h>

static expr_id leaf(desk *d, expr_kind kind, const char *name) {
    return expr_leaf(&d->document->kb->exprs, kind, name, strlen(name));
}

static void builds_expressions(void **state) {
    desk *d = *state;
    exprs *table = &d->document->kb->exprs;
    expr_id a = leaf(d, EXPR_CLASS, "A");
    expr_id b = leaf(d, EXPR_CLASS, "B");
    expr_id r = leaf(d, EXPR_ROLE, "r");
    expr_id two = expr_of_number(table, number_of(2));
    expr_id count = EXPR(table, EXPR_COUNT, r, THING);
    assert_int_equal(accepts(d, concept_text, "r some A and B"),
                     EXPR(table, EXPR_AND, EXPR(table, EXPR_SOME, r, a), b));
    assert_int_equal(accepts(d, concept_text, "inverse r max 2"),
                     EXPR(table, EXPR_MAX, EXPR(table, EXPR_INVERSE, r), THING, two));
    assert_int_equal(
        accepts(d, concept_text, "2 * count(r) > count(r, A)"),
        EXPR(table, EXPR_GREATER, EXPR(table, EXPR_TIMES, two, count), EXPR(table, EXPR_COUNT, r, a)));
    assert_int_equal(
        accepts(d, axiom_text, "not x r y"),
        EXPR(table, AXIOM_UNRELATED, r, leaf(d, EXPR_INDIVIDUAL, "x"), leaf(d, EXPR_INDIVIDUAL, "y")));
}

static void binds_operators(void **state) {
    desk *d = *state;
    prints(d, concept_text, "A implies (B implies (C or (D and (not E))))",
           "A implies B implies C or D and not E");
    prints(d, concept_text, "((A implies B) implies (C or D) and not (E and F))",
           "(A implies B) implies (C or D) and not (E and F)");
    prints(d, concept_text, "r some s only not A or B", "r some (s only not A) or B");
    prints(d, concept_text, "not r some A", "not (r some A)");
    prints(d, concept_text, "r min 2 and A", "r min 2 and A");
    prints(d, concept_text, "r min 2 s max 3 Thing", "r min 2 (s max 3)");
    prints(d, concept_text, "r only count(s) > 2 and A", "r only (count(s) > 2) and A");
    prints(d, concept_text, "A that r most {a,b}", "A and r most {a, b}");
    prints(d, concept_text, "r some Self and inverse(r) value a", "r Self and inverse r value a");
    prints(d, concept_text, "(r or (s and (inverse t))) some A", "(r or s and inverse t) some A");
    prints(d, concept_text, "(r except s except t) min 1", "((r except s) except t) min 1");
    prints(d, concept_text, "count((r o s o t), A) = 1", "count(r o s o t, A) = 1");
}

static void reads_numbers_exactly(void **state) {
    desk *d = *state;
    prints(d, sum_text, "60%", "3/5");
    prints(d, sum_text, "0.1 + 0.2", "0.3");
    prints(d, sum_text, "1 - 12.5%", "7/8");
    prints(d, sum_text, "010", "10");
    prints(d, sum_text, "-0.05", "-0.05");
    prints(d, sum_text, "99999999999999999999999 + 1", "100000000000000000000000");
    prints(d, sum_text, "count(r)/2 - 3*count(s) - count(t) - 1",
           "1/2 * count(r) - 3 * count(s) - count(t) - 1");
    prints(d, sum_text, "2 × (count(r) − -1)", "2 * (count(r) + 1)");
    prints(d, concept_text, "2/3 < share(r, A)", "share(r, A) > 2/3");
    prints(d, concept_text, "0.5 ≥ degree(A and r some B)", "degree(A and r some B) <= 1/2");
    prints(d, concept_text, "count(r)<count(s) and count(s)>2", "count(r) < count(s) and count(s) > 2");
    prints(d, concept_text, "r min (2 * 3)", "r min 6");
    rejects(d, sum_text, "1§/0", "division by zero");
    rejects(d, concept_text, "r min §1.5", "whole number");
    rejects(d, concept_text, "r min §1.000", "thousands separator");
    rejects(d, concept_text, "r min §50% A", "whole number");
    rejects(d, concept_text, "r max §-1", "whole number");
    rejects(d, concept_text, "degree(A) > §3/2", "between 0 and 1");
    rejects(d, concept_text, "1 < count(r) §< 3", "do not chain");
    rejects(d, concept_text, "count(r) > §1e6", "exponent");
}

static void refuses_what_is_not_linear(void **state) {
    desk *d = *state;
    accepts(d, file_text, "features: {age: integer}");
    refuses(d, concept_text, "count(r) §* count(s) > 1", "a product of two terms");
    refuses(d, concept_text, "1 §/ age > 1", "a division by a term");
    refuses(d, concept_text, "§average(age, r) < age", "`average(...)` can only be compared with a number");
    refuses(d, concept_text, "§share(r, A) + share(r, B) > 1/2", "`share(...)`");
    refuses(d, concept_text, "count(r) < §2 * degree(A)", "`degree(...)`");
}

static void reads_axioms(void **state) {
    static const char *const axioms[] = {"A SubClassOf B",
                                         "A EquivalentTo r some B",
                                         "Disjoint(A, B, C)",
                                         "A DisjointUnionOf (B, C)",
                                         "A HasKey (r, s)",
                                         "r o s SubPropertyOf t",
                                         "r SubPropertyOf s or t",
                                         "r EquivalentTo inverse s",
                                         "r InverseOf s",
                                         "r Domain A or B",
                                         "r Range not A",
                                         "inverse r Functional",
                                         "r Irreflexive",
                                         "a Type r value b",
                                         "a r b",
                                         "not a inverse r _:b",
                                         "a SameAs b",
                                         "Different(a, b, c)",
                                         "Class(A)"};
    desk *d = *state;
    for (size_t i = 0; i < COUNT_OF(axioms); i++)
        prints(d, axiom_text, axioms[i], axioms[i]);
    prints(d, axiom_text, "A SubClassOf: B", "A SubClassOf B");
    prints(d, axiom_text, "Disjoint(A, B)", "A DisjointWith B");
    prints(d, axiom_text, "A HasKey r", "A HasKey (r)");
}

static void tells_kinds_from_the_document(void **state) {
    desk *d = *state;
    accepts(d, file_text, "features: {age: integer}\nabox: [a r b, a s b, a size 5, a Type A and B]");
    const exprs *table = &d->document->kb->exprs;
    assert_int_equal(expr_kind_of(table, accepts(d, axiom_text, "r DisjointWith s")), AXIOM_DISJOINT_ROLES);
    assert_int_equal(expr_kind_of(table, accepts(d, axiom_text, "A DisjointWith B")), AXIOM_DISJOINT);
    assert_int_equal(expr_argument(table, accepts(d, concept_text, "size min 2"), 1), ANY_LITERAL);
    assert_int_equal(expr_argument(table, accepts(d, concept_text, "size > 2"), 0),
                     leaf(d, EXPR_DATA_ROLE, "size"));
    prints(d, axiom_text, "a age 30", "a Type age = 30");
    prints(d, concept_text, "size some integer[>5]", "size some xsd:integer[> 5]");
    prints(d, concept_text, "size value \"a\\\"b\\n@en\"^^rdf:PlainLiteral", "size value \"a\\\"b\\n\"@en");
    rejects(d, concept_text, "size some §A", "a datatype such as `xsd:integer`");
    rejects(d, concept_text, "r some §xsd:integer", "is a datatype, but a class must stand here");
    rejects(d, concept_text, "§age some A", "is a feature, but a role must stand here");
    rejects(d, concept_text, "§aeg > 3", "did you mean `age`?");
    rejects(d, concept_text, "§age-1 > 3", "a minus sign needs spaces");
    rejects(d, concept_text, "§r > 3", "write count(r)");
}

static void takes_any_name(void **state) {
    desk *d = *state;
    prints(d, concept_text, "Größe and 名前 and has-part_2 some 3D", "Größe and 名前 and has-part_2 some 3D");
    prints(d, concept_text, "value value value", "'value' value 'value'");
    prints(d, concept_text, "count some Range", "count some 'Range'");
    prints(d, concept_text, "‘and’ or 'it\\'s' or '12'", "'and' or 'it\\'s' or '12'");
    prints(d, concept_text, "'a\\u001B[2J\\nb'", "'a\\u001B[2J\\nb'");
    prints(d, concept_text, "<http://example.org/a#B> or owl:Thing", "<http://example.org/a#B> or Thing");
    rejects(d, concept_text, "A and §''", "cannot be empty");
    rejects(d, concept_text, "§ex:A", "the prefix `ex:` is not declared");
}

static void finds_entities(void **state) {
    desk *d = *state;
    accepts(d, file_text,
            "prefixes: {a: 'http://a.org/', b: 'http://b.org/#'}\n"
            "labels: {a:C1: red wine, a:C2: Grape}\n"
            "tbox: [a:Bank SubClassOf b:Bank, a:C1 SubClassOf a:from some a:C2]");
    prints(d, concept_text, "C1 and a:C2 and <http://a.org/C1>", "'red wine' and Grape and 'red wine'");
    prints(d, concept_text, "<http://b.org/#Bank>", "b:Bank");
    assert_int_equal(d->warnings, 0);
    rejects(d, concept_text, "not §Bank", "ambiguous: write <http://a.org/Bank> or <http://b.org/#Bank>");
    warns(d, concept_text, "C1 and §Grpae and Grpae",
          "never mentions the class `Grpae`; did you mean `Grape`?");
    warns(d, concept_text, "§'red whine'", "did you mean `red wine`?");
    warns(d, concept_text, "§form some C1", "the role `form`; did you mean `from`?");
    warns(d, concept_text, "§from", "only a role of that name");
    document_truncate(d->document, 3);
    warns(d, concept_text, "§from Self", "never mentions the role `from`");
}

static void expands_macros(void **state) {
    desk *d = *state;
    accepts(d, file_text,
            "macros:\n"
            "  both(X, Y): X and Y\n"
            "  many(R, C): R min quorum C\n"
            "  quorum: 2 + 3\n"
            "  twice(S): 2 * S\n"
            "  kind(X, Y): X SubClassOf Y\n"
            "  ping: A and pong\n"
            "  pong: not ping\n"
            "  broken(X): X and and\n");
    prints(d, concept_text, "not both(A or B, C)", "not ((A or B) and C)");
    prints(d, concept_text, "both(Y, both(X, X))", "Y and (X and X)");
    prints(d, concept_text, "many(r or s, {a, b})", "(r or s) min 5 {a, b}");
    prints(d, sum_text, "twice(count(r) - 1)", "2 * (count(r) - 1)");
    prints(d, axiom_text, "kind(A, B or C)", "A SubClassOf B or C");
    prints(d, concept_text, "'quorum'", "'quorum'");
    rejects(d, concept_text, "A or §both(A)", "takes 2 arguments, not 1");
    rejects(d, concept_text, "both(A, §)", "an argument is missing");
    rejects(d, concept_text, "§mnay(r, A)", "no macro or function `mnay`; did you mean `many`?");
    rejects(d, concept_text, "ping", "defined through itself");
    rejects(d, concept_text, "broken(A)", "in a macro used at concept:1");
    assert_int_equal(d->context.failure.line, 9);
    rejects(d, file_text, "macros:\n  §count(X): X", "already a keyword");
    rejects(d, file_text, "macros:\n  f(X, §X): X", "named twice");
}

static void names_the_cause_of_a_slip(void **state) {
    static const struct {
        const char *axiom, *part;
    } slips[] = {
        {"A §subclassof B", "write `SubClassOf`"},
        {"A SubClassOf B §AND C", "write `and`"},
        {"A SubClassOf §NOT B", "write `not`"},
        {"A SubClassOf r §Some B", "write `some`"},
        {"A SubClassOf §Count(r) > 1", "write `count`"},
        {"a §type A", "write `Type`"},
        {"r §transitive", "write `Transitive`"},
        {"A §SubClasOf B and C", "did you mean `SubClassOf`?"},
        {"A §SubClasOf B", "did you mean `SubClassOf`?"},
        {"A SubClassOf share(r, B) > 0§,5", "decimal comma"},
        {"A SubClassOf r min 1§,000 B", "thousands separator"},
        {"A SubClassOf r min 1 §000", "thousands separator"},
        {"A SubClassOf share(r, B) > §.5", "as in 0.5"},
        {"A SubClassOf share(r, B) > 50 §%", "right after its number"},
        {"A SubClassOf count(r) §== 2", "write `=`"},
        {"A SubClassOf count(r) §=> 2", "write `>=`"},
        {"A SubClassOf count(r) §<> 2", "write `!=`"},
        {"A SubClassOf B §& C", "write `and`"},
        {"A §⊑ B", "write `SubClassOf`"},
        {"A SubClassOf §(B and C", "never closed"},
        {"A SubClassOf {a§)", "expected `}`"},
        {"A SubClassOf §'big cat", "never closed"},
        {"A SubClassOf B and§", "expected a concept, but the text ends"},
        {"A SubClassOf (§not r) some B", "a role has no complement"},
        {"A SubClassOf r §sme B", "did you mean `some`?"},
        {"§A and B", "expected an axiom"},
    };
    for (size_t i = 0; i < COUNT_OF(slips); i++)
        rejects(*state, axiom_text, slips[i].axiom, slips[i].part);
    rejects(*state, concept_text, "A §SubClassOf B", "ask about an axiom with `entails`");
    prints(*state, concept_text, "A\u00A0and\tr\u202Fsome\nB", "A and r some B");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        DESK_TEST(builds_expressions),    DESK_TEST(binds_operators),
        DESK_TEST(reads_numbers_exactly), DESK_TEST(refuses_what_is_not_linear),
        DESK_TEST(reads_axioms),          DESK_TEST(tells_kinds_from_the_document),
        DESK_TEST(takes_any_name),        DESK_TEST(finds_entities),
        DESK_TEST(expands_macros),        DESK_TEST(names_the_cause_of_a_slip),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
