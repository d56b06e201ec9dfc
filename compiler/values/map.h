/* What the datatype map remembers. */
#ifndef DLC_COMPILER_VALUES_MAP_H
#define DLC_COMPILER_VALUES_MAP_H

#include "compiler/values/builtin.h"

typedef struct {
    const value_set *values; /* of a range; of a literal, its singleton */
    const data_value *value; /* of a literal; if that is unknown, one that is its own */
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

/* For some unknown literals, the values that each may have. */
typedef struct {
    map index; /* literal -> index in `sets`, from 1 */
    VEC(const value_set *) sets;
} literal_ranges;

/* See unknown.h. */
typedef struct {
    literal_ranges literals;
    map sides;                      /* (datatype, whether inside) for the values from finite ranges */
    map pinned_values;              /* those values, if they are listed */
    const value_set *pinned_ranges; /* the others, or NULL */
    expr_id contested;
} demands;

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

    ids unknown_datatypes;
    bool has_unknown, has_malformed;
    demands demands;
    struct samples *samples; /* see reading.c */
    bool settled;            /* each unknown has a meaning: that in `readings`, or else values of its own */
    map readings;
};

/* The datatype of the values that a model takes from outside every datatype that it was asked about. */
#define UNNAMED_DATATYPE "urn:dlc:value"

const data_value *value_of(datatypes *map, expr_id literal, place where);

/* The set must live as long as `arena`. */
void narrow_literal(datatypes *map, arena *arena, literal_ranges *ranges, expr_id literal,
                    const value_set *set);
const value_set *range_of_literal(const literal_ranges *ranges, expr_id literal); /* or NULL */

/* Shows each member of a leaf once, until the visitor returns false. */
typedef bool value_visitor(void *state, expr_id literal);
void values_list(datatypes *map, const value_set *set, value_visitor *visit, void *state);

#endif
