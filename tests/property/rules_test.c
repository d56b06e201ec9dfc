/* Random rules against all their ground instances, written out by this file as plain assertions. Each model
 * is checked against both, and cvc5 answers the scripts of some questions. ROUNDS in the environment
 * multiplies the number of samples, and SEED is the first.
 */
#include "backends/smtlib.h"
#include "compiler/question.h"
#include "compiler/syntax/atom.h"
#include "compiler/values/functions/functions.h"
#include "compiler/values/literals/value.h"
#include "runtime/checker/check.h"
#include "runtime/reasoner/reasoner.h"
#include "tests/language/reading.h"
#include "tests/property/grammar.h"
#include "tests/property/program.h"

#include <stdlib.h>
#include <string.h>

/* The two data properties of the rules have values below VALUES, so their instances are finitely many. */
enum {
    SAMPLES = 100,
    SCRIPT_PERCENT = 25,
    LARGEST_SCRIPT = 10000,
    VALUES = 3,
    OBJECT_VARIABLES = 3,
    VARIABLES = OBJECT_VARIABLES + 2
};

typedef struct {
    arena *arena;
    grammar g;
    exprs *table;
    expr_id variables[VARIABLES], properties[2];
    ids plain, rules, questions;
    ids instances;
    map values; /* variable -> an individual or a literal */
    uint32_t compared, refuted_by_rules, confirmed;
    bool satisfiable; /* the last question */
} draw;

static expr_id integer(draw *d, uint32_t value) {
    return typed_literal(d->table, arena_format(d->arena, "%u", value), XSD_NAMESPACE "integer");
}

static expr_id any_integer(draw *d) {
    return integer(d, dice_below(&d->g.dice, VALUES));
}

static expr_id two_integers(draw *d) {
    expr_id first = any_integer(d);
    return EXPR(d->table, EXPR_ONE_OF, first, any_integer(d));
}

static expr_id any_property(draw *d) {
    return d->properties[dice_below(&d->g.dice, 2)];
}

/* Rules */

static expr_id object_term(draw *d) {
    return dice_chance(&d->g.dice, 12)
               ? dice_pick(&d->g.dice, SPAN(d->g.individuals))
               : d->variables[dice_below(&d->g.dice, 2 + dice_chance(&d->g.dice, 30))];
}

static expr_id value_term(draw *d, id_span supplied) {
    return supplied.count && dice_chance(&d->g.dice, 70) ? dice_pick(&d->g.dice, supplied) : any_integer(d);
}

static expr_id object_atom(draw *d) {
    uint32_t choice = dice_below(&d->g.dice, 100);
    expr_id first = object_term(d);
    expr_id second = object_term(d);
    if (choice < 45)
        return EXPR(d->table, AXIOM_TYPE, first,
                    choice < 33 ? dice_pick(&d->g.dice, SPAN(d->g.classes)) : random_concept(&d->g, 1));
    return choice < 88 ? EXPR(d->table, AXIOM_RELATED, random_role(&d->g, choice < 70), first, second)
                       : EXPR(d->table, choice % 2 ? AXIOM_SAME : AXIOM_DIFFERENT, first, second);
}

static expr_id data_atom(draw *d, expr_id value) {
    expr_id property = any_property(d);
    return EXPR(d->table, AXIOM_RELATED, property, object_term(d), value);
}

static expr_id test_atom(draw *d, id_span supplied) {
    expr_id first = value_term(d, supplied);
    expr_id second = value_term(d, supplied);
    uint32_t choice = dice_below(&d->g.dice, 8);
    if (choice > EXPR_GREATER - EXPR_LESS)
        return EXPR(d->table, EXPR_IN_RANGE, first, two_integers(d));
    return EXPR(d->table, EXPR_BUILT_IN,
                sample_name(d->g.kb, EXPR_IRI, comparison_built_in(EXPR_LESS + choice)), first, second);
}

static void add_data_atoms(draw *d, ids *body, ids *supplied) {
    uint32_t left = dice_between(&d->g.dice, 1, 2);
    do {
        vec_push(d->arena, supplied, d->variables[OBJECT_VARIABLES + dice_below(&d->g.dice, 2)]);
        vec_push(d->arena, body, data_atom(d, vec_last(supplied)));
    } while (--left);
    if (dice_chance(&d->g.dice, 60))
        vec_push(d->arena, body, test_atom(d, SPAN(*supplied)));
    if (dice_chance(&d->g.dice, 25)) {
        expr_id result = d->variables[OBJECT_VARIABLES + dice_below(&d->g.dice, 2)];
        vec_push(d->arena, body,
                 EXPR(d->table, EXPR_BUILT_IN, sample_name(d->g.kb, EXPR_IRI, SWRLB_NAMESPACE "subtract"),
                      result, integer(d, VALUES - 1), supplied->items[0]));
        vec_push(d->arena, supplied, result);
    }
}

static expr_id random_rule(draw *d, bool with_data) {
    ids body = {0}, head = {0}, supplied = {0};
    with_data = with_data && dice_chance(&d->g.dice, 70);
    if (with_data)
        add_data_atoms(d, &body, &supplied);
    for (uint32_t left = dice_between(&d->g.dice, !with_data, with_data ? 1 : 3); left--;)
        vec_push(d->arena, &body, object_atom(d));
    dice_shuffle(&d->g.dice, body);
    for (uint32_t left = dice_chance(&d->g.dice, 92) + dice_chance(&d->g.dice, 20); left--;) {
        uint32_t choice = with_data ? dice_below(&d->g.dice, 10) : 0;
        vec_push(d->arena, &head,
                 choice < 5   ? object_atom(d)
                 : choice < 9 ? data_atom(d, value_term(d, SPAN(supplied)))
                              : test_atom(d, SPAN(supplied)));
    }
    expr_id first = expr_make(d->table, EXPR_LIST, SPAN(body));
    return EXPR(d->table, AXIOM_RULE, first, expr_make(d->table, EXPR_LIST, SPAN(head)));
}

/* Instances. Each is a disjunction at one anonymous individual, which has a role to each named one. */

static expr_id ground(const draw *d, expr_id term) {
    return is_variable(d->table, term) ? map_get(&d->values, term) : term;
}

static long value_at(const draw *d, rule_atom atom, uint32_t index) {
    return strtol(expr_text(d->table, expr_argument(d->table, ground(d, atom.terms.items[index]), 0)), NULL,
                  10);
}

static bool test_holds(const draw *d, rule_atom atom) {
    if (atom.kind == EXPR_IN_RANGE)
        return expr_argument(d->table, atom.predicate, 0) == ground(d, atom.terms.items[0]) ||
               expr_argument(d->table, atom.predicate, 1) == ground(d, atom.terms.items[0]);
    long gap = value_at(d, atom, 0) - value_at(d, atom, 1);
    if (atom.terms.count == 3)
        return gap == -value_at(d, atom, 2);
    const bool truths[] = {gap<0, gap <= 0, gap == 0, gap != 0, gap >= 0, gap> 0};
    return truths[built_in_comparison(built_in_named(expr_text(d->table, atom.predicate))) - EXPR_LESS];
}

static expr_id role_to(draw *d, expr_id individual) {
    return sample_name(d->g.kb, EXPR_ROLE, arena_format(d->arena, "to-%u", individual));
}

static expr_id hub(draw *d) {
    return sample_name(d->g.kb, EXPR_INDIVIDUAL, "_:hub");
}

static expr_id at_hub(draw *d, expr_id written, bool sign) {
    rule_atom atom = atom_of(d->table, written);
    if (atom.kind < AXIOM_TYPE)
        return test_holds(d, atom) == sign ? THING : NOTHING;
    expr_id other = ground(d, atom.terms.items[atom.terms.count - 1]);
    expr_id said = atom.kind == AXIOM_TYPE      ? atom.predicate
                   : atom.kind == AXIOM_RELATED ? EXPR(d->table, EXPR_VALUE, atom.predicate, other)
                                                : EXPR(d->table, EXPR_ONE_OF, other);
    return EXPR(d->table, EXPR_ONLY, role_to(d, ground(d, atom.terms.items[0])),
                sign == (atom.kind != AXIOM_DIFFERENT) ? said : EXPR(d->table, EXPR_NOT, said));
}

static void add_instances(draw *d, expr_id rule, id_span variables) {
    if (variables.count) {
        bool of_data = *variables.items >= d->variables[OBJECT_VARIABLES];
        for (uint32_t i = 0; i < (of_data ? VALUES : d->g.individuals.count); i++) {
            map_put(d->arena, &d->values, *variables.items,
                    of_data ? integer(d, i) : d->g.individuals.items[i]);
            add_instances(d, rule, (id_span){variables.items + 1, variables.count - 1});
        }
        return;
    }
    ids cases = {0}, heads = {0};
    vec_each (atom, rule_body(d->table, rule))
        vec_push(d->arena, &cases, at_hub(d, *atom, false));
    vec_push(d->arena, &heads, rule_head(d->table, rule).count ? THING : NOTHING);
    vec_each (atom, rule_head(d->table, rule))
        vec_push(d->arena, &heads, at_hub(d, *atom, true));
    vec_push(d->arena, &cases, expr_make(d->table, EXPR_AND, SPAN(heads)));
    vec_push(d->arena, &d->instances,
             EXPR(d->table, AXIOM_TYPE, hub(d), expr_make(d->table, EXPR_OR, SPAN(cases))));
}

/* Samples */

static void add_values(draw *d) {
    expr_id all = EXPR(d->table, EXPR_ONE_OF, integer(d, 0), integer(d, 1), integer(d, 2));
    for (size_t i = 0; i < COUNT_OF(d->properties); i++)
        vec_push(d->arena, &d->plain, EXPR(d->table, AXIOM_RANGE, d->properties[i], all));
    if (dice_chance(&d->g.dice, 40))
        vec_push(d->arena, &d->plain, EXPR(d->table, AXIOM_FUNCTIONAL, any_property(d)));
    for (uint32_t left = dice_between(&d->g.dice, 2, 4); left--;) {
        expr_id subject = dice_pick(&d->g.dice, SPAN(d->g.individuals));
        expr_id property = any_property(d);
        vec_push(
            d->arena, &d->plain,
            dice_chance(&d->g.dice, 50)
                ? EXPR(d->table, AXIOM_RELATED, property, subject, any_integer(d))
                : EXPR(d->table, AXIOM_TYPE, subject, EXPR(d->table, EXPR_SOME, property, two_integers(d))));
    }
}

static void add_questions(draw *d) {
    vec_push(d->arena, &d->questions, THING);
    vec_push(d->arena, &d->questions, random_concept(&d->g, 2));
    vec_push(d->arena, &d->questions, EXPR(d->table, EXPR_ONE_OF, d->g.individuals.items[0]));
    for (uint32_t i = 0; i < 3; i++) {
        for (uint32_t v = 0; v < VARIABLES; v++)
            map_put(d->arena, &d->values, d->variables[v],
                    v < OBJECT_VARIABLES ? dice_pick(&d->g.dice, SPAN(d->g.individuals)) : any_integer(d));
        id_span head = rule_head(d->table, dice_pick(&d->g.dice, SPAN(d->rules)));
        expr_id atom = head.count && expr_kind_of(d->table, head.items[0]) >= AXIOM_TYPE ? head.items[0]
                                                                                         : object_atom(d);
        ids parts = {0};
        vec_each (part, expr_arguments(d->table, atom))
            vec_push(d->arena, &parts, ground(d, *part));
        axiom asked = {.body = expr_make(d->table, expr_kind_of(d->table, atom), SPAN(parts))};
        ids concepts = counterexample_concepts(d->g.kb, (axiom_span){&asked, 1}, d->arena);
        ids_append(d->arena, &d->questions, SPAN(concepts));
    }
}

static void draw_sample(draw *d, uint64_t seed) {
    static const uint32_t profiles[] = {
        0,
        WITH_INVERSES | WITH_HIERARCHY,
        WITH_INVERSES | WITH_HIERARCHY | WITH_TRANSITIVITY | WITH_ROLE_CHAINS,
        WITH_COUNTING | WITH_HIERARCHY,
        WITH_NOMINALS | WITH_INVERSES | WITH_TRANSITIVITY,
        WITH_SELF | WITH_TOP_ROLE | WITH_COUNTING,
        WITH_SHARES | WITH_COUNTING | WITH_FEATURES,
    };
    d->g = grammar_new(d->arena, (dice){seed}, WITH_ABOX | profiles[seed % COUNT_OF(profiles)]);
    d->g.individuals.count = d->g.individuals.count > 3 ? 3 : d->g.individuals.count;
    d->table = &d->g.kb->exprs;
    for (uint32_t i = 0; i < VARIABLES; i++)
        d->variables[i] =
            sample_name(d->g.kb, EXPR_VARIABLE, arena_format(d->arena, VARIABLE_NAMESPACE "%c", "xyzuv"[i]));
    d->properties[0] = sample_name(d->g.kb, EXPR_DATA_ROLE, "size");
    d->properties[1] = sample_name(d->g.kb, EXPR_DATA_ROLE, "rank");
    bool with_data = dice_chance(&d->g.dice, 40);
    if (with_data)
        add_values(d);
    for (uint32_t left = dice_below(&d->g.dice, 3); left--;)
        vec_push(d->arena, &d->plain, random_concept_axiom(&d->g));
    for (uint32_t left = seed % COUNT_OF(profiles) ? dice_below(&d->g.dice, 3) : 0; left--;)
        vec_push(d->arena, &d->plain, random_role_axiom(&d->g));
    for (uint32_t left = dice_between(&d->g.dice, 2, 6); left--;)
        vec_push(d->arena, &d->plain, random_assertion(&d->g));
    if (dice_chance(&d->g.dice, 15))
        vec_push(d->arena, &d->plain,
                 EXPR(d->table, AXIOM_KEY, d->g.classes.items[0],
                      with_data ? d->properties[0] : d->g.simple_roles.items[0]));
    vec_each (individual, d->g.individuals) {
        vec_push(d->arena, &d->plain, EXPR(d->table, AXIOM_DECLARATION, *individual));
        vec_push(d->arena, &d->instances,
                 EXPR(d->table, AXIOM_RELATED, role_to(d, *individual), hub(d), *individual));
    }
    for (uint32_t left = dice_between(&d->g.dice, 1, 4); left--;) {
        vec_push(d->arena, &d->rules, random_rule(d, with_data));
        ids variables = sample_parts(d->g.kb, SPAN_OF(vec_last(&d->rules)), EXPR_VARIABLE, d->arena);
        add_instances(d, vec_last(&d->rules), SPAN(variables));
    }
    add_questions(d);
}

/* Comparing */

static reasoner *reasoner_with(draw *d, id_span more) {
    sample all = {.kb = d->g.kb};
    ids_append(d->arena, &all.axioms, SPAN(d->plain));
    ids_append(d->arena, &all.axioms, more);
    return reasoner_new(d->arena, d->g.kb, sample_axioms(&all, d->arena), (reasoner_options){0});
}

static void expect(draw *d, bool holds, expr_id concept, const char *fault) {
    if (!holds)
        (fail)(kb_context(d->g.kb), STATUS_BUG, NOWHERE, "%s, for %s", fault,
               sample_text(&(sample){.kb = d->g.kb}, concept, d->arena));
}

static const char *fault_in_model(draw *d, reasoner *of, reasoner *against) {
    return check_model(d->arena, d->g.kb, reasoner_axioms(against), reasoner_model(of, d->arena)).reason;
}

static void compare_classes(draw *d, reasoner *tested, reasoner *reference, expr_id concept) {
    ids certain = {0}, possible = {0};
    if (!reasoner_classes(tested, d->arena, &certain, &possible))
        return;
    vec_each (class, d->g.classes) {
        bool implied = !reasoner_satisfiable(
            reference, EXPR(d->table, EXPR_AND, concept, EXPR(d->table, EXPR_NOT, *class)), NOWHERE);
        expect(d, set_has(SPAN(certain), *class) ? implied : !implied || set_has(SPAN(possible), *class),
               concept, "the classes are wrong");
    }
}

static void compare_question(draw *d, reasoner *tested, reasoner *reference, reasoner *without,
                             expr_id concept) {
    bool satisfiable = reasoner_satisfiable(reference, concept, NOWHERE);
    expect(d, !satisfiable || !fault_in_model(d, reference, tested), concept,
           "the checker rejects a model of the instances");
    expect(d, reasoner_satisfiable(tested, concept, NOWHERE) == satisfiable, concept, "the answer is wrong");
    d->compared++;
    d->satisfiable = satisfiable;
    if (satisfiable) {
        compare_classes(d, tested, reference, concept);
        expect(d, !fault_in_model(d, tested, tested), concept, "the checker rejects the model");
    } else if (reasoner_satisfiable(without, concept, NOWHERE)) {
        expect(d, fault_in_model(d, without, tested), concept,
               "the checker accepts a model that breaks a rule");
        d->refuted_by_rules++;
    }
}

static void compare_script(void *argument) {
    static const char *const cvc5[] = {"cvc5", "--lang=smt2", "--no-interactive", "--rlimit-per=20000", NULL};
    draw *d = argument;
    sample all = {.kb = d->g.kb};
    ids_append(d->arena, &all.axioms, SPAN(d->plain));
    ids_append(d->arena, &all.axioms, SPAN(d->rules));
    expr_id concept = vec_last(&d->questions);
    script_question question = {"a question", "yes", "no", SPAN_OF(concept), .size_limit = LARGEST_SCRIPT};
    text out = {.arena = d->arena};
    smtlib_script(&out, script_compile(d->arena, d->g.kb, sample_axioms(&all, d->arena), question));
    char line[QUOTE_SIZE] = "";
    FILE *verdicts = trial_run(&(trial){&all, &(trial_report){0}, d->arena}, cvc5, &out, true);
    if (fgets(line, sizeof line, verdicts) && !strncmp(line, "unknown", strlen("unknown")))
        return;
    expect(d, !strcmp(line, d->satisfiable ? "sat\n" : "unsat\n"), concept,
           "the script has the wrong verdict");
    d->confirmed++;
}

static void compare(void *argument) {
    draw *d = argument;
    reasoner *tested = reasoner_with(d, SPAN(d->rules));
    reasoner *reference = reasoner_with(d, SPAN(d->instances));
    reasoner *without = reasoner_with(d, (id_span){0});
    dice_shuffle(&d->g.dice, d->questions);
    vec_each (concept, d->questions)
        compare_question(d, tested, reference, without, *concept);
    if (!reasoner_satisfiable(reference, THING, NOWHERE))
        return;
    expr_id concept = random_concept(&d->g, 1);
    ids found = reasoner_instances(tested, concept, NOWHERE, d->arena);
    ids wanted = reasoner_instances(reference, concept, NOWHERE, d->arena);
    expect(d, found.count == wanted.count && set_includes(SPAN(found), SPAN(wanted)), concept,
           "the instances are wrong");
}

static uint32_t setting(const char *name) {
    const char *value = getenv(name);
    return value ? (uint32_t)strtoul(value, NULL, 10) : 1;
}

static void rules_agree_with_their_instances(void **state) {
    desk *own = *state;
    uint32_t samples = SAMPLES * setting("ROUNDS"), compared = 0, refuted = 0, undecided = 0, confirmed = 0;
    for (uint32_t seed = setting("SEED"); seed < setting("SEED") + samples; seed++) {
        draw d = {.arena = arena_child(own->arena)};
        draw_sample(&d, seed);
        own->context.deadline = seconds_now() + 10;
        status ended = guarded(&own->context, compare, &d);
        undecided += ended != STATUS_OK;
        if (ended == STATUS_OK && dice_chance(&d.g.dice, SCRIPT_PERCENT))
            ended = guarded(&own->context, compare_script, &d);
        own->context.deadline = 0;
        if (ended == STATUS_BUG || ended == STATUS_BAD_INPUT) {
            text file = {.arena = d.arena};
            ids_append(d.arena, &d.plain, SPAN(d.rules));
            sample_write_axioms(&file, &(sample){.kb = d.g.kb, .axioms = d.plain}, SPAN(d.plain));
            fail_msg("seed %u: %s in\n%s", seed, own->context.failure.message, text_string(&file));
        }
        compared += d.compared;
        refuted += d.refuted_by_rules;
        confirmed += d.confirmed;
        arena_free(d.arena);
    }
    print_message("%u samples, %u not finished; %u answers, %u of them changed by the rules; %u scripts\n",
                  samples, undecided, compared, refuted, confirmed);
    assert_true(confirmed > samples / 10);
    assert_true(undecided < samples / 5);
    assert_true(refuted > compared / 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {DESK_TEST(rules_agree_with_their_instances)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
