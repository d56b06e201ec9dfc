#include "runtime/tasks/listings/state.h"

#include "runtime/tasks/terminology.h"

#include <string.h>

/* With fewer, the individuals cost less in the models than compiling the terminology again. */
enum { MANY_ASSERTIONS = 50 };

listings *listings_new(arena *arena, reasoner *reasoner) {
    listings *lists = NEW(arena, listings);
    kb *kb = reasoner_kb(reasoner);
    *lists = (listings){.arena = arena, .reasoner = reasoner, .kb = kb, .table = &kb->exprs};
    return lists;
}

static expr_id unused_name(listings *lists, expr_kind kind, const char *stem) {
    for (uint32_t serial = lists->table->all.count;; serial++) {
        const char *name = arena_format(lists->arena, "%s-%u", stem, serial);
        if (!expr_find_leaf(lists->table, kind, name, strlen(name)))
            return expr_leaf(lists->table, kind, name, strlen(name));
    }
}

void listings_prepare(listings *lists) {
    if (lists->consistent)
        return;
    reasoner_require_model(lists->reasoner);
    axiom_span axioms = reasoner_axioms(lists->reasoner);
    lists->told_roles = links_new(lists->arena, lists->table, axioms);
    vec_each (next, axioms)
        if (links_imply(lists->told_roles, next->body))
            vec_push(lists->arena, &lists->inclusions, *next);
    for (uint32_t i = 0; i < lists->told_roles->facts.count; i++)
        vec_each (chain, lists->told_roles->facts.items[i]->chains)
            vec_each (step, *chain)
                links_facts(lists->told_roles, *step)->inhabited = true;
    links_settle(lists->told_roles);
    lists->mark = unused_name(lists, EXPR_CLASS, "urn:dlc:Marked");
    lists->stranger = unused_name(lists, EXPR_INDIVIDUAL, "_:someone");
    lists->consistent = true;
}

reasoner *terminology_reasoner(listings *lists) {
    if (lists->terminology)
        return lists->terminology;
    axiom_span axioms = reasoner_axioms(lists->reasoner);
    uint32_t assertions = 0;
    vec_each (next, axioms)
        assertions += kind_is_about_individuals(expr_kind_of(lists->table, next->body));
    if (assertions < MANY_ASSERTIONS || !terminology_stands_alone(lists->kb, axioms, lists->arena))
        return lists->terminology = lists->reasoner;
    axiom_list kept = {0};
    vec_each (next, axioms) {
        expr_kind kind = expr_kind_of(lists->table, next->body);
        if (kind_is_logical_axiom(kind) && !kind_is_about_individuals(kind))
            vec_push(lists->arena, &kept, *next);
    }
    return lists->terminology =
               reasoner_new(lists->arena, lists->kb, AXIOMS(kept), reasoner_settings(lists->reasoner));
}

bool has_nominals(listings *lists) {
    if (lists->nominals)
        return lists->nominals == 2;
    const exprs *table = lists->table;
    arena *scratch = arena_child(lists->arena);
    axiom_span axioms = reasoner_axioms(terminology_reasoner(lists));
    map seen = {0};
    ids parts = {0};
    vec_each (next, axioms)
        expr_collect(table, next->body, scratch, &seen, &parts);
    bool found = false;
    vec_each (part, parts)
        if (expr_kind_of(table, *part) == EXPR_ONE_OF || expr_kind_of(table, *part) == EXPR_VALUE)
            vec_each (name, expr_arguments(table, *part))
                found = found || expr_kind_of(table, *name) == EXPR_INDIVIDUAL;
    arena_free(scratch);
    lists->nominals = 1 + found;
    return found;
}

probe *whole_probe(listings *lists) {
    if (!lists->whole_probe)
        lists->whole_probe = probe_new(lists->arena, lists->reasoner);
    return lists->whole_probe;
}

probe *terminology_probe(listings *lists) {
    if (terminology_reasoner(lists) == lists->reasoner)
        return whole_probe(lists);
    if (!lists->terminology_probe)
        lists->terminology_probe = probe_new(lists->arena, lists->terminology);
    return lists->terminology_probe;
}

model_graph *graph_of_answer(listings *lists, reasoner *reasoner, arena *arena) {
    return graph_of_model(arena, lists->table, AXIOMS(lists->inclusions), reasoner_model(reasoner, arena));
}
