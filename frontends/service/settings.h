/* The options of `dlc serve`. The front hands its own words to each worker, so both see the same values. */
#ifndef DLC_FRONTENDS_SERVICE_SETTINGS_H
#define DLC_FRONTENDS_SERVICE_SETTINGS_H

#include <stdbool.h>
#include <stddef.h>

enum { MEGABYTE = 1 << 20, WORKER_LIMIT = 256, QUEUE_LIMIT = 10000 };

typedef struct {
    const char *host, *token_file;
    size_t port, workers, queue, connections, documents, warm;
    size_t memory, body, cache; /* in MB */
    double timeout, client_timeout;
    bool stdio, quiet, no_simplify, skip_unsupported, strict, help, worker;
} settings;

/* False, after a message on standard error, if the words are wrong. */
bool settings_read(settings *settings, int count, char **words);
void settings_print_help(void);

#endif
