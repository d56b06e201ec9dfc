#include "compiler/base/context.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* How many characters of a long line are quoted on each side of the column. */
enum { QUOTE_REACH = 100 };

static bool continues_character(char byte) {
    return ((unsigned char)byte & 0xC0U) == 0x80U;
}

static const char *skip_characters(const char *at, const char *end, uint32_t count) {
    for (; at < end && count > 0; count--)
        for (int bytes = 0; at < end && bytes < 4 && (bytes == 0 || continues_character(*at)); bytes++)
            at++;
    return at;
}

static void quote_line(failure *record, place where) {
    const char *start = where.source->text;
    const char *end = start + where.source->length;
    for (uint32_t line = 1; line < where.line; line++) {
        start = memchr(start, '\n', (size_t)(end - start));
        if (!start)
            return;
        start++;
    }
    const char *newline = memchr(start, '\n', (size_t)(end - start));
    if (newline)
        end = newline;
    if (end > start && end[-1] == '\r')
        end--;
    uint32_t skipped = where.column > QUOTE_REACH ? where.column - QUOTE_REACH : 0;
    start = skip_characters(start, end, skipped);
    end = skip_characters(start, end, 2 * QUOTE_REACH);
    memcpy(record->quote, start, (size_t)(end - start));
    record->quote[end - start] = '\0';
    record->quote_column = where.column - skipped;
}

static void describe(failure *record, status status, place where, const char *format, va_list arguments) {
    *record = (failure){.status = status, .line = where.line, .column = where.column};
    (void)vsnprintf(record->message, sizeof record->message, format, arguments);
    if (!where.source)
        return;
    (void)snprintf(record->file, sizeof record->file, "%s", where.source->name);
    if (where.line && where.source->text)
        quote_line(record, where);
}

status guarded(context *context, void (*work)(void *argument), void *argument) {
    jmp_buf handler;
    jmp_buf *outer = context->handler;
    context->handler = &handler;
    if (setjmp(handler)) {
        context->handler = outer;
        return context->failure.status;
    }
    work(argument);
    context->handler = outer;
    return STATUS_OK;
}

void fail(context *context, status status, place where, const char *format, ...) {
    failure record; /* the arguments may point into the failure that this one replaces */
    va_list arguments;
    va_start(arguments, format);
    describe(&record, status, where, format, arguments);
    va_end(arguments);
    context->failure = record;
    fail_again(context);
}

void fail_again(context *context) {
    if (!context->handler)
        abort(); /* every entry to the library is guarded */
    longjmp(*context->handler, 1);
}

void warn(context *context, place where, const char *format, ...) {
    if (!context->on_warning)
        return;
    failure warning;
    va_list arguments;
    va_start(arguments, format);
    describe(&warning, STATUS_OK, where, format, arguments);
    va_end(arguments);
    context->on_warning(context->listener, &warning);
}

void report_progress(context *context, const char *phase, size_t done, size_t total) {
    if (context->on_progress)
        context->on_progress(context->listener, phase, done, total);
}

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

bool is_cancelled(const context *context) {
    for (; context; context = context->parent)
        if (atomic_load_explicit(&context->cancelled, memory_order_relaxed))
            return true;
    return false;
}

void check_limits(context *context) {
    if (is_cancelled(context))
        fail(context, STATUS_LIMIT, NOWHERE, "cancelled");
    if (context->deadline > 0 && seconds_now() > context->deadline)
        fail(context, STATUS_LIMIT, NOWHERE, "the time limit was reached");
}
