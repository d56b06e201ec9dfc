#include "runtime/checker/truth.h"

#include "runtime/checker/amounts.h"
#include "runtime/checker/degrees.h"
#include "runtime/checker/walk.h"

/* Evaluation recurses through definitions. One that lies deeper than this is evaluated in advance. */
enum { DEFINITION_DEPTH = 500 };

enum { STATE_GROWTH = 8, SPARE_STATES = 2000, MOST_REMEMBERED = 1000000 };

_Noreturn void cannot_evaluate(evaluator *in, const char *what) {
    fail(kb_context(in->kb), STATUS_REFUSED, in->where, "the model cannot be checked against %s", what);
}

_Noreturn void depends_on_wiring(evaluator *in) {
    cannot_evaluate(in, "a concept that depends on how a matching is wired");
}

bool reaches_goal(evaluator *in, id_span column, uint32_t state) {
    if (column_at(in->now.tree, column, state) == REACHES_IF_SO_WIRED)
        depends_on_wiring(in);
    return column_at(in->now.tree, column, state);
}

static void start_valuation(evaluator *in) {
    in->now = (valuation){.tree = unravel(arena_child(in->arena), in->model, in->links)};
    in->first_states = in->now.tree->states.count;
}

evaluator *evaluator_new(arena *arena, kb *kb, axiom_span axioms, const model *model) {
    return evaluator_over(arena, kb, axioms, model, links_new(arena, &kb->exprs, axioms));
}

evaluator *evaluator_over(arena *arena, kb *kb, axiom_span axioms, const model *model, link_table *links) {
    evaluator *in = NEW(arena, evaluator);
    *in = (evaluator){.arena = arena, .kb = kb, .axioms = axioms, .model = model};
    for (uint32_t i = 0; i < model->elements.count; i++) {
        vec_each (name, model->elements.items[i].individuals)
            map_put(arena, &in->element_of, *name, i + 1);
        vec_each (class, model->elements.items[i].classes)
            map_put(arena, &in->listed, pair_key(*class, i), 1);
    }
    vec_each (definition, model->definitions)
        map_put(arena, &in->definitions, definition->class, definition->concept);
    in->links = links;
    start_valuation(in);
    links_settle(in->links);
    return in;
}

void evaluator_tidy(evaluator *in) {
    size_t first = in->first_states;
    if (in->now.tree->states.count < STATE_GROWTH * first + SPARE_STATES &&
        in->now.known.entries.count < STATE_GROWTH * first + MOST_REMEMBERED)
        return;
    arena_free(in->now.tree->arena);
    start_valuation(in);
}

/* Columns */

id_span column_find(const evaluator *in, uint64_t key) {
    uint32_t index = map_get(&in->now.column_of, key);
    return index ? in->now.columns.items[index - 1] : (id_span){0};
}

void column_keep(evaluator *in, uint64_t key, id_span column) {
    vec_push(in->now.tree->arena, &in->now.columns, column);
    map_put(in->now.tree->arena, &in->now.column_of, key, in->now.columns.count);
}

ids column_new(evaluator *in) {
    uint32_t count = in->now.tree->states.count;
    return (ids){NEW_ARRAY(in->now.tree->arena, uint32_t, count), count, count};
}

static id_span concept_column(evaluator *in, expr_id concept) {
    ids column = column_new(in);
    vec_each (state, in->now.tree->live)
        column.items[*state] = concept_holds(in, concept, *state);
    return SPAN(column);
}

static id_span element_column(evaluator *in) {
    ids column = column_new(in);
    vec_each (state, in->now.tree->live)
        column.items[*state] = in->now.tree->states.items[*state].element;
    return SPAN(column);
}

static bool leads_up(evaluator *in, expr_id role) {
    vec_each (link, in->now.tree->upward_links)
        if (link_has(in->links, *link, role))
            return true;
    return false;
}

typedef struct {
    unravelling *tree;
    expr_id role;
    id_span column;
} parent_view;

static uint32_t tag_by_parent(void *data, uint32_t parent, uint32_t parent_tag, const contact *edge) {
    (void)parent_tag;
    const parent_view *view = data;
    link_table *links = view->tree->links;
    return link_has(links, link_inverse(links, edge->link), view->role)
               ? column_at(view->tree, view->column, parent)
               : 0;
}

void split_by_parents(evaluator *in, expr_id role, id_span column) {
    if (leads_up(in, role))
        split_states(in->now.tree, tag_by_parent, &(parent_view){in->now.tree, role, column}, NULL);
}

/* The same for a concept, which is evaluated only at those parents. Most often they agree already. */
static void split_by_concept(evaluator *in, expr_id role, expr_id concept) {
    unravelling *tree = in->now.tree;
    bool *leads = NEW_ARRAY(tree->arena, bool, vec_last(&tree->upward_links) + 1), agree = true;
    vec_each (link, tree->upward_links)
        leads[*link] = link_has(in->links, *link, role);
    ids column = column_new(in);
    vec_each (parent, tree->live)
        vec_each (edge, tree->states.items[*parent].out) {
            const model_state *child = &tree->states.items[edge->state];
            if (child->unique || !leads[child->parent.link])
                continue;
            column.items[*parent] = concept_holds(in, concept, *parent);
            agree = agree && column.items[*parent] == concept_holds(in, concept, child->parent.state);
        }
    if (!agree)
        split_by_parents(in, role, SPAN(column));
    vec_release(tree->arena, &column);
}

/* Preparing */

/* The COUNT that a restriction or an aggregate rests on. */
static expr_id count_under(exprs *exprs, expr_id id) {
    expr_id filler = expr_argument(exprs, id, 1);
    if (expr_kind_of(exprs, id) == EXPR_ONLY)
        filler = EXPR(exprs, EXPR_NOT, filler);
    if (expr_kind_of(exprs, id) == EXPR_VALUE)
        filler = EXPR(exprs, EXPR_ONE_OF, filler);
    return EXPR(exprs, EXPR_COUNT, expr_argument(exprs, id, 0), filler);
}

/* What a defined class, a `most` or a comparison of a share stands for; 0 for anything else. */
static expr_id meaning_of(evaluator *in, expr_id id) {
    exprs *exprs = &in->kb->exprs;
    expr_kind kind = expr_kind_of(exprs, id);
    if (kind == EXPR_CLASS)
        return map_get(&in->definitions, id);
    expr_id share = kind_is_comparison(kind) ? expr_argument(exprs, id, 0) : id;
    if (kind != EXPR_MOST && expr_kind_of(exprs, share) != EXPR_SHARE)
        return 0;
    expr_id role = expr_argument(exprs, share, 0);
    expr_id all = EXPR(exprs, EXPR_COUNT, role, expr_is_data_role(exprs, role) ? ANY_LITERAL : THING);
    expr_id part = count_under(exprs, share);
    if (kind == EXPR_MOST)
        return EXPR(exprs, EXPR_GREATER, EXPR(exprs, EXPR_PLUS, part, part), all);
    return EXPR(exprs, kind, part, EXPR(exprs, EXPR_TIMES, expr_argument(exprs, id, 1), all));
}

static bool is_aggregate(expr_kind kind) {
    return kind >= EXPR_SUM && kind <= EXPR_AVERAGE;
}

/* Lists what must be prepared before an expression. */
static void list_parts(evaluator *in, expr_id id, ids *parts) {
    exprs *exprs = &in->kb->exprs;
    arena *arena = in->now.tree->arena;
    expr_kind kind = expr_kind_of(exprs, id);
    expr_id meaning = meaning_of(in, id);
    parts->count = 0;
    if (meaning)
        vec_push(arena, parts, meaning);
    else if ((kind >= EXPR_SOME && kind <= EXPR_VALUE) || is_aggregate(kind))
        vec_push(arena, parts, count_under(exprs, id));
    else if (kind == EXPR_DEGREE)
        degree_classes(in, id, parts);
    else if (kind == EXPR_COUNT && !expr_is_data_role(exprs, expr_argument(exprs, id, 0)))
        vec_push(arena, parts, expr_argument(exprs, id, 1));
    else if (kind != EXPR_COUNT && kind != EXPR_SELF && kind != EXPR_ONE_OF)
        ids_append(arena, parts, expr_arguments(exprs, id));
}

static void prepare_count(evaluator *in, expr_id count) {
    expr_id role = expr_argument(&in->kb->exprs, count, 0);
    expr_id filler = expr_argument(&in->kb->exprs, count, 1);
    if (expr_is_data_role(&in->kb->exprs, role))
        return;
    if (!links_simple(in->links, role))
        column_keep(in, count, walk_to_goal(in->now.tree, role, concept_column(in, filler), in->where));
    else if (filler != THING && leads_up(in, role))
        split_by_concept(in, role, filler);
}

/* Prepares an expression whose parts are prepared, and returns how deep its evaluation recurses. */
static uint32_t prepare_whole(evaluator *in, expr_id id, uint32_t depth) {
    expr_kind kind = expr_kind_of(&in->kb->exprs, id);
    id_span arguments = expr_arguments(&in->kb->exprs, id);
    if (kind == EXPR_COUNT) {
        prepare_count(in, id);
    } else if (is_aggregate(kind) && links_simple(in->links, arguments.items[0])) {
        split_by_parents(in, arguments.items[0], element_column(in));
    } else if (kind == EXPR_ONE_OF) {
        vec_each (name, arguments)
            map_put(in->now.tree->arena, &in->now.known, pair_key(id, map_get(&in->element_of, *name) - 1),
                    2);
    } else if (kind == EXPR_DEGREE) {
        column_keep(in, id, degree_column(in, id));
        return 1;
    } else if (kind == EXPR_CLASS && depth > DEFINITION_DEPTH) {
        column_keep(in, id, concept_column(in, id));
        return 1;
    }
    return depth;
}

void concept_prepare(evaluator *in, expr_id concept) {
    arena *arena = in->now.tree->arena;
    ids stack = {0};
    ids parts = {0};
    vec_push(arena, &stack, concept);
    while (stack.count) {
        tick(arena_context(arena));
        expr_id id = vec_last(&stack);
        if (map_get(&in->now.prepared, id)) {
            stack.count--;
            continue;
        }
        list_parts(in, id, &parts);
        uint32_t deepest = 0;
        vec_each (part, parts) {
            uint32_t depth = map_get(&in->now.prepared, *part);
            deepest = depth > deepest ? depth : deepest;
            if (!depth)
                vec_push(arena, &stack, *part);
        }
        if (vec_last(&stack) == id)
            map_put(arena, &in->now.prepared, id, prepare_whole(in, id, deepest + 1));
    }
    vec_release(arena, &stack);
    vec_release(arena, &parts);
}

/* Evaluating */

static bool has_loop(evaluator *in, expr_id role, uint32_t state) {
    direction named = named_direction(&in->kb->exprs, role);
    link_id loop = in->now.tree->states.items[state].loop;
    if (named / 2 == TOP_ROLE || (named && link_has_direction(in->links, loop, named)))
        return true;
    if (!links_simple(in->links, role))
        cannot_evaluate(in, "Self on a role that is not simple");
    return link_has(in->links, loop, role);
}

static bool restriction_holds(evaluator *in, expr_id id, uint32_t state) {
    exprs *exprs = &in->kb->exprs;
    expr_kind kind = expr_kind_of(exprs, id);
    expr_id count = count_under(exprs, id);
    if (kind == EXPR_SOME || kind == EXPR_VALUE || kind == EXPR_ONLY)
        return count_compares(in, count, kind == EXPR_ONLY ? EXPR_EQUAL : EXPR_GREATER, number_of(0), state);
    expr_kind comparison = kind == EXPR_MIN ? EXPR_AT_LEAST : kind == EXPR_MAX ? EXPR_AT_MOST : EXPR_EQUAL;
    return count_compares(in, count, comparison, expr_number(exprs, expr_argument(exprs, id, 2)), state);
}

/* An operand that settles the matter makes it of no account that another counts infinitely many fillers. */
static bool any_has_truth(evaluator *in, id_span parts, bool truth, uint32_t state) {
    uint32_t infinite_count = 0;
    vec_each (part, parts) {
        in->infinite_count = 0;
        if (concept_holds(in, *part, state) == truth && !in->infinite_count)
            return true;
        infinite_count = infinite_count ? infinite_count : in->infinite_count;
    }
    in->infinite_count = infinite_count;
    return false;
}

static bool evaluate(evaluator *in, expr_id id, uint32_t state) {
    expr_id meaning = meaning_of(in, id);
    if (meaning)
        return concept_holds(in, meaning, state);
    expr_kind kind = expr_kind_of(&in->kb->exprs, id);
    id_span parts = expr_arguments(&in->kb->exprs, id);
    switch (kind) {
    case EXPR_AND:
        return !any_has_truth(in, parts, false, state);
    case EXPR_OR:
        return any_has_truth(in, parts, true, state);
    case EXPR_IMPLIES:
        return any_has_truth(in, SPAN_OF(EXPR(&in->kb->exprs, EXPR_NOT, parts.items[0]), parts.items[1]),
                             true, state);
    case EXPR_SELF:
        return has_loop(in, parts.items[0], state);
    default:
        return kind_is_comparison(kind) ? comparison_is_true(in, id, state)
                                        : restriction_holds(in, id, state);
    }
}

bool concept_holds(evaluator *in, expr_id prepared_concept, uint32_t state) {
    tick(kb_context(in->kb));
    unravelling *tree = in->now.tree;
    expr_id id = prepared_concept;
    expr_kind kind = expr_kind_of(&in->kb->exprs, id);
    if (kind == EXPR_NOT)
        return !concept_holds(in, expr_argument(&in->kb->exprs, id, 0), state);
    if (kind == EXPR_CLASS && !map_get(&in->definitions, id))
        return id == THING || map_get(&in->listed, pair_key(id, tree->states.items[state].element));
    if (kind == EXPR_CLASS && column_find(in, id).count)
        return column_at(tree, column_find(in, id), state);
    uint32_t known = map_get(&in->now.known, pair_key(id, state));
    if (known > 2 && !in->infinite_count)
        in->infinite_count = known - 2;
    if (known || kind == EXPR_ONE_OF)
        return known == 2;
    uint32_t earlier = in->infinite_count;
    in->infinite_count = 0;
    bool truth = evaluate(in, id, state);
    map_put(tree->arena, &in->now.known, pair_key(id, state),
            in->infinite_count ? 2 + in->infinite_count : 1U + truth);
    in->infinite_count = earlier ? earlier : in->infinite_count;
    return truth;
}
