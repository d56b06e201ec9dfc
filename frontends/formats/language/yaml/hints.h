/* YAML's own rules are behind many faults, and a message alone would point elsewhere. These add the likely
 * cause, from the look of the line. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_YAML_HINTS_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_YAML_HINTS_H

#include "frontends/formats/language/grammar/snippet.h"

/* For the end of libyaml's message: "; ..." or nothing. */
const char *syntax_hint(place where);

void hint_at_list_item(failure *record, const snippet *item);
void hint_at_lookalikes(failure *record);

#endif
