#include "frontends/api/reply/solutions.h"

#include "compiler/base/utf8.h"
#include "frontends/sparql/results.h"

/* Columns are aligned up to this width. */
enum { WIDEST_COLUMN = 60 };

void write_solutions_json(text *out, const reply *reply, const exprs *table) {
    if (reply->solutions->form == FORM_ASK)
        text_add(out, reply->yes ? "true" : "false");
    else
        write_results(out, table, reply->solutions, RESULTS_JSON);
}

/* Row 0 is the heading. Gives the cell's width. */
static size_t write_solution_cell(const pen *pen, size_t row, uint32_t column) {
    const sparql_result *result = pen->reply->solutions;
    size_t start = pen->out->length;
    expr_id term = row ? result->cells.items[(row - 1) * result->width + column] : 0;
    if (!row)
        write_words(pen, result->columns[column]);
    else if (term)
        write_expr(pen, term);
    size_t width = 0;
    for (size_t at = start; at < pen->out->length; at++)
        width += !utf8_continues(pen->out->bytes[at]);
    return width;
}

static const size_t *column_widths(const pen *pen) {
    const sparql_result *result = pen->reply->solutions;
    size_t *widths = NEW_ARRAY(pen->out->arena, size_t, result->width);
    size_t start = pen->out->length;
    for (size_t row = 0; row <= result->count; row++)
        for (uint32_t column = 0; column + 1 < result->width; column++) {
            size_t width = write_solution_cell(pen, row, column);
            widths[column] = width > widths[column] && width <= WIDEST_COLUMN ? width : widths[column];
            pen->out->length = start;
        }
    return widths;
}

static void write_solution_row(const pen *pen, size_t row, const size_t *widths) {
    text *out = pen->out;
    size_t end = out->length;
    for (uint32_t column = 0; column < pen->reply->solutions->width; column++) {
        text_add(out, pen->markdown ? "| " : "");
        size_t width = write_solution_cell(pen, row, column);
        end = width ? out->length : end;
        text_format(out, "%*s",
                    pen->markdown ? 1 : 2 + (int)(widths[column] > width ? widths[column] - width : 0), "");
    }
    out->length = pen->markdown ? out->length : end;
    text_add(out, pen->markdown ? "|\n" : "\n");
    for (uint32_t column = 0; pen->markdown && !row && column < pen->reply->solutions->width; column++)
        text_add(out, column + 1 < pen->reply->solutions->width ? "|---" : "|---|\n");
}

void write_solutions_table(const pen *pen) {
    const sparql_result *result = pen->reply->solutions;
    if (result->form == FORM_ASK) {
        text_add(pen->out, result->count ? "true\n" : "false\n");
        return;
    }
    const size_t *widths = column_widths(pen);
    for (size_t row = 0; row <= result->count; row++)
        write_solution_row(pen, row, widths);
}

void write_solutions(text *out, const reply *reply, const exprs *table, const char *format) {
    query_form form = reply->solutions->form;
    results_format known = results_format_named(form, format);
    if (!known)
        fail(arena_context(out->arena), STATUS_BAD_INPUT, NOWHERE,
             "the result of %s has no format `%s`; try text, markdown, json, %s",
             form == FORM_CONSTRUCT ? "CONSTRUCT"
             : form == FORM_ASK     ? "ASK"
                                    : "SELECT",
             format, form == FORM_CONSTRUCT ? "turtle, ntriples or rdfxml" : "xml, csv or tsv");
    write_results(out, table, reply->solutions, known);
    text_add(out, known == RESULTS_JSON ? "\n" : "");
}

uint32_t solution_count(const reply *reply) {
    return reply->solutions->count;
}

void cut_solutions(reply *reply) {
    sparql_result *part = reply->solutions = arena_copy(reply->arena, reply->solutions, 1, sizeof *part);
    uint32_t cells = reply->page.count * part->width;
    part->count = reply->page.count;
    part->cells =
        (ids){cells ? part->cells.items + (size_t)reply->page.offset * part->width : NULL, cells, cells};
    reply->table.cells = part->cells;
}
