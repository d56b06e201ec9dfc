/* The text of an XML literal, in exclusive canonical form, so that equal values have equal texts. */
#ifndef DLC_FRONTENDS_FORMATS_OWL_RDF_XML_LITERAL_H
#define DLC_FRONTENDS_FORMATS_OWL_RDF_XML_LITERAL_H

#include "frontends/formats/owl/read/xml.h"

typedef struct {
    prefix binding;
    uint32_t depth;
} written_prefix;

/* Start one as `xml_literal literal = {.out.arena = arena}`. */
typedef struct {
    text out;
    VEC(written_prefix) in_force;
} xml_literal;

void xml_literal_text(xml_literal *literal, slice text);
void xml_literal_start(xml_literal *literal, const xml_element *element);
void xml_literal_end(xml_literal *literal, const xml_element *element);

#endif
