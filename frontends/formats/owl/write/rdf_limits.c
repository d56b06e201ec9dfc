/* What RDF cannot say. A triple does not tell the kind of its entities, so an ontology that breaks OWL 2 DL's
 * typing rules, or uses a reserved name as its own, may have triples that mean something else. */
#include "frontends/formats/owl/rdf/vocabulary.h"
#include "frontends/formats/owl/write/writers.h"

typedef struct {
    exprs *table;
    id_span written;
} signature;

static bool is_written(const signature *all, expr_id id) {
    return id < all->written.count && all->written.items[id];
}

expr_id role_namesake(const exprs *table, expr_id role) {
    expr_kind kind = expr_kind_of(table, role);
    if (kind != EXPR_ROLE && kind != EXPR_DATA_ROLE)
        return 0;
    return expr_find_leaf(table, kind == EXPR_ROLE ? EXPR_DATA_ROLE : EXPR_ROLE, expr_text(table, role),
                          expr_text_length(table, role));
}

static bool is_also(const signature *all, expr_id entity, expr_kind other) {
    expr_kind kind = expr_kind_of(all->table, entity);
    return kind_is_entity(kind) && kind != other &&
           is_written(all, expr_find_leaf(all->table, other, expr_text(all->table, entity),
                                          expr_text_length(all->table, entity)));
}

static bool is_also_logical(const signature *all, expr_id role) {
    return is_also(all, role, EXPR_ROLE) || is_also(all, role, EXPR_DATA_ROLE);
}

static term_id reserved_term_of(const exprs *table, expr_id entity) {
    if (expr_kind_of(table, entity) == EXPR_INVERSE)
        entity = expr_argument(table, entity, 0);
    return kind_is_entity(expr_kind_of(table, entity)) ? reserved_term_named(expr_text(table, entity))
                                                       : NO_TERM;
}

static bool misuses_reserved_name(const exprs *table, expr_kind kind, const expr_id *parts) {
    if (kind == AXIOM_TYPE) {
        term_id type = reserved_term_of(table, parts[1]);
        return type >= OWL_FunctionalProperty && type != RDF_nil;
    }
    if (kind != AXIOM_RELATED && kind != AXIOM_ANNOTATION && kind != EXPR_ANNOTATION)
        return false;
    term_id predicate = reserved_term_of(table, parts[0]);
    return is_syntax(predicate) && predicate != RDF_first && predicate != RDF_rest;
}

/* Whether a literal or a data range in the expression shows that its property is a data property. */
static bool shows_data(const signature *all, expr_kind kind, id_span parts) {
    if (kind == AXIOM_DECLARATION || kind == AXIOM_RELATED || kind == AXIOM_UNRELATED ||
        (kind >= EXPR_MIN && kind <= EXPR_VALUE))
        return true;
    return (kind == EXPR_SOME || kind == EXPR_ONLY || kind == AXIOM_RANGE) &&
           !is_also(all, parts.items[1], EXPR_CLASS);
}

static bool annotation_reads_as_logic(const signature *all, expr_kind kind, const expr_id *parts) {
    if (kind == AXIOM_ANNOTATION)
        return is_also(all, parts[0],
                       expr_kind_of(all->table, parts[2]) == EXPR_LITERAL ? EXPR_DATA_ROLE : EXPR_ROLE);
    if (kind == AXIOM_ANNOTATION_SUBROLE)
        return is_also_logical(all, parts[0]) && is_also_logical(all, parts[1]);
    return (kind == AXIOM_ANNOTATION_DOMAIN || kind == AXIOM_ANNOTATION_RANGE) &&
           is_also_logical(all, parts[0]);
}

/* One triple says these of both an object property and its namesake. */
static bool speaks_of_both(expr_kind kind) {
    return kind == AXIOM_KEY || kind == AXIOM_DOMAIN || kind == AXIOM_FUNCTIONAL ||
           kind == AXIOM_INVERSE_FUNCTIONAL || (kind >= AXIOM_SUBROLE && kind <= AXIOM_DISJOINT_ROLES);
}

/* Whether the document also has what the axiom's triples will say of the namesakes of its properties. */
static bool has_its_twin(const signature *all, expr_kind kind, id_span parts) {
    exprs *table = all->table;
    ids twin = {0};
    uint32_t punned[2] = {0}; /* object properties, and data properties */
    vec_each (part, parts)
        punned[expr_kind_of(table, *part) == EXPR_DATA_ROLE] += is_written(all, role_namesake(table, *part));
    if (!punned[0] && !punned[1])
        return true;
    if (punned[0] && punned[1])
        return false;
    if (kind >= AXIOM_SUBROLE && kind <= AXIOM_DISJOINT_ROLES && punned[0] + punned[1] < parts.count)
        return parts.count == 2;
    if (kind == AXIOM_INVERSE_FUNCTIONAL)
        vec_push(table->arena, &twin, THING);
    vec_each (part, parts)
        vec_push(table->arena, &twin,
                 is_written(all, role_namesake(table, *part)) ? role_namesake(table, *part) : *part);
    expr_id other = expr_make(table, kind == AXIOM_INVERSE_FUNCTIONAL ? AXIOM_KEY : kind, SPAN(twin));
    vec_release(table->arena, &twin);
    return is_written(all, other);
}

const char *rdf_obstacle(exprs *table, id_span written, expr_id id) {
    signature all = {table, written};
    expr_kind kind = expr_kind_of(table, id);
    id_span parts = expr_arguments(table, id);
    if (!parts.count)
        return NULL;
    if (misuses_reserved_name(table, kind, parts.items))
        return "RDF gives one of its names a meaning of its own";
    if (annotation_reads_as_logic(&all, kind, parts.items))
        return "its annotation property is also an object or data property, and RDF cannot tell them apart";
    if (kind == AXIOM_DATATYPE && is_also(&all, parts.items[0], EXPR_CLASS))
        return "its datatype is also a class, and RDF cannot tell them apart";
    if (speaks_of_both(kind))
        return has_its_twin(&all, kind, parts)
                   ? NULL
                   : "a data property is also an object property, and RDF cannot tell them apart";
    vec_each (part, parts)
        if (expr_kind_of(table, *part) == EXPR_DATA_ROLE && is_also(&all, *part, EXPR_ROLE) &&
            !shows_data(&all, kind, parts))
            return "its data property is also an object property, and RDF cannot tell them apart";
    return NULL;
}
