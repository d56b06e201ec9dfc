/* Questions about one filler, and the lemmas that a no gives. */
#include "runtime/prover/group.h"

static void load_premise(stage *stage, premise next, bool over_values) {
    if (next.kind == PREMISE_ROLES || (next.kind == PREMISE_VALUES && over_values))
        stage_add(stage, next.line, ELEMENT);
    if (over_values || next.kind == PREMISE_VALUES || next.kind == PREMISE_ASSERTION || next.site)
        return;
    formula said = stage_add(stage, next.line, FILLER);
    if (next.kind == PREMISE_GENERAL)
        vec_push(stage->arena, &stage->duties, said);
}

stage *filler_stage(attempt *work, bool over_values) {
    stage *made = work->filler_stages[over_values];
    if (!made) {
        made = work->filler_stages[over_values] = open_stage(work, true, over_values);
        for (point_id at = ELEMENT; work->with_self && !over_values && at <= FILLER; at++)
            scene_link(made->scene, at, at);
    }
    while (made->loaded < work->premises.count)
        load_premise(made, work->premises.items[made->loaded++], over_values);
    return made;
}

static bool is_over_values(const group *parts) {
    return point_at(parts->stage->scene, FILLER)->is_value;
}

static formula is_other_than(group *parts, point_id other) {
    return formula_not(parts->stage->scene->out, scene_same(parts->stage->scene, FILLER, other));
}

/* So that what a reading looks at has its value in the model. */
static void prepare_cuts(group *parts) {
    attempt *work = parts->work;
    vec_each (cuts, work->cuts.lists)
        vec_each (cut, *cuts)
            scene_holds(parts->stage->scene, *cut, FILLER);
    vec_each (cut, work->global_cuts)
        scene_holds(parts->stage->scene, *cut, FILLER);
}

bool ask_for_filler(group *parts, id_span conditions, bool any_filler) {
    scene *scene = filler_stage(parts->work, is_over_values(parts))->scene;
    parts->assumed.count = 0;
    ids_append(parts->arena, &parts->assumed, conditions);
    vec_each (guard, parts->label->guards)
        vec_push(parts->arena, &parts->assumed, scene_holds(scene, *guard, ELEMENT));
    vec_each (next, parts->qualifiers)
        scene_part(scene, next->term, ELEMENT, FILLER);
    if (is_over_values(parts))
        return stage_check(parts->stage, SPAN(parts->assumed));
    prepare_cuts(parts);
    vec_each (individual, any_filler ? (id_span){0} : SPAN(parts->label->named))
        vec_push(parts->arena, &parts->assumed, is_other_than(parts, scene_individual(scene, *individual)));
    if (parts->work->with_self && !any_filler)
        vec_push(parts->arena, &parts->assumed, is_other_than(parts, ELEMENT));
    return stage_check(parts->stage, SPAN(parts->assumed));
}

column column_in_model(group *parts) {
    stage *stage = parts->stage;
    column made = {.in = NEW_ARRAY(parts->arena, bool, parts->qualifiers.count),
                   .parts = NEW_ARRAY(parts->arena, number, parts->qualifiers.count)};
    for (uint32_t i = 0; i < parts->qualifiers.count; i++) {
        expr_id term = parts->qualifiers.items[i].term;
        made.in[i] = stage_truth(stage, scene_member(stage->scene, term, ELEMENT, FILLER));
        made.parts[i] =
            number_copy(parts->arena, stage_amount(stage, scene_part(stage->scene, term, ELEMENT, FILLER)));
    }
    made.limits = made.parts;
    return made;
}

/* Lemmas */

typedef struct {
    proof_line step;
    ids guards, named;
    bool other_than_self;
} blame;

static blame blame_of(group *parts) {
    scene *scene = parts->stage->scene;
    conflict found = stage_conflict(parts->stage, parts->arena);
    blame why = {.step.with_self = parts->work->with_self && !is_over_values(parts)};
    vec_each (used, found.instances)
        set_add(parts->arena, &why.step.premises, used->line);
    vec_each (guard, parts->label->guards)
        if (set_has(SPAN(found.assumed), scene_holds(scene, *guard, ELEMENT)))
            vec_push(parts->arena, &why.guards, *guard);
    if (is_over_values(parts))
        return why;
    vec_each (individual, parts->label->named)
        if (set_has(SPAN(found.assumed), is_other_than(parts, scene_individual(scene, *individual))))
            vec_push(parts->arena, &why.named, *individual);
    why.other_than_self = why.step.with_self && set_has(SPAN(found.assumed), is_other_than(parts, ELEMENT));
    return why;
}

static bool learn(group *parts, proof_line step) {
    cite_differences(parts->work, &step, parts->arena);
    return add_premise(parts->work, note_line(parts->work->book, step), PREMISE_LEMMA) >
           parts->label->premises;
}

/* A guard that reads best without its negation goes to the right: `r some A and r only B SubClassOf r some
 * C`.
 */
static bool learn_some(group *parts, blame why, expr_id role, expr_id filler) {
    attempt *work = parts->work;
    ids left = {0}, right = {0};
    vec_push(parts->arena, &left, worded_some(work->book, role, filler));
    vec_each (guard, why.guards) {
        expr_id opposite = plain_not(work->meanings, *guard);
        bool is_only = expr_kind_of(work->table, opposite) == EXPR_SOME &&
                       expr_kind_of(work->table, filler_of_term(work, opposite)) == EXPR_NOT;
        if (expr_kind_of(work->table, *guard) == EXPR_NOT && !is_only)
            vec_push(parts->arena, &right, worded_concept(work->book, opposite));
        else
            vec_push(parts->arena, &left, worded_concept(work->book, *guard));
    }
    expr_id condition = left.count == 1 ? left.items[0] : expr_make(work->table, EXPR_AND, SPAN(left));
    expr_id consequence = right.count > 1 ? expr_make(work->table, EXPR_OR, SPAN(right))
                          : right.count   ? right.items[0]
                                          : NOTHING;
    why.step.rule = BY_SOME;
    why.step.statement = EXPR(work->table, AXIOM_SUBCLASS, condition, consequence);
    return learn(parts, why.step);
}

static bool learn_guarded(group *parts, blame why, expr_id conclusion) {
    why.step.rule = BY_SUM;
    why.step.statement =
        EXPR(parts->work->table, AXIOM_SUBCLASS, worded_all(parts->work->book, SPAN(why.guards)), conclusion);
    return learn(parts, why.step);
}

bool learn_equations(group *parts, expr_id conclusion) {
    return learn_guarded(parts, blame_of(parts), conclusion);
}

/* The fillers that the question left out get an allowance: what they could take from the sum. */
static plain_sum with_allowances(group *parts, plain_sum sum, blame why) {
    attempt *work = parts->work;
    expr_id named = plain_one_of(work->meanings, SPAN(why.named));
    plain_sum allowed = {0};
    vec_each (next, sum.terms)
        vec_push(parts->arena, &allowed.terms, *next);
    vec_each (next, sum.terms) {
        id_span operands = expr_arguments(work->table, next->term);
        number size = number_negate(parts->arena, next->factor);
        bool is_sum = expr_kind_of(work->table, next->term) == EXPR_SUM;
        if (!is_sum && number_sign(size) < 0)
            continue;
        if (why.other_than_self)
            allowed.constant = number_add(parts->arena, allowed.constant, number_abs(parts->arena, size));
        expr_id arguments[] = {operands.items[0],
                               plain_and(work->meanings, SPAN_OF(named, is_sum ? operands.items[1] : THING)),
                               operands.items[operands.count - 1]};
        if (why.named.count)
            vec_push(parts->arena, &allowed.terms,
                     (weighted){size, expr_make(work->table, is_sum ? EXPR_SUM : EXPR_COUNT,
                                                (id_span){arguments, operands.count})});
    }
    return allowed;
}

bool learn_sum(group *parts, plain_sum sum) {
    attempt *work = parts->work;
    blame why = blame_of(parts);
    expr_id first = sum.terms.count ? sum.terms.items[0].term : 0;
    if (!first || (why.other_than_self && parts->has_sums))
        return false;
    if (sum.terms.count == 1 && expr_kind_of(work->table, first) == EXPR_COUNT && !why.named.count &&
        !why.other_than_self)
        return number_sign(sum.terms.items[0].factor) < 0 &&
               learn_some(parts, why, role_of_term(work, first), filler_of_term(work, first));
    return learn_guarded(parts, why,
                         worded_comparison(work->book, EXPR_AT_LEAST, with_allowances(parts, sum, why)));
}

bool learn_strict_sum(group *parts, plain_sum sum, expr_id term) {
    attempt *work = parts->work;
    blame why = blame_of(parts);
    expr_id some = worded_some(work->book, role_of_term(work, term), filler_of_term(work, term));
    why.step.rule = BY_SUM;
    why.step.statement = EXPR(
        work->table, AXIOM_SUBCLASS,
        why.guards.count ? EXPR(work->table, EXPR_AND, some, worded_all(work->book, SPAN(why.guards))) : some,
        worded_comparison(work->book, EXPR_GREATER, sum));
    return !why.named.count && !why.other_than_self && learn(parts, why.step);
}

bool learn_exclusion(attempt *work, expr_id role, expr_id filler, id_span guards) {
    label subject = {0};
    group parts = {.work = work,
                   .arena = arena_child(work->arena),
                   .label = &subject,
                   .stage = filler_stage(work, false)};
    ids_append(parts.arena, &subject.guards, guards);
    formula member =
        scene_member(parts.stage->scene, EXPR(work->table, EXPR_COUNT, role, filler), ELEMENT, FILLER);
    bool follows = !ask_for_filler(&parts, SPAN_OF(member), true);
    if (follows)
        learn_some(&parts, blame_of(&parts), role, filler);
    arena_free(parts.arena);
    return follows;
}
