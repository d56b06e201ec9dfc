/* Counting whole classes. Where a named individual caps a class of unnamed elements, the size of that class
 * is a count along the top role, the same at every element. Edges between two such classes balance, and so do
 * those along a counted chain. */
#include "runtime/prover/attempt.h"

enum { MOST_SIZES = 40, MOST_PRODUCTS = 60, EFFORT_OF_PREMISE = 50000 };

static expr_id numeral(attempt *work, number value) {
    return expr_of_number(work->table, value);
}

static expr_id restriction(attempt *work, expr_kind kind, expr_id role, expr_id filler, number bound) {
    return EXPR(work->table, kind, role, worded_concept(work->book, filler), numeral(work, bound));
}

/* `role min least filler`, as a plain concept can say it; the role is 0 for any other concept. */
typedef struct {
    expr_id role, filler;
    number least;
} lower_bound;

static lower_bound as_lower_bound(attempt *work, expr_id concept) {
    expr_kind kind = expr_kind_of(work->table, concept);
    lower_bound found = {.least = number_of(1)};
    if (kind == EXPR_AT_LEAST &&
        expr_arguments(work->table, expr_argument(work->table, concept, 0)).count == 1) {
        found.least = expr_number(work->table, expr_argument(work->table, concept, 1));
        concept = expr_argument(work->table,
                                expr_argument(work->table, expr_argument(work->table, concept, 0), 0), 1);
        kind = expr_kind_of(work->table, concept);
    }
    if ((kind == EXPR_SOME || kind == EXPR_COUNT) &&
        !expr_is_data_role(work->table, role_of_term(work, concept))) {
        found.role = role_of_term(work, concept);
        found.filler = filler_of_term(work, concept);
    }
    return found;
}

/* The upper bounds above 0 that the premises could put on a role, or on any for 0, as a set of NUMBERs. */
static ids caps_on(attempt *work, expr_id role) {
    ids caps = {0};
    for (uint32_t i = 0; i < work->expressions.count; i++) {
        lower_bound next = as_lower_bound(work, work->expressions.items[i]);
        if (next.role && (!role || next.role == role) && !number_is(next.least, 1))
            set_add(work->arena, &caps,
                    numeral(work, number_subtract(work->arena, next.least, number_of(1))));
    }
    return caps;
}

bool has_caps(attempt *work) {
    return caps_on(work, 0).count;
}

/* Counted chains */

static expr_id part_of_chain(attempt *work, id_span steps, uint32_t from, uint32_t to) {
    return plain_role(work->meanings,
                      expr_make(work->table, EXPR_CHAIN, (id_span){steps.items + from, to - from}), false);
}

static ids caps_along(attempt *work, expr_id role) {
    ids caps = caps_on(work, role);
    id_span steps = expr_arguments(work->table, role);
    if (expr_kind_of(work->table, role) != EXPR_CHAIN)
        return caps.count ? caps : caps_on(work, 0);
    ids firsts = caps_along(work, steps.items[0]),
        others = caps_along(work, part_of_chain(work, steps, 1, steps.count));
    vec_each (first, firsts)
        vec_each (other, others)
            if (caps.count < MOST_PRODUCTS)
                set_add(work->arena, &caps,
                        numeral(work, number_multiply(work->arena, expr_number(work->table, *first),
                                                      expr_number(work->table, *other))));
    return caps;
}

static void add_product(attempt *work, expr_id atom, expr_id near, expr_id far, number first, number second) {
    exprs *table = work->table;
    lower_bound wanted = as_lower_bound(work, atom);
    number most = number_multiply(work->arena, first, second);
    if (number_compare(most, wanted.least) >= 0 || work->products++ >= MOST_PRODUCTS)
        return;
    expr_id few = restriction(work, EXPR_MAX, near, plain_some(work->meanings, far, wanted.filler), first);
    expr_id each = EXPR(table, EXPR_ONLY, near, restriction(work, EXPR_MAX, far, wanted.filler, second));
    expr_id said = EXPR(table, AXIOM_SUBCLASS, EXPR(table, EXPR_AND, few, each),
                        restriction(work, EXPR_MAX, wanted.role, wanted.filler, most));
    add_premise(work, note_given(work->book, BY_PRODUCT, said, 0), PREMISE_LEMMA);
    multimap_add(work->arena, &work->consequences, atom, statement_of(work->meanings, said).concept);
    note_mentions(work, plain_concept(work->meanings, EXPR(table, EXPR_AND, few, each)));
}

void add_products(attempt *work) {
    for (uint32_t i = 0; work->counts_chains && i < work->expressions.count; i++) {
        expr_id atom = work->expressions.items[i];
        expr_id chain =
            expr_kind_of(work->table, atom) == EXPR_AT_LEAST ? as_lower_bound(work, atom).role : 0;
        id_span steps = chain && expr_kind_of(work->table, chain) == EXPR_CHAIN
                            ? expr_arguments(work->table, chain)
                            : (id_span){0};
        for (uint32_t split = 1; split < steps.count; split++) {
            expr_id near = part_of_chain(work, steps, 0, split),
                    far = part_of_chain(work, steps, split, steps.count);
            ids firsts = caps_along(work, near), seconds = caps_along(work, far);
            set_add(work->arena, &firsts, numeral(work, number_of(1)));
            set_add(work->arena, &seconds, numeral(work, number_of(1)));
            vec_each (first, firsts)
                vec_each (second, seconds)
                    add_product(work, atom, near, far, expr_number(work->table, *first),
                                expr_number(work->table, *second));
        }
    }
}

/* Sizes of classes */

static expr_id size_of(attempt *work, expr_id concept) {
    expr_id size = EXPR(work->table, EXPR_COUNT, TOP_ROLE, concept);
    if (set_add(work->arena, &work->sizes, size))
        note_mentions(work, size);
    return size;
}

void count_fillers_as_class(attempt *work, expr_id individual, expr_id term) {
    meanings *in = work->meanings;
    lower_bound counted = as_lower_bound(work, term);
    if (!counted.role || counted.role == TOP_ROLE || work->sizes.count >= MOST_SIZES)
        return;
    expr_id nominal = plain_one_of(in, SPAN_OF(individual));
    expr_id members =
        plain_and(in, SPAN_OF(counted.filler, plain_some(in, plain_role(in, counted.role, true), nominal)));
    weighted sides[] = {{number_of(1), term}, {number_of(-1), size_of(work, members)}};
    expr_id equation = worded_comparison(work->book, EXPR_EQUAL, (plain_sum){.terms = {sides, 2}});
    line_id sum = note_given(work->book, BY_SUM, EXPR(work->table, AXIOM_SUBCLASS, nominal, equation), 0);
    add_premise(work,
                note_given(work->book, BY_GROUND, EXPR(work->table, AXIOM_TYPE, individual, equation), sum),
                PREMISE_ASSERTION);
}

static line_id prove_premise(attempt *work, expr_id claim) {
    attempt *inner = attempt_new(work->arena, work->book, work->axioms, work->unique_names, claim);
    inner->most_effort = work->book->effort + EFFORT_OF_PREMISE;
    line_id conclusion = is_exhausted(work) ? 0 : refute_counterexamples(inner, claim);
    arena_free(inner->arena);
    return conclusion;
}

static line_id prove_restriction(attempt *work, expr_id subject, expr_kind kind, expr_id role, expr_id filler,
                                 number bound) {
    return prove_premise(work, EXPR(work->table, AXIOM_SUBCLASS, worded_concept(work->book, subject),
                                    restriction(work, kind, role, filler, bound)));
}

/* The product of all bounds, which no class exceeds that they keep finite. */
static number vast_size(attempt *work) {
    number size = number_of(1);
    ids caps = caps_on(work, 0);
    vec_each (cap, caps)
        size = number_multiply(work->arena, size,
                               number_add(work->arena, expr_number(work->table, *cap), number_of(1)));
    return number_multiply(work->arena, size, size);
}

static void add_balance(attempt *work, expr_id senders, lower_bound sent) {
    expr_id back = plain_role(work->meanings, sent.role, true);
    ids caps = caps_on(work, back);
    line_id sending =
        caps.count ? prove_restriction(work, senders, EXPR_MIN, sent.role, sent.filler, sent.least) : 0;
    for (uint32_t i = 0; sending && i < caps.count && work->sizes.count < MOST_SIZES; i++) {
        number cap = expr_number(work->table, caps.items[i]);
        line_id lines[] = {sending, prove_restriction(work, sent.filler, EXPR_MAX, back, senders, cap)};
        if (!lines[1] || senders == sent.filler)
            continue;
        weighted sides[] = {{sent.least, size_of(work, senders)},
                            {number_negate(work->arena, cap), size_of(work, sent.filler)}};
        expr_id said = EXPR(work->table, AXIOM_SUBCLASS,
                            restriction(work, EXPR_MAX, TOP_ROLE, sent.filler, vast_size(work)),
                            worded_comparison(work->book, EXPR_AT_MOST, (plain_sum){.terms = {sides, 2}}));
        add_premise(work,
                    note_line(work->book,
                              (proof_line){.rule = BY_BALANCE, .statement = said, .premises = {lines, 2}}),
                    PREMISE_LEMMA);
    }
}

static bool is_odd(attempt *work, number whole) {
    return !number_is_integer(number_divide(work->arena, whole, number_of(2)));
}

static void add_handshakes(attempt *work, expr_id members, lower_bound each) {
    line_id lines[3] = {0};
    lines[0] =
        is_odd(work, each.least) ? prove_premise(work, EXPR(work->table, AXIOM_SYMMETRIC, each.role)) : 0;
    lines[1] = lines[0] ? prove_premise(work, EXPR(work->table, AXIOM_IRREFLEXIVE, each.role)) : 0;
    lines[2] = lines[1] ? prove_restriction(work, members, EXPR_EXACTLY, each.role, members, each.least) : 0;
    ids caps = lines[2] ? caps_on(work, 0) : (ids){0};
    vec_each (cap, caps) {
        if (!is_odd(work, expr_number(work->table, *cap)))
            continue;
        size_of(work, members);
        expr_id said =
            EXPR(work->table, AXIOM_SUBCLASS,
                 restriction(work, EXPR_EXACTLY, TOP_ROLE, members, expr_number(work->table, *cap)), NOTHING);
        add_premise(work,
                    note_line(work->book,
                              (proof_line){.rule = BY_HANDSHAKE, .statement = said, .premises = {lines, 3}}),
                    PREMISE_LEMMA);
    }
}

/* The senders are on the left of an axiom, and their fillers are in what its right side says of them. */
static void balance_inclusion(attempt *work, expr_id sub, expr_id super) {
    meanings *in = work->meanings;
    expr_id senders = plain_concept(in, sub), consequence = plain_concept(in, super);
    vec_each (part, plain_conjuncts(in, &consequence)) {
        lower_bound sent = as_lower_bound(work, *part);
        vec_each (other, sent.role ? plain_conjuncts(in, &consequence) : (id_span){0}) {
            expr_id some = plain_not(in, *other);
            if (expr_kind_of(work->table, some) == EXPR_SOME && role_of_term(work, some) == sent.role)
                sent.filler = plain_and(in, SPAN_OF(sent.filler, plain_not(in, filler_of_term(work, some))));
        }
        if (sent.role)
            (sent.filler == senders ? add_handshakes : add_balance)(work, senders, sent);
    }
}

void start_counting_classes(attempt *work) {
    work->counts_classes = work->with_self = true;
    spread_over_lists(work);
    for (uint32_t i = 0, count = work->expressions.count; i < count; i++) {
        expr_id next = work->expressions.items[i];
        lower_bound sent =
            expr_kind_of(work->table, next) == EXPR_COUNT ? (lower_bound){0} : as_lower_bound(work, next);
        bool is_capped = false;
        vec_each (part, sent.role ? plain_conjuncts(work->meanings, &sent.filler) : (id_span){0})
            is_capped |= as_lower_bound(work, plain_not(work->meanings, *part)).role ==
                         plain_role(work->meanings, sent.role, true);
        if (is_capped)
            add_balance(work, next, sent);
    }
    vec_each (axiom, work->axioms) {
        expr_kind kind = expr_kind_of(work->table, axiom->body);
        id_span sides = expr_arguments(work->table, axiom->body);
        if (kind == AXIOM_SUBCLASS || (kind == AXIOM_EQUIVALENT && sides.count == 2))
            balance_inclusion(work, sides.items[0], sides.items[1]);
    }
}
