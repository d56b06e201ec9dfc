/* Adding to a script. */
#ifndef DLC_COMPILER_SCRIPT_FACTS_H
#define DLC_COMPILER_SCRIPT_FACTS_H

#include "compiler/script/script.h"

/* Steps of work that are allowed for each formula node of the size limit. */
enum { WORK_PER_NODE = 20 };

/* Adds nothing if the implication is trivial. */
void add_implication(formulas *out, script_lines *lines, const char *comment, formula condition,
                     formula fact);

#endif
