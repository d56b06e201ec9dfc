/* Concepts of names, `Thing`, `and` and `some`, unfolded and in reduced form. Equivalent concepts have one
 * reduced form, so forms are shared: their number is linear in the definitions, though not their size as
 * trees. Only the structure counts; no axiom but a definition has a say. */
#ifndef DLC_COMPILER_DEGREE_REDUCED_H
#define DLC_COMPILER_DEGREE_REDUCED_H

#include "compiler/syntax/kb.h"

typedef struct reduced reduced;

typedef struct {
    expr_id entity;        /* a class, or the role of a `some` */
    expr_id written;       /* an equivalent concept of the user's, which is not unfolded */
    const reduced *filler; /* NULL for a class */
} reduced_atom;

/* No atom follows from another. `Thing` has none. */
struct reduced {
    uint32_t id, depth;
    VEC(reduced_atom) atoms; /* in order of their entities */
};

typedef struct reducer reducer;

/* Reads the definitions among the axioms. */
reducer *reducer_new(arena *arena, kb *kb, axiom_span axioms);

/* What has no reduced form is refused at `where`. The form is at most EXPR_DEPTH_LIMIT deep. */
const reduced *reduced_form(reducer *forms, expr_id concept, place where);

#endif
