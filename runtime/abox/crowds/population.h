/* Counting the anonymous elements of the model, along the paths from the members and the query. */
#ifndef DLC_RUNTIME_ABOX_CROWDS_POPULATION_H
#define DLC_RUNTIME_ABOX_CROWDS_POPULATION_H

#include "runtime/abox/crowds/crowds.h"

/* How many elements each anonymous node stands for. One that still waits for a parent is under a cycle. */
typedef struct {
    number *instances;
    uint32_t *waiting;
} population;

/* Takes the members' branches, and adds all the others. */
population count_instances(crowds *all);

/* Adds the elements at the end of a branch. False if they are infinitely many. */
bool add_size(const population *counted, const branch *branch, arena *arena, number *total);

ids visitors_of(const crowds *all, const item *upper);

/* The host's own fillers may point back to it, and are counted already. */
bool brings_visitors(const view *host, const item *upper, id_span visiting, const branch *branch);

bool has_room(const crowds *all, const population *counted, const view *host, const item *upper);

#endif
