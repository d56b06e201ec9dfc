#include "runtime/prover/vicinity.h"

/* With fewer assertions, the whole module will do. */
enum { MANY_ASSERTIONS = 60 };

struct vicinity {
    explainer *explainer;
    uint32_t assertions;
    module_finder *general; /* of the other axioms, under the same indexes */
};

static bool is_assertion(const exprs *table, expr_id axiom) {
    return expr_kind_of(table, axiom) >= AXIOM_TYPE && expr_kind_of(table, axiom) <= AXIOM_DIFFERENT;
}

vicinity *vicinity_new(arena *arena, explainer *explainer) {
    exprs *table = &explainer->kb->exprs;
    vicinity *made = NEW(arena, vicinity);
    made->explainer = explainer;
    vec_each (next, explainer->axioms)
        made->assertions += is_assertion(table, next->body);
    if (made->assertions < MANY_ASSERTIONS)
        return made;
    axiom_list others = {0};
    axiom blank = {.body = EXPR(table, AXIOM_DECLARATION, THING)};
    vec_each (next, explainer->axioms)
        vec_push(arena, &others, is_assertion(table, next->body) ? blank : *next);
    made->general = module_finder_new(arena, explainer->kb, AXIOMS(others));
    return made;
}

typedef struct {
    const explainer *explainer;
    arena *arena;
    map met;         /* individuals */
    ids individuals; /* in that order */
    map taken;       /* indexes of assertions */
    ids assertions;  /* likewise */
} walk;

/* Which of an individual's role assertions to take. */
typedef enum { NO_EDGES, OWN_EDGES, ALL_EDGES } reach;

static void meet(walk *from, expr_id individual) {
    if (expr_kind_of(&from->explainer->kb->exprs, individual) != EXPR_INDIVIDUAL ||
        map_get(&from->met, individual))
        return;
    map_put(from->arena, &from->met, individual, 1);
    vec_push(from->arena, &from->individuals, individual);
}

static void take_assertions(walk *from, expr_id individual, reach reach) {
    const exprs *table = &from->explainer->kb->exprs;
    vec_each (index, axioms_mentioning(from->explainer->modules, individual)) {
        expr_id body = from->explainer->axioms.items[*index].body;
        expr_kind kind = expr_kind_of(table, body);
        id_span sides = expr_arguments(table, body);
        bool is_edge = (kind == AXIOM_RELATED || kind == AXIOM_UNRELATED) &&
                       expr_kind_of(table, sides.items[2]) == EXPR_INDIVIDUAL;
        bool is_own =
            kind == AXIOM_TYPE ? sides.items[0] == individual : !is_edge || sides.items[1] == individual;
        if (!is_assertion(table, body) || map_get(&from->taken, *index) || (is_edge && reach == NO_EDGES) ||
            (!is_own && reach != ALL_EDGES))
            continue;
        map_put(from->arena, &from->taken, *index, 1);
        vec_push(from->arena, &from->assertions, *index);
        ids parts = {0};
        if (kind != AXIOM_DIFFERENT && reach != NO_EDGES)
            expr_collect(table, body, from->arena, &(map){0}, &parts);
        vec_each (part, parts)
            meet(from, *part);
    }
}

/* Takes those edges of the first individuals, and what else is said of their other ends. */
static void widen(walk *from, uint32_t first, reach reach) {
    for (uint32_t i = 0; i < from->individuals.count; i++)
        take_assertions(from, from->individuals.items[i], i < first ? reach : NO_EDGES);
}

static ids with_general_axioms(const vicinity *around, const walk *from, goal goal) {
    const explainer *explainer = around->explainer;
    ids names = {0}, selection = {0};
    ids_append(from->arena, &names, goal.concepts);
    vec_each (index, from->assertions)
        vec_push(from->arena, &names, explainer->axioms.items[*index].body);
    ids general = find_module(around->general, SPAN(names), from->arena);
    if (explainer->kb->unique_names)
        vec_push(from->arena, &selection, explainer->axioms.count);
    ids_append(from->arena, &selection, SPAN(from->assertions));
    ids_append(from->arena, &selection, SPAN(general));
    return selection;
}

bool select_vicinity(vicinity *around, goal goal, arena *arena, ids *selection) {
    walk from = {.explainer = around->explainer, .arena = arena};
    ids parts = {0};
    vec_each (concept, around->general ? goal.concepts : (id_span){0})
        expr_collect(&around->explainer->kb->exprs, *concept, arena, &(map){0}, &parts);
    vec_each (part, parts)
        meet(&from, *part);
    if (around->general && !from.individuals.count) {
        *selection = with_general_axioms(around, &from, goal);
        return selection_refutes(around->explainer, SPAN(*selection), goal);
    }
    for (uint32_t first = from.individuals.count, done = 0, tried = UINT32_MAX; first > done;
         done = first, first = from.individuals.count)
        for (reach reach = OWN_EDGES; reach <= ALL_EDGES; reach++) {
            widen(&from, first, reach);
            if (from.assertions.count > around->assertions / 2)
                return false;
            if (tried != UINT32_MAX && from.assertions.count <= tried + tried / 8 && done)
                continue;
            tried = from.assertions.count;
            *selection = with_general_axioms(around, &from, goal);
            if (selection_refutes(around->explainer, SPAN(*selection), goal))
                return true;
        }
    return false;
}
