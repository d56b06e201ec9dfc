#include "frontends/service/settings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef enum { SWITCH, WORD, COUNT, SECONDS } setting_kind;

typedef struct {
    const char *name, *argument;
    setting_kind kind;
    size_t offset;
    const char *initial;
    double least, most;
    const char *help; /* NULL hides it */
} setting;

#define AT(field) offsetof(settings, field)

static const setting all_settings[] = {
    {"--port", "N", COUNT, AT(port), "8080", 0, 65535, "where to listen; 0 takes a free port"},
    {"--host", "ADDRESS", WORD, AT(host), "127.0.0.1", 0, 0, "any but loopback needs a token"},
    {"--token-file", "FILE", WORD, AT(token_file), NULL, 0, 0, "holds the bearer token; or set DLC_TOKEN"},
    {"--stdio", "", SWITCH, AT(stdio), NULL, 0, 0, "JSON lines on standard input and output"},
    {"--workers", "N", COUNT, AT(workers), NULL, 1, WORKER_LIMIT,
     "processes that solve (the cores; at least 2)"},
    {"--timeout", "SECONDS", SECONDS, AT(timeout), "60", 0.001, 1e6, "of solving for one request"},
    {"--memory", "MB", COUNT, AT(memory), "2048", 1, 1e7, "for each worker"},
    {"--warm", "N", COUNT, AT(warm), "16", 1, 1e5, "compiled knowledge bases in each worker"},
    {"--documents", "N", COUNT, AT(documents), "1024", 1, 1e5, "posted documents that are kept"},
    {"--cache", "MB", COUNT, AT(cache), "512", 1, 1e7, "their total size"},
    {"--max-body", "MB", COUNT, AT(body), "64", 1, 2047, "the largest request"},
    {"--queue", "N", COUNT, AT(queue), "256", 0, QUEUE_LIMIT, "requests that may wait for a worker"},
    {"--connections", "N", COUNT, AT(connections), "900", 1, 1e5, "clients at one time"},
    {"--client-timeout", "SECONDS", SECONDS, AT(client_timeout), "30", 0.001, 1e6,
     "to send a request or take a reply"},
    {"--no-simplify", "", SWITCH, AT(no_simplify), NULL, 0, 0, "leave all reasoning to Z3"},
    {"--skip-unsupported", "", SWITCH, AT(skip_unsupported), NULL, 0, 0,
     "leave out unusable axioms and imports"},
    {"--strict", "", SWITCH, AT(strict), NULL, 0, 0, "reject a document that would be repaired"},
    {"--quiet", "", SWITCH, AT(quiet), NULL, 0, 0, "no log line for each request"},
    {"--help", "", SWITCH, AT(help), NULL, 0, 0, "show this"},
    {"-h", "", SWITCH, AT(help), NULL, 0, 0, NULL},
    {"--worker", "", SWITCH, AT(worker), NULL, 0, 0, NULL},
    {0},
};

static bool assign(settings *settings, const setting *setting, const char *value) {
    void *field = (char *)settings + setting->offset;
    if (setting->kind == WORD) {
        *(const char **)field = value;
        return true;
    }
    char *end = NULL;
    double number = strtod(value, &end);
    bool fits = end != value && !*end && number >= setting->least && number <= setting->most;
    if (fits && setting->kind == SECONDS) {
        *(double *)field = number;
    } else if (fits && number == (double)(size_t)number) {
        *(size_t *)field = (size_t)number;
    } else {
        fprintf(stderr, "dlc serve: %s takes a %s from %.10g to %.10g\n", setting->name,
                setting->kind == COUNT ? "whole number" : "number", setting->least, setting->most);
        return false;
    }
    return true;
}

static const setting *find_setting(const char *name, size_t length) {
    for (const setting *setting = all_settings; setting->name; setting++)
        if (strlen(setting->name) == length && !memcmp(setting->name, name, length))
            return setting;
    return NULL;
}

bool settings_read(settings *settings, int count, char **words) {
    memset(settings, 0, sizeof *settings);
    for (const setting *setting = all_settings; setting->name; setting++)
        if (setting->initial)
            assign(settings, setting, setting->initial);

    for (int i = 1; i < count; i++) {
        size_t length = strcspn(words[i], "=");
        const char *attached = words[i][length] ? words[i] + length + 1 : NULL;
        const setting *setting = find_setting(words[i], length);
        if (!setting || (setting->kind == SWITCH && attached)) {
            fprintf(stderr, "dlc serve: unknown option '%s'; see dlc serve --help\n", words[i]);
            return false;
        }
        if (setting->kind == SWITCH) {
            *((bool *)settings + setting->offset) = true;
        } else if (!attached && i + 1 == count) {
            fprintf(stderr, "dlc serve: %s needs a value\n", setting->name);
            return false;
        } else if (!assign(settings, setting, attached ? attached : words[++i])) {
            return false;
        }
    }
    if (!settings->workers) {
        long cores = sysconf(_SC_NPROCESSORS_ONLN);
        settings->workers = settings->stdio        ? 1
                            : cores < 2            ? 2
                            : cores > WORKER_LIMIT ? WORKER_LIMIT
                                                   : (size_t)cores;
    }
    return true;
}

void settings_print_help(void) {
    puts("usage: dlc serve [OPTION...]\n\nAnswers queries over HTTP, keeping knowledge bases warm between "
         "them.\n");
    for (const setting *setting = all_settings; setting->name; setting++) {
        if (!setting->help)
            continue;
        printf("  %s %-*s%s", setting->name, (int)(26 - strlen(setting->name)), setting->argument,
               setting->help);
        printf(setting->initial ? " (%s)\n" : "\n", setting->initial);
    }
    puts("\nexamples:\n"
         "  dlc serve --port 8080\n"
         "  curl --data-binary @council.yaml localhost:8080/v1/kbs\n"
         "  curl -d '{\"entails\": \"m1 Type Passed\"}' localhost:8080/v1/kbs/ID/query\n"
         "  curl localhost:8080/openapi.json");
}
