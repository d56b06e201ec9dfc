/* Character classes in the regular expressions of XML Schema, as sets of code points. */
#ifndef DLC_COMPILER_VALUES_WORDS_CHARACTERS_H
#define DLC_COMPILER_VALUES_WORDS_CHARACTERS_H

#include "compiler/values/words/unicode.h"

typedef struct {
    arena *arena;
    unicode_classes *unicode;
    const char *pattern, *at, *end;
    uint32_t depth;
    place where;
} regex_reader;

_Noreturn void reject_pattern(const regex_reader *in, status status, const char *reason);

/* Steps over this character if it comes next. */
bool regex_accept(regex_reader *in, char wanted);

/* Notes an opening bracket; the caller lowers `depth` at the closing one. */
void regex_descend(regex_reader *in);

/* Reads a character, an escape, `.` or `[...]`. The result has only characters that XML 1.1 allows. */
line read_characters(regex_reader *in);

#endif
