/* What, besides assertions, rules and plain inclusions of roles, can give an individual a filler. It is read
 * off the places where a restriction asks for one. */
#ifndef DLC_COMPILER_RULES_SOURCES_H
#define DLC_COMPILER_RULES_SOURCES_H

#include "compiler/base/graph.h"
#include "compiler/syntax/kb.h"

typedef struct {
    multimap demanded; /* role name -> the fillers that are asked of it, as concepts or data ranges */
    map unbounded;     /* role names that may have any pair, by a role term, or any value, by arithmetic */
    bool merges;       /* a nominal or an upper bound can make an individual of any filler */
    ids ranges;        /* every literal and plain data range that is written */
    number values;     /* an element needs no more data values than this */
} filler_sources;

filler_sources find_filler_sources(arena *arena, exprs *table, axiom_span axioms, id_span concepts);

#endif
