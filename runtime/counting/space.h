/* The types that the rules allow, as far as they are known, as a solver to ask for one. */
#ifndef DLC_RUNTIME_COUNTING_SPACE_H
#define DLC_RUNTIME_COUNTING_SPACE_H

#include "runtime/counting/decomposition.h"

typedef struct {
    decomposition *parts;
    slice slice;
    formula *members; /* by qualifier */
    ids assumptions;
    ids blame; /* of the last search that found nothing: literals of the fillers' key */
} type_space;

/* The space uses the driver's side label until it is closed. */
void space_open(type_space *space, decomposition *parts);
void space_close(type_space *space);

void space_require(type_space *space, formula fact);

/* Finds a type that some lower bound wants and that makes `wish` true. */
bool space_find(type_space *space, formula wish, type *found);

/* The same for a type with all the `needs` and many of the `wishes`, which are members or their negations. Of
 * wishes that conflict, the last is given up. A failure leaves no blame. */
bool space_find_most(type_space *space, id_span needs, id_span wishes, type *found);

/* Replaces a type by one that no other is better than: see listing.c. */
void improve_type(type_space *space, type *subject);

/* After a search that found nothing: appends the conditions on the node that this rests on. */
void space_conditions(type_space *space, ids *conditions);

#endif
