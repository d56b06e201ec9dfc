/* The roles of a model. A direction is a role name or its inverse, numbered 2 * role + inverted. A link is
 * the set of directions that join one instance to another, closed under the role hierarchy; 0 is the empty
 * link. Data roles make links to values in the same way.
 *
 * A direction is composite if a chain or the top role gives it pairs that no link lists. That depends on the
 * model: a chain with a role that has no pair at all adds nothing. */
#ifndef DLC_RUNTIME_CHECKER_LINKS_H
#define DLC_RUNTIME_CHECKER_LINKS_H

#include "compiler/syntax/kb.h"

typedef uint32_t direction;
typedef uint32_t link_id;

typedef struct {
    direction role;
    link_id closure;     /* the link of this direction alone, once it is made */
    ids above, below;    /* directions, by direct inclusions */
    VEC(id_span) chains; /* of directions, each included in this one */
    bool inhabited, composite;
} direction_facts;

typedef struct {
    arena *arena;
    const exprs *exprs;
    map facts_of; /* direction -> 1 + index in `facts` */
    VEC(direction_facts *) facts;
    pool links;
    uint32_t settled; /* how many of them `links_settle` has seen */
    map joins;        /* two links -> link */
    map inverses;     /* link -> link */
} link_table;

/* Reads the inclusions that models satisfy by construction. */
link_table *links_new(arena *arena, const exprs *exprs, axiom_span axioms);

/* Whether the axiom is such an inclusion. */
bool links_imply(const link_table *table, expr_id axiom);

/* 0 for a role term that is not a name or an inverse. */
direction named_direction(const exprs *exprs, expr_id role);
direction_facts *links_facts(link_table *table, direction role);

/* The directions that include this one, and itself, as a set. */
id_span links_above(link_table *table, direction role);

link_id link_of_roles(link_table *table, id_span roles);
link_id link_join(link_table *table, link_id first, link_id second);
link_id link_inverse(link_table *table, link_id link);
bool link_has_direction(const link_table *table, link_id link, direction role);

/* Finds the composite directions, once the links of all edges are made. */
void links_settle(link_table *table);

/* False if one of the directions has no pair. */
bool links_inhabited(link_table *table, id_span chain);

/* A simple role term has no chain and no composite direction, so a link tells whether it holds. */
bool links_simple(link_table *table, expr_id term);
bool link_has(link_table *table, link_id link, expr_id simple_term);

#endif
