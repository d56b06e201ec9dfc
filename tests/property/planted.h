/* Random models. Axioms and concepts that are chosen to hold in one are satisfiable, however large or
 * infinite their models must be. */
#ifndef DLC_TESTS_PROPERTY_PLANTED_H
#define DLC_TESTS_PROPERTY_PLANTED_H

#include "tests/property/grammar.h"

/* Its witness is element 0. Without `cycles`, it is finite. */
model *random_model(grammar *grammar, bool cycles);

/* Classes, loops, features and data. */
void add_random_contents(grammar *grammar, model_element *element);

/* The element with this name. */
uint32_t bearer_of(const model *model, expr_id name);

typedef enum { MODEL_UNDECIDED, MODEL_REJECTED, MODEL_ACCEPTED } model_verdict;

/* What the checker says of the model, with this concept at its witness. A class assertion in its place asks
 * whether the model is a counterexample. */
model_verdict verdict_on(const sample *sample, const model *candidate, expr_id concept);

#endif
