/* The listings as axioms. Each is entailed, and together with the stated axioms they stay within what dlc and
 * OWL 2 DL allow. What the axioms state is left out, and so is what holds of everything: that a class is
 * under Thing, or disjoint from an unsatisfiable one. */
#ifndef DLC_RUNTIME_TASKS_LISTINGS_INFER_H
#define DLC_RUNTIME_TASKS_LISTINGS_INFER_H

#include "runtime/tasks/listings/listings.h"

#define INFERENCE_KINDS(X)                                                                                   \
    X(subclasses)                                                                                            \
    X(equivalent)                                                                                            \
    X(disjoint)                                                                                              \
    X(types)                                                                                                 \
    X(values)                                                                                                \
    X(same)                                                                                                  \
    X(different)                                                                                             \
    X(subproperties)                                                                                         \
    X(inverses)                                                                                              \
    X(characteristics)                                                                                       \
    X(domains)                                                                                               \
    X(ranges)

typedef enum {
#define X(name) INFER_##name,
    INFERENCE_KINDS(X)
#undef X
        INFERENCE_KIND_COUNT
} inference_kind;

/* Whether the axioms that follow from others by the hierarchy are written. */
typedef enum {
    DEPTH_USUAL, /* only for disjoint classes, as `robot reason` does */
    DEPTH_DIRECT,
    DEPTH_INDIRECT,
} inference_depth;

typedef struct {
    uint32_t kinds; /* a bit for each */
    inference_depth depth;
} inference_question;

/* Whether `infer_axioms` reads the class hierarchy. If not, that may be NULL. */
bool inference_needs_classes(inference_question question);

ids infer_axioms(listings *lists, const taxonomy *classes, inference_question question, arena *arena);

#endif
