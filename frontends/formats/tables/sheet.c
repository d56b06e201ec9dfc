#include "frontends/formats/tables/sheet.h"

#include "frontends/formats/limits.h"
#include "frontends/formats/tables/header.h"
#include "frontends/formats/text/source.h"
#include "frontends/formats/text/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_VALUE_SHOWN = 80 };

/* Decoding */

static bool begins(source raw, const char *mark) {
    return raw.length >= strlen(mark) && memcmp(raw.text, mark, strlen(mark)) == 0;
}

typedef struct {
    arena *arena;
    source raw;
    const source *decoded;
} decoding;

static void decode_as_marked(void *argument) {
    decoding *job = argument;
    job->decoded = source_decode(job->arena, job->raw.name, job->raw.text, job->raw.length);
}

/* Text in a legacy code page is hardly ever valid UTF-8, so a file that is keeps working when it is saved
 * again as Unicode, whatever encoding is stated. */
const source *sheet_decode(arena *arena, source raw, const char *encoding) {
    context *context = arena_context(arena);
    if (begins(raw, "PK\3\4") || begins(raw, "\xD0\xCF\x11\xE0"))
        fail(context, STATUS_BAD_INPUT, (place){.source = &raw},
             "this is a workbook or an archive, not a table of text; save the sheet as CSV");
    decoding job = {arena, raw, NULL};
    status outcome = guarded(context, decode_as_marked, &job);
    if (outcome == STATUS_OK)
        return job.decoded;
    if (outcome != STATUS_LIMIT && encoding)
        return source_decode_from(arena, raw, encoding);
    failure *record = &context->failure;
    size_t length = strlen(record->message);
    if (strstr(record->message, "legacy encoding"))
        (void)snprintf(record->message + length, sizeof record->message - length,
                       ", or name its `encoding`, as in `encoding: windows-1252`");
    fail_again(context);
}

/* Messages */

uint32_t row_number(id_span continued, uint32_t line) {
    uint32_t before = 0;
    while (before < continued.count && continued.items[before] <= line)
        before++;
    return line - before;
}

static const char *about_value(const sheet *sheet, const column *column, uint32_t value, const char *format,
                               va_list arguments) {
    const cell_value *shown = &column->values.items[value];
    uint32_t length = shown->length < LONGEST_VALUE_SHOWN ? shown->length : LONGEST_VALUE_SHOWN;
    while (length && utf8_continues(shown->text[length]))
        length--;
    char message[MESSAGE_SIZE];
    (void)vsnprintf(message, sizeof message, format, arguments);
    return arena_format(sheet->arena, "row %u, column `%s`: `%.*s%s` %s",
                        row_number(SPAN(sheet->continued), shown->line), column->heading, (int)length,
                        shown->text, length < shown->length ? "..." : "", message);
}

static place place_of_value(const sheet *sheet, const column *column, uint32_t value) {
    return cell_place(sheet->arena, sheet->source, sheet->format.separator, column->values.items[value].line,
                      column->position);
}

void reject_value(const sheet *sheet, const column *column, uint32_t value, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = about_value(sheet, column, value, format, arguments);
    va_end(arguments);
    fail(arena_context(sheet->arena), STATUS_BAD_INPUT, place_of_value(sheet, column, value), "%s", message);
}

void warn_of_value(const sheet *sheet, const column *column, uint32_t value, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = about_value(sheet, column, value, format, arguments);
    va_end(arguments);
    warn(arena_context(sheet->arena), place_of_value(sheet, column, value), "%s", message);
}

/* Columns */

column *sheet_find_column(const sheet *sheet, slice name) {
    vec_each (known, sheet->columns)
        if (slice_is(name, known->name))
            return known;
    return NULL;
}

uint32_t sheet_column(sheet *sheet, slice name, place asked) {
    const column *known = sheet_find_column(sheet, name);
    if (known)
        return (uint32_t)(known - sheet->columns.items);
    if (sheet->columns.count == TABLE_COLUMN_LIMIT)
        fail(arena_context(sheet->arena), STATUS_BAD_INPUT, asked, "a table has at most %d columns",
             TABLE_COLUMN_LIMIT);
    column fresh = {.name = arena_string(sheet->arena, name.bytes, name.length), .asked = asked};
    vec_push(sheet->arena, &fresh.values, (cell_value){.text = ""});
    vec_push(sheet->arena, &sheet->columns, fresh);
    return sheet->columns.count - 1;
}

static bool has_text(const column *column, uint32_t value, slice cell) {
    const cell_value *known = &column->values.items[value];
    return known->length == cell.length && memcmp(known->text, cell.bytes, cell.length) == 0;
}

/* Tables are often sorted, so the cell above is tried first. */
static uint32_t value_of(const sheet *sheet, column *column, slice cell, uint32_t line) {
    uint32_t above = cell.length && column->cells.count ? vec_last(&column->cells) : 0;
    if (has_text(column, above, cell))
        return above;
    uint32_t hash = hash_bytes(cell.bytes, cell.length);
    table_each_match (slot, &column->index, hash)
        if (has_text(column, slot->id, cell))
            return slot->id;
    vec_each (missing, sheet->format.missing)
        if (slice_is(cell, *missing))
            return 0;
    vec_push(sheet->arena, &column->values,
             (cell_value){arena_string(sheet->arena, cell.bytes, cell.length), (uint32_t)cell.length, line});
    table_add(sheet->arena, &column->index, hash, column->values.count - 1);
    return column->values.count - 1;
}

/* Rows */

typedef struct {
    sheet *sheet;
    header head;
    VEC(const char *) headings;
    uint32_t first_short, first_long; /* the lines of rows with fewer and with more cells than the header */
    uint32_t first_repeat;            /* the line of a row that is the header again */
    text first_cell;                  /* of the last row */
} reading;

static bool repeats_header(const reading *job) {
    for (uint32_t i = 0; i < job->headings.count; i++)
        if (!slice_is(row_cell(job->head.reader, i), job->headings.items[i]))
            return false;
    return job->headings.count > 1;
}

static void note_shape(reading *job, const row *row) {
    if (!job->first_short && row->count < job->head.width)
        job->first_short = row->line;
    for (uint32_t i = job->head.width; !job->first_long && i < row->count; i++)
        job->first_long = row_cell(job->head.reader, i).length ? row->line : 0;
    job->first_cell.length = 0;
    for (uint32_t i = 0; !job->first_cell.length; i++)
        text_add_bytes(&job->first_cell, row_cell(job->head.reader, i).bytes,
                       row_cell(job->head.reader, i).length);
}

static void add_row(reading *job, const row *row) {
    sheet *sheet = job->sheet;
    if (row->fault)
        fail(arena_context(sheet->arena), STATUS_BAD_INPUT,
             locate(&(locator){.source = sheet->source}, row->fault_offset), "row %u: %s",
             row_number(SPAN(sheet->continued), row->line), row->fault);
    for (uint32_t line = row->line; line < row->last_line; line++)
        vec_push(sheet->arena, &sheet->continued, line + 1);
    if (!row->filled)
        return;
    if (repeats_header(job)) {
        job->first_repeat = job->first_repeat ? job->first_repeat : row->line;
        return;
    }
    note_shape(job, row);
    vec_push(sheet->arena, &sheet->lines, row->line);
    vec_each (column, sheet->columns)
        vec_push(sheet->arena, &column->cells,
                 value_of(sheet, column, row_cell(job->head.reader, column->position), row->line));
}

static void drop_footer(sheet *sheet) {
    sheet->lines.count -=
        sheet->format.footer < sheet->lines.count ? sheet->format.footer : sheet->lines.count;
    uint32_t last = sheet->lines.count ? vec_last(&sheet->lines) : 0;
    vec_each (column, sheet->columns) {
        column->cells.count = sheet->lines.count;
        while (vec_last(&column->values).line > last)
            column->values.count--;
    }
}

static bool ends_in_totals(const reading *job) {
    static const char *const words[] = {"total",  "totals", "grandtotal", "sum",  "summe", "gesamt",
                                        "totale", "totaal", "итого",      "合計", "合计"};
    text folded = {.arena = job->sheet->arena};
    add_folded(&folded, (slice){job->first_cell.bytes, job->first_cell.length}, true);
    folded.length -= folded.length && folded.bytes[folded.length - 1] == ':';
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcmp(text_string(&folded), words[i]) == 0)
            return true;
    return false;
}

static void check_shape(reading *job) {
    const sheet *sheet = job->sheet;
    context *context = arena_context(sheet->arena);
    id_span continued = SPAN(sheet->continued);
    uint32_t last = vec_last(&sheet->lines);
    if (job->first_long && job->first_long <= last)
        fail(context, STATUS_BAD_INPUT,
             cell_place(sheet->arena, sheet->source, sheet->format.separator, job->first_long,
                        job->head.width),
             "row %u has more cells than the header's %u; a cell with a `%c` in it stands in quotes, unless "
             "the "
             "`separator` is another one",
             row_number(continued, job->first_long), job->head.width, sheet->format.separator);
    if (!sheet->format.has_footer && ends_in_totals(job))
        fail(context, STATUS_BAD_INPUT, (place){sheet->source, last, 1},
             "row %u looks like a row of totals; `footer: 1` leaves it out, and `footer: 0` reads it as data",
             row_number(continued, last));
    if (job->first_short && job->first_short <= last)
        warn(context, (place){sheet->source, job->first_short, 1},
             "row %u has fewer cells than the header's %u; in such rows the rest count as empty",
             row_number(continued, job->first_short), job->head.width);
    if (job->first_repeat)
        warn(context, (place){sheet->source, job->first_repeat, 1},
             "row %u repeats the header; such rows are left out", row_number(continued, job->first_repeat));
}

void sheet_read(sheet *sheet) {
    reading job = {.sheet = sheet, .head = find_header(sheet), .first_cell = {.arena = sheet->arena}};
    for (uint32_t i = 0; i < job.head.width; i++) {
        slice heading = row_cell(job.head.reader, i);
        vec_push(sheet->arena, &job.headings, arena_string(sheet->arena, heading.bytes, heading.length));
    }
    for (const row *row; (row = next_row(job.head.reader));)
        add_row(&job, row);
    drop_footer(sheet);
    if (sheet->lines.count)
        check_shape(&job);
}
