/* The options that have a name. Each is one row of `options`, which says where the session keeps it. */
#include "frontends/api/session.h"

#include "frontends/formats/text/spelling.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef enum {
    OPTION_FLAG,   /* a bool */
    OPTION_NUMBER, /* an unsigned */
    OPTION_BYTES,  /* a size_t */
    OPTION_TEXT,   /* a string, or NULL for the empty one */
    OPTION_CHOICE, /* an unsigned or an enum: the position of the value among `choices` */
} option_kind;

typedef struct {
    const char *name;
    option_kind kind;
    size_t offset;
    bool steers_search;         /* a reasoner reads it when it is built, so those that exist are dropped */
    const char *const *choices; /* ended by NULL */
} option;

#define FIELD(field) .offset = offsetof(dlc_session, field)

static const option options[] = {
    {"benchmark", OPTION_FLAG, FIELD(as_benchmark)},
    {"catalog", OPTION_TEXT, FIELD(options.catalog)},
    {"certify", OPTION_FLAG, FIELD(options.certify)},
    {"fetch", OPTION_FLAG, FIELD(fetch)},
    {"jobs", OPTION_NUMBER, FIELD(options.jobs), .steers_search = true},
    {"memory", OPTION_BYTES, FIELD(context.memory_limit)},
    {"no-files", OPTION_FLAG, FIELD(options.no_files)},
    {"no-simplify", OPTION_FLAG, FIELD(options.no_simplify), .steers_search = true},
    {"proof", OPTION_FLAG, FIELD(wants_proof)},
    {"seed", OPTION_NUMBER, FIELD(options.seed), .steers_search = true},
    {"skip-unsupported", OPTION_FLAG, FIELD(options.skip_unsupported)},
    {"strict", OPTION_FLAG, FIELD(strict)},
    {"steps", OPTION_FLAG, FIELD(wants_steps)},
};

typedef struct {
    const char *name, *value;
} setting;

static const option *option_named(dlc_session *session, const char *name) {
    suggestion nearest = {.typed = name};
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        if (strcmp(options[i].name, name) == 0)
            return &options[i];
        suggestion_consider(&nearest, options[i].name);
    }
    fail(&session->context, STATUS_BAD_INPUT, NOWHERE, "there is no option `%s`%s", name,
         suggestion_hint(session->reply.arena, &nearest));
}

static unsigned read_choice(dlc_session *session, setting given, const char *const *choices) {
    for (unsigned i = 0; choices[i]; i++)
        if (strcmp(choices[i], given.value) == 0)
            return i;
    text listed = {.arena = session->reply.arena};
    for (unsigned i = 0; choices[i]; i++)
        text_format(&listed, "%s`%s`", !i ? "" : choices[i + 1] ? ", " : " or ", choices[i]);
    fail(&session->context, STATUS_BAD_INPUT, NOWHERE, "the option `%s` takes %s, not `%s`", given.name,
         text_string(&listed), given.value);
}

static size_t read_number(dlc_session *session, setting given, size_t most) {
    bool is_numeral = given.value[0] && !given.value[strspn(given.value, "0123456789")];
    errno = 0;
    unsigned long long number = strtoull(given.value, NULL, 10);
    if (!is_numeral || errno || number > most)
        fail(&session->context, STATUS_BAD_INPUT, NOWHERE,
             "the option `%s` takes a whole number from 0 to %zu, not `%s`", given.name, most, given.value);
    return (size_t)number;
}

static void store(dlc_session *session, const option *option, setting given) {
    void *field = (char *)session + option->offset;
    switch (option->kind) {
    case OPTION_FLAG:
        *(bool *)field = read_choice(session, given, (const char *const[]){"true", "false", NULL}) == 0;
        break;
    case OPTION_NUMBER:
        *(unsigned *)field = (unsigned)read_number(session, given, UINT_MAX);
        break;
    case OPTION_BYTES:
        *(size_t *)field = read_number(session, given, SIZE_MAX);
        break;
    case OPTION_TEXT:
        *(const char **)field = given.value[0] ? arena_format(session->arena, "%s", given.value) : NULL;
        break;
    case OPTION_CHOICE:
        *(unsigned *)field = read_choice(session, given, option->choices);
        break;
    }
}

static void set_option(dlc_session *session, const void *argument) {
    const setting *given = argument;
    const option *option = option_named(session, required(session, given->name, "the option's name"));
    required(session, given->value, "the option's value");
    store(session, option, *given);
    while (option->steers_search && session->reasoners)
        session_drop_reasoner(session);
}

dlc_status dlc_set_option(dlc_session *session, const char *name, const char *value) {
    return session_change(session, set_option, &(setting){name, value});
}
