/* Equality: merging the names that are the same in every model, and grouping those that are so for now. */
#include "runtime/abox/checks.h"
#include "runtime/abox/features.h"

static uint64_t weight_of(const individual *subject) {
    return (uint64_t)subject->links.count + subject->facts.count + subject->memberships.count;
}

static void move_links(abox *abox, individual_id from) {
    individual *old = individual_at(abox, from);
    vec_each (next, old->links) {
        individual *other = individual_at(abox, root_of(abox, next->other));
        other->unsorted = true;
        add_link(abox, from, next->role, next->other, next->condition);
    }
    vec_release(abox->arena, &old->links);
}

/* With loops, a link between the two names must not stay among the links. */
static void drop_loops(abox *abox, individual_id id) {
    individual *owner = individual_at(abox, id);
    uint32_t kept = 0;
    vec_each (next, owner->links)
        if (root_of(abox, next->other) != id)
            owner->links.items[kept++] = *next;
    owner->links.count = kept;
}

static void move_particulars(abox *abox, const particulars *old, individual_id into) {
    vec_each (closure, old->closures)
        set_add(abox->arena, &particulars_of(abox, into)->closures, *closure);
    vec_each (next, old->features)
        give_feature(abox, into, *next);
}

static void merge(abox *abox, individual_id from, individual_id into) {
    individual *old = individual_at(abox, from);
    individual *heir = individual_at(abox, into);
    ids_append(abox->arena, &abox->regrouped, SPAN_OF(from, into));
    vec_each (group, old->apart)
        if (!set_add(abox->arena, &heir->apart, *group))
            refute(abox, (id_span){0});
    old->merged_into = into;
    heir->anonymous &= old->anonymous;
    heir->grounded |= old->grounded;
    heir->visited |= old->visited;
    heir->relinked = true;
    vec_each (fact, old->facts)
        add_fact(abox, into, *fact);
    vec_each (next, old->memberships)
        vec_push(abox->arena, &heir->memberships, *next);
    vec_release(abox->arena, &old->memberships);
    move_links(abox, from);
    if (abox->theory->terms.has_loops)
        drop_loops(abox, into);
    if (old->more)
        move_particulars(abox, old->more, into);
    enqueue_individual(abox, into);
}

bool merge_certain_names(const view *view) {
    abox *abox = view->abox;
    bool merged = false;
    vec_each (nominal, view->nominals) {
        individual_id own = root_of(abox, view->id);
        individual_id other = individual_of_nominal(abox, *nominal);
        if (other == own)
            continue;
        bool stays = weight_of(individual_at(abox, own)) > weight_of(individual_at(abox, other));
        merge(abox, stays ? other : own, stays ? own : other);
        merged = true;
    }
    return merged;
}

/* Grouping */

static void dissolve_group(abox *abox, individual_id id, ids *loose) {
    for (individual_id same = id, next = NOBODY; next != id; same = next) {
        individual *member = individual_at(abox, same);
        next = member->next_same;
        member->representative = NOBODY;
        member->next_same = same;
        member->via = 0;
        vec_push(abox->scratch, loose, same);
    }
}

/* All that the present equalities lead to from `head`, which becomes their representative. */
static ids gather_group(abox *abox, individual_id head) {
    ids group = {0};
    individual_at(abox, head)->representative = head;
    individual_at(abox, head)->via = 0;
    vec_push(abox->scratch, &group, head);
    for (uint32_t i = 0; i < group.count; i++)
        vec_each (next, individual_at(abox, group.items[i])->memberships) {
            if (kind_of(&abox->theory->terms, next->concept) != TERM_NOMINAL ||
                !ground_holds(abox->ground, next->statement))
                continue;
            individual_id other = individual_of_nominal(abox, next->concept);
            individual *member = individual_at(abox, other);
            if (member->representative == head)
                continue;
            member->representative = head;
            member->towards = group.items[i];
            member->via = next->statement;
            vec_push(abox->scratch, &group, other);
        }
    return group;
}

static void form_group(abox *abox, individual_id start) {
    ids group = gather_group(abox, start);
    individual_id head = start;
    vec_each (member, group)
        head = comes_before(abox, *member, head) ? *member : head;
    if (head != start)
        group = gather_group(abox, head);
    for (uint32_t i = 0; i < group.count; i++) {
        individual *member = individual_at(abox, group.items[i]);
        member->next_same = group.items[(i + 1) % group.count];
        member->relinked = true;
        enqueue_individual(abox, group.items[i]);
    }
}

/* An equality that has changed has both its ends listed, so no other group can join these. */
void regroup_individuals(abox *abox) {
    ids loose = {0};
    vec_each (id, abox->regrouped) {
        if (individual_at(abox, *id)->representative != NOBODY)
            dissolve_group(abox, *id, &loose);
        if (individual_at(abox, root_of(abox, *id))->representative != NOBODY)
            dissolve_group(abox, root_of(abox, *id), &loose);
    }
    abox->regrouped.count = 0;
    vec_each (id, loose) {
        individual *member = individual_at(abox, *id);
        if (member->merged_into != *id)
            member->representative = *id;
        else if (member->representative == NOBODY)
            form_group(abox, *id);
    }
}
