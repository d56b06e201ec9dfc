/* From a label's restrictions to its fillers.
 *
 * Restrictions are grouped by the fillers that they could share: an upper bound ties together the lower
 * bounds whose fillers it might count. A group is served without arithmetic where that takes no choice (see
 * witnesses.h), and otherwise by atomic decomposition (see arithmetic.h). */
#ifndef DLC_RUNTIME_TABLEAU_NEIGHBOURS_H
#define DLC_RUNTIME_TABLEAU_NEIGHBOURS_H

#include "runtime/tableau/items.h"
#include "runtime/tableau/state.h"

/* The label's `only`s over one role term. */
typedef struct {
    literal edge;
    ids restrictions;
} universals;

/* What the label asks of all fillers along one edge. */
typedef struct {
    literal edge;
    const role_id *reach;
    bool meets_an_only;
    ids key; /* once it has been asked for */
} passage;

/* The node under expansion, whose label is in `driver->label`. */
typedef struct {
    driver *driver;
    node *node;
    VEC(universals) onlys;
    VEC(passage) passages;
    ids back; /* the roles by which the parent is a filler, as a set */
    fillers *found;
    valuation values;
    bool has_shared_fillers; /* some are counted by more than their own lower bound */
    bool learned;            /* a lemma rules the label out */
    bool regroup;            /* an edge turned out to have more roles than was thought */
} neighbourhood;

/* Appends the fillers of the node. False if a lemma was learned that its label breaks. */
bool find_fillers(driver *driver, node_id id, fillers *found);

/* Appends the present fillers of a solved node if it is plain that they still serve. */
bool keep_fillers(driver *driver, const node *node, fillers *found);

/* Whether the label makes the node its own filler by this role term. */
bool loops_by(const neighbourhood *around, literal edge);

/* Notes that a filler that serves this item has an edge with more roles than the item's `reach`. */
void note_widening(neighbourhood *around, const item *served, const node *child);

/* Learns an upper bound where the fillers that must differ might not find enough values. */
void bound_data_values(neighbourhood *around, items restrictions);

/* Whether the data ranges among some literals have a value in common. If not, learns which of them exclude
 * each other. */
bool has_data_value(driver *driver, id_span literals);

#endif
