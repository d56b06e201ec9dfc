#include "runtime/tableau/items.h"

#include "compiler/normal/evaluate.h"
#include "runtime/tableau/state.h"

bool edge_touches(const terms *terms, literal edge, id_span reach) {
    if (kind_of(terms, edge) == TERM_EDGE)
        return !is_negative(edge) && set_has(reach, term_of(terms, edge).first);
    if (kind_of(terms, edge) == TERM_AND)
        vec_each (operand, operands_of(terms, edge))
            if (edge_touches(terms, with_sign(*operand, !is_negative(edge)), reach))
                return true;
    return false;
}

typedef struct {
    const terms *terms;
    id_span sure;
} known_roles;

static judgement judge_by_roles(const void *state, literal edge, uint32_t depth) {
    const known_roles *known = state;
    (void)depth;
    return kind_of(known->terms, edge) == TERM_AND
               ? JUDGE_BY_OPERANDS
               : judgement_of(edge_touches(known->terms, edge, known->sure));
}

bool edge_surely_holds(const terms *terms, literal edge, id_span sure) {
    return evaluate_literal(terms, edge, judge_by_roles, &(known_roles){terms, sure});
}

bool surely_counts(const terms *terms, const item *lower, const item *counter) {
    return edge_surely_holds(terms, counter->edge, lower->sure) &&
           plainly_implies(terms, lower->filler, counter->filler);
}

id_span with_supers(const roles *box, id_span told, arena *arena) {
    ids all = {0};
    vec_each (role, told)
        ids_append(arena, &all, roles_supers(box, *role));
    ids_sort(&all);
    return SPAN(all);
}

static void find_roles(driver *driver, item *lower, arena *arena) {
    const terms *terms = &driver->theory->terms;
    const roles *box = &driver->theory->roles;
    if (kind_of(terms, lower->edge) == TERM_EDGE) {
        lower->sure = lower->reach = roles_supers(box, term_of(terms, lower->edge).first);
    } else {
        ids told = {0};
        vec_each (part, conjuncts_of(terms, &lower->edge))
            if (is_positive(terms, *part, TERM_EDGE))
                vec_push(arena, &told, term_of(terms, *part).first);
        lower->sure = with_supers(box, SPAN(told), arena);
        edge_roles(terms, lower->edge, arena, &told);
        lower->reach = with_supers(box, SPAN(told), arena);
    }
    uint32_t widened = map_get(&driver->widened, lower->restriction);
    if (widened) {
        ids all = {0};
        ids_append(arena, &all, lower->reach);
        ids_append(arena, &all, pool_get(&driver->role_sets, widened));
        ids_sort(&all);
        lower->reach = SPAN(all);
    }
}

static void add_item(driver *driver, item next, arena *arena, items *out) {
    if (next.lower)
        find_roles(driver, &next, arena);
    next.group = out->count;
    vec_push(arena, out, next);
}

void add_items(driver *driver, literal restriction, arena *arena, items *out) {
    const terms *terms = &driver->theory->terms;
    bool holds = !is_negative(restriction);
    cardinality single;
    if (as_cardinality(&driver->theory->linears, restriction, &single)) {
        number bound = holds ? single.least : number_subtract(arena, single.least, number_of(1));
        add_item(driver,
                 (item){restriction, single.edge, single.filler, 0, holds, !holds, true, .bound = bound},
                 arena, out);
        return;
    }
    inequality form = inequality_of(&driver->theory->linears, restriction);
    vec_each (part, form.sum) {
        term quantity = term_of(terms, part->quantity);
        item next = {.restriction = restriction};
        if (quantity.kind == TERM_FEATURE) {
            next.feature = part->quantity;
        } else {
            bool aggregate = quantity.kind != TERM_COUNT;
            bool adds = (number_sign(part->factor) > 0) == holds;
            term counted = aggregate ? term_of(terms, quantity.first) : quantity;
            next = (item){restriction, counted.first, counted.second, .lower = aggregate || adds,
                          .upper = aggregate || !adds};
        }
        add_item(driver, next, arena, out);
    }
}

static uint32_t group_of(items *all, uint32_t index) {
    while (all->items[index].group != index)
        index = all->items[index].group = all->items[all->items[index].group].group;
    return index;
}

static void tie(items *all, uint32_t first, uint32_t second) {
    first = group_of(all, first);
    second = group_of(all, second);
    all->items[first > second ? first : second].group = first > second ? second : first;
}

void form_groups(const terms *terms, items *all) {
    for (uint32_t i = 0; i < all->count; i++) {
        const item *one = &all->items[i];
        if (i > 0 && one[-1].restriction == one->restriction)
            tie(all, i, i - 1);
        for (uint32_t j = 0; (one->upper || one->feature) && j < all->count; j++) {
            const item *other = &all->items[j];
            if (one->feature ? one->feature == other->feature
                             : other->lower && edge_touches(terms, one->edge, other->reach))
                tie(all, i, j);
        }
    }
    for (uint32_t i = 0; i < all->count; i++)
        all->items[i].group = group_of(all, i);
}
