/* The terminology is all but the assertions and the rules, which speak only of individuals with names. */
#ifndef DLC_RUNTIME_TASKS_TERMINOLOGY_H
#define DLC_RUNTIME_TASKS_TERMINOLOGY_H

#include "compiler/syntax/kb.h"

static inline bool kind_is_about_individuals(expr_kind kind) {
    return kind >= AXIOM_TYPE && kind <= AXIOM_RULE;
}

/* Whether the terminology has no individual and no unknown datatype or literal, and no axiom uses the top
 * role. A model of the terminology can then be put beside a model of all the axioms. So if those are
 * consistent, the terminology alone has all their consequences for classes and roles. */
bool terminology_stands_alone(const kb *kb, axiom_span axioms, arena *arena);

#endif
