#include "frontends/formats/owl/rdf/xml_literal.h"

#include <stdlib.h>
#include <string.h>

static void add_escaped(text *out, slice content, const char *special) {
    static const char *const references[] = {
        ['&'] = "&amp;",  ['<'] = "&lt;",   ['>'] = "&gt;",  ['"'] = "&quot;",
        ['\t'] = "&#x9;", ['\n'] = "&#xA;", ['\r'] = "&#xD;"};
    for (size_t i = 0; i < content.length; i++) {
        if (content.bytes[i] && strchr(special, content.bytes[i]))
            text_add(out, references[(unsigned char)content.bytes[i]]);
        else
            text_add_char(out, content.bytes[i]);
    }
}

static void add_name(text *out, xml_name name) {
    text_format(out, "%s%s%s", name.prefix, *name.prefix && *name.local ? ":" : "", name.local);
}

static void add_attribute(text *out, xml_name name, slice value) {
    text_add_char(out, ' ');
    add_name(out, name);
    text_add(out, "=\"");
    add_escaped(out, value, "&<\"\t\n\r");
    text_add_char(out, '"');
}

/* Notes the binding that a name uses, unless an enclosing element has written it. */
static void use_prefix(xml_literal *literal, xml_name name, uint32_t depth) {
    uint32_t at = literal->in_force.count;
    while (at > 0 && strcmp(literal->in_force.items[at - 1].binding.name, name.prefix) != 0)
        at--;
    const char *bound = at ? literal->in_force.items[at - 1].binding.iri : "";
    if (strcmp(bound, name.space) != 0 && strcmp(name.prefix, "xml") != 0)
        vec_push(literal->out.arena, &literal->in_force, (written_prefix){{name.prefix, name.space}, depth});
}

static int by_prefix(const void *left, const void *right) {
    return strcmp(((const written_prefix *)left)->binding.name,
                  ((const written_prefix *)right)->binding.name);
}

static int by_name(const void *left, const void *right) {
    const xml_name *first = &((const xml_attribute *)left)->name;
    const xml_name *second = &((const xml_attribute *)right)->name;
    int order = strcmp(first->space, second->space);
    return order ? order : strcmp(first->local, second->local);
}

void xml_literal_text(xml_literal *literal, slice text) {
    add_escaped(&literal->out, text, "&<>\r");
}

void xml_literal_start(xml_literal *literal, const xml_element *element) {
    uint32_t inherited = literal->in_force.count;
    use_prefix(literal, element->name, element->depth);
    vec_each (attribute, element->attributes)
        if (*attribute->name.prefix)
            use_prefix(literal, attribute->name, element->depth);
    if (literal->in_force.count > inherited)
        qsort(literal->in_force.items + inherited, literal->in_force.count - inherited,
              sizeof(written_prefix), by_prefix);
    if (element->attributes.count)
        qsort(element->attributes.items, element->attributes.count, sizeof(xml_attribute), by_name);

    text_add_char(&literal->out, '<');
    add_name(&literal->out, element->name);
    for (uint32_t i = inherited; i < literal->in_force.count; i++) {
        prefix binding = literal->in_force.items[i].binding;
        add_attribute(&literal->out, (xml_name){.prefix = "xmlns", .local = binding.name},
                      slice_of(binding.iri));
    }
    vec_each (attribute, element->attributes)
        add_attribute(&literal->out, attribute->name, attribute->value);
    text_add_char(&literal->out, '>');
}

void xml_literal_end(xml_literal *literal, const xml_element *element) {
    while (literal->in_force.count && vec_last(&literal->in_force).depth == element->depth)
        literal->in_force.count--;
    text_add(&literal->out, "</");
    add_name(&literal->out, element->name);
    text_add_char(&literal->out, '>');
}
