/* How many slots a stratum can need.
 *
 * Take any model, pair each element with a layer, and keep only some of its edges, outward from the
 * individuals. For each lower bound `min n` that starts at an element or passes through it, keep n of its
 * successors that lead to different ends, or all that there are. Each successor keeps n of its own ends in
 * turn, so the lower bounds still hold; and leaving out edges breaks no upper bound. Hence:
 *
 *   1. a stratum has at most (the slots one step nearer) * (the sum of their n) elements;
 *   2. it has no more than a `max` that holds for certain allows, of one role or of a chain;
 *   3. if its elements have no `max` of their own, then those that agree on their predecessors, on what they
 *      are asked and on their `only`s can pool their successors and become one block. So one slot for each
 * such pattern is enough, however large the numbers are. */
#include "compiler/chains/layout.h"

#define UNBOUNDED ((uint64_t)1 << 40U)

/* At a chain's end, patterns are easier for a solver than free slots, up to so many for each; more if they
 * end the search. */
enum { PATTERNS_PER_SLOT = 64, MOST_PATTERN_BITS = 16, CAP_DEPTH = 64 };

static uint64_t least_of(uint64_t first, uint64_t second) {
    return first < second ? first : second;
}

static uint64_t times(uint64_t first, uint64_t second) {
    return first && second > UNBOUNDED / first ? UNBOUNDED : first * second;
}

static uint64_t as_count(number value) {
    int64_t small;
    return number_to_int(value, &small) ? least_of((uint64_t)small, UNBOUNDED) : UNBOUNDED;
}

/* The way from a stratum to a later one, by the roles that all edges of each step have. */
typedef struct {
    layout *plan;
    VEC(ids) steps; /* the last step first */
    literal end;    /* holds of every element at its end */
    map caps;
} line_of_strata;

/* The roles that every kept edge of a passage has. */
static ids common_roles(layout *plan, entrance from) {
    ids common = {0};
    demands all = demands_of(plan, from.source, SPAN(from.source->literals));
    vec_each (role, from.way->roles) {
        bool everywhere = true;
        vec_each (next, all)
            if (!is_negative(next->restriction) && role_family(plan, next->role) == from.way->family)
                everywhere &= role_implies(&plan->theory->roles, next->role, *role);
        if (everywhere)
            vec_push(plan->arena, &common, *role);
    }
    return common;
}

/* Whether a restriction is an upper bound along the whole line. */
static bool bounds_line(const line_of_strata *line, literal restriction, cardinality *bound) {
    if (!is_negative(restriction) || !as_cardinality(&line->plan->theory->linears, restriction, bound))
        return false;
    id_span path = path_of(line->plan, bound->edge);
    bool follows = path.count == line->steps.count;
    for (uint32_t i = 0; follows && i < path.count; i++)
        follows = set_has(SPAN(line->steps.items[path.count - 1 - i]), path.items[i]);
    return follows;
}

/* The most ends that an element with this literal can have. */
static uint64_t cap_of(line_of_strata *line, literal subject, uint32_t depth) {
    layout *plan = line->plan;
    const terms *terms = &plan->theory->terms;
    cardinality bound;
    if (bounds_line(line, subject, &bound))
        return plainly_implies(terms, line->end, bound.filler) && as_count(bound.least) < UNBOUNDED
                   ? as_count(bound.least) - 1
                   : UNBOUNDED;
    if (map_get(&line->caps, subject) || depth > CAP_DEPTH)
        return depth > CAP_DEPTH || map_get(&line->caps, subject) == UINT32_MAX
                   ? UNBOUNDED
                   : map_get(&line->caps, subject) - 1;
    bool is_and = kind_of(terms, subject) == TERM_AND;
    bool any_case = is_and && is_negative(subject);
    uint64_t cap = any_case ? 0 : UNBOUNDED;
    vec_each (part, is_and ? operands_of(terms, subject) : multimap_get(&plan->unfolds, subject)) {
        uint64_t next = cap_of(line, with_sign(*part, !any_case), depth + 1);
        cap = (next > cap) == any_case ? next : cap;
    }
    map_put(plan->arena, &line->caps, subject, (uint32_t)least_of(cap + 1, UINT32_MAX));
    return cap;
}

/* The conjuncts of a literal, with the names among them unfolded. */
static ids certain_conjuncts(layout *plan, literal subject) {
    map seen = {0};
    ids found = {0};
    vec_push(plan->arena, &found, subject);
    for (uint32_t i = 0; i < found.count; i++) {
        literal next = found.items[i];
        if (map_get(&seen, next))
            continue;
        map_put(plan->arena, &seen, next, 1);
        bool is_and = is_positive(&plan->theory->terms, next, TERM_AND);
        ids_append(plan->arena, &found,
                   is_and ? operands_of(&plan->theory->terms, next) : multimap_get(&plan->unfolds, next));
    }
    return found;
}

/* What holds of an element of the source that has an edge of the line's first step. */
static literal with_domains(line_of_strata *line, literal certain) {
    ids parts = {0};
    vec_push(line->plan->arena, &parts, certain);
    vec_each (role, vec_last(&line->steps))
        ids_append(line->plan->arena, &parts, multimap_get(&line->plan->domains, *role));
    return term_and(&line->plan->theory->terms, SPAN(parts));
}

static bool has_one_source(const stratum *target) {
    return target->distance && target->entrances.count == 1 &&
           target->entrances.items[0].source->distance + 1 == target->distance;
}

/* Lengthens the line to the source of its first stratum, if there is only one. */
static const stratum *step_back(line_of_strata *line, const stratum *first) {
    if (!has_one_source(first))
        return NULL;
    vec_push(line->plan->arena, &line->steps, common_roles(line->plan, first->entrances.items[0]));
    line->caps = (map){0};
    return first->entrances.items[0].source;
}

static literal member_type(layout *plan, uint32_t member) {
    return term_and(&plan->theory->terms, SPAN(plan->members.items[member].types));
}

static literal certain_at(layout *plan, const stratum *target) {
    if (target->members.count == 1)
        return member_type(plan, target->members.items[0]);
    line_of_strata line = {.plan = plan};
    ids parts = {0};
    for (const stratum *start = step_back(&line, target); start; start = step_back(&line, start)) {
        ids conjuncts = certain_conjuncts(plan, with_domains(&line, start->certain));
        cardinality bound;
        vec_each (next, conjuncts)
            if (bounds_line(&line, *next, &bound) && number_is(bound.least, 1))
                vec_push(plan->arena, &parts, negated(bound.filler));
    }
    for (uint32_t i = 0; line.steps.count && i < line.steps.items[0].count; i++)
        ids_append(plan->arena, &parts, multimap_get(&plan->ranges, line.steps.items[0].items[i]));
    return term_and(&plan->theory->terms, SPAN(parts));
}

/* How many successors one element keeps. */
static uint64_t kept_by(line_of_strata *line, entrance from, id_span literals, literal certain) {
    demands all = demands_of(line->plan, from.source, literals);
    uint64_t total = 0;
    vec_each (next, all)
        if (!is_negative(next->restriction) && !next->nominal &&
            role_family(line->plan, next->role) == from.way->family)
            total = least_of(total + as_count(next->least), UNBOUNDED);
    return least_of(total, cap_of(line, with_domains(line, certain), 0));
}

static uint64_t element_bound(layout *plan, const stratum *target) {
    uint64_t total = 0;
    vec_each (from, target->entrances) {
        const stratum *source = from->source;
        if (source->distance + 1 != target->distance)
            continue;
        line_of_strata line = {plan, .end = target->certain};
        vec_push(plan->arena, &line.steps, common_roles(plan, *from));
        if (source->distance)
            total += times(source->width, kept_by(&line, *from, SPAN(source->literals), source->certain));
        vec_each (member, source->members) {
            ids literals = literals_from(plan, source, SPAN(plan->members.items[*member].types));
            total += kept_by(&line, *from, SPAN(literals), member_type(plan, *member));
        }
        total = least_of(total, UNBOUNDED);
    }
    line_of_strata line = {plan, .end = target->certain};
    for (const stratum *start = step_back(&line, target); start; start = step_back(&line, start))
        total = least_of(total, times(start->width, cap_of(&line, with_domains(&line, start->certain), 0)));
    return total;
}

/* Also lists the terms that a pattern fixes. */
static uint64_t pattern_bound(layout *plan, stratum *target) {
    const terms *terms = &plan->theory->terms;
    ids bits = {0};
    ids_append(plan->arena, &bits, SPAN(target->asked));
    vec_each (way, target->passages)
        vec_each (role, way->roles)
            ids_append(plan->arena, &bits, multimap_get(&plan->domains, *role));
    demands all = demands_of(plan, target, SPAN(target->literals));
    vec_each (next, all) {
        const passage *way = passage_of(target, role_family(plan, next->role));
        if (next->offset || !is_negative(next->restriction) || !way || !set_has(SPAN(way->roles), next->role))
            continue;
        if (!number_is(next->least, 1))
            return UNBOUNDED;
        vec_push(plan->arena, &bits, next->restriction);
    }
    target->bits.count = 0;
    vec_each (bit, bits)
        if (!plainly_implies(terms, target->certain, *bit) &&
            !plainly_implies(terms, target->certain, negated(*bit)))
            set_add(plan->arena, &target->bits, positive(*bit));
    uint64_t count = target->bits.count;
    vec_each (from, target->entrances)
        count += from->source->distance + 1 == target->distance
                     ? times(from->source->width, from->way->roles.count)
                     : UNBOUNDED;
    return count > MOST_PATTERN_BITS ? UNBOUNDED : (uint64_t)1 << count;
}

void layout_fit(layout *plan, uint64_t most) {
    plan->complete = true;
    vec_each (next, plan->strata) {
        stratum *target = *next;
        target->certain = certain_at(plan, target);
        target->width = target->members.count;
        target->complete = true;
        vec_each (from, target->entrances)
            target->complete &= from->source->distance >= target->distance || from->source->complete;
        if (!target->distance)
            continue;
        uint64_t elements = element_bound(plan, target);
        uint64_t patterns = pattern_bound(plan, target);
        uint64_t slots = least_of(elements, most);
        uint64_t affordable = times(PATTERNS_PER_SLOT, target->complete ? times(slots, slots) : slots);
        target->patterned =
            patterns < UNBOUNDED && patterns <= (target->passages.count || elements < 4 ? slots : affordable);
        target->single = !target->patterned && slots == elements;
        target->width = target->patterned ? patterns : slots;
        target->complete &= target->patterned || (target->single && elements < UNBOUNDED);
        plan->complete &= target->complete;
    }
}
