#include "runtime/tasks/told.h"

/* Where an expression stands: nowhere, only where more members can do no harm, or elsewhere too. */
typedef enum { UNUSED, POSITIVE, CONSTRAINED } polarity;

typedef struct {
    const exprs *table;
    uint8_t *polarities; /* by expr_id */
    expr_id *parents;    /* by class, or 0 */
    bool *is_told;       /* by class: the parent is from an axiom that says nothing else */
} analysis;

static void note(analysis *job, expr_id id, polarity where) {
    if (job->polarities[id] < where)
        job->polarities[id] = (uint8_t)where;
}

static bool is_user_class(const exprs *table, expr_id id) {
    return id >= FIRST_USER_EXPR && expr_kind_of(table, id) == EXPR_CLASS;
}

static void offer_parent(analysis *job, expr_id class, expr_id concept) {
    bool splits = expr_kind_of(job->table, concept) == EXPR_AND;
    id_span parts = splits ? expr_arguments(job->table, concept) : (id_span){&concept, 1};
    vec_each (part, parts)
        if (is_user_class(job->table, class) && !job->parents[class] && is_user_class(job->table, *part))
            job->parents[class] = *part;
}

static void note_axiom(analysis *job, expr_id body) {
    expr_kind kind = expr_kind_of(job->table, body);
    const expr_id *side = expr_arguments(job->table, body).items;
    if (kind == AXIOM_SUBCLASS && is_user_class(job->table, side[0]) && !job->is_told[side[0]] &&
        (side[1] == THING || is_user_class(job->table, side[1]))) {
        job->parents[side[0]] = side[1];
        job->is_told[side[0]] = true;
        return;
    }
    if (kind == AXIOM_SUBCLASS || (kind == AXIOM_EQUIVALENT && expr_arguments(job->table, body).count > 1))
        offer_parent(job, side[0], side[1]);
    if (kind == AXIOM_SUBCLASS || kind == AXIOM_TYPE || kind == AXIOM_DOMAIN || kind == AXIOM_RANGE) {
        note(job, side[0], CONSTRAINED);
        note(job, side[1], POSITIVE);
    } else if (kind < AXIOM_DECLARATION) {
        note(job, body, CONSTRAINED);
    }
}

/* Arguments come before their expression. False if there is a degree, which looks inside classes. */
static bool pass_down(analysis *job) {
    for (expr_id id = job->table->all.count - 1; id >= FIRST_USER_EXPR; id--) {
        if (job->polarities[id] == UNUSED)
            continue;
        expr_kind kind = expr_kind_of(job->table, id);
        if (kind == EXPR_DEGREE)
            return false;
        bool monotone =
            kind == EXPR_AND || kind == EXPR_OR || kind == EXPR_SOME || kind == EXPR_ONLY || kind == EXPR_MIN;
        vec_each (argument, expr_arguments(job->table, id))
            note(job, *argument, monotone ? job->polarities[id] : CONSTRAINED);
    }
    return true;
}

typedef enum { UNSEEN, ON_PATH, ROOTED } visit;

/* The class at which the way up meets itself goes under THING, and loses its axiom by that. */
static void break_cycle(analysis *job, expr_id class, uint8_t *visits) {
    expr_id top = class;
    for (; visits[top] == UNSEEN; top = job->parents[top]) {
        visits[top] = ON_PATH;
        job->parents[top] = job->parents[top] ? job->parents[top] : THING;
    }
    bool cyclic = visits[top] == ON_PATH;
    for (; visits[class] == ON_PATH; class = job->parents[class])
        visits[class] = ROOTED;
    if (cyclic) {
        job->parents[top] = THING;
        note(job, top, CONSTRAINED);
    }
}

static ids depth_first(const analysis *job, id_span classes, arena *arena, struct arena *scratch) {
    expr_id *first_child = NEW_ARRAY(scratch, expr_id, job->table->all.count);
    expr_id *next_sibling = NEW_ARRAY(scratch, expr_id, job->table->all.count);
    for (uint32_t i = classes.count; i-- > 0;) {
        next_sibling[classes.items[i]] = first_child[job->parents[classes.items[i]]];
        first_child[job->parents[classes.items[i]]] = classes.items[i];
    }
    ids order = {0};
    for (expr_id next = THING; next;) {
        vec_push(arena, &order, next);
        if (first_child[next]) {
            next = first_child[next];
            continue;
        }
        while (next != THING && !next_sibling[next])
            next = job->parents[next];
        next = next_sibling[next];
    }
    return order;
}

told_tree find_told_tree(const kb *kb, axiom_span axioms, id_span classes, arena *arena) {
    uint32_t count = kb->exprs.all.count;
    struct arena *scratch = arena_child(arena);
    analysis job = {&kb->exprs, NEW_ARRAY(scratch, uint8_t, count), NEW_ARRAY(arena, expr_id, count),
                    NEW_ARRAY(scratch, bool, count)};
    vec_each (next, axioms)
        note_axiom(&job, next->body);
    bool has_degree = !pass_down(&job);
    uint8_t *visits = NEW_ARRAY(scratch, uint8_t, count);
    visits[THING] = ROOTED;
    vec_each (class, classes)
        break_cycle(&job, *class, visits);
    bool *needs_model = NEW_ARRAY(arena, bool, count);
    needs_model[THING] = true;
    vec_each (class, classes)
        needs_model[*class] = has_degree || job.polarities[*class] == CONSTRAINED;
    told_tree tree = {depth_first(&job, classes, arena, scratch), job.parents, needs_model};
    arena_free(scratch);
    return tree;
}
