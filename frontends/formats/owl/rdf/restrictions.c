/* The restriction that a node with owl:onProperty stands for. */
#include "frontends/formats/owl/rdf/internal.h"

/* A bound on the values of a mixed property takes a case for each way to split it. */
enum { MOST_SPLIT_VALUES = 100 };

static slice lexical_form(mapping *map, term_id id) {
    if (!is_literal(map->graph, id))
        return slice_of("");
    expr_id form = expr_argument(map->table, graph_term(map->graph, id)->literal, 0);
    return slice_trim((slice){expr_text(map->table, form), expr_text_length(map->table, form)});
}

static expr_id read_count(mapping *map, const triple *bound) {
    slice digits = lexical_form(map, bound->object);
    size_t length = digits.length;
    while (length && digits.bytes[length - 1] == '0')
        length--;
    bool has_point = length > 1 && digits.bytes[length - 1] == '.';
    expr_id count =
        reader_cardinality(map->reader, (slice){digits.bytes, has_point ? length - 1 : digits.length},
                           triple_place(map->graph, bound));
    if (count && has_point)
        repair(map->graph, bound, "it is read as a whole number", "the cardinality %.*s has a decimal point",
               SHOWN(digits));
    return count ? count : unfit(map, bound->object, SORT_NUMBER);
}

static expr_id bound_on_half(mapping *map, expr_kind kind, term_id property, bool of_data, expr_id count) {
    return build(map, kind,
                 SPAN_OF(as_entity(map, property, of_data ? EXPR_DATA_ROLE : EXPR_ROLE),
                         of_data ? ANY_LITERAL : THING, count));
}

static expr_id at_least_of_both(mapping *map, term_id property, expr_id count) {
    ids cases = {0};
    number total = expr_number(map->table, count);
    if (number_compare(total, number_of(MOST_SPLIT_VALUES)) > 0)
        return problem(map, "%s has both individuals and literals as values, and over %d of them are counted",
                       term_string(map->graph, property), MOST_SPLIT_VALUES);
    arena *scratch = map->reader->scratch;
    for (int taken = 0; number_compare(number_of(taken), total) <= 0; taken++) {
        expr_id objects = expr_of_number(map->table, number_of(taken));
        expr_id literals = expr_of_number(map->table, number_subtract(scratch, total, number_of(taken)));
        vec_push(scratch, &cases,
                 build_pair(map, EXPR_AND, bound_on_half(map, EXPR_MIN, property, false, objects),
                            bound_on_half(map, EXPR_MIN, property, true, literals)));
    }
    return make_group(map->table, EXPR_OR, SPAN(cases), false);
}

/* A literal may name one of the individuals, so an upper bound holds for each half by itself. */
static expr_id mixed_cardinality(mapping *map, expr_kind kind, term_id property, expr_id count) {
    if (kind == EXPR_MIN)
        return at_least_of_both(map, property, count);
    expr_id at_most = build_pair(map, EXPR_AND, bound_on_half(map, EXPR_MAX, property, false, count),
                                 bound_on_half(map, EXPR_MAX, property, true, count));
    return kind == EXPR_MAX ? at_most
                            : build_pair(map, EXPR_AND, at_least_of_both(map, property, count), at_most);
}

static expr_id cardinality(mapping *map, const triple *bound, term_id property) {
    const graph *graph = map->graph;
    expr_kind kind = (expr_kind)(EXPR_MIN + (bound->predicate - OWL_minCardinality) % 3);
    expr_id count = read_count(map, bound);
    bool on_data = graph_find(graph, bound->subject, OWL_onDataRange);
    bool qualified = on_data || bound->predicate >= OWL_minQualifiedCardinality ||
                     graph_find(graph, bound->subject, OWL_onClass);
    if (count && !qualified && is_mixed_role(map, property)) {
        note_mixed(map, bound, property);
        return mixed_cardinality(map, kind, property, count);
    }
    term_id qualifier =
        qualified ? take_value(map, bound->subject, on_data ? OWL_onDataRange : OWL_onClass) : 0;
    bool of_data = is_data_role(map, property, on_data);
    expr_id role = of_data ? as_data_role(map, property) : as_role(map, property);
    expr_id filler = of_data ? ANY_LITERAL : THING;
    if (qualified)
        filler = of_data ? as_range(map, qualifier) : as_concept(map, qualifier);
    return build(map, kind, SPAN_OF(role, filler, count));
}

static expr_id self_restriction(mapping *map, const triple *constructor, term_id property) {
    slice truth = lexical_form(map, constructor->object);
    if (!slice_is_any_case(truth, "true") && !slice_is(truth, "1"))
        return problem(map, "owl:hasSelf must be true");
    if (!slice_is(truth, "true") && !slice_is(truth, "1"))
        repair(map->graph, constructor, "it is read as \"true\"", "\"%.*s\" is not a Boolean", SHOWN(truth));
    return build(map, EXPR_SELF, SPAN_OF(as_role(map, property)));
}

expr_id restriction(mapping *map, const triple *constructor) {
    if (graph_find(map->graph, constructor->subject, OWL_onProperties))
        return problem(map, SEVERAL_DATA_ROLES);
    term_id property = take_value(map, constructor->subject, OWL_onProperty);
    term_id filler = constructor->object;
    if (!property)
        return 0;
    if (constructor->predicate >= OWL_minCardinality)
        return cardinality(map, constructor, property);
    if (constructor->predicate == OWL_hasSelf)
        return self_restriction(map, constructor, property);
    bool of_data = is_data_role(map, property, false) ||
                   (is_data_role(map, property, true) && is_data_range(map, filler));
    expr_id role = of_data ? as_data_role(map, property) : as_role(map, property);
    if (constructor->predicate == OWL_hasValue)
        return build_pair(map, EXPR_VALUE, role,
                          of_data ? as_literal(map, filler) : as_individual(map, filler));
    return build_pair(map, constructor->predicate == OWL_someValuesFrom ? EXPR_SOME : EXPR_ONLY, role,
                      of_data ? as_range(map, filler) : as_concept(map, filler));
}
