/* The fragment check: which questions can be decided, by which procedure, and over which axioms.
 *
 * A question is refused only for what bears on it. When the whole knowledge base would be refused, or counts
 * over a chain, the question is narrowed to its module (see module.h) and judged again. */
#ifndef DLC_COMPILER_FRAGMENT_FRAGMENT_H
#define DLC_COMPILER_FRAGMENT_FRAGMENT_H

#include "compiler/fragment/module.h"

typedef enum {
    ROUTE_DRIVER, /* the driver, over all the axioms */
    ROUTE_MODULE, /* the driver, over the question's module */
    ROUTE_CHAINS, /* the levels of compiler/chains, over the question's module */
} route;

typedef struct fragment fragment;

/* Refuses nothing yet. */
fragment *fragment_new(arena *arena, kb *kb, axiom_span axioms);

/* Whether the driver can take all the axioms. If not, no question gets ROUTE_DRIVER. */
bool fragment_is_whole(const fragment *fragment);

/* How to decide whether `concept`, written at `where`, is satisfiable; or fails with STATUS_REFUSED. */
route fragment_check(fragment *fragment, expr_id concept, place where);

/* The module of the last check that did not give ROUTE_DRIVER; valid until the next check. */
const module *fragment_module(const fragment *fragment);

#endif
