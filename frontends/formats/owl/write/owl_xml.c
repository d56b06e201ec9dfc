/* OWL/XML, one element a line. */
#include "frontends/formats/owl/constructs.h"
#include "frontends/formats/owl/write/writers.h"
#include "frontends/formats/text/escape.h"

static void add_iri_attribute(owl_writer *writer, const char *attribute, expr_id entity) {
    add_xml_attribute(writer->out, attribute, writer_iri(writer, expr_text(writer->table, entity)));
}

static void add_literal(owl_writer *writer, expr_id literal) {
    literal_parts parts = parts_of_literal(writer->table, literal);
    text_add(writer->out, "<Literal");
    if (parts.language)
        add_xml_attribute(writer->out, "xml:lang", parts.language);
    else if (parts.datatype)
        add_iri_attribute(writer, "datatypeIRI", parts.datatype);
    text_add_char(writer->out, '>');
    text_add_escaped_bytes(writer->out, FOR_XML, parts.lexical.bytes, parts.lexical.length);
    text_add(writer->out, "</Literal>\n");
}

static void add_leaf(owl_writer *writer, expr_id id) {
    text *out = writer->out;
    const char *name = name_of(writer, id);
    if (name[0] == '_') {
        text_format(out, "<AnonymousIndividual nodeID=\"%s\"/>\n", name + 2);
    } else if (expr_kind_of(writer->table, id) == EXPR_IRI) {
        text_add(out, "<IRI>");
        text_add_escaped(out, FOR_XML, writer_iri(writer, expr_text(writer->table, id)));
        text_add(out, "</IRI>\n");
    } else {
        bool is_variable = expr_kind_of(writer->table, id) == EXPR_VARIABLE;
        text_format(out, "<%s",
                    construct_of(writer->table, id, is_variable ? SORT_LITERAL_TERM : SORT_ENTITY)->name);
        if (name[0] == '<' || is_variable)
            add_iri_attribute(writer, "IRI", id);
        else
            add_xml_attribute(out, "abbreviatedIRI", name);
        text_add(out, "/>\n");
    }
}

static void add_operand(owl_writer *writer, expr_id id, owl_sort sort, int depth);

/* A cardinality, a facet and a built-in are attributes, where they are first operands in the other syntaxes.
 */
static void add_construct(owl_writer *writer, expr_id id, owl_sort sort, id_span annotations, int depth) {
    tick(arena_context(writer->scratch));
    text *out = writer->out;
    const construct *form = construct_of(writer->table, id, sort);
    expr_id buffer[FIXED_OPERANDS];
    id_span operands = construct_operands(writer->table, id, buffer);
    bool counts = form->operands[0] == SORT_NUMBER;
    text_format(out, "<%s", form->name);
    if (counts)
        add_xml_attribute(out, "cardinality",
                          number_string(writer->scratch, expr_number(writer->table, operands.items[0])));
    bool is_named = form->operands[0] == SORT_IRI;
    if (is_named)
        add_iri_attribute(writer, sort == SORT_FACET ? "facet" : "IRI", operands.items[0]);
    text_add(out, ">\n");
    vec_each (annotation, annotations)
        add_operand(writer, *annotation, SORT_ANNOTATION, depth + 1);
    for (uint32_t i = counts || is_named; i < operands.count; i++)
        add_operand(writer, operands.items[i], construct_operand(form, i), depth + 1);
    text_format(out, "%*s</%s>\n", 2 * depth, "", form->name);
}

static void add_operand(owl_writer *writer, expr_id id, owl_sort sort, int depth) {
    expr_kind kind = expr_kind_of(writer->table, id);
    text_format(writer->out, "%*s", 2 * depth, "");
    if (kind < EXPR_NUMBER)
        add_leaf(writer, id);
    else if (kind == EXPR_LITERAL)
        add_literal(writer, id);
    else
        add_construct(writer, id, sort, annotations_within(writer->table, id), depth);
}

void write_owl_xml(owl_writer *writer) {
    text *out = writer->out;
    const document *document = writer->document;
    text_add(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Ontology xmlns=\"" OWL_NAMESPACE "\"");
    if (document->iri)
        add_xml_attribute(out, "ontologyIRI", writer_iri(writer, document->iri));
    if (document->iri && document->version_iri)
        add_xml_attribute(out, "versionIRI", writer_iri(writer, document->version_iri));
    text_add(out, ">\n");
    vec_each (declared, writer->prefixes) {
        text_format(out, "  <Prefix name=\"%s\"", declared->name);
        add_xml_attribute(out, "IRI", declared->iri);
        text_add(out, "/>\n");
    }
    vec_each (annotation, document->annotations)
        add_operand(writer, *annotation, SORT_ANNOTATION, 1);
    vec_each (axiom, writer->axioms) {
        text_add(out, "  ");
        add_construct(writer, axiom->body, SORT_AXIOM, expr_arguments(writer->table, axiom->annotations), 1);
    }
    text_add(out, "</Ontology>\n");
}
