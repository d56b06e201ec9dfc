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

/* Scripts */
#define script_compile(a, k, x, q) PENDING(script *, a, (void)(k), (void)(q))
#define smtlib_script(o, s) ((void)(s))
#define smtlib_comment(o, c) ((void)(c))

#endif
