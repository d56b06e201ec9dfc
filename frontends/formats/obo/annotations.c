/* The clauses and qualifiers that become annotations. */
#include "frontends/formats/obo/internal.h"

#include <string.h>

#define OIO OBO_IN_OWL_NAMESPACE
#define XREF OIO "hasDbXref"
#define LABEL RDFS_NAMESPACE "label"

typedef enum {
    VALUE_TEXT,
    VALUE_ID,
    VALUE_CITED, /* "text" [xrefs] */
    VALUE_SYNONYM,
    VALUE_XREF,
    VALUE_PROPERTY,
    VALUE_MERGED_ID,
    VALUE_SUBSET_DEFINITION,
    VALUE_SYNONYM_TYPE_DEFINITION,
} value_form;

typedef struct {
    const char *tag, *iri;
    value_form form;
} tag_meaning;

/* Any other tag is a name in the namespace of oboInOwl, and its value is a text. */
static const tag_meaning meanings[] = {
    {"synonym", OIO "hasRelatedSynonym", VALUE_SYNONYM},
    {"xref", XREF, VALUE_XREF},
    {"name", LABEL, VALUE_TEXT},
    {"def", OBO_NAMESPACE "IAO_0000115", VALUE_CITED},
    {"namespace", OIO "hasOBONamespace", VALUE_TEXT},
    {"subset", OIO "inSubset", VALUE_ID},
    {"comment", RDFS_NAMESPACE "comment", VALUE_TEXT},
    {"alt_id", OIO "hasAlternativeId", VALUE_MERGED_ID},
    {"property_value", NULL, VALUE_PROPERTY},
    {"is_obsolete", OWL_NAMESPACE "deprecated", VALUE_TEXT},
    {"replaced_by", OBO_NAMESPACE "IAO_0100001", VALUE_TEXT},
    {"is_anti_symmetric", OBO_NAMESPACE "IAO_0000427", VALUE_TEXT},
    {"expand_expression_to", OBO_NAMESPACE "IAO_0000424", VALUE_CITED},
    {"expand_assertion_to", OBO_NAMESPACE "IAO_0000425", VALUE_CITED},
    {"exact_synonym", OIO "hasExactSynonym", VALUE_SYNONYM},
    {"narrow_synonym", OIO "hasNarrowSynonym", VALUE_SYNONYM},
    {"broad_synonym", OIO "hasBroadSynonym", VALUE_SYNONYM},
    {"related_synonym", OIO "hasRelatedSynonym", VALUE_SYNONYM},
    {"xref_analog", XREF, VALUE_XREF},
    {"format-version", OIO "hasOBOFormatVersion", VALUE_TEXT},
    {"remark", RDFS_NAMESPACE "comment", VALUE_TEXT},
    {"subsetdef", OIO "SubsetProperty", VALUE_SUBSET_DEFINITION},
    {"synonymtypedef", OIO "SynonymTypeProperty", VALUE_SYNONYM_TYPE_DEFINITION},
};

static const tag_meaning *meaning_of(slice tag) {
    for (size_t i = 0; i < COUNT_OF(meanings); i++)
        if (meanings[i].tag[0] == tag.bytes[0] && slice_is(tag, meanings[i].tag))
            return &meanings[i];
    return NULL;
}

/* The IRI is a constant. */
static expr_id role_named(obo_reader *in, const char *iri) {
    expr_id role = map_get(&in->annotation_roles, (uintptr_t)iri);
    if (!role) {
        role = reader_entity(in->reader, EXPR_ANNOTATION_ROLE, slice_of(iri));
        map_put(in->scratch, &in->annotation_roles, (uintptr_t)iri, role);
    }
    return role;
}

static expr_id role_of_tag(obo_reader *in, slice tag) {
    const tag_meaning *known = meaning_of(tag);
    if (known && known->iri)
        return role_named(in, known->iri);
    if (memchr(tag.bytes, ':', tag.length))
        return obo_entity(in, EXPR_ANNOTATION_ROLE, tag);
    in->iri.length = 0;
    text_add(&in->iri, OIO);
    text_add_bytes(&in->iri, tag.bytes, tag.length);
    return reader_entity(in->reader, EXPR_ANNOTATION_ROLE, (slice){in->iri.bytes, in->iri.length});
}

static expr_id string_of(obo_reader *in, slice written) {
    slice form = written.length ? obo_unescape(&in->unescaped, written) : slice_of("");
    return EXPR(in->table, EXPR_LITERAL, expr_leaf(in->table, EXPR_TEXT, form.bytes, form.length),
                in->string_type);
}

static expr_id boolean_of(obo_reader *in, slice written) {
    return reader_typed_literal(in->reader, written, slice_of(XSD_NAMESPACE "boolean"));
}

static void push(obo_reader *in, const char *iri, expr_id value) {
    vec_push(in->scratch, &in->annotations, EXPR(in->table, EXPR_ANNOTATION, role_named(in, iri), value));
}

static bool shapes_axiom(slice qualifier) {
    static const char *const names[] = {"cardinality", "minCardinality", "maxCardinality", "all_only",
                                        "all_some",    "gci_relation",   "gci_filler"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (slice_is(qualifier, names[i]))
            return true;
    return false;
}

void obo_push_qualifiers(obo_reader *in, const obo_clause *clause) {
    slice name;
    slice value;
    for (slice rest = clause->qualifiers; obo_take_qualifier(&rest, &name, &value);) {
        if (shapes_axiom(name))
            continue;
        expr_id role = role_of_tag(in, name);
        vec_push(in->scratch, &in->annotations, EXPR(in->table, EXPR_ANNOTATION, role, string_of(in, value)));
    }
}

void obo_add_axiom(obo_reader *in, expr_id body, place where) {
    reader_add_axiom(in->reader, body, SPAN(in->annotations), where);
    in->annotations.count = 0;
}

static void annotate(obo_reader *in, expr_id role, expr_id value, place where) {
    if (in->subject) {
        obo_add_axiom(in, EXPR(in->table, AXIOM_ANNOTATION, role, in->subject, value), where);
        return;
    }
    ids parts = {0};
    ids_append(in->scratch, &parts, SPAN_OF(role, value));
    ids_append(in->scratch, &parts, SPAN(in->annotations));
    reader_annotate_ontology(in->reader, expr_make(in->table, EXPR_ANNOTATION, SPAN(parts)));
    in->annotations.count = 0;
}

static void annotate_other(obo_reader *in, expr_id subject, const char *role, expr_id value, place where) {
    obo_add_axiom(in, EXPR(in->table, AXIOM_ANNOTATION, role_named(in, role), subject, value), where);
}

static expr_id iri_of(obo_reader *in, const char *iri) {
    return reader_entity(in->reader, EXPR_IRI, slice_of(iri));
}

/* The forms of values. Each gives false if the value does not have its form. */

static void push_xrefs(obo_reader *in, slice rest) {
    if (!obo_take_mark(&rest, '['))
        return;
    do {
        slice id = obo_take_until(&rest, "\",]{");
        slice description = obo_take_quoted(&rest);
        if (id.length && description.bytes) {
            expr_id label =
                EXPR(in->table, EXPR_ANNOTATION, role_named(in, LABEL), string_of(in, description));
            expr_id role = role_named(in, XREF);
            vec_push(in->scratch, &in->annotations,
                     EXPR(in->table, EXPR_ANNOTATION, role, string_of(in, id), label));
        } else if (id.length) {
            push(in, XREF, string_of(in, id));
        }
        if (obo_take_mark(&rest, '{'))
            obo_take_until(&rest, "}");
        obo_take_until(&rest, ",]");
    } while (obo_take_mark(&rest, ','));
}

static const char *scope_named(slice word) {
    return slice_is(word, "EXACT")     ? OIO "hasExactSynonym"
           : slice_is(word, "NARROW")  ? OIO "hasNarrowSynonym"
           : slice_is(word, "BROAD")   ? OIO "hasBroadSynonym"
           : slice_is(word, "RELATED") ? OIO "hasRelatedSynonym"
                                       : NULL;
}

static bool read_cited(obo_reader *in, const obo_clause *clause, const tag_meaning *meaning) {
    slice rest = clause->value;
    slice quoted = obo_take_quoted(&rest);
    const char *role = meaning->iri;
    if (!quoted.bytes)
        return false;
    for (slice word; meaning->form == VALUE_SYNONYM && (word = obo_take_until(&rest, " \t[")).length;) {
        if (scope_named(word))
            role = scope_named(word);
        else
            push(in, OIO "hasSynonymType", obo_entity(in, EXPR_IRI, word));
    }
    push_xrefs(in, rest);
    expr_id value = string_of(in, quoted);
    annotate(in, role_named(in, role), value, clause->where);
    return true;
}

static bool read_xref(obo_reader *in, const obo_clause *clause) {
    slice rest = clause->value;
    slice id = obo_take_until(&rest, "\"");
    slice description = obo_take_quoted(&rest);
    if (description.bytes)
        push(in, LABEL, string_of(in, description));
    expr_id value = string_of(in, description.bytes ? id : clause->value);
    annotate(in, role_named(in, XREF), value, clause->where);
    return true;
}

static bool read_property_value(obo_reader *in, const obo_clause *clause) {
    slice rest = clause->value;
    slice property = obo_take_word(&rest);
    slice quoted = obo_take_quoted(&rest);
    slice written = quoted.bytes ? quoted : obo_take_word(&rest);
    slice datatype = obo_take_word(&rest);
    if (!written.bytes || !property.bytes || rest.length)
        return false;
    expr_id value =
        quoted.bytes || datatype.bytes ? string_of(in, written) : obo_entity(in, EXPR_IRI, written);
    if (datatype.bytes) {
        expr_id form = expr_argument(in->table, value, 0);
        value = reader_typed_literal(in->reader, slice_of(expr_text(in->table, form)), obo_iri(in, datatype));
    }
    annotate(in, obo_entity(in, EXPR_ANNOTATION_ROLE, property), value, clause->where);
    return true;
}

/* The entity that was merged into this one stays, as an obsolete one. */
static bool read_merged_id(obo_reader *in, const obo_clause *clause, const tag_meaning *meaning) {
    slice rest = clause->value;
    slice id = obo_take_word(&rest);
    place where = clause->where;
    if (!id.bytes || !in->subject)
        return false;
    annotate_other(in, in->subject, meaning->iri, string_of(in, id), where);
    expr_id merged = obo_entity(in, EXPR_IRI, id);
    obo_add_axiom(in,
                  EXPR(in->table, AXIOM_DECLARATION, obo_entity(in, expr_kind_of(in->table, in->entity), id)),
                  where);
    annotate_other(in, merged, OWL_NAMESPACE "deprecated", boolean_of(in, slice_of("true")), where);
    annotate_other(in, merged, OBO_NAMESPACE "IAO_0100001", in->subject, where);
    annotate_other(in, merged, OBO_NAMESPACE "IAO_0000231", iri_of(in, OBO_NAMESPACE "IAO_0000227"), where);
    return true;
}

/* A subset or a type of synonym is an annotation property. */
static bool read_definition(obo_reader *in, const obo_clause *clause, const tag_meaning *meaning) {
    slice rest = clause->value;
    slice id = obo_take_word(&rest);
    slice description = obo_take_quoted(&rest);
    const char *scope = scope_named(obo_take_word(&rest));
    if (!id.bytes || !description.bytes)
        return false;
    expr_id role = obo_entity(in, EXPR_ANNOTATION_ROLE, id);
    expr_id subject = obo_entity(in, EXPR_IRI, id);
    annotate_other(in, subject, meaning->form == VALUE_SUBSET_DEFINITION ? RDFS_NAMESPACE "comment" : LABEL,
                   string_of(in, description), clause->where);
    obo_add_axiom(in, EXPR(in->table, AXIOM_ANNOTATION_SUBROLE, role, role_named(in, meaning->iri)),
                  clause->where);
    if (scope)
        annotate_other(in, subject, OIO "hasScope", iri_of(in, scope), clause->where);
    return true;
}

static bool read_form(obo_reader *in, const obo_clause *clause, const tag_meaning *meaning) {
    slice rest = clause->value;
    switch (meaning->form) {
    case VALUE_ID: {
        slice id = obo_take_word(&rest);
        if (id.bytes)
            annotate_other(in, in->subject, meaning->iri, obo_entity(in, EXPR_IRI, id), clause->where);
        return id.bytes;
    }
    case VALUE_CITED:
    case VALUE_SYNONYM:
        return read_cited(in, clause, meaning);
    case VALUE_XREF:
        return read_xref(in, clause);
    case VALUE_PROPERTY:
        return read_property_value(in, clause);
    case VALUE_MERGED_ID:
        return read_merged_id(in, clause, meaning);
    default:
        return read_definition(in, clause, meaning);
    }
}

void obo_annotate(obo_reader *in, const obo_clause *clause) {
    const tag_meaning *meaning = meaning_of(clause->tag);
    obo_push_qualifiers(in, clause);
    if (meaning && meaning->form != VALUE_TEXT && (in->subject || meaning->form != VALUE_ID)) {
        if (read_form(in, clause, meaning))
            return;
        tally_repair(in->reader->warnings, clause->where, "it is kept as a text",
                     "this value does not have the form that `%s` takes", meaning->tag);
    }
    bool is_truth = (slice_starts(clause->tag, "is_") || slice_is(clause->tag, "builtin")) &&
                    (slice_is(clause->value, "true") || slice_is(clause->value, "false"));
    expr_id role = role_of_tag(in, clause->tag);
    annotate(in, role, is_truth ? boolean_of(in, clause->value) : string_of(in, clause->value),
             clause->where);
}
