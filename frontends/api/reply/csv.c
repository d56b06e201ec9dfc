/* An answer as CSV, for a spreadsheet: names without the language's quotes, numbers as decimals, and no
 * formula. */
#include "frontends/api/reply/reply.h"

#include "frontends/formats/language/grammar/lexer.h"
#include "frontends/formats/language/print.h"
#include "frontends/formats/tables/numbers.h"
#include "frontends/formats/text/escape.h"

#include <string.h>

static bool is_formula(const char *cell) {
    static const char *const starts[] = {"=", "+", "-", "@", "＝", "＋", "－", "＠"};
    cell += strspn(cell, " \n");
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (strncmp(cell, starts[i], strlen(starts[i])) == 0)
            return true;
    return false;
}

/* A semicolon is quoted too, since some spreadsheets would start a cell after it. */
static void add_text(text *out, const char *cell) {
    bool quoted = strpbrk(cell, ",;\"\n");
    text_add(out, quoted ? "\"" : "");
    text_add(out, is_formula(cell) ? "'" : "");
    while (*cell) {
        size_t length = strcspn(cell, "\"\n");
        text_add_escaped_bytes(out, FOR_TERMINAL, cell, length);
        cell += length;
        if (*cell)
            text_add(out, *cell++ == '"' ? "\"\"" : "\n");
    }
    text_add(out, quoted ? "\"" : "");
}

static void add_number(text *out, arena *scratch, number value) {
    bool exact;
    text_add(out, decimal_digits(scratch, value, &exact));
}

/* The name that the printer chooses, since that is one which means nothing else. */
static const char *plain_name(arena *scratch, document *document, expr_id entity) {
    const char *printed = expr_string(scratch, document, entity);
    const char *own = expr_text(&document->kb->exprs, entity);
    if (*printed == '<')
        return own + (document->home && !strncmp(own, document->home, strlen(document->home))
                          ? strlen(document->home)
                          : 0);
    if (*printed != '\'')
        return printed;
    text plain = {.arena = scratch};
    unquote(&plain, &(token){.from = &(snippet){.text = printed}, .length = (uint32_t)strlen(printed)},
            DIALECT_DLC);
    return text_string(&plain);
}

static void add_term(text *out, arena *scratch, document *document, expr_id term) {
    const exprs *table = &document->kb->exprs;
    expr_kind kind = expr_kind_of(table, term);
    number value;
    if (kind == EXPR_LITERAL)
        term = expr_argument(table, term, 0);
    if (kind == EXPR_NUMBER)
        add_number(out, scratch, expr_number(table, term));
    else if (kind == EXPR_LITERAL &&
             number_parse(scratch, expr_text(table, term), expr_text_length(table, term), &value))
        text_add(out, expr_text(table, term));
    else if (kind == EXPR_LITERAL || kind == EXPR_TEXT)
        add_text(out, expr_text(table, term));
    else if (term)
        add_text(out, kind_is_entity(kind) ? plain_name(scratch, document, term)
                                           : expr_string(scratch, document, term));
}

static void add_range(text *out, arena *scratch, sum_bounds range) {
    const extremum ends[] = {range.min, range.max};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        if (!range.empty && ends[i].infinite)
            add_text(out, bound_string(scratch, ends[i].infinite, ends[i].value));
        else if (!range.empty)
            add_number(out, scratch, ends[i].value);
        text_add_char(out, i ? '\n' : ',');
    }
}

/* Rows of terms cannot tell an infinite bound from none. */
static void write_ranges(text *out, arena *scratch, const reply *reply, document *document) {
    if (!reply->each)
        add_range(out, scratch, reply->bounds);
    vec_each (member, reply->members) {
        add_term(out, scratch, document, member->individual);
        text_add_char(out, ',');
        add_range(out, scratch, member->range);
        arena_clear(scratch);
    }
}

bool write_reply_csv(text *out, reply *reply, document *document) {
    result_table table = reply->table.width ? reply->table : tabulate_reply(reply, &document->kb->exprs);
    if (!table.width || (reply->kind == REPLY_ANSWER && reply->task == DLC_COHERENT))
        return false;
    arena *scratch = arena_child(out->arena);
    for (uint32_t i = 0; i < table.width; i++)
        text_format(out, "%s%c", table.columns[i], i + 1 < table.width ? ',' : '\n');
    bool ranges = reply->kind == REPLY_ANSWER && reply->task == DLC_BOUNDS;
    if (ranges)
        write_ranges(out, scratch, reply, document);
    for (uint32_t i = 0; !ranges && i < table.cells.count; i++) {
        tick(arena_context(scratch));
        add_term(out, scratch, document, table.cells.items[i]);
        text_add_char(out, (i + 1) % table.width ? ',' : '\n');
        arena_clear(scratch);
    }
    arena_free(scratch);
    return true;
}
