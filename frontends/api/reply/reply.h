/* The outcome of a call, kept until it is written in the format that the caller asks for. It points into no
 * reasoner and no level, so it outlives a pop. */
#ifndef DLC_FRONTENDS_API_REPLY_REPLY_H
#define DLC_FRONTENDS_API_REPLY_REPLY_H

#include "compiler/base/text.h"
#include "frontends/dlc.h"
#include "frontends/formats/format.h"
#include "frontends/formats/language/document.h"
#include "runtime/tasks/bounds.h"
#include "runtime/tasks/classify.h"
#include "runtime/tasks/degree.h"
#include "runtime/tasks/explain/shortfall.h"

#define AXIOM_FORMATS "yaml, functional, turtle, ntriples, rdfxml or owlxml"

/* An axiom, a part of one, or a warning, with its place. */
typedef struct {
    const char *text;
    const char *file; /* empty when there is no place */
    uint32_t line, column;
    const char *escape;         /* of a number that collides: the nearest that would not, or NULL */
    uint32_t row;               /* of an axiom from a table, or 0 */
    const char *const *columns; /* and then their headings, ended by NULL */
} citation;

typedef VEC(citation) citations;

typedef struct {
    expr_id class; /* the unsatisfiable class that it explains, or 0 */
    citations axioms, numbers;
    bool inconsistent; /* the axioms have no model, whatever the question */
} explanation;

/* Why an individual is not in a concept in every model. */
typedef struct {
    expr_id individual, concept; /* 0 if this was not looked into */
    bool possible;
    unmet_conditions unmet;
    citations axioms; /* that make it impossible */
} shortfall;

typedef struct {
    expr_id individual;
    standing standing;
    sum_bounds range;
} member_answer;

typedef struct {
    id_span classes, parents, children; /* as in a `class_group` */
} shown_group;

typedef struct {
    const shown_group *items;
    uint32_t count;
} shown_groups;

/* A listing's items are the reply's `entities`, or its groups. */
typedef struct {
    const char *column; /* what they are */
    bool grouped;
    VEC(id_span) groups; /* of what is equivalent or the same */
    bool axioms, new_only;
} listed;

/* The part of a list that was asked for. All lists but a hierarchy's have been cut down to it. */
typedef struct {
    bool wanted;
    uint32_t offset, count, total;
} page;

/* What `dlc_get_term` reads. A task may fill it; else it is made on first use. */
typedef struct {
    const char *const *columns;
    uint32_t width;
    ids cells; /* row by row; 0 is no term */
} result_table;

typedef enum {
    REPLY_NONE,
    REPLY_ANSWER,
    REPLY_WRITTEN,
    REPLY_VERIFIED,
    REPLY_LISTED,
    REPLY_SOLUTIONS
} reply_kind;

typedef struct {
    arena *arena;
    reply_kind kind;
    const failure *failure; /* if set, it stands in place of the answer */
    citations warnings;

    /* The task tells which of these hold the answer. */
    dlc_task task;
    bool yes;
    expr_id satisfied; /* the concept that was found to have a model, or 0 */
    ids entities;      /* instances or unsatisfiable classes, in the order of their IRIs */
    expr_id bounded;   /* the concept over whose members `bounds` ranges */
    sum_bounds bounds;
    bool each; /* the answer of `instances` or `bounds` is that of each member */
    VEC(member_answer) members;
    bool is_number; /* a similarity, or one individual's degree */
    number value;
    ranking ranking;
    VEC(shown_group) groups;
    uint32_t second_top; /* of properties: the group where the data properties start; else 0 */
    realizations realizations;
    listed listed;
    page page;
    result_table table;
    struct sparql_result *solutions;
    struct certifier *certifier; /* for `certify_claim` */

    bool wants_proof, wants_steps; /* by the keys of a query */
    struct proof_report *proof;    /* or NULL */

    model *model;
    bool explained;
    VEC(explanation) explanations;
    ids roots;      /* a set */
    double seconds; /* that the answer took, before it was explained */
    shortfall shortfall;
    ids would_settle; /* closing these makes the axiom entailed */

    bool checked, passed;
    uint32_t empty_properties;   /* that fail a strict check */
    const expectation *expected; /* or NULL */

    const char *written; /* a script or a document */
    const char *fault;   /* why a model fails, and in which axiom if `violated` has a text */
    citation violated;
} reply;

static inline bool is_bottom(expr_id entity) {
    return entity == NOTHING || entity == BOTTOM_ROLE || entity == BOTTOM_DATA_ROLE;
}

/* Sorts entities by their IRIs, and literals by their text, numbers first and by value. */
ids in_reading_order(arena *arena, kb *kb, ids terms);

/* Appends a copy, since the reply outlives the hierarchy when that is popped. */
void reply_add_hierarchy(reply *reply, const taxonomy *hierarchy);
shown_groups groups_on_page(const reply *reply);

citation cite(arena *arena, const char *text, place where);

/* `entailed`, `not entailed` and so on. */
const char *verdict_word(dlc_task task, bool yes);

/* `12`, `2/3`, `inf` or `-inf`. */
const char *bound_string(arena *arena, int infinite, number value);

/* One harmless line each. There is no expectation, and so NULL, if the query has none. */
const char *summarize_answer(const reply *reply, document *document);
const char *summarize_expectation(const reply *reply, document *document);

const char *summarize_members(const reply *reply, document *document);
const char *summarize_expected_members(const reply *reply, document *document);

/* Without columns if the reply has no rows. */
result_table tabulate_reply(reply *reply, exprs *exprs);

/* Text and Markdown differ only in how they escape, and in how they mark lists and tables. */
typedef struct {
    text *out;
    const reply *reply;
    document *document;
    bool markdown;
} pen;

void write_words(const pen *pen, const char *users_text);
void write_expr(const pen *pen, expr_id id);
void write_group(const pen *pen, uint32_t group);
void write_table(const pen *pen, citations rows, const char *heading);

typedef struct {
    const char *left, *right;
} pair;

typedef VEC(pair) pairs;

/* Two columns. Only Markdown has the headings, and only text the indent. */
void write_pairs(const pen *pen, pair headings, pairs rows, const char *indent);

void write_members(const pen *pen);
void write_shortfall(const pen *pen);
void write_closing_hint(const pen *pen);
void write_prose(const pen *pen);
void write_reasons(const pen *pen);
void write_tree(const pen *pen);

void write_reply_json(text *out, const reply *reply, document *document);
bool write_reply_csv(text *out, reply *reply, document *document); /* false if it has no rows */
void write_hierarchy_tsv(text *out, const reply *reply, const kb *kb);
void write_hierarchy_dot(text *out, const reply *reply, document *document);

/* The axioms of `infer`, after those of the document unless only the new ones are wanted. */
void write_inferences(text *out, const reply *reply, document *document, file_format format);

/* The direct inclusion, equivalence and type axioms of the reply that the document does not state. */
axiom_list inferred_axioms(const reply *reply, kb *kb);

#endif
