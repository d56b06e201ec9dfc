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

/* The reasoner */
#define reasoner_new(a, k, x, o) PENDING(reasoner *, a, (void)(k), (void)(x), (void)(o))
#define reasoner_satisfiable(r, c, w) ((void)(r), (void)(c), (void)(w), false)
#define reasoner_model(r, a) PENDING(model *, a, (void)(r))
#define reasoner_instances(r, c, w, a) PENDING(ids, a, (void)(r))
#define reasoner_kb(r) ((kb *)NULL)
#define reasoner_axioms(r) ((axiom_span){0})
#define reasoner_count(r) ((void)(r), (reasoner_counters){0})

/* Classification */
#define classify(r, a) PENDING(taxonomy *, a, (void)(r))
#define realize(r, h, a) PENDING(realizations, a, (void)(r))
#define unsatisfiable_classes(r, a) PENDING(ids, a, (void)(r))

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
