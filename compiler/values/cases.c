#include "compiler/values/cases.h"

static ids ids_of(arena *arena, ids original) {
    ids copy = {0};
    ids_append(arena, &copy, SPAN(original));
    return copy;
}

/* Members of a datatype come before the others, and a literal's value after them. */
static void add_cases(arena *arena, const value_set *set, value_case *path, value_cases *found) {
    tick(arena_context(arena));
    if (values_empty(set))
        return;
    if (!set->unknown)
        vec_push(arena, found,
                 (value_case){{ids_of(arena, path->datatypes[false]), ids_of(arena, path->datatypes[true])},
                              ids_of(arena, path->literals),
                              set,
                              values_infinite(arena, set)});
    for (int turn = 0; set->unknown && turn < 2; turn++) {
        bool answer = turn == set->single;
        ids *answered = !set->single ? &path->datatypes[answer] : answer ? &path->literals : NULL;
        if (answered)
            vec_push(arena, answered, set->unknown);
        add_cases(arena, set->branches[answer], path, found);
        if (answered)
            answered->count--;
    }
}

value_cases cases_of(arena *arena, const value_set *set) {
    value_cases found = {0};
    add_cases(arena, set, &(value_case){0}, &found);
    return found;
}

const value_case *free_case(value_cases cases, expr_id literal) {
    vec_each (next, cases)
        if (case_is_free(next, literal))
            return next;
    return NULL;
}
