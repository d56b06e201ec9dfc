/* The world: the named individuals of a theory, and questions asked in their presence.
 *
 * Each individual is the root of a tree that the driver solves. What holds between the roots is a ground
 * problem that grows on demand: a check that the present choices fail adds a clause that every model
 * satisfies, and Z3 chooses again. When all checks pass, the trees and links are a model. That state is kept,
 * so a question costs only what it disturbs. */
#ifndef DLC_RUNTIME_ABOX_WORLD_H
#define DLC_RUNTIME_ABOX_WORLD_H

#include "runtime/checker/model.h"
#include "runtime/tableau/driver.h"

typedef struct world world;

world *world_new(arena *arena, driver *driver);

/* Whether some model has an element in the concept, and whether some model has this individual in it. */
bool world_satisfiable(world *world, literal concept);
bool world_allows(world *world, expr_id individual, literal concept);

/* After either returned true. The first node's certain literals hold of every such element. The second has
 * the label of the one that was found. */
node *world_sure_witness(const world *world);
node *world_witness(const world *world);

/* In the same case: whether the model has other elements in the place of some anonymous fillers. */
bool world_shares_fillers(const world *world);

/* In the same case: the model, without its concept. */
model *world_model(world *world, arena *arena);

#endif
