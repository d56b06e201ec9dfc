/* A query as the user wrote it, with the answer that they expect. */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_QUERY_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_QUERY_H

#include "compiler/syntax/kb.h"

typedef enum {
    TASK_CONSISTENT,
    TASK_SATISFIABLE,
    TASK_ENTAILS,
    TASK_INSTANCES,
    TASK_BOUNDS,
    TASK_DEGREE,
    TASK_SIMILARITY,
} query_task;

typedef struct {
    bool given;
    int infinite; /* -1 for `-inf`, 1 for `inf`, or else 0 */
    number value;
} expected_bound;

/* Whether an individual is in a concept: in every model, in some, or in none. */
typedef enum { STANDING_CERTAIN, STANDING_POSSIBLE, STANDING_IMPOSSIBLE } standing;

typedef struct {
    expr_id individual;
    standing standing;
    expected_bound min, max;
} expected_member;

typedef enum { EXPECT_NOTHING, EXPECT_ANSWER, EXPECT_REFUSAL } expectation_kind;

/* The task tells which field holds the answer. */
typedef struct {
    expectation_kind kind;
    bool truth;
    ids individuals; /* a set */
    expected_bound min, max;
    number value;                 /* a degree or a similarity */
    VEC(expected_member) members; /* with `each` */
} expectation;

typedef struct {
    query_task task;
    const char *name; /* or NULL */
    const char *text; /* the task as written, on one line: `satisfiable: A and B` */
    place where;

    expr_id subject;    /* the concept, axiom or sum; of a similarity, the first concept */
    expr_id other;      /* the concept after `of`, which is THING by default; the second of a similarity */
    expr_id individual; /* or 0 */
    expr_id each;       /* the concept for each of whose instances there is an answer, or 0 */
    expr_id measure;    /* the TEXT that names a declared measure, or 0 */
    bool closed, directed;

    const failure *refusal; /* if set, the query was refused as it was read, and has no expressions */
    expectation expect;
} query;

/* The task's key in a query: "satisfiable". */
const char *task_name(query_task task);
const char *standing_name(standing standing);

#endif
