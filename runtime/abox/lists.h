/* Classes that list their members, as `closed:` makes them: `Core SubClassOf {c1, c2}`. */
#ifndef DLC_RUNTIME_ABOX_LISTS_H
#define DLC_RUNTIME_ABOX_LISTS_H

#include "runtime/abox/view.h"

/* Like `certainty`. But under unique names it also knows that such a class has no other named individual. */
literal certainty_with_lists(abox *abox, individual_id id, literal concept);

#endif
