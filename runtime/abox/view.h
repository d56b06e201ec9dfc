/* A member with its restrictions and named neighbours, as the checks see it.
 *
 * A *sure* view shows only what is true in every model. Its conclusions need no premises, so they are facts:
 * that is Horn reasoning over the assertions. Any other view shows the present values, and only those
 * neighbours that are representatives. */
#ifndef DLC_RUNTIME_ABOX_VIEW_H
#define DLC_RUNTIME_ABOX_VIEW_H

#include "runtime/abox/members.h"

typedef struct {
    member_id id;
    id_span roles; /* by which it is a filler, as a set */
} neighbour;

typedef struct {
    world *world;
    member_id id;
    bool sure;
    node *node;
    id_span literals;
    VEC(neighbour) neighbours; /* the member itself is one only if the theory has no loops */
    ids onlys, nominals;
    items restrictions; /* all but `only` */
    ids loops;          /* roles, as a set */
} view;

/* A view lives in the world's scratch arena. */
view view_of(world *world, member_id id, bool sure);

bool view_has_link(const view *view, const member_link *link);

/* The roles by which `object` is a filler of `subject`, in the world as this view shows it. */
id_span roles_between(const view *view, member_id subject, member_id object);

/* Whether the view shows a member in a concept, and a neighbour as a filler by a role term. */
bool view_shows(const view *view, member_id id, literal concept);
bool view_leads(const view *view, const neighbour *to, literal edge);

/* Append the statements that make a member be in a concept, and those that make a role term hold of the way
 * from the member in view to a neighbour. A sure view appends nothing. */
void premise_in(const view *view, ids *premises, member_id id, literal concept);
void premise_edge(const view *view, ids *premises, const neighbour *to, literal edge);

#endif
