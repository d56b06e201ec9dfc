/* From dlc's language to OWL 2. Whatever has an equivalent there becomes that equivalent; all else is
 * refused. */
#include "compiler/degree/translate.h"
#include "compiler/syntax/atom.h"
#include "compiler/values/numbers/numeric.h"
#include "compiler/values/numbers/properties.h"
#include "frontends/formats/language/print.h"
#include "frontends/formats/owl/constructs.h"
#include "frontends/formats/owl/write/writers.h"

typedef struct {
    arena *scratch;
    document *document;
    exprs *table;
    axiom_span axioms;
    patterns *patterns;   /* made for the first threshold */
    datatypes *datatypes; /* made for the first comparison of a data property */
    axiom current;
    axiom_list done;
    map translated;
} translator;

void refuse_axiom(arena *scratch, document *document, axiom refused, const char *reason) {
    slice shown =
        slice_of(refused.body ? expr_string(scratch, document, refused.body) : "the ontology's annotations");
    fail(arena_context(scratch), STATUS_REFUSED, refused.where, "cannot write `%.*s`: %s", SHOWN(shown),
         reason);
}

static _Noreturn void refuse(const translator *job, const char *reason) {
    refuse_axiom(job->scratch, job->document, job->current, reason);
}

static expr_kind kind_of(const translator *job, expr_id id) {
    return expr_kind_of(job->table, id);
}

static expr_id complement(translator *job, expr_id id) {
    return kind_of(job, id) == EXPR_NOT ? expr_argument(job->table, id, 0) : EXPR(job->table, EXPR_NOT, id);
}

/* A role term whose inverses all stand on names. */
static expr_id oriented(translator *job, expr_id role, bool inverted) {
    expr_kind kind = kind_of(job, role);
    id_span parts = expr_arguments(job->table, role);
    if (kind == EXPR_INVERSE)
        return oriented(job, parts.items[0], !inverted);
    if (!parts.count)
        return inverted ? EXPR(job->table, EXPR_INVERSE, role) : role;
    ids turned = {0};
    for (uint32_t i = 0; i < parts.count; i++) {
        expr_id part =
            oriented(job, parts.items[inverted && kind == EXPR_CHAIN ? parts.count - 1 - i : i], inverted);
        ids_append(job->scratch, &turned,
                   kind_of(job, part) == kind && kind != EXPR_EXCEPT ? expr_arguments(job->table, part)
                                                                     : SPAN_OF(part));
    }
    return make_group(job->table, kind, SPAN(turned), false);
}

static bool is_property(const translator *job, expr_id oriented_role) {
    return kind_is_entity(kind_of(job, oriented_role)) || kind_of(job, oriented_role) == EXPR_INVERSE;
}

static expr_id property(translator *job, expr_id role) {
    role = oriented(job, role, false);
    if (!is_property(job, role))
        refuse(job, kind_of(job, role) == EXPR_CHAIN ? "OWL allows no chain of roles here"
                                                     : "OWL has no `and`, `or` or `except` of roles");
    return role;
}

/* `some` or `only`, which go through unions and chains of roles. The filler is already OWL. */
static expr_id quantified(translator *job, expr_kind kind, expr_id role, expr_id filler) {
    role = oriented(job, role, false);
    id_span parts = expr_arguments(job->table, role);
    if (kind_of(job, role) == EXPR_CHAIN) {
        for (uint32_t i = parts.count; i-- > 0;)
            filler = quantified(job, kind, parts.items[i], filler);
        return filler;
    }
    if (kind_of(job, role) != EXPR_OR)
        return EXPR(job->table, kind, property(job, role), filler);
    ids each = {0};
    vec_each (part, parts)
        vec_push(job->scratch, &each, quantified(job, kind, *part, filler));
    return expr_make(job->table, kind == EXPR_SOME ? EXPR_OR : EXPR_AND, SPAN(each));
}

static expr_id bounded(translator *job, expr_kind kind, expr_id role, expr_id filler, number bound) {
    if (number_sign(bound) < 0)
        return kind == EXPR_MIN ? THING : NOTHING;
    if (!is_property(job, oriented(job, role, false)) && number_is(bound, kind == EXPR_MIN))
        return kind == EXPR_MIN ? quantified(job, EXPR_SOME, role, filler)
                                : quantified(job, EXPR_ONLY, role, complement(job, filler));
    return EXPR(job->table, kind, property(job, role), filler, expr_of_number(job->table, bound));
}

/* count(role, filler) against any number. */
static expr_id compare_count(translator *job, expr_kind relation, expr_id role, expr_id filler,
                             number value) {
    arena *scratch = job->scratch;
    number below = number_floor(scratch, value);
    number above = number_ceiling(scratch, value);
    if (relation == EXPR_LESS || relation == EXPR_AT_MOST)
        return bounded(job, EXPR_MAX, role, filler,
                       relation == EXPR_LESS ? number_subtract(scratch, above, number_of(1)) : below);
    if (relation == EXPR_GREATER || relation == EXPR_AT_LEAST)
        return bounded(job, EXPR_MIN, role, filler,
                       relation == EXPR_GREATER ? number_add(scratch, below, number_of(1)) : above);
    expr_id equal = number_is_integer(value) ? bounded(job, EXPR_EXACTLY, role, filler, value) : NOTHING;
    return relation == EXPR_EQUAL ? equal : complement(job, equal);
}

static expr_id with_number(translator *job, expr_id property) {
    if (!job->datatypes)
        job->datatypes = datatypes_new(job->scratch, job->document->kb, job->axioms);
    return has_number(job->datatypes, property, job->current.where);
}

/* A functional data property against a number. Without a numeric value, no comparison holds. */
static expr_id compare_value(translator *job, expr_kind relation, expr_id property, number value) {
    exprs *table = job->table;
    expr_id numeric = with_number(job, property);
    expr_id from = EXPR(table, EXPR_SOME, property, numeric_range_from(job->datatypes, value, false));
    expr_id beyond = EXPR(table, EXPR_SOME, property, numeric_range_from(job->datatypes, value, true));
    if (relation == EXPR_AT_LEAST || relation == EXPR_GREATER)
        return relation == EXPR_AT_LEAST ? from : beyond;
    expr_id equal = EXPR(table, EXPR_AND, from, complement(job, beyond));
    expr_id excluded = relation == EXPR_LESS ? from : relation == EXPR_AT_MOST ? beyond : equal;
    return relation == EXPR_EQUAL ? equal : EXPR(table, EXPR_AND, numeric, complement(job, excluded));
}

/* The relation that holds when both sides change places. */
static expr_kind mirrored(expr_kind relation) {
    return relation == EXPR_EQUAL || relation == EXPR_UNEQUAL
               ? relation
               : (expr_kind)(EXPR_LESS + EXPR_GREATER - relation);
}

static expr_id translate(translator *job, expr_id id);

/* constant + factor * term */
typedef struct {
    number constant, factor;
    expr_id term;
} affine;

static void add_terms(translator *job, affine *total, number factor, expr_id sum) {
    arena *scratch = job->scratch;
    id_span parts = expr_arguments(job->table, sum);
    switch (kind_of(job, sum)) {
    case EXPR_NUMBER:
        total->constant = number_add(scratch, total->constant,
                                     number_multiply(scratch, factor, expr_number(job->table, sum)));
        break;
    case EXPR_PLUS:
        vec_each (part, parts)
            add_terms(job, total, factor, *part);
        break;
    case EXPR_TIMES:
        add_terms(job, total, number_multiply(scratch, factor, expr_number(job->table, parts.items[0])),
                  parts.items[1]);
        break;
    case EXPR_COUNT:
    case EXPR_DATA_ROLE:
        if (total->term && total->term != sum)
            refuse(job, "OWL compares a count or a value only with a number");
        total->term = sum;
        total->factor = number_add(scratch, total->factor, factor);
        break;
    default:
        refuse(job, "OWL has neither features nor aggregates");
    }
}

static expr_id translate_sums(translator *job, expr_kind relation, expr_id left, expr_id right) {
    affine difference = {0};
    add_terms(job, &difference, number_of(1), left);
    add_terms(job, &difference, number_of(-1), right);
    int slope = number_sign(difference.factor);
    bool of_value = kind_of(job, difference.term) == EXPR_DATA_ROLE;
    if (!slope) {
        int sign = number_sign(difference.constant);
        bool holds = sign < 0 ? relation <= EXPR_AT_MOST || relation == EXPR_UNEQUAL
                     : sign > 0
                         ? relation >= EXPR_UNEQUAL
                         : relation == EXPR_AT_MOST || relation == EXPR_EQUAL || relation == EXPR_AT_LEAST;
        expr_id defined = of_value ? with_number(job, difference.term) : THING;
        return holds ? defined : NOTHING;
    }
    number value =
        number_divide(job->scratch, number_negate(job->scratch, difference.constant), difference.factor);
    relation = slope > 0 ? relation : mirrored(relation);
    if (of_value)
        return compare_value(job, relation, difference.term, value);
    const expr_id *counted = expr_arguments(job->table, difference.term).items;
    return compare_count(job, relation, counted[0], translate(job, counted[1]), value);
}

/* A share of 0 counts the fillers inside the concept, and a share of 1 those outside. */
static expr_id translate_share(translator *job, expr_kind relation, const expr_id *counted, number share) {
    if (!number_is(share, 0) && !number_is(share, 1))
        refuse(job, "OWL cannot say what share of the fillers is in a class");
    expr_id filler = translate(job, counted[1]);
    return number_is(share, 0)
               ? compare_count(job, relation, counted[0], filler, number_of(0))
               : compare_count(job, mirrored(relation), counted[0], complement(job, filler), number_of(0));
}

static expr_id translate_comparison(translator *job, expr_id id) {
    const expr_id sides[] = {expr_argument(job->table, id, 0), expr_argument(job->table, id, 1)};
    if (kind_of(job, sides[0]) == EXPR_DEGREE) {
        if (!job->patterns)
            job->patterns = patterns_new(job->scratch, job->document->kb, job->axioms);
        return translate(job,
                         without_thresholds(job->patterns, id, THRESHOLD_SIZE_LIMIT, job->current.where));
    }
    if (kind_of(job, sides[0]) == EXPR_SHARE)
        return translate_share(job, kind_of(job, id), expr_arguments(job->table, sides[0]).items,
                               expr_number(job->table, sides[1]));
    return translate_sums(job, kind_of(job, id), sides[0], sides[1]);
}

static id_span translate_each(translator *job, id_span parts) {
    ids each = {0};
    vec_each (part, parts)
        vec_push(job->scratch, &each, translate(job, *part));
    return SPAN(each);
}

static expr_id translate_anew(translator *job, expr_id id) {
    exprs *table = job->table;
    expr_kind kind = kind_of(job, id);
    id_span parts = expr_arguments(table, id);
    const expr_id *at = parts.items;
    switch (kind) {
    case EXPR_NOT:
        return EXPR(table, kind, translate(job, at[0]));
    case EXPR_AND:
    case EXPR_OR:
        return make_group(table, kind, translate_each(job, parts), false);
    case EXPR_ONE_OF:
        return make_group(table, kind, parts, false);
    case EXPR_IMPLIES: {
        expr_id excluded = complement(job, translate(job, at[0]));
        return EXPR(table, EXPR_OR, excluded, translate(job, at[1]));
    }
    case EXPR_SOME:
    case EXPR_ONLY:
        return quantified(job, kind, at[0], translate(job, at[1]));
    case EXPR_MOST:
        return translate_share(job, EXPR_GREATER, at,
                               number_divide(job->scratch, number_of(1), number_of(2)));
    case EXPR_MIN:
    case EXPR_MAX:
    case EXPR_EXACTLY:
        return bounded(job, kind, at[0], translate(job, at[1]), expr_number(table, at[2]));
    case EXPR_VALUE:
        return is_property(job, oriented(job, at[0], false))
                   ? EXPR(table, kind, property(job, at[0]), at[1])
                   : quantified(job, EXPR_SOME, at[0], EXPR(table, EXPR_ONE_OF, at[1]));
    case EXPR_SELF:
        return EXPR(table, kind, property(job, at[0]));
    default:
        return kind_is_comparison(kind) ? translate_comparison(job, id) : id;
    }
}

/* A concept, a data range, an individual or a literal. */
static expr_id translate(translator *job, expr_id id) {
    if (kind_of(job, id) <= EXPR_LITERAL)
        return id;
    expr_id known = map_get(&job->translated, id);
    if (!known) {
        known = translate_anew(job, id);
        map_put(job->scratch, &job->translated, id, known);
    }
    return known;
}

static void emit(translator *job, expr_id body) {
    vec_push(job->scratch, &job->done, (axiom){body, job->current.annotations, job->current.where});
}

/* A union below, or an intersection above, is one axiom for each part. */
static void emit_subrole(translator *job, expr_id below, expr_id above) {
    id_span parts = expr_arguments(job->table, kind_of(job, above) == EXPR_AND ? above : below);
    if (kind_of(job, above) == EXPR_AND) {
        vec_each (part, parts)
            emit_subrole(job, below, *part);
    } else if (kind_of(job, below) == EXPR_OR) {
        vec_each (part, parts)
            emit_subrole(job, *part, above);
    } else {
        bool is_chain = kind_of(job, below) == EXPR_CHAIN;
        for (uint32_t i = 0; is_chain && i < parts.count; i++)
            property(job, parts.items[i]);
        emit(job,
             EXPR(job->table, AXIOM_SUBROLE, is_chain ? below : property(job, below), property(job, above)));
    }
}

static bool is_role_at(expr_kind axiom, uint32_t index) {
    if (axiom == AXIOM_KEY)
        return index > 0;
    if (axiom == AXIOM_DOMAIN || axiom == AXIOM_RANGE || axiom == AXIOM_RELATED || axiom == AXIOM_UNRELATED)
        return index == 0;
    return axiom >= AXIOM_SUBROLE && axiom <= AXIOM_IRREFLEXIVE;
}

/* A domain, a range or an assertion over a compound role is said with a restriction instead. */
static expr_id through_restriction(translator *job, expr_kind kind, const expr_id *at) {
    exprs *table = job->table;
    if (kind == AXIOM_DOMAIN) {
        expr_id subjects =
            quantified(job, EXPR_SOME, at[0], expr_is_data_role(table, at[0]) ? ANY_LITERAL : THING);
        return EXPR(table, AXIOM_SUBCLASS, subjects, translate(job, at[1]));
    }
    if (kind == AXIOM_RANGE)
        return EXPR(table, AXIOM_SUBCLASS, THING, quantified(job, EXPR_ONLY, at[0], translate(job, at[1])));
    expr_id related = quantified(job, EXPR_SOME, at[0], EXPR(table, EXPR_ONE_OF, at[2]));
    return EXPR(table, AXIOM_TYPE, at[1], kind == AXIOM_RELATED ? related : complement(job, related));
}

static expr_id translate_atoms(translator *job, id_span atoms) {
    ids each = {0};
    vec_each (atom, atoms) {
        const expr_id *at = expr_arguments(job->table, *atom).items;
        expr_kind kind = kind_of(job, *atom);
        vec_push(job->scratch, &each,
                 kind == AXIOM_TYPE      ? EXPR(job->table, kind, at[0], translate(job, at[1]))
                 : kind == AXIOM_RELATED ? EXPR(job->table, kind, property(job, at[0]), at[1], at[2])
                                         : *atom);
    }
    return expr_make(job->table, EXPR_LIST, SPAN(each));
}

/* OWL wants two members in a set. With fewer, an axiom is trivial, or else a plain equivalence. */
static void translate_axiom(translator *job, expr_id body) {
    exprs *table = job->table;
    expr_kind kind = kind_of(job, body);
    id_span parts = expr_arguments(table, body);
    if (kind == AXIOM_RULE) {
        expr_id atoms = translate_atoms(job, rule_body(table, body));
        emit(job, EXPR(table, kind, atoms, translate_atoms(job, rule_head(table, body))));
        return;
    }
    if (kind == AXIOM_SUBROLE) {
        expr_id below = oriented(job, parts.items[0], false);
        emit_subrole(job, below, oriented(job, parts.items[1], false));
        return;
    }
    if (parts.count > 1 && is_role_at(kind, 0) && !is_role_at(kind, 1) &&
        !is_property(job, oriented(job, parts.items[0], false))) {
        emit(job, through_restriction(job, kind, parts.items));
        return;
    }
    ids each = {0};
    for (uint32_t i = 0; i < parts.count; i++)
        vec_push(job->scratch, &each,
                 is_role_at(kind, i) ? property(job, parts.items[i]) : translate(job, parts.items[i]));
    expr_id whole = expr_make(
        table, kind == AXIOM_DISJOINT_UNION && parts.count == 2 ? AXIOM_EQUIVALENT : kind, SPAN(each));
    vec_release(job->scratch, &each);
    const construct *form = parts.count ? construct_of(table, whole, SORT_AXIOM) : NULL;
    if (parts.count && !form)
        refuse(job, "OWL has no such axiom about a data property");
    if (parts.count > 1 || (form && !form->more))
        emit(job, whole);
}

static void emit_unique_names(translator *job, axiom_span axioms) {
    ids individuals = kb_signature(job->document->kb, axioms, EXPR_INDIVIDUAL, job->scratch);
    ids named = {0};
    vec_each (individual, individuals)
        if (!expr_is_anonymous(job->table, *individual))
            vec_push(job->scratch, &named, *individual);
    job->current = (axiom){.where = job->document->where};
    if (named.count > 1)
        emit(job, expr_make(job->table, AXIOM_DIFFERENT, SPAN(named)));
}

axiom_list translate_to_owl(arena *scratch, document *document, axiom_span axioms) {
    translator job = {
        .scratch = scratch, .document = document, .table = &document->kb->exprs, .axioms = axioms};
    vec_each (axiom, axioms) {
        tick(arena_context(scratch));
        job.current = *axiom;
        if (kind_is_logical_axiom(kind_of(&job, axiom->body)))
            translate_axiom(&job, axiom->body);
        else if (kind_of(&job, expr_argument(job.table, axiom->body, 0)) != EXPR_FEATURE)
            emit(&job, axiom->body);
    }
    if (document->kb->unique_names)
        emit_unique_names(&job, axioms);
    return job.done;
}
