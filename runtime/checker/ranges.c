#include "runtime/checker/ranges.h"

#include <string.h>

datatypes *evaluator_datatypes(evaluator *in) {
    if (in->datatypes)
        return in->datatypes;
    const exprs *exprs = &in->kb->exprs;
    vec_each (axiom, in->axioms)
        if (expr_kind_of(exprs, axiom->body) == AXIOM_DATATYPE &&
            !map_get(&in->range_of, expr_argument(exprs, axiom->body, 0)))
            map_put(in->arena, &in->range_of, expr_argument(exprs, axiom->body, 0),
                    expr_argument(exprs, axiom->body, 1));
    in->datatypes = datatypes_new(in->arena, in->kb, in->axioms);
    settle_unknowns(in->datatypes, in->model->readings);
    return in->datatypes;
}

ids element_values(evaluator *in, expr_id data_role, uint32_t element) {
    if (!links_simple(in->links, data_role))
        cannot_evaluate(in, "a data role that includes the top data role");
    arena *arena = in->now.tree->arena;
    map links = {0};
    vec_each (datum, in->model->elements.items[element].data) {
        expr_id value = canonical_literal(evaluator_datatypes(in), datum->literal, in->where);
        link_id link = link_of_roles(in->links, SPAN_OF(datum->role));
        map_put(arena, &links, value, link_join(in->links, map_get(&links, value), link));
    }
    ids values = {0};
    vec_each (entry, links.entries)
        if (link_has(in->links, entry->value, data_role))
            vec_push(arena, &values, (expr_id)entry->key);
    ids_sort(&values);
    return values;
}

static bool map_has(evaluator *in, expr_id value, expr_id range) {
    return values_contain(in->datatypes, values_of(in->datatypes, range, in->where), value);
}

/* Bounds on rational numbers are compared here. Every other facet is the datatype map's. */
static bool meets_facet(evaluator *in, expr_id value, expr_id datatype, expr_id facet) {
    static const struct {
        const char *iri;
        int side;
        bool inclusive;
    } bounds[] = {
        {XSD_NAMESPACE "minInclusive", 1, true},
        {XSD_NAMESPACE "minExclusive", 1, false},
        {XSD_NAMESPACE "maxInclusive", -1, true},
        {XSD_NAMESPACE "maxExclusive", -1, false},
    };
    exprs *exprs = &in->kb->exprs;
    const char *name = expr_text(exprs, expr_argument(exprs, facet, 0));
    const char *type = expr_text(exprs, datatype);
    bool rounded = !strcmp(type, XSD_NAMESPACE "float") || !strcmp(type, XSD_NAMESPACE "double");
    number own, limit;
    for (size_t i = 0; i < COUNT_OF(bounds) && !rounded; i++)
        if (!strcmp(name, bounds[i].iri) && literal_number(in->datatypes, value, &own) &&
            literal_number(in->datatypes, expr_argument(exprs, facet, 1), &limit)) {
            int order = number_compare(own, limit);
            return order ? (order > 0) == (bounds[i].side > 0) : bounds[i].inclusive;
        }
    return map_has(in, value, EXPR(exprs, EXPR_RESTRICTED, datatype, facet));
}

static bool is_member(evaluator *in, expr_id value, expr_id range);

static bool test_range(evaluator *in, expr_id value, expr_id range) {
    expr_kind kind = expr_kind_of(&in->kb->exprs, range);
    id_span parts = expr_arguments(&in->kb->exprs, range);
    switch (kind) {
    case EXPR_LITERAL:
        return canonical_literal(in->datatypes, range, in->where) == value;
    case EXPR_NOT:
        return !is_member(in, value, parts.items[0]);
    case EXPR_AND:
    case EXPR_OR:
    case EXPR_ONE_OF:
        vec_each (part, parts)
            if (is_member(in, value, *part) == (kind != EXPR_AND))
                return kind != EXPR_AND;
        return kind == EXPR_AND;
    case EXPR_RESTRICTED:
        for (uint32_t i = 1; i < parts.count; i++)
            if (!meets_facet(in, value, parts.items[0], parts.items[i]))
                return false;
        return is_member(in, value, parts.items[0]);
    default:
        return map_get(&in->range_of, range) ? is_member(in, value, map_get(&in->range_of, range))
                                             : map_has(in, value, range);
    }
}

static bool is_member(evaluator *in, expr_id value, expr_id range) {
    tick(kb_context(in->kb));
    if (expr_kind_of(&in->kb->exprs, range) == EXPR_LITERAL)
        return test_range(in, value, range);
    if (!map_get(&in->in_range, pair_key(value, range)))
        map_put(in->arena, &in->in_range, pair_key(value, range), 1 + test_range(in, value, range));
    return map_get(&in->in_range, pair_key(value, range)) == 2;
}

bool value_in_range(evaluator *in, expr_id canonical, expr_id range) {
    /* This refuses what is no data range, and definitions that are cyclic or too deep to follow. */
    values_of(evaluator_datatypes(in), range, in->where);
    return is_member(in, canonical, range);
}
