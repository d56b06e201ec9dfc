/* Sends each question down the route that the fragment check gives it. */
#include "runtime/reasoner/reasoner.h"

#include "compiler/fragment/fragment.h"
#include "runtime/reasoner/chains.h"
#include "runtime/reasoner/engine.h"
#include "runtime/reasoner/numbers.h"
#include "runtime/reasoner/readings.h"
#include "runtime/reasoner/rules.h"
#include "runtime/reasoner/snapshot.h"

struct reasoner {
    arena *arena;
    kb *kb;
    axiom_span axioms;
    reasoner_options options;
    fragment *fragment;
    reasoner_counters counters; /* of all but the two engines */

    rule_layer *rules; /* if the axioms have some, it takes every question */

    engine *whole;
    arena *module_arena;
    engine *partial; /* of the last module */

    arena *chain_arena;
    chain_result chains; /* of the last question that counted over a chain */

    data_arithmetic *numbers;
    bool numeric;       /* the last question went there, */
    reasoner *narrowed; /* and on ROUTE_MODULE by way of this */
    bool is_module;
    bool consistent; /* it has been found so */
    double setup_seconds;

    route route; /* of the last question */
    expr_id concept;
};

reasoner *reasoner_new(arena *arena, kb *kb, axiom_span axioms, reasoner_options options) {
    reasoner *made = NEW(arena, reasoner);
    *made = (reasoner){arena, kb, axioms, options, .rules = rule_layer_new(arena, kb, axioms, options)};
    if (made->rules)
        return made;
    made->fragment = fragment_new(arena, kb, axioms);
    made->numbers = data_arithmetic_new(arena, kb, axioms, options);
    return made;
}

kb *reasoner_kb(const reasoner *reasoner) {
    return reasoner->kb;
}

axiom_span reasoner_axioms(const reasoner *reasoner) {
    return reasoner->axioms;
}

reasoner_options reasoner_settings(const reasoner *reasoner) {
    return reasoner->options;
}

reasoner_counters reasoner_count(const reasoner *reasoner) {
    reasoner_counters total = reasoner->counters;
    if (reasoner->rules)
        return rule_layer_count(reasoner->rules, total);
    if (reasoner->whole)
        engine_add_counts(reasoner->whole, &total);
    if (reasoner->partial)
        engine_add_counts(reasoner->partial, &total);
    data_arithmetic_add_counts(reasoner->numbers, &total);
    if (reasoner->narrowed) {
        reasoner_counters more = reasoner_count(reasoner->narrowed);
#define X(name, meaning) total.name += more.name;
        REASONER_COUNTERS(X)
#undef X
    }
    return total;
}

double reasoner_setup_seconds(const reasoner *reasoner) {
    return reasoner->setup_seconds;
}

backend *reasoner_backend(const reasoner *reasoner) {
    return reasoner->whole ? driver_encoding(reasoner->whole->driver)->backend : NULL;
}

void reasoner_add_counts(reasoner *reasoner, reasoner_counters more) {
#define X(name, meaning) reasoner->counters.name += more.name;
    REASONER_COUNTERS(X)
#undef X
}

static engine *whole_engine(reasoner *reasoner) {
    if (!reasoner->whole)
        reasoner->whole = engine_new(reasoner->arena, reasoner->kb, reasoner->axioms, reasoner->options);
    return reasoner->whole;
}

/* Whether one engine for all the axioms takes the questions about classes. */
static bool is_whole(const reasoner *reasoner) {
    return !reasoner->rules && fragment_is_whole(reasoner->fragment) &&
           !data_arithmetic_applies(reasoner->numbers, THING);
}

const struct theory *reasoner_share(reasoner *reasoner) {
    return is_whole(reasoner) ? engine_share(whole_engine(reasoner)) : NULL;
}

void reasoner_take_back(reasoner *reasoner) {
    if (reasoner->whole)
        engine_take_back(reasoner->whole);
}

void reasoner_adopt(reasoner *fresh, const struct theory *shared) {
    fresh->whole = engine_over(fresh->arena, fresh->kb, shared, fresh->options);
}

static bool same_axioms(axiom_span first, axiom_span second) {
    bool same = first.count == second.count;
    for (uint32_t i = 0; same && i < first.count; i++)
        same = first.items[i].body == second.items[i].body;
    return same;
}

static engine *module_engine(reasoner *reasoner, axiom_span axioms) {
    if (reasoner->partial && same_axioms(reasoner->partial->theory->axioms, axioms))
        return reasoner->partial;
    if (reasoner->partial)
        engine_add_counts(reasoner->partial, &reasoner->counters);
    reasoner->partial = NULL;
    arena_free(reasoner->module_arena);
    reasoner->module_arena = arena_child(reasoner->arena);
    axioms.items = arena_copy(reasoner->module_arena, axioms.items, axioms.count, sizeof(axiom));
    return reasoner->partial = engine_new(reasoner->module_arena, reasoner->kb, axioms, reasoner->options);
}

void reasoner_inherit(reasoner *fresh, reasoner *older, const map *except) {
    if (older->whole && older->whole->store->lemmas.count && is_whole(fresh))
        engine_inherit(whole_engine(fresh), older->whole, except);
}

static bool chains_satisfiable(reasoner *reasoner, place where) {
    const module *narrow = fragment_module(reasoner->fragment);
    if (narrow->apart_concept &&
        !engine_decide(module_engine(reasoner, AXIOMS(narrow->apart)), narrow->apart_concept, where))
        return false;
    if (!reasoner->chain_arena)
        reasoner->chain_arena = arena_child(reasoner->arena);
    arena_clear(reasoner->chain_arena);
    reasoner->chains = chains_decide(reasoner->chain_arena, reasoner->kb, reasoner->axioms, reasoner->concept,
                                     narrow, where, reasoner->options, &reasoner->counters);
    return reasoner->chains.satisfiable;
}

static model *chains_model(reasoner *reasoner, arena *arena) {
    const module *narrow = fragment_module(reasoner->fragment);
    if (reasoner->chains.by_types)
        return model_by_types(reasoner->chains.by_types, arena);
    model *found = narrow->apart_concept ? engine_model(reasoner->partial, narrow->apart_concept, arena)
                                         : NEW(arena, model);
    found->concept = reasoner->concept;
    chains_add_model(reasoner->chains.slots, narrow, found, arena);
    return found;
}

/* Arithmetic on data properties reads all the axioms that it is given. If some of them are refused, it is
 * given only the question's module. */
static bool narrowed_satisfiable(reasoner *reasoner, expr_id concept, place where) {
    axiom_span axioms = AXIOMS(fragment_module(reasoner->fragment)->axioms);
    if (!reasoner->narrowed || !same_axioms(reasoner->narrowed->axioms, axioms)) {
        if (reasoner->narrowed) {
            reasoner_add_counts(reasoner, reasoner_count(reasoner->narrowed));
            arena_free(reasoner->narrowed->arena);
        }
        arena *own = arena_child(reasoner->arena);
        axioms.items = arena_copy(own, axioms.items, axioms.count, sizeof(axiom));
        reasoner->narrowed = reasoner_new(own, reasoner->kb, axioms, reasoner->options);
        reasoner->narrowed->is_module = true;
    }
    reasoner->route = ROUTE_MODULE;
    return reasoner_satisfiable(reasoner->narrowed, concept, where);
}

static bool decide(reasoner *reasoner, expr_id concept, place where) {
    if (reasoner->rules)
        return rule_layer_satisfiable(reasoner->rules, concept, where);
    reasoner->numeric = data_arithmetic_applies(reasoner->numbers, concept);
    reasoner->route = ROUTE_DRIVER;
    if (reasoner->numeric && !reasoner->is_module && !fragment_is_whole(reasoner->fragment) &&
        fragment_check(reasoner->fragment, concept, where) == ROUTE_MODULE)
        return narrowed_satisfiable(reasoner, concept, where);
    if (reasoner->numeric)
        return data_arithmetic_satisfiable(reasoner->numbers, concept, where);
    reasoner->route = fragment_check(reasoner->fragment, concept, where);
    reasoner->concept = concept;
    switch (reasoner->route) {
    case ROUTE_DRIVER:
        return engine_decide(whole_engine(reasoner), concept, where);
    case ROUTE_MODULE:
        return engine_decide(module_engine(reasoner, AXIOMS(fragment_module(reasoner->fragment)->axioms)),
                             concept, where);
    default:
        return chains_satisfiable(reasoner, where);
    }
}

bool reasoner_satisfiable(reasoner *reasoner, expr_id concept, place where) {
    if (reasoner->setup_seconds > 0)
        return decide(reasoner, concept, where);
    double start = seconds_now();
    bool satisfiable = decide(reasoner, concept, where);
    reasoner->setup_seconds = seconds_now() - start;
    return satisfiable;
}

model *reasoner_model(reasoner *reasoner, arena *arena) {
    if (reasoner->rules)
        return rule_layer_model(reasoner->rules, arena);
    if (reasoner->numeric && reasoner->route == ROUTE_DRIVER)
        return data_arithmetic_model(reasoner->numbers, arena);
    if (reasoner->route == ROUTE_CHAINS)
        return chains_model(reasoner, arena);
    engine *last = reasoner->route == ROUTE_DRIVER ? reasoner->whole : reasoner->partial;
    model *found = reasoner->numeric ? reasoner_model(reasoner->narrowed, arena)
                                     : engine_model(last, reasoner->concept, arena);
    if (reasoner->route != ROUTE_DRIVER)
        vec_each (next, fragment_module(reasoner->fragment)->definitions)
            vec_push(arena, &found->definitions, (model_definition){next->class, next->concept});
    return found;
}

bool reasoner_classes(reasoner *reasoner, arena *arena, ids *certain, ids *possible) {
    if (reasoner->rules)
        return rule_layer_classes(reasoner->rules, arena, certain, possible);
    bool known = !reasoner->numeric && reasoner->route == ROUTE_DRIVER;
    if (known)
        engine_classes(reasoner->whole, arena, certain, possible);
    return known;
}

bool reasoner_descend(reasoner *reasoner, const descent_route *route, arena *lasting, expr_id class,
                      plain_classes *found) {
    return !reasoner->options.no_simplify && is_whole(reasoner) &&
           engine_descend(whole_engine(reasoner), route, lasting, class, found);
}

void reasoner_require_model(reasoner *reasoner) {
    if (!reasoner_satisfiable(reasoner, THING, NOWHERE))
        fail(kb_context(reasoner->kb), STATUS_INCONSISTENT, NOWHERE, "the knowledge base is inconsistent");
    reasoner->consistent = true;
}

/* Whether the engine for all the axioms takes the question as it stands. */
static bool goes_to_engine(reasoner *reasoner, expr_id concept, place where) {
    return !data_arithmetic_applies(reasoner->numbers, concept) &&
           fragment_check(reasoner->fragment, concept, where) == ROUTE_DRIVER;
}

ids reasoner_evident_members(reasoner *reasoner, expr_id concept, id_span individuals, place where,
                             arena *arena, ids *undecided) {
    expr_id outside = EXPR(&reasoner->kb->exprs, EXPR_NOT, concept);
    if (goes_to_engine(reasoner, outside, where)) {
        membership_test found = engine_instances(whole_engine(reasoner), concept, individuals, where, arena);
        *undecided = found.undecided;
        return found.members;
    }
    if (fragment_check(reasoner->fragment, outside, where) == ROUTE_DRIVER)
        return data_arithmetic_members(reasoner->numbers, concept, individuals, where, arena, undecided);
    ids_append(arena, undecided, individuals);
    return (ids){0};
}

ids reasoner_members(reasoner *reasoner, expr_id concept, id_span individuals, place where, arena *arena) {
    if (reasoner->rules)
        return rule_layer_members(reasoner->rules, concept, individuals, where, arena);
    if (!reasoner->consistent)
        reasoner_require_model(reasoner);
    exprs *table = &reasoner->kb->exprs;
    expr_id outside = EXPR(table, EXPR_NOT, concept);
    ids undecided = {0};
    ids members = reasoner_evident_members(reasoner, concept, individuals, where, arena, &undecided);
    if (!undecided.count ||
        (goes_to_engine(reasoner, outside, where) && !contested_unknown(reasoner->whole->theory->datatypes)))
        return members;
    /* With arithmetic on data, each test that fails has a whole model checked. */
    snapshot *snapshot =
        data_arithmetic_applies(reasoner->numbers, concept) ? snapshot_new(reasoner, where, arena) : NULL;
    for (uint32_t i = 0; i < undecided.count; i++) {
        expr_id next = undecided.items[i];
        report_progress(kb_context(reasoner->kb), "testing individuals", i, undecided.count);
        if ((!snapshot || snapshot_allows(snapshot, next, concept)) &&
            !reasoner_satisfiable(reasoner, EXPR(table, EXPR_AND, EXPR(table, EXPR_ONE_OF, next), outside),
                                  where))
            vec_push(arena, &members, next);
    }
    ids_sort(&members);
    return members;
}

ids reasoner_instances(reasoner *reasoner, expr_id concept, place where, arena *arena) {
    ids all = kb_signature(reasoner->kb, reasoner->axioms, EXPR_INDIVIDUAL, arena);
    uint32_t named = 0;
    vec_each (next, all)
        if (!expr_is_anonymous(&reasoner->kb->exprs, *next))
            all.items[named++] = *next;
    return reasoner_members(reasoner, concept, (id_span){all.items, named}, where, arena);
}
