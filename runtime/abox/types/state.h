/* What the files of this folder share. */
#ifndef DLC_RUNTIME_ABOX_TYPES_STATE_H
#define DLC_RUNTIME_ABOX_TYPES_STATE_H

#include "runtime/abox/checks.h"
#include "runtime/abox/features.h"
#include "runtime/abox/types/types.h"
#include "runtime/ground/deal.h"

/* The roles of an edge, closed under the hierarchy. Roles in different *layers* have nothing to do with each
 * other, so a pair of elements has one kind of edge in each layer. */
typedef struct {
    id_span roles, back;
    uint32_t layer, back_layer;
} edge_kind;

typedef VEC(edge_kind) edge_kinds;

/* One end of the edges of one kind between two sites. */
typedef struct {
    literal count;
    uint32_t other; /* site */
    id_span roles;
    uint32_t layer;
    uint32_t times; /* 2 where both ends are this port */
    bool loop;    /* from each element to itself; where the theory has loops, they are in the label instead */
    bool leading; /* one of the two ports of an edge is */
} port;

/* A cell, or an anchor. */
typedef struct {
    ids key;              /* of a cell: the literals that its elements agree on, as a set */
    node_id node;         /* of a cell */
    individual_id anchor; /* or NOBODY */
    bool active;          /* an anchor whose restrictions the population covers; any other gets no edge */
    ids restrictions; /* a set: those that are certain of a cell, or that an active anchor's label has had */

    literal size;     /* of a cell; of an anchor, that it equals no earlier one */
    literal infinite; /* then `size` is only some large number */
    VEC(port) ports;
    hands blocks; /* by port, what the elements of a cell have */
} site;

typedef VEC(site) sites;

typedef struct population {
    abox *abox;
    arena *arena;
    arena *built; /* holds the ports and blocks, until the sites change */
    ids roles;    /* that it covers, with their inverses, as a set */
    literal marker;
    sites sites; /* the cells, and then the anchors in order */
    uint32_t cell_count;

    ids shape;        /* of the sites that the unknowns were made for */
    literal finite;   /* preferred: no cell is infinite */
    bool one_layer;   /* edges of different layers could not be kept apart */
    map avoided;      /* the counts of edges that could not be wired */
    uint32_t rounds;  /* in this question */
    bool inherited;   /* from an earlier question */
    uint64_t settled; /* the state of the ABox in which its check last passed */
} population;

typedef enum { STEP_PASSED, STEP_CHANGED, STEP_FAILED } step;

static inline bool is_only(const terms *terms, literal restriction) {
    return is_negative(restriction) && kind_of(terms, restriction) == TERM_SOME;
}

/* sites.c */

bool covers_restriction(const population *all, literal restriction);
bool cover_roles(population *all, id_span roles);                /* false if it covered them */
bool add_anchor(population *all, individual_id id, bool active); /* false if it had it so */
step update_sites(population *all);
step refine_cells(population *all);

/* LITERAL_TRUE or LITERAL_FALSE if all elements of the site agree on a concept in all models, and else 0. */
literal site_certainty(const population *all, const site *subject, literal concept);

/* kinds.c: false if there are too many. Each kind comes with its reverse, or stands for both. */

bool find_edge_kinds(const population *all, edge_kinds *kinds);

/* ports.c */

bool make_unknowns(population *all); /* false if there are too many kinds of edge */
number size_of(const population *all, const site *subject);
number port_total(const population *all, const port *end);

/* products.c: `reason` puts the anchor under a lower bound, whose constant and ports are `unnamed`. */
void state_products(const population *all, const site *anchor, literal reason, summands unnamed,
                    summands named);

/* rows.c */

step state_population(population *all);

/* A restriction of a cell as a rule for each element, with the qualifiers that the present labels give. */
hand_rule rule_of(const population *all, const site *subject, literal restriction);

/* The edges that lead to the same partners as those of a port, with a minus sign. */
summands edges_beside(const population *all, const site *cell, const port *end);

/* pairs.c */
step limit_pairs(population *all);

/* blocks.c */

step deal_edges(population *all);

#endif
