/* OWL/XML. Each element leaves one expression on a stack, from which its parent takes its operands. */
#include "frontends/formats/owl/constructs.h"
#include "frontends/formats/owl/read/reader.h"
#include "frontends/formats/owl/read/xml.h"
#include "frontends/formats/text/spelling.h"

#include <string.h>

/* An open element. */
typedef struct {
    const construct *form; /* NULL for the root and for elements that hold no others */
    uint32_t start;        /* of its annotations on the stack, which its operands follow */
    uint32_t annotations;
    expr_id made; /* by the start tag alone */
} frame;

typedef struct {
    owl_reader *reader;
    xml_handler handler;
    VEC(frame) open;
    ids stack;
    bool omitting; /* the rest of a child of the root */
    text resolved, datatype;
} parser;

/* The element's name, or OWL 2's for one from a draft. */
static const char *name_of(const xml_element *element) {
    static const char *const renamed[][2] = {{"OWLClass", "Class"},
                                             {"Individual", "NamedIndividual"},
                                             {"Constant", "Literal"},
                                             {"Imports", "Import"},
                                             {"ObjectExistsSelf", "ObjectHasSelf"},
                                             {"SubObjectPropertyChain", "ObjectPropertyChain"},
                                             {"SameIndividuals", "SameIndividual"}};
    const char *name = element->name.local;
    for (size_t i = 0; i < COUNT_OF(renamed); i++)
        if (name[0] == renamed[i][0][0] && name[1] == renamed[i][0][1] && strcmp(name, renamed[i][0]) == 0)
            return renamed[i][1];
    return name;
}

static bool is_named(const xml_element *element, const char *name) {
    return strcmp(name_of(element), name) == 0;
}

/* The drafts said `URI` for `IRI`. */
static slice attribute_or_draft(parser *in, const xml_element *element, const char *name, const char *draft) {
    slice value = xml_attribute_of(element, name);
    if (!value.bytes && (value = xml_attribute_of(element, draft)).bytes)
        tally_repair(in->reader->warnings, element->where, "it is read as OWL 2 has it",
                     "the attribute %s is from a draft of OWL 2", draft);
    return value;
}

static slice required(parser *in, const xml_element *element, const char *name) {
    slice value = xml_attribute_of(element, name);
    if (!value.bytes)
        reader_fail(in->reader, element->where, "<%s> needs the attribute %s", element->name.local, name);
    return value;
}

static slice resolved(parser *in, const xml_element *element, slice reference) {
    return iri_resolve(&in->resolved, element->base, slice_trim(reference));
}

static slice expanded(parser *in, const xml_element *element, slice name) {
    slice iri = reader_expand(in->reader, slice_trim(name));
    return iri.bytes ? iri : reader_expand_undeclared(in->reader, slice_trim(name), element->where);
}

/* The OWL API writes IRI="Name" for an IRI that continues a base which ends in `#`. */
static slice entity_iri(parser *in, const xml_element *element, slice reference) {
    size_t length = strlen(element->base);
    if (iri_has_scheme(reference) || !length || element->base[length - 1] != '#' ||
        slice_starts(reference, "#"))
        return resolved(in, element, reference);
    in->resolved.length = 0;
    text_add(&in->resolved, element->base);
    text_add_bytes(&in->resolved, reference.bytes, reference.length);
    return (slice){in->resolved.bytes, in->resolved.length};
}

static expr_id entity_of(parser *in, const xml_element *element, expr_kind kind) {
    slice name = xml_attribute_of(element, "abbreviatedIRI");
    slice full = attribute_or_draft(in, element, "IRI", "URI");
    slice iri = name.bytes ? expanded(in, element, name)
                           : entity_iri(in, element, full.bytes ? full : required(in, element, "IRI"));
    return reader_entity(in->reader, kind, iri);
}

static void push(parser *in, expr_id id) {
    vec_push(in->reader->scratch, &in->stack, id);
}

static const char *optional_iri(parser *in, const xml_element *element, const char *name) {
    slice iri = xml_attribute_of(element, name);
    return iri.bytes ? reader_keep(in->reader, resolved(in, element, iri)) : NULL;
}

/* What the parent wants as its next operand. */
static owl_sort wanted_sort(const parser *in) {
    const frame *parent = &vec_last(&in->open);
    if (!parent->form)
        return in->open.count == 1 ? SORT_AXIOM : SORT_NONE;
    if (parent->form->result == SORT_ENTITY)
        return SORT_NONE;
    return construct_operand(parent->form, in->stack.count - parent->start - parent->annotations);
}

static bool may_annotate(const parser *in) {
    const frame *parent = &vec_last(&in->open);
    if (!parent->form)
        return in->open.count == 1;
    return (parent->form->result == SORT_AXIOM || parent->form->result == SORT_ANNOTATION) &&
           in->stack.count == parent->start + parent->annotations;
}

static void start_construct(parser *in, const xml_element *element, frame *opened) {
    const construct *form = opened->form;
    if (form->result != SORT_ENTITY && element->depth > NESTING_LIMIT + 1)
        reader_fail(in->reader, element->where, "an expression is nested more than %d deep", NESTING_LIMIT);
    if (form->result == SORT_ENTITY) {
        opened->made = entity_of(in, element, form->kind);
    } else if (form->kind == EXPR_BUILT_IN) {
        push(in, entity_of(in, element, EXPR_IRI));
    } else if (form->kind == EXPR_FACET) {
        push(in, reader_entity(in->reader, EXPR_IRI, resolved(in, element, required(in, element, "facet"))));
    } else if (form->operands[0] == SORT_NUMBER) {
        push(in, reader_cardinality(in->reader, required(in, element, "cardinality"), element->where));
        if (!vec_last(&in->stack))
            reader_fail(in->reader, element->where, "a cardinality must be a whole number");
    }
}

/* False if the element is no leaf that may stand where `wanted` is. */
static bool start_leaf(parser *in, const xml_element *element, owl_sort wanted, frame *opened) {
    bool is_subject = wanted == SORT_SUBJECT || wanted == SORT_VALUE;
    if (is_named(element, "Literal")) {
        slice datatype = attribute_or_draft(in, element, "datatypeIRI", "datatypeURI");
        if (datatype.length)
            datatype = resolved(in, element, datatype);
        in->datatype.length = 0;
        text_add_bytes(&in->datatype, datatype.bytes, datatype.length);
        return wanted == SORT_LITERAL || wanted == SORT_VALUE;
    }
    if (is_named(element, "AnonymousIndividual")) {
        opened->made = reader_anonymous(in->reader, required(in, element, "nodeID"));
        return wanted == SORT_INDIVIDUAL || is_subject;
    }
    if (is_named(element, "IRI") || is_named(element, "AbbreviatedIRI"))
        return wanted == SORT_IRI || is_subject;
    if (wanted == SORT_AXIOM && is_named(element, "Prefix")) {
        slice name = required(in, element, "name");
        name.length -= name.length && name.bytes[name.length - 1] == ':';
        reader_add_prefix(in->reader, name, resolved(in, element, required(in, element, "IRI")));
        return true;
    }
    return wanted == SORT_AXIOM && is_named(element, "Import");
}

static void start_operand(parser *in, const xml_element *element, frame *opened) {
    owl_sort wanted = wanted_sort(in);
    const char *name = name_of(element);
    if (name != element->name.local)
        tally_repair(in->reader->warnings, element->where, "it is read as OWL 2 has it",
                     "<%s> is from a draft of OWL 2", element->name.local);
    opened->form = construct_named(slice_of(name));
    bool fits = !opened->form ? start_leaf(in, element, constant_sort(wanted), opened)
                : opened->form->result == SORT_ANNOTATION ? may_annotate(in)
                                                          : construct_fits(opened->form, wanted);
    if (!fits)
        reader_fail(in->reader, element->where, "expected %s, not <%s>%s", sort_description(wanted),
                    element->name.local, construct_hint(in->reader->scratch, slice_of(element->name.local)));
    if (opened->form)
        start_construct(in, element, opened);
}

/* A name that is nearly a known one is more likely a typo, which stays an error. */
static bool is_foreign(parser *in, const xml_element *element) {
    static const char *const leaves[] = {"Prefix", "Import",        "Literal", "AnonymousIndividual",
                                         "IRI",    "AbbreviatedIRI"};
    slice name = slice_of(name_of(element));
    if (construct_named(name))
        return false;
    suggestion nearest = {.typed = name.bytes};
    for (size_t i = 0; i < COUNT_OF(leaves); i++)
        suggestion_consider(&nearest, leaves[i]);
    return !nearest.best && !*construct_hint(in->reader->scratch, name);
}

/* Whether the element makes its axiom one that is left out. */
static bool omits(parser *in, const xml_element *element) {
    const construct *parent = vec_last(&in->open).form;
    if (element->depth == 1 && is_foreign(in, element)) {
        reader_leave_out(in->reader, "element", element->where,
                         arena_format(in->reader->scratch, "OWL 2 has no axiom <%s>", element->name.local));
        return true;
    }
    if (!parent || !takes_several_roles(parent) || wanted_sort(in) != SORT_RANGE ||
        !is_named(element, "DataProperty"))
        return false;
    reader_omit(in->reader, STATUS_REFUSED, element->where, SEVERAL_DATA_ROLES);
    return true;
}

static void on_start(void *state, const xml_element *element, slice before) {
    parser *in = state;
    if (in->omitting)
        return;
    xml_expect_no_text(reader_context(in->reader), element, before);
    if (element->depth > 0 && omits(in, element)) {
        in->omitting = true;
        in->open.count = 1;
        in->stack.count = 0;
        return;
    }
    frame opened = {.start = in->stack.count};
    if (element->depth == 0) {
        in->reader->document->iri = optional_iri(in, element, "ontologyIRI");
        in->reader->document->version_iri = optional_iri(in, element, "versionIRI");
        in->handler.done = in->reader->header_only;
    } else {
        start_operand(in, element, &opened);
    }
    vec_push(in->reader->scratch, &in->open, opened);
}

/* An axiom is added at once and leaves nothing. */
static expr_id end_construct(parser *in, const xml_element *element, const frame *closed) {
    const construct *form = closed->form;
    id_span annotations = {in->stack.items + closed->start, closed->annotations};
    id_span operands = {annotations.items + annotations.count,
                        in->stack.count - closed->start - annotations.count};
    if (operands.count < construct_least_operands(form))
        reader_fail(in->reader, element->where, "<%s> lacks %s", form->name,
                    sort_description(construct_operand(form, operands.count)));
    exprs *table = in->reader->table;
    if (form->result == SORT_ANNOTATION) {
        uint32_t start = in->stack.count - operands.count;
        for (uint32_t i = 0; i < annotations.count; i++)
            push(in, in->stack.items[closed->start + i]);
        return expr_make(table, EXPR_ANNOTATION, (id_span){in->stack.items + start, in->stack.count - start});
    }
    expr_id made = construct_make(table, form, operands);
    if (form->result != SORT_AXIOM)
        return made;
    reader_add_axiom(in->reader, made, annotations, element->where);
    return 0;
}

static expr_id end_leaf(parser *in, const xml_element *element, slice content) {
    if (is_named(element, "Literal"))
        return reader_literal(in->reader, content, (slice){in->datatype.bytes, in->datatype.length},
                              slice_of(element->language));
    if (is_named(element, "IRI"))
        return reader_entity(in->reader, EXPR_IRI, entity_iri(in, element, slice_trim(content)));
    if (is_named(element, "AbbreviatedIRI"))
        return reader_entity(in->reader, EXPR_IRI, expanded(in, element, content));
    if (is_named(element, "Import"))
        reader_import(in->reader, slice_trim(content), element->where);
    else
        xml_expect_no_text(reader_context(in->reader), element, content);
    return 0;
}

static void on_end(void *state, const xml_element *element, slice before) {
    parser *in = state;
    if (in->omitting) {
        in->omitting = element->depth > 1;
        return;
    }
    frame closed = vec_pop(&in->open);
    if (closed.form || closed.made)
        xml_expect_no_text(reader_context(in->reader), element, before);
    expr_id made = closed.made   ? closed.made
                   : closed.form ? end_construct(in, element, &closed)
                                 : end_leaf(in, element, before);
    in->stack.count = closed.start;
    if (made && element->depth == 1) {
        reader_annotate_ontology(in->reader, made);
    } else if (made) {
        push(in, made);
        vec_last(&in->open).annotations += closed.form && closed.form->result == SORT_ANNOTATION;
    }
}

void read_owl_xml(owl_reader *reader) {
    parser in = {
        .reader = reader, .resolved = {.arena = reader->scratch}, .datatype = {.arena = reader->scratch}};
    in.handler = (xml_handler){.start = on_start, .end = on_end, .state = &in};
    vec_reserve(reader->scratch, &in.stack, 1);
    read_xml(reader->scratch, reader->document->source, reader->base, &in.handler);
}
