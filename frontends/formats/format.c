#include "frontends/formats/format.h"

#include "frontends/formats/obo/obo.h"
#include "frontends/formats/owl/read/xml.h"

#include <string.h>
#include <strings.h>

file_format format_named(const char *name) {
    static const struct {
        const char *name;
        file_format format;
    } names[] = {
        {"yaml", FORMAT_YAML},      {"yml", FORMAT_YAML},       {"functional", FORMAT_FUNCTIONAL},
        {"ofn", FORMAT_FUNCTIONAL}, {"fss", FORMAT_FUNCTIONAL}, {"manchester", FORMAT_MANCHESTER},
        {"omn", FORMAT_MANCHESTER}, {"owlxml", FORMAT_OWL_XML}, {"owx", FORMAT_OWL_XML},
        {"rdfxml", FORMAT_RDF_XML}, {"rdf", FORMAT_RDF_XML},    {"owl", FORMAT_RDF_XML},
        {"turtle", FORMAT_TURTLE},  {"ttl", FORMAT_TURTLE},     {"ntriples", FORMAT_NTRIPLES},
        {"nt", FORMAT_NTRIPLES},    {"obo", FORMAT_OBO},
    };
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcasecmp(name, names[i].name) == 0)
            return names[i].format;
    return FORMAT_NONE;
}

file_format format_of_path(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot ? format_named(dot + 1) : FORMAT_NONE;
}

static const char *skip_comments(const char *at) {
    while (is_white_space(*at) || *at == '#')
        at += *at == '#' ? strcspn(at, "\n") : 1;
    return at;
}

static bool begins(const char *at, const char *start) {
    return strncmp(at, start, strlen(start)) == 0;
}

/* Whether `word` is next, and `mark` after any white space. */
static bool starts_with(const char *at, const char *word, char mark) {
    return begins(at, word) && *skip_comments(at + strlen(word)) == mark;
}

/* `<urn:a> <urn:b>` starts a triple, and `<a xmlns="urn:b">` or `<a><b>` an element. */
static bool starts_markup(const char *at, const source *source) {
    slice whole = slice_trim((slice){source->text, source->length});
    slice tag = {at + 1, strcspn(at + 1, ">")};
    slice name = {tag.bytes, strcspn(tag.bytes, "> \t\r\n")};
    if (at[1] == '?' || at[1] == '!')
        return true;
    if (memchr(name.bytes, '#', name.length) || memmem(name.bytes, name.length, "//", 2) || !name.length)
        return false;
    return name.length < tag.length || (!iri_has_scheme(tag) && whole.bytes[whole.length - 1] == '>');
}

typedef struct {
    xml_handler handler;
    context *context;
    file_format format;
} root_probe;

static void note_root(void *state, const xml_element *root, slice before) {
    (void)before;
    root_probe *probe = state;
    probe->handler.done = true;
    bool has_rdf = strcmp(root->name.space, RDF_NAMESPACE) == 0;
    vec_each (attribute, root->attributes)
        has_rdf |= strcmp(attribute->name.space, RDF_NAMESPACE) == 0;
    probe->format = !has_rdf && strcmp(root->name.local, "Ontology") == 0 ? FORMAT_OWL_XML : FORMAT_RDF_XML;
    vec_each (declared, root->declared)
        has_rdf |= strcmp(declared->iri, RDF_NAMESPACE) == 0;
    if (probe->format == FORMAT_RDF_XML && (!has_rdf || strcmp(root->name.local, "html") == 0))
        fail(probe->context, STATUS_BAD_INPUT, root->where,
             "this is XML, but no ontology: the root element is <%s>, not <rdf:RDF> or <Ontology>",
             root->name.local);
}

static file_format format_of_markup(arena *arena, const source *source) {
    if (strncasecmp(skip_comments(source->text), "<!DOCTYPE html", strlen("<!DOCTYPE html")) == 0)
        fail(arena_context(arena), STATUS_BAD_INPUT, (place){source, 1, 1},
             "this is a web page, not an ontology");
    struct arena *scratch = arena_child(arena);
    root_probe probe = {{.start = note_root, .state = &probe}, arena_context(arena), FORMAT_NONE};
    read_xml(scratch, source, BARE_BASE, &probe.handler);
    arena_free(scratch);
    return probe.format;
}

static bool starts_manchester(const char *at) {
    static const char *const keywords[] = {
        "Prefix:",       "Ontology:",           "Import:",   "Class:",      "ObjectProperty:",
        "DataProperty:", "AnnotationProperty:", "Datatype:", "Individual:", "Namespace:"};
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (begins(at, keywords[i]))
            return true;
    return false;
}

/* Whether an IRI, a blank node or a list is next. Before any directive, only a standard prefix can be. */
static bool starts_resource(const char *at) {
    vec_each (standard, standard_prefixes)
        if (begins(at, standard->name) && at[strlen(standard->name)] == ':' &&
            is_ascii_letter(at[strlen(standard->name) + 1]))
            return true;
    return *at == '<' || *at == '[' || *at == '(' || begins(at, "_:");
}

static bool starts_keyword(const char *at, const char *keyword) {
    return slice_is_any_case((slice){at, strcspn(at, " \t\r\n<#[(")}, keyword);
}

/* Turtle may also start with a bracket, as JSON and KRSS do, and TriG with a brace. */
static bool starts_turtle(const char *at) {
    const char *inside = *at ? skip_comments(at + 1) : at;
    if (*at == '[')
        return *inside == ']' ? *skip_comments(inside + 1)
                              : starts_keyword(inside, "a") || (*inside != '[' && starts_resource(inside));
    if (*at == '{')
        return *inside == '}' ? *skip_comments(inside + 1) && !begins(skip_comments(inside + 1), "---")
                              : starts_resource(inside);
    if (*at == '(')
        return !is_ascii_letter(*inside) || starts_resource(inside) || begins(inside, "true") ||
               begins(inside, "false");
    return *at == '@' || starts_resource(at) || starts_keyword(at, "prefix") || starts_keyword(at, "base") ||
           starts_keyword(at, "graph") ||
           (starts_keyword(at, "prefix:") && *skip_comments(at + strlen("prefix:")) == '<');
}

/* The name of an ontology format that dlc does not read, or NULL. */
static const char *foreign_format(const char *at) {
    if ((*at == '(' && !starts_turtle(at)) || *at == ';')
        return "KRSS";
    if (*at != '[' && *at != '{')
        return NULL;
    at += strspn(at, "[{ \t\r\n");
    return begins(at, "\"@") ? "JSON-LD" : NULL;
}

file_format format_of_source(arena *arena, const source *source) {
    const char *at = skip_comments(source->text);
    if (begins(at, "version https://git-lfs."))
        fail(arena_context(arena), STATUS_BAD_INPUT, (place){source, 1, 1},
             "this is only a pointer to a file in Git LFS; `git lfs pull` fetches the file");
    if (looks_like_obo(at))
        return FORMAT_OBO;
    const char *foreign = foreign_format(at);
    if (foreign)
        fail(arena_context(arena), STATUS_BAD_INPUT, (place){source, 1, 1},
             "dlc does not read %s; convert the file to RDF/XML, Turtle or Functional syntax first", foreign);
    if (*at == '<' && starts_markup(at, source))
        return format_of_markup(arena, source);
    if (starts_with(at, "Prefix", '(') || starts_with(at, "Ontology", '('))
        return FORMAT_FUNCTIONAL;
    if (starts_manchester(at))
        return FORMAT_MANCHESTER;
    return starts_turtle(at) ? FORMAT_TURTLE : FORMAT_YAML;
}
