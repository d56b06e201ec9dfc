#include "frontends/formats/language/templates/slot.h"

#include "frontends/formats/language/grammar/cells.h"
#include "frontends/formats/tables/header.h"

#include <string.h>

enum { MOST_WARNINGS = 10 };

/* Pieces */

piece_list pieces_of(arena *arena, sheet *sheet, slice written) {
    piece_list pieces = {0};
    text fixed = {.arena = arena};
    size_t done = 0;
    for (placeholder next = {0}; find_placeholder(written, next.end, &next);) {
        column *named = sheet_find_column(sheet, next.column);
        if (!named && next.column.length)
            continue;
        text_add_bytes(&fixed, written.bytes + done, next.start + !named - done);
        done = next.end;
        if (!named)
            continue;
        vec_push(arena, &pieces, (piece){{text_string(&fixed), fixed.length}, named});
        fixed = (text){.arena = arena};
    }
    text_add_bytes(&fixed, written.bytes + done, done ? written.length - done : 0);
    if (fixed.length)
        vec_push(arena, &pieces, (piece){{text_string(&fixed), fixed.length}, NULL});
    return pieces;
}

void add_pieces(text *out, piece_list pieces, uint32_t row) {
    vec_each (next, pieces) {
        text_add_bytes(out, next->before.bytes, next->before.length);
        if (next->column) {
            const cell_value *cell = &next->column->values.items[next->column->cells.items[row]];
            text_add_bytes(out, cell->text, cell->length);
        }
    }
}

/* Names that are probably meant to be one */

static const char *spelling_of(const exprs *table, expr_id entity, text *out) {
    size_t length = expr_text_length(table, entity);
    out->length = 0;
    text_add_char(out, (char)expr_kind_of(table, entity));
    add_folded(out, (slice){expr_text(table, entity), length - (expr_text(table, entity)[length - 1] == '.')},
               false);
    return text_string(out);
}

/* Notes the entity's spelling, unless another has it: then it gives that one. */
static expr_id note_spelling(table_reading *reading, expr_id entity) {
    parser *p = reading->p;
    const char *own = spelling_of(p->exprs, entity, &p->buffer);
    uint32_t hash = hash_bytes(own, p->buffer.length);
    table_each_match (slot, &reading->spellings, hash)
        if (strcmp(own, spelling_of(p->exprs, slot->id, &(text){.arena = p->scratch})) == 0)
            return slot->id;
    table_add(p->scratch, &reading->spellings, hash, entity);
    return 0;
}

static void note_known_spellings(table_reading *reading) {
    const kb *kb = reading->p->document->kb;
    const expr_kind kinds[] = {EXPR_CLASS, EXPR_INDIVIDUAL};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        ids known = kb_signature(kb, AXIOMS(kb->axioms), kinds[i], reading->p->scratch);
        vec_each (entity, known)
            if (expr_text_length(&kb->exprs, *entity))
                note_spelling(reading, *entity);
    }
    reading->knows_spellings = true;
}

static void warn_if_suspect(const slot *slot, uint32_t value, expr_id entity) {
    static const char *const errors[] = {"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"};
    table_reading *reading = slot->reading;
    const column *column = slot->pieces.items[0].column;
    if (slot->kind == EXPR_IRI || reading->warnings >= MOST_WARNINGS)
        return;
    if (!reading->knows_spellings)
        note_known_spellings(reading);
    expr_id alike = note_spelling(reading, entity);
    if (alike && alike != entity) {
        reading->warnings++;
        warn_of_value(slot->sheet, column, value, "looks like `%s`, but is another name",
                      kb_short_name(reading->p->document->kb, alike));
    }
    for (size_t i = 0; i < COUNT_OF(errors); i++)
        if (strcmp(column->values.items[value].text, errors[i]) == 0) {
            reading->warnings++;
            warn_of_value(
                slot->sheet, column, value,
                "is a spreadsheet's error, and is read as a name unless it is listed under `missing`");
        }
}

/* Names */

written_name name_of_cell(slice cell) {
    return (written_name){is_word(cell.bytes) ? NAME_WORD : NAME_QUOTED, cell.bytes, cell.length};
}

static expr_id entity_of_cell(const slot *slot, slice text, uint32_t value) {
    parser *p = slot->reading->p;
    const column *column = slot->pieces.items[0].column;
    written_name name =
        slot->is_exact ? (written_name){NAME_EXACT, text.bytes, text.length} : name_of_cell(text);
    meaning found = names_find(p->document, name, slot->kind == EXPR_IRI ? ENTITY_KINDS : KIND(slot->kind));
    if (found.count > 1)
        reject_value(slot->sheet, column, value, "is ambiguous: it may be <%s> or <%s>",
                     expr_text(p->exprs, found.candidates[1]), expr_text(p->exprs, found.candidates[0]));
    if (found.count)
        return expr_leaf(p->exprs, slot->kind, expr_text(p->exprs, found.candidates[0]),
                         expr_text_length(p->exprs, found.candidates[0]));
    written_name fresh = names_fresh(p->document, name);
    if (strncmp(fresh.text, "_:", 2) == 0 && !slice_starts(slot->pieces.items[0].before, "_:"))
        reject_value(slot->sheet, column, value, "cannot be a name: `_:` marks an anonymous individual");
    expr_id entity = expr_leaf(p->exprs, slot->kind, fresh.text, fresh.length);
    if (slot->is_exact && slot->kind != EXPR_IRI)
        names_learn(p->document, entity, false);
    warn_if_suspect(slot, value, entity);
    return entity;
}

/* Slots */

/* The parser has put the namespace of new names before a bare one. */
static slice bare_part(const document *document, slice name, bool *is_exact) {
    if (document->home && slice_starts(name, document->home))
        return slice_after(name, strlen(document->home));
    *is_exact = memchr(name.bytes, ':', strcspn(name.bytes, "$"));
    return name;
}

slot *slot_new(table_reading *reading, sheet *sheet, expr_id written, expr_id role) {
    const exprs *table = reading->p->exprs;
    slot made = {reading, sheet, .kind = expr_kind_of(table, written)};
    expr_id leaf = made.kind == EXPR_LITERAL ? expr_argument(table, written, 0) : written;
    slice text = {expr_text(table, leaf), expr_text_length(table, leaf)};
    if (made.kind != EXPR_LITERAL)
        text = bare_part(reading->p->document, text, &made.is_exact);
    made.pieces = pieces_of(sheet->arena, sheet, text);
    if (!made.pieces.count)
        return NULL;
    if (made.kind == EXPR_LITERAL)
        choose_datatype(&made, written, role);
    const column *first = made.pieces.items[0].column;
    if (first && (made.pieces.count == 1 || !made.pieces.items[1].column))
        made.made = NEW_ARRAY(sheet->arena, expr_id, first->values.count);
    return arena_copy(sheet->arena, &made, 1, sizeof made);
}

expr_id slot_make(slot *slot, uint32_t row) {
    const column *first = slot->pieces.items[0].column;
    text filled = {.arena = slot->sheet->arena};
    add_pieces(&filled, slot->pieces, row);
    slice whole = {text_string(&filled), filled.length};
    uint32_t value = first ? first->cells.items[row] : 0;
    expr_id made = slot->kind == EXPR_LITERAL ? literal_of_cell(slot, whole, value)
                   : first                    ? entity_of_cell(slot, whole, value)
                           : expr_leaf(slot->reading->p->exprs, slot->kind, whole.bytes, whole.length);
    arena_release(filled.arena, filled.bytes, filled.capacity);
    if (slot->made)
        slot->made[value] = made;
    return made;
}
