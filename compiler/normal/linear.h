/* Linear constraints: number restrictions, shares, role arithmetic and features in one form,
 *
 *     sum of factor * quantity  >=  bound        (or >, when some quantity is rational)
 *
 * The factors are coprime integers and the first is positive, so a constraint and its opposite are one term.
 * `count >= 1` is never LINEAR but SOME. */
#ifndef DLC_COMPILER_NORMAL_LINEAR_H
#define DLC_COMPILER_NORMAL_LINEAR_H

#include "compiler/formula.h"
#include "compiler/normal/terms.h"

typedef struct {
    number factor;
    literal quantity;
} summand;

typedef VEC(summand) summands;

typedef struct {
    summands sum;
    number bound;
    bool strict;
} inequality;

typedef struct {
    terms *terms;
    exprs *exprs; /* interns the numbers */
    pool forms;
    VEC(inequality) all;
    map comparisons;   /* FEATURE -> index in `compared`, from 1 */
    VEC(ids) compared; /* the LINEAR terms that compare one feature with a number */
    bool asserting;    /* comparisons that are made now are said of one named individual */
    map personal;      /* LINEAR -> whether it has been made only then */
} linears;

literal linear_make(linears *table, inequality wanted);
literal linear_at_least(linears *table, literal edge, literal filler, number least);
literal linear_at_most(linears *table, literal edge, literal filler, number most);

/* The inequality of a LINEAR term, whatever the literal's sign. */
static inline inequality inequality_of(const linears *table, literal constraint) {
    return table->all.items[term_of(table->terms, constraint).first - 1];
}

/* The terms that compare this feature alone with a number. */
id_span feature_comparisons(const linears *table, literal feature);

/* That `sum` is on the side of such a comparison that each of its `count` values is on. */
formula scaled_comparison(const linears *table, literal comparison, formulas *out, formula sum,
                          formula count);

/* Whether a literal compares this feature with a number, and only assertions do so, of the individual itself.
 * No unnamed element depends on it, so an aggregate may ignore it unless it has that individual as a filler.
 */
bool is_personal_comparison(const linears *table, literal subject, literal feature);
ids common_comparisons(const linears *table, literal feature, arena *arena); /* all that are not personal */
void sort_comparisons(const linears *table, ids comparisons);                /* weakest first */

/* How many such terms there are that are not personal, for all features. */
uint32_t count_common_comparisons(const linears *table);

/* Adds the features that a restriction aggregates to a set. */
void aggregated_features(const linears *table, literal restriction, arena *arena, ids *features);

bool quantity_is_integer(const terms *table, literal quantity);

/* A restriction on one count: `least <= count`, or for a negative literal `count < least`. */
typedef struct {
    literal edge, filler;
    number least;
} cardinality;

/* True for SOME, and for LINEAR over one count. */
bool as_cardinality(const linears *table, literal restriction, cardinality *result);

/* The formula of a LINEAR literal, given a formula for each quantity. */
formula linear_formula(const linears *table, literal constraint, formulas *out, const map *quantities);

#endif
