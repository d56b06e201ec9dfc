/* The concept inside `degree(...)`, unfolded and in reduced form, as a graph that shares its parts.
 *
 *     degree(pattern) = base + sum of  weight * (1 or 0)                          for each class
 *                            + sum of  weight * (0 without an r-filler, or else
 *                                      role_base + (1 - role_base) * best filler)  for each `r some D`
 *
 * The measure's weights and connector are already folded into `base` and `weight`, which add up to 1. */
#ifndef DLC_COMPILER_DEGREE_PATTERN_H
#define DLC_COMPILER_DEGREE_PATTERN_H

#include "compiler/syntax/kb.h"

typedef struct pattern pattern;

typedef struct {
    number weight;
    expr_id entity;        /* a class, or the role of a `some` */
    const pattern *filler; /* NULL for a class */
} conjunct;

struct pattern {
    uint32_t id; /* from 1; a filler's is smaller. Equal patterns under one measure are one object. */
    number base, role_base;
    number step; /* every degree is a whole multiple of this */
    VEC(conjunct) conjuncts;
};

typedef struct patterns patterns;

/* Reads the definitions among the axioms. */
patterns *patterns_new(arena *arena, kb *kb, axiom_span axioms);

/* The pattern of an EXPR_DEGREE. What cannot stand in a degree is refused at `where`. */
const pattern *pattern_of(patterns *all, expr_id degree, place where);

#endif
