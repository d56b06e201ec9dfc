/* One class hierarchy out of two that agree where both are right. */
#ifndef DLC_RUNTIME_TASKS_EDITS_SPLICE_H
#define DLC_RUNTIME_TASKS_EDITS_SPLICE_H

#include "runtime/tasks/classify.h"

/* The hierarchy of a set of classes. Each takes its equivalents and its parents from `fresh` if that has it,
 * and else from `old`. The order is that of `classify`. */
taxonomy *splice_hierarchies(const exprs *table, const taxonomy *old, const taxonomy *fresh, id_span classes,
                             arena *arena);

#endif
