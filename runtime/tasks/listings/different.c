/* Which individuals differ.
 *
 * Their traits settle most pairs that do. To show that a pair does not takes a model in which it is one
 * element, and one model can do that for many: a *plan* puts individuals into parts, and a reasoner is told
 * that each part is one. A plan that fails is cut short, and the pairs of a very short one are tested singly.
 */
#include "runtime/tasks/listings/order.h"
#include "runtime/tasks/listings/traits.h"

#include <limits.h>
#include <string.h>

/* A new reasoner takes about as long for so many axioms as one that is kept takes to test a pair. */
enum { AXIOMS_FOR_A_PAIR = 2000 };

enum { FIRST_INDIVIDUAL = BOTTOM_GROUP + 1 };

/* Individuals are known by their groups. The pairs that are wanted have a subject as their first member. */
typedef struct {
    listings *lists;
    const taxonomy *groups;
    const trait_table *traits;
    place where;
    arena *arena, *scratch;
    uint32_t size;
    uint32_t first_subject, end_subject;
    uint8_t **met;  /* by subject, a bit for each group: the pair is settled */
    uint32_t *open; /* by subject: how many pairs are not */
    ids *different; /* by subject */
    ids *tested;    /* by group: those that a test, and no trait, showed to differ */

    /* The part that is being filled has the number `part`. */
    uint32_t part;
    uint32_t *part_of;    /* by group: the last that it was in */
    uint32_t *valued_in;  /* by trait: the last that gave it a value */
    expr_id *part_values; /* by trait */
} separation;

typedef struct {
    VEC(ids) parts; /* each starts with a subject */
    uint32_t mergers;
} plan;

static bool is_subject(const separation *job, uint32_t group) {
    return group >= job->first_subject && group < job->end_subject;
}

static bool is_open(const separation *job, uint32_t subject, uint32_t other) {
    return !(job->met[subject][other / CHAR_BIT] & 1U << other % CHAR_BIT);
}

static void settle(separation *job, uint32_t subject, uint32_t other, bool differ) {
    if (!is_subject(job, subject) || !is_open(job, subject, other))
        return;
    job->met[subject][other / CHAR_BIT] |= 1U << other % CHAR_BIT;
    job->open[subject]--;
    if (differ)
        vec_push(job->arena, &job->different[subject], other);
}

/* Parts */

static void join_part(separation *job, uint32_t group) {
    job->part_of[group] = job->part;
    vec_each (next, job->traits->of[group]) {
        job->valued_in[next->trait] = job->part;
        job->part_values[next->trait] = next->value;
    }
}

static void start_part(separation *job, uint32_t subject) {
    tick(arena_context(job->arena));
    job->part++;
    join_part(job, subject);
}

static bool fits_part(const separation *job, uint32_t group) {
    vec_each (next, job->traits->of[group])
        if (job->valued_in[next->trait] == job->part && job->part_values[next->trait] != next->value)
            return false;
    vec_each (rival, job->tested[group])
        if (job->part_of[*rival] == job->part)
            return false;
    return true;
}

static void compare_traits(separation *job, uint32_t subject) {
    job->met[subject] = NEW_ARRAY(job->scratch, uint8_t, job->size / CHAR_BIT + 1);
    job->open[subject] = job->size - FIRST_INDIVIDUAL;
    settle(job, subject, subject, false);
    start_part(job, subject);
    for (uint32_t other = FIRST_INDIVIDUAL; other < job->size; other++)
        if (!fits_part(job, other))
            settle(job, subject, other, true);
}

/* Plans */

static plan make_plan(separation *job, uint32_t most, arena *arena) {
    plan made = {0};
    uint32_t earlier = job->part;
    for (uint32_t subject = job->first_subject; subject < job->end_subject && made.mergers < most;
         subject++) {
        if (!job->open[subject] || job->part_of[subject] > earlier)
            continue;
        ids part = {0};
        start_part(job, subject);
        vec_push(arena, &part, subject);
        for (uint32_t other = FIRST_INDIVIDUAL; other < job->size && made.mergers < most; other++)
            if (is_open(job, subject, other) && job->part_of[other] <= earlier && fits_part(job, other)) {
                join_part(job, other);
                vec_push(arena, &part, other);
                made.mergers++;
            }
        if (part.count > 1)
            vec_push(arena, &made.parts, part);
    }
    return made;
}

static void note_test(separation *job, uint32_t first, uint32_t second, bool differ) {
    settle(job, first, second, differ);
    settle(job, second, first, differ);
    if (!differ)
        return;
    vec_push(job->scratch, &job->tested[first], second);
    vec_push(job->scratch, &job->tested[second], first);
}

static bool try_plan(separation *job, plan wanted, arena *arena) {
    ids axioms = {0};
    vec_each (part, wanted.parts) {
        ids names = {0};
        vec_each (group, *part)
            vec_push(arena, &names, first_member(job->groups, *group));
        vec_push(arena, &axioms, expr_make(job->lists->table, AXIOM_SAME, SPAN(names)));
    }
    if (!probe_admits(whole_probe(job->lists), SPAN(axioms), job->where))
        return false;
    vec_each (part, wanted.parts)
        vec_each (subject, *part)
            for (uint32_t i = 0; is_subject(job, *subject) && i < part->count; i++)
                settle(job, *subject, part->items[i], false);
    return true;
}

static bool must_differ(listings *lists, expr_id first, expr_id second, place where) {
    exprs *table = lists->table;
    return !probe_satisfiable(
        whole_probe(lists),
        EXPR(table, EXPR_AND, EXPR(table, EXPR_ONE_OF, first), EXPR(table, EXPR_ONE_OF, second)), where);
}

/* Whether none of them differs. */
static bool try_pairs(separation *job, plan wanted) {
    bool none = true;
    vec_each (part, wanted.parts)
        for (uint32_t i = 1; i < part->count; i++) {
            bool differ = must_differ(job->lists, first_member(job->groups, part->items[0]),
                                      first_member(job->groups, part->items[i]), job->where);
            note_test(job, part->items[0], part->items[i], differ);
            none = none && !differ;
        }
    return none;
}

static void settle_all(separation *job) {
    arena *arena = arena_child(job->scratch);
    uint32_t few = 1 + reasoner_axioms(job->lists->reasoner).count / AXIOMS_FOR_A_PAIR;
    uint32_t most = job->size, done = 0;
    for (plan next; (next = make_plan(job, most, arena)).mergers; arena_clear(arena)) {
        while (!job->open[job->first_subject + done])
            done++;
        report_progress(arena_context(arena), "merging individuals", done,
                        job->end_subject - job->first_subject);
        if (next.mergers <= few ? try_pairs(job, next) : try_plan(job, next, arena))
            most = 2 * most < job->size ? 2 * most : job->size;
        else
            most = next.mergers / 4 > few ? next.mergers / 4 : few;
    }
}

/* By subject, as sets. */
static const ids *separate(listings *lists, uint32_t first, uint32_t end, place where, arena *arena) {
    separation job = {lists, individual_groups(lists),      individual_traits(lists), where,
                      arena, .scratch = arena_child(arena), .first_subject = first,   .end_subject = end};
    job.size = job.groups->groups.count;
    job.different = NEW_ARRAY(arena, ids, job.size);
    job.met = NEW_ARRAY(job.scratch, uint8_t *, job.size);
    job.open = NEW_ARRAY(job.scratch, uint32_t, job.size);
    job.tested = NEW_ARRAY(job.scratch, ids, job.size);
    job.part_of = NEW_ARRAY(job.scratch, uint32_t, job.size);
    job.valued_in = NEW_ARRAY(job.scratch, uint32_t, job.traits->limit);
    job.part_values = NEW_ARRAY(job.scratch, expr_id, job.traits->limit);
    for (uint32_t subject = first; subject < end; subject++)
        compare_traits(&job, subject);
    settle_all(&job);
    for (uint32_t subject = first; subject < end; subject++)
        ids_sort(&job.different[subject]);
    arena_free(job.scratch);
    return job.different;
}

const ids *different_groups(listings *lists, arena *arena) {
    return separate(lists, FIRST_INDIVIDUAL, individual_groups(lists)->groups.count, NOWHERE, arena);
}

/* A name that no axiom has could be that of any element. An anonymous individual has no group. */
ids different_individuals(listings *lists, expr_id individual, place where, arena *arena) {
    const taxonomy *groups = individual_groups(lists);
    uint32_t own = group_with(groups, individual);
    ids found = {0};
    if (own == NO_GROUP && !expr_is_anonymous(lists->table, individual))
        return found;
    const ids *separated =
        own == NO_GROUP || lists->kb->unique_names ? NULL : separate(lists, own, own + 1, where, arena);
    for (uint32_t group = FIRST_INDIVIDUAL; group < groups->groups.count; group++)
        if (separated         ? set_has(SPAN(separated[own]), group)
            : own == NO_GROUP ? must_differ(lists, individual, first_member(groups, group), where)
                              : group != own)
            ids_append(arena, &found, SPAN(groups->groups.items[group].classes));
    ids_sort(&found);
    return found;
}
