/* A theory that can grow, over one that is frozen. It shares the terms, the rules and the assertions, which
 * are the bulk, and has copies of the small tables that a question or an unfolding may add to. */
#ifndef DLC_RUNTIME_STORE_EXTENSION_H
#define DLC_RUNTIME_STORE_EXTENSION_H

#include "compiler/normal/theory.h"

void theory_extend(theory *extension, const theory *frozen, kb *kb, arena *arena);

#endif
