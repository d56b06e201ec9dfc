/* The node of a filler, given what its parent's label has and lacks.
 *
 * A filler's label may make claims on its parent. If the parent's label does not grant a claim `q`, the
 * filler's key gets `not PARENT(q)`, so the filler has to do without. If it cannot, its core has that literal
 * and the parent learns a lemma with the head `q`. */
#ifndef DLC_RUNTIME_TABLEAU_CHILD_H
#define DLC_RUNTIME_TABLEAU_CHILD_H

#include "runtime/tableau/neighbours.h"

/* Adds what every key of a filler along these roles has. */
void start_key(const driver *driver, id_span roles, arena *arena, ids *key);

bool grants_claims(const driver *driver, const node *child);

/* Adds to the key, a set, the claims of its node that the parent does not grant. False if there are none. */
bool refuse_claims(driver *driver, const node *child, ids *key);

/* The one bundle with this count and no feature values. */
const bundle *shared_bundle(driver *driver, number count);

#endif
