/* A script is a question with a list of commented facts. The folders script/ and chains/ both add to one. */
#ifndef DLC_COMPILER_FACTS_H
#define DLC_COMPILER_FACTS_H

#include "compiler/formula.h"

/* The most formula nodes in a script; also bounds the work of finding them. */
enum { SCRIPT_SIZE_LIMIT = 2000000 };

/* Whether one of the concepts is satisfiable: THING for consistency, or `counterexample_concepts`. */
typedef struct {
    const char *title;             /* any text, such as `entails: A SubClassOf B` */
    const char *if_sat, *if_unsat; /* the answer in words, such as `not entailed` and `entailed` */
    id_span concepts;
    place where;
    uint32_t size_limit; /* 0 for SCRIPT_SIZE_LIMIT, and more for many axioms */

    /* For the headers of an SMT-LIB benchmark: where it comes from, or NULL for none; and the verdict, if
     * known. */
    const char *source, *status;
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
    bool is_hard; /* it has the encoding of script/slots.c */
} script;

/* Steps of work that are allowed for each formula node of the size limit. */
enum { WORK_PER_NODE = 20 };

/* Adds nothing if the implication is trivial. */
void add_implication(formulas *out, script_lines *lines, const char *comment, formula condition,
                     formula fact);

#endif
