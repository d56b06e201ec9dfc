/* Evaluates `and` and `or` over literals of which only some are known, as in a label.
 *
 * The caller's judge sees each literal with its sign, from the top down. It may settle any of them, and must
 * settle those that are neither `and` nor `or`. Negation is pushed to the leaves, so a judge that says HOLDS
 * only when it is sure gets "surely holds", and one that says FAILS only when it is sure gets "might hold".
 */
#ifndef DLC_COMPILER_NORMAL_EVALUATE_H
#define DLC_COMPILER_NORMAL_EVALUATE_H

#include "compiler/normal/terms.h"

typedef enum { JUDGE_FAILS, JUDGE_HOLDS, JUDGE_BY_OPERANDS } judgement;

/* `depth` is 0 for the whole. */
typedef judgement literal_judge(const void *state, literal subject, uint32_t depth);

static inline judgement judgement_of(bool holds) {
    return holds ? JUDGE_HOLDS : JUDGE_FAILS;
}

static inline bool evaluate_below(const terms *table, literal subject, literal_judge *judge,
                                  const void *state, uint32_t depth) {
    judgement found = judge(state, subject, depth);
    if (found != JUDGE_BY_OPERANDS)
        return found == JUDGE_HOLDS;
    ASSERT(kind_of(table, subject) == TERM_AND);
    bool conjunction = !is_negative(subject);
    id_span operands = operands_of(table, subject);
    vec_each (operand, operands)
        if (evaluate_below(table, with_sign(*operand, conjunction), judge, state, depth + 1) != conjunction)
            return !conjunction;
    return conjunction;
}

static inline bool evaluate_literal(const terms *table, literal subject, literal_judge *judge,
                                    const void *state) {
    return evaluate_below(table, subject, judge, state, 0);
}

#endif
