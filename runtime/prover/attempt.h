/* One try at one claim, from some of the axioms.
 *
 * Z3 looks for a counterexample among the named individuals. What its model needs of the unnamed fillers of
 * one of them is a *label*. A label is *realized* on a stage of two points, an element and one filler, whose
 * own label is realized in turn. Where that fails, the conflict is a lemma that rules the label out. Where a
 * filler leads back to a named individual, it gets a name itself. The claim is proved once Z3 finds nothing.
 *
 * All concepts, roles and terms here are plain. */
#ifndef DLC_RUNTIME_PROVER_ATTEMPT_H
#define DLC_RUNTIME_PROVER_ATTEMPT_H

#include "runtime/prover/stage.h"

typedef enum {
    PREMISE_GENERAL,   /* every label has to account for it */
    PREMISE_LEMMA,     /* it follows from the others, so no label has to */
    PREMISE_ROLES,     /* it only constrains edges */
    PREMISE_VALUES,    /* it only constrains one data value */
    PREMISE_ASSERTION, /* it holds once */
} premise_kind;

typedef struct {
    line_id line;
    premise_kind kind;
    expr_id site; /* of a lemma that is of use at one individual only; else 0 */
} premise;

/* Over the unnamed fillers, the sum is not negative; or if `strict`, positive. */
typedef struct {
    plain_sum sum;
    bool strict;
} row;

typedef VEC(row) rows;

typedef struct {
    rows rows;
    ids guards;        /* a set of concepts that hold: each `only`, and those that fillers depend on */
    ids named;         /* a set: the nominals that are counted apart from the unnamed fillers */
    uint32_t premises; /* how many the attempt had when the label was chosen */
} label;

/* That the fillers for a term need names: this one, or for 0 a new one. */
typedef struct {
    expr_id term, individual;
} wish;

typedef VEC(wish) wishes;

typedef struct {
    uint32_t round, depth; /* when it was last realized, and how far down */
    bool final;            /* all the way, without relying on a label above it */
    bool needs_names;
} realization;

typedef struct {
    arena *arena;
    notebook *book;
    meanings *meanings;
    exprs *table;
    uint64_t most_effort; /* the attempt ends when the notebook's has reached this */

    axiom_span axioms;
    bool unique_names;
    uint32_t most_witnesses;
    uint64_t effort_with_names; /* what is left of `most_effort` once a filler has a name; 0 for all */

    VEC(premise) premises;
    map premise_of;  /* line -> index in `premises`, from 1 */
    ids different;   /* lines that say `Different(...)` */
    ids unique;      /* the individuals that `unique_names` keeps apart, as a set */
    map mentioned;   /* the expressions in the premises, other than role assertions, */
    ids expressions; /* and their list */
    bool with_self, counts_chains, counts_classes;
    bool parts_roles; /* a premise can keep the fillers of two roles apart */
    bool is_crowded;  /* some unnamed filler has led back to a named individual */
    ids sizes;        /* the COUNTs of whole classes, as a set */
    uint32_t products;

    multimap cuts;   /* term -> concepts that an element with such a filler has to decide */
    ids global_cuts; /* each `some` along the top role */
    multimap
        consequences; /* concept -> concepts that lemmas make true with it, and a label has to account for */
    map unfolded;     /* the `some`s whose consequences are known */
    map states;       /* the `some`s that only mark a state of a role's automaton -> that role */
    multimap supers;  /* as the axioms give them */
    VEC(id_span) chains; /* each is a chain and the role that includes it */

    stage *filler_stages[2]; /* by whether the filler is a data value */
    pool labels;
    VEC(realization) realizations;
    uint32_t round;
    uint64_t changes, doubts; /* of premises and cuts; of realizations that are not final */
    bool cut_off;             /* some label lay too deep in this round */

    line_id root_line; /* names a counterexample to a claim about all elements */
    ids sites;         /* the named individuals, as a set */
    multimap links;    /* individual -> its neighbours */
    map linked;
    multimap witnesses; /* individual and term -> the names of such fillers */
    multimap site_cuts; /* individual -> concepts that it has to decide */
} attempt;

/* With more individuals than this, it costs too much to try whether a simpler step would do. */
enum { FEW_INDIVIDUALS = 6 };

enum { ELEMENT = 1, FILLER = 2 }; /* the points of a filler's stage */

static inline bool is_exhausted(const attempt *work) {
    return work->book->effort >= work->most_effort;
}

static inline expr_id role_of_term(const attempt *work, expr_id term) {
    return expr_argument(work->table, term, 0);
}

static inline expr_id filler_of_term(const attempt *work, expr_id term) {
    return expr_argument(work->table, term, 1);
}

/* premises.c */

attempt *attempt_new(arena *owner, notebook *book, axiom_span axioms, bool unique_names, expr_id claim);

/* Returns the premise's index, from 1. */
uint32_t add_premise(attempt *work, line_id line, premise_kind kind);
void add_lemma_at(attempt *work, line_id line, expr_id site);
void note_mentions(attempt *work, expr_id concept);

bool note_site(attempt *work, expr_id individual);

/* Leaves the other individuals to be counted, and never told apart. Comes before the search. */
void keep_only_subjects(attempt *work);

bool make_neighbours(attempt *work, expr_id first, expr_id second); /* false if it was there */

/* A stage on which the individuals that are known to differ do. */
stage *open_stage(attempt *work, bool with_filler, bool over_values);

/* Adds to a step those lines on different individuals that it needs. */
void cite_differences(attempt *work, proof_line *step, arena *arena);

/* instances.c: the premises that keys and rules give for the named individuals and a set of literals, to
 * which built-ins add. */
void add_instances(attempt *work, id_span lines, ids *literals);

/* lists.c */

void close_lists(attempt *work);

/* For unnamed elements: under `R only {a, b}`, a count of R is at most that of {a} plus that of {b}. */
void spread_over_lists(attempt *work);

/* roles.c */

void note_role_axiom(attempt *work, expr_id axiom);
bool contains_chain(const attempt *work, expr_id role);

/* A chain that leads to the bottom role has no path, though no `only` says so. */
void forbid_empty_chains(attempt *work);

/* Whether a `some`, true or false, has consequences along chains that are not known yet; and finds them. */
bool needs_unfolding(const attempt *work, expr_id some, bool holds);
void unfold_along_chains(attempt *work, expr_id some);

/* census.c */

void add_products(attempt *work);
bool has_caps(attempt *work); /* whether a premise counts beyond `some` */

/* Comes before the search. Then each count of a named individual is made the size of a class. */
void start_counting_classes(attempt *work);
void count_fillers_as_class(attempt *work, expr_id individual, expr_id term);

/* values.c */

void relate_numbers(attempt *work, id_span literals);

/* Adds a premise if fewer than `wanted` values are in all the ranges. False if there is nothing to add. */
bool bound_value_count(attempt *work, ids ranges, number wanted);

/* labels.c: reading a model. */

typedef struct {
    attempt *work;
    stage *stage;
    arena *arena;
    point_id parent;   /* whose concepts are only noted, in `claims`; or 0 */
    VEC(label) labels; /* by point */
    ids claims, ranges, pending;
    partition merged; /* points that have to be one element */
    map accounted, costs;
} model_reading;

model_reading start_model_reading(attempt *work, stage *stage, point_id parent, arena *arena);

/* Adds to the labels what gives the formula the value that it has in the model. */
void account_for(model_reading *from, formula condition);
void decide_concept(model_reading *from, expr_id concept, point_id at);

/* False if the model was chosen without lemmas that it needs, which have been added now. */
bool finish_model_reading(model_reading *from);

/* fillers.c */

typedef enum { REALIZED, NEEDS_NAMES, OUTDATED, IMPOSSIBLE } verdict;

/* OUTDATED if the label has to be chosen again. `wanted` may be NULL. */
verdict realize_label(attempt *work, const label *subject, uint32_t depth, wishes *wanted);

/* ground.c: the line that concludes the claim, or 0. */
line_id refute_counterexamples(attempt *work, expr_id claim);

/* conclusion.c: that line, from the conflict among the named individuals. `root` stands for any element. */
line_id conclude_proof(attempt *work, stage *ground, expr_id claim, expr_id root);

#endif
