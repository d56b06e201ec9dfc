/* Turns the rows of a table into axioms.
 *
 * A template such as `$student took $course` is parsed once, to a *form*: an expression with a *slot*
 * wherever a name or a literal comes from the row. A slot works out what each different cell means just once,
 * so a row costs a few array reads and the making of its axiom. Numbers and properties have no slot, since
 * they steer the parser: `$id credits $credits` has one form for each different number. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_TEMPLATES_TEMPLATE_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_TEMPLATES_TEMPLATE_H

#include "frontends/formats/language/grammar/parser.h"
#include "frontends/formats/tables/sheet.h"

/* What the tables of one document share. Start one with just its parser. */
typedef struct {
    parser *p;
    axiom_list axioms; /* each once, in the order of the rows */
    VEC(bool) given;   /* for each expression, whether it is among them */

    bool knows_datatypes;
    map ranges, uses; /* a data role -> the datatype of its range; one that some other axiom expects of it */
    bool knows_spellings;
    table spellings; /* the classes and individuals, by their folded names */
    uint32_t warnings;
} table_reading;

typedef VEC(const snippet *) template_list;

/* Reads a template without a row, so that a trial learns from it which properties hold data. */
void study_template(parser *p, const snippet *text);

/* Reads the sheet, of which no column has been asked for yet, and makes its axioms. */
void read_rows(table_reading *reading, sheet *sheet, template_list templates);

#endif
