/* The names that a document knows, for looking up what users type.
 *
 * An entity is known once an axiom mentions it; the index follows the knowledge base's axioms by itself.
 * While a file is being read its axioms are not there yet, so the reader teaches the index what it has found
 * out. Such lessons are forgotten before the axioms are added. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_NAMES_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_NAMES_H

#include "frontends/formats/language/document.h"
#include "frontends/formats/text/spelling.h"

typedef uint32_t kind_set;
#define KIND(kind) (1U << (unsigned)(kind))
#define PROPERTY_KINDS (KIND(EXPR_ROLE) | KIND(EXPR_DATA_ROLE) | KIND(EXPR_ANNOTATION_ROLE))
#define ENTITY_KINDS (KIND(EXPR_IRI) - KIND(EXPR_CLASS))

typedef enum {
    NAME_WORD,   /* a short name, or else a label */
    NAME_QUOTED, /* a label, or else a short name */
    NAME_EXACT,  /* the entity's own text */
} name_form;

typedef struct {
    name_form form;
    const char *text;
    size_t length;
} written_name;

enum { MOST_CANDIDATES = 8 };

typedef struct {
    expr_id candidates[MOST_CANDIDATES]; /* leaves with different texts */
    uint32_t count;
    kind_set kinds;   /* the wanted kinds that the candidates have */
    kind_set certain; /* those of them that are more than a guess */
} meaning;

meaning names_find(document *document, written_name name, kind_set wanted);

/* The text of the entity that a name makes if it means nothing yet. It lasts until the next look-up. */
written_name names_fresh(document *document, written_name name);

/* Whether the word could mean something whose text is not the entity's. */
bool names_have_rival(document *document, const char *word, expr_id entity);

/* Whether the word is a label of the entity. */
bool names_have_label(document *document, const char *word, expr_id entity);

/* The short name or label of the wanted kinds that is nearest to what was typed, as a `suggestion_hint`. */
const char *names_hint(arena *arena, document *document, suggestion nearest, kind_set wanted);

/* These give whether the lesson was new. */
bool names_learn(document *document, expr_id entity, bool certain);
bool names_learn_label(document *document, expr_id axiom);
void names_forget_lessons(document *document);

void names_forget_dropped_axioms(document *document);

/* Call it when an axiom has been taken out of the middle. Its names stay known. */
void names_skip_axiom(document *document, uint32_t position);

#endif
