#include "compiler/degree/closed.h"

/* An edge, or a class with the same individual at both ends. */
typedef struct {
    uint32_t subject, object;
} fact;

typedef VEC(fact) facts;

struct closed_world {
    arena *arena;
    const exprs *table;
    uint32_t size;
    uint32_t *positions;         /* by individual */
    facts *facts;                /* by class or role */
    uint32_t known_exprs;        /* the length of both */
    VEC(const number *) degrees; /* by pattern */
    number *last_shares;
};

static void add_edge(closed_world *world, expr_id role, expr_id subject, expr_id object) {
    if (expr_kind_of(world->table, role) == EXPR_INVERSE)
        add_edge(world, expr_argument(world->table, role, 0), object, subject);
    else if (expr_kind_of(world->table, role) == EXPR_ROLE)
        vec_push(world->arena, &world->facts[role],
                 (fact){world->positions[subject], world->positions[object]});
}

static void add_type(closed_world *world, expr_id individual, expr_id concept) {
    id_span parts = expr_arguments(world->table, concept);
    expr_kind kind = expr_kind_of(world->table, concept);
    uint32_t position = world->positions[individual];
    tick(arena_context(world->arena));
    if (kind == EXPR_CLASS)
        vec_push(world->arena, &world->facts[concept], (fact){position, position});
    else if (kind == EXPR_VALUE)
        add_edge(world, parts.items[0], individual, parts.items[1]);
    else if (kind == EXPR_AND)
        vec_each (part, parts)
            add_type(world, individual, *part);
}

closed_world *closed_world_new(arena *arena, const kb *kb, axiom_span axioms, id_span individuals) {
    uint32_t count = kb->exprs.all.count;
    closed_world *world = NEW(arena, closed_world);
    *world = (closed_world){.arena = arena,
                            .table = &kb->exprs,
                            .size = individuals.count,
                            .positions = NEW_ARRAY(arena, uint32_t, count),
                            .facts = NEW_ARRAY(arena, facts, count),
                            .known_exprs = count};
    for (uint32_t i = 0; i < individuals.count; i++)
        world->positions[individuals.items[i]] = i;
    vec_each (next, axioms) {
        id_span sides = expr_arguments(world->table, next->body);
        expr_kind kind = expr_kind_of(world->table, next->body);
        if (kind == AXIOM_TYPE)
            add_type(world, sides.items[0], sides.items[1]);
        else if (kind == AXIOM_RELATED)
            add_edge(world, sides.items[0], sides.items[1], sides.items[2]);
    }
    return world;
}

static number *conjunct_shares(closed_world *world, const pattern *whole, const conjunct *part) {
    const number *below = part->filler ? closed_pattern_degrees(world, part->filler) : NULL;
    number *shares = NEW_ARRAY(world->arena, number, world->size);
    facts asserted = part->entity < world->known_exprs ? world->facts[part->entity] : (facts){0};
    vec_each (next, asserted) {
        tick(arena_context(world->arena));
        number share = below ? earned_by_filler(world->arena, whole, below[next->object]) : number_of(1);
        if (number_compare(share, shares[next->subject]) > 0)
            shares[next->subject] = share;
    }
    return shares;
}

const number *closed_conjunct_shares(closed_world *world, const pattern *whole, const conjunct *part) {
    if (world->last_shares)
        arena_release(world->arena, world->last_shares, world->size * sizeof(number));
    world->last_shares = conjunct_shares(world, whole, part);
    return world->last_shares;
}

const number *closed_pattern_degrees(closed_world *world, const pattern *whole) {
    arena *arena = world->arena;
    vec_extend(arena, &world->degrees, whole->id + 1);
    if (world->degrees.items[whole->id])
        return world->degrees.items[whole->id];
    number *degrees = NEW_ARRAY(arena, number, world->size);
    for (uint32_t i = 0; i < world->size; i++)
        degrees[i] = whole->base;
    vec_each (part, whole->conjuncts) {
        number *shares = conjunct_shares(world, whole, part);
        for (uint32_t i = 0; i < world->size; i++)
            if (number_sign(shares[i]))
                degrees[i] = number_add(arena, degrees[i], number_multiply(arena, part->weight, shares[i]));
        arena_release(arena, shares, world->size * sizeof(number));
    }
    world->degrees.items[whole->id] = degrees;
    return degrees;
}
