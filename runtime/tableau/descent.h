/* Labels for classes, each built on that of a superclass. Walking down a tree of told subclasses, a class
 * then costs only what it adds.
 *
 * That takes a *plain* label: one that needs no choice, and whose restrictions are `some`s that no `only` or
 * upper bound of the label meets. Such a filler is the same wherever it is needed. The driver solves it, and
 * its claims join the label. The label and those fillers are then a model in which all follows from the
 * class, so the classes in the label are exactly its subsumers. */
#ifndef DLC_RUNTIME_TABLEAU_DESCENT_H
#define DLC_RUNTIME_TABLEAU_DESCENT_H

#include "compiler/syntax/expr.h"

struct driver;
struct theory;

typedef struct descent descent;

/* What all threads share on the way down. */
typedef struct {
    const expr_id *parents; /* a superclass, or THING, for each class, without a cycle */

    /* By `some` term of this frozen theory: the claims of its filler, ended by 0, once any thread has found
     * that they all follow from the filler's key. */
    const struct theory *theory;
    const uint32_t *_Atomic *claims;
} descent_route;

/* `theory` has to outlast the route. */
descent_route descent_route_new(arena *arena, const struct theory *theory, const expr_id *parents);

/* The classes in a plain label. The first `inherited` are those in its parent's. */
typedef struct {
    id_span all;
    uint32_t inherited;
} plain_classes;

/* A label with a literal that `barred` maps to anything does not count as plain. */
descent *descent_new(arena *arena, struct driver *driver, const map *barred);

/* The route is the same in all calls, and what this one adds to it stays in `lasting`. Returns false if the
 * class has no plain label. Otherwise `*found` holds until the next call. The axioms must have a model and no
 * nominal. */
bool descend_to(descent *descent, const descent_route *route, arena *lasting, expr_id class,
                plain_classes *found);

#endif
