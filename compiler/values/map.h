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

typedef struct {
    bool functional;
    ids parents; /* the properties that are stated to include it */
    axiom_list ranges;

    /* Made on first use. */
    ids above;
    const value_set *values;
    expr_id has_number;
} property_facts;

struct datatypes {
    workshop shop;
    axiom_span axioms;
    map defined; /* DATATYPE -> its first definition, from 1 */
    VEC(definition) definitions;
    map known; /* expression -> index in `meanings`, from 1 */
    VEC(meaning) meanings;
    uint32_t depth;
    map property_index; /* data role -> index in `properties`, from 1 */
    VEC(property_facts *) properties;
};

/* The datatype of the values that a model takes from outside every datatype that it was asked about. */
#define UNNAMED_DATATYPE "urn:dlc:value"

const data_value *value_of(datatypes *map, expr_id literal, place where);

#endif
