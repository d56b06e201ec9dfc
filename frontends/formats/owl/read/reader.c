#include "frontends/formats/owl/read/reader.h"

#include <string.h>

void reader_start(owl_reader *reader) {
    reader->omitted_from = reader->document;
    reader->table = &reader->document->kb->exprs;
    reader->at = (locator){.source = reader->document->source};
    reader->expanded = reader->bare = (text){.arena = reader->scratch};
    exprs_init(&reader->labels, reader->scratch);
}

const char *reader_keep(owl_reader *reader, slice text) {
    return arena_string(reader->table->arena, text.bytes, text.length);
}

void reader_omit(owl_reader *reader, status status, place where, const char *what) {
    if (!reader->skip_unsupported)
        fail(reader_context(reader), status, where, "%s%s", what,
             reader->warnings->strict ? "" : " (--skip-unsupported leaves it out)");
    document_omit(reader->omitted_from, status == STATUS_REFUSED ? "unsupported" : "malformed", where, what);
}

void reader_leave_out(owl_reader *reader, const char *kind, place where, const char *what) {
    if (reader->warnings->strict)
        reader_fail(reader, where, "%s (without --strict, it is left out)", what);
    document_omit(reader->omitted_from, kind, where, what);
}

void reader_import(owl_reader *reader, slice iri, place where) {
    vec_push(reader->table->arena, &reader->document->imports, (import){reader_keep(reader, iri), where});
}

void reader_add_prefix(owl_reader *reader, slice name, slice iri) {
    document_add_prefix(reader->document, arena_string(reader->scratch, name.bytes, name.length),
                        arena_string(reader->scratch, iri.bytes, iri.length));
}

/* Appends a local name without the backslashes that Turtle allows in one. */
static void add_local_name(text *out, slice local) {
    for (const char *escape; local.length > 1 && (escape = memchr(local.bytes, '\\', local.length - 1));) {
        text_add_bytes(out, local.bytes, (size_t)(escape - local.bytes));
        text_add_char(out, escape[1]);
        local = slice_after(local, (size_t)(escape - local.bytes) + 2);
    }
    text_add_bytes(out, local.bytes, local.length);
}

slice reader_expand(owl_reader *reader, slice name) {
    const char *colon = memchr(name.bytes, ':', name.length);
    slice prefix = {name.bytes, colon ? (size_t)(colon - name.bytes) : 0};
    const char *start = document_prefix(reader->document, prefix.bytes, prefix.length);
    if (!start)
        return (slice){0};
    reader->expanded.length = 0;
    text_add(&reader->expanded, start);
    add_local_name(&reader->expanded, slice_after(name, colon ? prefix.length + 1 : 0));
    return (slice){text_string(&reader->expanded), reader->expanded.length};
}

slice reader_expand_undeclared(owl_reader *reader, slice name, place where) {
    static const prefix customary[] = {
        {"dc:", "http://purl.org/dc/elements/1.1/"},       {"dcterms:", "http://purl.org/dc/terms/"},
        {"foaf:", "http://xmlns.com/foaf/0.1/"},           {"prov:", "http://www.w3.org/ns/prov#"},
        {"skos:", "http://www.w3.org/2004/02/skos/core#"}, {"xml:", "http://www.w3.org/XML/1998/namespace"}};
    for (const prefix *known = customary; known < customary + COUNT_OF(customary); known++) {
        if (!slice_starts(name, known->name))
            continue;
        tally_repair(reader->warnings, where, arena_format(reader->scratch, "it is read as <%s>", known->iri),
                     "the prefix of '%.*s' is not declared", SHOWN(name));
        reader_add_prefix(reader, (slice){known->name, strlen(known->name) - 1}, slice_of(known->iri));
        return reader_expand(reader, name);
    }
    reader_fail(reader, where, "the prefix of '%.*s' is not declared", SHOWN(name));
}

expr_id reader_entity(owl_reader *reader, expr_kind kind, slice iri) {
    slice name = iri_to_name(&reader->bare, iri);
    return expr_leaf(reader->table, kind, name.bytes, name.length);
}

expr_id reader_anonymous(owl_reader *reader, slice label) {
    if (slice_starts(label, "_:"))
        label = slice_after(label, 2);
    expr_id key = expr_leaf(&reader->labels, EXPR_INDIVIDUAL, label.bytes, label.length);
    expr_id individual = map_get(&reader->anonymous, key);
    if (individual)
        return individual;
    exprs *table = reader->table;
    text *name = &reader->bare;
    name->length = 0;
    text_add(name, "_:");
    text_add_bytes(name, label.bytes, label.length);
    while (expr_find_leaf(table, EXPR_INDIVIDUAL, name->bytes, name->length))
        text_format(name, "_%u", table->all.count);
    individual = expr_leaf(table, EXPR_INDIVIDUAL, name->bytes, name->length);
    map_put(reader->scratch, &reader->anonymous, key, individual);
    return individual;
}

expr_id reader_literal(owl_reader *reader, slice lexical, slice datatype, slice language) {
    static const char plain[] = RDF_NAMESPACE "PlainLiteral";
    bool is_plain =
        !datatype.length || slice_is(datatype, plain) || slice_is(datatype, RDF_NAMESPACE "langString");
    if (is_plain)
        datatype = slice_of(language.length ? plain : XSD_NAMESPACE "string");
    exprs *table = reader->table;
    expr_id form = expr_leaf(table, EXPR_TEXT, lexical.bytes, lexical.length);
    expr_id type = reader_entity(reader, EXPR_DATATYPE, datatype);
    if (!is_plain || !language.length)
        return EXPR(table, EXPR_LITERAL, form, type);
    return EXPR(table, EXPR_LITERAL, form, type,
                expr_leaf(table, EXPR_TEXT, language.bytes, language.length));
}

expr_id reader_typed_literal(owl_reader *reader, slice lexical, slice datatype) {
    const char *mark = slice_is(datatype, RDF_NAMESPACE "PlainLiteral") && lexical.length
                           ? memrchr(lexical.bytes, '@', lexical.length)
                           : NULL;
    if (!mark)
        return reader_literal(reader, lexical, datatype, (slice){0});
    slice before = {lexical.bytes, (size_t)(mark - lexical.bytes)};
    return reader_literal(reader, before, datatype, slice_after(lexical, before.length + 1));
}

expr_id reader_cardinality(owl_reader *reader, slice digits, place where) {
    digits = slice_trim(digits);
    if (slice_starts(digits, "+"))
        digits = slice_after(digits, 1);
    for (size_t i = 0; i < digits.length; i++)
        if (digits.bytes[i] < '0' || digits.bytes[i] > '9')
            return 0;
    if (digits.length > DIGIT_LIMIT)
        reader_fail(reader, where, "a number has more than %d digits", DIGIT_LIMIT);
    number value;
    if (!number_parse(reader->scratch, digits.bytes, digits.length, &value))
        return 0;
    return expr_of_number(reader->table, value);
}

void reader_annotate_ontology(owl_reader *reader, expr_id annotation) {
    vec_push(reader->table->arena, &reader->document->annotations, annotation);
}

void reader_add_axiom(owl_reader *reader, expr_id body, id_span annotations, place where) {
    expr_id list = annotations.count ? expr_make(reader->table, EXPR_LIST, annotations) : 0;
    kb_add(reader->document->kb, (axiom){body, list, where});
}
