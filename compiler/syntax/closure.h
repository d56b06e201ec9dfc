/* The axioms that `closed:` is short for. With `ann took c1`, `ann took c2` and `c1 Type Core`:
 *
 *     closed: [took]    ann Type took only {c1, c2}
 *                       took Domain {ann}
 *     closed: [Core]    Core SubClassOf {c1}
 *
 * What is asserted of a told subclass, a told subrole or an inverse counts too. Each of these axioms has the
 * place of its closed name, which tells it from the stated ones. */
#ifndef DLC_COMPILER_SYNTAX_CLOSURE_H
#define DLC_COMPILER_SYNTAX_CLOSURE_H

#include "compiler/syntax/kb.h"

typedef struct {
    expr_id entity; /* a class, a role or a data role */
    place where;
} closed_name;

typedef VEC(closed_name) closed_names;

/* The closed name that an axiom comes from, or NULL if it is a stated one. */
const closed_name *closure_origin(closed_names closed, const axiom *axiom);

/* Closure axioms among the given ones are passed over. */
axiom_list closure_axioms(kb *kb, closed_names closed, axiom_span axioms, arena *arena);

#endif
