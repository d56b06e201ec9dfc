/* The constructs that are refused whatever stands beside them. */
#include "compiler/fragment/usage.h"

#include "compiler/values/datatypes.h"

static bool is_top(const exprs *table, expr_id role) {
    expr_id name = direction_of(table, role) / 2;
    return name == TOP_ROLE || name == TOP_DATA_ROLE;
}

static const char *reason_against(const usage *found, const use *subject) {
    switch (subject->kind) {
    case USE_MIXED:
        return "one comparison cannot count both the values of a data property and the fillers of a role";
    case USE_FACET:
        return facet_objection(found->arena, found->kb, subject->subject);
    case USE_COUNT:
    case USE_ARITHMETIC:
    case USE_AGGREGATE:
    case USE_FUNCTIONAL:
    case USE_INVERSE_FUNCTIONAL:
        return is_top(&found->kb->exprs, subject->role) ? "the top role reaches every element, so it can be "
                                                          "neither counted nor combined with other roles"
                                                        : NULL;
    default:
        return NULL;
    }
}

objection judge_constructs(const usage *found) {
    vec_each (next, found->uses) {
        const char *reason = reason_against(found, next);
        if (reason)
            return object_to(found, reason, next, NULL);
    }
    return (objection){0};
}
