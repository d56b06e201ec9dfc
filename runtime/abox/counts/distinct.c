/* Candidates that may be the same. A count takes each element once, at the first of its names, so it needs
 * one statement for each candidate: that it equals no earlier one. The equalities behind that are made only
 * when Z3 denies it, and then a few at a time:
 *
 *     not first(d)  ->  d = a  or  rest,        rest  ->  d = b  or  d = c */
#include "runtime/abox/counts/counts.h"

/* So many earlier candidates are taken at once. */
enum { FEW_EARLIER = 8 };

typedef struct {
    literal rest;     /* that it equals one of the earlier candidates, */
    uint32_t spelled; /* other than the first so many */
} spelling;

typedef struct {
    ids firsts;
    spelling *spellings;
} distinction;

typedef struct distinctions {
    pool lists;
    VEC(distinction) all; /* by list */
} distinctions;

static bool all_apart(const abox *abox, id_span roots) {
    vec_each (group, individual_at(abox, roots.items[0])->apart) {
        bool common = true;
        vec_each (id, roots)
            common = common && set_has(SPAN(individual_at(abox, *id)->apart), *group);
        if (common)
            return true;
    }
    return false;
}

static void add_shared_facts(const abox *abox, individual_id id, ids *key) {
    vec_each (fact, individual_at(abox, id)->facts)
        if (*fact != individual_at(abox, id)->nominal)
            vec_push(abox->scratch, key, *fact);
}

/* False only if their facts clash in every model. */
static bool may_be_same(abox *abox, individual_id first, individual_id second) {
    if (known_apart(abox, first, second))
        return false;
    if (individual_at(abox, first)->sure == individual_at(abox, second)->sure)
        return true;
    ids key = {0};
    ids_append(abox->scratch, &key, SPAN_OF(LITERAL_OBJECT, LITERAL_ROOT, LITERAL_NAMED));
    add_shared_facts(abox, first, &key);
    add_shared_facts(abox, second, &key);
    ids_sort(&key);
    node_id both = node_for(abox->driver, SPAN(key), 0);
    vec_release(abox->scratch, &key);
    return driver_solve(abox->driver, both) || node_at(abox->driver, both)->reads_ground;
}

static literal own_unknown(abox *abox, individual_id id) {
    abox->changes++;
    return ground_unknown(abox->ground, (unknown){.owners = {id + 1, id + 1}});
}

/* The first equality that is new is tried without Z3. */
static void spell_out(abox *abox, id_span roots, uint32_t place, spelling *state) {
    individual_id subject = roots.items[place];
    uint32_t wanted = place <= FEW_EARLIER ? place : state->spelled ? state->spelled : 1;
    ids premises = {0};
    vec_push(abox->scratch, &premises, state->rest);
    bool tried = !driver_simplifies(abox->driver);
    for (; state->spelled < place && premises.count <= wanted; state->spelled++) {
        individual_id other = roots.items[state->spelled];
        uint32_t before = unknown_count(abox);
        if (!may_be_same(abox, subject, other))
            continue;
        literal same = statement_same(abox, subject, other);
        tried = tried || affirm_if_new(abox, same, before);
        vec_push(abox->scratch, &premises, negated(same));
    }
    state->rest = state->spelled < place ? own_unknown(abox, subject) : LITERAL_FALSE;
    vec_push(abox->scratch, &premises, negated(state->rest));
    refute(abox, SPAN(premises));
    abox->changes++;
}

static distinction new_distinction(abox *abox, id_span roots) {
    distinction made = {.spellings = NEW_ARRAY(abox->arena, spelling, roots.count)};
    map seen = {0};
    for (uint32_t i = 0; i < roots.count; i++) {
        made.spellings[i].rest = i ? own_unknown(abox, roots.items[i]) : LITERAL_FALSE;
        vec_push(abox->arena, &made.firsts, negated(made.spellings[i].rest));
        if (map_get(&seen, representative(abox, roots.items[i])))
            ground_set(abox->ground, made.spellings[i].rest);
        map_put(abox->scratch, &seen, representative(abox, roots.items[i]), 1);
    }
    return made;
}

static void check_distinction(abox *abox, id_span roots, distinction *subject) {
    map earliest = {0};
    for (uint32_t i = 0; i < roots.count; i++) {
        uint32_t earlier = map_get(&earliest, representative(abox, roots.items[i]));
        spelling *state = &subject->spellings[i];
        if (!earlier)
            map_put(abox->scratch, &earliest, representative(abox, roots.items[i]), i + 1);
        if (earlier && ground_holds(abox->ground, subject->firsts.items[i])) {
            ids premises = {0};

            premise_same(abox, &premises, roots.items[earlier - 1]);
            premise_same(abox, &premises, roots.items[i]);
            imply(abox, &premises, negated(subject->firsts.items[i]));
        } else if (!earlier && !ground_holds(abox->ground, subject->firsts.items[i]) &&
                   ground_holds(abox->ground, state->rest)) {
            spell_out(abox, roots, i, state);
        }
    }
}

id_span first_statements(abox *abox, id_span roots) {
    if (roots.count <= 1 || all_apart(abox, roots)) {
        literal *all = NEW_ARRAY(abox->scratch, literal, roots.count);
        for (uint32_t i = 0; i < roots.count; i++)
            all[i] = LITERAL_TRUE;
        return (id_span){all, roots.count};
    }
    if (!abox->distinctions)
        abox->distinctions = NEW(abox->arena, distinctions);
    distinctions *known = abox->distinctions;
    uint32_t id = pool_add(abox->arena, &known->lists, roots);
    if (id > known->all.count)
        vec_push(abox->arena, &known->all, new_distinction(abox, roots));
    check_distinction(abox, roots, &known->all.items[id - 1]);
    return SPAN(known->all.items[id - 1].firsts);
}
