/* An individual with its restrictions and named neighbours, as the checks see it.
 *
 * A *sure* view is of a root, and shows only what is true in every model. Its conclusions need no premises,
 * so they are facts: that is Horn reasoning over the assertions. Any other view is of a representative, shows
 * the present values, and has only representatives as neighbours. */
#ifndef DLC_RUNTIME_ABOX_VIEW_H
#define DLC_RUNTIME_ABOX_VIEW_H

#include "runtime/abox/statements.h"

typedef struct {
    individual_id id;
    id_span roles; /* by which it is a filler, as a set */
} neighbour;

typedef VEC(neighbour) neighbours;

typedef struct {
    abox *abox;
    individual_id id;
    bool sure;
    node *node;
    neighbours neighbours; /* the individual itself is one only if the theory has no loops */
    ids onlys, nominals;
    items restrictions; /* all but `only`, and no residuals */
    ids loops;          /* roles, as a set */
} view;

/* A view lives in the scratch arena. One of the label alone has no neighbours. */
view view_of(abox *abox, individual_id id, bool sure);
view view_of_label(abox *abox, individual_id id, bool sure);
void find_neighbours(view *view);

bool view_has_link(const view *view, const role_link *link);

/* The roles by which `object` is a filler of `subject`, as this view shows them. */
id_span roles_between(const view *view, individual_id subject, individual_id object);

/* Whether the view shows an individual in a concept, and a neighbour as a filler by a role term. */
bool view_shows(const view *view, individual_id id, literal concept);
bool view_leads(const view *view, const neighbour *to, literal edge);

/* Append the statements that make an individual be in a concept, and those that make a role term hold of the
 * way to a neighbour. A sure view appends nothing. */
void premise_shown(const view *view, ids *premises, individual_id id, literal concept);
void premise_edge(const view *view, ids *premises, const neighbour *to, literal edge);

/* An upper limit on how many of the neighbours and the node's fillers an item counts. */
number counted_fillers(const view *view, const item *upper);

#endif
