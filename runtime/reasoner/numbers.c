#include "runtime/reasoner/numbers.h"

#include "compiler/values/numbers/properties.h"
#include "compiler/values/numbers/relax.h"
#include "runtime/checker/check.h"

#include <string.h>

enum { FEW_PLACES = 8 };

typedef struct {
    relaxation *loose;
    reasoner *reasoner;
} attempt;

struct data_arithmetic {
    arena *arena;
    kb *kb;
    axiom_span axioms;
    reasoner_options options;
    summed_properties in_axioms;   /* the properties that they add up */
    summed_properties in_question; /* the same, with the last concept */
    VEC(bool) plain; /* by expression: it is known to have no other properties than `in_axioms` */
    pool settings;   /* a grid and some properties; numbers the `attempts` */
    VEC(attempt) attempts;
    attempt last;
    expr_id concept;
};

data_arithmetic *data_arithmetic_new(arena *arena, kb *kb, axiom_span axioms, reasoner_options options) {
    data_arithmetic *numbers = NEW(arena, data_arithmetic);
    *numbers = (data_arithmetic){.arena = arena, .kb = kb, .axioms = axioms, .options = options};
    vec_extend(arena, &numbers->plain, kb->exprs.all.count);
    vec_each (next, axioms)
        if (kind_is_logical_axiom(expr_kind_of(&kb->exprs, next->body)))
            find_summed_properties(arena, &kb->exprs, next->body, numbers->plain.items, &numbers->in_axioms);
    return numbers;
}

static uint32_t size_of(const summed_properties *properties) {
    return properties->summed.count + properties->aggregated.count;
}

bool data_arithmetic_applies(data_arithmetic *numbers, expr_id concept) {
    arena *arena = numbers->arena;
    summed_properties *all = &numbers->in_question;
    all->summed.count = all->aggregated.count = 0;
    ids_append(arena, &all->summed, SPAN(numbers->in_axioms.summed));
    ids_append(arena, &all->aggregated, SPAN(numbers->in_axioms.aggregated));
    vec_extend(arena, &numbers->plain, numbers->kb->exprs.all.count);
    find_summed_properties(arena, &numbers->kb->exprs, concept, numbers->plain.items, all);
    if (size_of(all) > size_of(&numbers->in_axioms))
        numbers->plain.count = 0;
    return all->summed.count;
}

void data_arithmetic_add_counts(const data_arithmetic *numbers, reasoner_counters *total) {
    vec_each (next, numbers->attempts) {
        reasoner_counters more = reasoner_count(next->reasoner);
#define X(name, meaning) total->name += more.name;
        REASONER_COUNTERS(X)
#undef X
    }
}

/* Models */

/* Whether a role that has the same value as the property has it because of the property. */
static bool is_tied(datatypes *map, expr_id role, expr_id property) {
    return set_has(properties_above(map, role), property) || set_has(properties_above(map, property), role);
}

static number feature_in(const model_element *element, expr_id feature) {
    vec_each (next, element->features)
        if (next->feature == feature)
            return next->value;
    return number_of(0);
}

static void drop_feature(model_element *element, expr_id feature) {
    uint32_t kept = 0;
    vec_each (next, element->features)
        if (next->feature != feature)
            element->features.items[kept++] = *next;
    element->features.count = kept;
}

/* Makes the property's value that of its feature. False if the property can have no such value. */
static bool settle_value(arena *arena, datatypes *map, const stand_in *value, model_element *element,
                         bool *changed) {
    number wanted = number_multiply(arena, value->step, feature_in(element, value->feature));
    expr_id old = 0;
    vec_each (datum, element->data) {
        number present;
        if (set_has(properties_above(map, datum->role), value->property) &&
            literal_number(map, datum->literal, &present) && number_compare(present, wanted) != 0)
            old = datum->literal;
    }
    if (!old)
        return true;
    *changed = true;
    expr_id literal = literal_with_number(map, value->values, wanted);
    vec_each (datum, element->data)
        if (datum->literal == old && is_tied(map, datum->role, value->property))
            datum->literal = literal;
    return literal;
}

/* The model of the last attempt, with literals; or NULL. */
static model *settled_model(const data_arithmetic *numbers, arena *arena, bool *changed) {
    const relaxation *loose = numbers->last.loose;
    model *found = reasoner_model(numbers->last.reasoner, arena);
    found->concept = numbers->concept;
    vec_each (definition, found->definitions)
    definition->concept = unrelaxed(loose, definition->concept);
    vec_each (element, found->elements) {
        vec_each (value, loose->stand_ins)
            if (!settle_value(arena, loose->map, value, element, changed))
                return NULL;
        vec_each (value, loose->stand_ins)
            drop_feature(element, value->feature);
    }
    return found;
}

model *data_arithmetic_model(data_arithmetic *numbers, arena *arena) {
    return settled_model(numbers, arena, &(bool){false});
}

/* Where each feature has its property's value already, the relaxation says just what the axioms do. */
static bool model_holds(const data_arithmetic *numbers) {
    arena *scratch = arena_child(numbers->arena);
    bool changed = false;
    const model *found = settled_model(numbers, scratch, &changed);
    bool holds = found && (!changed || !check_model(scratch, numbers->kb, numbers->axioms, found).reason);
    arena_free(scratch);
    return holds;
}

/* Attempts */

static void choose_attempt(data_arithmetic *numbers, grid grid, place where) {
    arena *arena = numbers->arena;
    ids setting = {0};
    ids_append(arena, &setting, SPAN_OF(grid.used, grid.places, numbers->in_question.summed.count));
    ids_append(arena, &setting, SPAN(numbers->in_question.summed));
    ids_append(arena, &setting, SPAN(numbers->in_question.aggregated));
    uint32_t id = pool_add(arena, &numbers->settings, SPAN(setting));
    vec_release(arena, &setting);
    if (id > numbers->attempts.count) {
        relaxation *loose =
            relaxation_new(arena, numbers->kb, numbers->axioms, numbers->in_question, grid, where);
        vec_push(arena, &numbers->attempts,
                 (attempt){loose, reasoner_new(arena, numbers->kb, AXIOMS(loose->axioms), numbers->options)});
    }
    numbers->last = numbers->attempts.items[id - 1];
}

static bool attempt_on(data_arithmetic *numbers, grid grid, place where) {
    choose_attempt(numbers, grid, where);
    return reasoner_satisfiable(numbers->last.reasoner,
                                relaxed_concept(numbers->last.loose, numbers->concept, where), where);
}

/* Enough places to fit between the numbers of a question; a power of 2, so that questions share grids. */
static uint32_t places_for(const data_arithmetic *numbers) {
    const exprs *table = &numbers->kb->exprs;
    arena *scratch = arena_child(numbers->arena);
    map seen = {0};
    ids parts = {0};
    expr_collect(table, numbers->concept, scratch, &seen, &parts);
    vec_each (next, numbers->axioms)
        expr_collect(table, next->body, scratch, &seen, &parts);
    uint32_t places = 4 * FEW_PLACES;
    vec_each (part, parts)
        if (expr_kind_of(table, *part) == EXPR_NUMBER)
            while (places < 2 * strlen(number_string(scratch, expr_number(table, *part))))
                places *= 2;
    arena_free(scratch);
    return places;
}

static bool holds_on_grid(data_arithmetic *numbers, uint32_t places, place where) {
    return attempt_on(numbers, (grid){true, places}, where) && model_holds(numbers);
}

bool data_arithmetic_satisfiable(data_arithmetic *numbers, expr_id concept, place where) {
    numbers->concept = concept;
    if (!attempt_on(numbers, (grid){0}, where))
        return false;
    if (model_holds(numbers) || holds_on_grid(numbers, 0, where) ||
        holds_on_grid(numbers, FEW_PLACES, where) || holds_on_grid(numbers, places_for(numbers), where))
        return true;
    fail(kb_context(numbers->kb), STATUS_LIMIT, where,
         "the arithmetic on the data property %s has a solution in rational numbers, but none was found in "
         "values of its datatype",
         kb_display_name(numbers->kb, numbers->in_question.summed.items[0]));
}

/* What holds in all models of the relaxation holds in all real ones. */
ids data_arithmetic_members(data_arithmetic *numbers, expr_id concept, id_span individuals, place where,
                            arena *arena, ids *undecided) {
    choose_attempt(numbers, (grid){0}, where);
    return reasoner_evident_members(numbers->last.reasoner,
                                    relaxed_concept(numbers->last.loose, concept, where), individuals, where,
                                    arena, undecided);
}
