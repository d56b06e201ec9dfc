/* Literals in the words of the input language, for the names and comments of a script. */
#ifndef DLC_COMPILER_NORMAL_WORDS_H
#define DLC_COMPILER_NORMAL_WORDS_H

#include "compiler/normal/theory.h"
#include "compiler/syntax/describe.h"

/* Start one with its arena and theory. */
typedef struct {
    arena *arena;
    theory *theory;
    VEC(const char *) known; /* by literal */
} vocabulary;

const char *literal_words(vocabulary *words, literal subject);
const char *list_words(vocabulary *words, id_span literals);
const char *role_words(vocabulary *words, id_span roles);

/* For a variable's name: that of the class or feature, or else one with the term's number. */
const char *literal_stem(vocabulary *words, literal subject);

/* Gives words to a mark that stands for the level of a conjunct. */
void name_level(vocabulary *words, literal mark, const conjunct *some);

#endif
