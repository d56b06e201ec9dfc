/* RDF/XML, one element a line. */
#include "frontends/formats/owl/write/resources.h"
#include "frontends/formats/text/escape.h"

#include <string.h>

typedef struct {
    owl_writer *writer;
    text body; /* the namespaces that it turns out to need are written before it */
} xml_writer;

static const char *element_name(owl_writer *writer, const char *iri) {
    const char *local = xml_local_name(iri);
    const char *space = writer_ensure_prefix(writer, (slice){iri, (size_t)(local - iri)});
    return arena_format(writer->scratch, "%s%s%s", space, *space ? ":" : "", local);
}

static void add_mention(text *out, const char *attribute, const resource *node) {
    if (node->iri)
        add_xml_attribute(out, attribute, node->iri);
    else if (node->name)
        add_xml_attribute(out, "rdf:nodeID", node->name + strlen("_:"));
}

static void add_literal(xml_writer *xml, expr_id literal) {
    literal_parts parts = parts_of_literal(xml->writer->table, literal);
    if (parts.language)
        add_xml_attribute(&xml->body, "xml:lang", parts.language);
    else if (parts.datatype)
        add_xml_attribute(&xml->body, "rdf:datatype",
                          writer_iri(xml->writer, expr_text(xml->writer->table, parts.datatype)));
    text_add_char(&xml->body, '>');
    text_add_escaped_bytes(&xml->body, FOR_XML, parts.lexical.bytes, parts.lexical.length);
}

static void add_node(xml_writer *xml, const resource *node, int depth);

static void add_property(xml_writer *xml, const property *said, int depth) {
    tick(arena_context(xml->writer->scratch));
    text *out = &xml->body;
    const resource *object = said->object;
    const char *name = element_name(xml->writer, said->predicate->iri);
    text_format(out, "%*s<%s", 2 * depth, "", name);
    if (object->name) {
        add_mention(out, "rdf:resource", object);
        text_add(out, "/>\n");
        return;
    }
    if (object->literal) {
        add_literal(xml, object->literal);
    } else {
        text_add(out, object->members.count ? " rdf:parseType=\"Collection\">\n" : ">\n");
        vec_each (member, object->members)
            add_node(xml,
                     (*member)->name ? &(resource){.name = (*member)->name, .iri = (*member)->iri} : *member,
                     depth + 1);
        if (!object->members.count)
            add_node(xml, object, depth + 1);
        text_format(out, "%*s", 2 * depth, "");
    }
    text_format(out, "</%s>\n", name);
}

/* A first type from OWL's vocabulary becomes the element's name. */
static void add_node(xml_writer *xml, const resource *node, int depth) {
    text *out = &xml->body;
    const property *first = node->properties.items;
    bool is_typed = first && strcmp(first->predicate->name, "rdf:type") == 0 && first->object->name &&
                    slice_starts(slice_of(first->object->name), "owl:") &&
                    !strchr("0123456789", first->object->name[4]);
    const char *name = is_typed ? first->object->name : "rdf:Description";
    text_format(out, "%*s<%s", 2 * depth, "", name);
    add_mention(out, "rdf:about", node);
    if (!first || node->properties.count == is_typed) {
        text_add(out, "/>\n");
        return;
    }
    text_add(out, ">\n");
    for (uint32_t i = is_typed; i < node->properties.count; i++)
        add_property(xml, &node->properties.items[i], depth + 1);
    text_format(out, "%*s</%s>\n", 2 * depth, "", name);
}

void write_rdf_xml(owl_writer *writer) {
    xml_writer xml = {writer, {.arena = writer->scratch}};
    resource_list top = describe_ontology(writer, NEST_ALL_BUT_LITERAL_LISTS);
    vec_each (subject, top)
        add_node(&xml, *subject, 1);
    text *out = writer->out;
    text_add(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF");
    vec_each (declared, writer->prefixes) {
        text_add(out, "\n   ");
        add_xml_attribute(
            out, arena_format(writer->scratch, "xmlns%s%s", *declared->name ? ":" : "", declared->name),
            declared->iri);
    }
    text_add(out, ">\n");
    text_add_bytes(out, xml.body.bytes, xml.body.length);
    text_add(out, "</rdf:RDF>\n");
}
