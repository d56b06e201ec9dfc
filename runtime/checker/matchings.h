/* Whether the edges that a model's matchings promise can be laid. */
#ifndef DLC_RUNTIME_CHECKER_MATCHINGS_H
#define DLC_RUNTIME_CHECKER_MATCHINGS_H

#include "runtime/checker/model.h"

/* Why the matchings break the rules in model.h, or NULL. */
const char *matchings_defect(arena *arena, const model *model);

/* Of matchings that are well formed and whose sides add up: one that is not known to have a wiring, or two
 * that are not known to have one together. Empty if all have. */
ids doubtful_matchings(arena *arena, const model *model);

/* The side that the edges of a side lead to. */
static inline const matching_side *side_opposite(const model_matching *matching, const matching_side *side) {
    return side == &matching->from && matching->to.count ? &matching->to : &matching->from;
}

#endif
