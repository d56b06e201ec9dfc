/* The unravelling of a model, seen through finitely many states.
 *
 * A state stands for some instances of one element, which have the same links to their parents and the same
 * states below them. Instances of a proxy differ in what lies above them, so states are split until the
 * parents of a state agree on whatever has been asked about them. One of those parents then speaks for all.
 *
 * State i is a state of element i, and the only one if that is unique. A split keeps the old state's number
 * for one of the parts, so whatever is known of a state stays true of it and of its copies. */
#ifndef DLC_RUNTIME_CHECKER_STATES_H
#define DLC_RUNTIME_CHECKER_STATES_H

#include "runtime/checker/links.h"
#include "runtime/checker/model.h"

/* Some neighbours of one instance. Different contacts of an instance have no neighbour in common. */
typedef struct {
    uint32_t state;
    link_id link;
    number count;
    bool infinite; /* instead of `count` */

    /* Of a matching: the side that the instance is on, and the one where its neighbours are, in any of the
     * blocks. `state` is the first of those. */
    const matching_side *near, *far;
} contact;

typedef VEC(contact) contacts;

typedef struct {
    uint32_t element;
    uint32_t origin;    /* the state that this one was split from */
    uint32_t next_copy; /* another state of the same element, or 0 */
    bool unique, live;  /* a live state has an instance */
    link_id loop;
    contact parent; /* with the empty link for a unique element */
    contacts out;   /* to children and to unique elements */
} model_state;

typedef struct {
    arena *arena;
    const model *model;
    link_table *links;
    VEC(model_state) states;
    ids live;
    ids upward_links; /* a set: all that lead to a parent */

    contacts *
        arrivals; /* by element, on first use: the links that lead to it, each with its element for a state */

    map walked; /* role -> index in `stage_sets`, from 1; see walk.c */
    VEC(struct stage_sets *) stage_sets;

    bool proxies_reach_uniques;
    arena *census;      /* holds `incoming` until the next split */
    contacts *incoming; /* by unique element: from the proxies that have an edge to it */
} unravelling;

unravelling *unravel(arena *arena, const model *model, link_table *links);

/* The contacts of an instance are numbered: itself, its parent, those in `out`, and the incoming ones. */
enum { SELF_CONTACT, PARENT_CONTACT, FIRST_OUT_CONTACT };
uint32_t contact_count(unravelling *tree, uint32_t state);
contact contact_at(const unravelling *tree, uint32_t state, uint32_t index);

/* The entry of `arrivals`. It lacks loops, and all but the first block at the far side of a matching. */
contacts arrivals_at(unravelling *tree, uint32_t element);

/* Gives the children across `edge` a tag, from the tag and the state (before the split) of their parent. */
typedef uint32_t (*state_tagger)(void *data, uint32_t parent, uint32_t parent_tag, const contact *edge);

/* Splits the states so that the instances of each have one tag, which is 0 for a unique element. If `tags` is
 * not NULL, it gets the tag of each state. */
void split_states(unravelling *tree, state_tagger tagger, void *data, ids *tags);

/* A column holds a value for each state that there was when it was made. */
static inline uint32_t column_at(const unravelling *tree, id_span column, uint32_t state) {
    while (state >= column.count)
        state = tree->states.items[state].origin;
    return column.items[state];
}

#endif
