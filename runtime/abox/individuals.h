/* The state of the ABox, which only the files under this folder see.
 *
 * What holds in every model is a *fact*, or a link without a condition. Anything else that a check has needed
 * is a *statement*, a Boolean of the ground problem. An individual's key has its facts and the present value
 * of each of its statements, so individuals that are alike share a node.
 *
 * Two names that are the same in every model are merged, and only the *root* of the merger is used from then
 * on. Names that the present values make the same have one *representative*, whose node is that of all. */
#ifndef DLC_RUNTIME_ABOX_INDIVIDUALS_H
#define DLC_RUNTIME_ABOX_INDIVIDUALS_H

#include "compiler/base/graph.h"
#include "runtime/abox/abox.h"
#include "runtime/ground/ground.h"
#include "runtime/tableau/items.h"

typedef uint32_t individual_id;

#define NOBODY UINT32_MAX

/* Each link is kept at both ends. */
typedef struct {
    individual_id other;
    role_id role;
    literal condition; /* LITERAL_TRUE, or a statement */
} role_link;

typedef struct {
    literal concept;   /* positive; a nominal for an equality, which both individuals list */
    literal statement; /* that the individual is in it */
} membership;

typedef struct {
    literal feature;
    summand value; /* a constant, or an unknown of the ground problem */
} feature_value;

/* What few individuals have. */
typedef struct {
    ids closures; /* asserted `R only {a, b}`; outside the key, since no other individual would share them */
    VEC(feature_value) features;
    ids aliases;    /* the nominals that the driver has proposed as its fillers, as a set */
    bool one_group; /* an unnamed filler's edge got more roles than it was given */
} particulars;

typedef struct {
    expr_id name;
    literal nominal; /* 0 until there is such a term */
    individual_id merged_into;

    individual_id representative;
    individual_id next_same; /* the ring of those with this representative */
    individual_id towards;   /* one step nearer to the representative, */
    literal via;             /* by this equality */

    node_id sure, base; /* of its facts alone, and of its whole key */
    node_id node;       /* the same as `base`, or with residuals */
    uint64_t version;   /* of `node` and its fillers, when its neighbours last heard of it */

    ids facts; /* a set */
    VEC(membership) memberships;
    VEC(role_link) links;
    ids apart; /* the groups of pairwise different individuals that it is in, as a set */
    particulars *more;
    literal counted_in_types; /* a marker for the restrictions that whole types meet (see types/), or 0 */

    bool anonymous;
    bool grounded; /* its restrictions are the ground problem's: see tableau/listed.h */
    bool visited;  /* an unnamed element may have an edge to it */
    bool unsorted, queued, unchecked, relinked, contested;
} individual;

/* What an unknown of the ground problem says, if it is about one individual or two. */
typedef struct {
    enum { SAYS_NOTHING, SAYS_MEMBER, SAYS_LINK, SAYS_VALUE } says;
    individual_id subject;
    individual_id object; /* of a link or an equality; else NOBODY */
    literal concept;
    role_id role;
    literal affirmed; /* the unknown, with the sign that makes the statement true */
    bool asked;       /* only a question has needed it */
    bool blind;       /* it still has the value that a label chose for it */
    bool in_rules;    /* labels read it */
} meaning;

typedef struct {
    individual_id subject;
    role_link link;
} new_link;

struct abox {
    arena *arena;
    arena *scratch; /* cleared before each individual's turn */
    driver *driver;
    store *store;
    theory *theory;
    ground *ground;
    bool without_names;

    VEC(individual) individuals;
    ids by_name; /* by expr_id, from 1 */
    uint32_t nominals_met;

    VEC(meaning) meanings; /* by unknown */
    map by_concept;        /* (individual, concept) -> statement; for an equality, the lesser comes first */
    multimap holders;      /* concept -> the individuals that have had a statement about it */
    multimap enumerations; /* nominal -> the rules that list it among other names: see told.c */
    uint32_t rules_indexed;
    pool link_forms;
    ids by_link; /* by form: the statement */

    ids queue;               /* whose key may have changed */
    ids failed;              /* who wait for other values */
    ids unchecked;           /* who may disagree with their neighbours */
    ids regrouped;           /* whose equalities have changed */
    ids contested;           /* whom others have begun to compete for */
    VEC(new_link) new_links; /* not yet among their ends' links */
    pool conflicts;          /* cores of failed keys that have counted statements */
    map conflicts_of;        /* literal -> how many of them start with it */
    uint32_t conflicts_shared;

    uint64_t changes; /* to facts, links, statements, values or nodes */
    uint64_t violations;
    uint64_t resets_seen;
    bool revalued;         /* labels may rely on values that have changed */
    uint64_t keys_checked; /* the state in which the keys last passed */
    map tautologies;       /* the bounds of the form `R max 1 {b}` that rules have been given */
    map examples;          /* see aggregates.c */
    map class_lists;       /* see lists.c */
    bool values_differ;    /* and some other check has to say why */

    struct distinctions *distinctions; /* see counts/distinct.c */
    struct key_records *key_records;   /* see keys.c */
    struct regions *regions;           /* see counts/regions.c */
    struct walks *walks;               /* see aliases.c */
    struct namings *namings;           /* see naming.c */
    struct population *population;     /* see types/ */

    bool named_query, had_population; /* at any time */

    /* The present question. */
    uint32_t refinements;   /* lemmas about values, of which there may be no end */
    bool population_failed; /* so predecessors get names */
    bool wants_name;        /* it is to be asked of a new individual instead */
    node_id query;          /* its node, or 0 if it is about an individual: */
    individual_id subject;
    node_id sure_witness; /* its node, even if it came to be asked of an individual */
};

static inline individual *individual_at(const abox *abox, individual_id id) {
    return &abox->individuals.items[id];
}

static inline individual_id root_of(const abox *abox, individual_id id) {
    while (individual_at(abox, id)->merged_into != id)
        id = individual_at(abox, id)->merged_into;
    return id;
}

static inline individual_id representative(const abox *abox, individual_id id) {
    return individual_at(abox, root_of(abox, id))->representative;
}

static inline node *node_of(const abox *abox, individual_id id) {
    return node_at(abox->driver, individual_at(abox, representative(abox, id))->node);
}

/* Whether anything that a check reads has changed can be told from this. */
static inline uint64_t abox_state(const abox *abox) {
    return abox->changes + driver_resets(abox->driver) + 1;
}

/* The root for a name. Making an individual moves the others. */
individual_id individual_for(abox *abox, expr_id name);
individual_id new_individual(abox *abox, const char *purpose); /* an anonymous one that no model lists */
individual_id individual_of_nominal(const abox *abox, literal nominal);
literal nominal_of(abox *abox, individual_id id);
particulars *particulars_of(abox *abox, individual_id id);

/* The names in a nominal or a disjunction of nominals, each negated; empty for any other literal. */
id_span names_excluded_by(const terms *terms, const literal *complement);

/* Whether an edge with all the `roles` has this one because of another. */
bool is_implied_role(const roles *box, id_span roles, role_id role);

/* Named individuals come before anonymous ones, so that a representative has a name if it can. */
bool comes_before(const abox *abox, individual_id first, individual_id second);
bool known_apart(const abox *abox, individual_id first, individual_id second);

void enqueue_individual(abox *abox, individual_id id);
void uncheck_individual(abox *abox, individual_id id);
void uncheck_neighbours(abox *abox, individual_id id);
void contest_individual(abox *abox, individual_id id);
void ground_individual(abox *abox, individual_id id);

void add_fact(abox *abox, individual_id id, literal concept);
void add_link(abox *abox, individual_id subject, role_id role, individual_id object, literal condition);
void attach_new_links(abox *abox);

/* The links of a root, in order of their other ends, which are roots; and those that lead to `object`. */
typedef struct {
    const role_link *items;
    uint32_t count;
} link_span;

link_span links_of(abox *abox, individual_id subject);
link_span links_between(abox *abox, individual_id subject, individual_id object);

/* Counts a lemma about values, and gives up once there have been too many. */
void note_refinement(abox *abox, individual_id id);

#endif
