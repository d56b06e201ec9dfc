/* The construction is that of Horrocks and Sattler, "Decidability of SHIQ with complex role inclusion
 * axioms". Between the two stages of a role r:
 *
 *     s o t <= r    entry -s-t-> exit        r o r <= r    exit  -----> entry
 *     r o s <= r    exit  -s---> exit        s o r <= r    entry -s---> entry */
#include "runtime/checker/paths.h"

enum { NESTING_LIMIT = 1000 };

typedef struct {
    arena *arena;
    link_table *links;
    place where;
    path_automaton paths;
    ids open; /* the roles whose stages are being made */
} builder;

static void add_direction(builder *build, direction role, uint32_t from, uint32_t to);

static uint32_t new_stage(builder *build) {
    tick(arena_context(build->arena));
    vec_extend(build->arena, &build->paths.arrivals, build->paths.arrivals.count + 1);
    return build->paths.arrivals.count - 1;
}

static void add_move(builder *build, uint32_t from, path_move_kind kind, uint32_t role, uint32_t to) {
    vec_push(build->arena, &build->paths.arrivals.items[to], ((path_move){from, kind, role}));
}

static bool equivalent(builder *build, direction first, direction second) {
    return set_has(links_above(build->links, first), second) &&
           set_has(links_above(build->links, second), first);
}

static void add_chain(builder *build, id_span chain, direction whole, uint32_t entry, uint32_t exit) {
    bool starts = equivalent(build, chain.items[0], whole);
    bool ends = equivalent(build, chain.items[chain.count - 1], whole);
    if (starts && ends && chain.count == 2) {
        add_move(build, exit, MOVE_STAY, 0, entry);
        return;
    }
    ends = ends && !starts;
    uint32_t at = starts ? exit : entry;
    for (uint32_t i = starts; i < chain.count - ends; i++) {
        uint32_t next = new_stage(build);
        add_direction(build, chain.items[i], at, next);
        at = next;
    }
    add_move(build, at, MOVE_STAY, 0, ends ? entry : exit);
}

static void add_inclusions(builder *build, direction role, uint32_t entry, uint32_t exit) {
    const direction_facts *facts = links_facts(build->links, role);
    vec_each (chain, facts->chains)
        if (links_inhabited(build->links, *chain))
            add_chain(build, *chain, role, entry, exit);
    vec_each (part, facts->below)
        if (links_facts(build->links, *part)->composite && !equivalent(build, *part, role))
            add_direction(build, *part, entry, exit);
}

static void open_role(builder *build, direction role) {
    context *context = arena_context(build->arena);
    vec_each (outer, build->open)
        if (*outer == role)
            fail(context, STATUS_REFUSED, build->where,
                 "the model cannot be checked, because the role inclusions are not regular");
    if (build->open.count == NESTING_LIMIT)
        fail(context, STATUS_LIMIT, build->where, "role inclusions are nested more than %d deep",
             NESTING_LIMIT);
    vec_push(build->arena, &build->open, role);
}

static void add_direction(builder *build, direction role, uint32_t from, uint32_t to) {
    if (role / 2 == TOP_ROLE || !links_facts(build->links, role)->composite) {
        add_move(build, from, role / 2 == TOP_ROLE ? MOVE_ANYWHERE : MOVE_DIRECTION, role, to);
        return;
    }
    open_role(build, role);
    uint32_t entry = new_stage(build);
    uint32_t exit = new_stage(build);
    add_move(build, from, MOVE_STAY, 0, entry);
    add_move(build, entry, MOVE_DIRECTION, role, exit);
    add_move(build, exit, MOVE_STAY, 0, to);
    id_span above = links_above(build->links, role);
    vec_each (other, above)
        if (equivalent(build, *other, role))
            add_inclusions(build, *other, entry, exit);
    build->open.count--;
}

static void add_term(builder *build, expr_id term, uint32_t from, uint32_t to) {
    const exprs *exprs = build->links->exprs;
    if (named_direction(exprs, term)) {
        add_direction(build, named_direction(exprs, term), from, to);
    } else if (links_simple(build->links, term)) {
        add_move(build, from, MOVE_TERM, term, to);
    } else if (expr_kind_of(exprs, term) == EXPR_CHAIN) {
        id_span steps = expr_arguments(exprs, term);
        vec_each (step, steps) {
            uint32_t next = new_stage(build);
            add_term(build, *step, from, next);
            from = next;
        }
        add_move(build, from, MOVE_STAY, 0, to);
    } else {
        fail(arena_context(build->arena), STATUS_REFUSED, build->where,
             "the model cannot be checked against a Boolean role term over a role that is not simple");
    }
}

path_automaton paths_of_role(arena *arena, link_table *links, expr_id role, place where) {
    builder build = {.arena = arena, .links = links, .where = where};
    vec_extend(arena, &build.paths.arrivals, LAST_STAGE + 1);
    add_term(&build, role, FIRST_STAGE, LAST_STAGE);
    return build.paths;
}
