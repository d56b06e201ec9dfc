/* The grammar of RDF/XML over a stream of elements. Node elements and property elements alternate, and a
 * frame for each open element says which may come next. */
#include "frontends/formats/owl/rdf/graph.h"
#include "frontends/formats/owl/rdf/xml_literal.h"

#include <string.h>

typedef enum {
    HOLDS_NODES,      /* rdf:RDF */
    HOLDS_PROPERTIES, /* a node element, or parseType="Resource" */
    HOLDS_VALUE,      /* a property element: one node, or text */
    HOLDS_COLLECTION,
    HOLDS_XML,
    HOLDS_NOTHING, /* a property element that has its object */
} content;

typedef struct {
    content holds;

    /* The triple that the content will complete. In a collection, the one that links the next cell. */
    term_id subject, predicate;
    term_id datatype;
    uint32_t items; /* rdf:li elements so far */
    place where;
    uint32_t presumed; /* the triple whose object is a blank node only because the element has attributes */
} frame;

/* The attributes that belong to the grammar. */
typedef enum { ABOUT, ID, NODE_ID, RESOURCE, DATATYPE, PARSE_TYPE, SYNTAX_ATTRIBUTES } syntax_attribute;

typedef struct {
    slice values[SYNTAX_ATTRIBUTES]; /* their bytes are NULL when they are absent */
    bool has_properties;
} attributes;

typedef struct {
    graph *graph;
    owl_reader *reader;
    VEC(frame) open;
    uint32_t literal_depth; /* of the elements that are open inside an XML literal */
    xml_literal literal;
    text joined, resolved;
} parser;

#define repair(in, element, ...) tally_repair((in)->reader->warnings, (element)->where, __VA_ARGS__)

static bool is_rdf(xml_name name, const char *local) {
    return xml_name_is(name, RDF_NAMESPACE, local);
}

/* Early RDF wrote these without a prefix. */
static syntax_attribute syntax_attribute_of(xml_name name) {
    static const char *const names[] = {"about", "ID", "nodeID", "resource", "datatype", "parseType"};
    if (*name.space && strcmp(name.space, RDF_NAMESPACE) != 0)
        return SYNTAX_ATTRIBUTES;
    syntax_attribute which = ABOUT;
    while (which < SYNTAX_ATTRIBUTES && strcmp(name.local, names[which]) != 0)
        which++;
    return which;
}

static bool is_property(xml_name name) {
    return *name.space
               ? strcmp(name.space, XML_NAMESPACE) != 0 && syntax_attribute_of(name) == SYNTAX_ATTRIBUTES
               : strcmp(name.local, "type") == 0;
}

/* If OWL has the name, an axiom is at stake. */
static void check_bare_name(parser *in, const xml_element *element, xml_name name, const char *reading) {
    bool is_reserved = strcmp(name.local, "Description") == 0;
    for (term_id known = 1; known < FIRST_USER_TERM; known++)
        is_reserved |=
            !is_built_in_annotation(known) && strcmp(name.local, strchr(reserved_iri(known), '#') + 1) == 0;
    if (is_reserved)
        reader_fail(in->reader, element->where, "'%s' has no namespace, which RDF/XML needs", name.local);
    repair(in, element, reading, "'%s' has no namespace, which RDF/XML needs", name.local);
}

static attributes attributes_of(parser *in, const xml_element *element) {
    attributes found = {0};
    vec_each (attribute, element->attributes) {
        syntax_attribute which = syntax_attribute_of(attribute->name);
        if (which < SYNTAX_ATTRIBUTES)
            found.values[which] = attribute->value;
        else if (is_property(attribute->name))
            found.has_properties = true;
        else if (!*attribute->name.space)
            check_bare_name(in, element, attribute->name, "it is ignored");
    }
    return found;
}

static term_id resolve(parser *in, const xml_element *element, slice reference) {
    return graph_iri(in->graph, iri_resolve(&in->resolved, element->base, slice_trim(reference)));
}

static term_id resolve_joined(parser *in, const xml_element *element, const char *start, slice end) {
    in->joined.length = 0;
    text_add(&in->joined, start);
    text_add_bytes(&in->joined, end.bytes, end.length);
    return resolve(in, element, (slice){in->joined.bytes, in->joined.length});
}

static term_id term_of_name(parser *in, const xml_element *element, xml_name name) {
    if (!*name.space)
        check_bare_name(in, element, name, "it is read as a relative IRI");
    return resolve_joined(in, element, name.space, slice_of(name.local));
}

static term_id plain_literal(parser *in, const xml_element *element, slice text) {
    return graph_literal(in->graph,
                         reader_literal(in->reader, text, (slice){0}, slice_of(element->language)));
}

static void add_attribute_properties(parser *in, const xml_element *element, term_id subject) {
    vec_each (attribute, element->attributes) {
        if (!is_property(attribute->name))
            continue;
        term_id predicate =
            xml_name_is(attribute->name, "", "type") ? RDF_type : term_of_name(in, element, attribute->name);
        term_id object = predicate == RDF_type ? resolve(in, element, attribute->value)
                                               : plain_literal(in, element, attribute->value);
        graph_add(in->graph, subject, predicate, object, element->where);
    }
}

static void complete(parser *in, frame *property, term_id object) {
    graph_add(in->graph, property->subject, property->predicate, object, property->where);
    property->holds = HOLDS_NOTHING;
}

static term_id node_of(parser *in, const xml_element *element, attributes *given) {
    slice *values = given->values;
    if (values[RESOURCE].bytes && !values[ABOUT].bytes) {
        repair(in, element, "it is read as rdf:about",
               "<%s> stands where a node belongs, but has rdf:resource", element->name.local);
        values[ABOUT] = values[RESOURCE];
        values[RESOURCE] = (slice){0};
    }
    if (values[RESOURCE].bytes || values[DATATYPE].bytes || values[PARSE_TYPE].bytes)
        reader_fail(in->reader, element->where,
                    "<%s> stands where a node belongs, but has the attributes of a property",
                    element->name.local);
    if (!!values[ABOUT].bytes + !!values[ID].bytes + !!values[NODE_ID].bytes > 1)
        reader_fail(in->reader, element->where, "a node takes only one of rdf:about, rdf:ID and rdf:nodeID");
    if (values[ABOUT].bytes)
        return resolve(in, element, values[ABOUT]);
    if (values[ID].bytes)
        return resolve_joined(in, element, "#", values[ID]);
    return values[NODE_ID].bytes ? graph_labelled_blank(in->graph, values[NODE_ID]) : graph_blank(in->graph);
}

static void add_to_collection(parser *in, frame *list, term_id member, place where) {
    term_id cell = graph_blank(in->graph);
    graph_add(in->graph, list->subject, list->predicate, cell, list->where);
    graph_add(in->graph, cell, RDF_first, member, where);
    *list = (frame){HOLDS_COLLECTION, cell, RDF_rest, .where = where};
}

static frame start_node(parser *in, const xml_element *element, frame *parent) {
    attributes given = attributes_of(in, element);
    term_id node = node_of(in, element, &given);
    if (parent->holds == HOLDS_VALUE || parent->holds == HOLDS_NOTHING)
        complete(in, parent, node);
    else if (parent->holds == HOLDS_COLLECTION)
        add_to_collection(in, parent, node, element->where);
    if (!is_rdf(element->name, "Description"))
        graph_add(in->graph, node, RDF_type, term_of_name(in, element, element->name), element->where);
    if (given.has_properties)
        add_attribute_properties(in, element, node);
    return (frame){HOLDS_PROPERTIES, .subject = node};
}

static term_id object_of(parser *in, const xml_element *element, const slice *values) {
    return values[RESOURCE].bytes  ? resolve(in, element, values[RESOURCE])
           : values[NODE_ID].bytes ? graph_labelled_blank(in->graph, values[NODE_ID])
                                   : graph_blank(in->graph);
}

/* What says more about the value wins: a datatype yields to all else, and `parseType="Resource"` to a name.
 */
static void reconcile(parser *in, const xml_element *element, attributes *given) {
    slice *values = given->values;
    const char *name = element->name.local;
    if (values[ABOUT].bytes && !values[RESOURCE].bytes) {
        repair(in, element, "it is read as rdf:resource",
               "<%s> stands where a property belongs, but has rdf:about", name);
        values[RESOURCE] = values[ABOUT];
        values[ABOUT] = (slice){0};
    }
    bool is_named = values[RESOURCE].bytes || values[NODE_ID].bytes;
    bool is_parsed = values[PARSE_TYPE].bytes;
    if (values[ABOUT].bytes || (values[RESOURCE].bytes && values[NODE_ID].bytes) ||
        (is_named && is_parsed && !slice_is(values[PARSE_TYPE], "Resource")))
        reader_fail(in->reader, element->where, "the attributes of <%s> do not go together", name);
    if ((is_named || given->has_properties) + !!values[DATATYPE].bytes + is_parsed > 1)
        repair(in, element, "those that do not fit its value are ignored",
               "the attributes of <%s> do not go together", name);
    if (is_named || is_parsed)
        values[DATATYPE] = (slice){0};
}

static term_id predicate_of(parser *in, const xml_element *element, frame *node) {
    if (is_rdf(element->name, "Description") || is_rdf(element->name, "RDF"))
        reader_fail(in->reader, element->where, "<rdf:%s> stands where a property belongs",
                    element->name.local);
    if (!is_rdf(element->name, "li"))
        return term_of_name(in, element, element->name);
    return graph_iri(in->graph,
                     slice_of(arena_format(in->reader->scratch, RDF_NAMESPACE "_%u", ++node->items)));
}

/* An rdf:ID here would name the statement itself. OWL gives that no meaning, so it is passed over. */
static frame start_property(parser *in, const xml_element *element, frame *node) {
    attributes given = attributes_of(in, element);
    const slice *values = given.values;
    frame property = {HOLDS_VALUE, node->subject, predicate_of(in, element, node), .where = element->where};
    reconcile(in, element, &given);
    slice type = values[PARSE_TYPE];
    bool is_named = values[RESOURCE].bytes || values[NODE_ID].bytes;
    if (values[DATATYPE].bytes)
        property.datatype = resolve(in, element, values[DATATYPE]);
    else if (type.bytes && !slice_is(type, "Resource"))
        property.holds =
            slice_is(type, "Collection") || slice_is(type, "daml:collection") ? HOLDS_COLLECTION : HOLDS_XML;
    if (property.datatype || property.holds != HOLDS_VALUE ||
        !(is_named || type.bytes || given.has_properties))
        return property;
    term_id object = object_of(in, element, values);
    property.presumed = is_named ? 0 : in->graph->triples.count;
    complete(in, &property, object);
    if (given.has_properties)
        add_attribute_properties(in, element, object);
    return type.bytes ? (frame){HOLDS_PROPERTIES, .subject = object} : property;
}

/* Drops the triples that a property element's attributes have made, since it has a value after all. */
static void withdraw_attributes(parser *in, const xml_element *element, frame *property) {
    tally_repair(in->reader->warnings, property->where, "they are ignored",
                 "a property has attributes as well as a value, at <%s>", element->name.local);
    graph_truncate(in->graph, property->presumed);
    property->presumed = 0;
    property->holds = HOLDS_VALUE;
}

static void on_start(void *state, const xml_element *element, slice before) {
    parser *in = state;
    frame *parent = &vec_last(&in->open);
    if (parent->holds == HOLDS_VALUE && parent->datatype) {
        repair(in, element, "the value is read as an XML literal",
               "a literal with a datatype holds the element <%s>", element->name.local);
        parent->holds = HOLDS_XML;
    }
    if (parent->holds == HOLDS_XML) {
        xml_literal_text(&in->literal, before);
        xml_literal_start(&in->literal, element);
        in->literal_depth++;
        return;
    }
    xml_expect_no_text(reader_context(in->reader), element, before);
    if (parent->presumed)
        withdraw_attributes(in, element, parent);
    if (parent->holds == HOLDS_NOTHING)
        repair(in, element, "the property gets both", "<%s> is a second value for one property",
               element->name.local);
    if (element->depth == 0)
        vec_each (declared, element->declared)
            reader_add_prefix(in->reader, slice_of(declared->name), slice_of(declared->iri));
    frame opened = {.holds = HOLDS_NODES};
    if (parent->holds == HOLDS_PROPERTIES)
        opened = start_property(in, element, parent);
    else if (element->depth > 0 || !is_rdf(element->name, "RDF"))
        opened = start_node(in, element, parent);
    vec_push(in->reader->scratch, &in->open, opened);
}

static term_id typed_literal(parser *in, slice text, slice datatype) {
    return graph_literal(in->graph, reader_typed_literal(in->reader, text, datatype));
}

static void end_in_literal(parser *in, const xml_element *element, slice before) {
    xml_literal_text(&in->literal, before);
    if (in->literal_depth > 0) {
        xml_literal_end(&in->literal, element);
        in->literal_depth--;
        return;
    }
    slice canonical = {text_string(&in->literal.out), in->literal.out.length};
    complete(in, &vec_pop(&in->open), typed_literal(in, canonical, slice_of(RDF_NAMESPACE "XMLLiteral")));
    in->literal.out.length = 0;
}

static void on_end(void *state, const xml_element *element, slice before) {
    parser *in = state;
    if (vec_last(&in->open).holds == HOLDS_XML) {
        end_in_literal(in, element, before);
        return;
    }
    frame *closed = &vec_pop(&in->open);
    if (closed->presumed && slice_trim(before).length)
        withdraw_attributes(in, element, closed);
    if (closed->holds == HOLDS_VALUE) {
        complete(in, closed,
                 closed->datatype ? typed_literal(in, before, term_text(in->graph, closed->datatype))
                                  : plain_literal(in, element, before));
        return;
    }
    xml_expect_no_text(reader_context(in->reader), element, before);
    if (closed->holds == HOLDS_COLLECTION)
        complete(in, closed, RDF_nil);
}

void read_rdf_xml(graph *graph) {
    owl_reader *reader = graph->reader;
    text empty = {.arena = reader->scratch};
    parser in = {.graph = graph, .reader = reader, .literal.out = empty, .joined = empty, .resolved = empty};
    vec_push(reader->scratch, &in.open, (frame){.holds = HOLDS_NODES});
    read_xml(reader->scratch, reader->document->source, reader->base,
             &(xml_handler){.start = on_start, .end = on_end, .state = &in});
}
