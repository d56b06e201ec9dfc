/* From facts to lines. All that one context does towards a fact is one step. It cites a line for each fact of
 * another context, and a `some` step for each edge that has an unnamed end. */
#include "runtime/prover/horn.h"

typedef struct {
    horn *state;
    arena *arena;
    exprs *table;
    context_id context;
    proof_line step;
    map seen;    /* facts */
    ids pending; /* those whose reasons are still to be cited */
    ids missing; /* facts of other contexts that have no line yet */
} draft;

static void cite(draft *made, ids *premises, line_id line) {
    if (line)
        set_add(made->arena, premises, line);
}

static void cite_axiom(draft *made, ids *premises, axiom_id id) {
    const axiom *given = id ? &made->state->index->axioms.items[id - 1] : NULL;
    if (given)
        cite(made, premises,
             note_line(made->state->book,
                       (proof_line){.rule = BY_AXIOM, .statement = given->body, .where = given->where}));
}

static void cite_fact(draft *made, ids *premises, fact_id id) {
    uint32_t known = id ? map_get(&made->state->drafts, id) : 1;
    if (known)
        cite(made, premises, known - 1);
    else
        vec_push(made->arena, &made->missing, id);
}

static void cite_inclusions(draft *made, ids *premises, expr_id role, expr_id super) {
    horn_index *index = made->state->index;
    for (; role_is_within(index, role, super) && super != role;
         super = map_get(&index->below, pair_key(role, super)))
        cite_axiom(made, premises, map_get(&index->inclusion_to, pair_key(role, super)));
}

static void follow(draft *made, fact_id id) {
    if (!id || map_get(&made->seen, id))
        return;
    map_put(made->arena, &made->seen, id, 1);
    vec_push(made->arena, &made->pending, id);
}

static expr_id role_of_fact(const draft *made, fact_id id) {
    return role_of_restriction(made->table, fact_at(made->state, id)->concept);
}

/* Cites `some and guards SubClassOf consequence`, unless a premise is missing. */
static void cite_some(draft *made, fact_id some, id_span guards, expr_id consequence, ids premises) {
    notebook *book = made->state->book;
    id_span parts = expr_arguments(made->table, fact_at(made->state, some)->concept);
    ids left = {0};
    vec_push(made->arena, &left, worded_some(book, parts.items[0], parts.items[1]));
    vec_each (guard, guards)
        vec_push(made->arena, &left, worded_concept(book, fact_at(made->state, *guard)->concept));
    expr_id condition = guards.count ? expr_make(made->table, EXPR_AND, SPAN(left)) : left.items[0];
    expr_id said = EXPR(made->table, AXIOM_SUBCLASS, condition, worded_concept(book, consequence));
    if (!made->missing.count)
        cite(made, &made->step.premises,
             note_line(book, (proof_line){.rule = BY_SOME, .statement = said, .premises = premises}));
}

static bool is_between_individuals(const draft *made, fact_id id) {
    const horn_fact *edge = fact_at(made->state, id);
    return edge->target && context_at(made->state, edge->context)->individual &&
           context_at(made->state, edge->target)->individual;
}

/* A role assertion makes its own link. */
static void link_ends(draft *made, fact_id id) {
    const horn *state = made->state;
    const horn_fact *edge = fact_at(state, id);
    const horn_fact *told = edge->reason == HORN_MIRRORED ? fact_at(state, edge->first) : edge;
    if (told->reason == HORN_AXIOM &&
        expr_kind_of(made->table, state->index->axioms.items[told->axiom - 1].body) == AXIOM_RELATED) {
        cite_axiom(made, &made->step.premises, told->axiom);
        return;
    }
    proof_link link = {0};
    vec_push(made->arena, &link.first, context_at(state, edge->context)->individual);
    vec_push(made->arena, &link.second, context_at(state, edge->target)->individual);
    vec_push(made->arena, &made->step.links, link);
    if (edge->context == made->context)
        follow(made, id);
    else
        cite_fact(made, &made->step.premises, id);
}

/* The fact as one about all elements in the core, which need not be known as that individual. */
static void cite_for_core(draft *made, ids *premises, fact_id id) {
    notebook *book = made->state->book;
    ids own = {0};
    cite_fact(made, &own, id);
    if (!own.count)
        return;
    const horn_fact *fact = fact_at(made->state, id);
    const horn_context *context = context_at(made->state, fact->context);
    expr_id said = EXPR(made->table, AXIOM_SUBCLASS, context->core, worded_concept(book, fact->concept));
    cite(made, premises,
         context->individual ? note_given(book, BY_GROUND, said, own.items[0]) : own.items[0]);
}

static void cite_cases(draft *made, fact_id id) {
    horn_fact fact = *fact_at(made->state, id);
    ids cores = case_cores(made->state, fact.first, made->arena);
    follow(made, fact.first);
    vec_each (core, cores)
        cite_for_core(made, &made->step.premises, settling_fact(made->state, *core, fact.concept, id));
}

static void cross_edge(draft *made, horn_fact fact) {
    bool is_ground = is_between_individuals(made, fact.first);
    ids own = {0}, *premises = is_ground ? &made->step.premises : &own;
    expr_id role = role_of_fact(made, fact.first);
    (is_ground ? cite_fact : cite_for_core)(made, premises, fact.second);
    if (fact.reason != HORN_RETURNED)
        cite_inclusions(made, premises, role, role_of_restriction(made->table, fact.concept));
    else if (fact_at(made->state, fact.second)->concept != NOTHING)
        cite_inclusions(made, premises, role,
                        plain_role(made->state->book->meanings, role_of_fact(made, fact.second), true));
    if (is_ground) {
        link_ends(made, fact.first);
        return;
    }
    follow(made, fact.first);
    cite_some(made, fact.first, (id_span){0}, fact.concept, own);
}

static void cite_range(draft *made, ids *premises, expr_id role, axiom_id axiom) {
    expr_id body = made->state->index->axioms.items[axiom - 1].body;
    cite_axiom(made, premises, axiom);
    cite_inclusions(made, premises, role,
                    plain_role(made->state->book->meanings, expr_argument(made->table, body, 0),
                               expr_kind_of(made->table, body) == AXIOM_DOMAIN));
}

static void cite_fillers(draft *made, horn_fact fact) {
    horn *state = made->state;
    id_span counted = expr_arguments(made->table, some_under_bound(state->book->meanings, fact.concept));
    ids fillers = {0}, *premises = &made->step.premises;
    vec_each (edge, multimap_get(&state->tallies, fact.second)) {
        context_id target = fact_at(state, *edge)->target;
        link_ends(made, *edge);
        cite_inclusions(made, premises, role_of_fact(made, *edge), counted.items[0]);
        cite_fact(made, premises, find_fact(state, target, counted.items[1]));
        vec_push(made->arena, &fillers, context_at(state, target)->individual);
    }
    cite_axiom(made, premises, fact.axiom);
    if (!fact.axiom)
        cite(made, premises,
             note_given(state->book, BY_UNIQUE, expr_make(made->table, AXIOM_DIFFERENT, SPAN(fillers)), 0));
}

/* The fillers inside the concept and those outside it are together at most one. */
static void cite_functional(draft *made, horn_fact fact) {
    notebook *book = made->state->book;
    expr_id some = fact_at(made->state, fact.first)->concept,
            body = made->state->index->axioms.items[fact.axiom - 1].body;
    expr_id role = expr_argument(made->table, some, 0), filler = expr_argument(made->table, some, 1);
    expr_id super = plain_role(book->meanings, expr_argument(made->table, body, 0),
                               expr_kind_of(made->table, body) == AXIOM_INVERSE_FUNCTIONAL);
    weighted counts[] = {
        {number_of(1), EXPR(made->table, EXPR_COUNT, super, THING)},
        {number_of(-1), EXPR(made->table, EXPR_COUNT, role, filler)},
        {number_of(-1), EXPR(made->table, EXPR_COUNT, role, plain_not(book->meanings, filler))}};
    expr_id within =
        worded_comparison(book, EXPR_AT_LEAST, (plain_sum){.terms = {counts, filler == THING ? 2 : 3}});
    proof_line sum = {.rule = BY_SUM, .statement = EXPR(made->table, AXIOM_SUBCLASS, THING, within)};
    proof_line lemma = {.rule = BY_LOCAL,
                        .statement = EXPR(made->table, AXIOM_SUBCLASS, worded_concept(book, some),
                                          worded_concept(book, fact.concept))};
    cite_inclusions(made, &sum.premises, role, super);
    cite_axiom(made, &lemma.premises, fact.axiom);
    cite(made, &lemma.premises, note_line(book, sum));
    cite(made, &made->step.premises, note_line(book, lemma));
    follow(made, fact.first);
}

static void turn_range(draft *made, horn_fact fact) {
    ids premises = {0};
    cite_axiom(made, &premises, fact.axiom);
    follow(made, fact.first);
    cite_some(made, fact.first, (id_span){0}, fact.concept, premises);
}

static void push_across(draft *made, horn_fact fact) {
    ids *premises = &made->step.premises;
    link_ends(made, fact.first);
    cite_fact(made, premises, fact.second);
    if (fact.second)
        cite_inclusions(made, premises, role_of_fact(made, fact.first), role_of_fact(made, fact.second));
    if (fact.axiom)
        cite_range(made, premises, role_of_fact(made, fact.first), fact.axiom);
}

static void narrow(draft *made, fact_id id) {
    horn_fact fact = *fact_at(made->state, id);
    expr_id role = role_of_fact(made, fact.first);
    ids onlys = {0}, ranges = {0}, premises = {0};
    narrowings_of(made->state, fact.first, id, made->arena, &onlys, &ranges);
    follow(made, fact.first);
    vec_each (only, onlys) {
        follow(made, *only);
        cite_inclusions(made, &premises, role, role_of_fact(made, *only));
    }
    vec_each (range, ranges)
        cite_range(made, &premises, role, made->state->index->rules.items[*range].axiom);
    cite_some(made, fact.first, SPAN(onlys), fact.concept, premises);
}

static void cite_chain(draft *made, expr_id some) {
    notebook *book = made->state->book;
    expr_id steps = unfolded_chain(book->meanings, some);
    if (steps)
        cite(made, &made->step.premises,
             note_given(
                 book, BY_CHAIN,
                 EXPR(made->table, AXIOM_EQUIVALENT, worded_concept(book, some), worded_concept(book, steps)),
                 0));
}

static void cite_reason(draft *made, fact_id id) {
    horn_fact fact = *fact_at(made->state, id);
    switch (fact.reason) {
    case HORN_CONJUNCTS:
        vec_each (part, expr_arguments(made->table, fact.concept))
            follow(made, find_fact(made->state, fact.context, *part));
        break;
    case HORN_LIFTED:
    case HORN_RETURNED:
    case HORN_WIDENED:
        cross_edge(made, fact);
        break;
    case HORN_PUSHED:
    case HORN_MIRRORED:
        push_across(made, fact);
        break;
    case HORN_RANGED:
        turn_range(made, fact);
        break;
    case HORN_COUNTED:
        cite_fillers(made, fact);
        break;
    case HORN_FUNCTIONAL:
        cite_functional(made, fact);
        break;
    case HORN_CASES:
        cite_cases(made, id);
        break;
    case HORN_NARROWED:
        narrow(made, id);
        break;
    case HORN_CHAINED:
        cite_chain(made, fact.concept);
        cite_chain(made, fact_at(made->state, fact.first)->concept);
        follow(made, fact.first);
        break;
    default:
        cite_axiom(made, &made->step.premises, fact.axiom);
        follow(made, fact.first);
        follow(made, fact.second);
    }
}

static draft draft_step(horn *state, fact_id id, arena *arena) {
    draft made = {.state = state, .arena = arena, .table = state->book->meanings->table};
    made.context = fact_at(state, id)->context;
    made.step.rule = context_at(state, made.context)->individual ? BY_GROUND : BY_LOCAL;
    follow(&made, id);
    while (made.pending.count)
        cite_reason(&made, vec_pop(&made.pending));
    return made;
}

/* What follows from one line, with no other individual, can be cited as that line. */
static line_id write_fact(draft *made, fact_id id) {
    notebook *book = made->state->book;
    const horn_fact *fact = fact_at(made->state, id);
    const horn_context *context = context_at(made->state, fact->context);
    bool is_own = !made->step.links.count && made->step.premises.count < 2;
    vec_each (line, made->step.premises) {
        expr_id said = line_of(book, *line)->statement;
        is_own &= !context->individual || expr_kind_of(made->table, said) != AXIOM_RELATED || fact->axiom;
    }
    if (is_own)
        return made->step.premises.count ? made->step.premises.items[0] : 0;
    made->step.statement =
        EXPR(made->table, context->individual ? AXIOM_TYPE : AXIOM_SUBCLASS,
             context->individual ? context->individual : worded_concept(book, context->core),
             worded_concept(book, fact->concept));
    return note_line(book, made->step);
}

/* A path of edges can be long, so the facts that wait for others are kept on a list. */
static line_id write_derivation(horn *state, fact_id goal, expr_id claim, arena *arena) {
    struct arena *scratch = arena_child(arena);
    ids waiting = {0};
    vec_push(arena, &waiting, goal);
    for (;;) {
        fact_id next = vec_last(&waiting);
        if (waiting.count > 1 && map_get(&state->drafts, next)) {
            waiting.count--;
            continue;
        }
        tick(arena_context(arena));
        arena_clear(scratch);
        draft made = draft_step(state, next, scratch);
        made.step.statement = claim;
        if (made.missing.count)
            ids_append(arena, &waiting, SPAN(made.missing));
        else if (waiting.count > 1)
            map_put(state->arena, &state->drafts, next, write_fact(&made, next) + 1);
        else
            return note_line(state->book, made.step);
    }
}

line_id horn_prove(horn *state, expr_id claim) {
    meanings *in = state->book->meanings;
    statement said = statement_of(in, claim);
    expr_id core = said.subject ? EXPR(in->table, EXPR_ONE_OF, said.subject) : 0;
    if (expr_kind_of(in->table, claim) == AXIOM_SUBCLASS) {
        core = plain_concept(in, expr_argument(in->table, claim, 0));
        said.concept = plain_concept(in, expr_argument(in->table, claim, 1));
    }
    fact_id goal = core ? horn_derive(state, core, said.concept) : 0;
    if (!goal)
        return 0;
    expr_id individual = said.subject ? 0 : context_at(state, fact_at(state, goal)->context)->individual;
    expr_id shown = individual
                        ? EXPR(in->table, AXIOM_TYPE, individual, worded_concept(state->book, said.concept))
                        : claim;
    arena *scratch = arena_child(state->arena);
    line_id line = write_derivation(state, goal, shown, scratch);
    arena_free(scratch);
    return individual ? note_given(state->book, BY_GROUND, claim, line) : line;
}
