#include "compiler/values/map.h"

#include "compiler/values/literals/numerals.h"

#include <string.h>

datatypes *datatypes_new(arena *arena, kb *kb, axiom_span axioms) {
    datatypes *map = NEW(arena, datatypes);
    map->shop = (workshop){arena, arena_child(arena), kb, NOWHERE};
    map->axioms = axioms;
    for (uint32_t i = axioms.count; i-- > 0;) {
        const axiom *next = &axioms.items[i];
        if (expr_kind_of(&kb->exprs, next->body) != AXIOM_DATATYPE)
            continue;
        expr_id datatype = expr_argument(&kb->exprs, next->body, 0);
        vec_push(arena, &map->definitions, (definition){*next, map_get(&map->defined, datatype)});
        map_put(arena, &map->defined, datatype, map->definitions.count);
    }
    return map;
}

static meaning recall(const datatypes *map, expr_id id) {
    uint32_t index = map_get(&map->known, id);
    return index ? map->meanings.items[index - 1] : (meaning){0};
}

static meaning remember(datatypes *map, expr_id id, meaning found) {
    vec_push(map->shop.arena, &map->meanings, found);
    map_put(map->shop.arena, &map->known, id, map->meanings.count);
    return found;
}

/* Datatypes */

static const value_set *opaque_values(datatypes *map, expr_id datatype, place where) {
    kb *kb = map->shop.kb;
    if (strcmp(expr_text(&kb->exprs, datatype), UNNAMED_DATATYPE))
        warn(kb_context(kb), where,
             "the datatype %s is not in the OWL 2 datatype map, so it is opaque: each of its literals is a "
             "value of its own",
             expr_text(&kb->exprs, datatype));
    value_set *set = NEW(map->shop.arena, value_set);
    add_part(map->shop.arena, set, (set_part){SPACE_OPAQUE + datatype, .positions = WHOLE_LINE});
    return set;
}

bool values_include(arena *arena, const value_set *set, const value_set *subset) {
    return values_empty(values_intersect(arena, subset, values_complement(arena, set)));
}

/* `given` is the datatype's values if OWL 2 fixes them, and else NULL. */
static const value_set *defined_values(datatypes *map, expr_id datatype, const value_set *given) {
    kb *kb = map->shop.kb;
    for (uint32_t at = map_get(&map->defined, datatype); at; at = map->definitions.items[at - 1].next) {
        axiom stated = map->definitions.items[at - 1].stated;
        const value_set *set = values_of(map, expr_argument(&kb->exprs, stated.body, 1), stated.where);
        if (given &&
            !(values_include(map->shop.arena, given, set) && values_include(map->shop.arena, set, given)))
            fail(kb_context(kb), STATUS_REFUSED, stated.where,
                 "the datatype %s already has another meaning, and OWL 2 DL allows only one",
                 kb_display_name(kb, datatype));
        given = set;
    }
    return given;
}

static meaning datatype_meaning(datatypes *map, expr_id datatype, place where) {
    kb *kb = map->shop.kb;
    meaning found = recall(map, datatype);
    if (found.open)
        fail(kb_context(kb), STATUS_REFUSED, where,
             "the datatype %s is defined through itself, which OWL 2 DL does not allow",
             kb_display_name(kb, datatype));
    if (found.values)
        return found;
    found.type = builtin_named(expr_text(&kb->exprs, datatype));
    if (found.type)
        found.values = builtin_values(&map->shop, found.type);
    else if (datatype == ANY_LITERAL)
        found.values = values_complement(map->shop.arena, &(value_set){0});
    remember(map, datatype, (meaning){.open = true});
    found.values = defined_values(map, datatype, found.values);
    if (!found.values)
        found.values = opaque_values(map, datatype, where);
    return remember(map, datatype, found);
}

static const value_set *restricted_values(datatypes *map, id_span arguments, place where) {
    kb *kb = map->shop.kb;
    meaning base = datatype_meaning(map, arguments.items[0], where);
    for (uint32_t i = 1; i < arguments.count; i++) {
        if (!base.type)
            fail(kb_context(kb), STATUS_REFUSED, where,
                 "the facet %s cannot be decided for the datatype %s, which is not in the OWL 2 datatype map",
                 kb_short_name(kb, expr_argument(&kb->exprs, arguments.items[i], 0)),
                 kb_display_name(kb, arguments.items[0]));
        map->shop.where = where;
        base.values = facet_values(&map->shop, base.type, base.values, arguments.items[i]);
        arena_clear(map->shop.scratch);
    }
    return base.values;
}

/* Literals */

static data_value read_literal(datatypes *map, expr_id literal, place where) {
    kb *kb = map->shop.kb;
    expr_id datatype = expr_argument(&kb->exprs, literal, 1);
    meaning named = datatype_meaning(map, datatype, where);
    data_value value = {.literal = literal, .space = SPACE_OPAQUE + datatype};
    if (!named.type && (datatype == ANY_LITERAL || map_get(&map->defined, datatype)))
        fail(kb_context(kb), STATUS_BAD_INPUT, where,
             "the datatype %s has no literals of its own; give this one a built-in datatype",
             kb_display_name(kb, datatype));
    if (named.type && (!read_value(&kb->exprs, map->shop.scratch, literal, named.type->syntax, &value) ||
                       !value_set_has(named.values, &value))) {
        id_span parts = expr_arguments(&kb->exprs, literal);
        fail(kb_context(kb), STATUS_BAD_INPUT, where,
             "\"%.200s\"%s%s is not a valid literal of the datatype %s",
             expr_text(&kb->exprs, expr_argument(&kb->exprs, literal, 0)), parts.count > 2 ? "@" : "",
             parts.count > 2 ? expr_text(&kb->exprs, parts.items[2]) : "", kb_short_name(kb, datatype));
    }
    value.position = number_copy(map->shop.arena, value.position);
    arena_clear(map->shop.scratch);
    return value;
}

static const value_set *literal_values(datatypes *map, expr_id literal, place where) {
    const value_set *known = recall(map, literal).values;
    if (known)
        return known;
    struct singleton {
        value_set set;
        const data_value *member;
        data_value value;
    } *one = NEW(map->shop.arena, struct singleton);
    one->value = read_literal(map, literal, where);
    one->member = &one->value;
    one->set = (value_set){.exceptions = {&one->member, 1, 1}};
    return remember(map, literal, (meaning){.values = &one->set}).values;
}

const data_value *value_of(datatypes *map, expr_id literal, place where) {
    return literal_values(map, literal, where)->exceptions.items[0];
}

expr_id canonical_literal(datatypes *map, expr_id literal, place where) {
    return value_of(map, literal, where)->literal;
}

expr_id number_literal(datatypes *map, number value) {
    arena *scratch = map->shop.scratch;
    expr_id literal = literal_at(&map->shop.kb->exprs, scratch, rational_space(scratch, value), value, 0);
    arena_clear(scratch);
    return literal;
}

bool values_contain(datatypes *map, const value_set *set, expr_id literal) {
    return value_set_has(set, value_of(map, literal, NOWHERE));
}

/* Data ranges */

/* By halves, so that a long enumeration is not copied for each of its members. */
static const value_set *combined_values(datatypes *map, id_span ranges, bool intersection, place where) {
    if (ranges.count <= 1)
        return values_of(map, ranges.count ? ranges.items[0] : intersection ? THING : NOTHING, where);
    uint32_t half = ranges.count / 2;
    const value_set *left = combined_values(map, (id_span){ranges.items, half}, intersection, where);
    const value_set *right =
        combined_values(map, (id_span){ranges.items + half, ranges.count - half}, intersection, where);
    return (intersection ? values_intersect : values_unite)(map->shop.arena, left, right);
}

static const value_set *range_values(datatypes *map, expr_id range, place where) {
    kb *kb = map->shop.kb;
    id_span arguments = expr_arguments(&kb->exprs, range);
    if (range == THING || range == NOTHING)
        return arena_copy(map->shop.arena, &(value_set){.complemented = range == THING}, 1,
                          sizeof(value_set));
    switch (expr_kind_of(&kb->exprs, range)) {
    case EXPR_LITERAL:
        return literal_values(map, range, where);
    case EXPR_DATATYPE:
        return datatype_meaning(map, range, where).values;
    case EXPR_RESTRICTED:
        return restricted_values(map, arguments, where);
    case EXPR_NOT:
        return values_complement(map->shop.arena, values_of(map, arguments.items[0], where));
    case EXPR_AND:
        return combined_values(map, arguments, true, where);
    case EXPR_OR:
    case EXPR_ONE_OF:
        return combined_values(map, arguments, false, where);
    default:
        fail(kb_context(kb), STATUS_BAD_INPUT, where, "a data range was expected here");
    }
}

const value_set *values_of(datatypes *map, expr_id range, place where) {
    const value_set *set = recall(map, range).values;
    if (set)
        return set;
    if (++map->depth > 2 * EXPR_DEPTH_LIMIT)
        fail(kb_context(map->shop.kb), STATUS_LIMIT, where, "datatype definitions are nested over %d deep",
             2 * EXPR_DEPTH_LIMIT);
    tick(kb_context(map->shop.kb));
    set = range_values(map, range, where);
    map->depth--;
    return recall(map, range).values ? set : remember(map, range, (meaning){.values = set}).values;
}
