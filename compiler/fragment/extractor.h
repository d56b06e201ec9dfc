/* Extracts modules: the axioms that can bear on a question. The signature starts as the question's names.
 * Each axiom that is not local while all other names are empty (see locality.h) joins the module, and its
 * names join the signature. A module holds every justification.
 *
 * Axioms go by their index in the span that the finder was made from. */
#ifndef DLC_COMPILER_FRAGMENT_EXTRACTOR_H
#define DLC_COMPILER_FRAGMENT_EXTRACTOR_H

#include "compiler/syntax/kb.h"

typedef struct module_finder module_finder;

module_finder *module_finder_new(arena *arena, const kb *kb, axiom_span axioms);

/* Takes a list that starts with the old one. An old axiom may have been replaced by one that is always local.
 */
void module_finder_extend(module_finder *finder, axiom_span axioms);

/* A finder for the fragment check, with locality's `for_fragment`. `definitions` maps the body of an axiom to
 * the class that it alone defines, on no cycle. Such an axiom is put off until the module mentions its class,
 * which meanwhile is no longer empty. */
module_finder *module_finder_for_fragment(arena *arena, const kb *kb, axiom_span axioms, map definitions);

/* The module for the names in `concepts`, with the axioms that are nearest to those names first. */
ids find_module(module_finder *finder, id_span concepts, arena *arena);

/* Whether the last module put this definition off to the end. */
bool is_put_off(const module_finder *finder, uint32_t index);

/* The logical axioms that mention an entity. An assertion is listed under its individuals only. */
id_span axioms_mentioning(const module_finder *finder, expr_id entity);

#endif
