#include "runtime/tasks/subsumers.h"

#include <stdlib.h>

static id_span kept(arena *arena, ids *set) {
    id_span copy = ids_copy(arena, SPAN(*set));
    vec_release(arena, set);
    return copy;
}

static void finish(subsumers *found, id_span all) {
    found->all = all;
    atomic_store(&found->done, true);
}

/* An individual may still be in a class that only an earlier question had. */
static void keep_own_classes(const class_table *table, ids *classes) {
    uint32_t left = 0;
    vec_each (class, *classes)
        if (table->of_class[*class])
            classes->items[left++] = *class;
    classes->count = left;
}

void bracket_subsumers(const class_table *table, subsumers *found, reasoner *reasoner, arena *arena) {
    ids known = {0};
    ids possible = {0};
    found->satisfiable = reasoner_satisfiable(reasoner, found->concept, NOWHERE);
    bool told = !found->satisfiable || reasoner_classes(reasoner, arena, &known, &possible);
    if (found->concept != THING && expr_kind_of(&reasoner_kb(reasoner)->exprs, found->concept) == EXPR_CLASS)
        set_add(arena, &known, found->concept);
    keep_own_classes(table, &possible);
    found->known = kept(arena, &known);
    found->possible = told ? kept(arena, &possible) : table->classes;
    if (!found->possible.count)
        finish(found, found->known);
}

bool inherit_subsumers(const class_table *table, subsumers *found, const descent_route *route,
                       reasoner *reasoner, arena *arena) {
    plain_classes plain;
    if (!reasoner_descend(reasoner, route, arena, found->concept, &plain))
        return false;
    id_span classes = plain.all;
    found->satisfiable = true;
    if (classes.count == plain.inherited + 1 && vec_last(&classes) == found->concept) {
        found->parent = table->of_class[route->parents[found->concept]];
        return true;
    }
    ids all = {arena_copy(arena, classes.items, classes.count, sizeof(expr_id)), classes.count,
               classes.count};
    ids_sort(&all);
    found->known = SPAN(all);
    finish(found, found->known);
    return true;
}

static const subsumers *root_of(const subsumers *of) {
    return of->root ? of->root : of;
}

/* Without those below the root. */
static id_span best_known(const subsumers *of) {
    of = root_of(of);
    return atomic_load(&of->done) ? of->all : of->known;
}

typedef struct {
    uint32_t size;
    expr_id class;
} ranked;

static int by_size(const void *left, const void *right) {
    const ranked *first = left;
    const ranked *second = right;
    uint64_t keys[] = {pair_key(first->size, first->class), pair_key(second->size, second->class)};
    return (keys[0] > keys[1]) - (keys[0] < keys[1]);
}

static uint32_t size_of(const subsumers *of) {
    return of->depth + best_known(of).count;
}

/* The classes from general to specific. */
static ranked *by_generality(const class_table *table, id_span classes, arena *arena) {
    ranked *order = NEW_ARRAY(arena, ranked, classes.count);
    for (uint32_t i = 0; i < classes.count; i++)
        order[i] = (ranked){size_of(table->of_class[classes.items[i]]), classes.items[i]};
    qsort(order, classes.count, sizeof(ranked), by_size);
    return order;
}

typedef struct {
    const class_table *table;
    reasoner *reasoner;
    arena *arena;
    ids proven, open; /* sets; any other class is refuted */
} candidates;

static void accept(candidates *job, expr_id class) {
    id_span above = best_known(job->table->of_class[class]);
    vec_each (next, above)
        set_add(job->arena, &job->proven, *next);
    for (const subsumers *next = job->table->of_class[class]; next->root; next = next->parent)
        set_add(job->arena, &job->proven, next->concept);
}

static bool is_worth_testing(const candidates *job, expr_id class) {
    if (set_has(SPAN(job->proven), class) || !set_has(SPAN(job->open), class) ||
        !root_of(job->table->of_class[class])->satisfiable)
        return false;
    id_span above = best_known(job->table->of_class[class]);
    vec_each (next, above)
        if (!set_has(SPAN(job->proven), *next) && !set_has(SPAN(job->open), *next))
            return false;
    const subsumers *parent = job->table->of_class[class]->parent;
    return !parent || !parent->root || set_has(SPAN(job->proven), parent->concept) ||
           set_has(SPAN(job->open), parent->concept);
}

/* A counterexample to one class also refutes every other that it is not in. */
static void reject(candidates *job, expr_id class) {
    ids held = {0};
    ids possible = {0};
    bool told = job->open.count > 1 && reasoner_classes(job->reasoner, job->arena, &held, &possible);
    uint32_t left = 0;
    vec_each (next, job->open)
        if (*next != class && (!told || set_has(SPAN(held), *next) || set_has(SPAN(possible), *next)))
            job->open.items[left++] = *next;
    job->open.count = left;
    vec_release(job->arena, &held);
    vec_release(job->arena, &possible);
}

void settle_subsumers(const class_table *table, subsumers *found, reasoner *reasoner, arena *arena) {
    if (atomic_load(&found->done))
        return;
    exprs *exprs = &reasoner_kb(reasoner)->exprs;
    candidates job = {table, reasoner, .arena = arena};
    ids_append(arena, &job.proven, found->known);
    ids_append(arena, &job.open, found->possible);
    vec_each (class, found->known)
        if (table->of_class[*class]->possible.count)
            accept(&job, *class);
    ranked *order = by_generality(table, found->possible, arena);
    for (uint32_t i = 0; i < found->possible.count; i++) {
        expr_id class = order[i].class;
        if (!is_worth_testing(&job, class))
            continue;
        if (reasoner_satisfiable(
                reasoner, EXPR(exprs, EXPR_AND, found->concept, EXPR(exprs, EXPR_NOT, class)), NOWHERE))
            reject(&job, class);
        else
            accept(&job, class);
    }
    arena_release(arena, order, found->possible.count * sizeof(ranked));
    vec_release(arena, &job.open);
    finish(found, kept(arena, &job.proven));
}

static void mark_subsumers(const subsumers *class, uint32_t *marks, uint32_t mark) {
    for (; class->root; class = class->parent)
        marks[class->concept] = mark;
    vec_each (above, class->all)
        marks[*above] = mark;
}

/* The unmarked one with the most subsumers, or 0. */
static expr_id deepest(const class_table *table, id_span classes, const uint32_t *marks, uint32_t mark) {
    uint64_t best = 0;
    vec_each (class, classes) {
        uint64_t key = marks[*class] == mark ? 0 : pair_key(size_of(table->of_class[*class]), *class);
        best = key > best ? key : best;
    }
    return (expr_id)best;
}

/* Most classes have one parent or two, which are found sooner without sorting. */
ids most_specific(const class_table *table, id_span classes, uint32_t *marks, uint32_t mark, arena *arena) {
    enum { FEW = 4 };
    ids found = {0};
    while (found.count < FEW) {
        expr_id next = deepest(table, classes, marks, mark);
        if (!next)
            return found;
        vec_push(arena, &found, next);
        marks[next] = mark;
        mark_subsumers(table->of_class[next], marks, mark);
    }
    ranked *order = by_generality(table, classes, arena);
    for (uint32_t i = classes.count; i-- > 0;)
        if (marks[order[i].class] != mark) {
            vec_push(arena, &found, order[i].class);
            mark_subsumers(table->of_class[order[i].class], marks, mark);
        }
    arena_release(arena, order, classes.count * sizeof(ranked));
    return found;
}
