/* The command line is a client of dlc.h. Its commands and flags are declared once, in the tables of
 * commands.c, from which both the parser and --help work. */
#ifndef DLC_FRONTENDS_CLI_COMMAND_H
#define DLC_FRONTENDS_CLI_COMMAND_H

#include "frontends/dlc.h"

/* The other exit codes are the values of `dlc_status`. */
enum { EXIT_FAILED = 1 };

typedef enum {
    FLAG_OUTPUT,
    FLAG_FORMAT,
    FLAG_SAT,
    FLAG_ENTAILS,
    FLAG_ONTOLOGY,
    FLAG_SPLIT,
    FLAG_OF,
    FLAG_INDIVIDUAL,
    FLAG_EACH,
    FLAG_CLOSED,
    FLAG_ABOVE,
    FLAG_MEASURE,
    FLAG_DIRECTED,
    FLAG_PROPERTIES,
    FLAG_SUB,
    FLAG_SUPER,
    FLAG_EQUIVALENT,
    FLAG_DISJOINT,
    FLAG_INVERSE,
    FLAG_DOMAINS,
    FLAG_RANGES,
    FLAG_TYPES,
    FLAG_CHARACTERISTICS,
    FLAG_SAME,
    FLAG_DIFFERENT,
    FLAG_AXIOMS,
    FLAG_DIRECT,
    FLAG_INDIRECT,
    FLAG_NEW_ONLY,
    FLAG_MAX,
    FLAG_SHARD,
    FLAG_JUNIT,
    FLAG_MODEL,
    FLAG_PROOF,
    FLAG_STEPS,
    FLAG_OBLIGATIONS,
    FLAG_ASSUME,
    FLAG_DOCUMENT,

    /* Every command takes these. */
    FLAG_JSON,
    FLAG_TRACE,
    FLAG_TIMEOUT,
    FLAG_MEMORY,
    FLAG_JOBS,
    FLAG_SEED,
    FLAG_CERTIFY,
    FLAG_STATS,
    FLAG_NO_SIMPLIFY,
    FLAG_SKIP_UNSUPPORTED,
    FLAG_STRICT,
    FLAG_CATALOG,
    FLAG_FETCH,
    FLAG_HELP,
    FLAG_COUNT,
    FIRST_COMMON_FLAG = FLAG_JSON,
} flag_id;

typedef struct {
    const char *name;
    const char *letter; /* such as `-o`, or NULL */
    const char *value;  /* what it takes, or NULL */
    const char *meaning;
} flag;

typedef enum {
    COMMAND_CHECK,
    COMMAND_CONSISTENT,
    COMMAND_SAT,
    COMMAND_ENTAILS,
    COMMAND_CLASSIFY,
    COMMAND_REALIZE,
    COMMAND_INSTANCES,
    COMMAND_CLASSES,
    COMMAND_PROPERTIES,
    COMMAND_INDIVIDUAL,
    COMMAND_VALUES,
    COMMAND_INFER,
    COMMAND_SPARQL,
    COMMAND_EXPLAIN,
    COMMAND_BOUNDS,
    COMMAND_DEGREE,
    COMMAND_SIMILARITY,
    COMMAND_COMPILE,
    COMMAND_VERIFY,
    COMMAND_CONVERT,
    COMMAND_SERVE,
    COMMAND_COUNT,
} command_id;

typedef struct {
    const char *name;
    const char *operands;
    int fewest, most; /* operands */
    uint64_t flags;   /* a bit for each of its own */
    const char *summary, *details, *examples;
} command;

extern const flag flags[FLAG_COUNT];
extern const command commands[COMMAND_COUNT];

bool command_takes(command_id command, flag_id flag);

typedef struct {
    command_id command;               /* COMMAND_COUNT if there is none */
    const char *value[FLAG_COUNT];    /* NULL if the flag is absent */
    const char **operands, **assumed; /* both are ended by NULL */
    int operand_count;

    dlc_options options;
    double timeout;
    unsigned max, document, shard, shards;
} invocation;

/* COMMAND_COUNT if there is no such command. */
command_id command_named(const char *name);

/* False, after a message, if the words are wrong. Either way, the invocation must be freed. */
bool read_arguments(invocation *call, int count, char **words);
void free_arguments(invocation *call);

/* Prints what is wrong and where help is, and returns false. */
bool usage_error(const invocation *call, const char *format, ...) __attribute__((format(printf, 2, 3)));

void print_help(command_id command);

/* Both return the exit code. */
int run_check(const invocation *call);
int run_single(const invocation *call);

#endif
