/* Output files are written whole or not at all. The path `-` is standard output. Each function that returns
 * false has said why. */
#ifndef DLC_FRONTENDS_CLI_FILES_H
#define DLC_FRONTENDS_CLI_FILES_H

#include "frontends/cli/command.h"

#include <stdio.h>

/* Finds out before the work what would keep its results from being saved, or would cost an input. */
bool outputs_are_usable(const invocation *call);

bool save_text(const char *path, const char *text);

/* A spool is an unnamed file that collects long output. Saving it closes it. */
FILE *spool_open(void);
bool spool_save(FILE *spool, const char *path);

/* What follows the last dot of a file's name, or NULL. */
const char *ending_of(const char *path);

/* Flushes standard output, and gives the exit code: `code`, unless that fails. */
int finish_output(int code);

#endif
