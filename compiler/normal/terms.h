/* The normal form: concepts as hash-consed terms, with negation in the low bit of a literal.
 *
 * A literal speaks of one element and, optionally, of one neighbour of it that is called its parent. A role
 * term is therefore a literal too: a Boolean combination of EDGE atoms, true of a filler when the edge from
 * its parent has those roles. `R only C` is the negation of `R some not C`, and `or` the negation of `and`.
 */
#ifndef DLC_COMPILER_NORMAL_TERMS_H
#define DLC_COMPILER_NORMAL_TERMS_H

#include "compiler/base/debug.h"
#include "compiler/syntax/expr.h"

typedef uint32_t literal; /* 0 is no literal */
typedef uint32_t role_id; /* the low bit marks the inverse */

enum {
    LITERAL_TRUE = 2,
    LITERAL_FALSE = 3,
    LITERAL_OBJECT = 4, /* the element is not a data value; this implies the general axioms */
    LITERAL_PROPER = 6, /* the element is not its own parent */
    LITERAL_ROOT = 8,   /* the element has no parent */
    LITERAL_NAMED = 10, /* the label is a named individual's own */
};

/* The comments name `first` and `second`. */
typedef enum {
    /* Atoms: in the model that a label describes, these are false unless the label has them. */
    TERM_CLASS,   /* class */
    TERM_MARK,    /* a serial number, or a role or state and a filler; a name that the compiler made */
    TERM_NOMINAL, /* individual */
    TERM_LISTING, /* a mark or a marker for counting named fillers: see tableau/listed.h */
    TERM_LOOP,    /* role: the element is its own filler */
    TERM_EDGE,    /* role: the element is its parent's filler */
    TERM_PARENT,  /* a literal that holds of the parent */

    TERM_TRUE,
    TERM_DEFINED, /* class, the literal that it is equivalent to */
    TERM_AND,     /* has `operands` */
    TERM_SOME,    /* role term, filler */
    TERM_LINEAR,  /* see linear.h */
    TERM_DEGREE,  /* see threshold.h */
    TERM_VALUES,  /* data range */
    TERM_GROUND,  /* a statement about named individuals, with one truth value for the whole model */

    /* Quantities, which are numbers and stand only inside LINEAR. */
    TERM_COUNT,   /* role term, filler */
    TERM_FEATURE, /* feature, whether it is an integer */
    TERM_SUM,     /* COUNT, FEATURE */
    TERM_MINIMUM, /* COUNT, FEATURE */
    TERM_MAXIMUM, /* COUNT, FEATURE */
} term_kind;

typedef struct {
    uint8_t kind;
    bool relational; /* it speaks of the parent or of the edge from it */
    uint32_t count;
    union {
        struct {
            uint32_t first, second;
        };
        const literal *operands;
    };
} term;

typedef struct {
    VEC(term) all;
    table index; /* of literal / 2 */
} term_layer;

typedef struct {
    arena *arena;           /* NULL once the theory is frozen */
    term_layer shared, own; /* the frozen theory's, and those that are numbered after them */
    ids nominals;           /* in order of first mention */
    bool has_loops;
    uint32_t marks;
    ids scratch;
} terms;

void terms_init(terms *table, arena *arena);

static inline literal negated(literal operand) {
    return operand ^ 1U;
}

static inline bool is_negative(literal operand) {
    return operand & 1U;
}

static inline literal positive(literal operand) {
    return operand & ~1U;
}

static inline literal with_sign(literal operand, bool holds) {
    return holds ? operand : negated(operand);
}

static inline role_id inverse_role(role_id role) {
    return role ^ 1U;
}

static inline const term *term_at(const terms *table, literal operand) {
    uint32_t index = operand / 2;
    uint32_t shared = table->shared.all.count;
    return index < shared ? &table->shared.all.items[index] : &table->own.all.items[index - shared];
}

static inline term term_of(const terms *table, literal operand) {
    return *term_at(table, operand);
}

static inline term_kind kind_of(const terms *table, literal operand) {
    return (term_kind)term_at(table, operand)->kind;
}

static inline bool is_atom(const terms *table, literal operand) {
    return kind_of(table, operand) < TERM_TRUE;
}

static inline bool is_positive(const terms *table, literal operand, term_kind kind) {
    return !is_negative(operand) && kind_of(table, operand) == kind;
}

static inline uint32_t literal_limit(const terms *table) {
    return 2 * (table->shared.all.count + table->own.all.count);
}

/* The operands of an AND term, whatever the literal's sign. They never move. */
static inline id_span operands_of(const terms *table, literal operand) {
    term found = term_of(table, operand);
    return (id_span){found.operands, found.count};
}

/* The conjuncts of `*operand`: none for TRUE, and itself unless it is a conjunction. */
id_span conjuncts_of(const terms *table, const literal *operand);

literal term_make(terms *table, term_kind kind, uint32_t first, uint32_t second);
literal term_find(const terms *table, term_kind kind, uint32_t first, uint32_t second); /* or 0 */
literal term_mark(terms *table);                                                        /* always a new one */

literal term_and(terms *table, id_span operands);
literal term_or(terms *table, id_span operands);
literal term_edge(terms *table, role_id role);
literal term_loop(terms *table, role_id role);
literal term_parent(terms *table, literal operand);
literal term_some(terms *table, literal edge, literal filler);
literal term_only(terms *table, literal edge, literal filler);

/* A role term read backwards, and a role term said of an element and itself. */
literal edge_inverse(terms *table, literal edge);
literal edge_as_loop(terms *table, literal edge);

/* Appends the roles of which a role term needs at least one. */
void edge_roles(const terms *table, literal edge, arena *arena, ids *roles);

/* Whether a role term holds of an edge that has exactly this set of roles. */
bool edge_holds(const terms *table, literal edge, id_span roles);

/* Whether each conjunct of `weaker` is a conjunct of `stronger`. */
bool plainly_implies(const terms *table, literal stronger, literal weaker);

#endif
