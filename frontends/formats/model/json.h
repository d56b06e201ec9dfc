/* Models as JSON, for `--model` and `dlc verify`. The format is described in docs/models.md. */
#ifndef DLC_FRONTENDS_FORMATS_MODEL_JSON_H
#define DLC_FRONTENDS_FORMATS_MODEL_JSON_H

#include "compiler/base/text.h"
#include "runtime/checker/model.h"

/* Version 2 adds matchings. A model without any is written as version 1, which older programs read. */
enum { FIRST_MODEL_VERSION = 1, MATCHINGS_VERSION = 2 };

/* Appends one JSON object and a newline. It records the model's concept. */
void write_model_json(text *out, const kb *kb, const model *model);

/* Reads what `write_model_json` wrote, making its names and concepts in `kb`. A malformed file or graph is
 * bad input. */
model *read_model_json(arena *arena, kb *kb, const source *file);

#endif
