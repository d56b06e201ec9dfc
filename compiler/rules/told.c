/* A compound concept is a predicate like any other. It is put together from its parts where a body needs it,
 * and taken apart where a head has it. */
#include "compiler/base/graph.h"
#include "compiler/rules/clauses.h"

#include <string.h>

typedef struct {
    arena *arena;
    exprs *table;
    expr_id x, y;
    horn_clauses known;
    multimap concluding; /* predicate -> indices in `known` */
    map taken_apart;
} teller;

static expr_id variable_at(const teller *job, uint32_t index) {
    const char *name = arena_format(job->arena, VARIABLE_NAMESPACE "x%u", index);
    return expr_leaf(job->table, EXPR_VARIABLE, name, strlen(name));
}

static rule_atom member(const teller *job, expr_id concept, expr_id term) {
    return relational_atom(job->arena, job->table, concept, term, 0);
}

static rule_atom pair(const teller *job, expr_id role, expr_id subject, expr_id object) {
    return relational_atom(job->arena, job->table, role, subject, object);
}

/* A rule's variables do not range over anonymous individuals, so no fact may have one. */
static bool can_be_bound(const teller *job, expr_id value) {
    return expr_kind_of(job->table, value) != EXPR_INDIVIDUAL || !expr_is_anonymous(job->table, value);
}

static void take_apart(teller *job, expr_id concept);

static void tell_all(teller *job, rule_atom head, const rule_atom *body, uint32_t count) {
    tick(arena_context(job->arena));
    horn_clause clause = {{arena_copy(job->arena, body, count, sizeof(rule_atom)), count, count}, head, NULL};
    multimap_add(job->arena, &job->concluding, head.predicate, job->known.count);
    vec_push(job->arena, &job->known, clause);
    if (head.kind == AXIOM_TYPE)
        take_apart(job, head.predicate);
}

#define TELL(job, head, ...)                                                                                 \
    tell_all(job, head, (rule_atom[]){__VA_ARGS__}, COUNT_OF(((rule_atom[]){__VA_ARGS__})))

static void take_apart(teller *job, expr_id concept) {
    id_span parts = expr_arguments(job->table, concept);
    expr_kind kind = expr_kind_of(job->table, concept);
    if (!parts.count || map_get(&job->taken_apart, concept))
        return;
    map_put(job->arena, &job->taken_apart, concept, true);
    rule_atom whole = member(job, concept, job->x);
    if (kind == EXPR_AND)
        vec_each (part, parts)
            TELL(job, member(job, *part, job->x), whole);
    else if (kind == EXPR_VALUE && can_be_bound(job, parts.items[1]))
        TELL(job, pair(job, parts.items[0], job->x, parts.items[1]), whole);
    else if (kind == EXPR_ONLY && !expr_is_data_role(job->table, parts.items[0]))
        TELL(job, member(job, parts.items[1], job->y), whole, pair(job, parts.items[0], job->x, job->y));
}

static void put_together(teller *job, expr_id concept) {
    id_span parts = expr_arguments(job->table, concept);
    expr_kind kind = expr_kind_of(job->table, concept);
    rule_atom whole = member(job, concept, job->x);
    if (kind == EXPR_AND && parts.count) {
        rule_atoms body = {0};
        vec_each (part, parts)
            vec_push(job->arena, &body, member(job, *part, job->x));
        tell_all(job, whole, body.items, body.count);
    } else if (kind == EXPR_OR) {
        vec_each (part, parts)
            TELL(job, whole, member(job, *part, job->x));
    } else if (kind == EXPR_ONE_OF) {
        vec_each (part, parts)
            TELL(job, member(job, concept, *part), member(job, THING, *part));
    } else if (kind == EXPR_VALUE) {
        TELL(job, whole, pair(job, parts.items[0], job->x, parts.items[1]));
    } else if (kind == EXPR_SOME) {
        rule_atom filler = member(job, parts.items[1], job->y);
        filler.kind = expr_is_data_role(job->table, parts.items[0]) ? EXPR_IN_RANGE : AXIOM_TYPE;
        TELL(job, whole, pair(job, parts.items[0], job->x, job->y), filler);
    }
}

static void tell_chain(teller *job, id_span steps, expr_id whole) {
    rule_atoms body = {0};
    for (uint32_t i = 0; i < steps.count; i++)
        vec_push(job->arena, &body, pair(job, steps.items[i], variable_at(job, i), variable_at(job, i + 1)));
    tell_all(job, pair(job, whole, job->x, variable_at(job, steps.count)), body.items, body.count);
}

static void tell_role_axiom(teller *job, expr_kind kind, id_span sides) {
    expr_id first = sides.items[0];
    expr_id last = sides.items[sides.count - 1];
    if (kind == AXIOM_SUBROLE) {
        bool is_chain = expr_kind_of(job->table, first) == EXPR_CHAIN;
        tell_chain(job, is_chain ? expr_arguments(job->table, first) : SPAN_OF(first), last);
    } else if (kind == AXIOM_TRANSITIVE) {
        tell_chain(job, SPAN_OF(first, first), first);
    } else if (kind == AXIOM_EQUIVALENT_ROLES) {
        for (uint32_t i = 0; i < sides.count; i++)
            tell_chain(job, SPAN_OF(sides.items[i]), sides.items[(i + 1) % sides.count]);
    } else if (kind == AXIOM_INVERSE_ROLES || kind == AXIOM_SYMMETRIC) {
        TELL(job, pair(job, last, job->y, job->x), pair(job, first, job->x, job->y));
        TELL(job, pair(job, first, job->y, job->x), pair(job, last, job->x, job->y));
    } else if (kind == AXIOM_DOMAIN || (kind == AXIOM_RANGE && !expr_is_data_role(job->table, first))) {
        TELL(job, member(job, last, kind == AXIOM_DOMAIN ? job->x : job->y),
             pair(job, first, job->x, job->y));
    }
}

static void tell_axiom(teller *job, expr_id body) {
    expr_kind kind = expr_kind_of(job->table, body);
    id_span sides = expr_arguments(job->table, body);
    if (kind == AXIOM_SUBCLASS || kind == AXIOM_EQUIVALENT) {
        for (uint32_t i = kind == AXIOM_SUBCLASS; i < sides.count; i++)
            TELL(job, member(job, sides.items[i], job->x),
                 member(job, sides.items[(i ? i : sides.count) - 1], job->x));
    } else if (kind == AXIOM_TYPE) {
        take_apart(job, sides.items[1]);
    } else if (kind >= AXIOM_SUBROLE && kind < AXIOM_TYPE && sides.count) {
        tell_role_axiom(job, kind, sides);
    }
}

static void need_body(teller *job, const horn_clause *clause, map *needed) {
    vec_each (atom, clause->body)
        if (atom_is_relational(*atom) && atom->predicate != THING)
            map_put(job->arena, needed, atom->predicate, atom->kind);
}

horn_clauses told_clauses(arena *arena, exprs *table, axiom_span axioms, horn_clauses clauses) {
    teller job = {.arena = arena, .table = table};
    job.x = variable_at(&job, 0);
    job.y = variable_at(&job, 1);
    vec_each (next, axioms)
        tell_axiom(&job, next->body);
    map needed = {0}; /* predicate -> the kind of its atoms */
    vec_each (clause, clauses) {
        need_body(&job, clause, &needed);
        if (clause->head.kind == AXIOM_TYPE)
            take_apart(&job, clause->head.predicate);
    }
    horn_clauses used = {0};
    for (uint32_t i = 0; i < needed.entries.count; i++) {
        map_entry next = needed.entries.items[i];
        if (next.value == AXIOM_TYPE)
            put_together(&job, (expr_id)next.key);
        id_span concluding = multimap_get(&job.concluding, next.key);
        vec_each (index, concluding) {
            vec_push(arena, &used, job.known.items[*index]);
            need_body(&job, &vec_last(&used), &needed);
        }
    }
    return used;
}
