/* Reads a document's axioms. A later one may show what an earlier one's name means: `age Functional`, then
 * `age Range xsd:integer`. So they are read in rounds, until one learns nothing. A round that learns nothing
 * stops where the last one's lessons did, since what follows was read with all of them. */
#include "frontends/formats/language/yaml/hints.h"
#include "frontends/formats/language/yaml/sections.h"
#include "frontends/formats/limits.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    parser *p;
    const axiom_sections *sections;
    axiom_list axioms;  /* one for each item; a refused one has no body */
    uint32_t next;      /* of the axioms, in this round */
    uint32_t unsettled; /* how many of them may have been read wrongly */
    bool learned, doubtful;

    const node *item; /* the axiom being read, */
    section section;  /* and where it stands */
    axiom read;
} rounds;

static bool is_settled(const rounds *r) {
    return !r->learned && r->next >= r->unsettled && r->next < r->axioms.count;
}

static void keep(rounds *r, axiom read) {
    parser *p = r->p;
    vec_extend(p->scratch, &r->axioms, r->next + 1);
    r->axioms.items[r->next++] = read;
    if ((p->learned || p->doubtful) && r->next > r->unsettled)
        r->unsettled = r->next;
    r->learned |= p->learned;
    r->doubtful |= p->doubtful;
    p->learned = p->doubtful = false;
}

static void read_labels(rounds *r) {
    static const char label[] = RDFS_NAMESPACE "label";
    parser *p = r->p;
    node_span entries = entries_of(p, r->sections->labels, "a map from names to labels");
    each_entry (entry, entries) {
        if (is_settled(r))
            return;
        expr_id subject = expr_of(p, entry[0], read_iri, "a name");
        const snippet *text = text_of(p, entry[1], "a label");
        expr_id literal = string_literal(p, text->text, text->length);
        expr_id role = expr_leaf(p->exprs, EXPR_ANNOTATION_ROLE, label, strlen(label));
        expr_id body = MAKE(p, AXIOM_ANNOTATION, role, subject, literal);
        p->learned |= names_learn_label(p->document, body);
        keep(r, (axiom){.body = body, .where = entry[0]->text.where});
    }
}

static void parse_item(void *argument) {
    rounds *r = argument;
    r->read = read_axiom(r->p, text_of(r->p, r->item, "an axiom"), r->section);
}

static void omit_once(document *document, place where, const char *reason) {
    vec_each (known, document->omissions)
        if (known->where.source == where.source && known->where.line == where.line &&
            known->where.column == where.column)
            return;
    document_omit(document, "refused", where, reason);
}

static void read_item(rounds *r, const node *item) {
    context *context = r->p->context;
    document *document = r->p->document;
    r->item = item;
    if (guarded(context, parse_item, r) == STATUS_OK)
        return;
    hint_at_list_item(&context->failure, &item->text);
    if (context->failure.status != STATUS_REFUSED ||
        !(r->sections->refusal_expected || r->sections->skips_refused))
        fail_again(context);
    if (!r->sections->refusal_expected)
        omit_once(document, item->text.where, context->failure.message);
    else if (!document->refusal)
        document->refusal = arena_copy(document->kb->arena, &context->failure, 1, sizeof(failure));
    r->read = (axiom){0};
}

static void read_list(rounds *r, const node *list, section section) {
    node_span items = items_of(r->p, list, "a list of axioms");
    r->section = section;
    for (uint32_t i = 0; i < items.count && !is_settled(r); i++) {
        read_item(r, items.items[i]);
        keep(r, r->read);
    }
}

static void read_round(rounds *r, reading_mode mode) {
    r->p->mode = mode;
    r->p->macro_tokens = r->next = 0;
    r->learned = r->doubtful = false;
    read_list(r, r->sections->declarations, SECTION_ANY);
    read_labels(r);
    read_list(r, r->sections->annotations, SECTION_ANNOTATIONS);
    read_list(r, r->sections->roles, SECTION_ROLES);
    read_list(r, r->sections->tbox, SECTION_TBOX);
    if (r->sections->tables.count && !is_settled(r)) {
        study_tables(r->p, r->sections->tables);
        keep(r, (axiom){.where = r->sections->tables.items[0]->text.where});
    }
    read_list(r, r->sections->abox, SECTION_ABOX);
    read_list(r, r->sections->rules, SECTION_RULES);
}

/* A lesson travels down a list within one round, but up it by one axiom a round. This takes it up at once. */
static void learn_backwards(rounds *r, const node *list, section section) {
    node_span items = items_of(r->p, list, "a list of axioms");
    r->section = section;
    r->unsettled = r->axioms.count;
    r->p->macro_tokens = 0;
    for (uint32_t i = items.count; i-- > 0;)
        read_item(r, items.items[i]);
    r->p->learned = r->p->doubtful = false;
}

static int by_place(const void *left, const void *right) {
    place first = ((const axiom *)left)->where;
    place second = ((const axiom *)right)->where;
    uint64_t first_key = pair_key(first.line, first.column);
    uint64_t second_key = pair_key(second.line, second.column);
    return (first_key > second_key) - (first_key < second_key);
}

static void add_in_order(kb *kb, axiom_list axioms) {
    uint32_t ordered = 1;
    while (ordered < axioms.count && by_place(&axioms.items[ordered - 1], &axioms.items[ordered]) <= 0)
        ordered++;
    if (ordered < axioms.count)
        qsort(axioms.items, axioms.count, sizeof(axiom), by_place);
    vec_reserve(kb->arena, &kb->axioms, (size_t)kb->axioms.count + axioms.count);
    vec_each (read, axioms)
        if (read->body)
            kb_add(kb, *read);
}

void read_axiom_sections(parser *p, const axiom_sections *sections) {
    rounds r = {.p = p, .sections = sections, .learned = true};
    for (int round = 0; r.learned; round++) {
        if (round == INFERENCE_ROUND_LIMIT)
            fail(
                p->context, STATUS_BAD_INPUT, p->document->where,
                "after the limit of %d readings it is still open which properties hold data; list them under "
                "`declarations`, as DataProperty(name)",
                INFERENCE_ROUND_LIMIT);
        if (round > 1) {
            learn_backwards(&r, sections->roles, SECTION_ROLES);
            learn_backwards(&r, sections->tbox, SECTION_TBOX);
        }
        read_round(&r, READ_TRIAL);
    }
    if (r.doubtful)
        read_round(&r, READ_AXIOM);
    names_forget_lessons(p->document);
    p->mode = READ_AXIOM;
    add_in_order(p->document->kb, r.axioms);
}
