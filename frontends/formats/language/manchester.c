/* A Manchester document is a list of frames. A frame's heading declares an entity, and each item of its
 * sections is one axiom about that entity:
 *
 *     Class: Herd
 *         SubClassOf: Group, Annotations: rdfs:comment "by law" horse min 3
 *
 * Whether `r min 3` counts objects or data depends on r's frame, which may come later, so all frame headings
 * are read before any section. */
#include "frontends/formats/language/manchester.h"

#include "frontends/formats/language/grammar/manchester_words.h"
#include "frontends/formats/language/grammar/parser.h"
#include "frontends/formats/text/source.h"
#include "frontends/formats/text/spelling.h"

#include <string.h>

#define OBJECT KIND(EXPR_ROLE)
#define DATA KIND(EXPR_DATA_ROLE)
#define NOTE KIND(EXPR_ANNOTATION_ROLE)
#define OUTSIDE KIND(EXPR_NONE)

typedef enum {
    ITEM_CONCEPT,
    ITEM_RANGE,
    ITEM_ROLE,
    ITEM_DATA_ROLE,
    ITEM_ANY_ROLE,
    ITEM_KEY, /* properties with no commas between them */
    ITEM_ANNOTATION_ROLE,
    ITEM_INDIVIDUAL,
    ITEM_IRI,
    ITEM_ANNOTATION,
    ITEM_CHARACTERISTIC,
    ITEM_FACT,
} item_sort;

typedef enum {
    SUBJECT_FIRST, /* an axiom for each item */
    SUBJECT_LAST,
    ALL_ITEMS, /* one axiom, of the frame's subject if there is one, and of all items */
} item_use;

typedef struct {
    const char *heading;
    kind_set frames;
    expr_kind axiom;
    item_sort sort;
    item_use use;
} section_form;

static const section_form forms[] = {
    {"Annotations:", ENTITY_KINDS, AXIOM_ANNOTATION, ITEM_ANNOTATION, SUBJECT_FIRST},
    {"SubClassOf:", KIND(EXPR_CLASS), AXIOM_SUBCLASS, ITEM_CONCEPT, SUBJECT_FIRST},
    {"SuperClassOf:", KIND(EXPR_CLASS), AXIOM_SUBCLASS, ITEM_CONCEPT, SUBJECT_LAST},
    {"EquivalentTo:", KIND(EXPR_CLASS), AXIOM_EQUIVALENT, ITEM_CONCEPT, SUBJECT_FIRST},
    {"DisjointWith:", KIND(EXPR_CLASS), AXIOM_DISJOINT, ITEM_CONCEPT, SUBJECT_FIRST},
    {"DisjointUnionOf:", KIND(EXPR_CLASS), AXIOM_DISJOINT_UNION, ITEM_CONCEPT, ALL_ITEMS},
    {"HasKey:", KIND(EXPR_CLASS), AXIOM_KEY, ITEM_KEY, ALL_ITEMS},
    {"Individuals:", KIND(EXPR_CLASS), AXIOM_TYPE, ITEM_INDIVIDUAL, SUBJECT_LAST},
    {"EquivalentTo:", KIND(EXPR_DATATYPE), AXIOM_DATATYPE, ITEM_RANGE, SUBJECT_FIRST},

    {"Domain:", OBJECT | DATA, AXIOM_DOMAIN, ITEM_CONCEPT, SUBJECT_FIRST},
    {"Characteristics:", OBJECT | DATA, AXIOM_FUNCTIONAL, ITEM_CHARACTERISTIC, SUBJECT_FIRST},
    {"Range:", OBJECT, AXIOM_RANGE, ITEM_CONCEPT, SUBJECT_FIRST},
    {"SubPropertyOf:", OBJECT, AXIOM_SUBROLE, ITEM_ROLE, SUBJECT_FIRST},
    {"SuperPropertyOf:", OBJECT, AXIOM_SUBROLE, ITEM_ROLE, SUBJECT_LAST},
    {"SubPropertyChain:", OBJECT, AXIOM_SUBROLE, ITEM_ROLE, SUBJECT_LAST},
    {"EquivalentTo:", OBJECT, AXIOM_EQUIVALENT_ROLES, ITEM_ROLE, SUBJECT_FIRST},
    {"DisjointWith:", OBJECT, AXIOM_DISJOINT_ROLES, ITEM_ROLE, SUBJECT_FIRST},
    {"InverseOf:", OBJECT, AXIOM_INVERSE_ROLES, ITEM_ROLE, SUBJECT_FIRST},
    {"Range:", DATA, AXIOM_RANGE, ITEM_RANGE, SUBJECT_FIRST},
    {"SubPropertyOf:", DATA, AXIOM_SUBROLE, ITEM_DATA_ROLE, SUBJECT_FIRST},
    {"EquivalentTo:", DATA, AXIOM_EQUIVALENT_ROLES, ITEM_DATA_ROLE, SUBJECT_FIRST},
    {"DisjointWith:", DATA, AXIOM_DISJOINT_ROLES, ITEM_DATA_ROLE, SUBJECT_FIRST},
    {"Domain:", NOTE, AXIOM_ANNOTATION_DOMAIN, ITEM_IRI, SUBJECT_FIRST},
    {"Range:", NOTE, AXIOM_ANNOTATION_RANGE, ITEM_IRI, SUBJECT_FIRST},
    {"SubPropertyOf:", NOTE, AXIOM_ANNOTATION_SUBROLE, ITEM_ANNOTATION_ROLE, SUBJECT_FIRST},

    {"Types:", KIND(EXPR_INDIVIDUAL), AXIOM_TYPE, ITEM_CONCEPT, SUBJECT_FIRST},
    {"Facts:", KIND(EXPR_INDIVIDUAL), AXIOM_RELATED, ITEM_FACT, SUBJECT_FIRST},
    {"SameAs:", KIND(EXPR_INDIVIDUAL), AXIOM_SAME, ITEM_INDIVIDUAL, SUBJECT_FIRST},
    {"DifferentFrom:", KIND(EXPR_INDIVIDUAL), AXIOM_DIFFERENT, ITEM_INDIVIDUAL, SUBJECT_FIRST},

    {"EquivalentClasses:", OUTSIDE, AXIOM_EQUIVALENT, ITEM_CONCEPT, ALL_ITEMS},
    {"DisjointClasses:", OUTSIDE, AXIOM_DISJOINT, ITEM_CONCEPT, ALL_ITEMS},
    {"EquivalentProperties:", OUTSIDE, AXIOM_EQUIVALENT_ROLES, ITEM_ANY_ROLE, ALL_ITEMS},
    {"DisjointProperties:", OUTSIDE, AXIOM_DISJOINT_ROLES, ITEM_ANY_ROLE, ALL_ITEMS},
    {"SameIndividual:", OUTSIDE, AXIOM_SAME, ITEM_INDIVIDUAL, ALL_ITEMS},
    {"DifferentIndividuals:", OUTSIDE, AXIOM_DIFFERENT, ITEM_INDIVIDUAL, ALL_ITEMS},
};

typedef struct {
    parser *p;
    importer imports;
    locator cursor;
    axiom_list axioms; /* kept back, since adding one would end the name index's lessons */
    expr_kind frame;   /* EXPR_NONE outside a frame */
    expr_id subject;
} reader;

static bool is_heading(const token *at, const char *heading) {
    return at->kind == TOKEN_HEADING && token_is(at, heading);
}

static bool accept_heading(parser *p, const char *heading) {
    bool found = is_heading(p->at, heading);
    p->at += found;
    return found;
}

/* The kind of entity whose frame starts here, or EXPR_NONE. */
static expr_kind frame_kind(const token *at) {
    const keyword *word =
        keyword_at(at->kind == TOKEN_HEADING ? keyword_find(token_text(at), at->length - 1) : 0);
    return word->class == WORD_ENTITY_KIND ? word->kind : EXPR_NONE;
}

static const section_form *find_form(const token *at, expr_kind frame) {
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (forms[i].frames & KIND(frame) && is_heading(at, forms[i].heading))
            return &forms[i];
    return NULL;
}

static place here(reader *r) {
    return locate(&r->cursor, r->p->at->offset);
}

static expr_id read_annotations(parser *p);

static expr_id read_annotated_annotation(parser *p) {
    expr_id own = read_annotations(p);
    uint32_t start = p->operands.count;
    push_operand(p, read_entity(p, EXPR_ANNOTATION_ROLE));
    push_operand(p, read_annotation_value(p));
    ids_append(p->scratch, &p->operands, own ? expr_arguments(p->exprs, own) : (id_span){0});
    return make_from(p, EXPR_ANNOTATION, start);
}

/* A LIST, or 0 if no annotations stand here. */
static expr_id read_annotations(parser *p) {
    if (!accept_heading(p, "Annotations:"))
        return 0;
    descend(p);
    uint32_t start = p->operands.count;
    do
        push_operand(p, read_annotated_annotation(p));
    while (accept_token(p, TOKEN_COMMA));
    ascend(p);
    return make_from(p, EXPR_LIST, start);
}

static expr_id read_item(parser *p, item_sort sort) {
    switch (sort) {
    case ITEM_CONCEPT:
        return read_concept(p);
    case ITEM_RANGE:
        return read_filler(p, EXPR_DATA_ROLE);
    case ITEM_ROLE:
        return read_role(p, EXPR_ROLE);
    case ITEM_DATA_ROLE:
        return read_entity(p, EXPR_DATA_ROLE);
    case ITEM_ANNOTATION_ROLE:
        return read_entity(p, EXPR_ANNOTATION_ROLE);
    case ITEM_INDIVIDUAL:
        return read_individual(p);
    case ITEM_IRI:
        return read_iri(p);
    default:
        return read_key_property(p);
    }
}

static expr_id read_annotation_item(reader *r) {
    parser *p = r->p;
    expr_id subject = r->subject;
    if (!kind_is_entity(expr_kind_of(p->exprs, subject)))
        parser_fail(p, STATUS_BAD_INPUT, p->at, "only a frame that is headed by a name can have annotations");
    subject = expr_leaf(p->exprs, expr_is_anonymous(p->exprs, subject) ? EXPR_INDIVIDUAL : EXPR_IRI,
                        expr_text(p->exprs, subject), expr_text_length(p->exprs, subject));
    expr_id role = read_entity(p, EXPR_ANNOTATION_ROLE);
    expr_id value = read_annotation_value(p);
    return MAKE(p, AXIOM_ANNOTATION, role, subject, value);
}

static expr_id read_characteristic(reader *r) {
    parser *p = r->p;
    expr_kind kind = token_makes(p->at);
    if (token_word(p->at) != WORD_CHARACTERISTIC || (r->frame == EXPR_DATA_ROLE && kind != AXIOM_FUNCTIONAL))
        unexpected(p, r->frame == EXPR_ROLE ? "a characteristic such as `Transitive`" : "`Functional`");
    p->at++;
    return MAKE(p, kind, r->subject);
}

static expr_id read_fact(reader *r) {
    parser *p = r->p;
    bool denied = accept_word(p, WORD_NOT);
    const token *after = skip_tight_role(p->at);
    expr_kind over = role_kind(p, p->at, after, looks_like_literal(after));
    expr_id role = read_tight_role(p, over);
    expr_id value = read_object(p, over);
    return MAKE(p, denied ? AXIOM_UNRELATED : AXIOM_RELATED, role, r->subject, value);
}

static expr_id read_all_items(reader *r, const section_form *form) {
    parser *p = r->p;
    const token *end = p->at;
    while (end->kind != TOKEN_HEADING && end->kind != TOKEN_END)
        end++;
    item_sort sort = form->sort;
    if (sort == ITEM_ANY_ROLE)
        sort = role_kind(p, p->at, end, false) == EXPR_ROLE ? ITEM_ROLE : ITEM_DATA_ROLE;
    if (form->axiom == AXIOM_DISJOINT_UNION && expr_kind_of(p->exprs, r->subject) != EXPR_CLASS)
        parser_fail(p, STATUS_BAD_INPUT, p->at, "only a named class can be a disjoint union");
    if (r->frame)
        push_operand(p, r->subject);
    do
        push_operand(p, read_item(p, sort));
    while (accept_token(p, TOKEN_COMMA) || (sort == ITEM_KEY && p->at < end));
    return make_from(p, form->axiom, 0);
}

static expr_id read_body(reader *r, const section_form *form) {
    if (form->use == ALL_ITEMS)
        return read_all_items(r, form);
    if (form->sort == ITEM_ANNOTATION)
        return read_annotation_item(r);
    if (form->sort == ITEM_CHARACTERISTIC)
        return read_characteristic(r);
    if (form->sort == ITEM_FACT)
        return read_fact(r);
    expr_id item = read_item(r->p, form->sort);
    return form->use == SUBJECT_LAST ? MAKE(r->p, form->axiom, item, r->subject)
                                     : MAKE(r->p, form->axiom, r->subject, item);
}

static void read_section(reader *r, const section_form *form) {
    parser *p = r->p;
    p->at++;
    do {
        axiom read = {.annotations = read_annotations(p)};
        read.where = here(r);
        read.body = read_body(r, form);
        vec_push(p->scratch, &r->axioms, read);
    } while (accept_token(p, TOKEN_COMMA));
}

/* Tools also head a frame with a concept or an inverse role, to say what the standard's frames cannot. */
static void read_frame_heading(reader *r) {
    parser *p = r->p;
    r->frame = frame_kind(p->at++);
    axiom declaration = {.annotations = read_annotations(p)};
    declaration.where = here(r);
    r->subject = r->frame == EXPR_CLASS  ? read_concept(p)
                 : r->frame == EXPR_ROLE ? read_tight_role(p, EXPR_ROLE)
                                         : read_entity(p, r->frame);
    if (!kind_is_entity(expr_kind_of(p->exprs, r->subject)) || expr_is_anonymous(p->exprs, r->subject))
        return;
    declaration.body = MAKE(p, AXIOM_DECLARATION, r->subject);
    vec_push(p->scratch, &r->axioms, declaration);
}

static bool starts_frame(const token *at) {
    return at->kind == TOKEN_END || frame_kind(at) || find_form(at, EXPR_NONE) || is_heading(at, "Rule:");
}

static void read_rule_frame(reader *r) {
    parser *p = r->p;
    p->at++;
    axiom read = {.annotations = read_annotations(p)};
    read.where = here(r);
    read.body = read_rule(p);
    vec_push(p->scratch, &r->axioms, read);
}

static _Noreturn void reject_heading(reader *r) {
    parser *p = r->p;
    if (p->at->kind != TOKEN_HEADING)
        unexpected(p, "a comma, or a heading such as `Class:`");
    suggestion nearest = {.typed = token_string(p, p->at)};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (forms[i].frames & (KIND(r->frame) | OUTSIDE))
            suggestion_consider(&nearest, forms[i].heading);
    for (expr_kind kind = EXPR_CLASS; kind <= EXPR_DATATYPE; kind++)
        suggestion_consider(&nearest, arena_format(p->scratch, "%s:", keyword_for(kind)));
    parser_fail(p, STATUS_BAD_INPUT, p->at, "`%s` is not a heading that can stand here%s", nearest.typed,
                suggestion_hint(p->scratch, &nearest));
}

static void read_frames(reader *r) {
    parser *p = r->p;
    while (p->at->kind != TOKEN_END) {
        if (starts_frame(p->at))
            r->frame = EXPR_NONE;
        const section_form *form = find_form(p->at, r->frame);
        if (form)
            read_section(r, form);
        else if (frame_kind(p->at))
            read_frame_heading(r);
        else if (is_heading(p->at, "Rule:"))
            read_rule_frame(r);
        else
            reject_heading(r);
    }
}

static void learn_frames(parser *p) {
    const token *start = p->at;
    while (p->at->kind != TOKEN_END) {
        expr_kind kind = frame_kind(p->at++);
        if (kind)
            read_annotations(p);
        if (kind && is_name(p->at) && (p->at[1].kind == TOKEN_HEADING || p->at[1].kind == TOKEN_END))
            names_learn(p->document, read_entity(p, kind), true);
    }
    p->at = start;
}

static const char *read_full_iri(parser *p) {
    if (p->at->kind != TOKEN_IRI && p->at->kind != TOKEN_PREFIXED)
        unexpected(p, "an IRI in angle brackets");
    return expr_text(p->exprs, read_iri(p));
}

static void read_header(reader *r) {
    parser *p = r->p;
    document *document = p->document;
    while (accept_heading(p, "Prefix:")) {
        const token *name = p->at;
        if (!accept_token(p, TOKEN_HEADING))
            unexpected(p, "a prefix such as `ex:`");
        document_add_prefix(document, arena_string(p->scratch, token_text(name), name->length - 1),
                            read_full_iri(p));
    }
    if (accept_heading(p, "Ontology:") && is_name(p->at)) {
        document->iri = read_full_iri(p);
        document->version_iri = is_name(p->at) ? read_full_iri(p) : NULL;
    }
    for (;;) {
        place where = here(r);
        expr_id annotations = read_annotations(p);
        if (annotations)
            ids_append(document->kb->arena, &document->annotations, expr_arguments(p->exprs, annotations));
        else if (accept_heading(p, "Import:"))
            vec_push(document->kb->arena, &document->imports, (import){read_full_iri(p), where});
        else
            return;
    }
}

static void read_document(parser *p, void *argument) {
    reader *r = argument;
    snippet whole = snippet_of_source(p->document->source);
    r->p = p;
    parser_start(p, &whole);
    free_own_keywords(&p->tokens);
    read_header(r);
    document_load_imports(p->document, r->imports);
    learn_frames(p);
    read_frames(r);
    names_forget_lessons(p->document);
    vec_each (read, r->axioms)
        kb_add(p->document->kb, *read);
}

void read_manchester(document *into, importer imports) {
    reader r = {.imports = imports, .cursor = {.source = into->source}};
    with_parser(into, READ_MANCHESTER, read_document, &r);
}
