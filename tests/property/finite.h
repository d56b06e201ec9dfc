/* A finite interpretation that is decided as it is read, and the direct meaning of axioms in it.
 *
 * Each fact is a choice: a class at an element, a role between two, an individual's element, a feature's
 * value from a short list, a data role to one of the sample literals. Reading a fact that is still open takes
 * its first option and puts it on the trail. Evaluation gathers in `reasons` the choices that its result
 * rests on, which lets the search jump back over all others. */
#ifndef DLC_TESTS_PROPERTY_FINITE_H
#define DLC_TESTS_PROPERTY_FINITE_H

#include "runtime/checker/shapes.h"
#include "tests/property/sample.h"

enum { LARGEST_DOMAIN = 6, FACTS_PER_NAME = LARGEST_DOMAIN * SAMPLE_LITERALS, TRAIL_SIZE = 320 };

/* A set of places on the trail. */
typedef struct {
    uint64_t words[TRAIL_SIZE / 64];
} choice_set;

typedef struct {
    uint32_t fact, option, options;
    uint32_t duty;       /* the one during which it was made */
    choice_set failures; /* why its earlier options failed */
} finite_choice;

typedef struct {
    arena *arena;
    kb *kb;
    shape_table *shapes;
    uint32_t size;
    ids named;          /* the individuals that keys apply to */
    uint16_t *place_of; /* fact -> 1 + place on the trail, or 0 */
    finite_choice trail[TRAIL_SIZE];
    uint32_t made, duty;
    choice_set reasons;
} finite_world;

static inline void choices_add(choice_set *set, const choice_set *more) {
    for (size_t i = 0; i < COUNT_OF(set->words); i++)
        set->words[i] |= more->words[i];
}

uint32_t finite_element(finite_world *world, expr_id individual);
number finite_feature(finite_world *world, expr_id feature, uint32_t x);

/* `y` is an element, or for a data role the index of a sample literal. */
bool finite_related(finite_world *world, expr_id role, uint32_t x, uint32_t y);
bool finite_member(finite_world *world, expr_id concept, uint32_t x);

/* An axiom holds if it holds at every element. */
bool finite_axiom(finite_world *world, expr_id axiom, uint32_t x);

#endif
