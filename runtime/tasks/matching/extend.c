#include "runtime/tasks/matching/extend.h"

static const template_variable *variable_at(const extension *job, expr_id leaf) {
    if (expr_kind_of(job->facts->table, leaf) == EXPR_VARIABLE)
        vec_each (variable, job->query->variables)
            if (variable->leaf == leaf)
                return variable;
    return NULL;
}

const template_variable *unbound_leaf(const extension *job, expr_id leaf) {
    const template_variable *variable = variable_at(job, leaf);
    return variable && !job->row[variable->column] ? variable : NULL;
}

const template_variable *unbound_within(const extension *job, expr_id subject) {
    const template_variable *found = unbound_leaf(job, subject);
    id_span parts = expr_arguments(job->facts->table, subject);
    for (uint32_t i = 0; !found && i < parts.count; i++)
        found = unbound_within(job, parts.items[i]);
    return found;
}

static expr_id entity_at(const extension *job, const template_variable *variable) {
    expr_id entity = entity_for(job->facts->names, job->row[variable->column], variable->kinds);
    bool must_be_simple = entity && variable->simple && expr_kind_of(job->facts->table, entity) == EXPR_ROLE;
    return must_be_simple && !is_simple_property(job->facts->lists, entity) ? 0 : entity;
}

expr_id instantiate(const extension *job, expr_id subject) {
    exprs *table = job->facts->table;
    const template_variable *variable = variable_at(job, subject);
    if (variable)
        return entity_at(job, variable);
    id_span parts = expr_arguments(table, subject);
    ids changed = {0};
    for (uint32_t i = 0; i < parts.count; i++) {
        expr_id part = instantiate(job, parts.items[i]);
        if (!part)
            return 0;
        if (part != parts.items[i] && !changed.count)
            ids_append(job->facts->arena, &changed, parts);
        if (changed.count)
            changed.items[i] = part;
    }
    subject = changed.count ? expr_make(table, expr_kind_of(table, subject), SPAN(changed)) : subject;
    vec_release(job->facts->arena, &changed);
    return subject;
}

expr_id term_at(const extension *job, expr_id leaf) {
    const template_variable *variable = variable_at(job, leaf);
    return variable ? job->row[variable->column] : leaf;
}

static void emit(extension *job) {
    job->count++;
    if (job->out)
        add_solution(job->out, job->row);
}

/* Takes the next step with each of the terms as the variable's value. */
static void for_each(extension *job, const template_variable *variable, id_span terms,
                     void (*step)(extension *)) {
    vec_each (term, terms) {
        tick(arena_context(job->facts->arena));
        job->row[variable->column] = *term;
        step(job);
    }
    job->row[variable->column] = 0;
}

static void try_all(extension *job, const template_variable *variable) {
    for_each(job, variable, terms_in_domain(job->facts, variable->kinds), extend);
}

/* Triples */

static bool has_object(entailed_facts *facts, id_span objects, expr_id object) {
    if (set_has(objects, object))
        return true;
    if (expr_kind_of(facts->table, object) == EXPR_LITERAL)
        vec_each (other, objects)
            if (identity_of(facts, *other) == identity_of(facts, object))
                return true;
    return false;
}

static void extend_triple(extension *job, const expr_id *side) {
    entailed_facts *facts = job->facts;
    const template_variable *free = unbound_leaf(job, side[0]);
    expr_id predicate = term_at(job, side[0]);
    expr_id subject = term_at(job, side[1]);
    expr_id object = term_at(job, side[2]);
    if (free) {
        try_all(job, free);
        if (free->kinds & AS_OTHER_IRI && !entity_for(facts->names, facts->rdf_type, free->kinds))
            for_each(job, free, SPAN_OF(facts->rdf_type), extend);
    } else if (!subject) {
        for_each(job, variable_at(job, side[1]), subjects_of(facts, predicate, object),
                 object ? emit : extend);
    } else if (!object) {
        for_each(job, variable_at(job, side[2]), objects_of(facts, subject, predicate), emit);
    } else if (has_object(facts, objects_of(facts, subject, predicate), object)) {
        emit(job);
    }
}

/* Other axioms */

/* A variable for a property may be bound to either sort, and one for a range to a class or a datatype. */
static bool is_well_sorted(const exprs *table, expr_id axiom) {
    expr_kind kind = expr_kind_of(table, axiom);
    id_span sides = expr_arguments(table, axiom);
    if (kind == AXIOM_RANGE && !expr_arguments(table, sides.items[1]).count)
        return expr_is_data_role(table, sides.items[0]) ==
               (expr_kind_of(table, sides.items[1]) == EXPR_DATATYPE);
    if (kind >= AXIOM_SUBROLE && kind <= AXIOM_INVERSE_ROLES)
        vec_each (side, sides)
            if (expr_is_data_role(table, *side) != expr_is_data_role(table, sides.items[0]))
                return false;
    return true;
}

static bool is_listed(const entailed_facts *facts, expr_id subject) {
    return (subject < TOP_ROLE || subject > BOTTOM_DATA_ROLE) &&
           !expr_arguments(facts->table, subject).count &&
           entity_for(facts->names, subject, AS_ANYTHING) == subject;
}

/* A list of partners answers for many solutions at once, but a few individuals are tested for less. */
static bool pair_holds(entailed_facts *facts, expr_kind kind, const expr_id *side) {
    for (int known = 1; known >= 0; known--)
        for (int backwards = 0; backwards < 2; backwards++) {
            expr_id subject = side[backwards];
            bool worthwhile =
                kind == AXIOM_DISJOINT_ROLES || (facts->in_bulk && (kind != AXIOM_TYPE || backwards));
            if ((known ? knows_partners(facts, kind, subject, backwards)
                       : worthwhile && has_partners(facts, kind, subject, backwards)) &&
                is_listed(facts, side[!backwards]))
                return set_has(partners_of(facts, kind, subject, backwards),
                               term_for(facts->names, side[!backwards]));
        }
    expr_id axiom = EXPR(facts->table, kind, side[0], side[1]);
    return is_well_sorted(facts->table, axiom) && is_entailed(facts, axiom);
}

static void emit_if_fitting(extension *job) {
    vec_each (side, expr_arguments(job->facts->table, job->template))
        if (variable_at(job, *side) && !instantiate(job, *side))
            return;
    emit(job);
}

static void extend_pair(extension *job, expr_kind kind, const expr_id *side) {
    const template_variable *free[] = {unbound_leaf(job, side[0]), unbound_leaf(job, side[1])};
    expr_id given[2];
    for (int i = 0; i < 2; i++) {
        if (!free[i] && unbound_within(job, side[i])) {
            try_all(job, unbound_within(job, side[i]));
            return;
        }
    }
    for (int i = 0; i < 2; i++)
        if (!(given[i] = free[i] ? 0 : instantiate(job, side[i])) && !free[i])
            return;
    bool backwards = free[0];
    if (!free[0] && !free[1]) {
        if (pair_holds(job->facts, kind, given))
            emit(job);
    } else if (given[backwards] && has_partners(job->facts, kind, given[backwards], backwards)) {
        for_each(job, free[!backwards], partners_of(job->facts, kind, given[backwards], backwards),
                 emit_if_fitting);
    } else {
        try_all(job, free[!backwards]);
    }
}

static bool holds(const extension *job, expr_kind kind, id_span sides) {
    entailed_facts *facts = job->facts;
    if (kind == AXIOM_DECLARATION) {
        expr_id entity = instantiate(job, sides.items[0]);
        return entity && entity_for(facts->names, entity, AS_ANYTHING) == entity;
    }
    expr_id axiom = instantiate(job, job->template);
    return axiom && is_well_sorted(facts->table, axiom) && is_entailed(facts, axiom);
}

void extend(extension *job) {
    expr_kind kind = expr_kind_of(job->facts->table, job->template);
    id_span sides = expr_arguments(job->facts->table, job->template);
    if (kind == AXIOM_RELATED)
        extend_triple(job, sides.items);
    else if (sides.count == 2)
        extend_pair(job, kind, sides.items);
    else if (unbound_within(job, job->template))
        try_all(job, unbound_within(job, job->template));
    else if (holds(job, kind, sides))
        emit(job);
}
