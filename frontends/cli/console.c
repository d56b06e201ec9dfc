#include "frontends/cli/console.h"

#include <inttypes.h>
#include <locale.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>
#include <wchar.h>

void *must(void *allocated) {
    if (!allocated) {
        fputs("dlc: unknown: out of memory\n", stderr);
        exit(DLC_UNKNOWN);
    }
    return allocated;
}

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

channel channel_of(FILE *stream) {
    const char *plain = getenv("NO_COLOR"), *terminal = getenv("TERM");
    return (channel){stream, (!plain || !*plain) && (!terminal || strcmp(terminal, "dumb") != 0) &&
                                 isatty(fileno(stream))};
}

void print_coloured(channel to, colour colour, const char *words) {
    if (to.coloured)
        fprintf(to.stream, "\033[%dm%s\033[0m", (int)colour, words);
    else
        fputs(words, to.stream);
}

void print_escaped(FILE *stream, dlc_escape_target target, const char *string) {
    char *harmless = must(dlc_escape(target, string));
    fputs(harmless, stream);
    free(harmless);
}

/* Messages */

/* In a terminal's columns, of which a Chinese character takes two and a combining accent none. */
static int width_on_screen(const char *string) {
    locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    if (!unicode)
        return (int)strlen(string);
    locale_t before = uselocale(unicode);
    int width = 0, length;
    for (wchar_t character; (length = mbtowc(&character, string, strlen(string))) > 0; string += length)
        width += wcwidth(character) < 0 ? 1 : wcwidth(character);
    uselocale(before);
    freelocale(unicode);
    return width;
}

static void print_quote(channel to, const char *quote, unsigned column) {
    char *line = must(strdup(quote));
    for (char *tab = line; (tab = strchr(tab, '\t'));)
        *tab = ' ';
    fputs("  ", to.stream);
    print_escaped(to.stream, DLC_FOR_TERMINAL, line);
    fputc('\n', to.stream);

    char *end = line;
    for (unsigned passed = 1; *end && passed < column; passed++)
        do
            end++;
        while (((unsigned char)*end & 0xC0U) == 0x80U);
    *end = '\0';
    char *before = must(dlc_escape(DLC_FOR_TERMINAL, line));
    if (column) {
        fprintf(to.stream, "  %*s", width_on_screen(before), "");
        print_coloured(to, GREEN, "^");
        fputc('\n', to.stream);
    }
    free(before);
    free(line);
}

/* A message's further lines are indented, so that none can pass for a message of its own. */
static void print_lines(FILE *stream, const char *text) {
    char *copy = must(strdup(text)), *rest = copy;
    for (const char *line; (line = strsep(&rest, "\n"));) {
        fputs(line == copy || *line == ' ' ? "" : "  ", stream);
        print_escaped(stream, DLC_FOR_TERMINAL, line);
        fputc('\n', stream);
    }
    free(copy);
}

void print_diagnostic(channel to, const dlc_message *message) {
    static const char *const kinds[DLC_BUG + 1] = {[DLC_OK] = "warning: ",
                                                   [DLC_UNKNOWN] = "unknown: ",
                                                   [DLC_REFUSED] = "refused: ",
                                                   [DLC_BUG] = "bug in dlc: "};
    char place[1200];
    char *file = must(dlc_escape(DLC_FOR_TERMINAL, *message->file ? message->file : "dlc"));
    snprintf(place, sizeof place,
             !message->line    ? "%.1100s: "
             : message->column ? "%.1100s:%u:%u: "
                               : "%.1100s:%u: ",
             file, message->line, message->column);
    free(file);
    print_coloured(to, BOLD, place);
    if (kinds[message->status])
        print_coloured(to, message->status == DLC_OK ? YELLOW : RED, kinds[message->status]);
    print_lines(to.stream, message->text);
    if (*message->quote)
        print_quote(to, message->quote, message->quote_column);
}

void complain(const char *format, ...) {
    char text[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    print_diagnostic(channel_of(stderr),
                     &(dlc_message){.status = DLC_BAD_INPUT, .text = text, .file = "", .quote = ""});
}

/* Counters */

counters counters_of(const dlc_session *session) {
    counters all = {0};
    while (all.count < COUNTER_LIMIT && dlc_get_counter(session, all.count, &all.items[all.count]))
        all.count++;
    return all;
}

void counters_add(counters *sum, const counters *more) {
    for (size_t i = 0; i < more->count; i++)
        sum->items[i] = (dlc_counter){more->items[i].name, more->items[i].meaning,
                                      sum->items[i].value + more->items[i].value};
    sum->count = more->count > sum->count ? more->count : sum->count;
}

void print_stats(const counters *work, double seconds) {
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    fprintf(stderr, "%-22s %10.3f  wall time\n", "seconds", seconds);
    fprintf(stderr, "%-22s %10.1f  peak resident memory\n", "megabytes", (double)usage.ru_maxrss / 1024);
    for (const dlc_counter *each = work->items; each < work->items + work->count; each++)
        fprintf(stderr, "%-22s %10" PRIu64 "  %s\n", each->name, each->value, each->meaning);
}
