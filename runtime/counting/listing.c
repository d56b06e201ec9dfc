/* Listing types. One type is as good as another if it is in all the other's qualifiers that have a lower
 * bound, and in no further ones that have an upper bound. Swapping fillers for ones that are as good breaks
 * no restriction, so a list that has a type as good as each possible one decides the group. */
#include "runtime/counting/aggregates.h"
#include "runtime/counting/space.h"

/* Aggregates need all types; for counts alone the other methods take over early. */
enum { AGGREGATE_TYPES = 20000 };

typedef struct {
    ids kept;     /* what a type as good as this one has */
    ids gains;    /* what a type has that this one is not as good as */
    ids upgrades; /* the gains that cost nothing else */
} dominance;

static dominance dominance_of(const type_space *space, const type *subject) {
    counting *counting = space->parts->counting;
    dominance result = {0};
    for (uint32_t i = 0; i < space->parts->problem.qualifiers.count; i++) {
        const qualifier *next = &space->parts->problem.qualifiers.items[i];
        formula outside = formula_not(counting->encoding->formulas, space->members[i]);
        formula same = subject->in[i] ? space->members[i] : outside;
        formula other = subject->in[i] ? outside : space->members[i];
        bool helps = subject->in[i] ? next->lower : next->upper;
        if (helps)
            vec_push(counting->scratch, &result.kept, same);
        else
            vec_push(counting->scratch, &result.upgrades, other);
        if (subject->in[i] ? next->upper : next->lower)
            vec_push(counting->scratch, &result.gains, other);
    }
    return result;
}

/* One check shows that a type is already among the best. If two find better ones, all upgrades are asked for
 * at once. One that is given up for the sake of another may be possible after all, if that one goes too. */
void improve_type(type_space *space, type *subject) {
    formulas *out = space->parts->counting->encoding->formulas;
    for (uint32_t gains = 0;; gains++) {
        dominance now = dominance_of(space, subject);
        if (gains == 2 && now.upgrades.count > 1) {
            space_find_most(space, SPAN(now.kept), SPAN(now.upgrades), subject);
            continue;
        }
        formula better =
            formula_and(out, SPAN_OF(formula_and(out, SPAN(now.kept)), formula_or(out, SPAN(now.upgrades))));
        if (!now.upgrades.count || !space_find(space, better, subject))
            return;
    }
}

/* A best type that has many advantages and lacks many is one of exponentially many, as a rule. */
static bool is_mixed(const type_space *space, const type *subject) {
    dominance now = dominance_of(space, subject);
    uint32_t many = space->parts->counting->store->tuning.many_qualifiers;
    return !space->parts->aggregates && now.kept.count >= many && now.upgrades.count >= many;
}

static void cover(type_space *space, const type *known) {
    dominance now = dominance_of(space, known);
    space_require(space, formula_or(space->parts->counting->encoding->formulas, SPAN(now.gains)));
}

bool combine_known_types(decomposition *parts, ids *core) {
    counting *counting = parts->counting;
    formulas *out = counting->encoding->formulas;
    bool kept;
    solver *solver = borrow_solver(parts, NULL, &kept);
    formula *sizes = NEW_ARRAY(counting->scratch, formula, parts->known.count);
    for (uint32_t t = 0; t < parts->known.count; t++) {
        sizes[t] = formula_variable(out, SORT_INT, "size");
        solver_assert(solver, formula_at_most(out, formula_integer(out, 0), sizes[t]));
    }
    formula *counts = NEW_ARRAY(counting->scratch, formula, parts->problem.qualifiers.count);
    for (uint32_t i = 0; i < parts->problem.qualifiers.count; i++) {
        ids inside = {0};
        for (uint32_t t = 0; t < parts->known.count; t++)
            if (parts->known.items[t].in[i])
                vec_push(counting->scratch, &inside, sizes[t]);
        counts[i] = formula_sum(out, SPAN(inside));
    }
    map quantities = {0};
    aggregation *totals = parts->aggregates ? aggregate(parts, solver, sizes, &quantities) : NULL;
    solver_assert(solver, restrictions_formula(parts, counts, &quantities));
    if (!check_assumptions(parts, solver, core))
        return false;
    for (uint32_t t = 0; t < parts->known.count; t++) {
        type used = {parts->known.items[t].in, .size = solver_value(solver, sizes[t], counting->arena)};
        if (number_sign(used.size) == 0)
            continue;
        if (totals)
            used.values = aggregated_values(totals, t, used.size);
        vec_push(counting->arena, &parts->solution.types, used);
    }
    return true;
}

outcome list_types(decomposition *parts, bool briefly, ids *core) {
    counting *counting = parts->counting;
    const tuning *tuning = &counting->store->tuning;
    uint32_t limit = parts->aggregates ? AGGREGATE_TYPES
                                       : tuning->types_per_qualifier * parts->problem.qualifiers.count +
                                             (briefly ? tuning->spare_types : tuning->last_types);
    type_space space;
    space_open(&space, parts);
    vec_each (known, parts->known)
        cover(&space, known);
    type next;
    uint32_t mixed = 0;
    while (parts->known.count <= limit && mixed < tuning->mixed_types && space_find(&space, ALWAYS, &next)) {
        improve_type(&space, &next);
        cover(&space, &next);
        mixed += briefly && is_mixed(&space, &next);
        vec_push(counting->arena, &parts->known, next);
        counting->store->counters.regions++;
    }
    bool too_many = parts->known.count > limit || mixed == tuning->mixed_types;
    *(briefly ? &parts->many_types : &parts->too_many_types) = too_many;
    ids conditions = {0};
    if (!too_many)
        space_conditions(&space, &conditions);
    space_close(&space);
    if (too_many && parts->aggregates)
        fail(arena_context(counting->arena), STATUS_LIMIT, NOWHERE,
             "an aggregate ranges over more than %d kinds of fillers", AGGREGATE_TYPES);
    if (too_many)
        return UNDECIDED;
    if (combine_known_types(parts, core))
        return FOUND;
    ids_append(counting->scratch, core, SPAN(conditions));
    return IMPOSSIBLE;
}
