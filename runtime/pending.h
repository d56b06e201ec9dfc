/* What is declared but not linked yet. A call that needs it ends in an error. Delete a group when its
 * functions exist, and this file with the last group. */
#ifndef DLC_RUNTIME_PENDING_H
#define DLC_RUNTIME_PENDING_H

#include "backends/smtlib.h"
#include "runtime/tasks/bounds.h"
#include "runtime/tasks/classify.h"
#include "runtime/tasks/degree.h"
#include "runtime/tasks/similarity.h"

#define PENDING(type, arena, ...)                                                                            \
    (__VA_ARGS__,                                                                                            \
     fail(arena_context(arena), STATUS_BUG, NOWHERE, "this task is not linked yet: see runtime/pending.h"),  \
     *(type *)(void *)(arena))


/* Bounds */
#define bounds_of(r, s, c, w, a) PENDING(sum_bounds, a, (void)(r))

/* Degrees and similarity */
#define closed_degrees(k, x, q, a) PENDING(ranking, a, (void)(k), (void)(q))
#define guaranteed_degrees(r, q, a) PENDING(ranking, a, (void)(r))
#define concept_similarity(k, x, q, a) PENDING(number, a, (void)(k), (void)(q))

/* Scripts */
#define script_compile(a, k, x, q) PENDING(script *, a, (void)(k), (void)(q))
#define smtlib_script(o, s) ((void)(s))
#define smtlib_comment(o, c) ((void)(c))

#endif
