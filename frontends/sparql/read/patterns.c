/* Group graph patterns. */
#include "frontends/sparql/read/reader.h"

graph_pattern *new_pattern(sparql_reader *in, pattern_kind kind) {
    graph_pattern *made = NEW(in->arena, graph_pattern);
    made->kind = kind;
    return made;
}

void add_part_to(sparql_reader *in, graph_pattern *whole, const graph_pattern *part) {
    vec_push(in->arena, &whole->parts, part);
    if (part->kind != PATTERN_MINUS)
        vec_each (column, part->scope)
            set_add(in->arena, &whole->scope, *column);
}

static void read_value_row(sparql_reader *in, graph_pattern *values) {
    for (uint32_t i = 0; i < values->columns.count; i++) {
        bool undefined = accept_keyword(in, "UNDEF");
        vec_push(in->arena, &values->cells, undefined ? 0 : accept_term(in));
        if (!undefined && !vec_last(&values->cells))
            fail_expecting(in, "an IRI, a literal or UNDEF");
    }
    values->rows++;
}

const graph_pattern *read_values(sparql_reader *in) {
    graph_pattern *values = new_pattern(in, PATTERN_VALUES);
    bool listed = accept_symbol(in, "(");
    while (listed ? !accept_symbol(in, ")") : !values->columns.count) {
        place where = place_here(in);
        vec_push(in->arena, &values->columns, expect_variable(in));
        if (!set_add(in->arena, &values->scope, vec_last(&values->columns)))
            reject_query(in, where, "VALUES has this variable twice");
    }
    expect_symbol(in, "{");
    while (!accept_symbol(in, "}")) {
        if (listed)
            expect_symbol(in, "(");
        read_value_row(in, values);
        if (listed)
            expect_symbol(in, ")");
    }
    return values;
}

static const graph_pattern *read_bind(sparql_reader *in, const graph_pattern *group) {
    graph_pattern *bind = new_pattern(in, PATTERN_BIND);
    expect_symbol(in, "(");
    bind->binding.value = read_expression(in);
    expect_keyword(in, "AS");
    place where = place_here(in);
    uint32_t column = bind->binding.column = expect_variable(in);
    if (set_has(SPAN(group->scope), column))
        reject_query(in, where, "BIND needs a new variable, and ?%s is in use",
                     in->query->names.items[column]);
    expect_symbol(in, ")");
    set_add(in->arena, &bind->scope, column);
    return bind;
}

static const graph_pattern *read_wrapped(sparql_reader *in, pattern_kind kind) {
    graph_pattern *made = new_pattern(in, kind);
    do
        add_part_to(in, made, read_group(in));
    while (kind == PATTERN_UNION && accept_keyword(in, "UNION"));
    return kind == PATTERN_UNION && made->parts.count == 1 ? made->parts.items[0] : made;
}

static const graph_pattern *read_part(sparql_reader *in, const graph_pattern *group) {
    place where = place_here(in);
    if (*upcoming(in) == '{')
        return read_wrapped(in, PATTERN_UNION);
    if (accept_keyword(in, "OPTIONAL"))
        return read_wrapped(in, PATTERN_OPTIONAL);
    if (accept_keyword(in, "MINUS"))
        return read_wrapped(in, PATTERN_MINUS);
    if (accept_keyword(in, "BIND"))
        return read_bind(in, group);
    if (accept_keyword(in, "VALUES"))
        return read_values(in);
    if (accept_keyword(in, "GRAPH"))
        refuse_query(in, where, "GRAPH is not supported: a knowledge base is one graph");
    if (accept_keyword(in, "SERVICE"))
        refuse_query(in, where, "SERVICE is not supported: a query reads only the knowledge base");
    fail_expecting(in, "a pattern or '}'");
}

static bool starts_triples(const sparql_reader *in) {
    slice word = upcoming_keyword(in);
    return *upcoming(in) && *upcoming(in) != '{' &&
           (!word.length || slice_is_any_case(word, "true") || slice_is_any_case(word, "false"));
}

/* A filter holds for its whole group, so it does not part the triples around it. */
static void read_parts(sparql_reader *in, graph_pattern *group) {
    triple_block block = {0};
    while (*upcoming(in) != '}') {
        if (starts_triples(in)) {
            read_triples(in, &block);
            if (*upcoming(in) != '.' && *upcoming(in) != '}' && starts_triples(in))
                fail_expecting(in, "'.' or '}'");
        } else if (accept_keyword(in, "FILTER")) {
            vec_push(in->arena, &group->filters, accept_constraint(in));
            if (!vec_last(&group->filters))
                fail_expecting(in, "a condition in brackets, or a function");
        } else {
            add_block(in, group, &block);
            add_part_to(in, group, read_part(in, group));
        }
        accept_symbol(in, ".");
    }
    add_block(in, group, &block);
}

const graph_pattern *read_group(sparql_reader *in) {
    graph_pattern *group = new_pattern(in, PATTERN_GROUP);
    go_deeper(in);
    expect_symbol(in, "{");
    if (accept_keyword(in, "SELECT"))
        add_part_to(in, group, read_select(in));
    else
        read_parts(in, group);
    expect_symbol(in, "}");
    come_back(in);
    return group;
}
