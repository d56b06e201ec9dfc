/* `dlc compile --split`: one file for each script. */
#ifndef DLC_FRONTENDS_CLI_SPLIT_H
#define DLC_FRONTENDS_CLI_SPLIT_H

#include <stdbool.h>

/* Saves the scripts of `input` as STEM-001.smt2 and so on in the folder, which it makes if need be, and
 * prints their paths. False after a message. */
bool save_scripts(const char *folder, const char *input, const char *scripts);

#endif
