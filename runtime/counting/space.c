#include "runtime/counting/space.h"

static bool start_label(decomposition *parts, label *label) {
    counting *counting = parts->counting;
    ids key = {0};
    ids_append(counting->scratch, &key, SPAN(parts->problem.base_key));
    vec_each (side, parts->side_conditions)
        if (kind_of(&counting->theory->terms, side->in_key) == TERM_PARENT &&
            condition_holds(parts, side->condition))
            vec_push(counting->scratch, &key, side->in_key);
    return label_start(label, SPAN(key)) && label_settle(label);
}

/* Those of one feature stand side by side, weakest first. */
static void order_comparisons(type_space *space) {
    counting *counting = space->parts->counting;
    literal previous = 0;
    for (uint32_t i = 0; i < space->parts->problem.qualifiers.count; i++) {
        const qualifier *next = &space->parts->problem.qualifiers.items[i];
        literal feature =
            next->count ? 0 : inequality_of(&counting->theory->linears, next->member).sum.items[0].quantity;
        if (feature && feature == previous)
            space_require(space, formula_implies(counting->encoding->formulas, space->members[i],
                                                 space->members[i - 1]));
        previous = feature;
    }
}

void space_open(type_space *space, decomposition *parts) {
    counting *counting = parts->counting;
    label *label = counting->side_label;
    *space = (type_space){parts, .slice = {.encoding = counting->encoding},
                          .members = NEW_ARRAY(counting->scratch, formula, parts->problem.qualifiers.count)};
    ids wanted = {0};
    for (uint32_t i = 0; i < parts->problem.qualifiers.count; i++) {
        const qualifier *next = &parts->problem.qualifiers.items[i];
        space->members[i] = encode_literal(counting->encoding, next->member);
        if (next->lower && next->count)
            vec_push(counting->scratch, &wanted, space->members[i]);
    }
    if (!start_label(parts, label))
        return;
    label_point start = label_here(label);
    label_begin_lookahead(label);
    vec_each (next, parts->problem.qualifiers) {
        if (next->lower)
            label_add(label, next->member, ASSUMED);
        if (next->upper)
            label_add(label, negated(next->member), ASSUMED);
    }
    levels_look_ahead(counting->levels, counting->encoding, label);
    slice_load(&space->slice, label, start);
    vec_each (next, parts->problem.qualifiers)
        slice_mention(&space->slice, label, next->member);
    levels_load(counting->levels, &space->slice, label);
    label_return(label, start);
    vec_each (assumption, space->slice.assumptions)
        if (*assumption != LITERAL_TRUE)
            vec_push(counting->scratch, &space->assumptions, encode_literal(counting->encoding, *assumption));
    space_require(space, formula_or(counting->encoding->formulas, SPAN(wanted)));
    order_comparisons(space);
}

void space_close(type_space *space) {
    slice_cite(&space->slice, space->parts->counting->store);
    file_under_decomposition(space->parts);
    slice_drop(&space->slice);
}

void space_require(type_space *space, formula fact) {
    if (space->slice.solver)
        solver_assert(space->slice.solver, fact);
}

static void note_blame(type_space *space) {
    counting *counting = space->parts->counting;
    ids core = {0};
    solver_core(space->slice.solver, counting->scratch, &core);
    ids_sort(&core);
    space->blame.count = 0;
    vec_each (assumption, space->slice.assumptions)
        if (set_has(SPAN(core), encode_literal(counting->encoding, *assumption)))
            vec_push(counting->scratch, &space->blame, *assumption);
}

static type read_type(const type_space *space) {
    uint32_t count = space->parts->problem.qualifiers.count;
    type found = {.in = NEW_ARRAY(space->parts->counting->arena, bool, count)};
    for (uint32_t i = 0; i < count; i++)
        found.in[i] = solver_truth(space->slice.solver, space->members[i]);
    return found;
}

/* Takes out the last wish that is in the solver's core. False if there is none. */
static bool give_up_wish(type_space *space, ids *assumptions, uint32_t first_wish) {
    arena *arena = space->parts->counting->scratch;
    ids core = {0};
    solver_core(space->slice.solver, arena, &core);
    ids_sort(&core);
    uint32_t place = assumptions->count;
    while (place > first_wish && !set_has(SPAN(core), assumptions->items[place - 1]))
        place--;
    vec_release(arena, &core);
    if (place == first_wish)
        return false;
    for (; place < assumptions->count; place++)
        assumptions->items[place - 1] = assumptions->items[place];
    assumptions->count--;
    return true;
}

bool space_find_most(type_space *space, id_span needs, id_span wishes, type *found) {
    arena *arena = space->parts->counting->scratch;
    ids assumptions = {0};
    ids_append(arena, &assumptions, SPAN(space->assumptions));
    ids_append(arena, &assumptions, needs);
    uint32_t first_wish = assumptions.count;
    ids_append(arena, &assumptions, wishes);
    bool exists = space->slice.solver;
    while (exists && !solver_check(space->slice.solver, SPAN(assumptions)))
        exists = give_up_wish(space, &assumptions, first_wish);
    if (exists)
        *found = read_type(space);
    vec_release(arena, &assumptions);
    return exists;
}

bool space_find(type_space *space, formula wish, type *found) {
    solver *solver = space->slice.solver;
    if (!solver)
        return false;
    solver_push(solver);
    solver_assert(solver, wish);
    bool exists = solver_check(solver, SPAN(space->assumptions));
    if (exists)
        *found = read_type(space);
    else
        note_blame(space);
    solver_pop(solver);
    return exists;
}

void space_conditions(type_space *space, ids *conditions) {
    counting *counting = space->parts->counting;
    ids core = {0};
    if (space->slice.solver)
        label_explain(counting->side_label, SPAN(space->blame), counting->scratch, &core);
    else
        label_explain_clash(counting->side_label, counting->scratch, &core);
    conflict why = conflict_of(space->parts, SPAN(core), counting->scratch);
    ids_append(counting->scratch, conditions, SPAN(why.conditions));
}
