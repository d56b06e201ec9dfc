/* The clauses that become logical axioms. */
#include "frontends/formats/obo/internal.h"
#include "frontends/formats/owl/constructs.h"
#include "frontends/formats/text/spelling.h"

#include <string.h>

enum { MOST_IDS = 16, LONGEST_TAG = 40 };

/* A clause whose value has been split into identifiers. */
typedef struct {
    const obo_clause *clause;
    expr_kind kind;
    slice ids[MOST_IDS];
    uint32_t count;
} statement;

/* Gives the clause's axiom, or 0 if it has dealt with the clause itself. */
typedef expr_id translation(obo_reader *in, const statement *said);

void obo_reject(obo_reader *in, const obo_clause *clause, const char *wanted) {
    in->annotations.count = 0;
    reader_omit(in->reader, STATUS_BAD_INPUT, clause->where,
                clause->tag.length ? arena_format(in->scratch, "`%.*s` takes %s, not `%.*s`",
                                                  SHOWN(clause->tag), wanted, SHOWN(clause->value))
                                   : arena_format(in->scratch, "expected %s", wanted));
}

/* Class expressions */

typedef struct {
    expr_id least, most, exact; /* each a NUMBER, or 0 */
    bool is_malformed;
} bounds;

static expr_id read_bound(obo_reader *in, const obo_clause *clause, const char *name, bounds *all) {
    slice digits = obo_qualifier(clause, name);
    expr_id count = digits.bytes ? reader_cardinality(in->reader, digits, clause->where) : 0;
    all->is_malformed |= digits.bytes && !count;
    return count;
}

static bounds bounds_of(obo_reader *in, const obo_clause *clause) {
    bounds all = {0};
    all.least = read_bound(in, clause, "minCardinality", &all);
    all.most = read_bound(in, clause, "maxCardinality", &all);
    all.exact = read_bound(in, clause, "cardinality", &all);
    return all;
}

static bool is_zero(const exprs *table, expr_id count) {
    return count && number_is(expr_number(table, count), 0);
}

static expr_id counted(exprs *table, expr_id role, expr_id filler, bounds given) {
    if (is_zero(table, given.exact) || (!given.exact && is_zero(table, given.most)))
        return EXPR(table, EXPR_ONLY, role, EXPR(table, EXPR_NOT, filler));
    if (given.exact)
        return EXPR(table, EXPR_EXACTLY, role, filler, given.exact);
    expr_id least = given.least ? EXPR(table, EXPR_MIN, role, filler, given.least) : 0;
    expr_id most = given.most ? EXPR(table, EXPR_MAX, role, filler, given.most) : 0;
    return least && most ? EXPR(table, EXPR_AND, least, most) : least ? least : most;
}

/* `relation class`, as its qualifiers have it; 0 if they are malformed. */
static expr_id restriction_of(obo_reader *in, const statement *said) {
    exprs *table = in->table;
    bounds given = bounds_of(in, said->clause);
    if (given.is_malformed) {
        in->annotations.count = 0;
        reader_omit(in->reader, STATUS_BAD_INPUT, said->clause->where, "a cardinality is not a whole number");
        return 0;
    }
    expr_id role = obo_entity(in, EXPR_ROLE, said->ids[0]);
    bool is_counted = given.least || given.most || given.exact;
    bool is_only = slice_is_any_case(obo_qualifier(said->clause, "all_only"), "true");
    if (!is_counted && !is_only && obo_relation_of(in, said->ids[0]).is_class_level)
        return EXPR(table, EXPR_VALUE, role, obo_entity(in, EXPR_INDIVIDUAL, said->ids[1]));
    expr_id filler = obo_entity(in, EXPR_CLASS, said->ids[1]);
    if (is_counted)
        return counted(table, role, filler, given);
    expr_id quantified = EXPR(table, is_only ? EXPR_ONLY : EXPR_SOME, role, filler);
    if (is_only && slice_is_any_case(obo_qualifier(said->clause, "all_some"), "true"))
        return EXPR(table, EXPR_AND, EXPR(table, EXPR_SOME, role, filler), quantified);
    return quantified;
}

/* The frame's class, narrowed by `gci_relation` and `gci_filler`. One of them alone makes no axiom. */
static expr_id about_class(obo_reader *in, const statement *said, expr_id other) {
    slice relation = obo_qualifier(said->clause, "gci_relation");
    slice filler = obo_qualifier(said->clause, "gci_filler");
    expr_id subject = in->entity;
    if (!relation.length != !filler.length) {
        reader_leave_out(in->reader, "gci", said->clause->where,
                         "`gci_relation` and `gci_filler` need each other");
        return 0;
    }
    if (relation.length) {
        expr_id role = obo_entity(in, EXPR_ROLE, relation);
        expr_id some = EXPR(in->table, EXPR_SOME, role, obo_entity(in, EXPR_CLASS, filler));
        subject = EXPR(in->table, EXPR_AND, subject, some);
    }
    return other ? EXPR(in->table, said->kind, subject, other) : 0;
}

/* Terms */

static expr_id class_pair(obo_reader *in, const statement *said) {
    return about_class(in, said, obo_entity(in, EXPR_CLASS, said->ids[0]));
}

static expr_id annotation(obo_reader *in, const statement *said) {
    expr_id role = obo_entity(in, EXPR_ANNOTATION_ROLE, said->ids[0]);
    return EXPR(in->table, AXIOM_ANNOTATION, role, in->subject, obo_entity(in, EXPR_IRI, said->ids[1]));
}

/* OWL 2 DL cannot count along a transitive relation, so the mapping keeps only that there is some filler. */
static expr_id uncounted(obo_reader *in, const statement *said, expr_id restriction) {
    bounds given = bounds_of(in, said->clause);
    expr_id least = given.exact ? given.exact : given.least;
    bool counts = given.exact || given.most ||
                  (least && number_compare(expr_number(in->table, least), number_of(1)) > 0);
    if (!restriction || !counts || expr_kind_of(in->table, restriction) == EXPR_ONLY)
        return restriction;
    reader_leave_out(
        in->reader, "transitive count", said->clause->where,
        arena_format(in->scratch, "the number of fillers of %.*s, which is transitive", SHOWN(said->ids[0])));
    expr_id role = obo_entity(in, EXPR_ROLE, said->ids[0]);
    expr_id filler = obo_entity(in, EXPR_CLASS, said->ids[1]);
    return least && !is_zero(in->table, least) ? EXPR(in->table, EXPR_SOME, role, filler) : 0;
}

static expr_id class_relationship(obo_reader *in, const statement *said) {
    obo_relation relation = obo_relation_of(in, said->ids[0]);
    if (relation.is_metadata)
        return annotation(in, said);
    expr_id restriction = restriction_of(in, said);
    return about_class(in, said, relation.is_transitive ? uncounted(in, said, restriction) : restriction);
}

static obo_definition *definition_of(obo_reader *in, expr_kind kind, place where) {
    uint64_t key = pair_key(in->entity, kind);
    if (!map_get(&in->definition_index, key)) {
        vec_push(in->scratch, &in->definitions,
                 (obo_definition){.class = in->entity, .kind = kind, .where = where});
        map_put(in->scratch, &in->definition_index, key, in->definitions.count);
    }
    return &in->definitions.items[map_get(&in->definition_index, key) - 1];
}

static expr_id definition_member(obo_reader *in, const statement *said) {
    expr_id member = said->count == 1 ? obo_entity(in, EXPR_CLASS, said->ids[0]) : restriction_of(in, said);
    obo_definition *definition = definition_of(in, said->kind, said->clause->where);
    definition->is_broken |= !member;
    vec_push(in->scratch, &definition->members, member);
    ids_append(in->scratch, &definition->annotations, SPAN(in->annotations));
    return 0;
}

void obo_add_definitions(obo_reader *in) {
    vec_each (next, in->definitions) {
        if (next->is_broken)
            continue;
        ids_sort(&next->annotations);
        expr_id group = make_group(in->table, next->kind, SPAN(next->members), false);
        reader_add_axiom(in->reader, EXPR(in->table, AXIOM_EQUIVALENT, next->class, group),
                         SPAN(next->annotations), next->where);
    }
}

/* Typedefs */

static expr_id role_pair(obo_reader *in, const statement *said) {
    return EXPR(in->table, said->kind, in->entity, obo_entity(in, EXPR_ROLE, said->ids[0]));
}

static expr_id role_below(obo_reader *in, const statement *said) {
    return EXPR(in->table, AXIOM_SUBROLE, obo_entity(in, EXPR_ROLE, said->ids[0]), in->entity);
}

static expr_id role_and_class(obo_reader *in, const statement *said) {
    return EXPR(in->table, said->kind, in->entity, obo_entity(in, EXPR_CLASS, said->ids[0]));
}

/* With one relation, the chain starts with the frame's own. */
static expr_id chain(obo_reader *in, const statement *said) {
    expr_id steps[MOST_IDS] = {in->entity};
    uint32_t count = said->count == 1;
    for (uint32_t i = 0; i < said->count; i++)
        steps[count++] = obo_entity(in, EXPR_ROLE, said->ids[i]);
    return EXPR(in->table, AXIOM_SUBROLE, expr_make(in->table, EXPR_CHAIN, (id_span){steps, count}),
                in->entity);
}

static expr_id characteristic(obo_reader *in, const statement *said) {
    if (slice_is_any_case(said->ids[0], "true"))
        return EXPR(in->table, said->kind, in->entity);
    in->annotations.count = 0;
    if (slice_is_any_case(said->ids[0], "false"))
        obo_annotate(in, said->clause);
    else
        obo_reject(in, said->clause, "`true` or `false`");
    return 0;
}

/* An object property cannot relate properties, so such a clause is kept as a text. */
static expr_id role_relationship(obo_reader *in, const statement *said) {
    if (obo_relation_of(in, said->ids[0]).is_metadata)
        return annotation(in, said);
    in->annotations.count = 0;
    obo_annotate(in, said->clause);
    return 0;
}

static expr_id annotation_role_pair(obo_reader *in, const statement *said) {
    return EXPR(in->table, said->kind, in->entity, obo_entity(in, EXPR_ANNOTATION_ROLE, said->ids[0]));
}

/* Instances */

static expr_id type_of(obo_reader *in, const statement *said) {
    return EXPR(in->table, AXIOM_TYPE, in->entity, obo_entity(in, EXPR_CLASS, said->ids[0]));
}

static expr_id fact(obo_reader *in, const statement *said) {
    if (obo_relation_of(in, said->ids[0]).is_metadata)
        return annotation(in, said);
    expr_id role = obo_entity(in, EXPR_ROLE, said->ids[0]);
    return EXPR(in->table, AXIOM_RELATED, role, in->entity, obo_entity(in, EXPR_INDIVIDUAL, said->ids[1]));
}

/* Clauses */

typedef struct {
    const char *tag;
    translation *translate;
    expr_kind frame; /* the kind of its entity */
    expr_kind kind;
    uint32_t fewest, most; /* identifiers */
} clause_form;

static const clause_form forms[] = {
    {"is_a", class_pair, EXPR_CLASS, AXIOM_SUBCLASS, 1, 1},
    {"relationship", class_relationship, EXPR_CLASS, AXIOM_SUBCLASS, 2, 2},
    {"intersection_of", definition_member, EXPR_CLASS, EXPR_AND, 1, 2},
    {"union_of", definition_member, EXPR_CLASS, EXPR_OR, 1, 1},
    {"disjoint_from", class_pair, EXPR_CLASS, AXIOM_DISJOINT, 1, 1},
    {"equivalent_to", class_pair, EXPR_CLASS, AXIOM_EQUIVALENT, 1, 1},

    {"is_a", role_pair, EXPR_ROLE, AXIOM_SUBROLE, 1, 1},
    {"intersection_of", role_pair, EXPR_ROLE, AXIOM_SUBROLE, 1, 1},
    {"union_of", role_below, EXPR_ROLE, AXIOM_SUBROLE, 1, 1},
    {"equivalent_to", role_pair, EXPR_ROLE, AXIOM_EQUIVALENT_ROLES, 1, 1},
    {"disjoint_from", role_pair, EXPR_ROLE, AXIOM_DISJOINT_ROLES, 1, 1},
    {"inverse_of", role_pair, EXPR_ROLE, AXIOM_INVERSE_ROLES, 1, 1},
    {"domain", role_and_class, EXPR_ROLE, AXIOM_DOMAIN, 1, 1},
    {"range", role_and_class, EXPR_ROLE, AXIOM_RANGE, 1, 1},
    {"transitive_over", chain, EXPR_ROLE, AXIOM_SUBROLE, 1, 1},
    {"holds_over_chain", chain, EXPR_ROLE, AXIOM_SUBROLE, 2, MOST_IDS},
    {"equivalent_to_chain", chain, EXPR_ROLE, AXIOM_SUBROLE, 2, MOST_IDS},
    {"is_transitive", characteristic, EXPR_ROLE, AXIOM_TRANSITIVE, 1, 1},
    {"is_symmetric", characteristic, EXPR_ROLE, AXIOM_SYMMETRIC, 1, 1},
    {"is_asymmetric", characteristic, EXPR_ROLE, AXIOM_ASYMMETRIC, 1, 1},
    {"is_reflexive", characteristic, EXPR_ROLE, AXIOM_REFLEXIVE, 1, 1},
    {"is_functional", characteristic, EXPR_ROLE, AXIOM_FUNCTIONAL, 1, 1},
    {"is_inverse_functional", characteristic, EXPR_ROLE, AXIOM_INVERSE_FUNCTIONAL, 1, 1},
    {"relationship", role_relationship, EXPR_ROLE, AXIOM_ANNOTATION, 2, 2},

    {"is_a", annotation_role_pair, EXPR_ANNOTATION_ROLE, AXIOM_ANNOTATION_SUBROLE, 1, 1},
    {"relationship", role_relationship, EXPR_ANNOTATION_ROLE, AXIOM_ANNOTATION, 2, 2},

    {"instance_of", type_of, EXPR_INDIVIDUAL, AXIOM_TYPE, 1, 1},
    {"relationship", fact, EXPR_INDIVIDUAL, AXIOM_RELATED, 2, 2},
};

static const clause_form *form_of(expr_kind frame, slice tag) {
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (forms[i].frame == frame && forms[i].tag[0] == tag.bytes[0] && slice_is(tag, forms[i].tag))
            return &forms[i];
    return NULL;
}

/* Any tag is allowed, so one like `is-a` would silently become an annotation. */
static void reject_misspelling(obo_reader *in, expr_kind frame, const obo_clause *clause) {
    char typed[LONGEST_TAG + 1] = {0};
    memcpy(typed, clause->tag.bytes, clause->tag.length < LONGEST_TAG ? clause->tag.length : LONGEST_TAG);
    suggestion nearest = {.typed = typed, .most_edits = 1};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (forms[i].frame == frame && forms[i].tag[0] == (typed[0] | ' '))
            suggestion_consider(&nearest, forms[i].tag);
    if (nearest.best)
        reader_omit(in->reader, STATUS_BAD_INPUT, clause->where,
                    arena_format(in->scratch, "OBO has no tag `%s`%s", typed,
                                 suggestion_hint(in->scratch, &nearest)));
    if (nearest.best && frame == EXPR_CLASS &&
        form_of(frame, slice_of(nearest.best))->translate == definition_member)
        definition_of(in, form_of(frame, slice_of(nearest.best))->kind, clause->where)->is_broken = true;
}

/* False unless the value is so many identifiers and nothing else. */
static bool split(const clause_form *form, statement *said) {
    slice rest = said->clause->value;
    for (; rest.length && said->count < form->most; said->count++) {
        slice id = said->ids[said->count] = obo_take_word(&rest);
        if (!id.length || memchr(id.bytes, '{', id.length) || id.bytes[0] == '"')
            return false;
    }
    return !rest.length && said->count >= form->fewest;
}

bool obo_read_logic(obo_reader *in, const obo_clause *clause) {
    expr_kind frame = expr_kind_of(in->table, in->entity);
    const clause_form *form = form_of(frame, clause->tag);
    if (!form) {
        reject_misspelling(in, frame, clause);
        return false;
    }
    statement said = {.clause = clause, .kind = form->kind};
    if (!split(form, &said)) {
        obo_reject(in, clause,
                   form->most == 1     ? "one identifier"
                   : form->fewest == 1 ? "one or two identifiers"
                                       : "two identifiers");
        if (form->translate == definition_member)
            definition_of(in, form->kind, clause->where)->is_broken = true;
        return true;
    }
    obo_push_qualifiers(in, clause);
    expr_id axiom = form->translate(in, &said);
    if (axiom)
        obo_add_axiom(in, axiom, clause->where);
    in->annotations.count = 0;
    return true;
}
