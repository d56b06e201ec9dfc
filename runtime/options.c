#include "runtime/options.h"

#include "compiler/base/debug.h"

#include <stdlib.h>
#include <string.h>

static bool set_one(tuning *settings, const char *name, size_t length, unsigned long value) {
    const struct {
        const char *name;
        uint32_t *field, greatest;
    } table[] = {
#define X(name, usual, greatest, meaning) {#name, &settings->name, greatest},
        TUNING_OPTIONS(X)
#undef X
    };
    for (size_t i = 0; i < COUNT_OF(table); i++)
        if (strlen(table[i].name) == length && memcmp(table[i].name, name, length) == 0) {
            *table[i].field = (uint32_t)value;
            return value <= table[i].greatest;
        }
    return false;
}

bool tuning_parse(tuning *settings, const char *text) {
    tuning changed = *settings;
    while (*text) {
        size_t length = strcspn(text, "=");
        if (!text[length] || text[length + 1] < '0' || text[length + 1] > '9')
            return false;
        char *end;
        unsigned long value = strtoul(text + length + 1, &end, 10);
        if ((*end && *end != ',') || !set_one(&changed, text, length, value))
            return false;
        text = *end ? end + 1 : end;
    }
    *settings = changed;
    return true;
}

static uint32_t or_else(uint32_t given, uint32_t usual) {
    return given ? given : usual;
}

tuning tuning_with_defaults(tuning settings) {
    const char *overrides = DEBUGGING ? getenv("DLC_TUNING") : NULL;
    bool understood = !overrides || tuning_parse(&settings, overrides);
    ASSERT(understood);
#define X(name, usual, greatest, meaning) settings.name = or_else(settings.name, usual);
    TUNING_OPTIONS(X)
#undef X
    return settings;
}
