#include "compiler/syntax/closure.h"

/* A concept or a role term, in twice its id, and in the low bit whether it is inverted. */
typedef uint32_t directed;

typedef struct {
    expr_id subject, object; /* a member of a concept has no object */
} fact;

/* What the axioms say outright about one concept or role term. */
typedef struct {
    ids below; /* each is `directed` */
    VEC(fact) facts;
    bool split_up, split_down;
} told;

typedef struct {
    exprs *table;
    arena *arena;
    VEC(told *) all;
    map told_index;
    map same; /* an individual -> another that is stated to be the same, on the way to their representative */
} hierarchy;

static told *told_of(hierarchy *job, expr_id term) {
    uint32_t known = job->all.count ? map_get(&job->told_index, term) : 0;
    if (known)
        return job->all.items[known - 1];
    vec_push(job->arena, &job->all, NEW(job->arena, told));
    map_put(job->arena, &job->told_index, term, job->all.count);
    return vec_last(&job->all);
}

static directed directed_of(const exprs *table, expr_id term) {
    uint32_t inverted = 0;
    for (; expr_kind_of(table, term) == EXPR_INVERSE; inverted ^= 1U)
        term = expr_argument(table, term, 0);
    return 2 * term + inverted;
}

static void tell_below(hierarchy *job, directed sub, directed super);

/* A conjunction is below its conjuncts. */
static told *split_up(hierarchy *job, expr_id term) {
    told *own = told_of(job, term);
    expr_kind kind = expr_kind_of(job->table, term);
    if (own->split_up || (kind != EXPR_AND && kind != EXPR_EXCEPT))
        return own;
    own->split_up = true;
    id_span parts = expr_arguments(job->table, term);
    for (uint32_t i = 0; i < (kind == EXPR_AND ? parts.count : 1); i++)
        tell_below(job, 2 * term, directed_of(job->table, parts.items[i]));
    return own;
}

/* A disjunction is above its disjuncts, and an enumeration has its members. */
static void split_down(hierarchy *job, expr_id term) {
    told *own = told_of(job, term);
    expr_kind kind = expr_kind_of(job->table, term);
    if (own->split_down || (kind != EXPR_OR && kind != EXPR_ONE_OF))
        return;
    own->split_down = true;
    id_span parts = expr_arguments(job->table, term);
    vec_each (part, parts) {
        if (kind == EXPR_OR)
            tell_below(job, directed_of(job->table, *part), 2 * term);
        else
            vec_push(job->arena, &own->facts, (fact){*part, 0});
    }
}

static void tell_below(hierarchy *job, directed sub, directed super) {
    told *above = split_up(job, super / 2);
    vec_push(job->arena, &above->below, sub ^ (super & 1U));
    split_down(job, sub / 2);
}

static void tell_pair(hierarchy *job, expr_id role, expr_id subject, expr_id object) {
    directed along = directed_of(job->table, role);
    told *own = split_up(job, along / 2);
    vec_push(job->arena, &own->facts, along & 1U ? (fact){object, subject} : (fact){subject, object});
}

/* `a Type r value b` asserts a pair as well. */
static void tell_values(hierarchy *job, expr_id individual, expr_id concept) {
    id_span parts = expr_arguments(job->table, concept);
    tick(arena_context(job->arena));
    if (expr_kind_of(job->table, concept) == EXPR_VALUE)
        tell_pair(job, parts.items[0], individual, parts.items[1]);
    for (uint32_t i = 0; expr_kind_of(job->table, concept) == EXPR_AND && i < parts.count; i++)
        tell_values(job, individual, parts.items[i]);
}

static expr_id representative(hierarchy *job, expr_id individual) {
    expr_id root = individual;
    for (expr_id next; (next = map_get(&job->same, root));)
        root = next;
    for (expr_id next; individual != root; individual = next) {
        next = map_get(&job->same, individual);
        map_put(job->arena, &job->same, individual, root);
    }
    return root;
}

static void tell_same(hierarchy *job, id_span individuals) {
    vec_each (individual, individuals) {
        expr_id first = representative(job, individuals.items[0]), next = representative(job, *individual);
        if (first != next)
            map_put(job->arena, &job->same, next, first);
    }
}

static void tell_inclusions(hierarchy *job, expr_kind kind, id_span parts) {
    const exprs *table = job->table;
    if (kind == AXIOM_SUBCLASS || kind == AXIOM_SUBROLE)
        tell_below(job, directed_of(table, parts.items[0]), directed_of(table, parts.items[1]));
    for (uint32_t i = 1; kind == AXIOM_DISJOINT_UNION && i < parts.count; i++)
        tell_below(job, 2 * parts.items[i], 2 * parts.items[0]);
    uint32_t inverts = kind == AXIOM_INVERSE_ROLES || kind == AXIOM_SYMMETRIC;
    if (inverts || kind == AXIOM_EQUIVALENT || kind == AXIOM_EQUIVALENT_ROLES)
        for (uint32_t i = 0; i < parts.count; i++)
            tell_below(job, directed_of(table, parts.items[i]) ^ inverts,
                       directed_of(table, parts.items[(i + 1) % parts.count]));
}

static void tell_axiom(hierarchy *job, expr_id body) {
    expr_kind kind = expr_kind_of(job->table, body);
    id_span parts = expr_arguments(job->table, body);
    if (kind == AXIOM_RELATED) {
        tell_pair(job, parts.items[0], parts.items[1], parts.items[2]);
    } else if (kind == AXIOM_TYPE) {
        told *own = split_up(job, parts.items[1]);
        vec_push(job->arena, &own->facts, (fact){parts.items[0], 0});
        tell_values(job, parts.items[0], parts.items[1]);
    } else if (kind == AXIOM_SAME) {
        tell_same(job, parts);
    } else {
        tell_inclusions(job, kind, parts);
    }
}

/* Gathering */

typedef struct {
    ids subjects; /* each once */
    VEC(ids) fillers;
    map subject_index;
    uint32_t last; /* the index of the subject that was seen last */
} extension;

static void add_fact(hierarchy *job, arena *arena, extension *found, fact next) {
    expr_id subject = next.object ? representative(job, next.subject) : next.subject;
    if (!found->subjects.count || found->subjects.items[found->last] != subject) {
        uint32_t known = map_get(&found->subject_index, subject);
        if (!known) {
            vec_push(arena, &found->subjects, subject);
            vec_push(arena, &found->fillers, (ids){0});
            map_put(arena, &found->subject_index, subject, found->subjects.count);
        }
        found->last = (known ? known : found->subjects.count) - 1;
    }
    if (next.object)
        vec_push(arena, &found->fillers.items[found->last], next.object);
}

static extension extension_of(hierarchy *job, arena *arena, expr_id entity) {
    extension found = {0};
    map reached = {0};
    map_put(arena, &reached, 2 * (uint64_t)entity, true);
    for (uint32_t i = 0; i < reached.entries.count; i++) {
        directed at = (directed)reached.entries.items[i].key;
        const told *own = told_of(job, at / 2);
        vec_each (sub, own->below)
            map_put(arena, &reached, *sub ^ (at & 1U), true);
        vec_each (next, own->facts) {
            tick(arena_context(arena));
            add_fact(job, arena, &found, at & 1U ? (fact){next->object, next->subject} : *next);
        }
    }
    return found;
}

static expr_id one_of(exprs *table, ids *members) {
    ids_sort(members);
    return members->count ? expr_make(table, EXPR_ONE_OF, SPAN(*members)) : NOTHING;
}

static void close_name(hierarchy *job, closed_name name, arena *arena, axiom_list *made) {
    exprs *table = job->table;
    struct arena *scratch = arena_child(job->arena);
    extension found = extension_of(job, scratch, name.entity);
    bool is_class = expr_kind_of(table, name.entity) == EXPR_CLASS;
    for (uint32_t i = 0; !is_class && i < found.subjects.count; i++) {
        expr_id only = EXPR(table, EXPR_ONLY, name.entity, one_of(table, &found.fillers.items[i]));
        vec_push(arena, made, (axiom){EXPR(table, AXIOM_TYPE, found.subjects.items[i], only), 0, name.where});
    }
    expr_id all = one_of(table, &found.subjects);
    vec_push(arena, made,
             (axiom){EXPR(table, is_class ? AXIOM_SUBCLASS : AXIOM_DOMAIN, name.entity, all), 0, name.where});
    arena_free(scratch);
}

const closed_name *closure_origin(closed_names closed, const axiom *axiom) {
    vec_each (name, closed)
        if (name->where.line == axiom->where.line && name->where.column == axiom->where.column &&
            name->where.source == axiom->where.source)
            return name;
    return NULL;
}

axiom_list closure_axioms(kb *kb, closed_names closed, axiom_span axioms, arena *arena) {
    hierarchy job = {.table = &kb->exprs, .arena = arena_child(arena)};
    vec_each (next, axioms) {
        tick(kb_context(kb));
        if (!closure_origin(closed, next))
            tell_axiom(&job, next->body);
    }
    axiom_list made = {0};
    vec_each (name, closed)
        close_name(&job, *name, arena, &made);
    arena_free(job.arena);
    return made;
}
