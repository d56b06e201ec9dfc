/* Individuals, with their facts and links. */
#include "runtime/abox/individuals.h"

#include <stdlib.h>
#include <string.h>

individual_id individual_for(abox *abox, expr_id name) {
    vec_extend(abox->arena, &abox->by_name, name + 1);
    if (!abox->by_name.items[name]) {
        individual_id id = abox->individuals.count;
        vec_push(abox->arena, &abox->individuals,
                 (individual){name, .merged_into = id, .representative = id, .next_same = id,
                              .anonymous = expr_is_anonymous(&abox->theory->kb->exprs, name)});
        abox->by_name.items[name] = id + 1;
        enqueue_individual(abox, id);
    }
    return root_of(abox, abox->by_name.items[name] - 1);
}

individual_id new_individual(abox *abox, const char *purpose) {
    const char *name = arena_format(abox->scratch, "_:(%s %u)", purpose, abox->individuals.count);
    return individual_for(abox, expr_leaf(&abox->theory->kb->exprs, EXPR_INDIVIDUAL, name, strlen(name)));
}

individual_id individual_of_nominal(const abox *abox, literal nominal) {
    return root_of(abox, abox->by_name.items[term_of(&abox->theory->terms, nominal).first] - 1);
}

/* An individual has its own nominal only once there is such a term, so that most can share nodes. */
literal nominal_of(abox *abox, individual_id id) {
    individual *named = individual_at(abox, id);
    if (!named->nominal) {
        named->nominal = theory_nominal(abox->theory, named->name);
        add_fact(abox, id, named->nominal);
    }
    return named->nominal;
}

particulars *particulars_of(abox *abox, individual_id id) {
    individual *owner = individual_at(abox, id);
    if (!owner->more)
        owner->more = NEW(abox->arena, particulars);
    return owner->more;
}

id_span names_excluded_by(const terms *terms, const literal *complement) {
    id_span names = conjuncts_of(terms, complement);
    vec_each (name, names)
        if (!is_positive(terms, negated(*name), TERM_NOMINAL))
            return (id_span){0};
    return names;
}

bool is_implied_role(const roles *box, id_span roles, role_id role) {
    vec_each (other, roles)
        if (*other != role && role_implies(box, *other, role) &&
            (!role_implies(box, role, *other) || *other < role))
            return true;
    return false;
}

bool comes_before(const abox *abox, individual_id first, individual_id second) {
    bool anonymous = individual_at(abox, first)->anonymous;
    return anonymous == individual_at(abox, second)->anonymous ? first < second : !anonymous;
}

bool known_apart(const abox *abox, individual_id first, individual_id second) {
    if (first != second)
        vec_each (group, individual_at(abox, first)->apart)
            if (set_has(SPAN(individual_at(abox, second)->apart), *group))
                return true;
    return false;
}

static void list_once(abox *abox, ids *list, bool *listed, individual_id id) {
    if (!*listed)
        vec_push(abox->arena, list, id);
    *listed = true;
}

void enqueue_individual(abox *abox, individual_id id) {
    individual_id head = individual_at(abox, id)->representative;
    abox->changes++;
    list_once(abox, &abox->queue, &individual_at(abox, id)->queued, id);
    list_once(abox, &abox->queue, &individual_at(abox, head)->queued, head);
}

void uncheck_individual(abox *abox, individual_id id) {
    list_once(abox, &abox->unchecked, &individual_at(abox, id)->unchecked, id);
}

void uncheck_neighbours(abox *abox, individual_id id) {
    individual_id same = id;
    do {
        uncheck_individual(abox, same);
        vec_each (next, individual_at(abox, same)->links)
            uncheck_individual(abox, root_of(abox, next->other));
        same = individual_at(abox, same)->next_same;
    } while (same != id);
}

void contest_individual(abox *abox, individual_id id) {
    list_once(abox, &abox->contested, &individual_at(abox, id)->contested, id);
}

void ground_individual(abox *abox, individual_id id) {
    individual_at(abox, id)->grounded = true;
    enqueue_individual(abox, id);
}

void add_fact(abox *abox, individual_id id, literal concept) {
    id = root_of(abox, id);
    vec_each (part, conjuncts_of(&abox->theory->terms, &concept))
        if (set_add(abox->arena, &individual_at(abox, id)->facts, *part))
            enqueue_individual(abox, id);
}

void add_link(abox *abox, individual_id subject, role_id role, individual_id object, literal condition) {
    vec_push(abox->arena, &abox->new_links, (new_link){subject, {object, role, condition}});
    abox->changes++;
}

static void attach(abox *abox, individual_id id, role_link added) {
    individual *subject = individual_at(abox, id);
    vec_push(abox->arena, &subject->links, added);
    subject->unsorted = subject->relinked = true;
    enqueue_individual(abox, id);
    if (added.condition != LITERAL_TRUE)
        return;
    literal domain = roles_domain(&abox->theory->roles, added.role);
    node *sure = subject->sure ? node_at(abox->driver, subject->sure) : NULL;
    vec_each (part, conjuncts_of(&abox->theory->terms, &domain))
        if (!sure || sure->state != NODE_SOLVED || !node_entails(sure, *part))
            add_fact(abox, id, *part);
}

/* Where the theory has loops, they are in the label and not among the links. */
void attach_new_links(abox *abox) {
    terms *terms = &abox->theory->terms;
    vec_each (next, abox->new_links) {
        individual_id subject = root_of(abox, next->subject);
        individual_id object = root_of(abox, next->link.other);
        tick(arena_context(abox->arena));
        if (subject != object || !terms->has_loops) {
            attach(abox, subject, (role_link){object, next->link.role, next->link.condition});
            attach(abox, object, (role_link){subject, inverse_role(next->link.role), next->link.condition});
        } else if (next->link.condition == LITERAL_TRUE) {
            add_fact(abox, subject, term_loop(terms, next->link.role));
        }
    }
    vec_release(abox->arena, &abox->new_links);
}

static int compare_ids(uint32_t first, uint32_t second) {
    return (first > second) - (first < second);
}

static int by_other_end(const void *left, const void *right) {
    const role_link *first = left;
    const role_link *second = right;
    if (first->other != second->other)
        return compare_ids(first->other, second->other);
    return first->role != second->role ? compare_ids(first->role, second->role)
                                       : compare_ids(first->condition, second->condition);
}

static void sort_links(const abox *abox, individual *owner) {
    bool in_order = true;
    vec_each (next, owner->links) {
        next->other = root_of(abox, next->other);
        in_order = in_order && (next == owner->links.items || by_other_end(next - 1, next) < 0);
    }
    owner->unsorted = false;
    if (in_order)
        return;
    qsort(owner->links.items, owner->links.count, sizeof(role_link), by_other_end);
    uint32_t kept = 1;
    vec_each (next, owner->links)
        if (by_other_end(next, &owner->links.items[kept - 1]) != 0)
            owner->links.items[kept++] = *next;
    owner->links.count = kept;
}

link_span links_of(abox *abox, individual_id subject) {
    individual *owner = individual_at(abox, subject);
    if (owner->unsorted)
        sort_links(abox, owner);
    return (link_span){owner->links.items, owner->links.count};
}

link_span links_between(abox *abox, individual_id subject, individual_id object) {
    link_span all = links_of(abox, subject);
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

void note_refinement(abox *abox, individual_id id) {
    enum { REFINEMENTS = 200, PER_INDIVIDUAL = 8 };
    if (++abox->refinements > REFINEMENTS + PER_INDIVIDUAL * (uint64_t)abox->individuals.count)
        fail(arena_context(abox->arena), STATUS_LIMIT, NOWHERE,
             "the sums that %s takes part in found no common values for its features",
             kb_display_name(abox->theory->kb, individual_at(abox, id)->name));
}
