/* A set that depends on unknowns, as a list of cases: the paths of its tree that lead to some value. */
#ifndef DLC_COMPILER_VALUES_CASES_H
#define DLC_COMPILER_VALUES_CASES_H

#include "compiler/values/set.h"

typedef struct {
    ids datatypes[2]; /* by whether the value is in them */
    ids literals;     /* that name the value */
    const value_set *values;
    bool infinite;
} value_case;

typedef VEC(value_case) value_cases;

value_cases cases_of(arena *arena, const value_set *set);

/* Whether a value that nothing else uses will do, for this literal alone or with 0 for none. */
static inline bool case_is_free(const value_case *subject, expr_id literal) {
    return subject->infinite && subject->literals.count == (literal != 0) &&
           (!literal || subject->literals.items[0] == literal);
}

const value_case *free_case(value_cases cases, expr_id literal); /* or NULL */

#endif
