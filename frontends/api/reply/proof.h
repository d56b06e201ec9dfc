/* What a reply holds of a proof. It is all text, so it outlives the axioms that a query assumed. */
#ifndef DLC_FRONTENDS_API_REPLY_PROOF_H
#define DLC_FRONTENDS_API_REPLY_PROOF_H

#include "frontends/api/reply/reply.h"
#include "runtime/checker/proof/proof.h"

typedef VEC(const char *) phrases;

/* Inequalities, each with its multiplier in front, and what they add up to. */
typedef struct {
    phrases inequalities;
    const char *total;
} shown_clash;

typedef struct {
    proof_rule rule;
    citation statement; /* with a place if it is an axiom */
    ids premises;
    VEC(shown_clash) clashes;
} shown_step;

typedef struct {
    const char *claim, *reason;
} unproved_claim;

typedef struct proof_report {
    const char *text;      /* of a proof that was written, or NULL */
    VEC(shown_step) steps; /* its lines, numbered from 1, if they are to be shown */
    VEC(unproved_claim) unproved;

    const proof *checked; /* a proof that was read */
    phrases claims;
} proof_report;

/* These take a reply that has a report. */
void write_derivation(const pen *pen);
void write_derivation_dot(text *out, const proof_report *report);
void write_proved_claims(const pen *pen);

/* The report's keys, each after a comma. */
void write_proof_json(text *out, const proof_report *report);

#endif
