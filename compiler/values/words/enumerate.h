/* Counting and listing the words of an automaton. All of these leave garbage in `scratch`. */
#ifndef DLC_COMPILER_VALUES_WORDS_ENUMERATE_H
#define DLC_COMPILER_VALUES_WORDS_ENUMERATE_H

#include "compiler/values/words/automaton.h"

bool words_endless(arena *scratch, const automaton *words);

/* False if there are more than `limit`. */
bool words_count(arena *scratch, const automaton *words, number limit, number *count);

/* Takes a word's language tag, or NULL, and its symbols. Returns whether it wants more. */
typedef bool word_visitor(void *state, const char *tag, id_span symbols);

/* Lists all words, the shortest first. With language tags there is no end to them, and some are skipped. */
void words_list(arena *scratch, const automaton *words, word_visitor *visit, void *state);

#endif
