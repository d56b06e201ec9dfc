/* A cell as a literal. Its datatype is the one that the template names, or the property's range, or one that
 * another axiom expects of the property. Failing those, it is what every cell of the column looks like. */
#include "frontends/formats/language/templates/slot.h"
#include "frontends/formats/tables/dates.h"
#include "frontends/formats/tables/numbers.h"

#include "compiler/syntax/sum.h"

#include <string.h>
#include <strings.h>

static expr_id xsd(parser *p, const char *name) {
    p->buffer.length = 0;
    text_add(&p->buffer, XSD_NAMESPACE);
    text_add(&p->buffer, name);
    return expr_leaf(p->exprs, EXPR_DATATYPE, p->buffer.bytes, p->buffer.length);
}

/* What the axioms expect */

/* A datatype that a literal or a data range is made from, or 0. */
static expr_id datatype_in(const exprs *table, expr_id range) {
    id_span parts = expr_arguments(table, range);
    if (expr_kind_of(table, range) == EXPR_LITERAL)
        return parts.items[1];
    if (parts.count)
        return datatype_in(table, parts.items[0]);
    return expr_kind_of(table, range) == EXPR_DATATYPE && range != ANY_LITERAL ? range : 0;
}

static void note_expectation(table_reading *reading, expr_id id) {
    parser *p = reading->p;
    expr_kind kind = expr_kind_of(p->exprs, id);
    id_span parts = expr_arguments(p->exprs, id);
    bool adds =
        kind_is_comparison(kind) || kind == EXPR_PLUS || kind == EXPR_TIMES || kind_is_aggregate(kind);
    for (uint32_t i = 0; i < parts.count; i++) {
        expr_id part = parts.items[i];
        if (expr_kind_of(p->exprs, part) != EXPR_DATA_ROLE && (kind != AXIOM_DATATYPE || i))
            continue;
        expr_id datatype = adds ? xsd(p, "decimal")
                           : parts.count > 1
                               ? datatype_in(p->exprs, parts.items[kind == AXIOM_RELATED ? 2 : 1])
                               : 0;
        map *known = kind == AXIOM_RANGE || kind == AXIOM_DATATYPE ? &reading->ranges : &reading->uses;
        if (datatype && !map_get(known, part))
            map_put(p->scratch, known, part, datatype);
    }
}

static void note_expectations(table_reading *reading) {
    parser *p = reading->p;
    arena *scratch = arena_child(p->scratch);
    map seen = {0};
    ids parts = {0};
    vec_each (axiom, p->document->kb->axioms) {
        tick(p->context);
        if (expr_kind_of(p->exprs, axiom->body) == AXIOM_RELATED)
            note_expectation(reading, axiom->body);
        else if (kind_is_logical_axiom(expr_kind_of(p->exprs, axiom->body)))
            expr_collect(p->exprs, axiom->body, scratch, &seen, &parts);
    }
    vec_each (part, parts)
        note_expectation(reading, *part);
    arena_free(scratch);
    reading->knows_datatypes = true;
}

static expr_id expected_datatype(table_reading *reading, expr_id role) {
    if (!reading->knows_datatypes)
        note_expectations(reading);
    expr_id datatype = map_get(&reading->ranges, role);
    datatype = datatype ? datatype : map_get(&reading->uses, role);
    for (uint32_t steps = reading->ranges.entries.count; steps && map_get(&reading->ranges, datatype);
         steps--)
        datatype = map_get(&reading->ranges, datatype);
    return datatype;
}

/* Choosing */

static bool is_named(const char *iri, const char *space, const char *names) {
    if (strncmp(iri, space, strlen(space)) != 0)
        return false;
    const char *name = iri + strlen(space);
    for (const char *at = names; *at; at += strcspn(at, " "), at += *at == ' ')
        if (strcspn(at, " ") == strlen(name) && strncmp(at, name, strlen(name)) == 0)
            return true;
    return false;
}

static literal_sort sort_of_datatype(const char *iri) {
    static const char numeric[] = "decimal integer long int short byte nonNegativeInteger positiveInteger "
                                  "nonPositiveInteger negativeInteger unsignedLong unsignedInt unsignedShort "
                                  "unsignedByte float double";
    if (is_named(iri, XSD_NAMESPACE, numeric) || is_named(iri, OWL_NAMESPACE, "real rational"))
        return SORT_NUMBER;
    if (is_named(iri, XSD_NAMESPACE, "dateTime dateTimeStamp"))
        return SORT_DATE_TIME;
    return is_named(iri, XSD_NAMESPACE, "date")      ? SORT_DATE
           : is_named(iri, XSD_NAMESPACE, "boolean") ? SORT_TRUTH
                                                     : SORT_TEXT;
}

static literal_sort sort_of_value(const sheet *sheet, const cell_value *value) {
    if (strcasecmp(value->text, "true") == 0 || strcasecmp(value->text, "false") == 0)
        return SORT_TRUTH;
    return looks_like_date(value)            ? SORT_DATE_TIME
           : looks_like_number(sheet, value) ? SORT_NUMBER
                                             : SORT_TEXT;
}

static literal_sort sort_of_column(const sheet *sheet, const column *column) {
    uint32_t counts[SORT_DATE_TIME + 1] = {0}, first_text = 0, total = column->values.count - 1;
    for (uint32_t value = 1; value <= total; value++) {
        tick(arena_context(sheet->arena));
        literal_sort sort = sort_of_value(sheet, &column->values.items[value]);
        counts[sort]++;
        first_text = !first_text && sort == SORT_TEXT ? value : first_text;
    }
    for (literal_sort sort = SORT_TEXT; sort <= SORT_DATE_TIME; sort++)
        if (counts[sort] == total)
            return sort;
    if (counts[SORT_TEXT] <= total / 2)
        warn_of_value(
            sheet, column, first_text ? first_text : total,
            "is unlike most of its column, so every cell of that is read as text; give the property a "
            "`Range`, or list the odd texts under `missing`");
    return SORT_TEXT;
}

void choose_datatype(slot *slot, expr_id written, expr_id role) {
    static const char *const usual[] = {[SORT_TEXT] = "string",
                                        [SORT_TRUTH] = "boolean",
                                        [SORT_DATE] = "date",
                                        [SORT_DATE_TIME] = "dateTime"};
    parser *p = slot->reading->p;
    id_span parts = expr_arguments(p->exprs, written);
    const piece *first = slot->pieces.items;
    bool stated = parts.items[1] != ANY_LITERAL;
    slot->datatype = parts.items[1];
    slot->language = parts.count > 2 ? parts.items[2] : 0;
    if (slot->pieces.count > 1 || first->before.length)
        return;
    if (!stated)
        slot->datatype = !role ? 0
                         : expr_kind_of(p->exprs, role) == EXPR_ANNOTATION_ROLE
                             ? xsd(p, "string")
                             : expected_datatype(slot->reading, role);
    const char *iri = slot->datatype ? expr_text(p->exprs, slot->datatype) : "";
    slot->sort = *iri ? sort_of_datatype(iri) : sort_of_column(slot->sheet, first->column);
    if (stated)
        return;
    if (slot->sort == SORT_NUMBER)
        slot->datatype = is_named(iri, XSD_NAMESPACE, "float double") ? slot->datatype : 0;
    else if (!*iri || is_named(iri, RDF_NAMESPACE, "PlainLiteral langString"))
        slot->datatype = xsd(p, usual[slot->sort]);
}

/* Making */

static const char *truth_of_value(const sheet *sheet, const column *column, uint32_t value) {
    static const char *const words[] = {"false", "true", "no", "yes", "0", "1"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcasecmp(column->values.items[value].text, words[i]) == 0)
            return words[i % 2];
    reject_value(sheet, column, value, "is not true or false, yes or no, 1 or 0");
}

static const char *numeral_of_value(const slot *slot, uint32_t value, expr_id *datatype) {
    static const char rational[] = OWL_NAMESPACE "rational";
    parser *p = slot->reading->p;
    number read = number_of_value(slot->sheet, slot->pieces.items[0].column, value);
    arena *arena = slot->sheet->arena;
    bool whole = number_is_integer(read), exact = true;
    const char *digits = whole ? number_string(arena, read) : decimal_digits(arena, read, &exact);
    if (!*datatype)
        *datatype = exact ? xsd(p, whole ? "integer" : "decimal")
                          : expr_leaf(p->exprs, EXPR_DATATYPE, rational, strlen(rational));
    if (strcmp(expr_text(p->exprs, *datatype), rational) == 0)
        return arena_format(arena, "%s%s", number_string(arena, read), whole ? "/1" : "");
    if (!exact)
        reject_value(slot->sheet, slot->pieces.items[0].column, value, "has no end as a decimal");
    return digits;
}

expr_id literal_of_cell(const slot *slot, slice text, uint32_t value) {
    exprs *table = slot->reading->p->exprs;
    column *column = slot->pieces.items[0].column;
    expr_id datatype = slot->datatype;
    if (slot->sort == SORT_NUMBER)
        text = slice_of(numeral_of_value(slot, value, &datatype));
    else if (slot->sort == SORT_TRUTH)
        text = slice_of(truth_of_value(slot->sheet, column, value));
    else if (slot->sort != SORT_TEXT)
        text = slice_of(date_of_value(slot->sheet, column, value, slot->sort == SORT_DATE_TIME));
    expr_id lexical = expr_leaf(table, EXPR_TEXT, text.bytes, text.length);
    return slot->language ? EXPR(table, EXPR_LITERAL, lexical, datatype, slot->language)
                          : EXPR(table, EXPR_LITERAL, lexical, datatype);
}
