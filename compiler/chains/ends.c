#include "compiler/chains/ends.h"

#include <string.h>

typedef struct {
    arena *arena;
    exprs *table;
    chain_ends made;
    place where;
    map rewritten; /* (individual, concept or chain) -> what it becomes */
} rewriting;

static void assert_type(rewriting *job, expr_id individual, expr_id concept) {
    vec_push(job->arena, &job->made.axioms,
             (axiom){.body = EXPR(job->table, AXIOM_TYPE, individual, concept), .where = job->where});
}

static expr_id role_to_ends(rewriting *job, expr_id start, expr_id chain) {
    exprs *table = job->table;
    const char *name = arena_format(job->arena, "(ends of chain %u)", job->made.roles.count + 1);
    expr_id role = expr_leaf(table, EXPR_ROLE, name, strlen(name));
    id_span steps = expr_arguments(table, chain);
    expr_id reached = EXPR(table, EXPR_ONE_OF, start);
    expr_id linked = EXPR(table, EXPR_VALUE, EXPR(table, EXPR_INVERSE, role), start);
    for (uint32_t i = 0; i < steps.count; i++) {
        reached = EXPR(table, EXPR_SOME, EXPR(table, EXPR_INVERSE, steps.items[i]), reached);
        linked = EXPR(table, EXPR_ONLY, steps.items[steps.count - 1 - i], linked);
    }
    assert_type(job, start, EXPR(table, EXPR_ONLY, role, reached));
    assert_type(job, start, linked);
    set_add(job->arena, &job->made.roles, role);
    return role;
}

static expr_id rewrite(rewriting *job, expr_id start, expr_id subject) {
    expr_kind kind = expr_kind_of(job->table, subject);
    bool counts = (kind >= EXPR_MIN && kind <= EXPR_EXACTLY) || kind == EXPR_COUNT;
    bool combines = (kind >= EXPR_NOT && kind <= EXPR_IMPLIES) || kind_is_comparison(kind) ||
                    kind == EXPR_PLUS || kind == EXPR_TIMES;
    if (!counts && !combines && kind != EXPR_CHAIN)
        return subject;
    if (map_get(&job->rewritten, pair_key(start, subject)))
        return map_get(&job->rewritten, pair_key(start, subject));
    ids parts = {0};
    ids_append(job->arena, &parts, expr_arguments(job->table, subject));
    for (uint32_t i = 0; i < (combines ? parts.count : counts); i++)
        parts.items[i] = rewrite(job, start, parts.items[i]);
    expr_id result =
        kind == EXPR_CHAIN ? role_to_ends(job, start, subject) : expr_make(job->table, kind, SPAN(parts));
    map_put(job->arena, &job->rewritten, pair_key(start, subject), result);
    return result;
}

chain_ends name_chain_ends(arena *arena, kb *kb, axiom_span axioms, expr_id concept, place where) {
    static const char name[] = "_:(start)";
    rewriting job = {arena, &kb->exprs, .where = where};
    job.made.start = expr_leaf(job.table, EXPR_INDIVIDUAL, name, sizeof name - 1);
    assert_type(&job, job.made.start, rewrite(&job, job.made.start, concept));
    vec_each (next, axioms) {
        const expr_id *sides = expr_arguments(job.table, next->body).items;
        job.where = next->where;
        if (expr_kind_of(job.table, next->body) == AXIOM_TYPE)
            assert_type(&job, sides[0], rewrite(&job, sides[0], sides[1]));
        else
            vec_push(arena, &job.made.axioms, *next);
    }
    return job.made;
}
