/* Class expressions, data ranges, properties and lists, from the nodes that stand for them. */
#include "frontends/formats/owl/rdf/internal.h"

#include <stdarg.h>
#include <stdio.h>

/* The first problem is the cause, and later ones follow from it. */
expr_id problem(mapping *map, const char *format, ...) {
    if (map->problem)
        return 0;
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    map->problem = arena_format(map->reader->scratch, "%s", message);
    map->problem_kind = format;
    map->problem_is_error = false;
    return 0;
}

expr_id mistake(mapping *map, const char *message) {
    if (!map->problem) {
        problem(map, "%s", message);
        map->problem_is_error = true;
    }
    return 0;
}

static expr_id too_deep(mapping *map) {
    return mistake(
        map, arena_format(map->reader->scratch, "an expression is nested more than %d deep", NESTING_LIMIT));
}

expr_id unfit(mapping *map, term_id id, owl_sort wanted) {
    return problem(map, "%s is not %s", term_string(map->graph, id), sort_description(wanted));
}

static bool are_built(mapping *map, id_span arguments) {
    vec_each (argument, arguments)
        if (!*argument || (map->table->all.items[*argument].depth > NESTING_LIMIT && !too_deep(map)))
            return false;
    return true;
}

expr_id build(mapping *map, expr_kind kind, id_span arguments) {
    return are_built(map, arguments) ? expr_make(map->table, kind, arguments) : 0;
}

expr_id build_pair(mapping *map, expr_kind kind, expr_id first, expr_id second) {
    return build(map, kind, SPAN_OF(first, second));
}

static bool same_term(const graph *graph, term_id left, term_id right) {
    return left == right ||
           (is_literal(graph, left) && graph_term(graph, left)->literal == graph_term(graph, right)->literal);
}

term_id take_value(mapping *map, term_id subject, term_id predicate) {
    const graph *graph = map->graph;
    term_id value = 0;
    each_triple_of (at, graph, subject) {
        tick(reader_context(map->reader));
        if (at->predicate != predicate)
            continue;
        if (value && !same_term(graph, value, at->object))
            return problem(map, "%s has more than one %s", term_string(graph, subject),
                           term_string(graph, predicate));
        value = at->object;
        at->used = true;
    }
    return value ? value
                 : problem(map, "%s lacks %s", term_string(graph, subject), term_string(graph, predicate));
}

expr_id as_entity(mapping *map, term_id id, expr_kind kind) {
    node *known = &map->nodes[id];
    if (known->entity && expr_kind_of(map->table, known->entity) == kind)
        return known->entity;
    if (!is_iri(map->graph, id))
        return unfit(map, id, SORT_IRI);
    return known->entity = reader_entity(map->reader, kind, term_text(map->graph, id));
}

expr_id as_literal(mapping *map, term_id id) {
    return is_literal(map->graph, id) ? graph_term(map->graph, id)->literal : unfit(map, id, SORT_LITERAL);
}

expr_id as_individual(mapping *map, term_id id) {
    if (!id || is_literal(map->graph, id))
        return unfit(map, id, SORT_INDIVIDUAL);
    if (is_iri(map->graph, id))
        return as_entity(map, id, EXPR_INDIVIDUAL);
    node *known = &map->nodes[id];
    if (!known->entity)
        known->entity = reader_anonymous(
            map->reader, slice_of(arena_format(map->reader->scratch, "node%u", id - FIRST_USER_TERM)));
    return known->entity;
}

expr_id as_annotation_value(mapping *map, term_id id) {
    if (is_iri(map->graph, id))
        return reader_entity(map->reader, EXPR_IRI, term_text(map->graph, id));
    return is_literal(map->graph, id) ? as_literal(map, id) : as_individual(map, id);
}

/* Starts on a blank node's expression, unless that would not end. */
static bool enter(mapping *map, term_id id) {
    if (map->nodes[id].is_open)
        return problem(map, "an expression contains itself");
    if (map->depth >= NESTING_LIMIT)
        return too_deep(map);
    map->nodes[id].is_open = true;
    map->depth++;
    return true;
}

static void leave(mapping *map, term_id id) {
    map->nodes[id].is_open = false;
    map->depth--;
}

expr_id as_role(mapping *map, term_id id) {
    if (is_data_role(map, id, false))
        return problem(map, "%s is a data property, where an object property is needed",
                       term_string(map->graph, id));
    if (is_iri(map->graph, id))
        return as_entity(map, id, EXPR_ROLE);
    triple *inverse = graph_find(map->graph, id, OWL_inverseOf);
    if (!inverse)
        return unfit(map, id, SORT_ROLE);
    if (!enter(map, id))
        return 0;
    expr_id role = as_role(map, inverse->object);
    leave(map, id);
    return build(map, EXPR_INVERSE, SPAN_OF(role));
}

expr_id as_data_role(mapping *map, term_id id) {
    return is_data_role(map, id, true) ? as_entity(map, id, EXPR_DATA_ROLE) : unfit(map, id, SORT_DATA_ROLE);
}

bool takes_data(mapping *map, term_id property) {
    if (!is_mixed_role(map, property))
        return is_data_role(map, property, false);
    map->mixed = property;
    return map->prefers_data;
}

expr_id as_any_role(mapping *map, term_id id) {
    return takes_data(map, id) ? as_data_role(map, id) : as_role(map, id);
}

void note_mixed(mapping *map, const triple *at, term_id property) {
    if (!map->nodes[property].is_known_as_mixed)
        repair(map->graph, at, "it is read as an object property and a data property that share their axioms",
               "%s has both individuals and literals as values", term_string(map->graph, property));
    map->nodes[property].is_known_as_mixed = true;
}

expr_id has_some(mapping *map, term_id property, bool of_data) {
    return build_pair(map, EXPR_SOME, as_entity(map, property, of_data ? EXPR_DATA_ROLE : EXPR_ROLE),
                      of_data ? ANY_LITERAL : THING);
}

/* Of several facets on one node, all but the last go straight to the list that is being read. */
static expr_id as_facet(mapping *map, term_id id) {
    expr_id facet = 0;
    each_triple_of (at, map->graph, id) {
        at->used = true;
        if (at->predicate == RDF_type || is_built_in_annotation(at->predicate))
            continue;
        if (facet) {
            repair(map->graph, at, "each of them holds", "one node has several facets");
            vec_push(map->reader->scratch, &map->stack, facet);
        }
        expr_id name = as_entity(map, at->predicate, EXPR_IRI);
        facet = build_pair(map, EXPR_FACET, name, as_literal(map, at->object));
        if (!facet)
            return 0;
    }
    return facet ? facet : unfit(map, id, SORT_FACET);
}

/* Blank nodes that are used again and again can stand for far more than the file holds. */
static void count_symbols(mapping *map, term_id id, uint32_t count) {
    map->symbols += count;
    const graph *graph = map->graph;
    if (map->symbols > (size_t)SHARING_LIMIT + graph->triples.count)
        reader_fail(map->reader, triple_place(graph, &graph->triples.items[graph_term(graph, id)->first]),
                    "blank nodes that are used more than once stand for more than %d symbols", SHARING_LIMIT);
}

/* A name in RDF's namespace that is no list itself can only be meant as rdf:nil. */
static bool ends_list(mapping *map, term_id id) {
    return id == RDF_nil ||
           (term_is_in(map->graph, id, RDF_NAMESPACE) && !graph_find(map->graph, id, RDF_first));
}

/* Leaves a list's members on the stack. After a problem, the last of them is 0. */
static void push_members(mapping *map, term_id list, translation *member) {
    for (uint32_t length = 0; length ? !ends_list(map, list) : list != RDF_nil; length++) {
        count_symbols(map, list, 1);
        term_id first = length < map->graph->terms.count ? take_value(map, list, RDF_first)
                                                         : problem(map, "a list runs in a circle");
        list = first ? take_value(map, list, RDF_rest) : 0;
        vec_push(map->reader->scratch, &map->stack, list ? member(map, first) : 0);
        if (!vec_last(&map->stack))
            return;
    }
}

expr_id build_from_list(mapping *map, expr_kind kind, expr_id first, term_id list, translation *member) {
    uint32_t start = map->stack.count;
    if (first)
        vec_push(map->reader->scratch, &map->stack, first);
    push_members(map, list, member);
    id_span members = {map->stack.items + start, map->stack.count - start};
    map->stack.count = start;
    if (!are_built(map, members))
        return 0;
    if (kind == EXPR_AND || kind == EXPR_OR || kind == EXPR_ONE_OF)
        return make_group(map->table, kind, members, member == as_range || member == as_literal);
    if (!members.count)
        return problem(map, "its list is empty");
    return members.count == 1 && (kind == EXPR_CHAIN || kind == EXPR_RESTRICTED)
               ? members.items[0]
               : expr_make(map->table, kind, members);
}

static expr_id restricted_datatype(mapping *map, const triple *constructor) {
    expr_id datatype = as_entity(map, constructor->object, EXPR_DATATYPE);
    term_id facets = take_value(map, constructor->subject, OWL_withRestrictions);
    return datatype && facets ? build_from_list(map, EXPR_RESTRICTED, datatype, facets, as_facet) : 0;
}

expr_id constructed(mapping *map, triple *constructor, bool of_data) {
    constructor->used = true;
    term_id which = constructor->predicate;
    translation *operand = of_data ? as_range : as_concept;
    if (which == OWL_intersectionOf || which == OWL_unionOf)
        return build_from_list(map, which == OWL_unionOf ? EXPR_OR : EXPR_AND, 0, constructor->object,
                               operand);
    if (which == OWL_oneOf)
        return build_from_list(map, EXPR_ONE_OF, 0, constructor->object,
                               of_data ? as_literal : as_individual);
    if (which == OWL_complementOf || (of_data && which == OWL_datatypeComplementOf))
        return build(map, EXPR_NOT, SPAN_OF(operand(map, constructor->object)));
    if (of_data)
        return which == OWL_onDatatype ? restricted_datatype(map, constructor)
                                       : problem(map, "a restriction stands where a data range is needed");
    return which >= OWL_someValuesFrom ? restriction(map, constructor)
                                       : problem(map, "a data range stands where a class is needed");
}

static bool repeats(const graph *graph, const triple *at, const triple *earlier) {
    return earlier && at->predicate == earlier->predicate && same_term(graph, at->object, earlier->object);
}

/* Authors put a minimum and a maximum on one node, and mean both. */
static expr_id all_constructed(mapping *map, term_id id, bool of_data) {
    const graph *graph = map->graph;
    uint32_t start = map->stack.count;
    const triple *last = NULL;
    each_triple_of (at, graph, id) {
        tick(reader_context(map->reader));
        at->used |= repeats(graph, at, last);
        if (!is_constructor(at->predicate) || repeats(graph, at, last) || map->problem)
            continue;
        vec_push(map->reader->scratch, &map->stack, constructed(map, at, of_data));
        if (last && !map->problem)
            repair(graph, at, "it is read as their intersection", "one node has both %s and %s",
                   term_string(graph, last->predicate), term_string(graph, at->predicate));
        last = at;
    }
    id_span parts = {map->stack.items + start, map->stack.count - start};
    map->stack.count = start;
    if (!parts.count)
        return graph_find(graph, id, OWL_onProperty)
                   ? problem(map, "a restriction has no filler, value or cardinality")
                   : unfit(map, id, of_data ? SORT_RANGE : SORT_CONCEPT);
    return map->problem ? 0 : parts.count == 1 ? parts.items[0] : build(map, EXPR_AND, parts);
}

static expr_id as_description(mapping *map, term_id id, bool of_data) {
    if (is_iri(map->graph, id))
        return as_entity(map, id, of_data ? EXPR_DATATYPE : EXPR_CLASS);
    expr_id *meaning = &map->nodes[id].meaning[of_data];
    if (*meaning)
        count_symbols(map, id, map->nodes[id].size);
    if (*meaning || map->problem)
        return *meaning;
    if (!enter(map, id))
        return 0;
    size_t before = map->symbols++;
    *meaning = all_constructed(map, id, of_data);
    map->nodes[id].size = (uint32_t)(map->symbols - before);
    leave(map, id);
    return *meaning;
}

expr_id as_concept(mapping *map, term_id id) {
    return as_description(map, id, false);
}

expr_id as_range(mapping *map, term_id id) {
    return as_description(map, id, true);
}
