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
    expr_id written;       /* the conjunct as a concept of the user's, which is not unfolded */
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

/* The pattern of a concept before the measure's connector applies. `measure_name` is a TEXT, or 0. */
const pattern *directed_pattern(patterns *all, expr_id concept, expr_id measure_name, place where);

kb *patterns_kb(const patterns *all);
arena *patterns_arena(const patterns *all);

/* The EXPR_DEGREE of a concept under the measure with this name, or the default one for 0. */
expr_id degree_term(exprs *table, expr_id concept, expr_id measure_name);

/* The part of its weight that a `some` earns from a best filler of this degree. */
number earned_by_filler(arena *arena, const pattern *whole, number best);

#endif
