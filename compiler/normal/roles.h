/* The role box: the hierarchy, chains, and what an edge demands of its ends.
 *
 * Labels speak only of direct edges. What transitivity and chains add is compiled into `only`: each chain
 * that ends in R gives `R only C` a further consequence, which is the automaton of R, one state at a time. */
#ifndef DLC_COMPILER_NORMAL_ROLES_H
#define DLC_COMPILER_NORMAL_ROLES_H

#include "compiler/normal/rules.h"

typedef struct {
    expr_id name;   /* 0 for a role that the compiler made */
    bool data;      /* its fillers are data values */
    bool composite; /* some chain leads to it */
    bool tangled;   /* it stands in a Boolean role term or a role axiom that is no plain inclusion */
    ids told_supers, told_subs;       /* as the axioms give them */
    id_span found_supers, found_subs; /* once `roles_supers` or `roles_subs` has been asked */
    bool visited;
    VEC(id_span) chains; /* included in it; transitivity is a chain of two */
    ids range;           /* literals that hold of every filler; the inverse's range is the domain */
    ids conditions;      /* role terms that hold of every edge with this role */
    literal domain;      /* the conjunction of all its supers' domains, once it is asked for */
} role_info;

typedef struct {
    terms *terms;
    rules *rules;
    arena *arena;          /* for the closures */
    VEC(role_info) all;    /* by role_id */
    map by_name;           /* entity -> role_id + 1 */
    map ranged;            /* the (role, literal) pairs that `roles_add_range` has seen */
    uint32_t tangled_data; /* how many data roles are */
} roles;

role_id roles_named(roles *box, expr_id name, bool data);
role_id roles_fresh(roles *box);

static inline role_info *role_of(const roles *box, role_id role) {
    return &box->all.items[role];
}

/* Sets that have the role itself. They are found on demand, because all of them together may be quadratic. */
id_span roles_supers(const roles *box, role_id role);
id_span roles_subs(const roles *box, role_id role);

static inline bool role_implies(const roles *box, role_id sub, role_id super) {
    return sub == super || set_has(roles_supers(box, sub), super);
}

/* Each of these adds the axiom's mirror image over the inverses as well. */
void roles_include(roles *box, role_id sub, role_id super);
void roles_include_chain(roles *box, id_span chain, role_id super);
void roles_include_term(roles *box, literal sub, literal super);

/* Ends the role axioms. What follows needs the whole hierarchy. */
void roles_close(roles *box);

void roles_add_range(roles *box, role_id role, literal filler);
literal roles_domain(roles *box, role_id role);

/* Marks the roles of a role term as tangled, unless the term is a single role. */
void roles_tangle(roles *box, literal edge);

/* `role only filler`. For a role that is just transitive, it takes the first step of the unfolding at once.
 */
literal roles_only(roles *box, role_id role, literal filler);

/* Adds the consequences of `role only filler` along the chains that lead to the role. */
void roles_unfold_only(roles *box, role_id role, literal filler);

#endif
