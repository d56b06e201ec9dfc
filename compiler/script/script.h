/* A question compiled to formulas that are satisfiable exactly when its answer is "satisfiable". No solver is
 * called. backends/smtlib.h writes scripts as text, and docs/compile.md explains them. */
#ifndef DLC_COMPILER_SCRIPT_SCRIPT_H
#define DLC_COMPILER_SCRIPT_SCRIPT_H

#include "compiler/formula.h"
#include "compiler/syntax/kb.h"

/* The most formula nodes in a script; also bounds the work of finding them. */
enum { SCRIPT_SIZE_LIMIT = 2000000 };

/* Whether one of the concepts is satisfiable: THING for consistency, or `counterexample_concepts`. */
typedef struct {
    const char *title;             /* any text, such as `entails: A SubClassOf B` */
    const char *if_sat, *if_unsat; /* the answer in words, such as `not entailed` and `entailed` */
    id_span concepts;
    place where;
    uint32_t size_limit; /* 0 for SCRIPT_SIZE_LIMIT */
} script_question;

typedef struct {
    const char *comment; /* any text, or NULL */
    formula fact;        /* 0 for a comment that is a heading */
} script_line;

typedef VEC(script_line) script_lines;

/* A variable's name may go on after a line break with what the variable means. */
typedef struct {
    script_question question;
    formulas *formulas;
    script_lines lines;
} script;

/* Fails with STATUS_REFUSED where the reasoner would, or where no finite script is known to be complete, and
 * with STATUS_LIMIT past the size limit. The last two messages point to --trace. */
script *script_compile(arena *arena, kb *kb, axiom_span axioms, script_question question);

#endif
