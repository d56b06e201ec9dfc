/* What the datatype map remembers. */
#ifndef DLC_COMPILER_VALUES_MAP_H
#define DLC_COMPILER_VALUES_MAP_H

#include "compiler/values/builtin.h"

typedef struct {
    const value_set *values; /* of a range; of a literal, its singleton */
    const builtin *type;     /* of a datatype in the map */
    bool open;               /* a datatype whose definition is being read */
} meaning;

typedef struct {
    axiom stated;
    uint32_t next; /* another one of the same datatype, from 1 */
} definition;

struct datatypes {
    workshop shop;
    map defined; /* DATATYPE -> its first definition, from 1 */
    VEC(definition) definitions;
    map known; /* expression -> index in `meanings`, from 1 */
    VEC(meaning) meanings;
    uint32_t depth;
};

/* The datatype of the values that a model takes from outside every datatype that it was asked about. */
#define UNNAMED_DATATYPE "urn:dlc:value"

const data_value *value_of(datatypes *map, expr_id literal, place where);

#endif
