/* What a caller can choose about a search. */
#ifndef DLC_RUNTIME_OPTIONS_H
#define DLC_RUNTIME_OPTIONS_H

#include "backends/solver.h"

typedef struct {
    bool no_simplify; /* leave to Z3 even what needs no choice */
    uint32_t jobs;    /* threads for classification; 0 means 1 */
    backend_options backend;
} reasoner_options;

#endif
