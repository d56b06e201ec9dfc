/* Groups of restrictions, with their candidates. */
#include "runtime/abox/counts/sums.h"
#include "runtime/abox/evaluation.h"
#include "runtime/tableau/listed.h"

#include <stdlib.h>

literal count_under(const terms *terms, literal quantity) {
    term found = term_of(terms, quantity);
    return found.kind == TERM_COUNT ? quantity : found.kind == TERM_FEATURE ? 0 : found.first;
}

bool counts_data(const theory *theory, literal count) {
    literal edge = term_of(&theory->terms, count).first;
    while (kind_of(&theory->terms, edge) == TERM_AND)
        edge = operands_of(&theory->terms, edge).items[0];
    return role_of(&theory->roles, term_of(&theory->terms, edge).first)->data;
}

static bool might_lead(const tally *counted, const role_link *link) {
    const theory *theory = counted->abox->theory;
    vec_each (next, counted->items)
        if (next->edge && edge_touches(&theory->terms, next->edge, roles_supers(&theory->roles, link->role)))
            return true;
    return false;
}

static int by_precedence(const void *left, const void *right, void *abox) {
    individual_id first = ((const neighbour *)left)->id;
    individual_id second = ((const neighbour *)right)->id;
    return first == second ? 0 : comes_before(abox, first, second) ? -1 : 1;
}

static void find_candidates(tally *counted) {
    abox *abox = counted->abox;
    const view now = {.abox = abox, .id = counted->id};
    link_span links = links_of(abox, counted->id);
    neighbours *all = &counted->candidates;
    vec_each (next, links)
        if (!(all->count && vec_last(all).id == next->other) && might_lead(counted, next))
            vec_push(abox->scratch, all, (neighbour){.id = next->other});
    if (abox->theory->terms.has_loops)
        vec_push(abox->scratch, all, (neighbour){.id = counted->id});
    bool in_order = true;
    vec_each (next, *all) {
        if (representative(abox, next->id) == next->id && representative(abox, counted->id) == counted->id &&
            individual_at(abox, counted->id)->node)
            next->roles = roles_between(&now, counted->id, next->id);
        in_order = in_order && (next == all->items || comes_before(abox, next[-1].id, next->id));
    }
    if (!in_order)
        qsort_r(all->items, all->count, sizeof(neighbour), by_precedence, abox);
}

bool is_candidate(const tally *counted, individual_id id) {
    uint32_t start = 0;
    for (uint32_t end = counted->candidates.count; start < end;) {
        uint32_t middle = start + (end - start) / 2;
        if (comes_before(counted->abox, counted->candidates.items[middle].id, id))
            start = middle + 1;
        else
            end = middle;
    }
    return start < counted->candidates.count && counted->candidates.items[start].id == id;
}

/* The driver is told of a candidate's name only once it has proposed that name. */
static literal unlisted_fillers(const tally *counted, uint32_t group) {
    abox *abox = counted->abox;
    const particulars *more = individual_at(abox, counted->id)->more;
    ids parts = {0};
    vec_push(abox->scratch, &parts, unlisted_mark(&abox->theory->terms, group));
    if (more)
        vec_each (nominal, more->aliases)
            if (is_candidate(counted, individual_of_nominal(abox, *nominal)))
                vec_push(abox->scratch, &parts, negated(*nominal));
    return term_and(&abox->theory->terms, SPAN(parts));
}

static bool is_enumerated(const tally *counted, const view *sure, literal edge) {
    abox *abox = counted->abox;
    vec_each (only, sure->onlys) {
        term parts = term_of(&abox->theory->terms, *only);
        id_span names = names_excluded_by(&abox->theory->terms, &parts.second);
        bool listed =
            names.count && names.count <= counted->candidates.count && edge_includes(abox, edge, parts.first);
        vec_each (name, names)
            listed = listed && is_candidate(counted, individual_of_nominal(abox, *name));
        if (listed)
            return true;
    }
    return false;
}

/* Only a cap of the group itself has all its named fillers among the candidates. */
static void find_closed(tally *counted, view sure) {
    abox *abox = counted->abox;
    items all = sure.restrictions;
    sure.restrictions = (items){0};
    vec_each (cap, all)
        if (set_has(SPAN(counted->restrictions), cap->restriction))
            vec_push(abox->scratch, &sure.restrictions, *cap);
    vec_each (next, counted->items) {
        literal count =
            next->edge ? term_make(&abox->theory->terms, TERM_COUNT, next->edge, next->filler) : 0;
        if (count && !set_has(SPAN(counted->closed), count) &&
            (is_enumerated(counted, &sure, next->edge) || is_capped(&sure, count)))
            set_add(abox->scratch, &counted->closed, count);
    }
}

static void complete_tally(tally *counted, uint32_t group, view *sure) {
    abox *abox = counted->abox;
    find_candidates(counted);
    counted->unlisted = unlisted_fillers(counted, group);
    if (!counted->candidates.count || !driver_simplifies(abox->driver))
        return;
    if (!sure->abox)
        *sure = view_of(abox, counted->id, true);
    find_closed(counted, *sure);
}

tally tally_of(abox *abox, individual_id id, id_span restrictions, uint32_t group) {
    tally made = {abox, .id = id};
    vec_each (next, restrictions)
        if (set_add(abox->scratch, &made.restrictions, *next))
            add_items(abox->driver, *next, abox->scratch, &made.items);
    complete_tally(&made, group, &(view){0});
    return made;
}

tallies tallies_of(abox *abox, individual_id id, id_span restrictions) {
    const particulars *more = individual_at(abox, id)->more;
    items all = {0};
    vec_each (next, restrictions)
        add_items(abox->driver, *next, abox->scratch, &all);
    form_groups(&abox->theory->terms, &all);
    tallies groups = {0};
    uint32_t *group_of = NEW_ARRAY(abox->scratch, uint32_t, all.count); /* by first item, from 1 */
    vec_each (next, all) {
        uint32_t *group = &group_of[more && more->one_group ? 0 : next->group];
        if (!*group || *group > groups.count) {
            vec_push(abox->scratch, &groups, (tally){abox, .id = id});
            *group = groups.count;
        }
        set_add(abox->scratch, &groups.items[*group - 1].restrictions, next->restriction);
        vec_push(abox->scratch, &groups.items[*group - 1].items, *next);
    }
    view sure = {0};
    for (uint32_t i = 0; i < groups.count; i++)
        complete_tally(&groups.items[i], i, &sure);
    return groups;
}
