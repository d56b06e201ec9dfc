/* Expressions in words, for messages and comments: one short line, with entities by their display names. It
 * is meant to be read and not parsed. */
#ifndef DLC_COMPILER_SYNTAX_DESCRIBE_H
#define DLC_COMPILER_SYNTAX_DESCRIBE_H

#include "compiler/base/text.h"
#include "compiler/syntax/kb.h"

/* A description ends in `...` soon after this many bytes. */
enum { DESCRIPTION_LENGTH = 200 };

const char *describe(arena *arena, const kb *kb, expr_id subject);

/* `file:line: axiom`, or only the axiom if its place is not known. */
const char *describe_axiom(arena *arena, const kb *kb, axiom subject);

#endif
