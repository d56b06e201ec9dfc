/* The paths of links that make up a role which is not simple, as a finite automaton. It is kept backwards,
 * since the checker asks from where a path can still be finished. */
#ifndef DLC_RUNTIME_CHECKER_PATHS_H
#define DLC_RUNTIME_CHECKER_PATHS_H

#include "runtime/checker/links.h"

typedef enum {
    MOVE_STAY,      /* at the same instance */
    MOVE_ANYWHERE,  /* by the top role */
    MOVE_DIRECTION, /* across a link that has this direction */
    MOVE_TERM,      /* across a link that has this simple role term */
} path_move_kind;

typedef struct {
    uint32_t from; /* a stage */
    path_move_kind kind;
    uint32_t role;
} path_move;

typedef VEC(path_move) path_moves;

enum { FIRST_STAGE, LAST_STAGE };

typedef struct {
    VEC(path_moves) arrivals; /* by stage: the moves that end there */
} path_automaton;

/* Refuses, at `where`, inclusions that are not regular and Boolean terms over composite roles. */
path_automaton paths_of_role(arena *arena, link_table *links, expr_id role, place where);

#endif
