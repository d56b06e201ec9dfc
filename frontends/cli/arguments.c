/* Flags may stand anywhere, as `--name value` or `--name=value`, up to a `--`. */
#include "frontends/cli/command.h"
#include "frontends/cli/console.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <math.h>
#include <sched.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { JOB_LIMIT = 256, MEGABYTE = 1 << 20 };

/* Each thread has tables of its own, and more than these gain little. */
enum { MOST_DEFAULT_JOBS = 8 };

bool usage_error(const invocation *call, const char *format, ...) {
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    complain("%s", message);
    if (call->command == COMMAND_COUNT)
        fputs("`dlc --help` lists the commands.\n", stderr);
    else
        fprintf(stderr, "usage: dlc %1$s [OPTIONS] %2$s\n`dlc %1$s --help` has the options and examples.\n",
                commands[call->command].name, commands[call->command].operands);
    return false;
}

static bool not_known(const invocation *call, const char *what, const char *typed, const char *const *known,
                      size_t count) {
    const char *nearest = dlc_suggest(typed, known, count);
    return nearest ? usage_error(call, "there is no %s `%s`; did you mean `%s`?", what, typed, nearest)
                   : usage_error(call, "there is no %s `%s`", what, typed);
}

/* Words */

/* A sum such as `-2 * count(r)` is no flag. */
static bool is_flag(const char *word) {
    return word[0] == '-' && (word[1] == '-' || isalpha((unsigned char)word[1]));
}

/* Word processors and web pages turn `--` into one. */
static bool starts_with_long_dash(const char *word) {
    size_t length = strlen("–");
    return (!strncmp(word, "–", length) || !strncmp(word, "—", length)) &&
           isalpha((unsigned char)word[length]);
}

static bool read_command(invocation *call, const char *word) {
    const char *known[COMMAND_COUNT];
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        known[i] = commands[i].name;
    call->command = command_named(word);
    if (call->command == COMMAND_COUNT && strchr(word, '.') && !access(word, F_OK))
        return usage_error(call, "a command comes before the file, as in `dlc check %s`", word);
    return call->command != COMMAND_COUNT || not_known(call, "command", word, known, COMMAND_COUNT);
}

/* Moves `*at` past the flag's value, if that is the next word. */
static bool read_flag(invocation *call, char ***at) {
    const char *word = **at, *known[FLAG_COUNT];
    size_t length = word[1] == '-' ? strcspn(word, "=") : 2;
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)length, word);
    flag_id id = 0;
    for (; id < FLAG_COUNT; id++) {
        known[id] = flags[id].name;
        if (!strcmp(name, flags[id].name) || (flags[id].letter && !strcmp(name, flags[id].letter)))
            break;
    }
    if (id == FLAG_COUNT)
        return not_known(call, "option", word[1] == '-' ? name : word, known, FLAG_COUNT);

    const char *value = word[length] ? word + length + (word[length] == '=') : NULL;
    if (!flags[id].value && value)
        return usage_error(call, "%s takes no value", name);
    if (flags[id].value && !value && (*at)[1] && strncmp((*at)[1], "--", 2) != 0)
        value = *++*at;
    if (flags[id].value && (!value || !*value))
        return usage_error(call, "%s needs a value: %s %s", name, name, flags[id].value);
    call->value[id] = value ? value : "";
    if (id == FLAG_ASSUME) {
        const char **end = call->assumed;
        while (*end)
            end++;
        *end = value;
    }
    return true;
}

static bool read_words(invocation *call, char **words) {
    bool flags_ended = false;
    for (char **at = words + 1; *at; at++) {
        if (!flags_ended && !strcmp(*at, "--")) {
            flags_ended = true;
        } else if (!flags_ended && is_flag(*at)) {
            if (!read_flag(call, &at))
                return false;
        } else if (!flags_ended && starts_with_long_dash(*at)) {
            return usage_error(call, "`%s` starts with a long dash; an option starts with two hyphens", *at);
        } else if (call->command != COMMAND_COUNT) {
            call->operands[call->operand_count++] = *at;
        } else if (!strcmp(*at, "help")) {
            call->value[FLAG_HELP] = "";
        } else if (!read_command(call, *at)) {
            return false;
        }
    }
    return true;
}

/* Values */

/* Reads digits up to the character `end`, and returns where that is, or NULL. */
static const char *read_digits(const char *digits, char end, unsigned *result) {
    char *stop;
    errno = 0;
    unsigned long value = strtoul(digits, &stop, 10);
    *result = (unsigned)value;
    return isdigit((unsigned char)*digits) && *stop == end && !errno && value <= UINT_MAX ? stop : NULL;
}

static bool read_whole(const invocation *call, flag_id id, unsigned least, unsigned most, unsigned *result) {
    const char *value = call->value[id];
    return !value || (read_digits(value, '\0', result) && *result >= least && *result <= most) ||
           usage_error(call, "%s takes a whole number from %u to %u, not `%s`", flags[id].name, least, most,
                       value);
}

static bool read_timeout(invocation *call) {
    const char *value = call->value[FLAG_TIMEOUT];
    char *stop = NULL;
    if (!value)
        return true;
    call->timeout = strtod(value, &stop);
    return (!*stop && isfinite(call->timeout) && call->timeout > 0) ||
           usage_error(call, "--timeout takes a positive number of seconds, such as 0.5 or 60, not `%s`",
                       value);
}

static bool read_shard(invocation *call) {
    const char *value = call->value[FLAG_SHARD];
    const char *slash = value ? read_digits(value, '/', &call->shard) : NULL;
    return !value ||
           (slash && read_digits(slash + 1, '\0', &call->shards) && call->shard &&
            call->shard <= call->shards) ||
           usage_error(call, "--shard takes I/N with I from 1 to N, such as 2/8, not `%s`", value);
}

/* Threads share a memory limit between them, so that one of them might reach it where one alone would not. */
static unsigned default_jobs(const invocation *call) {
    cpu_set_t cores;
    if (call->value[FLAG_MEMORY] || sched_getaffinity(0, sizeof cores, &cores) != 0)
        return 1;
    return CPU_COUNT(&cores) < MOST_DEFAULT_JOBS ? (unsigned)CPU_COUNT(&cores) : MOST_DEFAULT_JOBS;
}

static bool read_values(invocation *call) {
    dlc_options *options = &call->options;
    unsigned megabytes = 0;
    options->jobs = default_jobs(call);
    bool good = read_whole(call, FLAG_MEMORY, 1, INT_MAX, &megabytes) &&
                read_whole(call, FLAG_JOBS, 1, JOB_LIMIT, &options->jobs) &&
                read_whole(call, FLAG_SEED, 0, UINT_MAX, &options->seed) &&
                read_whole(call, FLAG_MAX, 1, INT_MAX, &call->max) &&
                read_whole(call, FLAG_DOCUMENT, 0, INT_MAX, &call->document) && read_timeout(call) &&
                read_shard(call);
    options->memory = (size_t)megabytes * MEGABYTE;
    options->no_simplify = call->value[FLAG_NO_SIMPLIFY];
    options->certify = call->value[FLAG_CERTIFY];
    options->skip_unsupported = call->value[FLAG_SKIP_UNSUPPORTED];
    options->catalog = call->value[FLAG_CATALOG];
    return good;
}

static bool fits_command(const invocation *call) {
    if (call->command == COMMAND_COUNT)
        return usage_error(call, "a command is missing");
    if (call->command == COMMAND_SERVE)
        return usage_error(call, "the options of `serve` stand after it");
    const command *command = &commands[call->command];
    for (flag_id id = 0; id < FLAG_COUNT; id++)
        if (call->value[id] && !command_takes(call->command, id))
            return usage_error(call, "`%s` does not take %s", command->name, flags[id].name);
    if (call->operand_count < command->fewest)
        return usage_error(call, "`%s` needs %s", command->name, command->operands);
    if (call->operand_count > command->most)
        return usage_error(call, "`%s` is one word too many; a concept or an axiom goes in quotes",
                           call->operands[command->most]);
    return true;
}

bool read_arguments(invocation *call, int count, char **words) {
    *call = (invocation){.command = COMMAND_COUNT, .max = 1, .shard = 1, .shards = 1};
    call->operands = must(calloc((size_t)count + 1, sizeof *call->operands));
    call->assumed = must(calloc((size_t)count + 1, sizeof *call->assumed));
    return read_words(call, words) && (call->value[FLAG_HELP] || (fits_command(call) && read_values(call)));
}

void free_arguments(invocation *call) {
    free(call->operands);
    free(call->assumed);
}
