#include "frontends/formats/tables/header.h"

#include "frontends/formats/limits.h"
#include "frontends/formats/text/source.h"
#include "frontends/formats/text/spelling.h"
#include "frontends/formats/text/utf8.h"

#include <string.h>
#include <unicase.h>

enum { MOST_HEADINGS_SHOWN = 20, LONGEST_HEADING_SHOWN = 60 };

void add_folded(text *out, slice written, bool is_heading) {
    for (const char *at = written.bytes, *end = at + written.length; at < end;) {
        uint32_t code = REPLACEMENT_CHARACTER;
        size_t size = utf8_decode(at, end, &code);
        at += size ? size : 1;
        if (code >= 0xFF01 && code <= 0xFF5E)
            code -= 0xFF01 - '!';
        if (!is_heading || (code != '_' && code != '-' && !is_space_character(code)))
            utf8_add(out, uc_tolower(code));
    }
}

/* A row that may be the header. */
typedef struct {
    char separator;
    uint32_t line;
    uint32_t found;  /* of the wanted columns */
    uint32_t filled; /* cells */
} candidate;

typedef struct {
    sheet *sheet;
    arena *arena;
    const char **wanted; /* folded, for each column */
    text folded;
    candidate best;
    bool readable; /* with some separator */
    row faulty;    /* where the separator that led furthest failed */
} search;

static bool has_heading(search *job, slice cell, uint32_t column) {
    job->folded.length = 0;
    add_folded(&job->folded, cell, true);
    return cell.length && strcmp(text_string(&job->folded), job->wanted[column]) == 0;
}

static uint32_t count_found(search *job, const row_reader *reader, const row *row) {
    uint32_t found = 0;
    for (uint32_t column = 0; column < job->sheet->columns.count; column++) {
        uint32_t index = 0;
        for (; index < row->count && !has_heading(job, row_cell(reader, index), column); index++)
            tick(arena_context(job->arena));
        found += index < row->count;
    }
    return found;
}

/* A title may be the name of the one wanted column, but it stands alone in its row. */
static bool is_better(candidate next, candidate best) {
    if (next.found != best.found || !best.line)
        return next.found >= best.found;
    return next.filled > best.filled && (best.filled == 1 || !best.found || next.line == best.line);
}

static void try_separator(search *job, char separator) {
    const sheet *sheet = job->sheet;
    arena *scratch = arena_child(job->arena);
    row_reader *reader = row_reader_new(scratch, sheet->source, separator);
    uint32_t last = sheet->format.header ? sheet->format.header : TABLE_TITLE_LIMIT + 1;
    const row *row;
    bool readable = true;
    for (uint32_t number = 1; number <= last && (row = next_row(reader)); number++) {
        readable = !row->fault;
        if (row->fault && (!job->faulty.fault || row->fault_offset > job->faulty.fault_offset)) {
            job->faulty = *row;
            job->faulty.fault = arena_format(job->arena, "%s", row->fault);
        }
        if (row->fault || !row->filled || number < sheet->format.header)
            continue;
        candidate next = {separator, row->line, count_found(job, reader, row), row->filled};
        if (is_better(next, job->best))
            job->best = next;
    }
    job->readable |= readable;
    arena_free(scratch);
}

static _Noreturn void reject_missing(search *job, header head, const column *missing) {
    suggestion nearest = {.typed = missing->name};
    text list = {.arena = job->arena};
    for (uint32_t i = 0; i < head.width; i++) {
        slice cell = row_cell(head.reader, i);
        const char *heading = arena_string(job->arena, cell.bytes, cell.length);
        suggestion_consider(&nearest, heading);
        if (i < MOST_HEADINGS_SHOWN && cell.length)
            text_format(&list, "%s`%s`", list.length ? ", " : "",
                        cell.length > LONGEST_HEADING_SHOWN ? "..." : heading);
    }
    const char *hint = suggestion_hint(job->arena, &nearest);
    if (!*hint && !job->best.found)
        hint = "; if that is not the header, give its row's number as `header`, or the `separator`";
    fail(arena_context(job->arena), STATUS_BAD_INPUT, missing->asked,
         "%s has no column `%s`: line %u has %s%s%s", job->sheet->source->name, missing->name, job->best.line,
         text_string(&list), head.width > MOST_HEADINGS_SHOWN ? " and more" : "", hint);
}

/* A heading that is spelled as it was asked for outranks those that only look so. */
static void place_column(search *job, header head, uint32_t index) {
    sheet *sheet = job->sheet;
    column *column = &sheet->columns.items[index];
    ids exact = {0}, alike = {0};
    for (uint32_t i = 0; i < head.width; i++)
        if (has_heading(job, row_cell(head.reader, i), index))
            vec_push(job->arena, &alike, i);
    vec_each (i, alike)
        if (slice_is(row_cell(head.reader, *i), column->name))
            vec_push(job->arena, &exact, *i);
    ids found = exact.count ? exact : alike;
    if (!found.count)
        reject_missing(job, head, column);
    if (found.count > 1)
        fail(arena_context(job->arena), STATUS_BAD_INPUT,
             cell_place(job->arena, sheet->source, job->best.separator, job->best.line, found.items[1]),
             "columns %u and %u are both called `%s`; rename one", found.items[0] + 1, found.items[1] + 1,
             column->name);
    column->position = found.items[0];
    slice heading = row_cell(head.reader, column->position);
    column->heading = arena_string(sheet->arena, heading.bytes, heading.length);
}

static void find_best_row(search *job) {
    const sheet *sheet = job->sheet;
    char stated[] = {sheet->format.separator, 0};
    for (const char *separator = *stated ? stated : ",;\t|"; *separator; separator++)
        try_separator(job, *separator);
    if (!job->best.found && !job->readable)
        fail(arena_context(job->arena), STATUS_BAD_INPUT,
             locate(&(locator){.source = sheet->source}, job->faulty.fault_offset), "%s", job->faulty.fault);
    if (!job->best.line)
        fail(arena_context(job->arena), STATUS_BAD_INPUT, (place){.source = sheet->source},
             "the table has no header%s", sheet->format.header ? " in the row that `header` names" : "");
}

header find_header(sheet *sheet) {
    arena *scratch = arena_child(sheet->arena);
    search job = {sheet, scratch, NEW_ARRAY(scratch, const char *, sheet->columns.count),
                  .folded = {.arena = scratch}};
    for (uint32_t i = 0; i < sheet->columns.count; i++) {
        text wanted = {.arena = scratch};
        add_folded(&wanted, slice_of(sheet->columns.items[i].name), true);
        job.wanted[i] = text_string(&wanted);
    }
    find_best_row(&job);
    sheet->format.separator = job.best.separator;
    header head = {row_reader_new(sheet->arena, sheet->source, job.best.separator), 0};
    while (!head.width) {
        const row *row = next_row(head.reader);
        for (uint32_t line = row->line; line < row->last_line; line++)
            vec_push(sheet->arena, &sheet->continued, line + 1);
        if (row->line == job.best.line && row->filled == job.best.filled)
            head.width = row->count;
    }
    for (uint32_t i = 0; i < sheet->columns.count; i++)
        place_column(&job, head, i);
    arena_free(scratch);
    return head;
}
