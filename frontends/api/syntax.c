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

/* The reader takes a whole ontology and adds to the knowledge base, so the axioms are taken back off. */
static axiom_list functional_axioms(dlc_session *session, const source *text, const char *before,
                                    const char *after) {
    arena *arena = session->reply.arena;
    kb *kb = session->document->kb;
    const char *wrapped = arena_format(arena, "Ontology(%s%s%s)", before, text->text, after);
    document snippet = {.kb = kb,
                        .source = source_of_string(arena, text->name, wrapped),
                        .prefixes = session->document->prefixes,
                        .prefix_index = session->document->prefix_index};
    owl_reader reader = {.document = &snippet,
                         .scratch = arena_child(arena),
                         .base = BARE_BASE,
                         .warnings = &(tally){.arena = arena, .strict = true}};
    uint32_t first = kb->axioms.count;
    status outcome = guarded(&session->context, read_wrapped, &reader);
    uint32_t end = kb->axioms.count;
    kb->axioms.count = first;
    arena_free(reader.scratch);
    if (outcome != STATUS_OK)
        fail_again(&session->context);
    if (end == first || snippet.imports.count || snippet.iri)
        fail(&session->context, STATUS_BAD_INPUT, (place){text, 1, 1},
             "expected an axiom in Functional syntax");
    axiom_list read = {arena_copy(arena, kb->axioms.items + first, end - first, sizeof(axiom)), end - first,
                       end - first};
    for (uint32_t i = 0; i < read.count; i++)
        read.items[i].where = (place){text, 1, 1};
    return read;
}

static axiom functional_axiom(dlc_session *session, const source *text, const char *before,
                              const char *after) {
    axiom_list read = functional_axioms(session, text, before, after);
    if (read.count > 1)
        fail(&session->context, STATUS_BAD_INPUT, (place){text, 1, 1}, "expected only one %s",
             *before ? "class expression" : "axiom");
    return read.items[0];
}

axiom_list functional_conclusion(dlc_session *session, const source *text) {
    return functional_axioms(session, text, "", "\n");
}

expr_id concept_in(dlc_session *session, const source *text) {
    if (!session->functional_syntax)
        return parse_concept(session->document, text);
    axiom wrapper = functional_axiom(session, text, "SubClassOf(owl:Nothing ", "\n)");
    return expr_argument(&session->document->kb->exprs, wrapper.body, 1);
}

axiom axiom_in(dlc_session *session, const source *text) {
    return session->functional_syntax ? functional_axiom(session, text, "", "\n")
                                      : parse_statement(session->document, text);
}
