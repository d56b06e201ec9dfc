/* Arenas own all memory. An allocation is zeroed, never returns NULL (it fails with STATUS_LIMIT), and
 * lives until its arena is freed. Arenas form a tree: freeing one frees those made from it. */
#ifndef DLC_COMPILER_BASE_ARENA_H
#define DLC_COMPILER_BASE_ARENA_H

#include "compiler/base/context.h"

typedef struct arena arena;

arena *arena_new(context *context);
arena *arena_child(arena *parent);
void arena_free(arena *arena); /* accepts NULL */

/* Frees all that the arena holds, but keeps one chunk for what comes next. */
void arena_clear(arena *arena);

context *arena_context(const arena *arena);

/* Memory is aligned for pointers and 64-bit numbers. */
void *arena_alloc(arena *arena, size_t count, size_t size);
void *arena_copy(arena *arena, const void *items, size_t count, size_t size);
char *arena_string(arena *arena, const char *text, size_t length); /* adds the terminator */
char *arena_format(arena *arena, const char *format, ...) PRINTF_LIKE(2);

#define NEW(arena, type) ((type *)arena_alloc(arena, 1, sizeof(type)))
#define NEW_ARRAY(arena, type, count) ((type *)arena_alloc(arena, count, sizeof(type)))

/* Moves an allocation of `old_size` bytes (or NULL) to a larger one and recycles the old one. The added
 * bytes are not zeroed. */
void *arena_grow(arena *arena, void *block, size_t old_size, size_t new_size);

/* Recycles an allocation before the arena's end. */
void arena_release(arena *arena, void *block, size_t size);

/* Calls `release(handle)` when the arena is freed, latest first; at once if this call itself fails. */
void arena_defer(arena *arena, void (*release)(void *handle), void *handle);

#endif
