/* Which axioms can bear on a question: the bottom-locality modules of Cuenca Grau, Horrocks, Kazakov and
 * Sattler. An axiom is local when it holds once every class and role outside a signature is empty. The module
 * is the least set that leaves only local axioms outside, and it holds every justification. What these rules
 * do not know counts as not local, which only makes a module larger.
 *
 * Axioms go by their index in the span that the finder was made from. */
#ifndef DLC_RUNTIME_TASKS_EXPLAIN_MODULE_H
#define DLC_RUNTIME_TASKS_EXPLAIN_MODULE_H

#include "compiler/syntax/kb.h"

typedef struct module_finder module_finder;

module_finder *module_finder_new(arena *arena, const kb *kb, axiom_span axioms);

/* The module for the names in `concepts`, with the axioms that are nearest to those names first. */
ids find_module(module_finder *finder, id_span concepts, arena *arena);

/* The logical axioms that mention an entity. An assertion is listed under its individuals only. */
id_span axioms_mentioning(const module_finder *finder, expr_id entity);

/* Whether one axiom plainly says that `class` is empty if the other classes in `empty` are. */
bool is_told_empty(const module_finder *finder, expr_id class, const map *empty);

#endif
