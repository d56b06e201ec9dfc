/* From comparisons of sums, shares and degrees to literals. */
#ifndef DLC_COMPILER_NORMAL_COMPARISON_H
#define DLC_COMPILER_NORMAL_COMPARISON_H

#include "compiler/normal/theory.h"

/* Takes a comparison, or `R most C`. */
literal translate_comparison(theory *theory, expr_id comparison);

/* The same as `theory_concept`, for the concept of a class assertion: see `is_personal_comparison`. */
literal asserted_concept(theory *theory, expr_id concept);

/* The filler of a restriction on this role: a concept, or a data range. */
literal theory_filler(theory *theory, expr_id role, expr_id filler);

/* A role term that holds only where there is an edge; the top role is refused. */
literal theory_guarded_edge(theory *theory, expr_id role_term);

#endif
