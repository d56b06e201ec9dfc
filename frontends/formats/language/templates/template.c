#include "frontends/formats/language/templates/template.h"

#include "frontends/formats/language/grammar/cells.h"
#include "frontends/formats/language/templates/slot.h"
#include "frontends/formats/tables/numbers.h"

#include <string.h>

enum { MOST_KEPT_FORMS = 1 << 16 };

/* A slot; or an expression with a slot somewhere among its parts; or else `written` as it is. */
typedef struct part {
    expr_id written;
    slot *slot;
    struct part *parts;
} part;

typedef struct {
    part body, annotations;
} form;

typedef struct {
    table_reading *reading;
    sheet *sheet;
    const snippet *text;
    token_list tokens;
    ids columns;          /* a set: all that it uses */
    const source *source; /* of its axioms */
    VEC(slot *) slots;
    map slot_index; /* by the leaf or literal, and its role */

    ids steering; /* a set: the columns that the parser has asked for */
    arena *kept;  /* holds the forms */
    pool keys;    /* for each form, the values in the steering columns */
    VEC(form) forms;
    ids key;

    uint32_t row;
    const column *asked; /* last, for this row */
    axiom parsed;
} template;

/* Without a row */

static number any_number(void *state, slice column) {
    (void)state;
    (void)column;
    return number_of(1);
}

static written_name any_name(void *state, written_name name) {
    (void)state;
    return name;
}

void study_template(parser *p, const snippet *text) {
    static const cell_source no_row = {NULL, any_number, any_name};
    p->cells = &no_row;
    parser_start_template(p, text);
    read_started_axiom(p, SECTION_ANY);
    p->cells = NULL;
}

/* Parsing for a row */

static uint32_t steer_by(template *job, const column *column) {
    job->asked = column;
    set_add(job->sheet->arena, &job->steering, (uint32_t)(column - job->sheet->columns.items));
    return column->cells.items[job->row];
}

static number number_in_row(void *state, slice name) {
    template *job = state;
    column *column = sheet_find_column(job->sheet, name);
    if (!column)
        fail(job->reading->p->context, STATUS_BAD_INPUT, job->text->where, "a placeholder has a quote in it");
    return number_of_value(job->sheet, column, steer_by(job, column));
}

static written_name name_in_row(void *state, written_name name) {
    template *job = state;
    piece_list pieces = pieces_of(job->kept, job->sheet, (slice){name.text, name.length});
    text filled = {.arena = job->kept};
    vec_each (next, pieces)
        if (next->column)
            steer_by(job, next->column);
    add_pieces(&filled, pieces, job->row);
    slice whole = {text_string(&filled), filled.length};
    return !pieces.count             ? name
           : name.form == NAME_EXACT ? (written_name){NAME_EXACT, whole.bytes, whole.length}
                                     : name_of_cell(whole);
}

/* Such a value would make the whole knowledge base inconsistent. */
static void check_feature_value(const template *job) {
    const parser *p = job->reading->p;
    if (!job->asked || expr_kind_of(p->exprs, job->parsed.body) != AXIOM_TYPE)
        return;
    expr_id concept = expr_argument(p->exprs, job->parsed.body, 1);
    id_span sides = expr_arguments(p->exprs, concept);
    if (expr_kind_of(p->exprs, concept) == EXPR_EQUAL &&
        map_get(&p->document->kb->features, sides.items[0]) == FEATURE_INTEGER &&
        expr_kind_of(p->exprs, sides.items[1]) == EXPR_NUMBER &&
        !number_is_integer(expr_number(p->exprs, sides.items[1])))
        fail(p->context, STATUS_BAD_INPUT, job->text->where,
             "the feature `%s` is declared as integer, and not as rational",
             kb_short_name(p->document->kb, sides.items[0]));
}

static void parse_tokens(void *state) {
    template *job = state;
    parser *p = job->reading->p;
    p->text = job->text;
    p->at = job->tokens.items;
    p->depth = p->operands.count = 0;
    p->folded_digits = 0;
    job->parsed = read_started_axiom(p, SECTION_ANY);
    check_feature_value(job);
}

/* The template has been read without a row, so a fault is now that of a cell. */
static void parse_for_row(template *job) {
    parser *p = job->reading->p;
    failure *record = &p->context->failure;
    p->cells = &(cell_source){job, number_in_row, name_in_row};
    job->asked = NULL;
    status outcome = guarded(p->context, parse_tokens, job);
    p->cells = NULL;
    if (outcome == STATUS_BAD_INPUT && job->asked && strncmp(record->message, "row ", strlen("row ")) != 0)
        reject_value(job->sheet, job->asked, job->asked->cells.items[job->row], "does not fit `%.200s`: %s",
                     job->text->text, record->message);
    if (outcome != STATUS_OK)
        fail_again(p->context);
}

/* Forms */

static slot *slot_for(template *job, expr_id written, expr_id role) {
    arena *arena = job->sheet->arena;
    uint32_t known = map_get(&job->slot_index, pair_key(written, role));
    if (known)
        return job->slots.items[known - 1];
    vec_push(arena, &job->slots, slot_new(job->reading, job->sheet, written, role));
    map_put(arena, &job->slot_index, pair_key(written, role), job->slots.count);
    return vec_last(&job->slots);
}

static part part_of(template *job, expr_id written, expr_id role) {
    const exprs *table = job->reading->p->exprs;
    expr_kind kind = expr_kind_of(table, written);
    if (kind == EXPR_CLASS || kind == EXPR_INDIVIDUAL || kind == EXPR_IRI || kind == EXPR_LITERAL)
        return (part){written, slot_for(job, written, kind == EXPR_LITERAL ? role : 0), NULL};
    id_span arguments = expr_arguments(table, written);
    if (!arguments.count)
        return (part){.written = written};
    expr_kind first = expr_kind_of(table, arguments.items[0]);
    if (first == EXPR_DATA_ROLE || first == EXPR_ANNOTATION_ROLE)
        role = arguments.items[0];
    if (kind == EXPR_FACET && strcasestr(expr_text(table, arguments.items[0]), "clusive") == NULL)
        role = 0; /* a length or a pattern is no value of the property */
    part *parts = NEW_ARRAY(job->kept, part, arguments.count);
    bool varies = false;
    for (uint32_t i = 0; i < arguments.count; i++) {
        parts[i] = part_of(job, arguments.items[i], role);
        varies |= parts[i].slot || parts[i].parts;
    }
    return (part){written, NULL, varies ? parts : NULL};
}

static id_span key_of_row(template *job) {
    job->key.count = 0;
    vec_each (index, job->steering)
        vec_push(job->sheet->arena, &job->key, job->sheet->columns.items[*index].cells.items[job->row]);
    return SPAN(job->key);
}

/* The steering columns only grow, and then keys get longer, so no old form is found by mistake. */
static const form *form_of_row(template *job) {
    if (job->forms.count && !job->steering.count)
        return job->forms.items;
    uint32_t known = pool_find(&job->keys, key_of_row(job));
    if (known)
        return &job->forms.items[known - 1];
    if (job->forms.count == MOST_KEPT_FORMS) {
        arena_clear(job->kept);
        job->keys = (pool){0};
        memset(&job->forms, 0, sizeof job->forms);
    }
    parse_for_row(job);
    form made = {.body = part_of(job, job->parsed.body, 0)};
    if (job->parsed.annotations)
        made.annotations = part_of(job, job->parsed.annotations, 0);
    pool_add(job->kept, &job->keys, key_of_row(job));
    vec_push(job->kept, &job->forms, made);
    return &vec_last(&job->forms);
}

/* Rows */

static expr_id fill(parser *p, const part *form, uint32_t row) {
    if (!form->parts)
        return form->slot ? slot_fill(form->slot, row) : form->written;
    uint32_t first = p->operands.count, count = expr_arguments(p->exprs, form->written).count;
    for (uint32_t i = 0; i < count; i++)
        vec_push(p->scratch, &p->operands, fill(p, &form->parts[i], row));
    p->operands.count = first;
    return expr_make(p->exprs, expr_kind_of(p->exprs, form->written),
                     (id_span){p->operands.items + first, count});
}

static void give_axiom(template *job, uint32_t row) {
    table_reading *reading = job->reading;
    parser *p = reading->p;
    vec_each (index, job->columns)
        if (!job->sheet->columns.items[*index].cells.items[row])
            return;
    job->row = row;
    const form *form = form_of_row(job);
    axiom made = {.body = fill(p, &form->body, row), .where = {job->source, job->sheet->lines.items[row], 1}};
    made.annotations = fill(p, &form->annotations, row);
    if (made.body >= reading->given.count)
        vec_extend(p->scratch, &reading->given, 2 * (size_t)made.body);
    if (!reading->given.items[made.body] || made.annotations)
        vec_push(p->scratch, &reading->axioms, made);
    reading->given.items[made.body] = true;
}

static template template_of(table_reading *reading, sheet *sheet, const snippet *text) {
    parser *p = reading->p;
    template made = {reading, sheet, text, .kept = arena_child(sheet->arena)};
    for (placeholder next = {0}; find_placeholder((slice){text->text, text->length}, next.end, &next);)
        if (next.column.length)
            set_add(sheet->arena, &made.columns,
                    sheet_column(sheet, next.column, snippet_place(text, next.start)));
    parser_start_template(p, text);
    vec_each (lexed, p->tokens)
        vec_push(sheet->arena, &made.tokens, *lexed);
    return made;
}

/* Each template has a copy of the source, by which a place tells the columns. */
static void note_origin(template *job, id_span continued) {
    document *document = job->reading->p->document;
    arena *lasting = document->kb->arena;
    const char **names = NEW_ARRAY(lasting, const char *, job->columns.count + 1);
    for (uint32_t i = 0; i < job->columns.count; i++)
        names[i] = arena_format(lasting, "%s", job->sheet->columns.items[job->columns.items[i]].heading);
    job->source = arena_copy(lasting, job->sheet->source, 1, sizeof(source));
    vec_push(lasting, &document->tables, (table_origin){job->source, names, continued});
}

void read_rows(table_reading *reading, sheet *sheet, template_list templates) {
    parser *p = reading->p;
    template *all = NEW_ARRAY(sheet->arena, template, templates.count);
    for (uint32_t i = 0; i < templates.count; i++)
        all[i] = template_of(reading, sheet, templates.items[i]);
    if (!sheet->columns.count)
        fail(p->context, STATUS_BAD_INPUT, templates.items[0]->where,
             "no axiom of this table uses a cell; write `$name` for the cell in the column `name`");
    sheet_read(sheet);
    id_span continued = ids_copy(p->document->kb->arena, SPAN(sheet->continued));
    for (uint32_t i = 0; i < templates.count; i++)
        note_origin(&all[i], continued);
    for (uint32_t row = 0; row < sheet->lines.count; row++)
        for (uint32_t i = 0; i < templates.count; i++) {
            tick(p->context);
            give_axiom(&all[i], row);
        }
}
