/* Threshold concepts. A DEGREE term says `degree(pattern) >= bound`, with the bound on the pattern's grid.
 *
 * The degree stays a number: a linear sum over the element's classes and one integer *level* for each
 * `r some D` of the pattern. The level is -1 without an r-filler, and otherwise the best filler's degree in
 * D, counted in steps of D. That a level is at least k is the ordinary restriction `r some degree(D) >= ...`.
 */
#ifndef DLC_COMPILER_NORMAL_THRESHOLD_H
#define DLC_COMPILER_NORMAL_THRESHOLD_H

#include "compiler/normal/theory.h"

const pattern *theory_pattern(theory *theory, expr_id degree);
literal degree_at_least(theory *theory, const pattern *pattern, number bound, bool strict);

const pattern *threshold_pattern(const theory *theory, literal threshold);
number threshold_bound(const theory *theory, literal threshold);

number top_level(theory *theory, const conjunct *some);
literal level_at_least(theory *theory, const conjunct *some, number level);

/* Whether a threshold is a mere conjunction, because it asks for everything or its pattern has one conjunct;
 * and that conjunction, with the literal's sign. */
bool threshold_is_plain(const theory *theory, literal threshold);
literal plain_threshold(theory *theory, literal threshold);

/* The pattern's degree, given for each conjunct its level, or for a class its truth. */
formula degree_formula(theory *theory, const pattern *pattern, formulas *out, const formula *parts);

#endif
