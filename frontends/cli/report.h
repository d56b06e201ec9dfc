/* What `dlc check` says of one query: a line for people, a line of JSON, or a JUnit test case. */
#ifndef DLC_FRONTENDS_CLI_REPORT_H
#define DLC_FRONTENDS_CLI_REPORT_H

#include "frontends/cli/command.h"
#include "frontends/cli/console.h"

typedef struct {
    dlc_session *session; /* its last call is the one to report */
    dlc_status status;
    dlc_outcome outcome;
    bool is_loading; /* the file did not load, which counts as one failed query */
    const char *hash;
    size_t document, index;
    double seconds;
    counters work;
} finding;

void report_line(channel to, const finding *found);
void report_json(FILE *to, const finding *found, const invocation *call);
void report_junit(FILE *to, const finding *found);

typedef struct {
    size_t passed, failed;
    size_t errors; /* those of the failed that got no answer */
    double seconds;
} tally;

/* Writes an element's start tag with the tally. */
void report_junit_start(FILE *to, const char *element, const char *name, tally tally);

#endif
