#include "frontends/formats/owl/constructs.h"

#include "frontends/formats/text/spelling.h"

#include <string.h>

#define C SORT_CONCEPT
#define R SORT_ROLE
#define P SORT_DATA_ROLE
#define A SORT_ANNOTATION_ROLE
#define D SORT_RANGE
#define I SORT_INDIVIDUAL
#define L SORT_LITERAL
#define N SORT_NUMBER
#define X SORT_INDIVIDUAL_TERM
#define V SORT_LITERAL_TERM

/* Sorted by name. Of two constructs with one kind, the one whose sorts fit an expression writes it. */
static const construct constructs[] = {
    {"Annotation", EXPR_ANNOTATION, SORT_ANNOTATION, {A, SORT_VALUE}, SORT_NONE},
    {"AnnotationAssertion", AXIOM_ANNOTATION, SORT_AXIOM, {A, SORT_SUBJECT, SORT_VALUE}, SORT_NONE},
    {"AnnotationProperty", EXPR_ANNOTATION_ROLE, SORT_ENTITY, {SORT_IRI}, SORT_NONE},
    {"AnnotationPropertyDomain", AXIOM_ANNOTATION_DOMAIN, SORT_AXIOM, {A, SORT_IRI}, SORT_NONE},
    {"AnnotationPropertyRange", AXIOM_ANNOTATION_RANGE, SORT_AXIOM, {A, SORT_IRI}, SORT_NONE},
    {"AsymmetricObjectProperty", AXIOM_ASYMMETRIC, SORT_AXIOM, {R}, SORT_NONE},
    {"Body", EXPR_LIST, SORT_BODY, {SORT_NONE}, SORT_ATOM},
    {"BuiltInAtom", EXPR_BUILT_IN, SORT_ATOM, {SORT_IRI}, V},
    {"Class", EXPR_CLASS, SORT_ENTITY, {SORT_IRI}, SORT_NONE},
    {"ClassAssertion", AXIOM_TYPE, SORT_AXIOM, {C, I}, SORT_NONE},
    {"ClassAtom", AXIOM_TYPE, SORT_ATOM, {C, X}, SORT_NONE},
    {"DLSafeRule", AXIOM_RULE, SORT_AXIOM, {SORT_BODY, SORT_HEAD}, SORT_NONE},
    {"DataAllValuesFrom", EXPR_ONLY, C, {P, D}, SORT_NONE},
    {"DataComplementOf", EXPR_NOT, D, {D}, SORT_NONE},
    {"DataExactCardinality", EXPR_EXACTLY, C, {N, P, D}, SORT_NONE},
    {"DataHasValue", EXPR_VALUE, C, {P, L}, SORT_NONE},
    {"DataIntersectionOf", EXPR_AND, D, {D}, D},
    {"DataMaxCardinality", EXPR_MAX, C, {N, P, D}, SORT_NONE},
    {"DataMinCardinality", EXPR_MIN, C, {N, P, D}, SORT_NONE},
    {"DataOneOf", EXPR_ONE_OF, D, {SORT_NONE}, L},
    {"DataProperty", EXPR_DATA_ROLE, SORT_ENTITY, {SORT_IRI}, SORT_NONE},
    {"DataPropertyAssertion", AXIOM_RELATED, SORT_AXIOM, {P, I, L}, SORT_NONE},
    {"DataPropertyAtom", AXIOM_RELATED, SORT_ATOM, {P, X, V}, SORT_NONE},
    {"DataPropertyDomain", AXIOM_DOMAIN, SORT_AXIOM, {P, C}, SORT_NONE},
    {"DataPropertyRange", AXIOM_RANGE, SORT_AXIOM, {P, D}, SORT_NONE},
    {"DataRangeAtom", EXPR_IN_RANGE, SORT_ATOM, {D, V}, SORT_NONE},
    {"DataSomeValuesFrom", EXPR_SOME, C, {P, D}, SORT_NONE},
    {"DataUnionOf", EXPR_OR, D, {D}, D},
    {"Datatype", EXPR_DATATYPE, SORT_ENTITY, {SORT_IRI}, SORT_NONE},
    {"DatatypeDefinition", AXIOM_DATATYPE, SORT_AXIOM, {SORT_DATATYPE, D}, SORT_NONE},
    {"DatatypeRestriction", EXPR_RESTRICTED, D, {SORT_DATATYPE, SORT_FACET}, SORT_FACET},
    {"Declaration", AXIOM_DECLARATION, SORT_AXIOM, {SORT_ENTITY}, SORT_NONE},
    {"DifferentIndividuals", AXIOM_DIFFERENT, SORT_AXIOM, {I}, I},
    {"DifferentIndividualsAtom", AXIOM_DIFFERENT, SORT_ATOM, {X, X}, SORT_NONE},
    {"DisjointClasses", AXIOM_DISJOINT, SORT_AXIOM, {C}, C},
    {"DisjointDataProperties", AXIOM_DISJOINT_ROLES, SORT_AXIOM, {P}, P},
    {"DisjointObjectProperties", AXIOM_DISJOINT_ROLES, SORT_AXIOM, {R}, R},
    {"DisjointUnion", AXIOM_DISJOINT_UNION, SORT_AXIOM, {SORT_CLASS, C}, C},
    {"EquivalentClasses", AXIOM_EQUIVALENT, SORT_AXIOM, {C}, C},
    {"EquivalentDataProperties", AXIOM_EQUIVALENT_ROLES, SORT_AXIOM, {P}, P},
    {"EquivalentObjectProperties", AXIOM_EQUIVALENT_ROLES, SORT_AXIOM, {R}, R},
    {"FacetRestriction", EXPR_FACET, SORT_FACET, {SORT_IRI, L}, SORT_NONE},
    {"FunctionalDataProperty", AXIOM_FUNCTIONAL, SORT_AXIOM, {P}, SORT_NONE},
    {"FunctionalObjectProperty", AXIOM_FUNCTIONAL, SORT_AXIOM, {R}, SORT_NONE},
    {"HasKey", AXIOM_KEY, SORT_AXIOM, {C}, SORT_ANY_ROLE},
    {"Head", EXPR_LIST, SORT_HEAD, {SORT_NONE}, SORT_ATOM},
    {"InverseFunctionalObjectProperty", AXIOM_INVERSE_FUNCTIONAL, SORT_AXIOM, {R}, SORT_NONE},
    {"InverseObjectProperties", AXIOM_INVERSE_ROLES, SORT_AXIOM, {R, R}, SORT_NONE},
    {"IrreflexiveObjectProperty", AXIOM_IRREFLEXIVE, SORT_AXIOM, {R}, SORT_NONE},
    {"NamedIndividual", EXPR_INDIVIDUAL, SORT_ENTITY, {SORT_IRI}, SORT_NONE},
    {"NegativeDataPropertyAssertion", AXIOM_UNRELATED, SORT_AXIOM, {P, I, L}, SORT_NONE},
    {"NegativeObjectPropertyAssertion", AXIOM_UNRELATED, SORT_AXIOM, {R, I, I}, SORT_NONE},
    {"ObjectAllValuesFrom", EXPR_ONLY, C, {R, C}, SORT_NONE},
    {"ObjectComplementOf", EXPR_NOT, C, {C}, SORT_NONE},
    {"ObjectExactCardinality", EXPR_EXACTLY, C, {N, R, C}, SORT_NONE},
    {"ObjectHasSelf", EXPR_SELF, C, {R}, SORT_NONE},
    {"ObjectHasValue", EXPR_VALUE, C, {R, I}, SORT_NONE},
    {"ObjectIntersectionOf", EXPR_AND, C, {C}, C},
    {"ObjectInverseOf", EXPR_INVERSE, R, {R}, SORT_NONE},
    {"ObjectMaxCardinality", EXPR_MAX, C, {N, R, C}, SORT_NONE},
    {"ObjectMinCardinality", EXPR_MIN, C, {N, R, C}, SORT_NONE},
    {"ObjectOneOf", EXPR_ONE_OF, C, {SORT_NONE}, I},
    {"ObjectProperty", EXPR_ROLE, SORT_ENTITY, {SORT_IRI}, SORT_NONE},
    {"ObjectPropertyAssertion", AXIOM_RELATED, SORT_AXIOM, {R, I, I}, SORT_NONE},
    {"ObjectPropertyAtom", AXIOM_RELATED, SORT_ATOM, {R, X, X}, SORT_NONE},
    {"ObjectPropertyChain", EXPR_CHAIN, SORT_SUBROLE, {R}, R},
    {"ObjectPropertyDomain", AXIOM_DOMAIN, SORT_AXIOM, {R, C}, SORT_NONE},
    {"ObjectPropertyRange", AXIOM_RANGE, SORT_AXIOM, {R, C}, SORT_NONE},
    {"ObjectSomeValuesFrom", EXPR_SOME, C, {R, C}, SORT_NONE},
    {"ObjectUnionOf", EXPR_OR, C, {C}, C},
    {"ReflexiveObjectProperty", AXIOM_REFLEXIVE, SORT_AXIOM, {R}, SORT_NONE},
    {"SameIndividual", AXIOM_SAME, SORT_AXIOM, {I}, I},
    {"SameIndividualAtom", AXIOM_SAME, SORT_ATOM, {X, X}, SORT_NONE},
    {"SubAnnotationPropertyOf", AXIOM_ANNOTATION_SUBROLE, SORT_AXIOM, {A, A}, SORT_NONE},
    {"SubClassOf", AXIOM_SUBCLASS, SORT_AXIOM, {C, C}, SORT_NONE},
    {"SubDataPropertyOf", AXIOM_SUBROLE, SORT_AXIOM, {P, P}, SORT_NONE},
    {"SubObjectPropertyOf", AXIOM_SUBROLE, SORT_AXIOM, {SORT_SUBROLE, R}, SORT_NONE},
    {"SymmetricObjectProperty", AXIOM_SYMMETRIC, SORT_AXIOM, {R}, SORT_NONE},
    {"TransitiveObjectProperty", AXIOM_TRANSITIVE, SORT_AXIOM, {R}, SORT_NONE},
    {"Variable", EXPR_VARIABLE, SORT_ENTITY, {SORT_IRI}, SORT_NONE},
};

#undef C
#undef R
#undef P
#undef A
#undef D
#undef I
#undef L
#undef N
#undef X
#undef V

static const struct {
    expr_kind leaf;
    const char *description;
} sorts[] = {
    [SORT_NONE] = {EXPR_NONE, "nothing more"},
    [SORT_CONCEPT] = {EXPR_CLASS, "a class expression"},
    [SORT_CLASS] = {EXPR_CLASS, "a class"},
    [SORT_ROLE] = {EXPR_ROLE, "an object property"},
    [SORT_SUBROLE] = {EXPR_ROLE, "an object property or a chain"},
    [SORT_ANY_ROLE] = {EXPR_ROLE, "a property"},
    [SORT_DATA_ROLE] = {EXPR_DATA_ROLE, "a data property"},
    [SORT_ANNOTATION_ROLE] = {EXPR_ANNOTATION_ROLE, "an annotation property"},
    [SORT_INDIVIDUAL] = {EXPR_INDIVIDUAL, "an individual"},
    [SORT_RANGE] = {EXPR_DATATYPE, "a data range"},
    [SORT_DATATYPE] = {EXPR_DATATYPE, "a datatype"},
    [SORT_LITERAL] = {EXPR_NONE, "a literal"},
    [SORT_FACET] = {EXPR_NONE, "a facet"},
    [SORT_NUMBER] = {EXPR_NONE, "a whole number"},
    [SORT_IRI] = {EXPR_IRI, "an IRI"},
    [SORT_SUBJECT] = {EXPR_IRI, "an IRI or an anonymous individual"},
    [SORT_VALUE] = {EXPR_IRI, "an IRI, an anonymous individual or a literal"},
    [SORT_ENTITY] = {EXPR_NONE, "an entity"},
    [SORT_ANNOTATION] = {EXPR_NONE, "an annotation"},
    [SORT_AXIOM] = {EXPR_NONE, "an axiom"},
    [SORT_BODY] = {EXPR_NONE, "the body of a rule"},
    [SORT_HEAD] = {EXPR_NONE, "the head of a rule"},
    [SORT_ATOM] = {EXPR_NONE, "an atom"},
    [SORT_INDIVIDUAL_TERM] = {EXPR_INDIVIDUAL, "an individual or a variable"},
    [SORT_LITERAL_TERM] = {EXPR_NONE, "a literal or a variable"},
};

expr_kind sort_leaf(owl_sort sort) {
    return sorts[sort].leaf;
}

const char *sort_description(owl_sort sort) {
    return sorts[sort].description;
}

const construct *construct_named(slice name) {
    size_t low = 0;
    for (size_t high = COUNT_OF(constructs); low < high;) {
        size_t middle = (low + high) / 2;
        const char *known = constructs[middle].name;
        int order = strncmp(known, name.bytes, name.length);
        if (order == 0 && strlen(known) == name.length)
            return &constructs[middle];
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

const char *construct_hint(arena *arena, slice name) {
    if (construct_named(name) || memchr(name.bytes, ':', name.length))
        return "";
    suggestion nearest = {.typed = arena_string(arena, name.bytes, name.length)};
    for (size_t i = 0; i < COUNT_OF(constructs); i++)
        suggestion_consider(&nearest, constructs[i].name);
    return suggestion_hint(arena, &nearest);
}

bool construct_fits(const construct *form, owl_sort wanted) {
    if (form->kind == EXPR_VARIABLE)
        return constant_sort(wanted) != wanted;
    if (form->result == wanted)
        return true;
    if (form->result == SORT_ENTITY)
        return form->kind == sort_leaf(wanted) || (form->kind == EXPR_DATA_ROLE && wanted == SORT_ANY_ROLE);
    return form->result == SORT_ROLE && (wanted == SORT_SUBROLE || wanted == SORT_ANY_ROLE);
}

static bool is_cardinality(expr_kind kind) {
    return kind >= EXPR_MIN && kind <= EXPR_EXACTLY;
}

const construct *construct_of(const exprs *table, expr_id id, owl_sort sort) {
    expr_kind kind = expr_kind_of(table, id);
    id_span arguments = expr_arguments(table, id);
    bool on_data = arguments.count && expr_kind_of(table, arguments.items[0]) == EXPR_DATA_ROLE;
    for (const construct *form = constructs; form < constructs + COUNT_OF(constructs); form++)
        if (form->kind == kind && construct_fits(form, sort) &&
            (kind == AXIOM_DECLARATION ||
             on_data == (form->operands[is_cardinality(kind)] == SORT_DATA_ROLE)))
            return form;
    return NULL;
}

owl_sort construct_operand(const construct *form, uint32_t index) {
    return index < FIXED_OPERANDS && form->operands[index] ? form->operands[index] : form->more;
}

uint32_t construct_least_operands(const construct *form) {
    uint32_t count = 0;
    while (count < FIXED_OPERANDS && form->operands[count])
        count++;
    return count - is_cardinality(form->kind);
}

expr_id make_group(exprs *table, expr_kind kind, id_span members, bool of_data) {
    if (members.count == 1 && kind != EXPR_ONE_OF)
        return members.items[0];
    if (members.count)
        return expr_make(table, kind, members);
    if (kind == EXPR_AND)
        return of_data ? ANY_LITERAL : THING;
    return of_data ? EXPR(table, EXPR_NOT, ANY_LITERAL) : NOTHING;
}

expr_id construct_make(exprs *table, const construct *form, id_span operands) {
    const expr_id *at = operands.items;
    if (is_cardinality(form->kind)) {
        expr_id anything = form->operands[1] == SORT_DATA_ROLE ? ANY_LITERAL : THING;
        return EXPR(table, form->kind, at[1], operands.count > 2 ? at[2] : anything, at[0]);
    }
    if (form->kind == AXIOM_TYPE || form->kind == EXPR_IN_RANGE)
        return EXPR(table, form->kind, at[1], at[0]);
    if (form->kind == EXPR_AND || form->kind == EXPR_OR || form->kind == EXPR_ONE_OF ||
        form->kind == EXPR_CHAIN)
        return make_group(table, form->kind, operands, form->result == SORT_RANGE);
    return expr_make(table, form->kind, operands);
}

id_span construct_operands(const exprs *table, expr_id id, expr_id buffer[FIXED_OPERANDS]) {
    expr_kind kind = expr_kind_of(table, id);
    id_span arguments = expr_arguments(table, id);
    if (is_cardinality(kind)) {
        buffer[0] = arguments.items[2];
        buffer[1] = arguments.items[0];
        buffer[2] = arguments.items[1];
        return (id_span){buffer, buffer[2] == THING || buffer[2] == ANY_LITERAL ? 2 : 3};
    }
    if (kind == AXIOM_TYPE || kind == EXPR_IN_RANGE) {
        buffer[0] = arguments.items[1];
        buffer[1] = arguments.items[0];
        return (id_span){buffer, 2};
    }
    return kind == EXPR_ANNOTATION ? (id_span){arguments.items, 2} : arguments;
}
