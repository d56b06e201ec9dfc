#include "runtime/checker/proof/scene.h"

/* Two points fit in the lower half of a key. */
enum { MOST_POINTS = 65535 };

/* From this many neighbours on, a `some` is also said as a sum, and a count is relaxed, so that a solver can
 * count. */
enum { MANY_NEIGHBOURS = 5 };

static const exprs *table_of(const scene *scene) {
    return scene->meanings->table;
}

scene *scene_new(arena *arena, meanings *meanings, formulas *out) {
    scene *made = NEW(arena, scene);
    *made = (scene){.arena = arena, .meanings = meanings, .out = out};
    return made;
}

void scene_add_fact(scene *scene, formula fact) {
    if (fact == ALWAYS || map_get(&scene->known_facts, fact))
        return;
    map_put(scene->arena, &scene->known_facts, fact, 1);
    vec_push(scene->arena, &scene->facts, fact);
}

point_id scene_point(scene *scene, bool is_value) {
    if (scene->points.count == MOST_POINTS)
        fail(arena_context(scene->arena), STATUS_LIMIT, NOWHERE,
             "a step of a proof speaks of more than %d individuals", MOST_POINTS);
    vec_push(scene->arena, &scene->points, (point){.is_value = is_value});
    return scene->points.count;
}

point_id scene_individual(scene *scene, expr_id individual) {
    if (!map_get(&scene->named, individual)) {
        point_id made = scene_point(scene, false);
        point_at(scene, made)->individual = individual;
        map_put(scene->arena, &scene->named, individual, made);
    }
    return map_get(&scene->named, individual);
}

void scene_link(scene *scene, point_id first, point_id second) {
    tick(arena_context(scene->arena));
    set_add(scene->arena, &point_at(scene, first)->neighbours, second);
    set_add(scene->arena, &point_at(scene, second)->neighbours, first);
}

/* Names for the readers of an obligation. */
static formula variable(scene *scene, formula_sort sort, const char *prefix, expr_id subject, point_id at) {
    const kb *kb = scene->meanings->kb;
    while (expr_arguments(&kb->exprs, subject).count)
        subject = expr_argument(&kb->exprs, subject, 0);
    expr_id individual = point_at(scene, at)->individual;
    const char *owner = individual ? kb_short_name(kb, individual) : at == 1 ? "x" : "y";
    return formula_variable(scene->out, sort,
                            arena_format(scene->arena, "%s.%s%s", owner, prefix, kb_short_name(kb, subject)));
}

/* Roles */

static formula edge_variable(scene *scene, expr_id role, point_id from, point_id to) {
    formula edge = map_get(&scene->edges, edge_key(role, from, to));
    if (!edge) {
        edge = variable(scene, SORT_BOOL, "", role, from);
        map_put(scene->arena, &scene->edges, edge_key(role, from, to), edge);
        vec_push(scene->arena, &scene->atoms, (atom){role, from, to, edge});
    }
    return edge;
}

/* A chain is a relation like any other here. Only a `chain` line says what it is made of. */
static formula edge(scene *scene, expr_id role, point_id from, point_id to) {
    expr_kind kind = expr_kind_of(table_of(scene), role);
    id_span operands = expr_arguments(table_of(scene), role);
    if (role < FIRST_USER_EXPR)
        return role == TOP_ROLE || role == TOP_DATA_ROLE ? ALWAYS : NEVER;
    if (kind == EXPR_INVERSE)
        return edge(scene, operands.items[0], to, from);
    if (kind == EXPR_CHAIN) {
        expr_id backwards = plain_role(scene->meanings, role, true);
        if (backwards < role || (backwards == role && to < from))
            return edge_variable(scene, backwards, to, from);
    }
    if (kind == EXPR_CHAIN || !operands.count)
        return edge_variable(scene, role, from, to);
    ids parts = {0};
    vec_each (operand, operands) {
        formula part = edge(scene, *operand, from, to);
        vec_push(scene->arena, &parts,
                 kind == EXPR_EXCEPT && parts.count ? formula_not(scene->out, part) : part);
    }
    return (kind == EXPR_OR ? formula_or : formula_and)(scene->out, SPAN(parts));
}

/* Fillers */

formula scene_member(scene *scene, expr_id term, point_id from, point_id to) {
    expr_id role = expr_argument(table_of(scene), term, 0);
    if (expr_is_data_role(table_of(scene), role) != point_at(scene, to)->is_value)
        return NEVER;
    formula inside = scene_holds(scene, expr_argument(table_of(scene), term, 1), to);
    return inside == NEVER ? NEVER : formula_and(scene->out, SPAN_OF(edge(scene, role, from, to), inside));
}

/* The shortest list of individuals or literals that a term's fillers are among, or 0. */
static expr_id listed_fillers(const scene *scene, expr_id term) {
    const exprs *table = table_of(scene);
    expr_id filler = expr_argument(table, term, 1), shortest = 0;
    vec_each (part, plain_conjuncts(scene->meanings, &filler))
        if (expr_kind_of(table, *part) == EXPR_ONE_OF &&
            (!shortest || expr_arguments(table, *part).count < expr_arguments(table, shortest).count))
            shortest = *part;
    return shortest;
}

/* Which of a point's neighbours can add to a term, and at most how many others do, or -1. */
typedef struct {
    ids neighbours;
    int64_t most_others;
} candidates;

static candidates candidates_at(const scene *scene, expr_id term, point_id at) {
    expr_id listed = listed_fillers(scene, term);
    candidates all = {point_at(scene, at)->neighbours, -1}, among = {0};
    if (!listed)
        return all;
    vec_each (member, expr_arguments(table_of(scene), listed)) {
        point_id named = map_get(&scene->named, *member);
        if (set_has(SPAN(all.neighbours), named))
            vec_push(scene->arena, &among.neighbours, named);
        else
            among.most_others++;
    }
    return among.most_others ? (candidates){all.neighbours, among.most_others} : among;
}

static formula_sort sort_of(const scene *scene, expr_id quantity) {
    return map_get(&scene->meanings->kb->features, quantity) == FEATURE_INTEGER ? SORT_INT : SORT_REAL;
}

static expr_id count_under(const scene *scene, expr_id term) {
    return expr_make(scene->meanings->table, EXPR_COUNT,
                     (id_span){expr_arguments(table_of(scene), term).items, 2});
}

/* Whether one of an unnamed point's neighbours is the only individual that the term could count. */
static formula has_all_as_neighbours(scene *scene, expr_id term, point_id at) {
    expr_id listed = listed_fillers(scene, term);
    ids cases = {0};
    if (!listed || expr_arguments(table_of(scene), listed).count > 1 || point_at(scene, at)->individual ||
        expr_is_data_role(table_of(scene), expr_argument(table_of(scene), term, 0)))
        return NEVER;
    for (uint32_t i = 0; i < point_at(scene, at)->neighbours.count; i++) {
        point_id next = point_at(scene, at)->neighbours.items[i];
        vec_push(scene->arena, &cases,
                 point_at(scene, next)->is_value ? NEVER : scene_holds(scene, listed, next));
    }
    return formula_or(scene->out, SPAN(cases));
}

formula scene_rest(scene *scene, expr_id term, point_id at) {
    formulas *out = scene->out;
    formula zero = formula_integer(out, 0), rest = map_get(&scene->rests, pair_key(term, at));
    int64_t most = rest ? 0 : candidates_at(scene, term, at).most_others;
    if (!most)
        return rest ? rest : zero;
    if (expr_kind_of(table_of(scene), term) == EXPR_COUNT) {
        rest = variable(scene, SORT_INT, "count.", term, at);
        scene_add_fact(scene, formula_at_most(out, zero, rest));
        scene_add_fact(scene, most < 0 ? ALWAYS : formula_at_most(out, rest, formula_integer(out, most)));
        formula complete = has_all_as_neighbours(scene, term, at);
        scene_add_fact(scene, formula_implies(out, complete, formula_at_most(out, rest, zero)));
    } else {
        rest = variable(scene, sort_of(scene, expr_argument(table_of(scene), term, 2)), "sum.", term, at);
        formula none = formula_at_most(out, scene_rest(scene, count_under(scene, term), at), zero);
        scene_add_fact(scene, formula_implies(out, none, formula_equal(out, rest, zero)));
    }
    map_put(scene->arena, &scene->rests, pair_key(term, at), rest);
    return rest;
}

static formula part_if(scene *scene, expr_id term, formula condition, point_id filler) {
    if (expr_kind_of(table_of(scene), term) == EXPR_COUNT || condition == NEVER)
        return formula_indicator(scene->out, condition);
    formula value = scene_term(scene, expr_argument(table_of(scene), term, 2), filler);
    return formula_if(scene->out, condition, value, formula_integer(scene->out, 0));
}

formula scene_part(scene *scene, expr_id term, point_id from, point_id to) {
    return part_if(scene, term, scene_member(scene, term, from, to), to);
}

static bool share_a_group(const scene *scene, id_span points) {
    vec_each (group, points.count ? SPAN(point_at(scene, points.items[0])->groups) : (id_span){0}) {
        uint32_t inside = 0;
        while (inside < points.count && set_has(SPAN(point_at(scene, points.items[inside])->groups), *group))
            inside++;
        if (inside == points.count)
            return true;
    }
    return false;
}

/* Arithmetic implies these facts already. With them a solver can add up the counts of points that compete for
 * one neighbour, where it would otherwise try every case. */
static void relax(scene *scene, formula condition) {
    formulas *out = scene->out;
    if (formula_get(out, condition)->kind != FORMULA_AND)
        return;
    formula whole = formula_indicator(out, condition);
    ids parts = {0};
    vec_each (operand, formula_arguments(out, condition)) {
        vec_push(scene->arena, &parts, formula_indicator(out, *operand));
        scene_add_fact(scene, formula_at_most(out, whole, vec_last(&parts)));
    }
    formula slack = formula_integer(out, (int64_t)parts.count - 1);
    scene_add_fact(
        scene, formula_at_most(out, formula_sum(out, SPAN(parts)), formula_sum(out, SPAN_OF(whole, slack))));
}

/* Of neighbours that are one element, only the first adds to a COUNT or a SUM. */
static formula total(scene *scene, expr_id term, point_id at) {
    ids neighbours = candidates_at(scene, term, at).neighbours, parts = {0}, earlier = {0}, conditions = {0};
    bool all_differ = share_a_group(scene, SPAN(neighbours));
    vec_each (next, neighbours) {
        formula member = scene_member(scene, term, at, *next);
        if (member == NEVER)
            continue;
        conditions.count = 0;
        vec_push(scene->arena, &conditions, member);
        vec_each (other, earlier)
            vec_push(scene->arena, &conditions, formula_not(scene->out, scene_same(scene, *other, *next)));
        formula adds = formula_and(scene->out, SPAN(conditions));
        vec_push(scene->arena, &parts, part_if(scene, term, adds, *next));
        if (all_differ && neighbours.count >= MANY_NEIGHBOURS && point_at(scene, *next)->neighbours.count > 1)
            relax(scene, adds);
        if (!all_differ)
            vec_push(scene->arena, &earlier, *next);
    }
    vec_push(scene->arena, &parts, scene_rest(scene, term, at));
    return formula_sum(scene->out, SPAN(parts));
}

static formula has_filler(scene *scene, expr_id some, point_id at) {
    formulas *out = scene->out;
    ids neighbours = candidates_at(scene, some, at).neighbours, cases = {0}, parts = {0};
    vec_each (next, neighbours)
        vec_push(scene->arena, &cases, scene_member(scene, some, at, *next));
    for (uint32_t i = 0; cases.count >= MANY_NEIGHBOURS && i < cases.count; i++)
        vec_push(scene->arena, &parts, formula_indicator(out, cases.items[i]));
    formula rest = scene_rest(scene, count_under(scene, some), at), one = formula_integer(out, 1);
    vec_push(scene->arena, &cases, formula_at_most(out, one, rest));
    formula any = formula_or(out, SPAN(cases));
    if (parts.count) {
        vec_push(scene->arena, &parts, rest);
        scene_add_fact(scene,
                       formula_implies(out, any, formula_at_most(out, one, formula_sum(out, SPAN(parts)))));
    }
    return any;
}

/* Concepts and terms */

/* Equal points agree on an atom. On one that goes along the top role, all points agree. */
static formula as_atom(scene *scene, expr_id subject, point_id at, formula value) {
    id_span parts = expr_arguments(table_of(scene), subject);
    bool is_global = parts.count > 1 && (parts.items[0] == TOP_ROLE || parts.items[0] == TOP_DATA_ROLE);
    formula elsewhere = map_get(&scene->values, pair_key(subject, 0));
    if (!is_global)
        vec_push(scene->arena, &scene->atoms, (atom){subject, at, 0, value});
    else if (elsewhere)
        scene_add_fact(scene, formula_equal(scene->out, elsewhere, value));
    else
        map_put(scene->arena, &scene->values, pair_key(subject, 0), value);
    if (is_global && !elsewhere && expr_kind_of(table_of(scene), subject) == EXPR_SOME)
        vec_push(scene->arena, &scene->everywhere, subject);
    return value;
}

static formula make_term(scene *scene, expr_id term, point_id at) {
    expr_kind kind = expr_kind_of(table_of(scene), term);
    if (kind == EXPR_COUNT || kind == EXPR_SUM) {
        id_span parts = expr_arguments(table_of(scene), term);
        scene_holds(scene, plain_some(scene->meanings, parts.items[0], parts.items[1]), at);
        return as_atom(scene, term, at, total(scene, term, at));
    }
    if (kind != EXPR_DEGREE)
        return as_atom(scene, term, at, variable(scene, sort_of(scene, term), "", term, at));
    plain_sum degree = degree_parts(scene->meanings, term);
    ids parts = {0};
    vec_push(scene->arena, &parts, formula_number(scene->out, degree.constant));
    vec_each (part, degree.terms) {
        formula earned = formula_indicator(scene->out, scene_holds(scene, part->term, at));
        vec_push(scene->arena, &parts, formula_scale(scene->out, part->factor, earned));
    }
    return formula_sum(scene->out, SPAN(parts));
}

static formula is_at_least(scene *scene, expr_id comparison, point_id at) {
    const exprs *table = table_of(scene);
    ids parts = {0}, conditions = {0};
    vec_each (product, expr_arguments(table, expr_argument(table, comparison, 0))) {
        expr_id term = expr_argument(table, *product, 1);
        if (expr_kind_of(table, term) == EXPR_DATA_ROLE) {
            expr_id has_number = plain_has_number(scene->meanings, term);
            if (has_number == comparison)
                return as_atom(scene, comparison, at, variable(scene, SORT_BOOL, "has.", term, at));
            vec_push(scene->arena, &conditions, scene_holds(scene, has_number, at));
        }
        number factor = expr_number(table, expr_argument(table, *product, 0));
        vec_push(scene->arena, &parts, formula_scale(scene->out, factor, scene_term(scene, term, at)));
    }
    formula bound = formula_number(scene->out, expr_number(table, expr_argument(table, comparison, 1)));
    vec_push(scene->arena, &conditions,
             formula_at_most(scene->out, bound, formula_sum(scene->out, SPAN(parts))));
    return formula_and(scene->out, SPAN(conditions));
}

/* At a data value, every range that is no Boolean combination is a variable. */
static formula make_truth(scene *scene, expr_id plain, point_id at) {
    expr_kind kind = expr_kind_of(table_of(scene), plain);
    id_span operands = expr_arguments(table_of(scene), plain);
    ids parts = {0};
    if (plain == THING || plain == NOTHING)
        return plain == THING ? ALWAYS : NEVER;
    if (kind == EXPR_NOT)
        return formula_not(scene->out, scene_holds(scene, operands.items[0], at));
    if (kind == EXPR_AND) {
        vec_each (operand, operands)
            vec_push(scene->arena, &parts, scene_holds(scene, *operand, at));
        return formula_and(scene->out, SPAN(parts));
    }
    switch (point_at(scene, at)->is_value ? EXPR_NONE : kind) {
    case EXPR_ONE_OF:
        if (set_has(operands, point_at(scene, at)->individual))
            return ALWAYS;
        vec_each (member, operands)
            vec_push(scene->arena, &parts, scene_same(scene, at, scene_individual(scene, *member)));
        return formula_or(scene->out, SPAN(parts));
    case EXPR_SELF:
        return edge(scene, operands.items[0], at, at);
    case EXPR_SOME:
        return as_atom(scene, plain, at, has_filler(scene, plain, at));
    case EXPR_AT_LEAST:
        return is_at_least(scene, plain, at);
    default:
        return as_atom(scene, plain, at, variable(scene, SORT_BOOL, "", plain, at));
    }
}

static formula remembered(scene *scene, expr_id subject, point_id at,
                          formula (*make)(struct scene *, expr_id, point_id)) {
    formula value = map_get(&scene->values, pair_key(subject, at));
    if (!value) {
        scene_describe(scene, at);
        value = make(scene, subject, at);
        map_put(scene->arena, &scene->values, pair_key(subject, at), value);
    }
    return value;
}

formula scene_holds(scene *scene, expr_id concept, point_id at) {
    return remembered(scene, concept, at, make_truth);
}

formula scene_term(scene *scene, expr_id term, point_id at) {
    return remembered(scene, term, at, make_term);
}
