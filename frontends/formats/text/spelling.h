/* Finds the known word that a mistyped one most likely meant. */
#ifndef DLC_FRONTENDS_FORMATS_TEXT_SPELLING_H
#define DLC_FRONTENDS_FORMATS_TEXT_SPELLING_H

#include "compiler/base/arena.h"

/* Start one as `suggestion nearest = {.typed = word}`, and let it consider each known word. */
typedef struct {
    const char *typed;
    size_t most_edits; /* 0 for a third of the word */
    const char *best;  /* NULL while no word is near enough */
    size_t distance;
} suggestion;

void suggestion_consider(suggestion *nearest, const char *known);

/* "; did you mean `best`?", or nothing. */
const char *suggestion_hint(arena *arena, const suggestion *nearest);

#endif
