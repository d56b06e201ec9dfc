/* A context carries what every layer shares: the limits on one piece of work, and the way out of it.
 *
 * Failure is not returned but raised: `fail` jumps to the innermost `guarded` call. Nothing leaks, because
 * arenas own all memory and all foreign handles. Whatever the interrupted work was changing is left half
 * done, so its owner frees it and does not use it again. A context serves one thread at a time; only
 * `cancelled` may be set from another. */
#ifndef DLC_COMPILER_BASE_CONTEXT_H
#define DLC_COMPILER_BASE_CONTEXT_H

#include <setjmp.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef enum {
    STATUS_OK,
    STATUS_INCONSISTENT, /* the task needs a consistent knowledge base */
    STATUS_BAD_INPUT,
    STATUS_LIMIT, /* time, memory, size or cancellation: the answer is unknown */
    STATUS_REFUSED,
    STATUS_BUG,
} status;

/* A document, decoded to UTF-8. It is kept so that a message can quote its lines. */
typedef struct {
    const char *name;
    const char *text;
    size_t length;
} source;

/* Lines and columns count from 1, columns in characters. Zero is "not known". */
typedef struct {
    const source *source;
    uint32_t line, column;
} place;

#define NOWHERE ((place){0})

enum { MESSAGE_SIZE = 4096, QUOTE_SIZE = 1024 };

/* A failure holds copies of everything it mentions, so it outlives the arena of the failed work. */
typedef struct {
    status status;
    char message[MESSAGE_SIZE];
    char file[QUOTE_SIZE]; /* empty when there is no place */
    uint32_t line, column;
    char quote[QUOTE_SIZE]; /* the line, or the part of a long line around the column */
    uint32_t quote_column;  /* the column within `quote` */
} failure;

typedef struct context {
    jmp_buf *handler;
    failure failure;

    double deadline;     /* on the clock of `seconds_now`; 0 for none */
    size_t memory_limit; /* in bytes; 0 for none */
    size_t memory_used;
    atomic_bool cancelled;
    const struct context *parent; /* a worker thread also stops when its parent is cancelled */
    uint32_t ticks;
    uint64_t allocations_left; /* for tests: the allocation that brings this to 0 fails */

    void *listener;
    void (*on_warning)(void *listener, const failure *warning);
    void (*on_progress)(void *listener, const char *phase, size_t done, size_t total);
} context;

/* Runs `work`, and returns STATUS_OK or the status of the failure that ended it. */
status guarded(context *context, void (*work)(void *argument), void *argument);

_Noreturn void fail(context *context, status status, place where, const char *format, ...) PRINTF_LIKE(4);

/* Passes on the failure that a `guarded` call caught. */
_Noreturn void fail_again(context *context);

void warn(context *context, place where, const char *format, ...) PRINTF_LIKE(3);
void report_progress(context *context, const char *phase, size_t done, size_t total);

/* Seconds on a monotonic clock. */
double seconds_now(void);

bool is_cancelled(const context *context);

/* Fails with STATUS_LIMIT once the work is cancelled or out of time. */
void check_limits(context *context);

/* The same, cheap enough for an inner loop. */
static inline void tick(context *context) {
    if ((++context->ticks & 1023U) == 0)
        check_limits(context);
}

#endif
