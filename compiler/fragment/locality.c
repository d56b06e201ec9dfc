#include "compiler/fragment/locality.h"

#include "compiler/syntax/sum.h"

static extent extent_of_truth(bool truth) {
    return truth ? EXTENT_FULL : EXTENT_EMPTY;
}

static extent complement(extent operand) {
    return operand == EXTENT_OPEN ? EXTENT_OPEN : extent_of_truth(operand == EXTENT_EMPTY);
}

static extent when(bool condition, extent result) {
    return condition ? result : EXTENT_OPEN;
}

static bool is_empty(const empty_names *names, expr_id subject) {
    return extent_of(names, subject) == EXTENT_EMPTY;
}

uint32_t count_with_extent(const empty_names *names, id_span parts, extent wanted) {
    uint32_t count = 0;
    vec_each (part, parts)
        count += extent_of(names, *part) == wanted;
    return count;
}

static extent name_extent(const empty_names *names, expr_id name) {
    if (name >= FIRST_USER_EXPR)
        return when(names->is_empty(names->state, name), EXTENT_EMPTY);
    return name == THING ? EXTENT_FULL : when(name != TOP_ROLE && name != TOP_DATA_ROLE, EXTENT_EMPTY);
}

/* One operand with the `decisive` extent decides: EMPTY for `and`, FULL for `or`. */
static extent junction_extent(const empty_names *names, id_span operands, extent decisive) {
    bool any_open = false;
    vec_each (operand, operands) {
        extent found = extent_of(names, *operand);
        if (found == decisive)
            return decisive;
        any_open |= found == EXTENT_OPEN;
    }
    return when(!any_open, complement(decisive));
}

/* An empty data role in a sum is not 0 but missing. */
static bool have_no_terms(const empty_names *names, id_span sums) {
    vec_each (sum, sums)
        if (expr_kind_of(names->table, *sum) == EXPR_DATA_ROLE || !is_empty(names, *sum))
            return false;
    return true;
}

/* With no fillers, a share is on its bound. */
static extent comparison_extent(const empty_names *names, expr_id comparison) {
    expr_kind kind = expr_kind_of(names->table, comparison);
    if (!have_no_terms(names, expr_arguments(names->table, comparison)))
        return EXTENT_OPEN;
    if (expr_kind_of(names->table, expr_argument(names->table, comparison, 0)) == EXPR_SHARE)
        return extent_of_truth(comparison_holds(kind, 0));
    number constant = flat_comparison(names->scratch, names->table, comparison).constant;
    return extent_of_truth(comparison_holds(kind, number_sign(constant)));
}

static extent restriction_extent(const empty_names *names, expr_kind kind, const expr_id *argument) {
    if (!is_empty(names, argument[0]) &&
        (kind == EXPR_SELF || extent_of(names, argument[1]) != extent_of_truth(kind == EXPR_ONLY)))
        return EXTENT_OPEN;
    if (kind == EXPR_MIN || kind == EXPR_EXACTLY)
        return extent_of_truth(number_is(expr_number(names->table, argument[2]), 0));
    return extent_of_truth(kind == EXPR_ONLY || kind == EXPR_MAX);
}

static bool inclusion_holds(const empty_names *names, id_span sides) {
    extent sub = extent_of(names, sides.items[0]);
    return sub == EXTENT_EMPTY ||
           ((sub == EXTENT_FULL || !names->for_fragment) && extent_of(names, sides.items[1]) == EXTENT_FULL);
}

static bool equivalence_holds(const empty_names *names, id_span sides) {
    extent first = sides.count ? extent_of(names, sides.items[0]) : EXTENT_FULL;
    for (uint32_t i = 1; i < sides.count && first != EXTENT_OPEN; i++)
        if (extent_of(names, sides.items[i]) != first)
            return false;
    return first != EXTENT_OPEN;
}

static bool never_fires(const empty_names *names, expr_id body) {
    vec_each (atom, expr_arguments(names->table, body)) {
        expr_kind kind = expr_kind_of(names->table, *atom);
        if ((kind == AXIOM_TYPE || kind == AXIOM_RELATED) &&
            is_empty(names, expr_argument(names->table, *atom, kind == AXIOM_TYPE ? 1 : 0)))
            return true;
    }
    return false;
}

static bool axiom_holds(const empty_names *names, expr_kind kind, id_span sides) {
    switch (kind) {
    case AXIOM_SUBCLASS:
    case AXIOM_DOMAIN:
    case AXIOM_RANGE:
        return inclusion_holds(names, sides);
    case AXIOM_EQUIVALENT:
    case AXIOM_EQUIVALENT_ROLES:
    case AXIOM_INVERSE_ROLES:
        return equivalence_holds(names, sides);
    case AXIOM_DISJOINT_UNION:
        return count_with_extent(names, sides, EXTENT_EMPTY) == sides.count;
    case AXIOM_DISJOINT:
    case AXIOM_DISJOINT_ROLES:
        return count_with_extent(names, sides, EXTENT_EMPTY) + 1 >= sides.count;
    case AXIOM_SUBROLE:
        return sides.items[1] == TOP_ROLE || sides.items[1] == TOP_DATA_ROLE ||
               (is_empty(names, sides.items[0]) && (!names->for_fragment || is_empty(names, sides.items[1])));
    case AXIOM_KEY:
        return count_with_extent(names, sides, EXTENT_EMPTY) > 0;
    case AXIOM_RULE:
        return never_fires(names, sides.items[0]);
    case AXIOM_FUNCTIONAL:
    case AXIOM_INVERSE_FUNCTIONAL:
    case AXIOM_TRANSITIVE:
    case AXIOM_SYMMETRIC:
    case AXIOM_ASYMMETRIC:
    case AXIOM_IRREFLEXIVE:
        return is_empty(names, sides.items[0]);
    default:
        return false;
    }
}

extent extent_of(const empty_names *names, expr_id subject) {
    expr_kind kind = expr_kind_of(names->table, subject);
    id_span parts = expr_arguments(names->table, subject);
    tick(arena_context(names->scratch));
    if (kind >= AXIOM_SUBCLASS)
        return when(axiom_holds(names, kind, parts), EXTENT_FULL);
    if (kind_is_comparison(kind))
        return comparison_extent(names, subject);
    if (kind >= EXPR_SOME && kind <= EXPR_SELF)
        return restriction_extent(names, kind, parts.items);
    switch (kind) {
    case EXPR_CLASS:
    case EXPR_ROLE:
    case EXPR_DATA_ROLE:
    case EXPR_FEATURE:
        return name_extent(names, subject);
    case EXPR_INDIVIDUAL:
        return when(names->nameless, EXTENT_EMPTY);
    case EXPR_ONE_OF:
        return when(names->nameless && parts.count && is_empty(names, parts.items[0]), EXTENT_EMPTY);
    case EXPR_NUMBER: /* it adds no term to a sum */
        return EXTENT_EMPTY;
    case EXPR_NOT:
        return complement(extent_of(names, parts.items[0]));
    case EXPR_AND:
    case EXPR_OR:
        return junction_extent(names, parts, extent_of_truth(kind == EXPR_OR));
    case EXPR_IMPLIES:
        return when(inclusion_holds(names, parts), EXTENT_FULL);
    case EXPR_PLUS:
    case EXPR_TIMES:
        return when(have_no_terms(names, parts), EXTENT_EMPTY);
    case EXPR_CHAIN:
        return when(count_with_extent(names, parts, EXTENT_EMPTY) > 0, EXTENT_EMPTY);
    case EXPR_COUNT:
    case EXPR_SHARE:
    case EXPR_SUM:
    case EXPR_MINIMUM:
    case EXPR_MAXIMUM:
    case EXPR_AVERAGE:
    case EXPR_INVERSE:
    case EXPR_EXCEPT:
        return when(is_empty(names, parts.items[0]), EXTENT_EMPTY);
    default:
        return EXTENT_OPEN;
    }
}
