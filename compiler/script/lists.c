/* Closed lists: `board Type member only {ann, bob}`, the same with a class that is defined as the list, or a
 * cap that the asserted fillers reach.
 *
 * Under unique names they need no nominal. The individual gets an edge to each member and no other filler, so
 * its counts are sums of zeros and ones. */
#include "compiler/fragment/module.h"
#include "compiler/script/builder.h"

typedef struct {
    builder *job;
    exprs *table;
    multimap fillers; /* role and subject -> the asserted objects */
    map named_lists;  /* class -> the list that it is defined as */
} lister;

static bool is_plain_role(const exprs *table, expr_id role) {
    role = expr_kind_of(table, role) == EXPR_INVERSE ? expr_argument(table, role, 0) : role;
    return role >= FIRST_USER_EXPR && expr_kind_of(table, role) == EXPR_ROLE;
}

static ids set_of(arena *arena, id_span members) {
    ids set = {0};
    ids_append(arena, &set, members);
    ids_sort(&set);
    return set;
}

static void add_list(lister *work, expr_id individual, expr_id role, ids members) {
    builder *job = work->job;
    multimap_add(job->arena, &job->lists_of, individual, job->lists.count);
    vec_push(job->arena, &job->lists, (closed_list){individual, role, .members = SPAN(members)});
}

/* What is left of an individual's concept. */
static expr_id without_lists(lister *work, expr_id individual, expr_id type) {
    arena *arena = work->job->arena;
    expr_kind kind = expr_kind_of(work->table, type);
    id_span parts = expr_arguments(work->table, type);
    if (kind == EXPR_AND) {
        ids rest = {0};
        vec_each (part, parts)
            vec_push(arena, &rest, without_lists(work, individual, *part));
        return expr_make(work->table, kind, SPAN(rest));
    }
    bool is_bound = kind == EXPR_ONLY || kind == EXPR_MAX || kind == EXPR_EXACTLY;
    if (!is_bound || !is_plain_role(work->table, parts.items[0]))
        return type;
    expr_id list = map_get(&work->named_lists, parts.items[1]);
    list = list ? list : parts.items[1];
    if (kind == EXPR_ONLY && expr_kind_of(work->table, list) == EXPR_ONE_OF) {
        add_list(work, individual, parts.items[0], set_of(arena, expr_arguments(work->table, list)));
        return THING;
    }
    ids asserted = set_of(arena, multimap_get(&work->fillers, pair_key(parts.items[0], individual)));
    if (kind != EXPR_ONLY && parts.items[1] == THING &&
        number_compare(expr_number(work->table, parts.items[2]), number_of(asserted.count)) <= 0)
        add_list(work, individual, parts.items[0], asserted);
    return type;
}

/* The class that an axiom defines as a list, or 0. */
static expr_id list_named_by(const exprs *table, expr_id axiom) {
    definition found;
    return as_definition(table, axiom, &found) && expr_kind_of(table, found.concept) == EXPR_ONE_OF
               ? found.class
               : 0;
}

/* A list's name goes once nothing else has it. The members stay individuals of the theory. */
static void drop_spent_names(lister *work, axiom_list *rest, id_span concepts) {
    arena *arena = work->job->arena;
    map used = {0}, defined = {0};
    ids parts = {0};
    vec_each (concept, concepts)
        expr_collect(work->table, *concept, arena, &used, &parts);
    vec_each (next, *rest) {
        expr_id class = list_named_by(work->table, next->body);
        if (class && !map_get(&defined, class))
            map_put(arena, &defined, class, 1);
        else if (kind_is_logical_axiom(expr_kind_of(work->table, next->body)))
            expr_collect(work->table, next->body, arena, &used, &parts);
    }
    vec_each (next, *rest) {
        expr_id class = list_named_by(work->table, next->body);
        if (class >= FIRST_USER_EXPR && !map_get(&used, class))
            next->body = EXPR(work->table, AXIOM_DECLARATION, class);
    }
    vec_each (list, work->job->lists)
        vec_each (member, list->members)
            vec_push(arena, rest, (axiom){.body = EXPR(work->table, AXIOM_DECLARATION, *member)});
}

axiom_list take_lists(builder *job, kb *kb, axiom_span axioms, id_span concepts) {
    lister work = {job, .table = &kb->exprs};
    vec_each (next, axioms) {
        const expr_id *parts = expr_arguments(work.table, next->body).items;
        if (expr_kind_of(work.table, next->body) == AXIOM_RELATED && is_plain_role(work.table, parts[0]))
            multimap_add(job->arena, &work.fillers, pair_key(parts[0], parts[1]), parts[2]);
        expr_id class = list_named_by(work.table, next->body);
        if (class)
            map_put(job->arena, &work.named_lists, class, parts[parts[0] == class]);
    }
    axiom_list rest = {0};
    vec_each (next, axioms) {
        const expr_id *parts = expr_arguments(work.table, next->body).items;
        vec_push(job->arena, &rest, *next);
        if (expr_kind_of(work.table, next->body) == AXIOM_TYPE)
            vec_last(&rest).body =
                EXPR(work.table, AXIOM_TYPE, parts[0], without_lists(&work, parts[0], parts[1]));
    }
    drop_spent_names(&work, &rest, concepts);
    return rest;
}

bool adopt_lists(builder *job) {
    theory *theory = job->theory;
    const exprs *table = &theory->kb->exprs;
    vec_each (name, theory->individuals)
        if (expr_is_anonymous(table, *name))
            return false;
    vec_each (nominal, job->terms->nominals)
        if (!set_has(SPAN(theory->individuals), term_of(job->terms, *nominal).first))
            return false;
    vec_each (list, job->lists) {
        bool inverted = expr_kind_of(table, list->written) == EXPR_INVERSE;
        list->role = roles_named(&theory->roles,
                                 inverted ? expr_argument(table, list->written, 0) : list->written, false);
        list->role = inverted ? inverse_role(list->role) : list->role;
        if (role_of(&theory->roles, list->role)->composite)
            return false;
    }
    return true;
}

bool lists_are_entered(builder *job) {
    vec_each (list, job->lists)
        vec_each (nominal, family_of(job, list->role)->mirror->nominals)
            if (term_of(job->terms, *nominal).first == list->individual)
                return true;
    return false;
}

bool closes_any(const builder *job, const element *source, id_span roles) {
    vec_each (index, multimap_get(&job->lists_of, source->entity))
        if (set_has(roles, job->lists.items[*index].role))
            return true;
    return false;
}

void apply_lists(builder *job, element *source, const neighbour *other) {
    vec_each (index, multimap_get(&job->lists_of, source->entity)) {
        const closed_list *list = &job->lists.items[*index];
        if (map_get(&other->roles, list->role) && !set_has(list->members, other->element->entity))
            state_fact(job, "the list of these fillers is closed", map_get(&other->roles, list->role), NEVER);
    }
}

void forbid_listless_loops(builder *job, element *subject) {
    vec_each (index, multimap_get(&job->lists_of, subject->entity)) {
        const closed_list *list = &job->lists.items[*index];
        if (job->terms->has_loops && !set_has(list->members, subject->entity))
            state_fact(job, "the list of these fillers is closed",
                       element_has(job, subject, term_loop(job->terms, list->role)), NEVER);
    }
}
