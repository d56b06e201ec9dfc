#include "runtime/checker/candidates.h"

/* Elements are added in their order. */
static void add_element(candidate_index *index, uint64_t key, uint32_t element) {
    id_span known = multimap_get(&index->elements, key);
    if (!known.count || known.items[known.count - 1] != element)
        multimap_add(index->in->arena, &index->elements, key, element);
}

static void add_link(candidate_index *index, link_id link, uint32_t element) {
    vec_each (role, link ? pool_get(&index->in->links->links, link) : (id_span){0})
        add_element(index, pair_key(1, *role), element);
}

candidate_index index_candidates(evaluator *in) {
    candidate_index index = {.in = in};
    unravelling *tree = in->now.tree;
    for (uint32_t element = 0; element < in->model->elements.count; element++) {
        vec_each (class, in->model->elements.items[element].classes)
            add_element(&index, *class, element);
        vec_each (datum, in->model->elements.items[element].data)
            add_link(&index, link_of_roles(in->links, SPAN_OF(datum->role)), element);
        uint32_t state = element;
        do {
            for (uint32_t i = 0, count = tree->states.items[state].live ? contact_count(tree, state) : 0;
                 i < count; i++)
                add_link(&index, contact_at(tree, state, i).link, element);
            state = tree->states.items[state].next_copy;
        } while (state);
    }
    return index;
}

static bool with_filler(const candidate_index *index, expr_id role, id_span *elements) {
    const exprs *table = &index->in->kb->exprs;
    expr_kind kind = expr_kind_of(table, role);
    if (kind == EXPR_AND || kind == EXPR_EXCEPT)
        return with_filler(index, expr_argument(table, role, 0), elements);
    if (!named_direction(table, role) || !links_simple(index->in->links, role))
        return false;
    *elements = multimap_get(&index->elements, pair_key(1, named_direction(table, role)));
    return true;
}

static bool among_conjuncts(const candidate_index *index, id_span conjuncts, id_span *elements) {
    bool found = false;
    vec_each (conjunct, conjuncts) {
        id_span own;
        if (find_candidates(index, *conjunct, true, &own) && (!found || own.count < elements->count)) {
            *elements = own;
            found = true;
        }
    }
    return found;
}

bool find_candidates(const candidate_index *index, expr_id concept, bool holds, id_span *elements) {
    const exprs *table = &index->in->kb->exprs;
    id_span parts = expr_arguments(table, concept);
    switch (expr_kind_of(table, concept)) {
    case EXPR_CLASS:
        *elements = multimap_get(&index->elements, concept);
        return holds && concept != THING && !map_get(&index->in->definitions, concept);
    case EXPR_NOT:
        return find_candidates(index, parts.items[0], !holds, elements);
    case EXPR_AND:
        return holds && among_conjuncts(index, parts, elements);
    case EXPR_SOME:
    case EXPR_VALUE:
    case EXPR_SELF:
        return holds && with_filler(index, parts.items[0], elements);
    case EXPR_MIN:
    case EXPR_EXACTLY:
        return holds && number_sign(expr_number(table, parts.items[2])) > 0 &&
               with_filler(index, parts.items[0], elements);
    case EXPR_MAX:
        return !holds && number_sign(expr_number(table, parts.items[2])) >= 0 &&
               with_filler(index, parts.items[0], elements);
    case EXPR_ONLY:
        return !holds && with_filler(index, parts.items[0], elements);
    default:
        return false;
    }
}
