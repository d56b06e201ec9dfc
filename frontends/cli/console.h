/* What the program says to people. Users' text reaches the terminal only in escaped form. */
#ifndef DLC_FRONTENDS_CLI_CONSOLE_H
#define DLC_FRONTENDS_CLI_CONSOLE_H

#include "frontends/dlc.h"

#include <stdio.h>

/* Ends the program as `unknown` if memory has run out. */
void *must(void *allocated);

double clock_seconds(void);

/* A stream, and whether what is written to it ends up on a terminal that shows colour. */
typedef struct {
    FILE *stream;
    bool coloured;
} channel;

channel channel_of(FILE *stream);

typedef enum { RED = 31, GREEN = 32, YELLOW = 33, BOLD = 1 } colour;

void print_coloured(channel to, colour colour, const char *words);
void print_escaped(FILE *stream, dlc_escape_target target, const char *string);

/* `file:line:column: message`, then the line and a caret. */
void print_diagnostic(channel to, const dlc_message *message);

/* `dlc: message`, on standard error. */
void complain(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The counters of sessions, added up. */
enum { COUNTER_LIMIT = 64 };
typedef struct {
    dlc_counter items[COUNTER_LIMIT];
    size_t count;
} counters;

counters counters_of(const dlc_session *session);
void counters_add(counters *sum, const counters *more);

/* For --stats. */
void print_stats(const counters *work, double seconds);

#endif
