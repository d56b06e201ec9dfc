/* What the rules of the theory tell, though no label shows it. */
#ifndef DLC_RUNTIME_ABOX_TOLD_H
#define DLC_RUNTIME_ABOX_TOLD_H

#include "runtime/abox/individuals.h"

/* Where all the reasons hold, so does one of the names, which are nominals. */
typedef struct {
    id_span reasons;
    ids names;
} enumeration;

/* A list that a label has chosen the nominal from: `{a, b}`, or that of a class. It has no names if there is
 * none. */
enumeration enumeration_behind(abox *abox, node *chooser, literal nominal);

/* A functional role caps an individual even before it has a filler. Gives a root such caps as facts, for the
 * roles of its open links. */
void adopt_role_caps(abox *abox, individual_id id);

#endif
