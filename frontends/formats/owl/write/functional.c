/* Functional syntax, one axiom a line. */
#include "frontends/formats/owl/constructs.h"
#include "frontends/formats/owl/write/writers.h"

static void add_literal(owl_writer *writer, expr_id literal) {
    text *out = writer->out;
    literal_parts parts = parts_of_literal(writer->table, literal);
    text_add_char(out, '"');
    for (size_t i = 0; i < parts.lexical.length; i++) {
        if (parts.lexical.bytes[i] == '"' || parts.lexical.bytes[i] == '\\')
            text_add_char(out, '\\');
        text_add_char(out, parts.lexical.bytes[i]);
    }
    text_add_char(out, '"');
    if (parts.language)
        text_format(out, "@%s", parts.language);
    else if (parts.datatype)
        text_format(out, "^^%s", name_of(writer, parts.datatype));
}

static void add_operand(owl_writer *writer, expr_id id, owl_sort sort);

static void add_key_part(owl_writer *writer, id_span roles, bool of_data) {
    const char *separator = "";
    text_add(writer->out, " (");
    vec_each (role, roles) {
        if (expr_is_data_role(writer->table, *role) != of_data)
            continue;
        text_add(writer->out, separator);
        add_operand(writer, *role, SORT_ANY_ROLE);
        separator = " ";
    }
    text_add_char(writer->out, ')');
}

static void add_construct(owl_writer *writer, expr_id id, owl_sort sort, id_span annotations) {
    tick(arena_context(writer->scratch));
    text *out = writer->out;
    const construct *form = construct_of(writer->table, id, sort);
    expr_id buffer[FIXED_OPERANDS];
    id_span operands = construct_operands(writer->table, id, buffer);
    if (sort != SORT_FACET) {
        text_add(out, form->name);
        text_add_char(out, '(');
    }
    vec_each (annotation, annotations) {
        add_operand(writer, *annotation, SORT_ANNOTATION);
        text_add_char(out, ' ');
    }
    for (uint32_t i = 0; i < (form->kind == AXIOM_KEY ? 1 : operands.count); i++) {
        text_add(out, i ? " " : "");
        add_operand(writer, operands.items[i], construct_operand(form, i));
    }
    if (form->kind == AXIOM_KEY) {
        add_key_part(writer, span_after(operands, 1), false);
        add_key_part(writer, span_after(operands, 1), true);
    }
    if (sort != SORT_FACET)
        text_add_char(out, ')');
}

static void add_operand(owl_writer *writer, expr_id id, owl_sort sort) {
    const exprs *table = writer->table;
    expr_kind kind = expr_kind_of(table, id);
    if (sort == SORT_ENTITY || kind == EXPR_VARIABLE)
        text_format(writer->out, "%s(%s)", construct_of(table, id, sort)->name, name_of(writer, id));
    else if (kind < EXPR_NUMBER)
        text_add(writer->out, name_of(writer, id));
    else if (kind == EXPR_NUMBER)
        text_add(writer->out, number_string(writer->scratch, expr_number(table, id)));
    else if (kind == EXPR_LITERAL)
        add_literal(writer, id);
    else
        add_construct(writer, id, sort, annotations_within(table, id));
}

void write_functional(owl_writer *writer) {
    text *out = writer->out;
    const document *document = writer->document;
    vec_each (declared, writer->prefixes)
        text_format(out, "Prefix(%s:=<%s>)\n", declared->name, declared->iri);
    text_add(out, "\nOntology(");
    if (document->iri)
        text_format(out, "<%s>", writer_iri(writer, document->iri));
    if (document->iri && document->version_iri)
        text_format(out, " <%s>", writer_iri(writer, document->version_iri));
    text_add_char(out, '\n');
    vec_each (annotation, document->annotations) {
        add_operand(writer, *annotation, SORT_ANNOTATION);
        text_add_char(out, '\n');
    }
    vec_each (axiom, writer->axioms) {
        add_construct(writer, axiom->body, SORT_AXIOM, expr_arguments(writer->table, axiom->annotations));
        text_add_char(out, '\n');
    }
    text_add(out, ")\n");
}
