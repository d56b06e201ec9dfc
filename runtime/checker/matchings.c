/* A matching gives only degrees. Two facts show that a graph has them.
 *
 * 1. One matching alone has a wiring if the degrees on each side differ by at most 1 and there are enough
 *    partners: between disjoint sides by Gale and Ryser, within one side by Erdos and Gallai, and from a
 * block to itself as a circulant.
 * 2. A *sparse* matching can be added to any others. Join its edges at random. If (u, v) is a loop or doubles
 *    another edge, take an edge (x, y) of the matching where y is no neighbour of u and x none of v, and use
 *    (u, y) and (x, v) instead. Such an edge exists if the matching has more edges than those two conditions
 *    rule out, and each exchange leaves fewer faults.
 *
 * So all is well if each matching is of one of these kinds, and no two that are not sparse compete for pairs.
 */
#include "runtime/checker/matchings.h"

typedef struct {
    number elements, ends, least, most; /* the last two are degrees */
} side_summary;

static side_summary summary_of(arena *arena, const model *model, const matching_side *side) {
    side_summary all = {.least = side->items[0].degree};
    vec_each (next, *side) {
        number size = number_add(arena, model->elements.items[next->element].twins, number_of(1));
        all.elements = number_add(arena, all.elements, size);
        all.ends = number_add(arena, all.ends, number_multiply(arena, size, next->degree));
        all.least = number_compare(next->degree, all.least) < 0 ? next->degree : all.least;
        all.most = number_compare(next->degree, all.most) > 0 ? next->degree : all.most;
    }
    return all;
}

static bool side_has(const matching_side *side, uint32_t element) {
    vec_each (next, *side)
        if (next->element == element)
            return true;
    return false;
}

static bool sides_meet(const matching_side *first, const matching_side *second) {
    vec_each (next, *first)
        if (side_has(second, next->element))
            return true;
    return false;
}

/* Whether the edges at one side of a matching might join the same pairs as those from `near` to `far`. */
static bool competes_at(const model_matching *other, const matching_side *side, const matching_side *near,
                        const matching_side *far) {
    return side->count && sides_meet(side, near) && sides_meet(side_opposite(other, side), far);
}

static bool compete(const model_matching *first, const model_matching *second) {
    const matching_side *far = side_opposite(first, &first->from);
    return competes_at(second, &second->from, &first->from, far) ||
           competes_at(second, &second->to, &first->from, far);
}

/* How many edges of `far` can end at an element of `near` or at one of its neighbours. */
static number blocked_edges(arena *arena, const model *model, const matching_side *near,
                            const matching_side *far) {
    number neighbours = number_of(1);
    vec_each (other, model->matchings) {
        const matching_side *sides[] = {&other->from, &other->to};
        for (size_t i = 0; i < COUNT_OF(sides); i++)
            if (competes_at(other, sides[i], near, far))
                neighbours = number_add(arena, neighbours, summary_of(arena, model, sides[i]).most);
        tick(arena_context(arena));
    }
    return number_multiply(arena, neighbours, summary_of(arena, model, far).most);
}

static bool is_sparse(arena *arena, const model *model, const model_matching *subject) {
    const matching_side *far = side_opposite(subject, &subject->from);
    number blocked = number_add(arena, blocked_edges(arena, model, &subject->from, far),
                                blocked_edges(arena, model, far, &subject->from));
    return number_compare(summary_of(arena, model, far).ends, blocked) > 0;
}

static bool is_even(arena *arena, side_summary side, number partners) {
    return number_compare(number_subtract(arena, side.most, side.least), number_of(1)) <= 0 &&
           number_compare(side.most, partners) <= 0;
}

static bool stands_alone(arena *arena, const model *model, const model_matching *subject) {
    side_summary from = summary_of(arena, model, &subject->from);
    number others = number_subtract(arena, from.elements, number_of(1));
    if (!subject->to.count)
        return is_even(arena, from, others);
    side_summary to = summary_of(arena, model, &subject->to);
    if (!sides_meet(&subject->from, &subject->to))
        return is_even(arena, from, to.elements) && is_even(arena, to, from.elements);
    bool same_elements = subject->from.count == subject->to.count;
    vec_each (next, subject->from)
        same_elements = same_elements && side_has(&subject->to, next->element);
    return same_elements && !number_compare(from.least, from.most) && !number_compare(to.least, to.most) &&
           number_compare(number_add(arena, from.most, to.most), others) <= 0;
}

ids doubtful_matchings(arena *arena, const model *model) {
    ids dense = {0};
    ids doubtful = {0};
    for (uint32_t i = 0; i < model->matchings.count && !doubtful.count; i++) {
        const model_matching *next = &model->matchings.items[i];
        if (is_sparse(arena, model, next))
            continue;
        if (!stands_alone(arena, model, next))
            vec_push(arena, &doubtful, i);
        vec_each (earlier, dense)
            if (!doubtful.count && compete(next, &model->matchings.items[*earlier]))
                ids_append(arena, &doubtful, SPAN_OF(i, *earlier));
        vec_push(arena, &dense, i);
    }
    return doubtful;
}

static const char *side_defect(const model *model, const matching_side *side) {
    vec_each (next, *side) {
        if (next->element >= model->elements.count || !model->elements.items[next->element].unique ||
            model->elements.items[next->element].individuals.count)
            return "lists what is no block";
        if (!number_is_integer(next->degree) || number_sign(next->degree) <= 0)
            return "has a degree that is not a positive integer";
        if (side_has(&(matching_side){side->items, (uint32_t)(next - side->items), 0}, next->element))
            return "lists a block twice on one side";
    }
    return NULL;
}

static bool has_edge_between(const model *model, const matching_side *near, const matching_side *far) {
    vec_each (next, *near)
        vec_each (edge, model->elements.items[next->element].edges)
            if (side_has(far, edge->target))
                return true;
    return false;
}

static const char *matching_defect(arena *arena, const model *model, const model_matching *subject) {
    const matching_side *far = side_opposite(subject, &subject->from);
    const char *defect = subject->from.count ? side_defect(model, &subject->from) : "has no blocks";
    if (defect || (defect = side_defect(model, &subject->to)))
        return defect;
    number ends = summary_of(arena, model, &subject->from).ends;
    if (subject->to.count ? number_compare(ends, summary_of(arena, model, far).ends) != 0
                          : !number_is_integer(number_divide(arena, ends, number_of(2))))
        return "has degrees that do not pair off";
    if (has_edge_between(model, &subject->from, far) || has_edge_between(model, far, &subject->from))
        return "joins blocks that an edge joins too";
    return NULL;
}

const char *matchings_defect(arena *arena, const model *model) {
    for (uint32_t i = 0; i < model->matchings.count; i++) {
        const char *defect = matching_defect(arena, model, &model->matchings.items[i]);
        if (defect)
            return arena_format(arena, "matching %u %s", i, defect);
    }
    ids doubtful = doubtful_matchings(arena, model);
    return doubtful.count
               ? arena_format(arena, "matching %u is not known to have a wiring", doubtful.items[0])
               : NULL;
}
