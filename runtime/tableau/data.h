/* Data values as fillers. A data node's label is a conjunction of data ranges, which the datatype map
 * decides. Unlike objects, values cannot be copied: a small range bounds how many fillers lie in it. */
#ifndef DLC_RUNTIME_TABLEAU_DATA_H
#define DLC_RUNTIME_TABLEAU_DATA_H

#include "runtime/tableau/items.h"

bool is_data_node(const driver *driver, node_id id);

/* The values that the data ranges among some literals have in common. */
const value_set *common_values(driver *driver, id_span literals, arena *arena);

/* The items of a solved node's LINEAR literals. */
items node_bounds(driver *driver, node *node, arena *arena);

/* Whether it matters if the fillers at these two edges are the same element: a lower bound might count both,
 * or their roles might not be allowed to meet. With one edge twice: whether that could matter for any other.
 */
bool must_differ(const driver *driver, items restrictions, id_span edge, id_span other);

#endif
