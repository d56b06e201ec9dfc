#include "frontends/formats/write.h"

#include "frontends/formats/language/yaml.h"
#include "frontends/formats/owl/write/writers.h"

static void write_owl(text *out, arena *scratch, document *document, axiom_span axioms, file_format format) {
    static void (*const writers[])(owl_writer *) = {
        [FORMAT_FUNCTIONAL] = write_functional, [FORMAT_OWL_XML] = write_owl_xml,
        [FORMAT_RDF_XML] = write_rdf_xml,       [FORMAT_TURTLE] = write_turtle,
        [FORMAT_NTRIPLES] = write_ntriples,
    };
    axiom_list translated = translate_to_owl(scratch, document, axioms);
    axiom_list prepared = prepare_axioms(scratch, document, AXIOMS(translated), format);
    owl_writer writer = {out, scratch, document, &document->kb->exprs, .axioms = AXIOMS(prepared)};
    writer_start(&writer, format != FORMAT_NTRIPLES);
    writers[format](&writer);
}

void write_document(text *out, document *document, axiom_span extra, file_format format) {
    context *context = arena_context(out->arena);
    if (format == FORMAT_NONE || format == FORMAT_MANCHESTER || format == FORMAT_OBO)
        fail(context, STATUS_BAD_INPUT, NOWHERE,
             "%sdlc writes YAML (.yaml), Functional syntax (.ofn), Turtle (.ttl), N-Triples (.nt), RDF/XML "
             "(.rdf, .owl) and OWL/XML (.owx)",
             format == FORMAT_MANCHESTER ? "Manchester syntax can be read but not written; "
             : format == FORMAT_OBO      ? "OBO can be read but not written; "
                                         : "");
    if (document->refusal) {
        context->failure = *document->refusal;
        fail_again(context);
    }
    arena *scratch = arena_child(out->arena);
    axiom_list all = {0};
    vec_each (own, document->kb->axioms)
        vec_push(scratch, &all, *own);
    vec_each (added, extra)
        vec_push(scratch, &all, *added);
    if (format == FORMAT_YAML)
        write_yaml(out, document, AXIOMS(all));
    else
        write_owl(out, scratch, document, AXIOMS(all), format);
    arena_free(scratch);
}
