/* Quantifier-free linear arithmetic: the one representation that every encoder makes and every backend
 * consumes. Formulas are hash-consed, and their constructors fold constants. */
#ifndef DLC_COMPILER_FORMULA_H
#define DLC_COMPILER_FORMULA_H

#include "compiler/base/number.h"
#include "compiler/base/table.h"

typedef uint32_t formula; /* 0 is no formula; an argument's id is below its parent's */

enum { ALWAYS = 1, NEVER = 2 };

typedef enum { SORT_BOOL, SORT_INT, SORT_REAL } formula_sort;

/* Arithmetic is REAL if any operand is; a backend converts the INT ones. */
typedef enum {
    FORMULA_TRUE,
    FORMULA_FALSE,
    FORMULA_VARIABLE,
    FORMULA_NUMBER,
    FORMULA_NOT,
    FORMULA_AND,
    FORMULA_OR,
    FORMULA_IF,      /* condition, number, number */
    FORMULA_SUM,     /* two or more */
    FORMULA_SCALE,   /* NUMBER, number */
    FORMULA_AT_MOST, /* number, number */
    FORMULA_EQUAL,   /* two numbers, or two Booleans */
} formula_kind;

typedef struct {
    uint8_t kind, sort;
    uint32_t count;
    union {
        const formula *arguments;
        const number *value;
        const char *name; /* a variable's hint for readers, or NULL; any text, not unique */
    };
} formula_node;

typedef struct {
    arena *arena;
    VEC(formula_node) all; /* by id */
    table index;
    ids scratch;
} formulas;

formulas *formulas_new(arena *arena);

formula formula_variable(formulas *table, formula_sort sort, const char *name); /* always a new one */
formula formula_number(formulas *table, number value);
formula formula_integer(formulas *table, int64_t value);

formula formula_not(formulas *table, formula operand);
formula formula_and(formulas *table, id_span operands);
formula formula_or(formulas *table, id_span operands);
formula formula_implies(formulas *table, formula condition, formula consequence);

formula formula_if(formulas *table, formula condition, formula then, formula otherwise);
formula formula_indicator(formulas *table, formula condition); /* 1 or 0 */
formula formula_sum(formulas *table, id_span operands);
formula formula_scale(formulas *table, number factor, formula operand);

formula formula_at_most(formulas *table, formula left, formula right);
formula formula_less(formulas *table, formula left, formula right);
formula formula_equal(formulas *table, formula left, formula right);

static inline const formula_node *formula_get(const formulas *table, formula id) {
    return &table->all.items[id];
}

static inline id_span formula_arguments(const formulas *table, formula id) {
    const formula_node *node = formula_get(table, id);
    return node->kind >= FORMULA_NOT ? (id_span){node->arguments, node->count} : (id_span){0};
}

#endif
