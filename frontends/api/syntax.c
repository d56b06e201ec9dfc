#include "frontends/api/syntax.h"

#include "frontends/formats/language/parse.h"
#include "frontends/formats/owl/read/reader.h"

#include <string.h>

void choose_syntax(dlc_session *session, const fields *from) {
    const char *name = string_at(from, "syntax");
    if (name && strcmp(name, "functional") != 0 && strcmp(name, "dlc") != 0)
        field_takes(from, "syntax", "`dlc` or `functional`");
    session->functional_syntax = name && strcmp(name, "functional") == 0;
    json_object_del(from->object, "syntax");
}

const source *query_part(dlc_session *session, const char *what, const char *string) {
    arena *arena = session->reply.arena;
    if (!string)
        required(session, string, arena_format(arena, "the query's %s", what));
    return source_of_string(arena, arena_format(arena, "<%s>", what), string);
}

static void read_wrapped(void *reader) {
    reader_start(reader);
    read_functional(reader);
}

/* The reader takes a whole ontology and adds to the knowledge base, so the one axiom is taken back off. */
static axiom functional_axiom(dlc_session *session, const source *text, const char *before,
                              const char *after) {
    arena *arena = session->reply.arena;
    kb *kb = session->document->kb;
    const char *wrapped = arena_format(arena, "Ontology(%s%s%s)", before, text->text, after);
    document snippet = {.kb = kb,
                        .source = source_of_string(arena, text->name, wrapped),
                        .prefixes = session->document->prefixes,
                        .prefix_index = session->document->prefix_index};
    owl_reader reader = {.document = &snippet, .scratch = arena_child(arena), .base = BARE_BASE};
    uint32_t count = kb->axioms.count;
    status outcome = guarded(&session->context, read_wrapped, &reader);
    bool single = kb->axioms.count == count + 1 && !snippet.imports.count && !snippet.iri;
    kb->axioms.count = count;
    arena_free(reader.scratch);
    if (outcome != STATUS_OK)
        fail_again(&session->context);
    if (!single)
        fail(&session->context, STATUS_BAD_INPUT, (place){text, 1, 1}, "expected one %s in Functional syntax",
             *before ? "class expression" : "axiom");
    axiom read = kb->axioms.items[count];
    read.where = (place){text, 1, 1};
    return read;
}

expr_id concept_in(dlc_session *session, const source *text) {
    if (!session->functional_syntax)
        return parse_concept(session->document, text);
    axiom wrapper = functional_axiom(session, text, "SubClassOf(owl:Nothing ", "\n)");
    return expr_argument(&session->document->kb->exprs, wrapper.body, 1);
}

expr_id conclusion_in(dlc_session *session, const source *text) {
    return session->functional_syntax ? axiom_in(session, text).body : parse_axiom(session->document, text);
}

axiom axiom_in(dlc_session *session, const source *text) {
    return session->functional_syntax ? functional_axiom(session, text, "", "\n")
                                      : parse_statement(session->document, text);
}
