/* Members, with their facts and links. */
#include "runtime/abox/members.h"

#include <stdlib.h>

member_id member_for(world *world, expr_id name) {
    vec_extend(world->arena, &world->member_by_name, name + 1);
    if (!world->member_by_name.items[name]) {
        member_id id = world->members.count;
        vec_push(world->arena, &world->members,
                 (member){name, id, .anonymous = expr_is_anonymous(&world->theory->kb->exprs, name)});
        world->member_by_name.items[name] = id + 1;
        enqueue_member(world, id);
    }
    return world->member_by_name.items[name] - 1;
}

member_id member_of_nominal(const world *world, literal nominal) {
    return world->member_by_name.items[term_of(&world->theory->terms, nominal).first] - 1;
}

literal nominal_of(world *world, member_id id) {
    return theory_nominal(world->theory, member_at(world, id)->name);
}

member_id representative(const world *world, member_id id) {
    while (member_at(world, id)->same != id)
        id = member_at(world, id)->same;
    return id;
}

bool comes_before(const world *world, member_id first, member_id second) {
    bool anonymous = member_at(world, first)->anonymous;
    return anonymous == member_at(world, second)->anonymous ? first < second : !anonymous;
}

bool known_apart(const world *world, member_id first, member_id second) {
    if (first != second)
        vec_each (group, member_at(world, first)->apart)
            if (set_has(SPAN(member_at(world, second)->apart), *group))
                return true;
    return false;
}

void enqueue_member(world *world, member_id id) {
    world->changes++;
    if (!member_at(world, id)->queued)
        vec_push(world->arena, &world->queue, id);
    member_at(world, id)->queued = true;
}

void uncheck_member(world *world, member_id id) {
    if (!member_at(world, id)->unchecked)
        vec_push(world->arena, &world->unchecked, id);
    member_at(world, id)->unchecked = true;
}

ids member_key(const world *world, member_id id, bool only_facts, arena *arena) {
    const member *subject = member_at(world, id);
    ids key = {0};
    ids_append(arena, &key, SPAN_OF(LITERAL_OBJECT, LITERAL_ROOT, LITERAL_NAMED));
    ids_append(arena, &key, SPAN(subject->facts));
    if (!only_facts)
        vec_each (variable, subject->variables) {
            literal concept = world->statements.items[variable_index(&world->ground, *variable)].concept;
            vec_push(arena, &key, with_sign(concept, ground_holds(&world->ground, *variable)));
        }
    vec_each (next, subject->guests)
        if (!only_facts && ground_holds(&world->ground, next->variable))
            vec_push(arena, &key, next->bound);
    ids_sort(&key);
    return key;
}

void dismiss_guests(world *world, member_id id) {
    if (member_at(world, id)->guests.count)
        enqueue_member(world, id);
    member_at(world, id)->guests.count = 0;
}

bool member_entails(const world *world, member_id id, literal concept) {
    const member *subject = member_at(world, id);
    if (concept == LITERAL_TRUE || set_has(SPAN(subject->facts), concept))
        return true;
    node *sure = subject->sure ? node_at(world->driver, subject->sure) : NULL;
    return sure && sure->state == NODE_SOLVED && node_entails(sure, concept);
}

void add_fact(world *world, member_id id, literal concept) {
    if (concept != LITERAL_TRUE && set_add(world->arena, &member_at(world, id)->facts, concept))
        enqueue_member(world, id);
}

void add_link(world *world, member_id subject, role_id role, member_id object, literal condition) {
    if (subject == object && world->theory->terms.has_loops) {
        add_fact(world, subject, term_loop(&world->theory->terms, role));
        return;
    }
    vec_push(world->arena, &world->new_links, (new_link){subject, {object, role, condition}});
    world->changes++;
}

static void attach(world *world, member_id id, member_link link) {
    member *subject = member_at(world, id);
    vec_push(world->arena, &subject->links, link);
    subject->unsorted = subject->relinked = true;
    enqueue_member(world, id);
    if (link.condition == LITERAL_TRUE) {
        literal domain = roles_domain(&world->theory->roles, link.role);
        if (!member_entails(world, id, domain))
            add_fact(world, id, domain);
    }
}

void attach_new_links(world *world) {
    vec_each (next, world->new_links) {
        attach(world, next->subject, next->link);
        attach(world, next->link.other,
               (member_link){next->subject, inverse_role(next->link.role), next->link.condition});
        tick(arena_context(world->arena));
    }
    vec_release(world->arena, &world->new_links);
}

static int compare_ids(uint32_t first, uint32_t second) {
    return (first > second) - (first < second);
}

static int by_other_end(const void *left, const void *right) {
    const member_link *first = left;
    const member_link *second = right;
    if (first->other != second->other)
        return compare_ids(first->other, second->other);
    return first->role != second->role ? compare_ids(first->role, second->role)
                                       : compare_ids(first->condition, second->condition);
}

/* Of several links with one role and end, the certain one is kept: LITERAL_TRUE is the least literal. */
link_span links_of(world *world, member_id subject) {
    member *owner = member_at(world, subject);
    if (owner->unsorted) {
        qsort(owner->links.items, owner->links.count, sizeof(member_link), by_other_end);
        uint32_t kept = 1;
        vec_each (link, owner->links) {
            const member_link *last = &owner->links.items[kept - 1];
            if (link->other != last->other || link->role != last->role)
                owner->links.items[kept++] = *link;
        }
        owner->links.count = kept;
        owner->unsorted = false;
    }
    return (link_span){owner->links.items, owner->links.count};
}

link_span links_between(world *world, member_id subject, member_id object) {
    link_span all = links_of(world, subject);
    uint32_t start = 0;
    for (uint32_t end = all.count; start < end;) {
        uint32_t middle = start + (end - start) / 2;
        if (all.items[middle].other < object)
            start = middle + 1;
        else
            end = middle;
    }
    uint32_t count = 0;
    while (start + count < all.count && all.items[start + count].other == object)
        count++;
    return (link_span){count ? all.items + start : NULL, count};
}
