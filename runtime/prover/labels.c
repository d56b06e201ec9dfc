/* From a model to labels. Only what makes the premises true is kept: of a true disjunction one operand, and
 * of a sum the side that its inequality needs. */
#include "runtime/prover/attempt.h"

/* What an operand is likely to cost: nothing for a class, more for an `only`, most for a new filler. */
enum { COST_OF_ONLY = 2, COST_OF_CLAIM = 3, COST_OF_FILLER = 8, MOST_COST = 1000000 };

model_reading start_model_reading(attempt *work, stage *stage, point_id parent, arena *arena) {
    model_reading made = {
        .work = work, .stage = stage, .arena = arena, .parent = parent, .merged = {.arena = arena}};
    return made;
}

static label *label_at(model_reading *from, point_id at) {
    vec_extend(from->arena, &from->labels, at + 1);
    return &from->labels.items[at];
}

static map_entry concept_entry(const model_reading *from, uint32_t index) {
    return from->stage->scene->values.entries.items[index];
}

/* The concept that a formula stands for at the parent, with the sign that it has in the model; or 0. */
static expr_id claim_in(model_reading *from, formula condition) {
    vec_each (index, from->parent ? multimap_get(&from->stage->concepts, condition) : (id_span){0}) {
        map_entry entry = concept_entry(from, *index);
        if (key_point(entry.key) == from->parent)
            return stage_truth(from->stage, entry.value)
                       ? key_subject(entry.key)
                       : plain_not(from->work->meanings, key_subject(entry.key));
    }
    return 0;
}

static uint32_t cost_of(model_reading *from, formula condition);

/* The cheapest operand that settles a conjunction or disjunction, or 0 if it takes them all. */
static formula settling_operand(model_reading *from, formula condition) {
    bool settles = formula_get(from->stage->scene->out, condition)->kind == FORMULA_OR;
    formula best = 0;
    vec_each (operand, formula_arguments(from->stage->scene->out, condition))
        if (stage_truth(from->stage, *operand) == settles &&
            (!best || cost_of(from, *operand) < cost_of(from, best)))
            best = *operand;
    return best;
}

static uint32_t cost_of(model_reading *from, formula condition) {
    formula_kind kind = formula_get(from->stage->scene->out, condition)->kind;
    id_span operands = formula_arguments(from->stage->scene->out, condition);
    if (kind == FORMULA_NOT)
        return cost_of(from, operands.items[0]);
    uint32_t cost = map_get(&from->costs, condition);
    if (map_get(&from->accounted, condition) || cost)
        return map_get(&from->accounted, condition) ? 0 : cost - 1;
    if (claim_in(from, condition)) {
        cost = COST_OF_CLAIM;
    } else if (kind == FORMULA_AT_MOST) {
        cost = stage_truth(from->stage, condition) ? COST_OF_FILLER : COST_OF_ONLY;
    } else if (kind == FORMULA_VARIABLE) {
        cost = map_get(&from->stage->equalities, condition) && stage_truth(from->stage, condition)
                   ? COST_OF_FILLER
                   : 0;
    } else if (operands.count) {
        formula best = settling_operand(from, condition);
        vec_each (operand, best ? SPAN_OF(best) : operands)
            cost = cost < MOST_COST ? cost + cost_of(from, *operand) : cost;
    }
    map_put(from->arena, &from->costs, condition, cost + 1);
    return cost;
}

/* Rows */

typedef struct {
    row row;
    point_id at;
    bool whole; /* every term is an integer */
} draft;

static bool is_number(const model_reading *from, formula quantity) {
    return formula_get(from->stage->scene->out, quantity)->kind == FORMULA_NUMBER;
}

static void add_summand(model_reading *from, draft *into, number factor, formula quantity) {
    stage *stage = from->stage;
    const formula_node node = *formula_get(stage->scene->out, quantity);
    uint32_t rest = map_get(&stage->rests, quantity);
    if (node.kind == FORMULA_SUM) {
        for (uint32_t i = 0; i < node.count; i++)
            add_summand(from, into, factor, node.arguments[i]);
    } else if (node.kind == FORMULA_SCALE) {
        add_summand(from, into, number_multiply(from->arena, factor, stage_amount(stage, node.arguments[0])),
                    node.arguments[1]);
    } else if (node.kind == FORMULA_IF) {
        bool holds = stage_truth(stage, node.arguments[0]);
        formula taken = node.arguments[holds ? 1 : 2], other = node.arguments[holds ? 2 : 1];
        if (!is_number(from, taken) || !is_number(from, other) ||
            number_compare(stage_amount(stage, taken), stage_amount(stage, other)) * number_sign(factor) > 0)
            account_for(from, node.arguments[0]);
        add_summand(from, into, factor, taken);
    } else if (rest) {
        uint64_t key = stage->scene->rests.entries.items[rest - 1].key;
        vec_push(from->arena, &into->row.sum.terms, (weighted){factor, key_subject(key)});
        into->at = key_point(key);
        into->whole &= node.sort == SORT_INT;
    } else {
        number value =
            number_multiply(from->arena, factor, number_copy(from->arena, stage_amount(stage, quantity)));
        into->row.sum.constant = number_add(from->arena, into->row.sum.constant, value);
    }
}

/* Coprime factors, and a constant that leaves no slack below the next whole number. */
static void tighten(arena *arena, row *subject) {
    number unit = number_of(0);
    vec_each (next, subject->sum.terms)
        unit = number_gcd(arena, unit, next->factor);
    vec_each (next, subject->sum.terms)
        next->factor = number_divide(arena, next->factor, unit);
    number constant = number_divide(arena, subject->sum.constant, unit);
    subject->sum.constant = subject->strict
                                ? number_subtract(arena, number_ceiling(arena, constant), number_of(1))
                                : number_floor(arena, constant);
    subject->strict = false;
}

static formula some_under(model_reading *from, expr_id term, point_id at) {
    attempt *work = from->work;
    return scene_holds(from->stage->scene,
                       plain_some(work->meanings, role_of_term(work, term), filler_of_term(work, term)), at);
}

/* Whether a row asks nothing of the fillers, or only what a guard says as well. */
static bool is_needless(model_reading *from, const draft *made) {
    const plain_sum *sum = &made->row.sum;
    bool all_help = number_sign(sum->constant) >= made->row.strict;
    vec_each (next, sum->terms)
        all_help &=
            number_sign(next->factor) > 0 && expr_kind_of(from->work->table, next->term) == EXPR_COUNT;
    if (all_help || sum->terms.count > 1 || number_sign(sum->constant) ||
        number_sign(sum->terms.items[0].factor) > 0 ||
        expr_kind_of(from->work->table, sum->terms.items[0].term) != EXPR_COUNT)
        return all_help;
    formula some = some_under(from, sum->terms.items[0].term, made->at);
    if (stage_truth(from->stage, some))
        return false;
    account_for(from, some);
    return true;
}

static void add_row(model_reading *from, id_span sides, bool holds) {
    attempt *work = from->work;
    draft made = {.row.strict = !holds, .whole = true};
    add_summand(from, &made, number_of(holds ? -1 : 1), sides.items[0]);
    add_summand(from, &made, number_of(holds ? 1 : -1), sides.items[1]);
    if (made.at && made.whole)
        tighten(from->arena, &made.row);
    if (!made.at || is_needless(from, &made))
        return;
    label *subject = label_at(from, made.at);
    vec_push(from->arena, &subject->rows, made.row);
    vec_each (next, made.row.sum.terms) {
        for (uint32_t i = 0; i < multimap_get(&work->cuts, next->term).count; i++)
            decide_concept(from, multimap_get(&work->cuts, next->term).items[i], made.at);
        if (contains_chain(work, role_of_term(work, next->term)))
            account_for(from, some_under(from, next->term, made.at));
    }
}

/* Concepts */

static void add_guard(model_reading *from, expr_id concept, point_id at) {
    set_add(from->arena, &label_at(from, at)->guards, concept);
}

void decide_concept(model_reading *from, expr_id concept, point_id at) {
    formula condition = scene_holds(from->stage->scene, concept, at);
    add_guard(from, stage_truth(from->stage, condition) ? concept : plain_not(from->work->meanings, concept),
              at);
    account_for(from, condition);
}

static void account_for_consequences(model_reading *from, expr_id concept, point_id at) {
    vec_each (consequence, multimap_get(&from->work->consequences, concept))
        account_for(from, scene_holds(from->stage->scene, *consequence, at));
}

/* Notes a `some` with its truth. False if its consequences say all that matters about it. */
static bool note_some(model_reading *from, expr_id some, point_id at, bool holds) {
    attempt *work = from->work;
    expr_id signed_some = holds ? some : plain_not(work->meanings, some);
    bool is_state = map_get(&work->states, some);
    if (!holds && !is_state)
        add_guard(from, signed_some, at);
    if (!is_state && needs_unfolding(work, some, holds))
        set_add(from->arena, &from->pending, some);
    if (holds || !is_state)
        account_for_consequences(from, signed_some, at);
    return !is_state && expr_kind_of(work->table, role_of_term(work, some)) != EXPR_CHAIN;
}

/* False if the formula's operands do not matter. */
static bool note_concepts(model_reading *from, formula condition) {
    bool goes_on = true;
    for (uint32_t i = 0; i < multimap_get(&from->stage->concepts, condition).count; i++) {
        map_entry entry = concept_entry(from, multimap_get(&from->stage->concepts, condition).items[i]);
        expr_id concept = key_subject(entry.key);
        expr_kind kind = expr_kind_of(from->work->table, concept);
        bool holds = stage_truth(from->stage, entry.value);
        if (point_at(from->stage->scene, key_point(entry.key))->is_value && kind != EXPR_AND)
            set_add(from->arena, &from->ranges, holds ? concept : plain_not(from->work->meanings, concept));
        else if (kind == EXPR_SOME)
            goes_on &= note_some(from, concept, key_point(entry.key), holds);
        else if (kind == EXPR_AT_LEAST && holds)
            account_for_consequences(from, concept, key_point(entry.key));
    }
    return goes_on;
}

void account_for(model_reading *from, formula condition) {
    stage *stage = from->stage;
    formula_kind kind = formula_get(stage->scene->out, condition)->kind;
    id_span operands = formula_arguments(stage->scene->out, condition);
    if (kind == FORMULA_NOT) {
        account_for(from, operands.items[0]);
        return;
    }
    if (map_get(&from->accounted, condition))
        return;
    map_put(from->arena, &from->accounted, condition, 1);
    stage_index(stage);
    expr_id claim = claim_in(from, condition);
    if (claim)
        set_add(from->arena, &from->claims, claim);
    if (claim || !note_concepts(from, condition))
        return;
    uint32_t equality = map_get(&stage->equalities, condition);
    if (equality && stage_truth(stage, condition)) {
        uint64_t pair = stage->scene->equalities.entries.items[equality - 1].key;
        partition_join(&from->merged, key_subject(pair), key_point(pair));
    } else if (kind == FORMULA_AT_MOST) {
        add_row(from, operands, stage_truth(stage, condition));
    } else if (kind == FORMULA_AND || kind == FORMULA_OR) {
        formula best = settling_operand(from, condition);
        vec_each (operand, best ? SPAN_OF(best) : operands)
            account_for(from, *operand);
    }
}

bool finish_model_reading(model_reading *from) {
    stage *stage = from->stage;
    vec_each (duty, stage->duties)
        account_for(from, *duty);
    label_at(from, stage->scene->points.count);
    vec_each (next, from->labels)
        next->premises = stage->loaded;
    vec_each (some, from->pending)
        unfold_along_chains(from->work, *some);
    return !from->pending.count;
}
