#include "frontends/formats/repair/tally.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { FEW = 3 };

typedef struct warning_kind {
    const char *name;
    uint32_t count;
    struct {
        const char *message;
        place where;
    } first[FEW];
} warning_kind;

void tally_add(tally *all, const char *kind, place where, const char *message) {
    uint32_t index = 0;
    while (index < all->kinds.count && strcmp(all->kinds.items[index].name, kind) != 0)
        index++;
    vec_extend(all->arena, &all->kinds, index + 1);
    warning_kind *known = &all->kinds.items[index];
    known->name = kind;
    if (known->count < FEW) {
        known->first[known->count].message = arena_format(all->arena, "%s", message);
        known->first[known->count].where = where;
    }
    known->count++;
}

void tally_repair(tally *all, place where, const char *reading, const char *format, ...) {
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (all->strict)
        fail(arena_context(all->arena), STATUS_BAD_INPUT, where, "%s (without --strict, %s)", message,
             reading);
    size_t length = strlen(message);
    (void)snprintf(message + length, sizeof message - length, "; %s", reading);
    tally_add(all, format, where, message);
}

void tally_report(tally *all) {
    context *context = arena_context(all->arena);
    vec_each (kind, all->kinds) {
        if (kind->count > FEW)
            warn(context, kind->first[0].where, "%s (and %u more of this kind)", kind->first[0].message,
                 kind->count - 1);
        for (uint32_t i = 0; kind->count <= FEW && i < kind->count; i++)
            warn(context, kind->first[i].where, "%s", kind->first[i].message);
    }
    all->kinds.count = 0;
}
