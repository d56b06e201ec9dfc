#include "runtime/abox/counts/residuals.h"

static void add_value(arena *arena, named_part *part, term_kind kind, number value) {
    if (kind <= TERM_SUM)
        part->value = number_add(arena, part->value, value);
    else if (!part->any || (number_compare(value, part->value) > 0) == (kind == TERM_MAXIMUM))
        part->value = value;
    part->any = true;
}

/* It reads facts and statements, but no neighbour's label, so two individuals cannot unsettle each other. */
static named_part measure_term(residual *subject, summand part, bool decide) {
    abox *abox = subject->counted->abox;
    const terms *terms = &abox->theory->terms;
    term found = term_of(terms, part.quantity);
    if (found.kind == TERM_FEATURE)
        return (named_part){.value = present_feature(abox, subject->counted->id, part.quantity)};
    term count = term_of(terms, count_under(terms, part.quantity));
    bool helps = number_sign(part.factor) > 0;
    named_part named = {0};
    vec_each (next, subject->counted->candidates) {
        if (!edge_holds(terms, count.first, next->roles))
            continue;
        literal inside =
            count.second == LITERAL_TRUE ? LITERAL_TRUE : known_statement(abox, next->id, count.second);
        if (positive(inside) != LITERAL_TRUE && (inside || decide || found.kind != TERM_COUNT))
            inside = statement_in(abox, next->id, count.second, false);
        subject->assumes_worst |= !inside;
        if (inside ? ground_holds(abox->ground, inside) : !helps)
            add_value(abox->scratch, &named, found.kind,
                      found.kind == TERM_COUNT ? number_of(1)
                                               : present_feature(abox, next->id, found.second));
    }
    return named;
}

residual residual_of(tally *counted, literal restriction, bool decide) {
    abox *abox = counted->abox;
    residual made = {counted, restriction, .form = form_of(abox->theory, restriction, abox->scratch)};
    made.named = NEW_ARRAY(abox->scratch, named_part, made.form.sum.count);
    made.total = made.form.constant;
    for (uint32_t i = 0; i < made.form.sum.count; i++) {
        summand part = made.form.sum.items[i];
        literal count = count_under(&abox->theory->terms, part.quantity);
        made.named[i] = measure_term(&made, part, decide);
        made.total = number_add(abox->scratch, made.total,
                                number_multiply(abox->scratch, part.factor, made.named[i].value));
        made.needs_others |= count && counts_data(abox->theory, count);
    }
    made.needs_others |= !form_allows(&made.form, made.total);
    return made;
}

/* The same quantity over the unlisted fillers, or 0 if there are none. */
static literal unlisted_quantity(const tally *counted, literal quantity) {
    terms *terms = &counted->abox->theory->terms;
    literal count = count_under(terms, quantity);
    if (!count || set_has(SPAN(counted->closed), count))
        return 0;
    if (counts_data(counted->abox->theory, count))
        return quantity;
    term parts = term_of(terms, count);
    literal others =
        term_make(terms, TERM_COUNT, parts.first, term_and(terms, SPAN_OF(parts.second, counted->unlisted)));
    return count == quantity
               ? others
               : term_make(terms, kind_of(terms, quantity), others, term_of(terms, quantity).second);
}

/* That some unlisted filler has a value beyond the candidates' extreme. */
static literal goes_beyond(theory *theory, literal extreme, number named) {
    term found = term_of(&theory->terms, extreme);
    term count = term_of(&theory->terms, found.first);
    number sign = number_of(found.kind == TERM_MAXIMUM ? 1 : -1);
    summand alone = {sign, extreme};
    literal beyond = linear_make(
        &theory->linears, (inequality){{&alone, 1, 1}, number_multiply(theory->arena, sign, named), true});
    return term_and(&theory->terms, SPAN_OF(term_some(&theory->terms, count.first, count.second), beyond));
}

/* `left` has the terms before this one. An extreme is that of the candidates, or else that of the others. */
static literal residual_from(const residual *subject, uint32_t index, inequality left) {
    abox *abox = subject->counted->abox;
    terms *terms = &abox->theory->terms;
    if (index == subject->form.sum.count)
        return linear_make(&abox->theory->linears, left);
    summand part = subject->form.sum.items[index];
    named_part named = subject->named[index];
    literal others = unlisted_quantity(subject->counted, part.quantity);
    inequality with_named = left;
    with_named.bound =
        number_subtract(abox->scratch, left.bound, number_multiply(abox->scratch, part.factor, named.value));
    if (!others)
        return residual_from(subject, index + 1, with_named);
    bool extreme = kind_of(terms, others) > TERM_SUM;
    inequality with_others = extreme ? left : with_named;
    with_others.sum = (summands){0};
    add_scaled(abox->scratch, &with_others.sum, number_of(1), left.sum);
    vec_push(abox->scratch, &with_others.sum, (summand){part.factor, others});
    literal outer = residual_from(subject, index + 1, with_others);
    if (!extreme || !named.any)
        return outer;
    literal beyond = goes_beyond(abox->theory, others, named.value);
    literal inner = term_and(terms, SPAN_OF(negated(beyond), residual_from(subject, index + 1, with_named)));
    return term_or(terms, SPAN_OF(inner, term_and(terms, SPAN_OF(beyond, outer))));
}

literal residual_literal(const residual *subject) {
    arena *arena = subject->counted->abox->scratch;
    number bound = number_negate(arena, number_add(arena, subject->form.constant, subject->slack));
    return residual_from(subject, 0, (inequality){.bound = bound, .strict = subject->form.strict});
}

static void premise_at_most(abox *abox, ids *premises, summands sum, number most) {
    summands room = {0};
    vec_push(abox->scratch, &room, constant_term(most));
    add_scaled(abox->scratch, &room, number_of(-1), sum);
    vec_push(abox->scratch, premises, ground_at_least(abox->ground, room, false));
}

/* An extreme stays as it is while its fillers and their values do. The statements can be ahead of what was
 * measured, while a name hands its links over, and then they show nothing. */
static void premise_extreme(tally *counted, term extreme, named_part measured, ids *premises) {
    named_part stated = {0};
    abox *abox = counted->abox;
    ids fillers = filler_statements(counted, extreme.first);
    for (uint32_t i = 0; i < fillers.count; i++) {
        bool holds = ground_holds(abox->ground, fillers.items[i]);
        vec_push(abox->scratch, premises, with_sign(fillers.items[i], holds));
        if (holds)
            add_value(abox->scratch, &stated, extreme.kind,
                      present_feature(abox, counted->candidates.items[i].id, extreme.second));
        for (int side = 0; holds && side < 2; side++) {
            summand value = feature_of(abox, counted->candidates.items[i].id, extreme.second);
            value.factor = side ? number_negate(abox->scratch, value.factor) : value.factor;
            summands sum = {&value, 1, 1};
            premise_at_most(abox, premises, sum, ground_value(abox->ground, sum, abox->scratch));
        }
    }
    if (stated.any != measured.any || number_compare(stated.value, measured.value))
        vec_push(abox->scratch, premises, LITERAL_FALSE);
}

/* The less the candidates give, the more is left, so only an upper limit on their part is a premise. */
void premise_residual(const residual *subject, ids *premises) {
    tally *counted = subject->counted;
    abox *abox = counted->abox;
    summands sum = {0};
    number given = subject->slack;
    for (uint32_t i = 0; i < subject->form.sum.count; i++) {
        summand part = subject->form.sum.items[i];
        term found = term_of(&abox->theory->terms, part.quantity);
        if (found.kind > TERM_SUM) {
            premise_extreme(counted, found, subject->named[i], premises);
            continue;
        }
        add_scaled(abox->scratch, &sum, part.factor, named_terms(counted, part.quantity));
        given = number_add(abox->scratch, given,
                           number_multiply(abox->scratch, part.factor, subject->named[i].value));
    }
    premise_at_most(abox, premises, sum, given);
    premise_in(abox, premises, counted->id, subject->restriction);
}

bool has_free_values(const residual *subject) {
    vec_each (part, subject->form.sum)
        if (kind_of(&subject->counted->abox->theory->terms, part->quantity) != TERM_COUNT)
            return true;
    return false;
}
