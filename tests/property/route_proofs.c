/* Proofs. Each "unsatisfiable" gets one, which the checker must accept. Then the proof and its axioms are
 * damaged, and whatever the checker still accepts must be true. The prover also tries the questions that have
 * a model: it searches the checker's own encoding, so it would find a hole in that. */
#include "compiler/question.h"
#include "runtime/prover/attempt.h"
#include "runtime/prover/horn.h"
#include "runtime/prover/prover.h"
#include "tests/property/dice.h"
#include "tests/property/trial.h"

enum { DAMAGES = 8, EFFORT_AGAINST_A_MODEL = 15000, MOST_SATURATED = 30 };

typedef struct {
    trial *trial;
    kb *kb; /* with the sample's axioms */
    dice dice;
    notebook book; /* has the Z3 context for all checks */
    const proof *original;
    expr_id from, to; /* what a damage replaces */
} bench;

static void set_axioms(bench *on, id_span bodies) {
    on->kb->axioms = (axiom_list){0};
    vec_each (body, bodies)
        kb_add(on->kb, (axiom){.body = *body});
}

static reasoner_options borrowing(const bench *on) {
    return (reasoner_options){.backend.lender = on->book.backend};
}

static const char *fault_in(bench *on, const proof *given) {
    arena *scratch = arena_child(on->trial->arena);
    const char *reason = check_proof(proof_checker_new(scratch, on->kb, borrowing(on).backend), given).reason;
    arena_free(scratch);
    return reason;
}

/* Damage */

static expr_id replaced(bench *on, expr_id subject) {
    exprs *table = &on->kb->exprs;
    ids parts = {0};
    if (subject == on->from || expr_kind_of(table, subject) == EXPR_LITERAL)
        return subject == on->from ? on->to : subject;
    vec_each (part, expr_arguments(table, subject))
        vec_push(on->trial->arena, &parts, replaced(on, *part));
    return parts.count ? expr_make(table, expr_kind_of(table, subject), SPAN(parts)) : subject;
}

/* A number for its neighbour, or a name or a literal for another of its kind: a witness for one that is
 * taken. */
static void choose_replacement(bench *on) {
    static const expr_kind kinds[] = {EXPR_NUMBER, EXPR_NUMBER,     EXPR_CLASS,
                                      EXPR_ROLE,   EXPR_INDIVIDUAL, EXPR_LITERAL};
    arena *arena = on->trial->arena;
    expr_kind kind = kinds[dice_below(&on->dice, COUNT_OF(kinds))];
    ids statements = {0};
    vec_each (line, on->original->lines)
        vec_push(arena, &statements, line->statement);
    ids own = sample_parts(on->kb, SPAN(statements), kind, arena);
    ids_append(arena, &statements, SPAN(on->trial->sample->axioms));
    ids all = sample_parts(on->kb, SPAN(statements), kind, arena);
    if (!own.count && kind != EXPR_CLASS && dice_chance(&on->dice, 90)) {
        choose_replacement(on);
        return;
    }
    on->from = own.count ? dice_pick(&on->dice, SPAN(own)) : 0;
    on->to = own.count ? dice_pick(&on->dice, SPAN(all)) : 0;
    if (on->to == on->from && kind == EXPR_CLASS)
        on->to = sample_name(on->kb, EXPR_CLASS, "Other");
    if (own.count && kind == EXPR_NUMBER) {
        number value = expr_number(&on->kb->exprs, on->from);
        bool goes_down = number_compare(value, number_of(1)) >= 0 && dice_chance(&on->dice, 50);
        on->to = expr_of_number(&on->kb->exprs, number_add(arena, value, number_of(goes_down ? -1 : 1)));
    }
}

static void damage_reasons(bench *on, proof_line *line) {
    ids premises = {0};
    ids_append(on->trial->arena, &premises, SPAN(line->premises));
    dice_shuffle(&on->dice, premises);
    uint32_t choice = dice_below(&on->dice, 4);
    if (choice == 0)
        line->rule = dice_below(&on->dice, PROOF_RULE_COUNT);
    premises.count -= choice == 1 && premises.count;
    if (choice == 2)
        vec_push(on->trial->arena, &premises, dice_between(&on->dice, 1, on->original->lines.count));
    line->with_self ^= choice == 3;
    line->premises = premises;
}

/* The axioms are those of its lines. Each changes with its line, and the claim with the last line, so that
 * only the reasoning is wrong. */
static proof damaged(bench *on) {
    arena *arena = on->trial->arena;
    proof made = {0};
    axiom claim = {0};
    ids axioms = {0};
    choose_replacement(on);
    uint32_t share = dice_between(&on->dice, 20, 90),
             reasoned = dice_below(&on->dice, 2 * on->original->lines.count);
    vec_each (old, on->original->lines) {
        proof_line line = *old;
        if (dice_chance(&on->dice, share))
            line.statement = replaced(on, line.statement);
        if (line.rule == BY_AXIOM)
            vec_push(arena, &axioms, line.statement);
        if (made.lines.count == reasoned)
            damage_reasons(on, &line);
        vec_push(arena, &made.lines, line);
        claim.body = line.statement;
    }
    dice_shuffle(&on->dice, axioms);
    axioms.count -= axioms.count && dice_chance(&on->dice, 15);
    set_axioms(on, SPAN(axioms));
    vec_push(arena, &made.claims, claim);
    return made;
}

static bool mentions_witness(bench *on, expr_id claim) {
    ids individuals = sample_parts(on->kb, SPAN_OF(claim), EXPR_INDIVIDUAL, on->trial->arena);
    vec_each (individual, individuals)
        if (expr_is_anonymous(&on->kb->exprs, *individual))
            return true;
    return false;
}

static void try_damage(void *argument) {
    bench *on = argument;
    trial_tally *tally = &on->trial->report->tally;
    proof given = damaged(on);
    if (mentions_witness(on, given.claims.items[0].body))
        return;
    bool accepted = !fault_in(on, &given), is_false = false;
    arena *scratch = arena_child(on->trial->arena);
    reasoner *judge = reasoner_new(scratch, on->kb, AXIOMS(on->kb->axioms), borrowing(on));
    ids concepts = counterexample_concepts(on->kb, AXIOMS(given.claims), scratch);
    vec_each (concept, concepts)
        is_false = is_false || reasoner_satisfiable(judge, *concept, NOWHERE);
    arena_free(scratch);
    tally->damaged_proofs++;
    tally->false_claims += is_false;
    if (accepted && is_false)
        trial_fault(on->trial, WRONG_ANSWER, "the checker accepts a damaged proof of a false claim");
}

/* The route */

static void prove_and_damage(bench *on, prover *prover, uint32_t index, expr_id claim) {
    trial *trial = on->trial;
    const char *reason = prove(prover, (axiom){.body = claim}, PROVE_QUICKLY);
    if (reason) {
        trial->report->tally.unproved++;
        return;
    }
    on->original = take_proof(prover, true, trial->arena);
    reason = fault_in(on, on->original);
    if (reason)
        trial_fault(trial, UNEXPECTED_ERROR, "the proof of query %u is rejected: %s", index + 1, reason);
    trial_compare(trial, index, NO_WITNESS);
    for (int i = 0; i < DAMAGES; i++)
        if (guarded(kb_context(on->kb), try_damage, on) == STATUS_BUG || trial->report->fault)
            fail_again(kb_context(on->kb));
    set_axioms(on, SPAN(trial->sample->axioms));
}

static void try_against_model(bench *on, uint32_t index, expr_id claim) {
    if (!statement_of(on->book.meanings, claim).concept)
        return;
    attempt *work =
        attempt_new(on->trial->arena, &on->book, AXIOMS(on->kb->axioms), on->kb->unique_names, claim);
    work->most_effort = on->book.effort + EFFORT_AGAINST_A_MODEL;
    work->most_witnesses = 2;
    if (dice_chance(&on->dice, 25))
        start_counting_classes(work);
    trial_compare(on->trial, index, refute_counterexamples(work, claim) ? NO_WITNESS : WITNESS);
    arena_free(work->arena);
}

/* The questions seldom suit saturation, so it is asked what a hierarchy or a realization would ask. */
static void try_saturation(bench *on) {
    arena *arena = on->trial->arena;
    id_span axioms = SPAN(on->trial->sample->axioms);
    ids classes = sample_parts(on->kb, axioms, EXPR_CLASS, arena),
        subjects = sample_parts(on->kb, axioms, EXPR_INDIVIDUAL, arena);
    ids_append(arena, &subjects, SPAN(classes));
    ids_append(arena, &classes, SPAN_OF(NOTHING));
    for (expr_kind kind = EXPR_SOME; kind <= EXPR_VALUE; kind++) {
        ids restrictions = sample_parts(on->kb, axioms, kind, arena);
        vec_each (next, restrictions)
            if (kind != EXPR_MOST)
                vec_push(arena, &classes, *next);
    }
    ids lines = {0};
    horn *state = horn_new(arena, &on->book, AXIOMS(on->kb->axioms));
    axiom_list claims = {0};
    vec_each (subject, subjects)
        vec_each (class, classes) {
            bool is_class = expr_kind_of(&on->kb->exprs, *subject) == EXPR_CLASS;
            expr_id claim = EXPR(&on->kb->exprs, is_class ? AXIOM_SUBCLASS : AXIOM_TYPE, *subject, *class);
            line_id line = lines.count < MOST_SATURATED && *subject != *class ? horn_prove(state, claim) : 0;
            if (line) {
                vec_push(arena, &lines, line);
                vec_push(arena, &claims, (axiom){.body = claim});
            }
        }
    proof *found = fair_copy(&on->book, SPAN(lines), arena);
    found->claims = claims;
    const char *reason = lines.count ? fault_in(on, found) : NULL;
    if (reason)
        trial_fault(on->trial, UNEXPECTED_ERROR, "a proof by saturation is rejected: %s", reason);
}

void route_proofs(trial *trial) {
    const sample *sample = trial->sample;
    bench on = {.trial = trial, .kb = kb_fork(sample->kb, trial->arena), .dice = {sample->seed}};
    set_axioms(&on, SPAN(sample->axioms));
    on.book = (notebook){.arena = trial->arena,
                         .meanings = meanings_new(trial->arena, on.kb),
                         .named = kb_signature(on.kb, AXIOMS(on.kb->axioms), EXPR_INDIVIDUAL, trial->arena),
                         .formulas = formulas_new(trial->arena)};
    on.book.backend = backend_new(trial->arena, on.book.formulas, (backend_options){0});
    try_saturation(&on);
    reasoner_counters *spent = NEW(trial->arena, reasoner_counters);
    prover *prover = prover_new(
        trial->arena, explainer_new(trial->arena, on.kb, AXIOMS(on.kb->axioms), borrowing(&on), spent));
    for (uint32_t i = 0; i < sample->questions.count; i++) {
        expr_id question = sample->questions.items[i];
        expr_id claim = sample_is_axiom(on.kb, question)
                            ? question
                            : EXPR(&on.kb->exprs, AXIOM_SUBCLASS, question, NOTHING);
        if (trial->report->answers[i] == NO_WITNESS)
            prove_and_damage(&on, prover, i, claim);
        else if (trial->report->answers[i] == WITNESS && !mentions_witness(&on, claim))
            try_against_model(&on, i, claim);
    }
}
