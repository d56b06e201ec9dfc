/* What the built-ins share: data values taken apart, so that they can be computed with. */
#ifndef DLC_COMPILER_VALUES_FUNCTIONS_OPERAND_H
#define DLC_COMPILER_VALUES_FUNCTIONS_OPERAND_H

#include "compiler/base/text.h"
#include "compiler/values/functions/functions.h"
#include "compiler/values/literals/duration.h"
#include "compiler/values/literals/time.h"

#include <locale.h>

/* The numbers are in the order of XPath's promotion. */
typedef enum {
    OPERAND_NONE, /* the result of a function outside its domain */
    OPERAND_RATIONAL,
    OPERAND_FLOAT,
    OPERAND_DOUBLE,
    OPERAND_BOOLEAN,
    OPERAND_STRING, /* also an IRI, and a text with a language */
    OPERAND_DATE_TIME,
    OPERAND_DATE,
    OPERAND_TIME,
    OPERAND_DURATION,
    OPERAND_OTHER,
} operand_sort;

typedef struct {
    operand_sort sort;
    expr_id literal;  /* the canonical one that it was read from, or 0 */
    number exact;     /* a rational number, or 0 or 1 for a Boolean */
    double rounded;   /* a float or a double */
    const char *text; /* the lexical form of `literal`, or a string that was computed */
    expr_id language;
    moment time;
    duration length;
} operand;

typedef VEC(operand) operands;

#define NO_OPERAND ((operand){0})

struct calculator {
    arena *arena, *scratch; /* the second is cleared for each call */
    kb *kb;
    datatypes *map;
    map pattern_index; /* a regular expression and its flags -> index in `patterns`, from 1 */
    VEC(void *) patterns;
    locale_t unicode; /* made on first use */

    const char *name; /* of the built-in that is running, */
    place where;      /* and of its rule */
};

/* One built-in's work, from its inputs. `variant` tells apart the built-ins that share a function. */
typedef struct call {
    calculator *calculator;
    arena *scratch;
    int variant;
    const operand *inputs;
    uint32_t count;
} call;

typedef enum { ORDER_LESS = -1, ORDER_EQUAL, ORDER_GREATER, ORDER_NONE } order;

/* operand.c */

operand operand_of(calculator *calculator, expr_id literal);
expr_id operand_literal(calculator *calculator, const operand *value);
order operand_order(arena *scratch, const operand *left, const operand *right);
bool operands_equal(arena *scratch, const operand *left, const operand *right);
_Noreturn void cannot_compute(const calculator *calculator, const char *reason);

static inline operand rational_operand(number value) {
    return (operand){.sort = OPERAND_RATIONAL, .exact = value};
}

static inline operand string_operand(const char *text) {
    return (operand){.sort = OPERAND_STRING, .text = text};
}

static inline operand boolean_operand(bool truth) {
    return (operand){.sort = OPERAND_BOOLEAN, .exact = number_of(truth)};
}

static inline bool is_numeric(const operand *value) {
    return value->sort >= OPERAND_RATIONAL && value->sort <= OPERAND_DOUBLE;
}

/* arithmetic.c. The variant is one of `+-* /`, `q` for the whole quotient and `%` for the remainder; `^`, `v`
 * and `~` for rounding up, down and to the nearest, and `e` for that with ties to even. */

operand promoted(arena *scratch, const operand *value, operand_sort sort);
expr_id rounded_literal(exprs *table, arena *scratch, const operand *value);
number rounded_number(arena *scratch, number value, int direction);
operand combine_numbers(const call *call);
operand sign_number(const call *call); /* `+`, `-`, or `|` for the absolute value */
operand round_number(const call *call);
operand raise_number(const call *call);
operand trigonometry(const call *call); /* `s`, `c` or `t` */

/* strings.c */

operand test_strings(const call *call); /* `c`ontains, `s`tarts, `e`nds, `=`; `C` and `=` ignore case */
operand concatenate(const call *call);
operand substring(const call *call);
operand string_length(const call *call);
operand normalize_space(const call *call);
operand change_case(const call *call); /* `u`pper or `l`ower */
operand translate_characters(const call *call);
operand split_string(const call *call); /* `b`efore or `a`fter */
operand resolve_uri(const call *call);
operand join_uri(const call *call);
operands split_uri(const call *call);

/* patterns.c */

operand pattern_matches(const call *call);
operand pattern_replace(const call *call);
operands pattern_tokenize(const call *call);

/* dates.c. The variant of `join_moment` and `split_moment` is a sort. That of the others is a string of
 * three letters packed by SIGNATURE: an operator between two of `Y` and `D` for the two kinds of duration,
 * `n` for a number, `d` for a date, `t` for a time of day and `m` for both. */

#define SIGNATURE(left, symbol, right) ((left) << 16 | (symbol) << 8 | (right))

static inline value_space space_of_moment(operand_sort sort) {
    return sort == OPERAND_DATE ? SPACE_DATE : sort == OPERAND_TIME ? SPACE_CLOCK : SPACE_LOCAL_INSTANT;
}

operand join_moment(const call *call);
operands split_moment(const call *call);
operand join_duration(const call *call); /* `Y` or `D` */
operands split_duration(const call *call);
operand combine_durations(const call *call);
operand shift_moment(const call *call);
operand subtract_moments(const call *call); /* with `y` for the operator, in whole months */

#endif
