/* Restrictions taken apart into the counts that they bound, and which of those could share fillers. */
#ifndef DLC_RUNTIME_TABLEAU_ITEMS_H
#define DLC_RUNTIME_TABLEAU_ITEMS_H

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

#endif
