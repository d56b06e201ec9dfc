/* Unicode's general categories and blocks, as sets of code points. */
#ifndef DLC_COMPILER_VALUES_WORDS_UNICODE_H
#define DLC_COMPILER_VALUES_WORDS_UNICODE_H

#include "compiler/values/line.h"

/* Remembers the categories, since each takes a pass over all characters. */
typedef struct unicode_classes unicode_classes;

unicode_classes *unicode_classes_new(arena *arena);

/* For a name as in `\p{...}`, such as `Lu` or `IsGreek`. False if there is no such class. */
bool unicode_class(unicode_classes *known, const char *name, line *set);

#endif
