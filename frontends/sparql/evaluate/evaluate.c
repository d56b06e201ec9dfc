#include "frontends/sparql/evaluate/evaluator.h"

#include <string.h>

static void tabulate(arena *arena, const sparql_query *query, solutions rows, sparql_result *result) {
    id_span projected = SPAN(query->pattern->modifiers.projected);
    result->width = projected.count;
    result->count = rows.count;
    result->columns = NEW_ARRAY(arena, const char *, projected.count);
    for (uint32_t i = 0; i < projected.count; i++)
        result->columns[i] = arena_format(arena, "%s", query->names.items[projected.items[i]]);
    vec_reserve(arena, &result->cells, (size_t)rows.count * projected.count);
    each_solution(row, rows) vec_each (column, projected) vec_push(arena, &result->cells, row[*column]);
}

/* A blank node of the template is a new one in each solution. */
static expr_id constructed_term(sparql_evaluator *run, pattern_node node, expr_id *row, uint32_t *blanks) {
    if (!node.term && !row[node.column] && !run->query->names.items[node.column]) {
        const char *label = arena_format(run->arena, "_:(new %u)", ++*blanks);
        row[node.column] = expr_leaf(run->table, EXPR_INDIVIDUAL, label, strlen(label));
    }
    return node.term ? node.term : row[node.column];
}

/* What is no RDF triple is left out. */
static void construct(sparql_evaluator *run, arena *arena, solutions rows, sparql_result *result) {
    static const char *const columns[] = {"subject", "predicate", "object"};
    pool made = {0};
    uint32_t blanks = 0;
    result->width = COUNT_OF(columns);
    result->columns = arena_copy(arena, columns, COUNT_OF(columns), sizeof *columns);
    each_solution(row, rows) vec_each (next, run->query->template) {
        tick(arena_context(arena));
        expr_id subject = constructed_term(run, next->subject, row, &blanks);
        expr_id predicate = constructed_term(run, next->predicate, row, &blanks);
        expr_id object = constructed_term(run, next->object, row, &blanks);
        if (!subject || !predicate || !object || term_is_literal(run, subject) ||
            term_is_literal(run, predicate) || term_is_blank(run, predicate) ||
            pool_add(run->arena, &made, SPAN_OF(subject, predicate, object)) <= result->count)
            continue;
        ids_append(arena, &result->cells, SPAN_OF(subject, predicate, object));
        result->count++;
    }
}

sparql_result evaluate_sparql(arena *arena, entailed_facts *facts, const sparql_query *query,
                              axiom_checker checker) {
    sparql_evaluator run = {arena_child(arena),         facts, facts->table, query, checker,
                            .width = query->names.count};
    run.calculator = built_in_calculator(run.arena, reasoner_kb(facts->reasoner), facts->datatypes);
    run.outer = NEW_ARRAY(run.arena, expr_id, run.width);
    run.truths[false] = typed_literal(run.table, "false", XSD_NAMESPACE "boolean");
    run.truths[true] = typed_literal(run.table, "true", XSD_NAMESPACE "boolean");
    require_consistency(facts);
    solutions rows = solve_select(&run, query->pattern);
    sparql_result result = {.form = query->form};
    if (query->form == FORM_CONSTRUCT)
        construct(&run, arena, rows, &result);
    else
        tabulate(arena, query, rows, &result);
    arena_free(run.arena);
    return result;
}
