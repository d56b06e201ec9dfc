/* Keys, the statements behind their literals, and clauses over those. */
#include "runtime/abox/statements.h"
#include "runtime/tableau/listed.h"

ids sure_key(const abox *abox, individual_id id, arena *arena) {
    ids key = {0};
    vec_reserve(arena, &key, 3 + individual_at(abox, id)->facts.count);
    ids_append(arena, &key, SPAN_OF(LITERAL_OBJECT, LITERAL_ROOT, LITERAL_NAMED));
    ids_append(arena, &key, SPAN(individual_at(abox, id)->facts));
    ids_sort(&key);
    return key;
}

ids present_key(const abox *abox, individual_id id, arena *arena) {
    ids key = {0};
    ids_append(arena, &key, SPAN_OF(LITERAL_OBJECT, LITERAL_ROOT, LITERAL_NAMED));
    if (individual_at(abox, id)->grounded)
        vec_push(arena, &key, ground_marker(&abox->theory->terms, 0));
    individual_id same = id;
    do {
        ids_append(arena, &key, SPAN(individual_at(abox, same)->facts));
        vec_each (next, individual_at(abox, same)->memberships)
            vec_push(arena, &key, with_sign(next->concept, ground_holds(abox->ground, next->statement)));
        same = individual_at(abox, same)->next_same;
    } while (same != id);
    ids_sort(&key);
    return key;
}

void premise_same(abox *abox, ids *premises, individual_id id) {
    for (const individual *at = individual_at(abox, root_of(abox, id)); at->via;
         at = individual_at(abox, at->towards))
        vec_push(abox->scratch, premises, at->via);
}

/* LITERAL_TRUE for a fact, and 0 if the individual's own part of the key lacks the literal. */
static literal statement_behind(const abox *abox, individual_id id, literal in_key) {
    if (set_has(SPAN(individual_at(abox, id)->facts), in_key))
        return LITERAL_TRUE;
    vec_each (next, individual_at(abox, id)->memberships) {
        literal statement = with_sign(next->statement, !is_negative(in_key));
        if (next->concept == positive(in_key) && ground_holds(abox->ground, statement))
            return statement;
    }
    return 0;
}

bool premise_key(abox *abox, ids *premises, individual_id id, literal in_key) {
    if (kind_of(&abox->theory->terms, in_key) == TERM_GROUND) {
        vec_push(abox->scratch, premises, in_key);
        return true;
    }
    if (in_key <= LITERAL_NAMED || kind_of(&abox->theory->terms, in_key) == TERM_LISTING)
        return true;
    individual_id same = id;
    do {
        literal statement = statement_behind(abox, same, in_key);
        if (statement) {
            vec_push(abox->scratch, premises, statement);
            premise_same(abox, premises, same);
            return true;
        }
        same = individual_at(abox, same)->next_same;
    } while (same != id);
    return false;
}

bool premise_by_propagation(abox *abox, ids *premises, individual_id id, literal concept) {
    const individual *subject = individual_at(abox, id);
    node *base = node_at(abox->driver, subject->base);
    if (subject->base == subject->sure || !driver_simplifies(abox->driver) || base->state != NODE_SOLVED ||
        !node_entails(base, concept))
        return false;
    ids core = {0};
    uint32_t before = premises->count;
    bool found =
        driver_propagates(abox->driver, node_key(abox->driver, subject->base), concept, abox->scratch, &core);
    vec_each (blamed, core)
        found = found && premise_key(abox, premises, id, *blamed);
    premises->count = found ? premises->count : before;
    return found;
}

/* A label may have chosen what names or values rule out. Its key then has to say so. */
void premise_in(abox *abox, ids *premises, individual_id id, literal concept) {
    literal known = known_statement(abox, id, concept);
    if (known == LITERAL_FALSE)
        add_fact(abox, id, negated(concept));
    if (known == LITERAL_TRUE || (!known && premise_by_propagation(abox, premises, id, concept)))
        return;
    literal statement = statement_in(abox, id, concept, true);
    if (!known && positive(statement) != LITERAL_TRUE)
        meaning_of(abox, statement)->blind = true;
    vec_push(abox->scratch, premises, statement);
}

void require(abox *abox, constraint wanted) {
    abox->changes += ground_require(abox->ground, wanted);
}

void refute(abox *abox, id_span premises) {
    abox->violations++;
    require(abox, (constraint){premises, .strict = true});
}

void imply(abox *abox, ids *premises, literal conclusion) {
    abox->violations++;
    vec_push(abox->scratch, premises, negated(conclusion));
    require(abox, (constraint){SPAN(*premises), .strict = true, .weakest = negated(conclusion)});
    premises->count--;
}

static bool all_certain(const abox *abox, const ids *premises) {
    vec_each (premise, *premises)
        if (ground_resolved(abox->ground, *premise) != LITERAL_TRUE)
            return false;
    return true;
}

/* The premise to give up rather than draw the conclusion, or 0. A label has chosen without seeing the links,
 * so its choice yields to what the neighbours are. And any choice yields before two names are merged. */
static literal yielding_premise(abox *abox, const ids *premises, bool merges) {
    literal open = 0;
    vec_each (premise, *premises) {
        if (ground_resolved(abox->ground, *premise) != *premise || positive(*premise) == LITERAL_TRUE)
            continue;
        if (meaning_of(abox, *premise)->blind)
            return *premise;
        open = open ? open : *premise;
    }
    return merges ? open : 0;
}

static void conclude(abox *abox, ids *premises, literal conclusion, uint32_t unknowns_before, bool merges) {
    literal yielding = yielding_premise(abox, premises, merges);
    if (!yielding && driver_simplifies(abox->driver))
        affirm_if_new(abox, conclusion, unknowns_before);
    vec_push(abox->scratch, premises, negated(conclusion));
    require(abox, (constraint){SPAN(*premises), .strict = true,
                               .weakest = yielding ? yielding : negated(conclusion)});
    premises->count--;
}

void conclude_in(abox *abox, ids *premises, individual_id id, literal concept) {
    uint32_t before = unknown_count(abox);
    abox->violations++;
    if (all_certain(abox, premises))
        add_fact(abox, id, concept);
    else
        conclude(abox, premises, statement_in(abox, id, concept, false), before,
                 is_positive(&abox->theory->terms, concept, TERM_NOMINAL));
}

void conclude_link(abox *abox, ids *premises, individual_id subject, role_id role, individual_id object) {
    uint32_t before = unknown_count(abox);
    abox->violations++;
    if (all_certain(abox, premises))
        add_link(abox, subject, role, object, LITERAL_TRUE);
    else
        conclude(abox, premises, statement_link(abox, subject, role, object), before, false);
}
