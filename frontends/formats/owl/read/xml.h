/* XML as a stream of elements, through libxml2. Internal entities are expanded up to a limit, and nothing
 * external is ever loaded. A handler may `fail`: that is caught before it reaches libxml2's frames. */
#ifndef DLC_FRONTENDS_FORMATS_OWL_READ_XML_H
#define DLC_FRONTENDS_FORMATS_OWL_READ_XML_H

#include "frontends/formats/language/document.h"
#include "frontends/formats/owl/iri.h"

#define XML_NAMESPACE "http://www.w3.org/XML/1998/namespace"

/* A missing prefix or namespace is the empty string. The strings last until the parse ends. */
typedef struct {
    const char *prefix, *space, *local;
} xml_name;

typedef struct {
    xml_name name;
    slice value;
} xml_attribute;

typedef struct {
    xml_name name;
    place where;
    const char *base, *language; /* in force at this element */
    uint32_t depth;              /* 0 for the root */

    /* These are there only at the element's start. */
    VEC(xml_attribute) attributes;
    VEC(prefix) declared;
} xml_element;

/* `before` is the text since the previous tag. `end` may be NULL. Parsing stops once `done` is set. */
typedef struct xml_handler {
    void (*start)(void *state, const xml_element *element, slice before);
    void (*end)(void *state, const xml_element *element, slice before);
    void *state;
    bool done;
} xml_handler;

void read_xml(arena *scratch, const source *source, const char *base, xml_handler *handler);

bool xml_name_is(xml_name name, const char *space, const char *local);

/* The value of an attribute that has no namespace; its bytes are NULL if there is none. */
slice xml_attribute_of(const xml_element *element, const char *name);

/* Fails unless the text is white space. */
void xml_expect_no_text(context *context, const xml_element *near, slice text);

#endif
