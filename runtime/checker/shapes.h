/* The concept inside `degree(...)`, unfolded and in reduced form. The compiler does the same for itself: this
 * is the checker's own reading of the definition, which favours plainness over speed.
 *
 * A shape is a set of traits, and a trait is a class or `role some shape`. Equal shapes have equal numbers,
 * and a filler's number is below that of the shapes that it is part of. */
#ifndef DLC_RUNTIME_CHECKER_SHAPES_H
#define DLC_RUNTIME_CHECKER_SHAPES_H

#include "compiler/syntax/kb.h"

typedef uint32_t shape_id;
typedef struct shape_table shape_table;

typedef struct {
    expr_id entity;  /* a class, or the role of a `some` */
    shape_id filler; /* 0 for a class */
} trait;

/* Reads the definitions among the axioms. */
shape_table *shapes_new(arena *arena, const kb *kb, axiom_span axioms);

/* Refuses, at `where`, a concept that has no degree. */
shape_id shape_of(shape_table *table, expr_id concept, place where);

/* Thing is the shape without traits. */
uint32_t shape_size(const shape_table *table, shape_id shape);
trait shape_trait(const shape_table *table, shape_id shape, uint32_t index);

#endif
