#include "frontends/formats/owl/rdf/graph.h"

#include <string.h>

static term_id add_term(graph *graph, term fresh) {
    vec_push(graph->reader->scratch, &graph->terms, fresh);
    return graph->terms.count - 1;
}

static uint32_t hash_term(term_kind kind, slice text) {
    return hash_bytes(text.bytes, text.length) + kind;
}

static term_id find_term(const graph *graph, term_kind kind, slice text, uint32_t hash) {
    table_each_match (slot, &graph->index, hash) {
        const term *known = graph_term(graph, slot->id);
        if (known->kind == kind && known->length == text.length &&
            (!text.length || memcmp(known->text, text.bytes, text.length) == 0))
            return slot->id;
    }
    return 0;
}

static term_id intern(graph *graph, term_kind kind, slice text) {
    uint32_t hash = hash_term(kind, text);
    term_id known = find_term(graph, kind, text, hash);
    if (known)
        return known;
    arena *scratch = graph->reader->scratch;
    const char *copy = arena_string(scratch, text.bytes, text.length);
    term_id id = add_term(graph, (term){.text = copy, .length = (uint32_t)text.length, .kind = kind});
    table_add(scratch, &graph->index, hash, id);
    return id;
}

graph *graph_new(owl_reader *reader) {
    graph *fresh = NEW(reader->scratch, graph);
    fresh->reader = reader;
    add_term(fresh, (term){.kind = TERM_BLANK});
    vec_extend(reader->scratch, &fresh->triples, 1);
    for (term_id reserved = 1; reserved < FIRST_USER_TERM; reserved++)
        graph_iri(fresh, slice_of(reserved_iri(reserved)));
    return fresh;
}

term_id graph_iri(graph *graph, slice iri) {
    return intern(graph, TERM_IRI, iri);
}

term_id graph_find_iri(const graph *graph, slice iri) {
    return find_term(graph, TERM_IRI, iri, hash_term(TERM_IRI, iri));
}

term_id graph_labelled_blank(graph *graph, slice label) {
    return intern(graph, TERM_BLANK, label);
}

term_id graph_blank(graph *graph) {
    return add_term(graph, (term){.kind = TERM_BLANK});
}

term_id graph_literal(graph *graph, expr_id literal) {
    return add_term(graph, (term){.kind = TERM_LITERAL, .literal = literal});
}

void graph_add(graph *graph, term_id subject, term_id predicate, term_id object, place where) {
    tick(reader_context(graph->reader));
    uint32_t index = graph->triples.count;
    vec_push(graph->reader->scratch, &graph->triples,
             (triple){subject, predicate, object, .line = where.line, .column = where.column});
    term *owner = &graph->terms.items[subject];
    *(owner->last ? &graph->triples.items[owner->last].next : &owner->first) = index;
    owner->last = index;
}

void graph_truncate(graph *graph, uint32_t count) {
    for (uint32_t index = count; index < graph->triples.count; index++) {
        term *owner = &graph->terms.items[graph->triples.items[index].subject];
        uint32_t *link = &owner->first;
        for (owner->last = 0; *link && *link < count; link = &graph->triples.items[*link].next) {
            tick(reader_context(graph->reader));
            owner->last = *link;
        }
        *link = 0;
    }
    graph->triples.count = count;
}

triple *graph_find(const graph *graph, term_id subject, term_id predicate) {
    each_triple_of (at, graph, subject) {
        tick(reader_context(graph->reader));
        if (at->predicate == predicate)
            return at;
    }
    return NULL;
}

term_id graph_value(const graph *graph, term_id subject, term_id predicate) {
    const triple *found = graph_find(graph, subject, predicate);
    return found ? found->object : 0;
}

const char *term_string(const graph *graph, term_id id) {
    const owl_reader *reader = graph->reader;
    if (is_blank(graph, id))
        return "[]";
    if (is_literal(graph, id)) {
        expr_id lexical = expr_argument(reader->table, graph_term(graph, id)->literal, 0);
        return arena_format(reader->scratch, "\"%.*s\"", SHOWN(slice_of(expr_text(reader->table, lexical))));
    }
    vec_each (standard, standard_prefixes)
        if (term_is_in(graph, id, standard->iri))
            return arena_format(reader->scratch, "%s:%.*s", standard->name,
                                SHOWN(slice_after(term_text(graph, id), strlen(standard->iri))));
    return arena_format(reader->scratch, "<%.*s>", SHOWN(term_text(graph, id)));
}

const char *triple_string(const graph *graph, const triple *at) {
    return arena_format(graph->reader->scratch, "%s %s %s", term_string(graph, at->subject),
                        term_string(graph, at->predicate), term_string(graph, at->object));
}
