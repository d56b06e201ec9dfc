/* Models for people to read. Both show only the elements that are part of the model, the witness first. */
#ifndef DLC_FRONTENDS_FORMATS_MODEL_SHOW_H
#define DLC_FRONTENDS_FORMATS_MODEL_SHOW_H

#include "compiler/base/text.h"
#include "runtime/checker/model.h"

void write_model_text(text *out, const kb *kb, const model *model);
void write_model_dot(text *out, const kb *kb, const model *model); /* Graphviz */

#endif
