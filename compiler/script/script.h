/* A question compiled to formulas that are satisfiable exactly when its answer is "satisfiable". No solver is
 * called. backends/smtlib.h writes scripts as text, and docs/compile.md explains them. */
#ifndef DLC_COMPILER_SCRIPT_SCRIPT_H
#define DLC_COMPILER_SCRIPT_SCRIPT_H

#include "compiler/facts.h"
#include "compiler/syntax/kb.h"

/* Fails with STATUS_REFUSED where the reasoner would, or where no finite script is known to be complete, and
 * with STATUS_LIMIT past the size limit. The last two messages point to --trace. */
script *script_compile(arena *arena, kb *kb, axiom_span axioms, script_question question);

#endif
