/* The last look at the axioms before they are written: can the format hold them, and is every entity
 * declared? */
#include "frontends/formats/owl/rdf/vocabulary.h"
#include "frontends/formats/owl/write/writers.h"

#include <string.h>

typedef struct {
    arena *scratch;
    document *document;
    exprs *table;
    file_format format;
    axiom_span axioms;
    uint32_t *written; /* by expression: the first axiom that has it, from 1; or after those the header */
    bool *declared;    /* by expression */
    uint32_t current;
    axiom_list prepared;
} preparation;

static _Noreturn void refuse(const preparation *job, const char *reason) {
    refuse_axiom(job->scratch, job->document,
                 job->current <= job->axioms.count ? job->axioms.items[job->current - 1]
                                                   : (axiom){.where = job->document->where},
                 reason);
}

static bool is_language_tag(const char *tag) {
    size_t letters = strspn(tag, ASCII_LETTERS);
    return letters && (!tag[letters] || tag[letters] == '-') && !strstr(tag, "--") &&
           tag[strlen(tag) - 1] != '-' && !tag[strspn(tag, ASCII_LETTERS "0123456789-")];
}

static void check_literal(const preparation *job, expr_id literal) {
    literal_parts parts = parts_of_literal(job->table, literal);
    bool is_xml = job->format == FORMAT_OWL_XML || job->format == FORMAT_RDF_XML;
    if (parts.language && !is_language_tag(parts.language))
        refuse(job, "its language tag is malformed");
    if (job->format == FORMAT_FUNCTIONAL && strlen(parts.lexical.bytes) < parts.lexical.length)
        refuse(job, "Functional syntax cannot hold a NUL character, though Turtle can");
    for (size_t i = 0; is_xml && i < parts.lexical.length; i++) {
        const char *at = parts.lexical.bytes + i;
        if (((unsigned char)*at < ' ' && !is_white_space(*at)) || starts_noncharacter(at))
            refuse(job, "XML cannot hold one of its characters, though Turtle can");
    }
}

static void check_predicate(const preparation *job, expr_id role) {
    text iri = {.arena = job->scratch};
    iri_add_name(&iri, expr_text(job->table, expr_kind_of(job->table, role) == EXPR_INVERSE
                                                 ? expr_argument(job->table, role, 0)
                                                 : role));
    if (!xml_local_name(text_string(&iri)))
        refuse(job, "RDF/XML needs a property's IRI to end in a name, though Turtle does not");
}

static bool needs_declaration(const exprs *table, expr_id id) {
    expr_kind kind = expr_kind_of(table, id);
    if (id < FIRST_USER_EXPR || !kind_is_entity(kind) || expr_is_anonymous(table, id))
        return false;
    if (kind == EXPR_DATATYPE)
        return !is_built_in_datatype(expr_text(table, id));
    return kind != EXPR_ANNOTATION_ROLE || !is_built_in_annotation(reserved_term_named(expr_text(table, id)));
}

/* Checks the parts of an expression that are new, and declares the entities among them. */
static void prepare_expr(preparation *job, expr_id id) {
    if (job->written[id] || !id)
        return;
    job->written[id] = job->current;
    expr_kind kind = expr_kind_of(job->table, id);
    id_span parts = expr_arguments(job->table, id);
    if (kind == EXPR_LITERAL)
        check_literal(job, id);
    if (job->format == FORMAT_RDF_XML &&
        (kind == AXIOM_RELATED || kind == AXIOM_ANNOTATION || kind == EXPR_ANNOTATION || kind == EXPR_FACET))
        check_predicate(job, parts.items[0]);
    if (!job->declared[id] && needs_declaration(job->table, id))
        vec_push(job->scratch, &job->prepared, (axiom){.body = EXPR(job->table, AXIOM_DECLARATION, id)});
    vec_each (part, parts)
        prepare_expr(job, *part);
}

static void check_triples(preparation *job, uint32_t expr_count) {
    for (expr_id id = FIRST_USER_EXPR; id < expr_count; id++) {
        job->current = job->written[id];
        const char *obstacle =
            job->current ? rdf_obstacle(job->table, (id_span){job->written, expr_count}, id) : NULL;
        if (obstacle)
            refuse(job, obstacle);
    }
}

axiom_list prepare_axioms(arena *scratch, document *document, axiom_span axioms, file_format format) {
    exprs *table = &document->kb->exprs;
    uint32_t expr_count = table->all.count;
    preparation job = {.scratch = scratch,
                       .document = document,
                       .table = table,
                       .format = format,
                       .axioms = axioms,
                       .written = NEW_ARRAY(scratch, uint32_t, expr_count),
                       .declared = NEW_ARRAY(scratch, bool, expr_count)};
    vec_each (axiom, axioms)
        if (expr_kind_of(table, axiom->body) == AXIOM_DECLARATION)
            job.declared[expr_argument(table, axiom->body, 0)] = true;
    for (job.current = 1; job.current <= axioms.count; job.current++) {
        prepare_expr(&job, axioms.items[job.current - 1].body);
        prepare_expr(&job, axioms.items[job.current - 1].annotations);
    }
    vec_each (annotation, document->annotations)
        prepare_expr(&job, *annotation);
    if (format != FORMAT_FUNCTIONAL && format != FORMAT_OWL_XML)
        check_triples(&job, expr_count);
    vec_each (axiom, axioms)
        vec_push(scratch, &job.prepared, *axiom);
    return job.prepared;
}
