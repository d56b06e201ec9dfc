/* Hundreds of named fillers that are told alike matter only by their number. One step counts them, as in
 * `m Type vote min 300 Voter`, and the search goes on without their names. The same is done with the members
 * of a long `Different(...)`, along the top role. */
#ifndef DLC_RUNTIME_PROVER_TALLY_H
#define DLC_RUNTIME_PROVER_TALLY_H

#include "runtime/prover/notebook.h"

typedef struct {
    ids lines;         /* the assertions that count; none if there is no such crowd */
    axiom_list axioms; /* without those that the lines stand for */
    bool along_top;    /* some line counts along the top role */
} tallies;

tallies tally_crowds(notebook *book, axiom_span axioms, bool unique_names, arena *arena);

#endif
