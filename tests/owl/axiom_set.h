/* Comparing what two documents say, whatever their syntax. */
#ifndef DLC_TESTS_OWL_AXIOM_SET_H
#define DLC_TESTS_OWL_AXIOM_SET_H

#include "frontends/formats/format.h"
#include "frontends/formats/language/document.h"

typedef enum {
    LOGIC_ONLY,       /* the logical axioms and the classes */
    WITH_ANNOTATIONS, /* also the header, and annotations of all kinds */
} comparison;

/* An axiom that one document has and the other lacks, or NULL. The members of a set may be in any order, a
 * long equivalence counts as its neighbouring pairs that differ, and all anonymous individuals are alike. */
const char *first_difference(arena *arena, const document *left, const document *right, comparison how);

/* The document after it has been written in a format and read again. */
document *written_and_read(arena *arena, document *original, file_format format);

#endif
