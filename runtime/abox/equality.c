/* What the present equalities demand. */
#include "runtime/abox/checks.h"
#include "runtime/abox/features.h"
#include "runtime/abox/told.h"

/* Fewer rivals are left to clauses. */
enum { MANY_RIVALS = 3 };

/*  a = m,  b = n,  a r b  ->  m r n */
static void hand_over_links(abox *abox, individual_id id, individual_id head) {
    const view now = {.abox = abox, .id = head};
    link_span links = links_of(abox, id);
    vec_each (next, links) {
        individual_id other = representative(abox, next->other);
        if (!view_has_link(&now, next) || set_has(roles_between(&now, head, other), next->role))
            continue;
        ids premises = {0};
        vec_push(abox->scratch, &premises, next->condition);
        premise_same(abox, &premises, id);
        premise_same(abox, &premises, next->other);
        conclude_link(abox, &premises, head, next->role, other);
    }
}

static void hand_over_particulars(abox *abox, individual_id id, individual_id head) {
    const particulars *more = individual_at(abox, id)->more;
    ids premises = {0};
    premise_same(abox, &premises, id);
    vec_each (closure, more->closures)
        if (!view_shows(&(view){.abox = abox}, head, *closure))
            conclude_in(abox, &premises, head, *closure);
    vec_each (next, more->features)
        if (number_compare(present_feature(abox, id, next->feature),
                           present_feature(abox, head, next->feature))) {
            ground_equate(abox->ground, SPAN(premises), next->value, feature_of(abox, head, next->feature));
            abox->changes++;
            abox->violations++;
        }
}

void hand_over(abox *abox, individual_id id) {
    hand_over_links(abox, id, representative(abox, id));
    if (individual_at(abox, id)->more)
        hand_over_particulars(abox, id, representative(abox, id));
}

/* No two names of a representative are in one group of different individuals. */
static void check_difference(abox *abox, individual_id head) {
    map first_in_group = {0};
    individual_id same = head;
    do {
        vec_each (group, individual_at(abox, same)->apart) {
            uint32_t rival = map_get(&first_in_group, *group);
            map_put(abox->scratch, &first_in_group, *group, same + 1);
            if (!rival)
                continue;
            ids premises = {0};
            premise_same(abox, &premises, rival - 1);
            premise_same(abox, &premises, same);
            refute(abox, SPAN(premises));
        }
        same = individual_at(abox, same)->next_same;
    } while (same != head);
}

/*  p and q and r differ  ->  (p = h) + (q = h) + (r = h) <= 1 */
void state_differences(abox *abox, individual_id id) {
    multimap rivals = {0};
    vec_each (next, individual_at(abox, id)->memberships) {
        if (kind_of(&abox->theory->terms, next->concept) != TERM_NOMINAL)
            continue;
        individual_id other = individual_of_nominal(abox, next->concept);
        if (known_statement(abox, id, next->concept) == next->statement &&
            individual_at(abox, other)->nominal == next->concept)
            vec_each (group, individual_at(abox, other)->apart)
                multimap_add(abox->scratch, &rivals, *group, next->statement);
    }
    vec_each (group, rivals.lists) {
        summands room = {0};
        ids_sort(group);
        vec_push(abox->scratch, &room, constant_term(number_of(1)));
        vec_each (statement, *group)
            vec_push(abox->scratch, &room, (summand){number_of(-1), *statement});
        if (group->count >= MANY_RIVALS)
            require(abox, (constraint){.sum = room});
    }
}

static bool has_equalities(const abox *abox, individual_id id) {
    vec_each (next, individual_at(abox, id)->memberships)
        if (kind_of(&abox->theory->terms, next->concept) == TERM_NOMINAL)
            return true;
    return false;
}

/*  a in {b, c}  ->  a = b  or  a = c */
static bool state_enumeration(const view *view, literal nominal) {
    abox *abox = view->abox;
    enumeration list = enumeration_behind(abox, view->node, nominal);
    if (!list.names.count)
        return false;
    ids premises = {0};
    vec_each (reason, list.reasons)
        premise_in(abox, &premises, view->id, *reason);
    vec_each (name, list.names)
        vec_push(abox->scratch, &premises, statement_in(abox, view->id, negated(*name), true));
    refute(abox, SPAN(premises));
    return true;
}

/* The label's choice of a name is tried first. After that, Z3 gets all the names at once. */
static void adopt_nominal(const view *view, literal nominal) {
    abox *abox = view->abox;
    bool impossible = certainty(abox, view->id, nominal) == LITERAL_FALSE;
    uint64_t changes = abox->changes;
    abox->violations++;
    if ((impossible || has_equalities(abox, view->id)) && state_enumeration(view, nominal) &&
        abox->changes != changes)
        return;
    uint32_t before = unknown_count(abox);
    literal same = statement_in(abox, view->id, nominal, true);
    if (impossible)
        add_fact(abox, view->id, negated(nominal));
    else if (!affirm_if_new(abox, same, before)) /* the key has it under another name of that individual */
        add_membership(abox, view->id, (membership){nominal, same});
}

void check_equality(const view *view) {
    abox *abox = view->abox;
    if (individual_at(abox, view->id)->next_same != view->id)
        check_difference(abox, view->id);
    vec_each (nominal, view->nominals)
        if (representative(abox, individual_of_nominal(abox, *nominal)) != view->id) {
            adopt_nominal(view, *nominal);
            return;
        }
}
