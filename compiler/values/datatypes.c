#include "compiler/values/map.h"

#include "compiler/values/facets.h"
#include "compiler/values/literals/numerals.h"

#include <string.h>

datatypes *datatypes_new(arena *arena, kb *kb, axiom_span axioms) {
    datatypes *map = NEW(arena, datatypes);
    map->shop = (workshop){arena, arena_child(arena), kb, NOWHERE, unicode_classes_new(arena)};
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

/* A reading lists the values of a datatype, but those of its literals are in it in any case. */
static const value_set *settled_values(datatypes *map, expr_id datatype, place where) {
    exprs *table = &map->shop.kb->exprs;
    const value_set *own = opaque_values(map->shop.arena, datatype);
    ids ranges = {0};
    vec_each (entry, map->readings.entries)
        if (entry->key == datatype || (expr_kind_of(table, (expr_id)entry->key) == EXPR_LITERAL &&
                                       expr_argument(table, (expr_id)entry->key, 1) == datatype))
            vec_push(map->shop.arena, &ranges, entry->key == datatype ? entry->value : (expr_id)entry->key);
    return values_unite(map->shop.arena, own, values_of(map, expr_make(table, EXPR_OR, SPAN(ranges)), where));
}

static const value_set *unknown_values(datatypes *map, expr_id datatype, place where) {
    kb *kb = map->shop.kb;
    if (!strcmp(expr_text(&kb->exprs, datatype), UNNAMED_DATATYPE))
        return opaque_values(map->shop.arena, datatype);
    if (map->settled)
        return settled_values(map, datatype, where);
    warn(kb_context(kb), where, "the datatype %s is unknown, so nothing is assumed about its values",
         expr_text(&kb->exprs, datatype));
    map->has_unknown = true;
    vec_push(map->shop.arena, &map->unknown_datatypes, datatype);
    return values_if(map->shop.arena, &every_value, datatype, false);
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
        found.values = builtin_values(&map->shop, found.type, datatype);
    else if (datatype == ANY_LITERAL)
        found.values = &every_value;
    remember(map, datatype, (meaning){.open = true});
    found.values = defined_values(map, datatype, found.values);
    if (!found.values)
        found.values = unknown_values(map, datatype, where);
    return remember(map, datatype, found);
}

static const value_set *restricted_values(datatypes *map, expr_id range, place where) {
    kb *kb = map->shop.kb;
    id_span arguments = expr_arguments(&kb->exprs, range);
    meaning base = datatype_meaning(map, arguments.items[0], where);
    const char *objection = facet_objection(map->shop.scratch, kb, range);
    if (objection)
        fail(kb_context(kb), STATUS_REFUSED, where, "%s", objection);
    for (uint32_t i = 1; i < arguments.count; i++) {
        map->shop.where = where;
        base.values = facet_values(&map->shop, base.type, base.values, arguments.items[i]);
        arena_clear(map->shop.scratch);
    }
    return base.values;
}

/* Literals */

static bool is_built_in(const datatypes *map, expr_id datatype) {
    return recall(map, datatype).type || builtin_named(expr_text(&map->shop.kb->exprs, datatype));
}

static void report_malformed(datatypes *map, expr_id literal, const builtin *type, place where) {
    kb *kb = map->shop.kb;
    id_span parts = expr_arguments(&kb->exprs, literal);
    const char *message = arena_format(
        map->shop.scratch, "\"%.200s\"%s%s is not a valid literal of the datatype %s",
        expr_text(&kb->exprs, expr_argument(&kb->exprs, literal, 0)), parts.count > 2 ? "@" : "",
        parts.count > 2 ? expr_text(&kb->exprs, parts.items[2]) : "", strchr(type->iri, '#') + 1);
    if (!type->lenient)
        fail(kb_context(kb), STATUS_BAD_INPUT, where, "%s", message);
    if (!map->settled && !map->has_malformed)
        warn(kb_context(kb), where, "%s; each such literal stands for an unknown value of its datatype",
             message);
    map->has_malformed = true;
}

/* False if the value is unknown. `value` is then one that no other literal has. */
static bool read_literal(datatypes *map, expr_id literal, data_value *value, place where) {
    kb *kb = map->shop.kb;
    expr_id datatype = expr_argument(&kb->exprs, literal, 1);
    meaning named = is_built_in(map, datatype) ? datatype_meaning(map, datatype, where) : (meaning){0};
    if (!named.type && (datatype == ANY_LITERAL || map_get(&map->defined, datatype)))
        fail(kb_context(kb), STATUS_BAD_INPUT, where,
             "the datatype %s has no literals of its own; give this one a built-in datatype",
             kb_display_name(kb, datatype));
    bool known = named.type &&
                 read_value(&kb->exprs, map->shop.scratch, literal, named.type->syntax, value) &&
                 value_set_has(named.values, value);
    if (!known && named.type && named.type->syntax != SYNTAX_OPEN)
        report_malformed(map, literal, named.type, where);
    if (!known)
        *value = (data_value){.literal = literal, .space = SPACE_OPAQUE + datatype};
    value->position = number_copy(map->shop.arena, value->position);
    arena_clear(map->shop.scratch);
    return known || !strcmp(expr_text(&kb->exprs, datatype), UNNAMED_DATATYPE);
}

/* A reading counts only if it gives the literal a value of its datatype. */
static void settle_literal(datatypes *map, expr_id literal, data_value *value, place where) {
    expr_id datatype = expr_argument(&map->shop.kb->exprs, literal, 1);
    data_value read;
    if (!map_get(&map->readings, literal))
        return;
    read_literal(map, map_get(&map->readings, literal), &read, where);
    if (!is_built_in(map, datatype) || value_set_has(values_of(map, datatype, where), &read))
        *value = read;
}

static meaning literal_meaning(datatypes *map, expr_id literal, place where) {
    meaning found = recall(map, literal);
    if (found.values)
        return found;
    struct singleton {
        value_set set;
        const data_value *member;
        data_value value;
    } *one = NEW(map->shop.arena, struct singleton);
    one->member = &one->value;
    one->set = (value_set){.exceptions = {&one->member, 1, 1}};
    found = (meaning){.values = &one->set, .value = &one->value};
    bool known = read_literal(map, literal, &one->value, where);
    if (!known && map->settled) {
        settle_literal(map, literal, &one->value, where);
    } else if (!known) {
        const value_set *type = values_of(map, expr_argument(&map->shop.kb->exprs, literal, 1), where);
        found.values = values_if(map->shop.arena, type, literal, true);
        map->has_unknown = true;
    }
    return remember(map, literal, found);
}

const data_value *value_of(datatypes *map, expr_id literal, place where) {
    return literal_meaning(map, literal, where).value;
}

bool literal_is_valid(datatypes *map, expr_id literal) {
    exprs *table = &map->shop.kb->exprs;
    expr_id datatype = expr_argument(table, literal, 1);
    const value_set *known = recall(map, literal).values;
    if (known || !is_built_in(map, datatype))
        return known && !known->unknown;
    meaning named = datatype_meaning(map, datatype, NOWHERE);
    data_value value;
    bool valid = read_value(table, map->shop.scratch, literal, named.type->syntax, &value) &&
                 value_set_has(named.values, &value);
    arena_clear(map->shop.scratch);
    return valid;
}

bool literal_is_known(datatypes *map, expr_id literal, place where) {
    return !literal_meaning(map, literal, where).values->unknown;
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
    meaning found = literal_meaning(map, literal, NOWHERE);
    if (!found.values->unknown)
        return value_set_has(set, found.value);
    bool meets = !values_empty(values_intersect(map->shop.scratch, set, found.values));
    arena_clear(map->shop.scratch);
    return meets;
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
        return range == THING ? &every_value : &no_value;
    switch (expr_kind_of(&kb->exprs, range)) {
    case EXPR_LITERAL:
        return literal_meaning(map, range, where).values;
    case EXPR_DATATYPE:
        return datatype_meaning(map, range, where).values;
    case EXPR_RESTRICTED:
        return restricted_values(map, range, where);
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
