/* What is left of a restriction once the candidates have given their present part. With two listed courses of
 * 6 credits, `sum(credits, took) >= 120` leaves `sum(credits, took, unlisted) >= 108`. */
#ifndef DLC_RUNTIME_ABOX_COUNTS_RESIDUALS_H
#define DLC_RUNTIME_ABOX_COUNTS_RESIDUALS_H

#include "runtime/abox/counts/sums.h"

typedef struct {
    number value;
    bool any; /* some candidate is a filler */
} named_part;

typedef struct {
    tally *counted;
    literal restriction;
    linear_form form;
    named_part *named;  /* by term of the form */
    number total;       /* of the form, if there are no other fillers */
    bool assumes_worst; /* some candidate has no statement about a qualifier, and counts against the
                           restriction */
    bool needs_others;  /* it is not met without unlisted fillers, or it counts data values */
    number slack;       /* by which the residual is weaker than it has to be */
    literal literal;    /* 0 until it is made */
} residual;

/* With `decide`, each candidate gets the statements that the counts need. */
residual residual_of(tally *counted, literal restriction, bool decide);
literal residual_literal(const residual *subject);

/* Appends statements that hold now, and under which the individual's unlisted fillers meet the residual. */
void premise_residual(const residual *subject, ids *premises);

/* Whether the candidates' part can take infinitely many values. */
bool has_free_values(const residual *subject);

#endif
