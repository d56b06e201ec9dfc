/* The key `tables`. */
#include "frontends/formats/language/templates/template.h"
#include "frontends/formats/language/yaml/sections.h"
#include "frontends/formats/limits.h"
#include "frontends/formats/text/source.h"

#include <string.h>

enum { FILE_NAME, TEXT, AXIOMS, SEPARATOR, ENCODING, DECIMAL, DATES, HEADER, FOOTER, MISSING, KEY_COUNT };

static const char *const keys[KEY_COUNT] = {"file",    "text",  "axioms", "separator", "encoding",
                                            "decimal", "dates", "header", "footer",    "missing"};

typedef struct {
    const node *fields[KEY_COUNT];
    template_list templates;
} description;

static description description_of(parser *p, const node *table) {
    description read = {0};
    pick_fields(p, table, "a table such as {file: people.csv, axioms: [$id Type Person]}", keys, KEY_COUNT,
                read.fields);
    node_span templates = items_of(p, read.fields[AXIOMS], "a list of axioms");
    if (!templates.count)
        fail(p->context, STATUS_BAD_INPUT, table->text.where,
             "a table needs `axioms`, such as [$id Type Person]");
    vec_each (item, templates)
        vec_push(p->scratch, &read.templates, text_of(p, *item, "an axiom"));
    return read;
}

void study_tables(parser *p, node_span tables) {
    vec_each (table, tables) {
        description read = description_of(p, *table);
        vec_each (template, read.templates)
            study_template(p, *template);
    }
}

/* How the file is written */

static char separator_in(parser *p, const node *value) {
    static const char *const words[] = {",", ";", "\t", "|", "comma", "semicolon", "tab", "\\t"};
    const char *own = value->text.text;
    if (value->text.length == 1 && *own >= ' ' && *own <= '~' && *own != '"')
        return *own;
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (scalar_is(value, words[i]))
            return ",;\t|,;\t\t"[i];
    reject_node(p, value, "`comma`, `semicolon`, `tab`, or one character in quotes");
}

static uint32_t row_count_in(parser *p, const node *value, int64_t least) {
    int64_t count;
    if (!number_to_int(number_in(p, value), &count) || count < least || count > FILE_SIZE_LIMIT)
        reject_node(p, value, least ? "a row's number, counting from 1" : "a number of rows");
    return (uint32_t)count;
}

static sheet_format format_in(parser *p, const node *const *fields) {
    static const char *const marks[] = {"point", "comma", ".", ","};
    static const char *const orders[] = {"day-first", "month-first", "dmy", "mdy"};
    sheet_format format = {.has_footer = fields[FOOTER]};
    if (fields[SEPARATOR])
        format.separator = separator_in(p, fields[SEPARATOR]);
    if (fields[DECIMAL])
        format.decimal = ".,"[choice_of(p, fields[DECIMAL], marks, COUNT_OF(marks)) % 2];
    if (fields[DATES])
        format.dates = DATES_DAY_FIRST + choice_of(p, fields[DATES], orders, COUNT_OF(orders)) % 2;
    if (fields[HEADER])
        format.header = row_count_in(p, fields[HEADER], 1);
    if (fields[FOOTER])
        format.footer = row_count_in(p, fields[FOOTER], 0);
    node_span missing = items_of(p, fields[MISSING], "a list of texts such as [n/a]");
    vec_each (item, missing)
        vec_push(p->scratch, &format.missing, text_of(p, *item, "a text")->text);
    return format;
}

/* Reading */

/* Beside `text`, a `file` is only the name for messages. */
static source bytes_of(parser *p, arena *arena, const node *table, const node *const *fields,
                       importer files) {
    const snippet *file = fields[FILE_NAME] ? text_of(p, fields[FILE_NAME], "a file's name") : NULL;
    if (fields[TEXT]) {
        const snippet *own = text_of(p, fields[TEXT], "the table as text");
        return (source){file ? file->text : arena_format(arena, "<table of line %u>", table->text.where.line),
                        own->text, own->length};
    }
    if (!file && !files.read_table)
        fail(p->context, STATUS_BAD_INPUT, table->text.where, "a table needs a `file`, or its `text`");
    if (!files.read_table)
        fail(p->context, STATUS_BAD_INPUT, file->where, "no file can be read here");
    return files.read_table(files.state, arena, p->document,
                            (import){file ? file->text : NULL, file ? file->where : table->text.where});
}

static void read_table(table_reading *reading, const node *table, importer files) {
    parser *p = reading->p;
    description read = description_of(p, table);
    const node *const *fields = read.fields;
    sheet sheet = {.arena = arena_child(p->scratch), .format = format_in(p, fields)};
    const char *encoding = fields[ENCODING] ? text_of(p, fields[ENCODING], "an encoding's name")->text : NULL;
    source raw = bytes_of(p, sheet.arena, table, fields, files);
    sheet.source = sheet_decode(p->document->kb->arena, raw, encoding);
    arena_clear(sheet.arena);
    read_rows(reading, &sheet, read.templates);
    arena_free(sheet.arena);
}

/* The name index forgets its lessons when an axiom is added, so none is until every table has been read. */
void read_tables(parser *p, node_span tables, importer files) {
    kb *kb = p->document->kb;
    table_reading reading = {.p = p};
    p->mode = READ_TRIAL;
    study_tables(p, tables);
    p->mode = READ_AXIOM;
    study_tables(p, tables);
    vec_each (table, tables)
        read_table(&reading, *table, files);
    names_forget_lessons(p->document);
    vec_reserve(kb->arena, &kb->axioms, (size_t)kb->axioms.count + reading.axioms.count);
    vec_each (made, reading.axioms)
        kb_add(kb, *made);
    vec_release(p->scratch, &reading.axioms);
}
