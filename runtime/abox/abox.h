/* The ABox: the named individuals of a theory, and questions asked in their presence.
 *
 * Each individual is the root of a tree that the driver solves. What holds between the roots is a ground
 * problem in linear arithmetic that grows on demand: a check that the present values fail adds constraints
 * that every model satisfies, and Z3 chooses again. When all checks pass, the trees and links are a model.
 * That state is kept, so a question costs only what it disturbs. docs/individuals.md has the argument. */
#ifndef DLC_RUNTIME_ABOX_ABOX_H
#define DLC_RUNTIME_ABOX_ABOX_H

#include "runtime/checker/model.h"
#include "runtime/tableau/driver.h"

typedef struct abox abox;

/* `without_names`: count all predecessors by type, and fail with STATUS_LIMIT where it would take names for
 * unnamed elements. */
abox *abox_new(arena *arena, driver *driver, bool without_names);

/* Whether some model has an element in the concept, and whether some model has this individual in it. */
bool abox_satisfiable(abox *abox, literal concept);
bool abox_allows(abox *abox, expr_id individual, literal concept);

/* After either returned true. The first node's certain literals hold of every such element. The second has
 * the label of the one that was found, the *witness*. */
node *abox_sure_witness(const abox *abox);
node *abox_witness(const abox *abox);

/* In the same case: false only if the witness is outside the concept; and the model, without its concept. */
bool abox_witness_might_be(abox *abox, literal concept);
model *abox_model(abox *abox, arena *arena);

/* Whether past questions have left so much arithmetic of their own that a new ABox would be quicker. */
bool abox_is_cluttered(const abox *abox);

/* Both lists keep the order in which the individuals were given. */
typedef struct {
    ids members;   /* in the concept in every model */
    ids undecided; /* outside it in some model, but not known to be so in all */
} membership_test;

/* There must be a model. */
membership_test abox_instances(abox *abox, literal concept, id_span individuals, arena *arena);

#endif
