#include "frontends/formats/language/document.h"

#include "frontends/formats/language/grammar/macros.h"
#include "frontends/formats/language/names.h"

#include <string.h>

document *document_new(kb *kb, const source *source) {
    document *fresh = NEW(kb->arena, document);
    *fresh = (document){.kb = kb, .source = source, .where = {source, 1, 1}};
    return fresh;
}

static bool is_named(const prefix *known, const char *name, size_t length) {
    return strlen(known->name) == length && memcmp(known->name, name, length) == 0;
}

static prefix *declared_prefix(const document *document, const char *name, size_t length) {
    uint32_t hash = hash_bytes(name, length);
    table_each_match (slot, &document->prefix_index, hash)
        if (is_named(&document->prefixes.items[slot->id - 1], name, length))
            return &document->prefixes.items[slot->id - 1];
    return NULL;
}

void document_add_prefix(document *document, const char *name, const char *iri) {
    arena *arena = document->kb->arena;
    size_t length = strlen(name);
    prefix *known = declared_prefix(document, name, length);
    if (!known) {
        vec_push(arena, &document->prefixes, (prefix){.name = arena_string(arena, name, length)});
        table_add(arena, &document->prefix_index, hash_bytes(name, length), document->prefixes.count);
        known = &vec_last(&document->prefixes);
    }
    known->iri = arena_string(arena, iri, strlen(iri));
}

const char *document_prefix(const document *document, const char *name, size_t length) {
    static const prefix standard[] = {
        {"owl", OWL_NAMESPACE}, {"rdf", RDF_NAMESPACE}, {"rdfs", RDFS_NAMESPACE}, {"xsd", XSD_NAMESPACE}};
    const prefix *known = declared_prefix(document, name, length);
    for (size_t i = 0; !known && i < COUNT_OF(standard); i++)
        if (is_named(&standard[i], name, length))
            known = &standard[i];
    return known ? known->iri : NULL;
}

void document_omit(document *document, const char *kind, place where, const char *what) {
    arena *arena = document->kb->arena;
    vec_push(arena, &document->omissions, (omission){arena_string(arena, what, strlen(what)), where, kind});
}

void document_load_imports(document *document, importer imports) {
    if (!document->imports.count)
        return;
    if (!imports.load)
        fail(kb_context(document->kb), STATUS_BAD_INPUT, document->imports.items[0].where,
             "nothing can be imported here");
    imports.load(imports.state, document);
}

void document_adopt(document *importing, const document *imported) {
    vec_each (omitted, imported->omissions)
        vec_push(importing->kb->arena, &importing->omissions, *omitted);
    vec_each (offered, imported->prefixes)
        if (!declared_prefix(importing, offered->name, strlen(offered->name)))
            document_add_prefix(importing, offered->name, offered->iri);
    vec_each (table, imported->tables)
        vec_push(importing->kb->arena, &importing->tables, *table);
    vec_each (name, imported->closed)
        vec_push(importing->kb->arena, &importing->closed, *name);
    macros_adopt(importing, imported);
}

void document_truncate(document *document, uint32_t count) {
    document->kb->axioms.count = count;
    names_forget_dropped_axioms(document);
}

void document_remove(document *document, uint32_t index) {
    axiom_list *axioms = &document->kb->axioms;
    memmove(axioms->items + index, axioms->items + index + 1, (--axioms->count - index) * sizeof(axiom));
    names_skip_axiom(document, index);
}

void document_restore(document *document, uint32_t index, axiom removed) {
    axiom_list *axioms = &document->kb->axioms;
    uint32_t count = axioms->count;
    document_truncate(document, index ? index - 1 : 0); /* its names were counted as the previous axiom's */
    memmove(axioms->items + index + 1, axioms->items + index, (count - index) * sizeof(axiom));
    axioms->items[index] = removed;
    axioms->count = count + 1;
}
