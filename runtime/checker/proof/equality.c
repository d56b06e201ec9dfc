/* Equality between points, by Ackermann's reduction over the pairs that some formula compares. */
#include "runtime/checker/proof/scene.h"

void scene_different(scene *scene, id_span individuals) {
    scene->groups++;
    vec_each (individual, individuals) {
        point_id member = scene_individual(scene, *individual);
        if (!set_add(scene->arena, &point_at(scene, member)->groups, scene->groups))
            scene_add_fact(scene, NEVER);
    }
}

static uint64_t equality_key(point_id first, point_id second) {
    return first < second ? pair_key(first, second) : pair_key(second, first);
}

static uint32_t first_group(const point *subject) {
    return subject->groups.count ? subject->groups.items[0] : 0;
}

/* A point is at most one member of a group. A variable says that it is one of those so far, so that a list of
 * n names takes n facts and not n times n. */
static void exclude_earlier(scene *scene, point_id at, uint32_t group, formula same) {
    if (!group)
        return;
    formulas *out = scene->out;
    formula earlier = map_get(&scene->among, pair_key(at, group)), among = same;
    if (earlier) {
        among = formula_variable(out, SORT_BOOL, "among");
        scene_add_fact(scene, formula_not(out, formula_and(out, SPAN_OF(earlier, same))));
        scene_add_fact(scene, formula_implies(out, formula_or(out, SPAN_OF(earlier, same)), among));
    }
    map_put(scene->arena, &scene->among, pair_key(at, group), among);
}

formula scene_same(scene *scene, point_id first, point_id second) {
    point *one = point_at(scene, first), *other = point_at(scene, second);
    tick(arena_context(scene->arena));
    if (first == second || one->is_value != other->is_value)
        return first == second ? ALWAYS : NEVER;
    vec_each (group, one->groups)
        if (set_has(SPAN(other->groups), *group))
            return NEVER;
    formula same = map_get(&scene->equalities, equality_key(first, second));
    if (!same) {
        same = formula_variable(scene->out, SORT_BOOL, "same");
        map_put(scene->arena, &scene->equalities, equality_key(first, second), same);
        vec_push(scene->arena, &one->partners, second);
        vec_push(scene->arena, &other->partners, first);
        exclude_earlier(scene, first, first_group(other), same);
        exclude_earlier(scene, second, first_group(one), same);
    }
    return same;
}

static void add_consequence(scene *scene, formula first, formula second, formula consequence) {
    formulas *out = scene->out;
    formula lesser = formula_not(out, first < second ? first : second);
    scene_add_fact(scene, formula_or(out, SPAN_OF(lesser, formula_not(out, first < second ? second : first),
                                                  consequence)));
}

void scene_describe(scene *scene, point_id at) {
    if (!point_at(scene, at)->is_described && point_at(scene, at)->partners.count)
        scene->closed_equalities = 0;
    point_at(scene, at)->is_described = true;
}

static bool is_bare(const point *subject) {
    return !subject->is_described && !subject->neighbours.count;
}

/* Two members of one group need no further fact. And nothing depends on whether two members of a list are
 * one, if that is all that is said of them. */
static bool needs_transitivity(const point *one, const point *other) {
    if (first_group(one) && first_group(other))
        return first_group(one) != first_group(other);
    return !is_bare(one) || !is_bare(other);
}

static void pass_through(scene *scene, point_id middle, point_id end) {
    for (uint32_t i = 0; i < point_at(scene, middle)->partners.count; i++) {
        point_id other = point_at(scene, middle)->partners.items[i];
        if (other != end && needs_transitivity(point_at(scene, end), point_at(scene, other)))
            add_consequence(scene, scene_same(scene, middle, end), scene_same(scene, middle, other),
                            scene_same(scene, end, other));
    }
}

/* The point itself, and then its partners. */
static point_id double_of(const scene *scene, point_id original, uint32_t index) {
    return index ? point_at(scene, original)->partners.items[index - 1] : original;
}

static void carry_over(scene *scene, atom said) {
    uint32_t seconds = said.second ? point_at(scene, said.second)->partners.count : 0;
    for (uint32_t i = 0; i <= point_at(scene, said.first)->partners.count; i++)
        for (uint32_t j = 0; j <= seconds; j++) {
            point_id first = double_of(scene, said.first, i), second = double_of(scene, said.second, j);
            formula there = second ? map_get(&scene->edges, edge_key(said.subject, first, second))
                                   : map_get(&scene->values, pair_key(said.subject, first));
            tick(arena_context(scene->arena));
            if (!there || there == said.value)
                continue;
            formula alike = formula_equal(scene->out, there < said.value ? there : said.value,
                                          there < said.value ? said.value : there);
            add_consequence(scene, scene_same(scene, said.first, first),
                            second ? scene_same(scene, said.second, second) : ALWAYS, alike);
        }
}

void scene_close(scene *scene) {
    for (; scene->closed_equalities < scene->equalities.entries.count; scene->closed_equalities++) {
        uint64_t pair = scene->equalities.entries.items[scene->closed_equalities].key;
        pass_through(scene, (point_id)(pair >> 32U), (point_id)pair);
        pass_through(scene, (point_id)pair, (point_id)(pair >> 32U));
        scene->closed_atoms = 0;
    }
    for (; scene->closed_atoms < scene->atoms.count; scene->closed_atoms++)
        carry_over(scene, scene->atoms.items[scene->closed_atoms]);
}
