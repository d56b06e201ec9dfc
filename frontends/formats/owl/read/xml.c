#include "frontends/formats/owl/read/xml.h"

#include "compiler/base/on_demand.h"
#include "frontends/formats/limits.h"
#include "frontends/formats/text/source.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* libxml2 2.14 marks the parser's fields as deprecated, and older versions have no functions for them. */
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

/* clang-format off */
#define LIBXML_SYMBOLS(each)                                                                                 \
    each(xmlInitParser) each(xmlCreateIOParserCtxt) each(xmlCtxtUseOptions) each(xmlParseDocument)           \
    each(xmlStopParser) each(xmlFreeParserCtxt) each(xmlFreeDoc) each(xmlGetDocEntity)                       \
    each(xmlSAX2StartDocument) each(xmlSAX2InternalSubset) each(xmlSAX2EntityDecl)                           \
    each(xmlSAX2GetParameterEntity) each(xmlGetPredefinedEntity) each(xmlCreatePushParserCtxt) each(xmlParseChunk)
/* clang-format on */
ON_DEMAND(libxml, LIBXML_SONAME, LIBXML_SYMBOLS)

/* What one reference costs beyond its text, so that empty entities count too. */
enum { REFERENCE_COST = 16 };

enum { CHUNK_SIZE = 1 << 14 };

/* libxml2 parses the text of an entity with a parser of its own. Each callback gets the parser at work, whose
 * `_private` is this. */
typedef struct {
    libxml library;
    arena *scratch;
    context *context;
    locator at;
    const char *base;
    xml_handler *handler;
    xmlParserCtxt *parser;
    size_t fed, allowance;
    bool failed;
    VEC(xml_element) open;
    xml_element next; /* its vectors are reused */
    text characters;
} stream;

/* The arguments of one callback, on their way through `guarded`. */
typedef struct {
    stream *in;
    xml_name name;
    slice text;
    const xmlChar **namespaces, **attributes;
    int namespace_count, attribute_count, defaulted_count;
    const xmlError *error;
    const xmlEntity *entity;
} event;

static const char *or_empty(const xmlChar *string) {
    return string ? (const char *)string : "";
}

static stream *stream_of(void *parser) {
    return ((xmlParserCtxt *)parser)->_private;
}

/* False once the parse is over. */
static bool deliver(void *parser, void (*work)(void *), event *event) {
    stream *in = event->in = stream_of(parser);
    if (!in->failed && !in->handler->done)
        in->failed = guarded(in->context, work, event) != STATUS_OK;
    return !in->failed && !in->handler->done;
}

static void deliver_or_stop(void *parser, void (*work)(void *), event *event) {
    if (!deliver(parser, work, event))
        event->in->library.xmlStopParser(parser);
}

/* Where the parser is in the document itself, whatever entity it is expanding. */
static size_t current_offset(const stream *in) {
    if (in->parser->inputNr < 1 || !in->parser->inputTab[0]->buf)
        return in->at.offset;
    const xmlParserInput *input = in->parser->inputTab[0];
    size_t offset = input->consumed + (size_t)(input->cur - input->base);
    return offset < in->at.source->length ? offset : in->at.source->length;
}

static place current_place(stream *in) {
    return locate(&in->at, current_offset(in));
}

static place place_of_tag(stream *in) {
    size_t from = in->at.offset;
    size_t to = current_offset(in);
    const char *text = in->at.source->text;
    const char *opening = to > from ? memrchr(text + from, '<', to - from) : NULL;
    return locate(&in->at, opening ? (size_t)(opening - text) : to > from ? to : from);
}

static void charge(stream *in, size_t bytes) {
    tick(in->context);
    if (bytes + REFERENCE_COST > in->allowance)
        fail(in->context, STATUS_BAD_INPUT, current_place(in),
             "XML entities expand to more than %d MB plus %d times the size of the file",
             XML_EXPANSION_FLOOR >> 20, XML_EXPANSION_FACTOR);
    in->allowance -= bytes + REFERENCE_COST;
}

static slice take_characters(stream *in) {
    slice taken = {text_string(&in->characters), in->characters.length};
    in->characters.length = 0;
    return taken;
}

static void add_attribute(stream *in, const xmlChar **fields, bool defaulted) {
    arena *scratch = in->scratch;
    xml_attribute attribute = {{or_empty(fields[1]), or_empty(fields[2]), or_empty(fields[0])},
                               {(const char *)fields[3], (size_t)(fields[4] - fields[3])}};
    if (defaulted)
        charge(in, attribute.value.length);
    if (xml_name_is(attribute.name, XML_NAMESPACE, "base"))
        in->next.base = iri_resolved(scratch, in->next.base, attribute.value);
    if (xml_name_is(attribute.name, XML_NAMESPACE, "lang"))
        in->next.language = arena_string(scratch, attribute.value.bytes, attribute.value.length);
    vec_push(scratch, &in->next.attributes, attribute);
}

static _Noreturn void fail_crowded(stream *in, place where) {
    fail(in->context, STATUS_BAD_INPUT, where, "an element has more than %d attributes and namespaces",
         XML_ATTRIBUTE_LIMIT);
}

static void start_element(void *argument) {
    const event *tag = argument;
    stream *in = tag->in;
    xml_element *element = &in->next;
    tick(in->context);
    element->name = tag->name;
    element->where = place_of_tag(in);
    element->depth = in->open.count;
    element->base = in->open.count ? vec_last(&in->open).base : in->base;
    element->language = in->open.count ? vec_last(&in->open).language : "";
    if (element->depth >= XML_DEPTH_LIMIT)
        fail(in->context, STATUS_BAD_INPUT, element->where, "elements are nested more than %d deep",
             XML_DEPTH_LIMIT);
    if (tag->attribute_count + tag->namespace_count > XML_ATTRIBUTE_LIMIT)
        fail_crowded(in, element->where);
    element->attributes.count = element->declared.count = 0;
    for (ptrdiff_t i = 0; i < tag->attribute_count; i++)
        add_attribute(in, tag->attributes + 5 * i, i >= tag->attribute_count - tag->defaulted_count);
    for (ptrdiff_t i = 0; i < tag->namespace_count; i++)
        vec_push(in->scratch, &element->declared,
                 (prefix){or_empty(tag->namespaces[2 * i]), or_empty(tag->namespaces[2 * i + 1])});
    vec_push(in->scratch, &in->open,
             (xml_element){.name = element->name,
                           .where = element->where,
                           .base = element->base,
                           .language = element->language,
                           .depth = element->depth});
    in->handler->start(in->handler->state, element, take_characters(in));
}

static void on_start(void *parser, const xmlChar *local, const xmlChar *prefix, const xmlChar *space,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes) {
    event tag = {.name = {or_empty(prefix), or_empty(space), or_empty(local)},
                 .namespaces = namespaces,
                 .attributes = attributes,
                 .namespace_count = namespace_count,
                 .attribute_count = attribute_count,
                 .defaulted_count = defaulted_count};
    deliver_or_stop(parser, start_element, &tag);
}

static void end_element(void *argument) {
    stream *in = ((event *)argument)->in;
    const xml_element *element = &vec_pop(&in->open);
    slice before = take_characters(in);
    if (in->handler->end)
        in->handler->end(in->handler->state, element, before);
}

static void on_end(void *parser, const xmlChar *local, const xmlChar *prefix, const xmlChar *space) {
    deliver_or_stop(parser, end_element,
                    &(event){.name = {or_empty(prefix), or_empty(space), or_empty(local)}});
}

static void add_characters(void *argument) {
    const event *run = argument;
    text_add_bytes(&run->in->characters, run->text.bytes, run->text.length);
}

/* Stopping here would free the buffer that the parser is still reading, so the next tag does it. */
static void on_characters(void *parser, const xmlChar *bytes, int length) {
    deliver(parser, add_characters, &(event){.text = {(const char *)bytes, (size_t)length}});
}

static void refuse_external(void *argument) {
    const event *declared = argument;
    fail(declared->in->context, STATUS_BAD_INPUT, current_place(declared->in),
         "the entity '%s' is external, and dlc loads no external entities", declared->name.local);
}

/* `&lt;` and its kin keep their meaning, and libxml2 would print a complaint about declaring them. */
static void on_entity(void *parser, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id, xmlChar *content) {
    const libxml *library = &stream_of(parser)->library;
    if (type != XML_INTERNAL_GENERAL_ENTITY && type != XML_INTERNAL_PARAMETER_ENTITY)
        deliver(parser, refuse_external, &(event){.name.local = or_empty(name)});
    else if (type == XML_INTERNAL_PARAMETER_ENTITY || !library->xmlGetPredefinedEntity(name))
        library->xmlSAX2EntityDecl(parser, name, type, public_id, system_id, content);
}

static void charge_reference(void *argument) {
    const event *reference = argument;
    charge(reference->in, reference->entity ? (size_t)reference->entity->length : 0);
}

/* NULL alone would not end an expansion: while all is well formed, libxml2 then looks the entity up itself.
 */
static xmlEntity *charged(void *parser, xmlEntity *entity) {
    if (deliver(parser, charge_reference, &(event){.entity = entity}))
        return entity;
    ((xmlParserCtxt *)parser)->wellFormed = 0;
    stream_of(parser)->library.xmlStopParser(parser);
    return NULL;
}

static xmlEntity *on_reference(void *parser, const xmlChar *name) {
    return charged(parser,
                   stream_of(parser)->library.xmlGetDocEntity(((xmlParserCtxt *)parser)->myDoc, name));
}

static xmlEntity *on_parameter_reference(void *parser, const xmlChar *name) {
    return charged(parser, stream_of(parser)->library.xmlSAX2GetParameterEntity(parser, name));
}

/* libxml2 compares all pairs of a tag's attributes before it reports the tag, so a crowded one is caught
 * here. It keeps five pointers for an attribute, in an array that doubles, and two for a namespace. */
static void check_progress(void *argument) {
    stream *in = ((event *)argument)->in;
    check_limits(in->context);
    if (in->parser->maxatts / 20 > XML_ATTRIBUTE_LIMIT || in->parser->nsNr / 2 > XML_ATTRIBUTE_LIMIT)
        fail_crowded(in, locate(&in->at, in->fed));
}

static void report_error(void *argument) {
    const event *problem = argument;
    context *context = problem->in->context;
    if (problem->error->code == XML_ERR_NO_MEMORY)
        fail(context, STATUS_LIMIT, NOWHERE, "out of memory");
    check_progress(argument);
    const char *message = problem->error->message ? problem->error->message : "";
    fail(context, STATUS_BAD_INPUT, current_place(problem->in), "malformed XML: %.*s",
         (int)strcspn(message, "\n"), message);
}

/* A namespace with accents is no URI to libxml2, but it is a good IRI. */
static void on_error(void *parser, xmlError *error) {
    if (error->level >= XML_ERR_ERROR && error->code != XML_WAR_NS_URI)
        deliver(parser, report_error, &(event){.error = error});
}

static int feed(void *argument, char *buffer, int room) {
    stream *in = argument;
    if (in->fed)
        deliver(in->parser, check_progress, &(event){0});
    size_t left = in->failed ? 0 : in->at.source->length - in->fed;
    size_t given = left < (size_t)room ? left : (size_t)room;
    memcpy(buffer, in->at.source->text + in->fed, given);
    in->fed += given;
    return (int)given;
}

/* Since 2.13 the pull parser stops at a depth of 2,048, whatever its options, and the push parser does not.
 * Before that, the push parser takes quadratic time over one large tag, where `feed` could not stop it. */
typedef struct {
    const char *const *version;
    void (*set_max_amplification)(xmlParserCtxt *parser, unsigned factor);
} recent_libxml;

static bool is_recent(recent_libxml *recent) {
    static const char *const names[] = {"xmlParserVersion", "xmlCtxtSetMaxAmplification", NULL};
    return !open_on_demand(LIBXML_SONAME, names, recent) && strtol(*recent->version, NULL, 10) >= 21300;
}

static bool push_document(stream *in) {
    char chunk[CHUNK_SIZE];
    for (int length = 1; length;) {
        length = feed(in, chunk, sizeof chunk);
        in->library.xmlParseChunk(in->parser, chunk, length, !length);
        if (in->failed || in->handler->done)
            return false;
    }
    return in->parser->wellFormed;
}

/* Whether the document is well formed. Nothing in here may `fail`. */
static bool parse(stream *in) {
    const libxml *library = &in->library;
    xmlSAXHandler callbacks = {.initialized = XML_SAX2_MAGIC,
                               .startDocument = library->xmlSAX2StartDocument,
                               .internalSubset = library->xmlSAX2InternalSubset,
                               .entityDecl = on_entity,
                               .getEntity = on_reference,
                               .getParameterEntity = on_parameter_reference,
                               .startElementNs = on_start,
                               .endElementNs = on_end,
                               .characters = on_characters,
                               .ignorableWhitespace = on_characters,
                               .cdataBlock = on_characters,
                               .serror = (xmlStructuredErrorFunc)on_error};
    library->xmlInitParser();
    recent_libxml recent;
    bool pushing = is_recent(&recent);
    in->parser =
        pushing ? library->xmlCreatePushParserCtxt(&callbacks, NULL, NULL, 0, NULL)
                : library->xmlCreateIOParserCtxt(&callbacks, NULL, feed, NULL, in, XML_CHAR_ENCODING_NONE);
    if (!in->parser)
        return false;
    in->parser->_private = in;

    /* The source is already UTF-8, whatever it declares. HUGE swaps libxml2's limits for dlc's own. */
    library->xmlCtxtUseOptions(in->parser,
                               XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
    if (pushing)
        recent.set_max_amplification(in->parser, UINT_MAX);
    bool well_formed = pushing ? push_document(in) : library->xmlParseDocument(in->parser) == 0;
    library->xmlFreeDoc(in->parser->myDoc);
    library->xmlFreeParserCtxt(in->parser);
    return well_formed;
}

void read_xml(arena *scratch, const source *source, const char *base, xml_handler *handler) {
    stream in = {.scratch = scratch,
                 .context = arena_context(scratch),
                 .at = {.source = source},
                 .base = base,
                 .handler = handler,
                 .allowance = XML_EXPANSION_FLOOR + XML_EXPANSION_FACTOR * source->length,
                 .characters = {.arena = scratch}};
    const char *problem = libxml_open(&in.library);
    if (problem)
        fail(in.context, STATUS_BAD_INPUT, (place){.source = source}, "reading XML needs libxml2: %s",
             problem);
    bool well_formed = parse(&in);
    if (in.failed)
        fail_again(in.context);
    if (!in.parser)
        fail(in.context, STATUS_LIMIT, NOWHERE, "out of memory");
    if (!well_formed && !handler->done)
        fail(in.context, STATUS_BAD_INPUT, locate(&in.at, in.at.offset), "malformed XML");
}

bool xml_name_is(xml_name name, const char *space, const char *local) {
    return strcmp(name.local, local) == 0 && strcmp(name.space, space) == 0;
}

slice xml_attribute_of(const xml_element *element, const char *name) {
    vec_each (attribute, element->attributes)
        if (xml_name_is(attribute->name, "", name))
            return attribute->value;
    return (slice){0};
}

void xml_expect_no_text(context *context, const xml_element *near, slice text) {
    text = slice_trim(text);
    if (text.length)
        fail(context, STATUS_BAD_INPUT, near->where, "the text '%.*s' has no meaning next to <%s>",
             SHOWN(text), near->name.local);
}
