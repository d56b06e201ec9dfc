/* Other programs that a trial consults. */
#ifndef DLC_TESTS_PROPERTY_PROGRAM_H
#define DLC_TESTS_PROPERTY_PROGRAM_H

#include "tests/property/trial.h"

#include <stdio.h>

/* Runs a command, which NULL ends, on some input. Returns what it printed, open until the route ends. Its
 * errors are part of that if `with_errors`, and else dropped. */
FILE *trial_run(trial *trial, const char *const *command, const text *input, bool with_errors);

/* The path of the dlc that was built with this test. */
const char *trial_dlc(trial *trial);

#endif
