#include "frontends/formats/obo/internal.h"

#include <string.h>

/* Empty for an unprefixed identifier. */
static slice prefix_of(slice id) {
    const char *colon = id.length ? memchr(id.bytes, ':', id.length) : NULL;
    return (slice){id.bytes, colon ? (size_t)(colon - id.bytes) : 0};
}

static const char *declared_space(const obo_reader *in, slice name) {
    vec_each (known, in->id_spaces)
        if (slice_is(name, known->name))
            return known->iri;
    vec_each (known, standard_prefixes)
        if (slice_is(name, known->name))
            return known->iri;
    return NULL;
}

static bool is_url(slice id) {
    slice scheme = prefix_of(id);
    return scheme.length && (slice_is(scheme, "urn") || slice_starts(slice_after(id, scheme.length), "://"));
}

static void add_encoded(text *out, slice part) {
    for (size_t i = 0; i < part.length; i++) {
        char byte = part.bytes[i];
        if (is_ascii_letter(byte) || is_ascii_digit(byte) || strchr(".-*_", byte))
            text_add_char(out, byte);
        else
            text_format(out, "%%%02X", (unsigned char)byte);
    }
}

obo_relation obo_relation_of(obo_reader *in, slice id) {
    expr_id key = expr_find_leaf(&in->relation_ids, EXPR_TEXT, id.bytes, id.length);
    return key ? in->relations.items[key] : (obo_relation){0};
}

slice obo_iri(obo_reader *in, slice id) {
    const char *meant = prefix_of(id).length ? NULL : obo_relation_of(in, id).iri;
    id = obo_unescape(&in->unescaped, id);
    if (meant || is_url(id))
        return meant ? slice_of(meant) : id;
    slice name = prefix_of(id);
    slice local = slice_after(id, name.length ? name.length + 1 : 0);
    const char *space = name.length ? declared_space(in, name) : in->home;
    in->iri.length = 0;
    text_add(&in->iri, space ? space : OBO_NAMESPACE);
    if (space) {
        text_add_bytes(&in->iri, local.bytes, local.length);
    } else {
        text_add_bytes(&in->iri, name.bytes, name.length);
        text_add(&in->iri, memchr(local.bytes, '_', local.length) ? "#_" : "_");
        add_encoded(&in->iri, local);
    }
    return (slice){text_string(&in->iri), in->iri.length};
}

expr_id obo_entity(obo_reader *in, expr_kind kind, slice id) {
    return reader_entity(in->reader, kind, obo_iri(in, id));
}

static obo_relation *relation_named(obo_reader *in, slice id) {
    expr_id key = expr_leaf(&in->relation_ids, EXPR_TEXT, id.bytes, id.length);
    vec_extend(in->scratch, &in->relations, key + 1);
    return &in->relations.items[key];
}

/* `part_of` with `xref: BFO:0000050` is that relation. Of several, BFO's and RO's come first. */
static void note_xref(obo_reader *in, obo_relation *relation, slice xref) {
    slice name = prefix_of(xref);
    uint8_t rank = slice_is(name, "BFO") || slice_is(name, "RO") ? 3 : declared_space(in, name) ? 2 : 1;
    if (!name.length || rank <= relation->iri_rank)
        return;
    slice iri = obo_iri(in, xref);
    relation->iri = arena_string(in->scratch, iri.bytes, iri.length);
    relation->iri_rank = rank;
}

void obo_note_typedef(obo_reader *in, const obo_frame *frame, slice id) {
    obo_relation *relation = relation_named(in, id);
    vec_each (clause, frame->clauses) {
        slice rest = clause->value;
        slice word = obo_take_word(&rest);
        bool is_true = slice_is_any_case(word, "true");
        relation->is_metadata |= is_true && slice_is(clause->tag, "is_metadata_tag");
        relation->is_class_level |= is_true && slice_is(clause->tag, "is_class_level");
        relation->is_transitive |= is_true && slice_is(clause->tag, "is_transitive");
        if (slice_is(clause->tag, "xref") && !prefix_of(id).length)
            note_xref(in, relation, word);
    }
}

/* An ontology that comes from OBO keeps each relation's identifier in an annotation. */
void obo_note_imported_relations(obo_reader *in) {
    const exprs *table = in->table;
    const kb *kb = in->reader->document->kb;
    for (uint32_t i = 0; i < kb->axioms.count; i++) {
        const expr_id *parts = expr_arguments(table, kb->axioms.items[i].body).items;
        if (expr_kind_of(table, kb->axioms.items[i].body) != AXIOM_ANNOTATION ||
            expr_kind_of(table, parts[2]) != EXPR_LITERAL ||
            (strcmp(expr_text(table, parts[0]), OBO_IN_OWL_NAMESPACE "id") != 0 &&
             strcmp(expr_text(table, parts[0]), OBO_IN_OWL_NAMESPACE "shorthand") != 0))
            continue;
        slice iri = slice_of(expr_text(table, parts[1]));
        bool is_logical = expr_find_leaf(table, EXPR_ROLE, iri.bytes, iri.length);
        if (is_logical || expr_find_leaf(table, EXPR_ANNOTATION_ROLE, iri.bytes, iri.length))
            *relation_named(in, slice_of(expr_text(table, expr_argument(table, parts[2], 0)))) =
                (obo_relation){.iri = iri.bytes, .is_metadata = !is_logical};
    }
}

void obo_offer_prefix(obo_reader *in, slice id) {
    slice name = prefix_of(id);
    if (!name.length || is_url(id) || document_prefix(in->reader->document, name.bytes, name.length))
        return;
    for (size_t i = 0; i < name.length; i++)
        if (!is_ascii_letter(name.bytes[i]) && !(i && is_ascii_digit(name.bytes[i])))
            return;
    reader_add_prefix(in->reader, name, obo_iri(in, (slice){id.bytes, name.length + 1}));
}
