#include "runtime/tableau/demands.h"

/* A literal of a filler's key, with the restriction that asks for it and the one that gave the edge. */
typedef struct {
    literal wanted, origin, provider;
} demand;

typedef VEC(demand) demands;

static void add_demand(driver *driver, demands *all, demand next) {
    if (next.wanted == LITERAL_TRUE)
        return;
    vec_extend(driver->arena, &driver->demand_of, next.wanted + 1);
    uint32_t *known = &driver->demand_of.items[next.wanted];
    if (*known < all->count && all->items[*known].wanted == next.wanted)
        return;
    *known = all->count;
    vec_push(driver->scratch, all, next);
}

typedef enum { MISSES = 1, MAY_REACH, REACHES } bearing;

static bearing find_bearing(const terms *terms, literal edge, const item *lower) {
    if (!edge_touches(terms, edge, lower->reach))
        return MISSES;
    return edge_surely_holds(terms, edge, lower->sure) ? REACHES : MAY_REACH;
}

/* Whether `only`s over this role term reach the fillers. An automaton's transitions are long unions of roles,
 * so the answer for a union is kept. */
static bearing bearing_on(driver *driver, literal edge, const item *lower) {
    const terms *terms = &driver->theory->terms;
    if (kind_of(terms, edge) == TERM_EDGE || lower->sure.items != lower->reach.items)
        return find_bearing(terms, edge, lower);
    bearing known = map_get(&driver->bearings, pair_key(edge, lower->edge));
    if (!known) {
        known = find_bearing(terms, edge, lower);
        map_put(driver->arena, &driver->bearings, pair_key(edge, lower->edge), known);
    }
    return known;
}

/* An `only` whose role the edge merely may have goes down as an implication from the edge. */
static void demand_onlys(driver *driver, demands *all, const witness *witness, const universals *onlys) {
    terms *terms = &driver->theory->terms;
    bool possible = false;
    literal provider = 0;
    vec_each (member, witness->members) {
        bearing found = bearing_on(driver, onlys->edge, *member);
        possible |= found != MISSES;
        if (!provider && found == REACHES)
            provider = (*member)->restriction;
    }
    if (possible)
        vec_each (only, onlys->restrictions) {
            literal excluded = term_of(terms, *only).second;
            if (!provider)
                excluded = term_and(terms, SPAN_OF(onlys->edge, excluded));
            add_demand(driver, all, (demand){negated(excluded), *only, provider});
        }
}

static demands demands_of(neighbourhood *around, const witness *witness) {
    demands all = {0};
    vec_each (member, witness->members) {
        add_demand(around->driver, &all, (demand){(*member)->edge, (*member)->restriction, 0});
        add_demand(around->driver, &all, (demand){(*member)->filler, (*member)->restriction, 0});
    }
    vec_each (only, around->onlys)
        demand_onlys(around->driver, &all, witness, only);
    return all;
}

static ids whole_key(neighbourhood *around, const witness *witness) {
    driver *driver = around->driver;
    demands all = demands_of(around, witness);
    ids key = {0};
    vec_reserve(driver->scratch, &key, all.count + 2);
    start_key(driver, witness->members.items[0]->reach, driver->scratch, &key);
    vec_each (next, all)
        vec_push(driver->scratch, &key, next->wanted);
    ids_sort(&key);
    vec_release(driver->scratch, &all);
    return key;
}

/* `passage_of` is never cleared: an entry counts only if it leads to the same edge with the same reach. */
static passage *passage_for(neighbourhood *around, const item *lower) {
    driver *driver = around->driver;
    vec_extend(driver->arena, &driver->passage_of, lower->edge + 1);
    uint32_t *index = &driver->passage_of.items[lower->edge];
    if (*index >= around->passages.count || around->passages.items[*index].edge != lower->edge ||
        around->passages.items[*index].reach != lower->reach.items) {
        passage made = {lower->edge, .reach = lower->reach.items};
        vec_each (onlys, around->onlys)
            made.meets_an_only = made.meets_an_only || bearing_on(driver, onlys->edge, lower) != MISSES;
        *index = around->passages.count;
        vec_push(driver->scratch, &around->passages, made);
    }
    return &around->passages.items[*index];
}

bool meets_an_only(neighbourhood *around, const item *lower) {
    return around->onlys.count && passage_for(around, lower)->meets_an_only;
}

ids demanded_key(neighbourhood *around, const witness *witness) {
    const item *lower = witness->members.items[0];
    if (witness->members.count > 1 || !meets_an_only(around, lower))
        return whole_key(around, witness);
    passage *way = passage_for(around, lower);
    if (!way->key.count) {
        item any = *lower;
        any.filler = LITERAL_TRUE;
        way->key = whole_key(around, &(struct witness){.members = {&(const item *){&any}, 1, 1}});
    }
    ids key = {0};
    vec_reserve(around->driver->scratch, &key, way->key.count + 1);
    ids_append(around->driver->scratch, &key, SPAN(way->key));
    if (lower->filler != LITERAL_TRUE)
        set_add(around->driver->scratch, &key, lower->filler);
    return key;
}

static const demand *demand_for(const driver *driver, demands all, literal wanted) {
    uint32_t index = wanted < driver->demand_of.count ? driver->demand_of.items[wanted] : all.count;
    return index < all.count && all.items[index].wanted == wanted ? &all.items[index] : NULL;
}

static void learn_among(neighbourhood *around, const witness *witness, demands all, id_span blamed,
                        literal consequence) {
    driver *driver = around->driver;
    terms *terms = &driver->theory->terms;
    const item *first = witness->members.items[0];
    ids triggers = {0};
    ids heads = {0};
    vec_push(driver->scratch, &heads, consequence);
    vec_each (next, blamed) {
        const demand *known = demand_for(driver, all, *next);
        if (known)
            ids_append(driver->scratch, &triggers,
                       SPAN_OF(known->origin, known->provider ? known->provider : known->origin));
        else if (missing_in_parent(terms, *next))
            vec_push(driver->scratch, &heads, missing_in_parent(terms, *next));
    }
    ids_sort(&triggers);
    bool needs_first = set_has(blamed, LITERAL_PROPER) && number_is(first->bound, 1);
    if (needs_first) /* the filler might be the node itself */
        vec_push(driver->scratch, &heads,
                 term_and(terms, SPAN_OF(edge_as_loop(terms, first->edge), first->filler)));
    uint32_t involved = 0;
    vec_each (member, witness->members)
        involved += set_has(SPAN(triggers), (*member)->restriction) || (needs_first && *member == first);
    if (needs_first || !involved)
        vec_push(driver->scratch, &triggers, first->restriction);
    if (involved > 1) {
        ids_append(driver->scratch, &triggers, SPAN(witness->merged_by));
        if (witness->merged_by.count > 1)
            vec_each (member, witness->members)
                vec_push(driver->scratch, &triggers, (*member)->restriction);
    }
    store_learn(driver->store, (lemma){BY_FILLER, SPAN(triggers), SPAN(heads), .filler = blamed});
    vec_release(driver->scratch, &triggers);
    vec_release(driver->scratch, &heads);
    around->learned = true;
}

void learn_from(neighbourhood *around, const witness *witness, id_span blamed, literal consequence) {
    demands all = demands_of(around, witness);
    learn_among(around, witness, all, blamed, consequence);
    vec_release(around->driver->scratch, &all);
}

static bool is_wanting(const neighbourhood *around, const claim *claim) {
    return claim->certain && !label_grants(&around->driver->label, claim->wanted);
}

/* Whether one restriction is behind all of the key, so that it makes no difference which part is blamed. */
static bool has_one_origin(const driver *driver, demands all, id_span key) {
    vec_each (next, all)
        if (next->origin != all.items[0].origin)
            return false;
    return key.count <= all.count + 1 && !driver->theory->terms.has_loops && !driver->store->record;
}

/* Derives the claims again, to see which part of the key each needs. A later lemma may refute the key
 * instead. */
static void learn_traced_claims(neighbourhood *around, const witness *witness, demands all, id_span key) {
    driver *driver = around->driver;
    label *label = &driver->side_label;
    ids blamed = {0};
    if (!label_start(label, key) || !label_settle(label)) {
        label_explain_clash(label, driver->scratch, &blamed);
        learn_among(around, witness, all, SPAN(blamed), LITERAL_FALSE);
        return;
    }
    vec_each (claim, witness->child->claims) {
        if (!is_wanting(around, claim))
            continue;
        literal claimed = term_parent(&driver->theory->terms, claim->wanted);
        ASSERT(label_has(label, claimed));
        blamed.count = 0;
        label_explain(label, SPAN_OF(claimed), driver->scratch, &blamed);
        learn_among(around, witness, all, SPAN(blamed), claim->wanted);
    }
}

static void learn_plain_claims(neighbourhood *around, const witness *witness, demands all, id_span key) {
    vec_each (claim, witness->child->claims)
        if (is_wanting(around, claim))
            learn_among(around, witness, all, key, claim->wanted);
}

/* A claim that follows from the key is a lemma at once, which keeps Horn knowledge free of retries. */
bool learn_claims(neighbourhood *around, const witness *witness, id_span key) {
    bool wanting = false;
    vec_each (claim, witness->child->claims)
        wanting = wanting || is_wanting(around, claim);
    if (!wanting)
        return false;
    demands all = demands_of(around, witness);
    if (has_one_origin(around->driver, all, key))
        learn_plain_claims(around, witness, all, key);
    else
        learn_traced_claims(around, witness, all, key);
    vec_release(around->driver->scratch, &all);
    return true;
}
