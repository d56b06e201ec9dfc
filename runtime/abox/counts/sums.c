/* Restrictions as linear constraints of the ground problem:
 *
 *     ann in sum(credits, took) >= 120   ->   6 (ann took c1) + 4 (ann took c2) + unlisted credits >= 120 */
#include "runtime/abox/counts/sums.h"
#include "runtime/abox/evaluation.h"
#include "runtime/store/log.h"

static literal edge_statement(const tally *counted, individual_id other, literal edge) {
    abox *abox = counted->abox;
    const terms *terms = &abox->theory->terms;
    if (kind_of(terms, edge) == TERM_EDGE)
        return with_sign(statement_link(abox, counted->id, term_of(terms, edge).first, other),
                         !is_negative(edge));
    ids parts = {0};
    vec_each (operand, operands_of(terms, edge))
        vec_push(abox->scratch, &parts, edge_statement(counted, other, *operand));
    return with_sign(ground_and(abox->ground, SPAN(parts)), !is_negative(edge));
}

ids filler_statements(tally *counted, literal count) {
    abox *abox = counted->abox;
    term parts = term_of(&abox->theory->terms, count);
    ids all = {0};
    if (counts_data(abox->theory, count))
        return all;
    if (!counted->firsts.count) {
        vec_each (next, counted->candidates)
            vec_push(abox->scratch, &all, next->id);
        counted->firsts = first_statements(abox, SPAN(all));
        all.count = 0;
    }
    for (uint32_t i = 0; i < counted->candidates.count; i++) {
        individual_id other = counted->candidates.items[i].id;
        literal inside = statement_in(abox, other, parts.second, false);
        literal linked = inside == LITERAL_FALSE ? inside : edge_statement(counted, other, parts.first);
        vec_push(abox->scratch, &all,
                 ground_and(abox->ground, SPAN_OF(linked, inside, counted->firsts.items[i])));
    }
    return all;
}

summands named_terms(tally *counted, literal quantity) {
    abox *abox = counted->abox;
    term found = term_of(&abox->theory->terms, quantity);
    summands sum = {0};
    if (found.kind == TERM_FEATURE) {
        vec_push(abox->scratch, &sum, feature_of(abox, counted->id, quantity));
        return sum;
    }
    ids fillers = filler_statements(counted, count_under(&abox->theory->terms, quantity));
    for (uint32_t i = 0; i < fillers.count; i++) {
        if (fillers.items[i] == LITERAL_FALSE)
            continue;
        summand value = found.kind == TERM_COUNT
                            ? constant_term(number_of(1))
                            : feature_of(abox, counted->candidates.items[i].id, found.second);
        vec_push(abox->scratch, &sum, ground_if(abox->ground, fillers.items[i], value));
    }
    return sum;
}

static summand extreme_term(tally *counted, term extreme, const unlisted_part *others) {
    abox *abox = counted->abox;
    ids conditions = filler_statements(counted, extreme.first);
    summands values = {0};
    for (uint32_t i = 0; i < conditions.count; i++)
        vec_push(abox->scratch, &values,
                 conditions.items[i] == LITERAL_FALSE
                     ? constant_term(number_of(0))
                     : feature_of(abox, counted->candidates.items[i].id, extreme.second));
    ids_append(abox->scratch, &conditions, SPAN(others->conditions));
    add_scaled(abox->scratch, &values, number_of(1), others->terms);
    return ground_extreme(abox->ground, extreme.kind == TERM_MAXIMUM ? 1 : -1, SPAN(conditions), values);
}

/* Fillers that are known to differ all count, whichever other names they equal. */
static void state_least_count(tally *counted, term count, summands named) {
    abox *abox = counted->abox;
    distinct_count different = {0};
    summands excess = {0};
    bool plain = true;
    for (uint32_t i = 0; i < counted->firsts.count; i++) {
        individual_id other = counted->candidates.items[i].id;
        if (!individual_at(abox, other)->apart.count ||
            certainty(abox, other, count.second) != LITERAL_TRUE ||
            !count_if_distinct(abox, &different, other))
            continue;
        vec_push(abox->scratch, &excess,
                 (summand){number_of(-1), edge_statement(counted, other, count.first)});
        plain = plain && counted->firsts.items[i] == LITERAL_TRUE;
    }
    if (plain || different.taken < 2)
        return;
    add_scaled(abox->scratch, &excess, number_of(1), named);
    require(abox, (constraint){.sum = excess});
}

static summands whole_terms(tally *counted, literal quantity, const unlisted_part *others) {
    abox *abox = counted->abox;
    term found = term_of(&abox->theory->terms, quantity);
    summands sum = {0};
    if (found.kind > TERM_SUM) {
        vec_push(abox->scratch, &sum, extreme_term(counted, found, others));
        return sum;
    }
    sum = named_terms(counted, quantity);
    if (found.kind == TERM_COUNT && !counts_data(abox->theory, quantity))
        state_least_count(counted, found, sum);
    add_scaled(abox->scratch, &sum, number_of(1), others->terms);
    return sum;
}

/* Whoever a statement links to may now have to count it. */
static void contest_candidates(const tally *counted) {
    abox *abox = counted->abox;
    link_span links = links_of(abox, counted->id);
    vec_each (next, links)
        if (next->condition != LITERAL_TRUE && is_candidate(counted, next->other))
            contest_individual(abox, next->other);
}

static void state_restrictions(tally *counted) {
    abox *abox = counted->abox;
    linear_form *forms = NEW_ARRAY(abox->scratch, linear_form, counted->restrictions.count);
    ids quantities = {0};
    for (uint32_t i = 0; i < counted->restrictions.count; i++) {
        forms[i] = form_of(abox->theory, counted->restrictions.items[i], abox->scratch);
        vec_each (part, forms[i].sum)
            set_add(abox->scratch, &quantities, part->quantity);
    }
    const unlisted_part *others = unlisted_parts(counted, SPAN(quantities));
    summands *wholes = NEW_ARRAY(abox->scratch, summands, quantities.count);
    map place_of = {0};
    for (uint32_t i = 0; i < quantities.count; i++) {
        wholes[i] = whole_terms(counted, quantities.items[i], &others[i]);
        map_put(abox->scratch, &place_of, quantities.items[i], i);
    }
    for (uint32_t i = 0; i < counted->restrictions.count; i++) {
        summands sum = {0};
        vec_push(abox->scratch, &sum, constant_term(forms[i].constant));
        vec_each (part, forms[i].sum)
            add_scaled(abox->scratch, &sum, part->factor, wholes[map_get(&place_of, part->quantity)]);
        ids premises = {0};
        premise_in(abox, &premises, counted->id, counted->restrictions.items[i]);
        require(abox, (constraint){SPAN(premises), sum, .strict = forms[i].strict});
    }
    abox->store->counters.sums++;
    LOG(abox->store, "the sums of %s over %u candidates: %s",
        kb_display_name(abox->theory->kb, individual_at(abox, counted->id)->name), counted->candidates.count,
        log_literals(abox->store, SPAN(counted->restrictions)));
}

void state_sums(tally *counted) {
    state_restrictions(counted);
    contest_candidates(counted);
}

static bool might_overflow(abox *abox, individual_id id, const item *upper) {
    int64_t open = 0;
    int64_t all = 0;
    link_span links = links_of(abox, id);
    vec_each (next, links)
        if (edge_touches(&abox->theory->terms, upper->edge, roles_supers(&abox->theory->roles, next->role))) {
            open += ground_resolved(abox->ground, next->condition) == next->condition &&
                    next->condition != LITERAL_TRUE;
            all++;
        }
    return open > 1 && upper->alone && number_compare(number_of(all), upper->bound) > 0;
}

void state_caps(abox *abox, individual_id id) {
    if (node_at(abox->driver, individual_at(abox, id)->sure)->state != NODE_SOLVED)
        return;
    view sure = view_of_label(abox, id, true);
    vec_each (next, sure.restrictions) {
        if (!next->upper || !might_overflow(abox, id, next))
            continue;
        tally counted = tally_of(abox, id, SPAN_OF(next->restriction), 0);
        summands room = {0};
        vec_push(abox->scratch, &room, constant_term(next->bound));
        add_scaled(
            abox->scratch, &room, number_of(-1),
            named_terms(&counted, term_make(&abox->theory->terms, TERM_COUNT, next->edge, next->filler)));
        require(abox, (constraint){.sum = room});
    }
}
