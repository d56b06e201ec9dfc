/* The named individuals, and the statements that are made about them.
 *
 * A statement says that a member is in a concept, or that two are linked by a role; equality is membership in
 * a nominal. What is true in every model is kept as a *fact* or a plain link. Anything else that a check has
 * needed is a variable of the ground problem. A member's node has its facts and the present value of each of
 * its variables in its key, so members that are alike share a node. */
#ifndef DLC_RUNTIME_ABOX_MEMBERS_H
#define DLC_RUNTIME_ABOX_MEMBERS_H

#include "runtime/abox/ground.h"
#include "runtime/tableau/items.h"

typedef uint32_t member_id;

/* Each link is kept at both ends. */
typedef struct {
    member_id other;
    role_id role;
    literal condition; /* LITERAL_TRUE, or its variable */
} member_link;

/* How a member's node learns of its named fillers: see checks/counts.c. */
typedef struct {
    ids aspects; /* the EDGE atoms and COUNT terms that tell them apart, as a set */
    ids bounds;  /* one `at least n` for each type of them, as a set; part of the key */
} census;

/* A lower bound that a member's key has for a while, as long as its variable is true: see crowds/lifting.c.
 */
typedef struct {
    literal bound, variable;
} guest;

typedef struct {
    expr_id name;
    member_id same;     /* the first member among the nominals in its label; a *representative* is its own */
    node_id sure, node; /* of its facts alone, and of its whole key */
    uint32_t version;   /* of `node`, when its neighbours last heard of it */
    ids facts;          /* a set */
    ids variables; /* those about its concepts, each with the sign that is true of the positive concept */
    VEC(member_link) links;
    ids apart;     /* the groups of pairwise different members that it is in, as a set */
    ids followers; /* the members that have been the same as it */
    census *census;
    VEC(guest) guests;
    bool anonymous, unsorted, queued, unchecked, relinked;
} member;

typedef struct {
    member_id subject;
    literal concept;  /* positive; 0 for a link, or for a variable that is about no member */
    member_id object; /* of a link */
    role_id role;
    literal affirmed; /* the variable, with the sign that makes the statement true; 0 if there is none */
    literal fixed;    /* the variable, with the sign that every model gives it; 0 if that is not known */
} statement;

typedef struct {
    member_id subject;
    member_link link;
} new_link;

/* That a member is none of some others, as one variable. Its equalities are made only once Z3 has denied it.
 */
typedef struct {
    literal variable;
    member_id subject;
    id_span others;
} distinction;

typedef struct world {
    arena *arena;
    arena *scratch; /* cleared before each member's turn */
    driver *driver;
    theory *theory;
    ground ground;

    VEC(member) members;
    ids member_by_name; /* by expr_id, from 1 */
    uint32_t nominals_met;
    VEC(statement) statements; /* by variable */
    map by_concept;            /* (member, concept) -> `affirmed` */
    pool link_forms;
    ids by_link; /* by form: `affirmed` */

    VEC(distinction) distinctions; /* that are not spelled out yet */

    ids queue;               /* members whose key may have changed */
    ids failed;              /* members that wait for other values */
    ids unchecked;           /* members that may disagree with their neighbours */
    VEC(new_link) new_links; /* not yet among their members' links */
    uint64_t changes;        /* to facts, links, variables, formulas or keys */
    uint64_t violations;
    bool inconsistent;

    uint64_t resets_seen;
    bool revalued;           /* nodes may rely on values that have changed */
    uint64_t values_checked; /* `changes` when keys and aggregates last passed */
    struct survey *survey;   /* see checks/aliases.c */
    struct namings *namings; /* see crowds/ */
    struct hosting *hosting;
    uint32_t refinements, new_names; /* in this question */
    bool wants_name;                 /* the query is to be asked of a new individual instead */

    node_id query; /* the last question's node, or 0 if it was about a member: */
    member_id subject;
    node_id sure_witness; /* the question's node, even if it came to be asked of a member */
} world;

static inline member *member_at(const world *world, member_id id) {
    return &world->members.items[id];
}

static inline node *node_of(const world *world, member_id id) {
    return node_at(world->driver, member_at(world, id)->node);
}

/* Makes the member if it is new, which moves the others. */
member_id member_for(world *world, expr_id name);

member_id member_of_nominal(const world *world, literal nominal);
literal nominal_of(world *world, member_id id);
member_id representative(const world *world, member_id id);

/* The representative that the model has in the place of a node whose `alias` is set. */
static inline member_id member_behind(const world *world, const node *alias) {
    return representative(world, member_of_nominal(world, alias->alias));
}

/* Named members come before anonymous ones, so that a representative has a name if it can. */
bool comes_before(const world *world, member_id first, member_id second);
bool known_apart(const world *world, member_id first, member_id second);

void enqueue_member(world *world, member_id id);
void uncheck_member(world *world, member_id id);
void dismiss_guests(world *world, member_id id);

/* The member's key, without the bounds of its census. */
ids member_key(const world *world, member_id id, bool only_facts, arena *arena);

bool member_entails(const world *world, member_id id, literal concept);
void add_fact(world *world, member_id id, literal concept);
void add_link(world *world, member_id subject, role_id role, member_id object, literal condition);
void attach_new_links(world *world);

/* The links of `subject`, in order of their other ends; and those that lead to `object`. */
typedef struct {
    const member_link *items;
    uint32_t count;
} link_span;

link_span links_of(world *world, member_id subject);
link_span links_between(world *world, member_id subject, member_id object);

/* A statement as a WORLD literal, or as LITERAL_TRUE or LITERAL_FALSE if it is certain. A new variable starts
 * with the value that makes the statement `at_first`. */
literal statement_in(world *world, member_id id, literal concept, bool at_first);
literal statement_link(world *world, member_id subject, role_id role, member_id object, bool at_first);
literal statement_same(world *world, member_id first, member_id second);
literal statement_distinct(world *world, member_id subject, id_span others); /* keeps the span */
void spell_out_distinctions(world *world);
literal free_variable(world *world);

/* The variable that put a literal in the member's key, or LITERAL_TRUE for a fact. */
literal key_statement(const world *world, member_id id, literal in_key);

/* Records that these statements, which hold now, cannot all hold. */
void refute(world *world, id_span premises);

/* Records that the premises, which hold now, imply a statement that does not. */
void conclude_in(world *world, ids *premises, member_id id, literal concept);
void conclude_link(world *world, ids *premises, member_id subject, role_id role, member_id object);

#endif
