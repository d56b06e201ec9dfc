#include "compiler/rules/sources.h"

#include "compiler/syntax/atom.h"

/* Whether a concept may have to hold, or to fail. */
enum { HOLDS = 1, FAILS = 2, EITHER = 3 };

typedef struct {
    arena *arena;
    exprs *table;
    filler_sources found;
    map seen; /* expression -> the ways in which it has been visited */
} scanner;

static uint32_t opposite(uint32_t ways) {
    return ways == EITHER ? ways : EITHER - ways;
}

static void make_unbounded(scanner *job, expr_id role) {
    id_span parts = expr_arguments(job->table, role);
    vec_each (part, parts)
        make_unbounded(job, *part);
    map_put(job->arena, &job->found.unbounded, role, true);
}

/* A path of inverses and chains, whose steps have the pairs that it is asked for and no others. */
static bool is_path(const exprs *table, expr_id role) {
    expr_kind kind = expr_kind_of(table, role);
    id_span parts = expr_arguments(table, role);
    bool plain = kind == EXPR_INVERSE || kind == EXPR_CHAIN || !parts.count;
    vec_each (part, parts)
        plain = plain && is_path(table, *part);
    return plain;
}

static void demand(scanner *job, expr_id role, expr_id filler) {
    id_span parts = expr_arguments(job->table, role);
    vec_each (part, parts)
        demand(job, *part, filler);
    multimap_add(job->arena, &job->found.demanded, role, filler);
}

static void visit(scanner *job, expr_id id, uint32_t ways);

/* `lower` are the ways in which more fillers help. */
static void visit_restriction(scanner *job, id_span parts, uint32_t lower, bool counts, bool is_only) {
    expr_id role = parts.items[0];
    expr_id filler = parts.count > 1 ? parts.items[1] : THING;
    bool of_data = expr_is_data_role(job->table, role);
    if (!is_path(job->table, role))
        make_unbounded(job, role);
    if (lower & HOLDS)
        demand(job, role, is_only ? EXPR(job->table, EXPR_NOT, filler) : filler);
    job->found.merges |= counts && !of_data && (lower & FAILS);
    if (of_data)
        job->found.values =
            number_add(job->arena, job->found.values,
                       number_add(job->arena, number_of(1),
                                  parts.count > 2 && expr_kind_of(job->table, parts.items[2]) == EXPR_NUMBER
                                      ? expr_number(job->table, parts.items[2])
                                      : number_of(0)));
    visit(job, filler, is_only ? opposite(lower) : lower);
}

static void visit_arithmetic(scanner *job, expr_id id) {
    expr_kind kind = expr_kind_of(job->table, id);
    id_span parts = expr_arguments(job->table, id);
    bool has_role = kind == EXPR_MOST || (kind >= EXPR_COUNT && kind <= EXPR_AVERAGE);
    if (has_role)
        visit_restriction(job, parts, EITHER, true, false);
    if (kind == EXPR_DATA_ROLE || (has_role && expr_is_data_role(job->table, parts.items[0])))
        make_unbounded(job, has_role ? parts.items[0] : id);
    for (uint32_t i = has_role ? 2 : 0; i < parts.count; i++)
        if (kind == EXPR_DEGREE)
            visit(job, parts.items[i], EITHER);
        else
            visit_arithmetic(job, parts.items[i]);
}

static void visit(scanner *job, expr_id id, uint32_t ways) {
    expr_kind kind = expr_kind_of(job->table, id);
    id_span parts = expr_arguments(job->table, id);
    if (!(ways & ~map_get(&job->seen, id)))
        return;
    tick(arena_context(job->arena));
    map_put(job->arena, &job->seen, id, ways | map_get(&job->seen, id));
    if (kind == EXPR_INDIVIDUAL)
        job->found.merges |= ways & HOLDS;
    else if (kind == EXPR_LITERAL || kind == EXPR_DATATYPE || kind == EXPR_RESTRICTED)
        set_add(job->arena, &job->found.ranges, id);
    else if (kind == EXPR_MOST || kind_is_comparison(kind))
        visit_arithmetic(job, id);
    else if (kind >= EXPR_SOME && kind <= EXPR_SELF)
        visit_restriction(job, parts,
                          kind == EXPR_EXACTLY                    ? EITHER
                          : kind == EXPR_ONLY || kind == EXPR_MAX ? opposite(ways)
                                                                  : ways,
                          kind >= EXPR_MIN && kind <= EXPR_EXACTLY, kind == EXPR_ONLY);
    else
        for (uint32_t i = 0; i < parts.count; i++)
            visit(job, parts.items[i],
                  kind == EXPR_NOT || (kind == EXPR_IMPLIES && !i) ? opposite(ways) : ways);
}

static bool is_direction(const exprs *table, expr_id role) {
    return expr_kind_of(table, role) == EXPR_INVERSE ? is_direction(table, expr_argument(table, role, 0))
                                                     : !expr_arguments(table, role).count;
}

static void visit_role_axiom(scanner *job, expr_kind kind, id_span sides) {
    bool plain = true;
    for (uint32_t i = 0; i < (kind == AXIOM_DOMAIN || kind == AXIOM_RANGE ? 1 : sides.count); i++) {
        bool is_chain = kind == AXIOM_SUBROLE && !i && expr_kind_of(job->table, sides.items[0]) == EXPR_CHAIN;
        id_span steps = is_chain ? expr_arguments(job->table, sides.items[0]) : (id_span){sides.items + i, 1};
        vec_each (step, steps)
            plain = plain && is_direction(job->table, *step);
    }
    for (uint32_t i = 0; !plain && i < sides.count; i++)
        make_unbounded(job, sides.items[i]);
    if (kind == AXIOM_DOMAIN || kind == AXIOM_RANGE)
        visit(job, sides.items[1], HOLDS);
    if (kind == AXIOM_REFLEXIVE)
        demand(job, sides.items[0], THING);
    job->found.merges |= (kind == AXIOM_FUNCTIONAL || kind == AXIOM_INVERSE_FUNCTIONAL) &&
                         !expr_is_data_role(job->table, sides.items[0]);
}

/* An assertion, or an atom of a rule. */
static void visit_atom(scanner *job, rule_atom atom, uint32_t ways) {
    if (atom.kind == AXIOM_TYPE || atom.kind == EXPR_IN_RANGE)
        visit(job, atom.predicate, ways);
    else if ((atom.kind == AXIOM_RELATED || atom.kind == AXIOM_UNRELATED) &&
             !is_direction(job->table, atom.predicate))
        make_unbounded(job, atom.predicate);
    vec_each (term, atom.terms)
        if (expr_kind_of(job->table, *term) == EXPR_LITERAL)
            visit(job, *term, ways);
    job->found.merges |= atom.kind == AXIOM_RELATED && !is_direction(job->table, atom.predicate);
}

static void visit_axiom(scanner *job, expr_id body) {
    expr_kind kind = expr_kind_of(job->table, body);
    id_span sides = expr_arguments(job->table, body);
    if (kind == AXIOM_RULE) {
        for (uint32_t side = 0; side < 2; side++)
            vec_each (atom, expr_arguments(job->table, sides.items[side]))
                visit_atom(job, atom_of(job->table, *atom), side ? HOLDS : FAILS);
    } else if (kind >= AXIOM_TYPE && kind < AXIOM_RULE) {
        visit_atom(job, atom_of(job->table, body), HOLDS);
    } else if (kind >= AXIOM_SUBROLE && kind < AXIOM_TYPE && sides.count) {
        visit_role_axiom(job, kind, sides);
    } else if (kind < AXIOM_SUBROLE) {
        for (uint32_t i = 0; i < sides.count; i++)
            visit(job, sides.items[i],
                  kind == AXIOM_SUBCLASS   ? (i ? HOLDS : FAILS)
                  : kind == AXIOM_DISJOINT ? FAILS
                                           : EITHER);
    }
}

/* In `{a} and C`, the nominal only says who is meant. */
static void visit_question(scanner *job, expr_id concept) {
    id_span parts = expr_kind_of(job->table, concept) == EXPR_AND ? expr_arguments(job->table, concept)
                                                                  : (id_span){&concept, 1};
    for (uint32_t i = 0; i < parts.count; i++)
        if (i || expr_kind_of(job->table, parts.items[0]) != EXPR_ONE_OF)
            visit(job, parts.items[i], HOLDS);
}

filler_sources find_filler_sources(arena *arena, exprs *table, axiom_span axioms, id_span concepts) {
    scanner job = {arena, .table = table};
    vec_each (next, axioms)
        visit_axiom(&job, next->body);
    vec_each (concept, concepts)
        visit_question(&job, *concept);
    return job.found;
}
