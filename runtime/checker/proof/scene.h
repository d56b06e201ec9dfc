/* A scene says in linear arithmetic what holds at a few *points*, which are elements or data values.
 *
 * Take any interpretation, and any elements for the points. Give each variable its true value. Then every
 * formula below has its true value, and all of `facts` hold. So if the facts and some of these formulas are
 * unsatisfiable, no interpretation makes those formulas true. That is all that the checker rests on.
 *
 * Two points may be one element. A count at a point is 0 or 1 for each of the point's *neighbours*, plus a
 * variable for the *rest*: the fillers that are none of its neighbours. Any choice of neighbours is sound. */
#ifndef DLC_RUNTIME_CHECKER_PROOF_SCENE_H
#define DLC_RUNTIME_CHECKER_PROOF_SCENE_H

#include "compiler/formula.h"
#include "runtime/checker/proof/plain.h"

typedef uint32_t point_id; /* from 1 */

typedef struct {
    expr_id individual; /* or 0 */
    bool is_value;
    bool is_described; /* some concept or term has a value there */
    ids neighbours;    /* a set */
    ids groups;        /* the sets of different individuals that it is in */
    ids partners;      /* the points that it has an equality variable with */
} point;

/* What is said of one point, or by an edge of two, and so also of points that are equal to them. */
typedef struct {
    expr_id subject;
    point_id first, second;
    formula value;
} atom;

typedef struct scene {
    arena *arena;
    meanings *meanings;
    formulas *out;
    VEC(point) points;
    map named; /* individual -> point */
    uint32_t groups;

    map values;     /* a plain concept or term, and a point -> formula */
    map rests;      /* a COUNT or SUM, and a point -> variable */
    map edges;      /* a role, and two points -> variable */
    map equalities; /* two points -> variable */
    map among;      /* a point and a group -> that it is one of the members that it has been compared with */
    VEC(atom) atoms;
    ids everywhere; /* each `some` along the top role, which has one truth value for all points */
    uint32_t closed_atoms, closed_equalities;

    ids facts;
    map known_facts;
} scene;

scene *scene_new(arena *arena, meanings *meanings, formulas *out);

static inline point *point_at(const scene *scene, point_id id) {
    return &scene->points.items[id - 1];
}

point_id scene_point(scene *scene, bool is_value);
point_id scene_individual(scene *scene, expr_id individual);

/* These two come before any formula is made. The second is a premise: the individuals are all different. */
void scene_link(scene *scene, point_id first, point_id second);
void scene_different(scene *scene, id_span individuals);

/* All concepts, roles and terms are plain. */
formula scene_same(scene *scene, point_id first, point_id second);
formula scene_holds(scene *scene, expr_id concept, point_id at);
formula scene_term(scene *scene, expr_id term, point_id at);

/* For a term or a `some` that starts with a role and a concept: whether `to` is such a filler of `from`. */
formula scene_member(scene *scene, expr_id term, point_id from, point_id to);

/* What one filler adds to a COUNT or a SUM, and what the rest add. */
formula scene_part(scene *scene, expr_id term, point_id from, point_id to);
formula scene_rest(scene *scene, expr_id term, point_id at);

void scene_add_fact(scene *scene, formula fact);

/* equality.c: adds the facts that make equality transitive, and equal points alike, for all made so far. */
void scene_close(scene *scene);
void scene_describe(scene *scene, point_id at);

static inline uint64_t edge_key(expr_id role, point_id from, point_id to) {
    return pair_key(role, from << 16U | to);
}

#endif
