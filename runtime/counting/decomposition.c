#include "runtime/counting/decomposition.h"

#include "runtime/store/derivation.h"
#include "runtime/store/log.h"

solver *borrow_solver(decomposition *parts, const void *owner, bool *kept) {
    counting *shared = parts->counting;
    *kept = owner && shared->owner == owner;
    if (*kept)
        return shared->solver;
    if (shared->solver)
        solver_pop(shared->solver);
    else
        shared->solver = solver_new(parts->counting->encoding->backend);
    solver_push(shared->solver);
    shared->owner = owner;
    return shared->solver;
}

static formula feature_variable(counting *counting, literal feature) {
    map *variables = &counting->features;
    if (!map_get(variables, feature)) {
        term found = term_of(&counting->theory->terms, feature);
        map_put(counting->arena, variables, feature,
                formula_variable(counting->encoding->formulas, found.second ? SORT_INT : SORT_REAL,
                                 kb_display_name(counting->theory->kb, found.first)));
    }
    return map_get(variables, feature);
}

static formula contribution(counting *counting, literal known) {
    formulas *out = counting->encoding->formulas;
    return known ? formula_indicator(out, encode_literal(counting->encoding, known))
                 : formula_integer(out, 0);
}

formula restrictions_formula(decomposition *parts, const formula *counts, map *quantities) {
    counting *counting = parts->counting;
    terms *terms = &counting->theory->terms;
    formulas *out = counting->encoding->formulas;
    for (uint32_t i = 0; i < parts->problem.qualifiers.count; i++) {
        const qualifier *next = &parts->problem.qualifiers.items[i];
        formula parent = contribution(counting, next->parent);
        formula self = contribution(counting, next->self);
        map_put(counting->scratch, quantities, next->count,
                formula_sum(out, SPAN_OF(counts[i], parent, self)));
    }
    vec_each (feature, parts->problem.features)
        map_put(counting->scratch, quantities, *feature, feature_variable(counting, *feature));
    ids all = {0};
    vec_each (restriction, parts->problem.restrictions) {
        term found = term_of(terms, *restriction);
        formula holds = found.kind == TERM_LINEAR
                            ? linear_formula(&counting->theory->linears, *restriction, out, quantities)
                            : formula_at_most(out, formula_integer(out, 1),
                                              map_get(quantities, term_make(terms, TERM_COUNT, found.first,
                                                                            found.second)));
        vec_push(counting->scratch, &all,
                 formula_implies(out, encode_literal(counting->encoding, *restriction), holds));
    }
    return formula_and(out, SPAN(all));
}

bool check_assumptions(decomposition *parts, solver *solver, ids *core) {
    counting *counting = parts->counting;
    if (!check_literals(counting->encoding, solver, SPAN(parts->assumptions), counting->scratch, core))
        return false;
    parts->solution.types.count = parts->solution.values.count = 0;
    vec_each (feature, parts->problem.features) {
        number value = solver_value(solver, feature_variable(counting, *feature), counting->arena);
        vec_push(counting->arena, &parts->solution.values, (feature_values){*feature, .value = value});
    }
    return true;
}

bool type_matches(const type *type, id_span choices) {
    vec_each (choice, choices)
        if (type->in[*choice / 2] == (*choice & 1U))
            return false;
    return true;
}

bool condition_holds(const decomposition *parts, literal condition) {
    const counting *counting = parts->counting;
    if (kind_of(&counting->theory->terms, condition) == TERM_GROUND)
        return statement_holds(counting->store, condition);
    return !label_grants(counting->label, negated(condition));
}

static literal side_condition(decomposition *parts, literal blamed) {
    literal missing = missing_in_parent(&parts->counting->theory->terms, blamed);
    literal condition = blamed == LITERAL_PROPER ? parts->problem.proper_condition
                        : missing                ? negated(missing)
                                                 : LITERAL_TRUE;
    bool known = condition == LITERAL_TRUE;
    vec_each (earlier, parts->side_conditions)
        known |= earlier->in_key == blamed;
    if (!known)
        vec_push(parts->counting->arena, &parts->side_conditions, (conditional){blamed, condition});
    return condition;
}

static void sort_blame(decomposition *parts, literal blamed, arena *arena, conflict *why) {
    vec_each (only, parts->problem.onlys)
        if (only->in_key == blamed) {
            vec_push(arena, &why->conditions, only->condition);
            return;
        }
    for (uint32_t i = 0; i < parts->problem.qualifiers.count; i++) {
        literal member = parts->problem.qualifiers.items[i].member;
        if (positive(member) == positive(blamed)) {
            vec_push(arena, &why->choices, 2 * i + (member != blamed));
            return;
        }
    }
    literal condition = side_condition(parts, blamed);
    if (condition != LITERAL_TRUE)
        vec_push(arena, &why->conditions, condition);
}

conflict conflict_of(decomposition *parts, id_span core, arena *arena) {
    conflict why = {0};
    vec_each (blamed, core)
        sort_blame(parts, *blamed, arena, &why);
    return why;
}

void file_under_decomposition(const decomposition *parts) {
    if (parts->counting->store->record)
        file_citations(parts->counting->store->record, FILE_OF_DECOMPOSITION, parts->id);
}

void decomposition_exclude(decomposition *parts, const type *failed, id_span core) {
    conflict why = conflict_of(parts, core, parts->counting->scratch);
    file_under_decomposition(parts);
    ASSERT(type_matches(failed, SPAN(why.choices)));
    uint32_t kept = 0;
    vec_each (known, parts->known)
        if (!type_matches(known, SPAN(why.choices)))
            parts->known.items[kept++] = *known;
    parts->known.count = kept;
    if (parts->regions)
        regions_exclude(parts, failed, why);
    parts->solved = false;
}

static void gather_assumptions(decomposition *parts) {
    arena *arena = parts->counting->arena;
    parts->assumptions.count = 0;
    ids_append(arena, &parts->assumptions, SPAN(parts->problem.restrictions));
    vec_each (only, parts->problem.onlys)
        vec_push(arena, &parts->assumptions, only->condition);
    vec_each (next, parts->problem.qualifiers) {
        if (next->parent)
            vec_push(arena, &parts->assumptions, with_sign(next->parent, next->has_parent));
        if (next->self)
            vec_push(arena, &parts->assumptions, with_sign(next->self, next->has_self));
    }
    vec_each (next, parts->side_conditions)
        if (condition_holds(parts, next->condition))
            vec_push(arena, &parts->assumptions, next->condition);
    ids_sort(&parts->assumptions);
}

/* How many fillers of the solution, with the parent and the node itself, are in a COUNT term. */
static number solved_count(const decomposition *parts, literal count) {
    uint32_t index = 0;
    while (parts->problem.qualifiers.items[index].count != count)
        index++;
    const qualifier *counted = &parts->problem.qualifiers.items[index];
    number total = number_of(counted->has_parent + counted->has_self);
    vec_each (used, parts->solution.types)
        if (used->in[index])
            total = number_add(parts->counting->scratch, total, used->size);
    return total;
}

/* Does the arithmetic again without Z3, for each restriction that has only counts. */
static void check_solution(const decomposition *parts) {
    const theory *theory = parts->counting->theory;
    arena *arena = parts->counting->scratch;
    vec_each (used, parts->solution.types)
        ASSERT(number_sign(used->size) > 0);
    vec_each (restriction, parts->problem.restrictions) {
        term found = term_of(&theory->terms, *restriction);
        if (found.kind == TERM_SOME) {
            ASSERT(number_sign(solved_count(
                       parts, term_find(&theory->terms, TERM_COUNT, found.first, found.second))) > 0);
            continue;
        }
        inequality form = inequality_of(&theory->linears, *restriction);
        number sum = number_of(0);
        bool counts = true;
        vec_each (part, form.sum) {
            counts &= kind_of(&theory->terms, part->quantity) == TERM_COUNT;
            if (counts)
                sum = number_add(arena, sum,
                                 number_multiply(arena, part->factor, solved_count(parts, part->quantity)));
        }
        ASSERT(!counts || (number_compare(sum, form.bound) >= 0) != is_negative(*restriction));
    }
}

/* Counts which method has decided. */
static outcome credit(uint64_t *counter, outcome result) {
    *counter += result != UNDECIDED;
    return result;
}

static outcome try_lots(decomposition *parts, ids *core) {
    ids suspects = {0};
    if (deal_lots(parts, &suspects))
        return FOUND;
    bool narrows =
        suspects.count && suspects.count < parts->problem.restrictions.count && !parts->columns_failed;
    return narrows && columns_refute(parts, SPAN(suspects), core) ? IMPOSSIBLE : UNDECIDED;
}

static outcome try_method(decomposition *parts, counting_method method, bool briefly, ids *core) {
    reasoner_counters *counters = &parts->counting->store->counters;
    if (method == COUNT_BY_SPLITTING && !parts->aggregates)
        return credit(&counters->by_splitting, split_regions(parts, briefly, core));
    if (method == COUNT_BY_LISTING && !(briefly ? parts->many_types : parts->too_many_types))
        return credit(&counters->by_listing, list_types(parts, briefly, core));
    if (parts->aggregates || parts->problem.features.count)
        return UNDECIDED;
    if (method == COUNT_BY_COLUMNS && !parts->columns_failed)
        return credit(&counters->by_columns, generate_columns(parts, briefly, core));
    if (method == COUNT_BY_LOTS)
        return credit(&counters->by_lots, try_lots(parts, core));
    return UNDECIDED;
}

const counting_solution *decompose(decomposition *parts, ids *core) {
    if (parts->solved)
        return &parts->solution;
    const struct {
        counting_method method;
        bool briefly;
    } schedule[] = {{parts->counting->store->tuning.counting, false},
                    {COUNT_BY_SPLITTING, true},
                    {COUNT_BY_LISTING, true},
                    {COUNT_BY_COLUMNS, true},
                    {COUNT_BY_LOTS, false},
                    {COUNT_BY_COLUMNS, false},
                    {COUNT_BY_LISTING, false},
                    {COUNT_BY_SPLITTING, false}};
    gather_assumptions(parts);
    outcome result = UNDECIDED;
    for (size_t i = 0; i < COUNT_OF(schedule) && result == UNDECIDED; i++)
        result = try_method(parts, schedule[i].method, schedule[i].briefly, core);
    ASSERT(result != UNDECIDED);
    parts->solved = result == FOUND;
    store *store = parts->counting->store;
    LOG(store, "  counting for %s: %s", log_literals(store, SPAN(parts->problem.restrictions)),
        parts->solved ? "a solution" : "no solution");
    if (DEBUGGING && parts->solved)
        check_solution(parts);
    if (store->record && !parts->solved)
        cite_file(store->record, FILE_OF_DECOMPOSITION, parts->id);
    return parts->solved ? &parts->solution : NULL;
}
