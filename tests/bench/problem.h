/* Generated problems, most in OWL's Functional syntax, whose answers are known by construction. */
#ifndef DLC_TESTS_BENCH_PROBLEM_H
#define DLC_TESTS_BENCH_PROBLEM_H

#include "compiler/base/text.h"
#include "compiler/base/vec.h"

#include <string.h>

#define PROBLEM_BASE "http://example.org/bench#"

typedef struct {
    arena *arena;
    unsigned size;
    bool consistent; /* which of a family's two variants to write */
    uint64_t random;

    text axioms;
    VEC(const char *) conjuncts; /* asserted of one individual */
    VEC(const char *) hierarchy; /* for classification: the expected lines of `--format tsv`, unsorted */
} problem;

typedef struct {
    const char *name;
    void (*write)(problem *problem);
    bool classified; /* the task is classification, and there is no inconsistent variant */
} problem_family;

/* Each list ends with a family that has no name. */
extern const problem_family counting_families[], scale_families[], clinical_families[];
extern const problem_family record_families[], puzzle_families[]; /* these write YAML */

static inline const problem_family *family_named(const problem_family *families, const char *name) {
    for (; families->name; families++)
        if (!strcmp(families->name, name))
            return families;
    return NULL;
}

/* A number from `low` to `high`, both included. */
static inline unsigned problem_draw(problem *problem, unsigned low, unsigned high) {
    problem->random = problem->random * 6364136223846793005ULL + 1442695040888963407ULL;
    return low + (unsigned)((problem->random >> 32U) * (high - low + 1) >> 32U);
}

#define AXIOM(problem, ...)                                                                                  \
    (text_format(&(problem)->axioms, __VA_ARGS__), text_add_char(&(problem)->axioms, '\n'))

#endif
