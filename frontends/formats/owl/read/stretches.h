/* Reading a long list of axioms on several threads.
 *
 * The text is cut into *stretches*, at places where an axiom seems to start. Any thread may read one into a
 * knowledge base of its own. The caller's thread merges these in order, but only if it has come to exactly
 * that place, and the stretch had nothing but flawless axioms over named entities. It reads any other stretch
 * itself. So ids, places, warnings and errors are those of reading from start to end. */
#ifndef DLC_FRONTENDS_FORMATS_OWL_READ_STRETCHES_H
#define DLC_FRONTENDS_FORMATS_OWL_READ_STRETCHES_H

#include "frontends/formats/owl/read/reader.h"

typedef struct {
    /* An offset after `from` at which an axiom seems to start, or else the text's length. */
    size_t (*guess_start)(const source *source, size_t from);

    /* Reads the items of the list that start from `start` on and before `stop`, and gives the offset of what
     * follows them. */
    size_t (*read)(owl_reader *reader, size_t start, size_t stop);
} list_syntax;

/* Reads as much of the list at `start` as threads can help with, which may be nothing. Gives the offset of
 * the rest. */
size_t read_stretches(owl_reader *reader, list_syntax syntax, size_t start);

#endif
