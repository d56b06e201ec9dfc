/* What users write, whatever the file format: names, concepts, roles, sums and axioms, as one hash-consed
 * graph of expressions. Equal expressions have equal ids, an argument's id is below its parent's, and nothing
 * is simplified, so an axiom can be shown and written as it was given. */
#ifndef DLC_COMPILER_SYNTAX_EXPR_H
#define DLC_COMPILER_SYNTAX_EXPR_H

#include "compiler/base/number.h"
#include "compiler/base/table.h"

typedef uint32_t expr_id; /* 0 is no expression */

/* In the comments, C is a concept, R a role term, P a data role, D a data range, a an individual, n a
 * number. Restrictions, Boolean operators and role axioms serve data roles and data ranges as well. */
typedef enum {
    EXPR_NONE,

    /* Leaves with a text. An entity's text is its full IRI, or the bare name from a YAML file. One IRI may
     * name entities of several kinds. An individual whose text starts with `_:` is anonymous. */
    EXPR_CLASS,
    EXPR_ROLE,
    EXPR_DATA_ROLE,
    EXPR_ANNOTATION_ROLE,
    EXPR_INDIVIDUAL,
    EXPR_DATATYPE,
    EXPR_FEATURE,
    EXPR_IRI,      /* a facet, a built-in, or the subject or value of an annotation */
    EXPR_VARIABLE, /* of a rule */
    EXPR_TEXT,

    EXPR_NUMBER,
    EXPR_LITERAL, /* TEXT, DATATYPE, and for rdf:PlainLiteral a third: the language as TEXT */
    EXPR_LIST,    /* anything... */

    EXPR_NOT,     /* C */
    EXPR_AND,     /* C...   also role terms */
    EXPR_OR,      /* C...   also role terms */
    EXPR_IMPLIES, /* C, C */
    EXPR_ONE_OF,  /* a... or literals */
    EXPR_SOME,    /* R, C */
    EXPR_ONLY,    /* R, C */
    EXPR_MOST,    /* R, C */
    EXPR_MIN,     /* R, C, n   unqualified: C is THING or ANY_LITERAL */
    EXPR_MAX,     /* R, C, n */
    EXPR_EXACTLY, /* R, C, n */
    EXPR_VALUE,   /* R, a or literal */
    EXPR_SELF,    /* R */

    /* Comparisons of two sums. SHARE and DEGREE stand only as the whole left side, against a NUMBER. */
    EXPR_LESS,
    EXPR_AT_MOST,
    EXPR_EQUAL,
    EXPR_UNEQUAL,
    EXPR_AT_LEAST,
    EXPR_GREATER,

    /* Sums: a NUMBER, a FEATURE, a numeric DATA_ROLE, or one of these. */
    EXPR_PLUS,    /* sum... */
    EXPR_TIMES,   /* n, sum   subtraction multiplies by -1 */
    EXPR_COUNT,   /* R, C */
    EXPR_SHARE,   /* R, C */
    EXPR_SUM,     /* R, C, feature or data role */
    EXPR_MINIMUM, /* as SUM */
    EXPR_MAXIMUM, /* as SUM */
    EXPR_AVERAGE, /* as SUM */
    EXPR_DEGREE,  /* C, and optionally a measure's name as TEXT */

    EXPR_INVERSE, /* R */
    EXPR_EXCEPT,  /* R, R */
    EXPR_CHAIN,   /* R, R... */

    /* The atoms of a rule are these two and the axioms TYPE, RELATED, SAME and DIFFERENT. In an atom, a
     * VARIABLE may take the place of an individual or a literal, though not inside a concept. */
    EXPR_IN_RANGE, /* literal, D */
    EXPR_BUILT_IN, /* IRI, literal... */

    EXPR_RESTRICTED, /* DATATYPE, FACET... */
    EXPR_FACET,      /* IRI, literal */
    EXPR_ANNOTATION, /* ANNOTATION_ROLE, value, ANNOTATION... */

    AXIOM_SUBCLASS,       /* C, C */
    AXIOM_EQUIVALENT,     /* C... */
    AXIOM_DISJOINT,       /* C... */
    AXIOM_DISJOINT_UNION, /* CLASS, C... */
    AXIOM_KEY,            /* C, R or P... */
    AXIOM_DATATYPE,       /* DATATYPE, D */

    AXIOM_SUBROLE, /* R or CHAIN, R */
    AXIOM_EQUIVALENT_ROLES,
    AXIOM_DISJOINT_ROLES,
    AXIOM_INVERSE_ROLES, /* R, R */
    AXIOM_DOMAIN,        /* R, C */
    AXIOM_RANGE,         /* R, C */
    AXIOM_FUNCTIONAL,    /* R, and so are the next six */
    AXIOM_INVERSE_FUNCTIONAL,
    AXIOM_TRANSITIVE,
    AXIOM_SYMMETRIC,
    AXIOM_ASYMMETRIC,
    AXIOM_REFLEXIVE,
    AXIOM_IRREFLEXIVE,

    AXIOM_TYPE,      /* a, C */
    AXIOM_RELATED,   /* R, a, a or literal */
    AXIOM_UNRELATED, /* R, a, a or literal */
    AXIOM_SAME,      /* a... */
    AXIOM_DIFFERENT, /* a... */

    AXIOM_RULE, /* the body and the head, each a LIST of atoms: a DL-safe SWRL rule */

    /* These say nothing about models. */
    AXIOM_DECLARATION,        /* entity */
    AXIOM_ANNOTATION,         /* ANNOTATION_ROLE, IRI or anonymous individual, value */
    AXIOM_ANNOTATION_SUBROLE, /* ANNOTATION_ROLE, ANNOTATION_ROLE */
    AXIOM_ANNOTATION_DOMAIN,  /* ANNOTATION_ROLE, IRI */
    AXIOM_ANNOTATION_RANGE,   /* ANNOTATION_ROLE, IRI */
} expr_kind;

#define OWL_NAMESPACE "http://www.w3.org/2002/07/owl#"
#define RDF_NAMESPACE "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
#define RDFS_NAMESPACE "http://www.w3.org/2000/01/rdf-schema#"
#define XSD_NAMESPACE "http://www.w3.org/2001/XMLSchema#"

/* The entities that every table starts with. */
enum {
    THING = 1,
    NOTHING,
    TOP_ROLE,
    BOTTOM_ROLE,
    TOP_DATA_ROLE,
    BOTTOM_DATA_ROLE,
    ANY_LITERAL, /* rdfs:Literal */
    FIRST_USER_EXPR,
};

/* Making a deeper expression fails with STATUS_BAD_INPUT, so code may recurse over one. */
enum { EXPR_DEPTH_LIMIT = 2000 };

typedef struct {
    uint16_t kind, depth;
    uint32_t count; /* of arguments, or of a text's bytes */
    union {
        const expr_id *arguments;
        const char *text; /* terminated */
        const number *value;
    };
} expr;

typedef struct {
    arena *arena;
    VEC(expr) all; /* by id */
    table index;
    bool is_shared; /* other tables read `all` and `index` too, so they are copied before any change */
} exprs;

void exprs_init(exprs *table, arena *arena);

/* Gives a table that was copied by value its own `all` and `index`. */
void exprs_unshare(exprs *table);

/* Ends the sharing for the table that was `shared` at its start, once no other table reads those arrays. */
void exprs_reclaim(exprs *table, const exprs *shared);

/* Makes each expression of another table, in order, and gives their ids here by their ids there. */
const expr_id *exprs_merge(exprs *table, const exprs *other, arena *arena);

expr_id expr_leaf(exprs *table, expr_kind kind, const char *text, size_t length);
expr_id expr_find_leaf(const exprs *table, expr_kind kind, const char *text, size_t length); /* or 0 */
expr_id expr_of_number(exprs *table, number value);
expr_id expr_make(exprs *table, expr_kind kind, id_span arguments);
#define EXPR(table, kind, ...) expr_make(table, kind, SPAN_OF(__VA_ARGS__))

static inline expr_kind expr_kind_of(const exprs *table, expr_id id) {
    return (expr_kind)table->all.items[id].kind;
}

/* Empty for a leaf. The span stays valid while the table grows. */
static inline id_span expr_arguments(const exprs *table, expr_id id) {
    const expr *node = &table->all.items[id];
    return (id_span){node->arguments, node->kind > EXPR_NUMBER ? node->count : 0};
}

static inline expr_id expr_argument(const exprs *table, expr_id id, uint32_t index) {
    return table->all.items[id].arguments[index];
}

static inline const char *expr_text(const exprs *table, expr_id id) {
    return table->all.items[id].text;
}

static inline size_t expr_text_length(const exprs *table, expr_id id) {
    return table->all.items[id].count;
}

static inline number expr_number(const exprs *table, expr_id id) {
    return *table->all.items[id].value;
}

static inline bool kind_is_entity(expr_kind kind) {
    return kind >= EXPR_CLASS && kind <= EXPR_FEATURE;
}

static inline bool kind_is_comparison(expr_kind kind) {
    return kind >= EXPR_LESS && kind <= EXPR_GREATER;
}

static inline bool kind_is_logical_axiom(expr_kind kind) {
    return kind >= AXIOM_SUBCLASS && kind < AXIOM_DECLARATION;
}

bool expr_is_anonymous(const exprs *table, expr_id individual);

/* The `a` of `{a}`, or 0 for any other expression. */
expr_id expr_sole_member(const exprs *table, expr_id concept);

/* Whether a role term is built from data roles. */
bool expr_is_data_role(const exprs *table, expr_id role);

/* Appends each expression under `root` (itself too) that `seen` lacks, arguments first, and puts it there. */
void expr_collect(const exprs *table, expr_id root, arena *arena, map *seen, ids *found);

#endif
