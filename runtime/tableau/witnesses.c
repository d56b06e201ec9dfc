#include "runtime/tableau/witnesses.h"

#include "runtime/tableau/demands.h"

typedef VEC(witness) witnesses;

static const bundle *bundle_of(driver *driver, const witness *witness) {
    return number_is(witness->count, 1) ? NULL : shared_bundle(driver, witness->count);
}

/* Releases the key. */
static void add_filler(neighbourhood *around, witness *witness, ids key) {
    driver *driver = around->driver;
    node_id id;
    do {
        id = node_for(driver, SPAN(key), around->node->depth + 1);
        witness->id = id;
        witness->child = node_at(driver, id);
        if (witness->child->state == NODE_FAILED && driver->store->record)
            cite_file(driver->store->record, FILE_OF_NODE, id);
        if (witness->child->state == NODE_FAILED)
            learn_from(around, witness, SPAN(witness->child->label), LITERAL_FALSE);
    } while (witness->child->state == NODE_SOLVED && !learn_claims(around, witness, SPAN(key)) &&
             refuse_claims(driver, witness->child, &key));
    if (witness->child->state == NODE_SOLVED)
        vec_each (member, witness->members)
            note_widening(around, *member, witness->child);
    vec_push(driver->scratch, around->found,
             (filler){id, witness->members.items[0]->restriction, bundle_of(driver, witness)});
    vec_release(driver->scratch, &key);
}

static bool learn_clash(neighbourhood *around, items group) {
    const terms *terms = &around->driver->theory->terms;
    vec_each (upper, group)
        vec_each (lower, group)
            if (upper->upper && lower->lower && number_compare(lower->bound, upper->bound) > 0 &&
                surely_counts(terms, lower, upper)) {
                store_learn(around->driver->store,
                            (lemma){BY_BOUNDS, .triggers = SPAN_OF(upper->restriction, lower->restriction)});
                return around->learned = true;
            }
    return false;
}

/*  R max 1 C,  the parent is an R-filler in C,  S some D  with  S <= R  and  D <= C
 *  ->  the parent is an S-filler in D */
static bool learn_parent_merge(neighbourhood *around, items group, const item *upper) {
    driver *driver = around->driver;
    terms *terms = &driver->theory->terms;
    if (kind_of(terms, upper->edge) != TERM_EDGE || !edge_holds(terms, upper->edge, SPAN(around->back)) ||
        !label_has(&driver->label, term_parent(terms, upper->filler)))
        return false;
    bool learned = false;
    vec_each (lower, group) {
        if (!lower->lower || !surely_counts(terms, lower, upper))
            continue;
        literal back = edge_inverse(terms, upper->edge);
        id_span triggers =
            SPAN_OF(upper->restriction, lower->restriction, back, term_parent(terms, upper->filler));
        store_learn(driver->store,
                    (lemma){BY_MERGING, triggers, .heads = SPAN_OF(term_parent(terms, lower->filler))});
        store_learn(driver->store,
                    (lemma){BY_MERGING, triggers, .heads = SPAN_OF(edge_inverse(terms, lower->edge))});
        learned = around->learned = true;
    }
    return learned;
}

static void merge_under(driver *driver, witnesses *all, const item *upper) {
    witness *kept = NULL;
    vec_each (next, *all) {
        bool counted = false;
        vec_each (member, next->members)
            counted = counted || surely_counts(&driver->theory->terms, *member, upper);
        if (!counted)
            continue;
        if (!kept) {
            kept = next;
            continue;
        }
        vec_each (member, next->members)
            vec_push(driver->scratch, &kept->members, *member);
        vec_each (cause, next->merged_by)
            set_add(driver->scratch, &kept->merged_by, *cause);
        set_add(driver->scratch, &kept->merged_by, upper->restriction);
        next->members.count = 0;
    }
}

static bool witness_serves(const terms *terms, const witness *witness, const item *lower) {
    vec_each (member, witness->members)
        if (surely_counts(terms, *member, lower))
            return true;
    return false;
}

static uint32_t specificity(const terms *terms, const item *lower) {
    return lower->sure.count + conjuncts_of(terms, &lower->filler).count +
           (kind_of(terms, lower->edge) == TERM_AND);
}

/* The fillers of a more specific lower bound count toward a more general one, which only tops them up. */
static void top_up(driver *driver, witnesses *all) {
    const terms *terms = &driver->theory->terms;
    for (uint32_t i = 0; i < all->count; i++) {
        witness *general = &all->items[i];
        for (uint32_t j = 0; general->members.count == 1 && j < all->count; j++)
            if ((j < i || all->items[j].members.count > 1) &&
                witness_serves(terms, &all->items[j], general->members.items[0])) {
                general->count = number_subtract(driver->scratch, general->count, all->items[j].count);
                general->members.count = number_sign(general->count) > 0;
            }
    }
}

/* One witness for each lower bound, the more specific ones first. */
static witnesses separate_witnesses(driver *driver, items group) {
    const terms *terms = &driver->theory->terms;
    witnesses all = {0};
    vec_each (lower, group) {
        if (!lower->lower)
            continue;
        witness own = {.count = lower->bound};
        vec_push(driver->scratch, &own.members, lower);
        vec_push(driver->scratch, &all, own);
        uint32_t place = all.count - 1;
        for (; place > 0 &&
               specificity(terms, all.items[place - 1].members.items[0]) < specificity(terms, lower);
             place--)
            all.items[place] = all.items[place - 1];
        all.items[place] = own;
    }
    return all;
}

/* A filler that is still to be solved is left out; its node reports back. */
static bool might_count(neighbourhood *around, const witness *witness, const item *upper) {
    const terms *terms = &around->driver->theory->terms;
    bool touches = false;
    vec_each (member, witness->members) {
        if (surely_counts(terms, *member, upper))
            return true;
        touches |= edge_touches(terms, upper->edge, (*member)->reach);
    }
    vec_each (member, witness->members)
        touches &= !plainly_implies(terms, (*member)->filler, negated(upper->filler));
    if (!touches)
        return false;
    node *child = witness->child;
    child->observed = true;
    return child->state == NODE_SOLVED &&
           (child->alias || !node_satisfies(around->driver, child, negated(upper->filler)));
}

static bool within_bound(neighbourhood *around, witnesses all, const item *upper) {
    driver *driver = around->driver;
    terms *terms = &driver->theory->terms;
    bool parent = edge_holds(terms, upper->edge, SPAN(around->back)) &&
                  !label_has(&driver->label, term_parent(terms, negated(upper->filler)));
    bool self = loops_by(around, upper->edge) && !label_grants(&driver->label, negated(upper->filler));
    number count = number_of(parent + self);
    vec_each (next, all)
        if (next->members.count && might_count(around, next, upper))
            count = number_add(driver->scratch, count, next->count);
    return number_compare(count, upper->bound) <= 0;
}

/*  R min n C,  each such filler is in D  ->  R min n (C and D)
 *  An upper bound on D then plainly counts these fillers, and merging them takes no arithmetic. */
static bool learn_qualifier(neighbourhood *around, const witness *witness, const item *upper) {
    driver *driver = around->driver;
    terms *terms = &driver->theory->terms;
    const item *lower = witness->members.items[0];
    if (witness->child->state != NODE_SOLVED || !edge_surely_holds(terms, upper->edge, lower->sure) ||
        (terms->has_loops && !number_is(lower->bound, 1)))
        return false;
    id_span wanted = conjuncts_of(terms, &upper->filler);
    vec_each (part, wanted)
        if (!node_entails(witness->child, *part) || witness->child->reads_ground)
            return false;
    literal stronger = linear_at_least(&driver->theory->linears, lower->edge,
                                       term_and(terms, SPAN_OF(lower->filler, upper->filler)),
                                       number_copy(driver->arena, lower->bound));
    label *label = &driver->side_label;
    if (label_has(&driver->label, stronger) || !label_start(label, node_key(driver, witness->id)) ||
        !label_settle(label))
        return false;
    ids blamed = {0};
    vec_push(driver->scratch, &blamed, lower->edge);
    label_explain(label, wanted, driver->scratch, &blamed);
    learn_from(around, witness, SPAN(blamed), stronger);
    return true;
}

static bool learn_qualifiers(neighbourhood *around, witnesses all, const item *upper) {
    bool learned = false;
    vec_each (next, all)
        if (next->members.count == 1)
            learned |= learn_qualifier(around, next, upper);
    return learned;
}

/* Most fillers in a large ontology are of this kind, and need no key to be built. */
static void add_plain_filler(neighbourhood *around, witness *own) {
    driver *driver = around->driver;
    literal restriction = own->members.items[0]->restriction;
    uint32_t index = restriction / 2;
    node_id known = index < driver->plain_filler.count ? driver->plain_filler.items[index] : 0;
    if (known && grants_claims(driver, node_at(driver, known))) {
        vec_push(driver->scratch, around->found, (filler){known, restriction, NULL});
        driver->store->counters.cache_hits++;
        return;
    }
    add_filler(around, own, demanded_key(around, own));
    if (!known && node_is_final(driver, own->child) && own->child->state == NODE_SOLVED &&
        !own->child->widens) {
        vec_extend(driver->arena, &driver->plain_filler, index + 1);
        driver->plain_filler.items[index] = own->id;
    }
}

static void add_lone_filler(neighbourhood *around, const item *lower) {
    driver *driver = around->driver;
    witness own = {.members = {&lower, 1, 1}, .count = lower->bound};
    if (kind_of(&driver->theory->terms, lower->restriction) == TERM_SOME && !meets_an_only(around, lower)) {
        add_plain_filler(around, &own);
        return;
    }
    tick(arena_context(driver->arena));
    ids key = demanded_key(around, &own);
    bool is_new = !pool_find(&driver->keys, SPAN(key));
    node_id relative =
        is_new ? find_relative(driver, lower->restriction, SPAN(key), around->node->depth + 1) : 0;
    if (relative) {
        vec_push(driver->scratch, around->found,
                 (filler){relative, lower->restriction, bundle_of(driver, &own)});
        vec_release(driver->scratch, &key);
        driver->store->counters.relatives++;
        return;
    }
    add_filler(around, &own, key);
    if (is_new)
        offer_relative(driver, lower->restriction, own.id);
}

bool find_witnesses(neighbourhood *around, items group) {
    driver *driver = around->driver;
    const item *first = &group.items[0];
    if (group.count == 1 && first->alone && first->lower) {
        add_lone_filler(around, first);
        return true;
    }
    around->has_shared_fillers |= group.count > 1 || !first->alone;
    vec_each (next, group)
        if (!next->alone || !driver->chooser.simplify)
            return false;
    if (learn_clash(around, group))
        return true;
    witnesses all = separate_witnesses(driver, group);
    vec_each (upper, group) {
        if (!upper->upper || !number_is(upper->bound, 1))
            continue;
        if (learn_parent_merge(around, group, upper))
            return true;
        merge_under(driver, &all, upper);
    }
    top_up(driver, &all);
    uint32_t before = around->found->count;
    vec_each (next, all)
        if (next->members.count)
            add_filler(around, next, demanded_key(around, next));
    vec_each (upper, group)
        if (upper->upper && !around->learned && !within_bound(around, all, upper)) {
            around->found->count = before;
            return learn_qualifiers(around, all, upper);
        }
    return true;
}
