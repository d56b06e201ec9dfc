/* Formulas as standard SMT-LIB 2.6 text, on which a solver prints nothing but verdicts. */
#ifndef DLC_BACKENDS_SMTLIB_H
#define DLC_BACKENDS_SMTLIB_H

#include "compiler/base/text.h"
#include "compiler/script/script.h"

/* Appends a script with one `check-sat`. If `out` is not empty it is taken to hold earlier scripts, and a
 * `reset` comes first, so that a solver needs no incremental mode. */
void smtlib_script(text *out, const script *script);

/* Appends any text as comment lines. */
void smtlib_comment(text *out, const char *comment);

/* A writer remembers the symbols that it has declared or defined, which must stay in the solver's scope. */
typedef struct smtlib_writer smtlib_writer;

smtlib_writer *smtlib_writer_new(arena *arena, const formulas *table);

/* Appends `(command formula ...)` after the declarations and definitions that it needs, with the formulas in
 * a further pair of brackets if `listed`. */
void smtlib_command(smtlib_writer *writer, text *out, const char *command, id_span operands, bool listed);

#endif
