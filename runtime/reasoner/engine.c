#include "runtime/reasoner/engine.h"

static const theory *compile(engine *engine, kb *kb, axiom_span axioms, theory_options wanted) {
    arena_free(engine->compiled);
    engine->compiled = arena_child(engine->owner);
    engine->earlier.compilations++;
    return theory_freeze(theory_new(engine->compiled, kb, axioms, wanted));
}

static void start_search(engine *engine, kb *kb, const theory *frozen) {
    engine->arena = arena_child(engine->owner);
    engine->store = store_new(engine->arena, frozen, kb, engine->options);
    engine->theory = &engine->store->theory;
    engine->driver = driver_new(engine->arena, engine->store, engine->options);
    engine->abox = abox_new(engine->arena, engine->driver, engine->options.without_names);
}

engine *engine_new(arena *arena, kb *kb, axiom_span axioms, reasoner_options options) {
    engine *made = NEW(arena, engine);
    *made = (engine){.owner = arena, .options = options};
    start_search(
        made, kb,
        compile(made, kb, axioms, (theory_options){!options.no_simplify, .with_sources = options.record}));
    return made;
}

const theory *engine_share(engine *engine) {
    if (engine->compiled)
        engine->lent = engine->compiled;
    engine->compiled = NULL;
    return engine->store->frozen;
}

void engine_take_back(engine *engine) {
    if (engine->compiled)
        arena_free(engine->lent);
    else
        engine->compiled = engine->lent;
    engine->lent = NULL;
}

engine *engine_over(arena *arena, kb *kb, const theory *frozen, reasoner_options options) {
    engine *made = NEW(arena, engine);
    *made = (engine){.owner = arena, .options = options};
    start_search(made, kb, frozen);
    return made;
}

void engine_add_counts(const engine *engine, reasoner_counters *total) {
#define X(name, meaning) total->name += engine->earlier.name + engine->store->counters.name;
    REASONER_COUNTERS(X)
#undef X
    total->solver_checks += backend_checks(driver_encoding(engine->driver)->backend);
}

/* What solved nodes have taken for granted: which data values and which fillers with nominals must differ,
 * and where an aggregated feature's intervals end. A new comparison can reach an old filler by way of a
 * nominal. */
static uint32_t premises_of_nodes(const engine *engine) {
    const theory *theory = engine->theory;
    bool exposed = driver_has_aggregates(engine->driver) && theory->terms.nominals.count;
    uint32_t tangled = 0;
    for (role_id role = 0; theory->terms.nominals.count && role < theory->roles.all.count; role += 2)
        tangled += role_of(&theory->roles, role)->tangled;
    return theory->roles.tangled_data + tangled + (exposed ? count_common_comparisons(&theory->linears) : 0);
}

/* Drops the search, and keeps its counts and the theory. */
static void end_search(engine *engine) {
    reasoner_counters earlier = {0};
    engine_add_counts(engine, &earlier);
    arena_free(engine->arena);
    *engine = (__typeof__(*engine)){engine->owner, engine->compiled, engine->lent, .options = engine->options,
                                    .earlier = earlier};
}

static void tidy(engine *engine) {
    if (!abox_is_cluttered(engine->abox))
        return;
    kb *kb = engine->theory->kb;
    const theory *frozen = engine->store->frozen;
    end_search(engine);
    start_search(engine, kb, frozen);
}

/* The top role and Self change how the axioms are read. The first question with either starts afresh, and so
 * does one that outdates the nodes. */
static literal translate(engine *engine, expr_id concept, place where) {
    tidy(engine);
    theory *old = engine->theory;
    bool had_loops = old->terms.has_loops;
    uint32_t premises = premises_of_nodes(engine);
    old->where = where;
    literal meaning = theory_concept(old, concept);
    bool outdated = driver_node_count(engine->driver) && premises_of_nodes(engine) != premises;
    if (!old->lacks_spy && old->terms.has_loops == had_loops && !outdated)
        return meaning;
    theory_options wanted = {old->options.absorb_existentials, old->spy || old->lacks_spy,
                             old->terms.has_loops, .with_sources = old->options.with_sources};
    kb *kb = old->kb;
    axiom_span axioms = old->axioms;
    end_search(engine);
    start_search(engine, kb, compile(engine, kb, axioms, wanted));
    return translate(engine, concept, where);
}

/* Reads `{a} and C` as a question about a, which needs no nominal. */
static expr_id subject_of(exprs *table, expr_id *concept, arena *arena) {
    id_span conjuncts =
        expr_kind_of(table, *concept) == EXPR_AND ? expr_arguments(table, *concept) : (id_span){concept, 1};
    expr_id subject = 0;
    ids rest = {0};
    vec_each (next, conjuncts) {
        if (subject || !expr_sole_member(table, *next))
            vec_push(arena, &rest, *next);
        else
            subject = expr_sole_member(table, *next);
    }
    if (subject)
    *concept = rest.count > 1 ? expr_make(table, EXPR_AND, SPAN(rest)) : rest.count ? rest.items[0] : THING;
    vec_release(arena, &rest);
    return subject;
}

bool engine_satisfiable(engine *engine, expr_id concept, place where) {
    expr_id subject = subject_of(&engine->theory->kb->exprs, &concept, engine->owner);
    literal meaning = translate(engine, concept, where);
    if (subject && engine->theory->links_nominals)
        theory_nominal(engine->theory, subject);
    return subject ? abox_allows(engine->abox, subject, meaning) : abox_satisfiable(engine->abox, meaning);
}

membership_test engine_instances(engine *engine, expr_id concept, id_span individuals, place where,
                                 arena *arena) {
    literal meaning = translate(engine, concept, where);
    for (uint32_t i = 0; engine->theory->links_nominals && i < individuals.count; i++)
        theory_nominal(engine->theory, individuals.items[i]);
    return abox_instances(engine->abox, meaning, individuals, arena);
}
