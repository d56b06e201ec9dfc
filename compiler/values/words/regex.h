/* The regular expressions of XML Schema, compiled to automata. */
#ifndef DLC_COMPILER_VALUES_WORDS_REGEX_H
#define DLC_COMPILER_VALUES_WORDS_REGEX_H

#include "compiler/values/words/automaton.h"
#include "compiler/values/words/unicode.h"

/* The texts that match `pattern`, with a language tag that matches `tag_pattern` unless that is NULL. A
 * malformed pattern is bad input. One that is too large is refused.
 * Clearing `scratch` afterwards does no harm. */
automaton regex_automaton(arena *arena, struct arena *scratch, unicode_classes *unicode,
                          const char *tag_pattern, const char *pattern, place where);

#endif
