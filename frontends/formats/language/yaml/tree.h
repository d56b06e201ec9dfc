/* A YAML file as a tree in which every scalar is text and has its place. An alias shares its anchor's node.
 */
#ifndef DLC_FRONTENDS_FORMATS_LANGUAGE_YAML_TREE_H
#define DLC_FRONTENDS_FORMATS_LANGUAGE_YAML_TREE_H

#include "compiler/base/vec.h"
#include "frontends/formats/language/grammar/snippet.h"

typedef enum { NODE_SCALAR, NODE_LIST, NODE_MAP } node_kind;

typedef struct node {
    snippet text; /* of a list or a map, just the place */
    node_kind kind;
    uint32_t count;
    const struct node **items; /* of a map, keys and values in turn; the keys are different scalars */
} node;

typedef struct {
    const node *const *items;
    uint32_t count;
} node_span;

/* The roots of the documents that are not empty. There is at least one. */
node_span read_trees(arena *arena, const source *source);

#endif
