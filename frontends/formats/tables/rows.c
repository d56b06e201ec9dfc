#include "frontends/formats/tables/rows.h"

#include "frontends/formats/limits.h"
#include "frontends/formats/text/source.h"
#include "frontends/formats/text/utf8.h"

#include <csv.h>
#include <string.h>

enum { PIECE_SIZE = 1 << 16, STRICT = CSV_STRICT | CSV_STRICT_FINI | CSV_REPALL_NL };

typedef struct {
    uint32_t start, length;
} cell;

struct row_reader {
    arena *arena;
    const source *source;
    struct csv_parser parser;
    size_t offset; /* of what libcsv has not seen */
    uint32_t line; /* at that offset */

    row row;
    bool complete;
    text bytes;
    VEC(cell) cells;
};

static bool is_visible_ascii(char byte) {
    return byte > ' ' && byte < 0x7F;
}

static bool starts_with_space(const char *at, const char *end, size_t *size) {
    uint32_t code;
    *size = utf8_decode(at, end, &code);
    return *size && is_space_character(code);
}

static slice trimmed(const char *at, size_t length) {
    const char *end = at + length;
    size_t size;
    while (at < end && !is_visible_ascii(*at) && starts_with_space(at, end, &size))
        at += size;
    while (at < end && !is_visible_ascii(end[-1])) {
        const char *last = end - 1;
        while (last > at && utf8_continues(*last))
            last--;
        if (!starts_with_space(last, end, &size))
            break;
        end = last;
    }
    return (slice){at, (size_t)(end - at)};
}

static void end_cell(void *bytes, size_t length, void *state) {
    row_reader *reader = state;
    slice content = length ? trimmed(bytes, length) : (slice){"", 0};
    if (reader->cells.count == TABLE_COLUMN_LIMIT) {
        reader->row.fault =
            arena_format(reader->arena, "this row has more cells than the limit of %d", TABLE_COLUMN_LIMIT);
        return;
    }
    vec_push(reader->arena, &reader->cells, (cell){(uint32_t)reader->bytes.length, (uint32_t)content.length});
    text_add_bytes(&reader->bytes, content.bytes, content.length);
    reader->row.count++;
    reader->row.filled += content.length > 0;
}

static void end_row(int terminator, void *state) {
    (void)terminator;
    ((row_reader *)state)->complete = true;
}

static void release_parser(void *parser) {
    csv_free(parser);
}

row_reader *row_reader_new(arena *arena, const source *source, char separator) {
    row_reader *reader = NEW(arena, row_reader);
    *reader = (row_reader){.arena = arena, .source = source, .line = 1, .bytes = {.arena = arena}};
    csv_init(&reader->parser, STRICT);
    csv_set_delim(&reader->parser, (unsigned char)separator);
    csv_set_blk_size(&reader->parser, PIECE_SIZE);
    arena_defer(arena, release_parser, &reader->parser);
    return reader;
}

static bool parse(row_reader *reader, size_t length) {
    size_t done =
        csv_parse(&reader->parser, reader->source->text + reader->offset, length, end_cell, end_row, reader);
    reader->offset += done;
    if (done < length && csv_error(&reader->parser) != CSV_EPARSE)
        fail(arena_context(reader->arena), STATUS_LIMIT, NOWHERE, "out of memory");
    return done == length;
}

/* A quote inside an unquoted cell, as in `5" disk`, is a character like any other. */
static void feed(row_reader *reader, size_t length) {
    if (parse(reader, length)) {
        if (reader->parser.entry_pos > TABLE_CELL_LIMIT)
            reader->row.fault = arena_format(
                reader->arena,
                "a cell of this row is longer than the limit of %d bytes, or a quote is not closed",
                TABLE_CELL_LIMIT);
    } else if (reader->parser.quoted) {
        reader->row.fault = "a quoted cell goes on after its closing quote; a quote inside a cell is doubled";
        reader->row.fault_offset = reader->offset;
    } else {
        csv_set_opts(&reader->parser, CSV_REPALL_NL);
        parse(reader, 1);
        csv_set_opts(&reader->parser, STRICT);
    }
}

/* libcsv gets no more than one line at a time, so that it stops at the end of a row. */
static void feed_line(row_reader *reader) {
    const char *text = reader->source->text;
    size_t end = reader->offset + strcspn(text + reader->offset, "\r\n");
    end += end < reader->source->length;
    while (reader->offset < end && !reader->row.fault) {
        tick(arena_context(reader->arena));
        feed(reader, end - reader->offset < PIECE_SIZE ? end - reader->offset : PIECE_SIZE);
    }
    reader->row.last_line = reader->line;
    reader->line += text[end - 1] == '\n';
}

const row *next_row(row_reader *reader) {
    if (reader->row.fault || reader->offset == reader->source->length)
        return NULL;
    reader->row = (row){.line = reader->line, .fault_offset = reader->offset};
    reader->complete = false;
    reader->bytes.length = reader->cells.count = 0;
    while (!reader->complete && !reader->row.fault && reader->offset < reader->source->length)
        feed_line(reader);
    if (!reader->complete && !reader->row.fault && csv_fini(&reader->parser, end_cell, end_row, reader))
        reader->row.fault = "a quote in this row is never closed";
    return &reader->row;
}

slice row_cell(const row_reader *reader, uint32_t index) {
    cell found = index < reader->cells.count ? reader->cells.items[index] : (cell){0};
    return (slice){found.length ? reader->bytes.bytes + found.start : "", found.length};
}

place cell_place(arena *arena, const source *source, char separator, uint32_t line, uint32_t index) {
    struct arena *scratch = arena_child(arena);
    row_reader *reader = row_reader_new(scratch, source, separator);
    reader->offset = place_offset((place){source, line, 1});
    while (reader->cells.count < index && !reader->complete && !reader->row.fault &&
           reader->offset < source->length)
        feed(reader, 1);
    size_t offset = reader->offset - reader->complete;
    arena_free(scratch);
    return locate(&(locator){.source = source}, offset);
}
