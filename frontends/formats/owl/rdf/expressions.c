/* Class expressions, data ranges, properties and lists, from the nodes that stand for them. */
#include "frontends/formats/owl/constructs.h"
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
    return 0;
}

static expr_id too_deep(mapping *map) {
    return problem(map, "an expression is nested more than %d deep", NESTING_LIMIT);
}

static expr_id unfit(mapping *map, term_id id, owl_sort wanted) {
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

expr_id as_any_role(mapping *map, term_id id) {
    return is_data_role(map, id, false) ? as_data_role(map, id) : as_role(map, id);
}

static expr_id as_facet(mapping *map, term_id id) {
    triple *only = graph_triple(map->graph, graph_term(map->graph, id)->first);
    if (!only || only->next)
        return unfit(map, id, SORT_FACET);
    only->used = true;
    expr_id facet = as_entity(map, only->predicate, EXPR_IRI);
    return build_pair(map, EXPR_FACET, facet, as_literal(map, only->object));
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

static slice lexical_form(mapping *map, term_id id) {
    if (!is_literal(map->graph, id))
        return slice_of("");
    expr_id form = expr_argument(map->table, graph_term(map->graph, id)->literal, 0);
    return (slice){expr_text(map->table, form), expr_text_length(map->table, form)};
}

static expr_id cardinality(mapping *map, const triple *bound, term_id property) {
    const graph *graph = map->graph;
    bool on_data = graph_find(graph, bound->subject, OWL_onDataRange);
    bool qualified = on_data || bound->predicate >= OWL_minQualifiedCardinality ||
                     graph_find(graph, bound->subject, OWL_onClass);
    term_id qualifier =
        qualified ? take_value(map, bound->subject, on_data ? OWL_onDataRange : OWL_onClass) : 0;
    bool of_data = is_data_role(map, property, on_data);
    expr_id role = of_data ? as_data_role(map, property) : as_role(map, property);
    expr_id filler = of_data ? ANY_LITERAL : THING;
    if (qualified)
        filler = of_data ? as_range(map, qualifier) : as_concept(map, qualifier);
    expr_id count =
        reader_cardinality(map->reader, lexical_form(map, bound->object), triple_place(graph, bound));
    if (!count)
        return unfit(map, bound->object, SORT_NUMBER);
    expr_kind kind = (expr_kind)(EXPR_MIN + (bound->predicate - OWL_minCardinality) % 3);
    return build(map, kind, SPAN_OF(role, filler, count));
}

static expr_id restriction(mapping *map, const triple *constructor) {
    if (graph_find(map->graph, constructor->subject, OWL_onProperties))
        return problem(map, SEVERAL_DATA_ROLES);
    term_id property = take_value(map, constructor->subject, OWL_onProperty);
    term_id filler = constructor->object;
    if (!property)
        return 0;
    if (constructor->predicate >= OWL_minCardinality)
        return cardinality(map, constructor, property);
    if (constructor->predicate == OWL_hasSelf) {
        slice truth = slice_trim(lexical_form(map, filler));
        return slice_is(truth, "true") || slice_is(truth, "1")
                   ? build(map, EXPR_SELF, SPAN_OF(as_role(map, property)))
                   : problem(map, "owl:hasSelf must be true");
    }
    bool of_data = is_data_role(map, property, false) ||
                   (is_data_role(map, property, true) && is_data_range(map, filler));
    expr_id role = of_data ? as_data_role(map, property) : as_role(map, property);
    if (constructor->predicate == OWL_hasValue)
        return build_pair(map, EXPR_VALUE, role,
                          of_data ? as_literal(map, filler) : as_individual(map, filler));
    return build_pair(map, constructor->predicate == OWL_someValuesFrom ? EXPR_SOME : EXPR_ONLY, role,
                      of_data ? as_range(map, filler) : as_concept(map, filler));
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

static triple *only_constructor(mapping *map, term_id id) {
    const graph *graph = map->graph;
    triple *found = NULL;
    each_triple_of (at, graph, id) {
        tick(reader_context(map->reader));
        if (!is_constructor(at->predicate))
            continue;
        if (found && (found->predicate != at->predicate || !same_term(graph, found->object, at->object))) {
            problem(map, "one node has both %s and %s", term_string(graph, found->predicate),
                    term_string(graph, at->predicate));
            return NULL;
        }
        found = at;
        at->used = true;
    }
    return found;
}

static expr_id as_description(mapping *map, term_id id, bool of_data) {
    if (is_iri(map->graph, id))
        return as_entity(map, id, of_data ? EXPR_DATATYPE : EXPR_CLASS);
    expr_id *meaning = &map->nodes[id].meaning[of_data];
    if (*meaning)
        count_symbols(map, id, map->nodes[id].size);
    if (*meaning || map->problem)
        return *meaning;
    triple *constructor = only_constructor(map, id);
    if (!constructor)
        return graph_find(map->graph, id, OWL_onProperty)
                   ? problem(map, "a restriction has no filler, value or cardinality")
                   : unfit(map, id, of_data ? SORT_RANGE : SORT_CONCEPT);
    if (!enter(map, id))
        return 0;
    size_t before = map->symbols++;
    *meaning = constructed(map, constructor, of_data);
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
