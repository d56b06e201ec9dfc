/* Degrees in a model, as columns of NUMBER expressions. */
#ifndef DLC_RUNTIME_CHECKER_DEGREES_H
#define DLC_RUNTIME_CHECKER_DEGREES_H

#include "runtime/checker/truth.h"

/* Appends the classes that an EXPR_DEGREE depends on. */
void degree_classes(evaluator *in, expr_id degree, ids *classes);

/* The degree at each state, once those classes are prepared. */
id_span degree_column(evaluator *in, expr_id degree);

#endif
