/* Turtle and its kin, by recursive descent. N-Triples is a part of Turtle, TriG puts statements into braces,
 * and N-Quads adds a fourth term to a line. The names of graphs are dropped, so a dataset is read as the
 * union of its graphs. A triple's place is that of its object. */
#include "frontends/formats/owl/rdf/turtle.h"

#include <string.h>

static bool accept(turtle *in, char byte) {
    if (*in->at != byte)
        return false;
    turtle_move_to(in, in->at + 1);
    return true;
}

static void expect(turtle *in, char byte, const char *wanted) {
    if (!accept(in, byte))
        turtle_fail_expecting(in, wanted);
}

static bool accept_keyword(turtle *in, const char *keyword) {
    if ((*in->at | ' ') != *keyword || !slice_is_any_case(turtle_keyword(in), keyword))
        return false;
    turtle_move_to(in, in->at + strlen(keyword));
    return true;
}

static void open_bracket(turtle *in) {
    if (++in->depth > TURTLE_DEPTH_LIMIT)
        reader_fail(in->reader, turtle_place(in, in->at), "brackets are nested more than %d deep",
                    TURTLE_DEPTH_LIMIT);
    turtle_move_to(in, in->at + 1);
}

static void close_bracket(turtle *in, char bracket, const char *wanted) {
    expect(in, bracket, wanted);
    in->depth--;
}

static void read_object(turtle *in, term_id subject, term_id predicate);

static term_id read_predicate(turtle *in) {
    if (*in->at == 'a' && accept_keyword(in, "a"))
        return RDF_type;
    term_id predicate = turtle_iri(in);
    if (!predicate)
        turtle_fail_expecting(in, "a predicate");
    return predicate;
}

static bool ends_properties(const turtle *in) {
    return !*in->at || strchr(".]}", *in->at);
}

static void read_properties(turtle *in, term_id subject) {
    for (bool more = true; more;) {
        term_id predicate = read_predicate(in);
        do
            read_object(in, subject, predicate);
        while (accept(in, ','));
        more = false;
        while (accept(in, ';'))
            more = !ends_properties(in);
    }
}

/* From the first member to the closing parenthesis. */
static void read_members(turtle *in, term_id cell) {
    while (cell != RDF_nil) {
        read_object(in, cell, RDF_first);
        term_id next = *in->at == ')' ? RDF_nil : graph_blank(in->graph);
        graph_add(in->graph, cell, RDF_rest, next, turtle_place(in, in->at));
        cell = next;
    }
}

/* Reads `[...]` or `(...)`. If it is the object of `link`, that triple comes before those inside. */
static term_id read_bracketed(turtle *in, const triple *link) {
    place where = turtle_place(in, in->at);
    bool is_list = *in->at == '(';
    open_bracket(in);
    term_id node = is_list && *in->at == ')' ? RDF_nil : graph_blank(in->graph);
    if (link)
        graph_add(in->graph, link->subject, link->predicate, node, where);
    if (is_list)
        read_members(in, node);
    else if (*in->at != ']')
        read_properties(in, node);
    close_bracket(in, is_list ? ')' : ']', "',', ';' or ']'");
    return node;
}

static void read_object(turtle *in, term_id subject, term_id predicate) {
    if (*in->at == '[' || *in->at == '(') {
        read_bracketed(in, &(triple){.subject = subject, .predicate = predicate});
        return;
    }
    place where = turtle_place(in, in->at);
    term_id object = turtle_resource(in);
    if (!object)
        object = turtle_literal(in);
    if (!object)
        turtle_fail_expecting(in, predicate == RDF_first && in->depth ? "an object or ')'" : "an object");
    graph_add(in->graph, subject, predicate, object, where);
}

static term_id read_subject(turtle *in) {
    term_id subject = *in->at == '[' || *in->at == '(' ? read_bracketed(in, NULL) : turtle_resource(in);
    if (!subject)
        turtle_fail_expecting(in, "a subject");
    return subject;
}

/* Reads triples up to their dot, or only the name of a graph, in which case it returns false. */
static bool read_triples(turtle *in) {
    uint32_t before = in->graph->triples.count;
    bool is_described = *in->at == '[';
    term_id subject = read_subject(in);
    bool is_bare = in->graph->triples.count == before;
    if (is_bare && *in->at == '{')
        return false;
    if (is_bare || !is_described || !ends_properties(in))
        read_properties(in, subject);
    return true;
}

static void read_graph(turtle *in) {
    expect(in, '{', "'{'");
    while (!accept(in, '}')) {
        if (!read_triples(in))
            turtle_fail_expecting(in, "a predicate");
        if (*in->at != '}')
            expect(in, '.', "',', ';', '.' or '}'");
    }
}

/* Only a statement in the manner of N-Quads may have a fourth term. Elsewhere, a comma is missing. */
static void read_statement(turtle *in) {
    const char *start = in->at;
    uint32_t before = in->graph->triples.count;
    if (*in->at == '{' || !read_triples(in)) {
        read_graph(in);
        return;
    }
    if ((*in->at == '<' || *in->at == '_') && !in->has_directives && in->graph->triples.count == before + 1 &&
        !memchr(start, '\n', (size_t)(in->at - start)))
        turtle_resource(in);
    expect(in, '.', "',', ';' or '.'");
}

static void read_prefix(turtle *in) {
    slice name = turtle_prefix_name(in);
    reader_add_prefix(in->reader, name, turtle_full_iri(in));
}

static void read_base(turtle *in) {
    slice iri = turtle_full_iri(in);
    in->base = arena_string(in->reader->scratch, iri.bytes, iri.length);
}

/* `@prefix` and `@base` end in a dot, and SPARQL's `PREFIX` and `BASE` need none. */
static bool accept_directive(turtle *in, const char *name, void (*read)(turtle *in)) {
    bool is_marked = *in->at == '@';
    size_t length = strlen(name);
    if ((in->at[is_marked] | ' ') != *name || strncasecmp(in->at + is_marked, name, length) != 0)
        return false;
    if (is_marked || (in->at[length] == ':' && !in->has_directives))
        turtle_move_to(in, in->at + is_marked + length);
    else if (!accept_keyword(in, name))
        return false;
    read(in);
    if (!accept(in, '.') && is_marked)
        turtle_fail_expecting(in, "'.'");
    in->has_directives = true;
    return true;
}

void read_turtle(graph *graph) {
    owl_reader *reader = graph->reader;
    const source *source = reader->document->source;
    text empty = {.arena = reader->scratch};
    turtle in = {.graph = graph,
                 .reader = reader,
                 .end = source->text + source->length,
                 .base = reader->base,
                 .lexical = empty,
                 .unescaped = empty,
                 .resolved = empty};
    for (turtle_move_to(&in, source->text); in.at < in.end;) {
        tick(reader_context(reader));
        if (accept_keyword(&in, "graph")) {
            read_subject(&in);
            read_graph(&in);
        } else if (!accept_directive(&in, "prefix", read_prefix) &&
                   !accept_directive(&in, "base", read_base)) {
            read_statement(&in);
        }
    }
}
