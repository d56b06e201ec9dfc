/* Sets of words: strings, IRIs and byte sequences.
 *
 * A word is a member when the state that it reaches in a deterministic automaton accepts its length. Lengths
 * stay numbers, so `maxLength 1000000` costs no state. A text with a language tag is read as the tag, then
 * TAG_END, then the text, and only the text counts towards its length. */
#ifndef DLC_COMPILER_VALUES_WORDS_AUTOMATON_H
#define DLC_COMPILER_VALUES_WORDS_AUTOMATON_H

#include "compiler/base/table.h"
#include "compiler/values/line.h"

enum { TAG_END = 0, STATE_LIMIT = 50000 };

/* The dead state has no transition and accepts nothing. Every other state can be reached from the start. */
enum { DEAD_STATE, START_STATE };

typedef struct {
    uint32_t first, last; /* symbols */
    uint32_t target;
} transition;

typedef struct {
    VEC(transition) transitions; /* in order; a symbol that none has leads to the dead state */
    line lengths;                /* a set of integers */
} word_state;

typedef VEC(word_state) automaton;

/* The state after reading some UTF-8. */
uint32_t automaton_run(const automaton *words, uint32_t state, const char *bytes, size_t length);

/* The operation must not keep a word that is in neither operand. */
automaton automaton_combine(arena *arena, const automaton *left, const automaton *right, truth_table table);

/* The members with one of these lengths. */
automaton automaton_restrict(arena *arena, const automaton *words, line lengths);

/* Adds a transition, on symbols above those that the state has so far. */
void add_transition(arena *arena, word_state *from, transition next);

#endif
