/* Turtle and N-Triples, through serd. serd does not tell where a triple is, so it is fed one byte at a time.
 */
#include "frontends/formats/owl/rdf/graph.h"

#include <serd/serd.h>
#include <stdio.h>
#include <string.h>

/* serd recurses into each open bracket, and its events do not say exactly when one closes. So the limit is on
 * the stack that it takes, which is enough for TURTLE_DEPTH_LIMIT brackets. */
enum { STACK_LIMIT = 512 * TURTLE_DEPTH_LIMIT };

typedef struct {
    graph *graph;
    owl_reader *reader;
    const source *source;
    const char *base;
    size_t fed;
    uintptr_t stack_start;
    bool failed;
    text resolved;
} stream;

/* The arguments of one callback, on their way through `guarded`. */
typedef struct {
    stream *in;
    const SerdNode *subject, *predicate, *object, *datatype, *language;
    const SerdError *error;
} event;

static SerdStatus deliver(void (*work)(void *), event *event) {
    stream *in = event->in;
    if (!in->failed)
        in->failed = guarded(reader_context(in->reader), work, event) != STATUS_OK;
    return in->failed ? SERD_ERR_BAD_SYNTAX : SERD_SUCCESS;
}

static size_t feed(void *buffer, size_t size, size_t count, void *argument) {
    stream *in = argument;
    if (in->failed || in->fed == in->source->length || !size || !count)
        return 0;
    *(char *)buffer = in->source->text[in->fed++];
    return 1;
}

static int feed_error(void *argument) {
    (void)argument;
    return 0;
}

/* The last character that serd has taken in. It looks one ahead, and may have passed white space. */
static place last_place(stream *in) {
    size_t offset = in->fed > 2 ? in->fed - 2 : 0;
    while (offset > in->reader->at.offset && is_white_space(in->source->text[offset]))
        offset--;
    return locate(&in->reader->at, offset);
}

static slice slice_of_node(const SerdNode *node) {
    return node && node->buf ? (slice){(const char *)node->buf, node->n_bytes} : (slice){"", 0};
}

static slice iri_of(stream *in, const SerdNode *node) {
    slice written = slice_of_node(node);
    if (memchr(written.bytes, '\0', written.length))
        reader_fail(in->reader, last_place(in), "an IRI holds a NUL character");
    if (node->type != SERD_CURIE)
        return iri_resolve(&in->resolved, in->base, written);
    slice iri = memchr(written.bytes, ':', written.length) ? reader_expand(in->reader, written) : (slice){0};
    if (!iri.bytes)
        reader_fail_prefix(in->reader, written, last_place(in));
    return iri;
}

static term_id resource_of(stream *in, const SerdNode *node) {
    return node->type == SERD_BLANK ? graph_labelled_blank(in->graph, slice_of_node(node))
                                    : graph_iri(in->graph, iri_of(in, node));
}

static term_id literal_of(stream *in, const event *statement) {
    slice lexical = slice_of_node(statement->object);
    expr_id literal =
        statement->datatype && statement->datatype->buf
            ? reader_typed_literal(in->reader, lexical, iri_of(in, statement->datatype))
            : reader_literal(in->reader, lexical, (slice){0}, slice_of_node(statement->language));
    return graph_literal(in->graph, literal);
}

static void add_statement(void *argument) {
    const event *statement = argument;
    stream *in = statement->in;
    if (in->stack_start - (uintptr_t)__builtin_frame_address(0) > STACK_LIMIT)
        reader_fail(in->reader, last_place(in), "brackets are nested more than %d deep", TURTLE_DEPTH_LIMIT);
    term_id subject = resource_of(in, statement->subject);
    term_id predicate = resource_of(in, statement->predicate);
    term_id object = statement->object->type == SERD_LITERAL ? literal_of(in, statement)
                                                             : resource_of(in, statement->object);
    graph_add(in->graph, subject, predicate, object, last_place(in));
}

static SerdStatus on_statement(void *in, SerdStatementFlags flags, const SerdNode *named_graph,
                               const SerdNode *subject, const SerdNode *predicate, const SerdNode *object,
                               const SerdNode *datatype, const SerdNode *language) {
    (void)flags;
    (void)named_graph;
    return deliver(add_statement, &(event){in, subject, predicate, object, datatype, language, NULL});
}

static void set_base(void *argument) {
    const event *directive = argument;
    slice iri = iri_of(directive->in, directive->object);
    directive->in->base = arena_string(directive->in->reader->scratch, iri.bytes, iri.length);
}

static SerdStatus on_base(void *in, const SerdNode *iri) {
    return deliver(set_base, &(event){.in = in, .object = iri});
}

static void add_prefix(void *argument) {
    const event *directive = argument;
    reader_add_prefix(directive->in->reader, slice_of_node(directive->subject),
                      iri_of(directive->in, directive->object));
}

static SerdStatus on_prefix(void *in, const SerdNode *name, const SerdNode *iri) {
    return deliver(add_prefix, &(event){.in = in, .subject = name, .object = iri});
}

static _Noreturn void fail_syntax(stream *in, const char *message) {
    size_t offset = in->fed ? in->fed - 1 : 0;
    reader_fail(in->reader, locate(&in->reader->at, offset), "malformed Turtle: %s", message);
}

/* serd may quote a single byte of a longer character. */
static void report_error(void *argument) {
    const event *problem = argument;
    char message[QUOTE_SIZE];
    /* NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): serd started the list. */
    (void)vsnprintf(message, sizeof message, problem->error->fmt, *problem->error->args);
    message[slice_trim(slice_of(message)).length] = '\0';
    for (char *at = message; *at; at++)
        if ((unsigned char)*at >= 0x80)
            *at = '?';
    fail_syntax(problem->in, strcmp(message, "bad verb") == 0      ? "expected a predicate"
                             : strcmp(message, "bad subject") == 0 ? "expected a subject"
                                                                   : message);
}

static SerdStatus on_error(void *in, const SerdError *error) {
    return deliver(report_error, &(event){.in = in, .error = error});
}

/* The offset of a blank node label that is `start` and then a digit, or 0. */
static size_t find_label(const source *source, const char *start) {
    for (const char *at = source->text; (at = strstr(at, start));) {
        at += strlen(start);
        if (*at >= '0' && *at <= '9')
            return (size_t)(at - source->text);
    }
    return 0;
}

void read_turtle(graph *graph) {
    owl_reader *reader = graph->reader;
    stream in = {.graph = graph,
                 .reader = reader,
                 .source = reader->document->source,
                 .base = reader->base,
                 .stack_start = (uintptr_t)__builtin_frame_address(0),
                 .resolved = {.arena = reader->scratch}};

    /* serd renames `_:b1` to `_:B1`, which would merge two nodes. */
    size_t capital = find_label(in.source, "_:B");
    if (capital && find_label(in.source, "_:b"))
        reader_fail(reader, locate(&reader->at, capital),
                    "blank node labels like _:b1 and _:B1 cannot be told apart; rename one kind");

    SerdReader *parser = serd_reader_new(SERD_TURTLE, &in, NULL, on_base, on_prefix, on_statement, NULL);
    if (!parser)
        fail(reader_context(reader), STATUS_LIMIT, NOWHERE, "out of memory");
    serd_reader_set_strict(parser, true);
    serd_reader_set_error_sink(parser, on_error, &in);
    SerdStatus outcome = serd_reader_read_source(parser, feed, feed_error, &in, (const uint8_t *)"", 1);
    serd_reader_free(parser);
    if (in.failed)
        fail_again(reader_context(reader));
    if (outcome > SERD_FAILURE || in.fed < in.source->length)
        fail_syntax(&in, "this does not continue a statement");
}
