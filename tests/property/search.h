/* The brute-force search for small finite models. It uses neither a solver nor any part of the engine. */
#ifndef DLC_TESTS_PROPERTY_SEARCH_H
#define DLC_TESTS_PROPERTY_SEARCH_H

#include "tests/property/dice.h"
#include "tests/property/sample.h"

typedef struct search search;

/* Finds a model of the axioms with a witness for the question, or returns NULL. Tries domains of 1 to 6
 * elements, each until it is exhausted or has met `patience` dead ends. */
search *search_finite_model(const sample *sample, expr_id question, uint32_t patience, arena *arena);

/* Its concept is the question, or THING if that is an axiom. */
model *model_found(search *search);

/* The model with one fact changed, and whether it still satisfies the axioms and its concept. NULL if the
 * change breaks an inclusion of roles, which a `model` cannot express. */
model *model_damaged(search *search, dice *dice, bool *still_model);

#endif
