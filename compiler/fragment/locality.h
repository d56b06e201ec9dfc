/* Syntactic locality (Cuenca Grau, Horrocks, Kazakov and Sattler): what an expression plainly is once some
 * names are empty. If `A` is empty, so is `r some A`, and `r some A SubClassOf B` holds: that axiom is local.
 *
 * What these rules do not know is OPEN, which only makes a module larger. */
#ifndef DLC_COMPILER_FRAGMENT_LOCALITY_H
#define DLC_COMPILER_FRAGMENT_LOCALITY_H

#include "compiler/syntax/expr.h"

/* An axiom that holds is FULL, and a quantity that is 0 is EMPTY. With fewer empty names, an extent stays as
 * it is or becomes OPEN. */
typedef enum { EXTENT_OPEN, EXTENT_EMPTY, EXTENT_FULL } extent;

typedef struct {
    arena *scratch;
    const exprs *table;
    bool (*is_empty)(const void *state, expr_id name); /* of the user's classes, roles and features */
    const void *state;

    /* Whether a question is refused depends on more than the models do. With this, a class keeps its own
     * axioms, even those that ask for nothing, and a role keeps all that it includes, which decides whether
     * it is simple. */
    bool for_fragment;

    bool nameless; /* it speaks of elements that are no individuals and have no link to one */
} empty_names;

extent extent_of(const empty_names *names, expr_id subject);

/* How many of the expressions have this extent. */
uint32_t count_with_extent(const empty_names *names, id_span parts, extent wanted);

#endif
