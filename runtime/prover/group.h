/* The rows of a label over elements, or over data values, and the kinds of fillers that could meet them. */
#ifndef DLC_RUNTIME_PROVER_GROUP_H
#define DLC_RUNTIME_PROVER_GROUP_H

#include "runtime/prover/attempt.h"

typedef struct {
    expr_id term;
    bool lower, upper; /* more such fillers help some row; fewer do */
} qualifier;

/* One kind of filler. */
typedef struct {
    bool *in;       /* by qualifier */
    number *parts;  /* what it adds to each */
    number *limits; /* the same, or where a feature's range is open, what such fillers come near to */
    number size;    /* how many to take */
    bool realized;
} column;

typedef struct {
    attempt *work;
    arena *arena;
    const label *label;
    stage *stage;
    rows rows;
    VEC(qualifier) qualifiers;
    VEC(column) columns;
    bool has_sums;
    ids assumed; /* by the last question */
} group;

/* questions.c */

/* The stage with all premises so far. */
stage *filler_stage(attempt *work, bool over_values);

/* Whether an element with the label's guards can have an unnamed filler that meets the conditions. With
 * `any_filler`, named ones and the element itself count too. */
bool ask_for_filler(group *parts, id_span conditions, bool any_filler);

/* After a yes: that filler. */
column column_in_model(group *parts);

/* After a no: adds the lemma that `sum` is not negative, or the one with this conclusion. False if the label
 * was chosen in spite of it. */
bool learn_sum(group *parts, plain_sum sum);
bool learn_strict_sum(group *parts, plain_sum sum, expr_id term); /* positive if the term has a filler */
bool learn_equations(group *parts, expr_id conclusion);

/* Adds the lemma that no element in all the guards has such a filler. False if that does not follow. */
bool learn_exclusion(attempt *work, expr_id role, expr_id filler, id_span guards);

/* columns.c: gives the columns sizes that meet the rows, adding columns as needed, or else adds a lemma and
 * returns false. Where it can do neither, every column gets the size 1. */
bool find_sizes(group *parts);

/* types.c: makes a column of each type of filler, and gives the equations between the counts of the
 * qualifiers and those of the types. 0 if there are too many. */
expr_id list_all_types(group *parts);

#endif
