#include "compiler/base/arena.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/* Allocations above LARGE bytes get a block of their own; smaller ones are cut from chunks. Under the
 * address sanitizer every allocation is a block, so that it sees each overrun. */
#if defined(__SANITIZE_ADDRESS__)
enum { LARGE = 0 };
#else
enum { LARGE = 2048 };
#endif
enum { GRAIN = 8, FIRST_CHUNK = 4096, LAST_CHUNK = 256 * 1024, SIZE_CLASSES = 12 };

typedef struct block {
    struct block *previous, *next;
    size_t size;
} block;

typedef struct cleanup {
    struct cleanup *next;
    void (*release)(void *);
    void *handle;
} cleanup;

struct arena {
    context *context;
    arena *parent, *children, *older, *younger;
    block *blocks, *chunk;
    char *free, *end;
    void *recycled[SIZE_CLASSES]; /* class k: linked pieces of at least 2^k bytes */
    cleanup *cleanups;
    cleanup *spare; /* the record that `arena_defer` is making */
};

/* A vast table is read all over, and page faults would cost more than the reading. */
static void prefer_huge_pages(void *memory, size_t size) {
#ifdef MADV_HUGEPAGE
    enum { VAST = 12 << 20, PAGE = 4096 };
    size_t before = (uintptr_t)memory % PAGE;
    if (size >= VAST)
        madvise((char *)memory - before, size + before, MADV_HUGEPAGE);
#endif
}

static void *take_memory(context *context, void *old, size_t old_size, size_t size) {
    if (context->memory_limit && context->memory_used - old_size + size > context->memory_limit)
        fail(context, STATUS_LIMIT, NOWHERE, "the memory limit was reached");
    bool injected = context->allocations_left && --context->allocations_left == 0;
    void *memory = injected ? NULL : old ? realloc(old, size) : calloc(1, size);
    if (!memory)
        fail(context, STATUS_LIMIT, NOWHERE, "out of memory");
    context->memory_used += size - old_size;
    prefer_huge_pages(memory, size);
    return memory;
}

static void relink(arena *arena, block *moved) {
    *(moved->previous ? &moved->previous->next : &arena->blocks) = moved;
    if (moved->next)
        moved->next->previous = moved;
}

static block *add_block(arena *arena, size_t size) {
    block *fresh = take_memory(arena->context, NULL, 0, sizeof(block) + size);
    *fresh = (block){.next = arena->blocks, .size = sizeof(block) + size};
    relink(arena, fresh);
    return fresh;
}

static void drop_block(arena *arena, block *old) {
    *(old->previous ? &old->previous->next : &arena->blocks) = old->next;
    if (old->next)
        old->next->previous = old->previous;
    arena->context->memory_used -= old->size;
    free(old);
}

static void *cut(arena *arena, size_t size) {
    if (size > LARGE)
        return add_block(arena, size) + 1;
    size = (size + GRAIN - 1) & ~(size_t)(GRAIN - 1);
    unsigned class = 64U - (unsigned)__builtin_clzll(size - 1);
    void *piece = arena->recycled[class];
    if (piece) {
        arena->recycled[class] = *(void **)piece;
        return memset(piece, 0, size);
    }
    if ((size_t)(arena->end - arena->free) < size) {
        size_t last = arena->chunk ? arena->chunk->size - sizeof(block) : FIRST_CHUNK / 2;
        size_t next = last < LAST_CHUNK ? 2 * last : last;
        arena->chunk = add_block(arena, next);
        arena->free = (char *)(arena->chunk + 1);
        arena->end = arena->free + next;
    }
    piece = arena->free;
    arena->free += size;
    return piece;
}

arena *arena_new(context *context) {
    arena *fresh = take_memory(context, NULL, 0, sizeof(arena));
    fresh->context = context;
    return fresh;
}

arena *arena_child(arena *parent) {
    arena *child = arena_new(parent->context);
    child->parent = parent;
    child->older = parent->children;
    if (child->older)
        child->older->younger = child;
    parent->children = child;
    return child;
}

static void release_dependents(arena *arena) {
    for (struct arena *child = arena->children, *older; child; child = older) {
        older = child->older;
        arena_free(child);
    }
    for (cleanup *next = arena->cleanups; next; next = next->next)
        next->release(next->handle);
    arena->cleanups = arena->spare = NULL;
}

static void drop_blocks_except(arena *arena, const block *kept) {
    for (block *old = arena->blocks, *next; old; old = next) {
        next = old->next;
        if (old != kept)
            drop_block(arena, old);
    }
}

void arena_clear(arena *arena) {
    release_dependents(arena);
    drop_blocks_except(arena, arena->chunk);
    memset(arena->recycled, 0, sizeof arena->recycled);
    if (arena->chunk) {
        char *start = (char *)(arena->chunk + 1);
        memset(start, 0, (size_t)(arena->free - start));
        arena->free = start;
    }
}

void arena_free(arena *arena) {
    if (!arena)
        return;
    release_dependents(arena);
    drop_blocks_except(arena, NULL);
    if (arena->older)
        arena->older->younger = arena->younger;
    if (arena->younger)
        arena->younger->older = arena->older;
    else if (arena->parent)
        arena->parent->children = arena->older;
    arena->context->memory_used -= sizeof *arena;
    free(arena);
}

context *arena_context(const arena *arena) {
    return arena->context;
}

void *arena_alloc(arena *arena, size_t count, size_t size) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        fail(arena->context, STATUS_LIMIT, NOWHERE, "out of memory");
    return cut(arena, bytes ? bytes : 1);
}

void *arena_copy(arena *arena, const void *items, size_t count, size_t size) {
    void *copy = arena_alloc(arena, count, size);
    return count ? memcpy(copy, items, count * size) : copy;
}

char *arena_string(arena *arena, const char *text, size_t length) {
    char *copy = arena_alloc(arena, length + 1, 1);
    return length ? memcpy(copy, text, length) : copy;
}

char *arena_format(arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = arena_alloc(arena, size, 1);
    va_start(arguments, format);
    (void)vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

void *arena_grow(arena *arena, void *old, size_t old_size, size_t new_size) {
    if (old_size > LARGE) {
        block *moved = (block *)old - 1;
        moved = take_memory(arena->context, moved, moved->size, sizeof(block) + new_size);
        moved->size = sizeof(block) + new_size;
        relink(arena, moved);
        return moved + 1;
    }
    void *fresh = arena_alloc(arena, new_size, 1);
    if (old_size)
        memcpy(fresh, old, old_size);
    arena_release(arena, old, old_size);
    return fresh;
}

void arena_release(arena *arena, void *old, size_t size) {
    if (size > LARGE) {
        drop_block(arena, (block *)old - 1);
    } else if (size >= GRAIN) {
        unsigned class = 63U - (unsigned)__builtin_clzll(size);
        *(void **)old = arena->recycled[class];
        arena->recycled[class] = old;
    }
}

static void make_spare(void *argument) {
    arena *arena = argument;
    arena->spare = NEW(arena, cleanup);
}

void arena_defer(arena *arena, void (*release)(void *handle), void *handle) {
    if (guarded(arena->context, make_spare, arena) != STATUS_OK) {
        release(handle);
        fail_again(arena->context);
    }
    *arena->spare = (cleanup){arena->cleanups, release, handle};
    arena->cleanups = arena->spare;
}
