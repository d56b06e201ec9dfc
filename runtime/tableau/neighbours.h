/* From a label's restrictions to its fillers.
 *
 * Restrictions are grouped by the fillers that they could share: an upper bound ties together the lower
 * bounds whose fillers it might count. A group is served without arithmetic where that takes no choice (see
 * witnesses.h), and otherwise by atomic decomposition (see counting/tally.h). */
#ifndef DLC_RUNTIME_TABLEAU_NEIGHBOURS_H
#define DLC_RUNTIME_TABLEAU_NEIGHBOURS_H

#include "runtime/tableau/driver.h"

/* One count in a restriction, or one feature. */
typedef struct {
    literal restriction;
    literal edge, filler; /* both 0 for a feature */
    literal feature;
    bool lower,
        upper;     /* the restriction is helped by more such fillers, by fewer, or (an aggregate) either */
    bool alone;    /* the restriction is a bound on this count alone, */
    number bound;  /* namely at least, or at most, this */
    id_span sure;  /* the roles that its fillers' edges have, */
    id_span reach; /* and those that they may have */
    uint32_t group;
} item;

typedef VEC(item) items;

/* The node under expansion, whose label is in `driver->label`. */
typedef struct {
    driver *driver;
    node *node;
    items onlys; /* each as `at most 0` */
    ids back;    /* the roles by which the parent is a filler, as a set */
    fillers *found;
    valuation values;
    bool learned; /* a lemma rules the label out */
    bool regroup; /* an edge turned out to have more roles than was thought */
} neighbourhood;

/* Appends the fillers of the node. False if a lemma was learned that its label breaks. */
bool find_fillers(driver *driver, node_id id, fillers *found);

/* Appends the counts and features of a SOME or LINEAR literal. */
void add_items(driver *driver, literal restriction, arena *arena, items *out);

/* Afterwards each item's `group` is the index of its group's first item. */
void form_groups(const terms *terms, items *all);

/* Whether every filler that serves the lower bound is plainly in the other item's count. */
bool surely_counts(const terms *terms, const item *lower, const item *counter);

/* Whether a role term might hold of an edge whose roles are among these, and whether it must if they are all
 * there. */
bool edge_touches(const terms *terms, literal edge, id_span reach);
bool edge_surely_holds(const terms *terms, literal edge, id_span sure);

/* The set of these roles and all their superroles. */
id_span with_supers(const roles *box, id_span told, arena *arena);

/* Whether the label makes the node its own filler by this role term. */
bool loops_by(const neighbourhood *around, literal edge);

/* Notes that a filler that serves this item has an edge with more roles than the item's `reach`. */
void note_widening(neighbourhood *around, const item *served, const node *child);

#endif
