/* Restrictions that the ground problem takes over from the driver.
 *
 * If ann has `took min 3 Core` and one listed course, the driver is asked only for the *residual*
 * `took min 2 (Core and unlisted)`. Her key has both, and a marker that makes the driver pass over the first.
 * No rule constrains a mark or a marker, so a lemma holds whatever they stand for. */
#ifndef DLC_RUNTIME_TABLEAU_LISTED_H
#define DLC_RUNTIME_TABLEAU_LISTED_H

#include "compiler/normal/theory.h"

/* For the fillers of one group of restrictions that are none of its candidates. */
literal unlisted_mark(terms *terms, uint32_t group);

bool is_residual(const terms *terms, literal filler);

/* The marker for the restrictions on the roles of a disjunction of EDGE atoms; or with 0, for those on any
 * object role or feature. */
literal ground_marker(terms *terms, literal roles);

static inline bool is_ground_marker(const terms *terms, literal subject) {
    return is_positive(terms, subject, TERM_LISTING) && !term_of(terms, subject).first;
}

/* Whether a marker covers a SOME or LINEAR literal. The driver always passes `only` on to the fillers. */
bool marker_covers(const theory *theory, literal marker, literal restriction);

#endif
