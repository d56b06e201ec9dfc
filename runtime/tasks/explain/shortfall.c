#include "runtime/tasks/explain/shortfall.h"

#include "compiler/syntax/sum.h"

enum { MOST_CONDITIONS = 20 };

typedef struct {
    reasoner *reasoner;
    exprs *table;
    arena *arena;
    expr_id self; /* the individual's nominal */
    place where;
    map seen;
    unmet_conditions found;
} inquiry;

static bool can_be(const inquiry *job, expr_id concept) {
    return reasoner_satisfiable(job->reasoner, EXPR(job->table, EXPR_AND, job->self, concept), job->where);
}

/* What a class is equivalent to; or else its one sufficient condition; or else 0. Neither is a mere name. */
static expr_id definition_of(const inquiry *job, expr_id class) {
    axiom_span axioms = reasoner_axioms(job->reasoner);
    expr_id sufficient = 0;
    uint32_t sufficient_count = 0;
    vec_each (axiom, axioms) {
        expr_kind kind = expr_kind_of(job->table, axiom->body);
        id_span sides = expr_arguments(job->table, axiom->body);
        if ((kind != AXIOM_EQUIVALENT && kind != AXIOM_SUBCLASS) || sides.count != 2)
            continue;
        expr_id other = sides.items[1] == class                               ? sides.items[0]
                        : sides.items[0] == class && kind == AXIOM_EQUIVALENT ? sides.items[1]
                                                                              : 0;
        if (!other || expr_kind_of(job->table, other) == EXPR_CLASS)
            continue;
        if (kind == AXIOM_EQUIVALENT)
            return other;
        sufficient = other;
        sufficient_count++;
    }
    return sufficient_count == 1 ? sufficient : 0;
}

/* A condition as `sum relation bound`. */
typedef struct {
    expr_id sum;
    expr_kind relation;
    number bound;
} requirement;

static requirement requirement_of(const inquiry *job, expr_id condition) {
    exprs *table = job->table;
    expr_kind kind = expr_kind_of(table, condition);
    const expr_id *parts = expr_arguments(table, condition).items;
    if (kind == EXPR_MIN || kind == EXPR_MAX || kind == EXPR_EXACTLY)
        return (requirement){EXPR(table, EXPR_COUNT, parts[0], parts[1]),
                             kind == EXPR_MIN   ? EXPR_AT_LEAST
                             : kind == EXPR_MAX ? EXPR_AT_MOST
                                                : EXPR_EQUAL,
                             expr_number(table, parts[2])};
    if (kind == EXPR_MOST)
        return (requirement){EXPR(table, EXPR_SHARE, parts[0], parts[1]), EXPR_GREATER,
                             number_divide(job->arena, number_of(1), number_of(2))};
    if (!kind_is_comparison(kind))
        return (requirement){0};
    if (expr_kind_of(table, parts[1]) == EXPR_NUMBER)
        return (requirement){parts[0], kind, expr_number(table, parts[1])};
    expr_id taken = EXPR(table, EXPR_TIMES, expr_of_number(table, number_of(-1)), parts[1]);
    return (requirement){EXPR(table, EXPR_PLUS, parts[0], taken), kind, number_of(0)};
}

/* Between whole numbers, more than 2 is at least 3. */
static requirement tightened(const inquiry *job, requirement needed) {
    if (needed.relation != EXPR_GREATER && needed.relation != EXPR_LESS)
        return needed;
    written_sum flat = flat_sum(job->arena, job->table, needed.sum);
    bool whole = number_is_integer(flat.constant) && number_is_integer(needed.bound);
    vec_each (part, flat.terms)
        whole &= expr_kind_of(job->table, part->term) == EXPR_COUNT && number_is_integer(part->factor);
    if (whole)
        needed.bound =
            number_add(job->arena, needed.bound, number_of(needed.relation == EXPR_GREATER ? 1 : -1));
    return needed;
}

static number gap_of(const inquiry *job, requirement needed, const unmet_condition *unmet) {
    extremum low = unmet->possible ? unmet->range.min : unmet->range.max;
    extremum high = unmet->possible ? unmet->range.max : unmet->range.min;
    if (unmet->range.empty || needed.relation == EXPR_UNEQUAL)
        return number_of(0);
    if (needed.relation >= EXPR_EQUAL && !low.infinite && number_compare(low.value, needed.bound) < 0)
        return number_subtract(job->arena, needed.bound, low.value);
    if (needed.relation <= EXPR_EQUAL && !high.infinite && number_compare(high.value, needed.bound) > 0)
        return number_subtract(job->arena, needed.bound, high.value);
    return number_of(0);
}

static void add_condition(inquiry *job, expr_id condition) {
    requirement needed = requirement_of(job, condition);
    unmet_condition unmet = {.condition = condition, .possible = can_be(job, condition), .sum = needed.sum};
    if (needed.sum) {
        unmet.range = bounds_of(job->reasoner, needed.sum, job->self, job->where, job->arena);
        unmet.gap = gap_of(job, tightened(job, needed), &unmet);
    }
    vec_push(job->arena, &job->found, unmet);
}

static void examine(inquiry *job, expr_id concept, uint32_t depth) {
    if (map_get(&job->seen, concept) || job->found.count == MOST_CONDITIONS)
        return;
    map_put(job->arena, &job->seen, concept, true);
    if (!can_be(job, EXPR(job->table, EXPR_NOT, concept)))
        return;
    expr_kind kind = expr_kind_of(job->table, concept);
    expr_id definition = kind == EXPR_CLASS && depth < MOST_CONDITIONS ? definition_of(job, concept) : 0;
    id_span parts =
        kind == EXPR_AND ? expr_arguments(job->table, concept) : (id_span){&definition, !!definition};
    vec_each (part, parts)
        examine(job, *part, depth + 1);
    if (!parts.count)
        add_condition(job, concept);
}

unmet_conditions find_shortfall(reasoner *reasoner, expr_id individual, expr_id concept, place where,
                                arena *arena) {
    exprs *table = &reasoner_kb(reasoner)->exprs;
    inquiry job = {reasoner, table, arena, EXPR(table, EXPR_ONE_OF, individual), .where = where};
    examine(&job, concept, 0);
    return job.found;
}
