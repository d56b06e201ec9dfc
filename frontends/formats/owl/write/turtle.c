/* Turtle, one paragraph a subject, and N-Triples. */
#include "frontends/formats/owl/write/resources.h"
#include "frontends/formats/text/escape.h"

#include <string.h>

static void add_literal(owl_writer *writer, expr_id literal) {
    text *out = writer->out;
    literal_parts parts = parts_of_literal(writer->table, literal);
    text_add_char(out, '"');
    text_add_escaped_bytes(out, FOR_QUOTES, parts.lexical.bytes, parts.lexical.length);
    text_add_char(out, '"');
    if (parts.language)
        text_format(out, "@%s", parts.language);
    else if (parts.datatype)
        text_format(out, "^^%s",
                    abbreviate_iri(writer, writer_iri(writer, expr_text(writer->table, parts.datatype))));
}

static void add_properties(owl_writer *writer, const resource *subject, int depth);

static void add_object(owl_writer *writer, const resource *object, int depth) {
    text *out = writer->out;
    if (object->name) {
        text_add(out, object->name);
    } else if (object->literal) {
        add_literal(writer, object->literal);
    } else if (object->members.count) {
        text_add_char(out, '(');
        vec_each (member, object->members) {
            text_add_char(out, ' ');
            add_object(writer, *member, depth);
        }
        text_add(out, " )");
    } else {
        text_add_char(out, '[');
        add_properties(writer, object, depth + 1);
        text_format(out, "\n%*s]", 4 * depth, "");
    }
}

static void add_properties(owl_writer *writer, const resource *subject, int depth) {
    vec_each (said, subject->properties) {
        tick(arena_context(writer->scratch));
        const char *predicate = said->predicate->name;
        text_format(writer->out, "%s\n%*s%s ", said == subject->properties.items ? "" : " ;", 4 * depth, "",
                    strcmp(predicate, "rdf:type") == 0 ? "a" : predicate);
        add_object(writer, said->object, depth);
    }
}

void write_turtle(owl_writer *writer) {
    resource_list top = describe_ontology(writer, NEST_ALL);
    vec_each (declared, writer->prefixes)
        text_format(writer->out, "@prefix %s: <%s> .\n", declared->name, declared->iri);
    vec_each (subject, top) {
        text_format(writer->out, "\n%s", (*subject)->name ? (*subject)->name : "[]");
        add_properties(writer, *subject, 1);
        text_add(writer->out, " .\n");
    }
}

void write_ntriples(owl_writer *writer) {
    resource_list top = describe_ontology(writer, NEST_NOTHING);
    vec_each (subject, top) {
        vec_each (said, (*subject)->properties) {
            tick(arena_context(writer->scratch));
            text_format(writer->out, "%s %s ", (*subject)->name, said->predicate->name);
            add_object(writer, said->object, 0);
            text_add(writer->out, " .\n");
        }
    }
}
