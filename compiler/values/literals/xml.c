#include "compiler/values/literals/xml.h"

#include "compiler/base/on_demand.h"

#include <libxml/c14n.h>
#include <libxml/parser.h>
#include <limits.h>

#define LIBXML_SYMBOLS(each)                                                                                 \
    each(xmlInitParser) each(xmlReadMemory) each(xmlFreeDoc) each(xmlAllocOutputBuffer)                      \
        each(xmlC14NDocSaveTo) each(xmlOutputBufferGetContent) each(xmlOutputBufferGetSize)                  \
            each(xmlOutputBufferClose) each(__xmlStructuredError)
ON_DEMAND(libxml, LIBXML_SONAME, LIBXML_SYMBOLS)

/* Content is read inside an element, where no DTD can stand. */
#define OPENING "<w>"
#define CLOSING "</w>"

typedef struct {
    libxml xml;
    xmlDocPtr document;
    xmlOutputBufferPtr out;
} canonicalizer;

static void release(void *handle) {
    canonicalizer *job = handle;
    job->xml.xmlFreeDoc(job->document);
    if (job->out)
        job->xml.xmlOutputBufferClose(job->out);
}

static void ignore_error(void *state, const void *error) {
    (void)state, (void)error;
}

/* libxml2 prints its errors unless the thread has a handler for them. */
static bool canonicalize(canonicalizer *job, const char *element) {
    const libxml *xml = &job->xml;
    xml->xmlInitParser();
    xmlStructuredErrorFunc *handler = xml->__xmlStructuredError();
    xmlStructuredErrorFunc earlier = *handler;
    *handler = (xmlStructuredErrorFunc)ignore_error;
    job->document = xml->xmlReadMemory(element, (int)strlen(element), NULL, "UTF-8", XML_PARSE_NONET);
    job->out = xml->xmlAllocOutputBuffer(NULL);
    bool done = job->document && job->out &&
                xml->xmlC14NDocSaveTo(job->document, NULL, XML_C14N_EXCLUSIVE_1_0, NULL, true, job->out) >= 0;
    *handler = earlier;
    return done;
}

const char *canonical_xml(arena *scratch, const char *content) {
    if (!strpbrk(content, "<>&\r"))
        return content;
    canonicalizer *job = NEW(scratch, canonicalizer);
    const char *problem = libxml_open(&job->xml);
    if (problem)
        fail(arena_context(scratch), STATUS_REFUSED, NOWHERE, "an rdf:XMLLiteral needs libxml2: %s", problem);
    arena_defer(scratch, release, job);
    if (strlen(content) > INT_MAX / 2 ||
        !canonicalize(job, arena_format(scratch, OPENING "%s" CLOSING, content)))
        return NULL;
    const char *element = (const char *)job->xml.xmlOutputBufferGetContent(job->out);
    return arena_string(scratch, element + strlen(OPENING),
                        job->xml.xmlOutputBufferGetSize(job->out) - strlen(OPENING CLOSING));
}
