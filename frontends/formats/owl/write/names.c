/* How the writers spell names. */
#include "frontends/formats/owl/write/writers.h"
#include "frontends/formats/text/escape.h"
#include "frontends/formats/text/utf8.h"

#include <string.h>
#include <strings.h>

#define NAME_CHARACTERS ASCII_LETTERS "0123456789_-"

static bool is_plain_name(const char *name) {
    return name[0] != '-' && name[strspn(name, NAME_CHARACTERS)] == '\0';
}

static bool offer_prefix(owl_writer *writer, const char *name, slice space) {
    bool is_valid = is_plain_name(name) && strchr(ASCII_LETTERS, name[0]) && strncasecmp(name, "xml", 3) != 0;
    if (!is_valid || writer_prefix(writer, space) ||
        expr_find_leaf(&writer->seen, EXPR_TEXT, name, strlen(name)))
        return false;
    expr_leaf(&writer->seen, EXPR_TEXT, name, strlen(name));
    expr_id key = expr_leaf(&writer->seen, EXPR_IRI, space.bytes, space.length);
    vec_push(writer->scratch, &writer->prefixes, (prefix){name, expr_text(&writer->seen, key)});
    map_put(writer->scratch, &writer->prefix_numbers, key, writer->prefixes.count);
    return true;
}

static bool has_bare_names(const exprs *table) {
    for (expr_id id = FIRST_USER_EXPR; id < table->all.count; id++)
        if (kind_is_entity(expr_kind_of(table, id)) && !expr_is_anonymous(table, id) &&
            !iri_has_scheme(slice_of(expr_text(table, id))))
            return true;
    return false;
}

void writer_start(owl_writer *writer, bool abbreviate) {
    exprs_init(&writer->seen, writer->scratch);
    writer->names = NEW_ARRAY(writer->scratch, const char *, writer->table->all.count);
    if (!abbreviate)
        return;
    vec_each (standard, standard_prefixes)
        offer_prefix(writer, standard->name, slice_of(standard->iri));
    vec_each (declared, writer->document->prefixes)
        if (iri_has_scheme(slice_of(declared->iri)) &&
            !slice_starts(slice_of(declared->iri), "http://www.w3.org/XML/"))
            offer_prefix(writer, declared->name, slice_of(writer_iri(writer, declared->iri)));
    if (has_bare_names(writer->table) && !offer_prefix(writer, "", slice_of(BARE_NAMESPACE)))
        writer_ensure_prefix(writer, slice_of(BARE_NAMESPACE));
}

const char *writer_iri(owl_writer *writer, const char *name) {
    text iri = {.arena = writer->scratch};
    iri_add_name(&iri, name);
    return text_string(&iri);
}

const char *writer_prefix(const owl_writer *writer, slice space) {
    uint32_t known =
        map_get(&writer->prefix_numbers, expr_find_leaf(&writer->seen, EXPR_IRI, space.bytes, space.length));
    return known ? writer->prefixes.items[known - 1].name : NULL;
}

const char *writer_ensure_prefix(owl_writer *writer, slice space) {
    for (uint32_t number = writer->prefixes.count; !writer_prefix(writer, space); number++)
        offer_prefix(writer, arena_format(writer->scratch, "ns%u", number), space);
    return writer_prefix(writer, space);
}

const char *abbreviate_iri(owl_writer *writer, const char *iri) {
    const char *local = iri + strlen(iri);
    while (local > iri && strchr(NAME_CHARACTERS, local[-1]))
        local--;
    const char *name =
        *local && *local != '-' ? writer_prefix(writer, (slice){iri, (size_t)(local - iri)}) : NULL;
    return name ? arena_format(writer->scratch, "%s:%s", name, local)
                : arena_format(writer->scratch, "<%s>", iri);
}

const char *name_of(owl_writer *writer, expr_id entity) {
    const char **name = &writer->names[entity];
    if (*name)
        return *name;
    if (expr_kind_of(writer->table, entity) == EXPR_INDIVIDUAL && expr_is_anonymous(writer->table, entity))
        return *name = arena_format(writer->scratch, "_:a%u", ++writer->anonymous_count);
    return *name = abbreviate_iri(writer, writer_iri(writer, expr_text(writer->table, entity)));
}

/* The commoner ranges of the characters that may start an XML name. */
static bool is_xml_letter(uint32_t code) {
    return (code < 0x80 && strchr(ASCII_LETTERS "_", (int)code)) ||
           (code >= 0xC0 && code <= 0x2FF && code != 0xD7 && code != 0xF7) ||
           (code >= 0x370 && code <= 0x1FFF && code != 0x37E) || (code >= 0x3001 && code <= 0xD7FF);
}

const char *xml_local_name(const char *iri) {
    const char *end = iri + strlen(iri);
    const char *local = NULL;
    int digits_of_escape = 0;
    for (const char *at = iri; at < end;) {
        uint32_t code = 0;
        size_t size = utf8_decode(at, end, &code);
        if (size && is_xml_letter(code) && digits_of_escape <= 0)
            local = local ? local : at;
        else if (!strchr("0123456789-.", *at))
            local = NULL;
        digits_of_escape = *at == '%' ? 2 : digits_of_escape - 1;
        at += size ? size : 1;
    }
    return local;
}

literal_parts parts_of_literal(const exprs *table, expr_id literal) {
    expr_id form = expr_argument(table, literal, 0);
    expr_id datatype = expr_argument(table, literal, 1);
    bool is_tagged = expr_arguments(table, literal).count > 2;
    bool is_string = is_tagged || strcmp(expr_text(table, datatype), XSD_NAMESPACE "string") == 0;
    const char *language = is_tagged ? expr_text(table, expr_argument(table, literal, 2)) : "";
    return (literal_parts){{expr_text(table, form), expr_text_length(table, form)},
                           is_string ? 0 : datatype,
                           *language ? language : NULL};
}

void add_xml_attribute(text *out, const char *name, const char *value) {
    text_format(out, " %s=\"", name);
    text_add_escaped(out, FOR_XML, value);
    text_add_char(out, '"');
}
