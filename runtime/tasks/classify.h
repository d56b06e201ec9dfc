/* The class hierarchy, and each individual's place in it. */
#ifndef DLC_RUNTIME_TASKS_CLASSIFY_H
#define DLC_RUNTIME_TASKS_CLASSIFY_H

#include "runtime/tasks/subsumers.h"

enum { TOP_GROUP, BOTTOM_GROUP };

/* Equivalent classes. The first is THING or NOTHING if the group has it; the others are in bytewise order of
 * their IRIs. The bottom group has no parents and is no group's child. */
typedef struct {
    ids classes;
    ids parents, children; /* direct ones, as sets of group indices */
} class_group;

typedef struct {
    VEC(class_group) groups;
    map group_of; /* class -> group index */
} taxonomy;

typedef struct {
    expr_id individual;
    ids groups; /* the most specific that hold it */
} realization;

typedef VEC(realization) realizations;

/* All three fail with STATUS_INCONSISTENT if the axioms have no model. */
taxonomy *classify(reasoner *reasoner, arena *arena);
realizations realize(reasoner *reasoner, const taxonomy *hierarchy, arena *arena);
ids unsatisfiable_classes(reasoner *reasoner, arena *arena);

#endif
