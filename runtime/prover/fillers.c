/* Realizing a label: fillers that meet its rows, each with a label that is realized in turn. */
#include "runtime/prover/group.h"

/* More fillers of one kind than this would take too many names. */
enum { MOST_TO_NAME = 8 };

typedef struct {
    group parts;
    uint32_t depth;
    wishes *wanted;
    bool needs_names;
} search;

static bool is_over_values(const attempt *work, const row *subject) {
    return expr_is_data_role(work->table, role_of_term(work, subject->sum.terms.items[0].term));
}

static void add_qualifier(group *parts, weighted part) {
    bool is_sum = expr_kind_of(parts->work->table, part.term) == EXPR_SUM;
    uint32_t index = 0;
    while (index < parts->qualifiers.count && parts->qualifiers.items[index].term != part.term)
        index++;
    if (index == parts->qualifiers.count)
        vec_push(parts->arena, &parts->qualifiers, (qualifier){.term = part.term});
    parts->qualifiers.items[index].lower |= is_sum || number_sign(part.factor) > 0;
    parts->qualifiers.items[index].upper |= is_sum || number_sign(part.factor) < 0;
    parts->has_sums |= is_sum;
}

/* One filler */

/* What the rows need of a filler in this column. A data value is told all, so that its range is exact. */
static ids conditions_of(group *parts, const column *filler) {
    scene *scene = parts->stage->scene;
    ids conditions = {0};
    for (uint32_t i = 0; i < parts->qualifiers.count; i++) {
        const qualifier *next = &parts->qualifiers.items[i];
        formula member = scene_member(scene, next->term, ELEMENT, FILLER);
        if (filler->in[i] ? next->lower || point_at(scene, FILLER)->is_value : next->upper)
            vec_push(parts->arena, &conditions, filler->in[i] ? member : formula_not(scene->out, member));
        if (filler->in[i] && expr_kind_of(parts->work->table, next->term) == EXPR_SUM)
            vec_push(parts->arena, &conditions,
                     formula_equal(scene->out, scene_part(scene, next->term, ELEMENT, FILLER),
                                   formula_number(scene->out, filler->parts[i])));
    }
    return conditions;
}

static model_reading read_filler(group *parts, id_span conditions) {
    attempt *work = parts->work;
    scene *scene = parts->stage->scene;
    model_reading from = start_model_reading(work, parts->stage, ELEMENT, parts->arena);
    vec_each (condition, conditions)
        account_for(&from, *condition);
    vec_each (guard, parts->label->guards) {
        expr_id some = plain_not(work->meanings, *guard);
        if (expr_kind_of(work->table, some) == EXPR_SOME)
            account_for(&from, scene_member(scene, some, ELEMENT, FILLER));
    }
    vec_each (cut, point_at(scene, FILLER)->is_value ? (id_span){0} : SPAN(work->global_cuts))
        decide_concept(&from, *cut, FILLER);
    return from;
}

/* The element must have decided what its filler relies on. */
static bool grants_claims(group *parts, expr_id served, id_span claims) {
    attempt *work = parts->work;
    bool grants = true;
    vec_each (claim, claims) {
        if (set_has(SPAN(parts->label->guards), *claim))
            continue;
        expr_id cut =
            expr_kind_of(work->table, *claim) == EXPR_NOT ? plain_not(work->meanings, *claim) : *claim;
        bool known = false;
        vec_each (earlier, multimap_get(&work->cuts, served))
            known |= *earlier == cut;
        if (!known)
            multimap_add(work->arena, &work->cuts, served, cut);
        work->changes++;
        grants = false;
    }
    return grants;
}

static expr_id nominal_of(model_reading *from) {
    const scene *scene = from->stage->scene;
    vec_each (partner, point_at(scene, FILLER)->partners)
        if (point_at(scene, *partner)->individual &&
            partition_find(&from->merged, *partner) == partition_find(&from->merged, FILLER))
            return point_at(scene, *partner)->individual;
    return 0;
}

/* Below the named individuals, only a premise says that a nominal is one filler and no more. */
static bool caps_nominal(attempt *work, expr_id term, expr_id individual) {
    exprs *table = work->table;
    expr_id bound = EXPR(table, EXPR_MAX, role_of_term(work, term), EXPR(table, EXPR_ONE_OF, individual),
                         expr_of_number(table, number_of(1)));
    uint32_t known = work->premises.count;
    return add_premise(work, note_given(work->book, BY_LOCAL, EXPR(table, AXIOM_SUBCLASS, THING, bound), 0),
                       PREMISE_GENERAL) > known;
}

static void wish_for(search *job, expr_id term, expr_id individual, number size) {
    job->needs_names = true;
    job->parts.work->is_crowded |= !individual;
    if (job->wanted && (individual || number_compare(size, number_of(MOST_TO_NAME)) <= 0))
        vec_push(job->parts.work->arena, job->wanted, (wish){term, individual});
}

/* Chains relate elements that lie far apart, and only names show how. */
static bool needs_a_name(const attempt *work, expr_id term) {
    expr_kind kind = expr_kind_of(work->table, role_of_term(work, term));
    return work->counts_chains || contains_chain(work, role_of_term(work, term)) ||
           (work->chains.count && kind != EXPR_ROLE && kind != EXPR_INVERSE);
}

/* After a question that found a filler. `size` such fillers are taken, at most. */
static verdict realize_found(search *job, id_span conditions, expr_id served, number size) {
    group *parts = &job->parts;
    attempt *work = parts->work;
    bool is_value = point_at(parts->stage->scene, FILLER)->is_value;
    for (bool found = true; found; found = ask_for_filler(parts, conditions, false)) {
        model_reading from = read_filler(parts, conditions);
        uint32_t premises = work->premises.count;
        if (is_exhausted(work))
            return REALIZED;
        if (!finish_model_reading(&from))
            continue;
        if (is_value && !bound_value_count(work, from.ranges, size))
            return REALIZED;
        if (is_value && work->premises.count > premises && vec_last(&work->premises).kind == PREMISE_VALUES)
            continue;
        if (is_value || !grants_claims(parts, served, SPAN(from.claims)))
            return OUTDATED;
        expr_id nominal = nominal_of(&from);
        if (nominal && !job->wanted && number_compare(size, number_of(1)) > 0 &&
            caps_nominal(work, served, nominal))
            return OUTDATED;
        verdict result = realize_label(work, &from.labels.items[FILLER], job->depth - 1, NULL);
        if (result != OUTDATED && (nominal || result == NEEDS_NAMES || needs_a_name(work, served)))
            wish_for(job, served, nominal, size);
        if (result != OUTDATED)
            return REALIZED;
    }
    return IMPOSSIBLE;
}

/* All fillers */

static bool is_lower_bound(const attempt *work, const row *subject) {
    const weighted *first = subject->sum.terms.items;
    return subject->sum.terms.count == 1 && number_sign(first->factor) > 0 &&
           expr_kind_of(work->table, first->term) == EXPR_COUNT;
}

/* Gives each lower bound fillers of its own. If no row could mind them, they are realized at once. */
static verdict serve_lower_bounds(search *job, bool at_once) {
    group *parts = &job->parts;
    vec_each (next, parts->rows) {
        if (!is_lower_bound(parts->work, next))
            continue;
        weighted loss = {number_of(-1), next->sum.terms.items[0].term};
        number size = number_negate(parts->arena, next->sum.constant);
        formula member = scene_member(parts->stage->scene, loss.term, ELEMENT, FILLER);
        verdict result = ask_for_filler(parts, SPAN_OF(member), false) ? REALIZED : IMPOSSIBLE;
        if (result == REALIZED && at_once) {
            result = realize_found(job, SPAN_OF(member), loss.term, size);
        } else if (result == REALIZED) {
            vec_push(parts->arena, &parts->columns, column_in_model(parts));
            vec_last(&parts->columns).size = size;
        }
        if (result == OUTDATED ||
            (result == IMPOSSIBLE && learn_sum(parts, (plain_sum){.terms = {&loss, 1}})))
            return OUTDATED;
    }
    return REALIZED;
}

static verdict realize_column(search *job, const column *filler) {
    group *parts = &job->parts;
    expr_id served = 0;
    number all = number_of(0);
    for (uint32_t i = 0; i < parts->qualifiers.count; i++)
        if (filler->in[i] && parts->qualifiers.items[i].lower && !served)
            served = parts->qualifiers.items[i].term;
    vec_each (other, parts->columns)
        all = number_add(parts->arena, all, other->size);
    if (!served || filler->realized || !number_sign(filler->size))
        return REALIZED;
    ids conditions = conditions_of(parts, filler);
    return ask_for_filler(parts, SPAN(conditions), false) ? realize_found(job, SPAN(conditions), served, all)
                                                          : IMPOSSIBLE;
}

static verdict realize_columns(search *job) {
    group *parts = &job->parts;
    for (uint32_t before = UINT32_MAX; before != parts->columns.count && !is_exhausted(parts->work);) {
        if (!find_sizes(parts))
            return OUTDATED;
        before = parts->columns.count;
        for (uint32_t i = parts->columns.count; i-- > 0;) {
            column *filler = &parts->columns.items[i];
            verdict result = realize_column(job, filler);
            if (result == OUTDATED)
                return OUTDATED;
            filler->realized |= number_sign(filler->size);
            if (result == IMPOSSIBLE)
                *filler = vec_pop(&parts->columns);
        }
    }
    return REALIZED;
}

/* A sum that is not 0 has a filler. No weights would show that, since a feature has no bound. */
static void add_implied_bound(group *parts, const row *subject) {
    attempt *work = parts->work;
    expr_id first = subject->sum.terms.items[0].term;
    bool has_sum = false, agree = true;
    vec_each (next, subject->sum.terms) {
        has_sum |= expr_kind_of(work->table, next->term) == EXPR_SUM;
        agree &= role_of_term(work, next->term) == role_of_term(work, first) &&
                 filler_of_term(work, next->term) == filler_of_term(work, first);
    }
    if (!has_sum || !agree || number_sign(subject->sum.constant) >= subject->strict)
        return;
    row bound = {.sum.constant = number_of(-1)};
    vec_push(parts->arena, &bound.sum.terms,
             (weighted){number_of(1), EXPR(work->table, EXPR_COUNT, role_of_term(work, first),
                                           filler_of_term(work, first))});
    vec_push(parts->arena, &parts->rows, bound);
    add_qualifier(parts, bound.sum.terms.items[0]);
}

static verdict realize_group(search *job, bool over_values) {
    group *parts = &job->parts;
    bool only_lower_bounds = true, needs_fillers = false;
    *parts = (group){.work = parts->work, .arena = parts->arena, .label = parts->label};
    vec_each (next, parts->label->rows) {
        if (is_over_values(parts->work, next) != over_values)
            continue;
        vec_push(parts->arena, &parts->rows, *next);
        only_lower_bounds &= is_lower_bound(parts->work, next);
        needs_fillers |= number_sign(next->sum.constant) < next->strict;
        vec_each (part, next->sum.terms)
            add_qualifier(parts, *part);
        add_implied_bound(parts, next);
    }
    if (!needs_fillers)
        return REALIZED;
    only_lower_bounds &= !over_values || !parts->work->parts_roles;
    parts->stage = filler_stage(parts->work, over_values);
    verdict result = serve_lower_bounds(job, only_lower_bounds);
    return result == OUTDATED || only_lower_bounds ? result : realize_columns(job);
}

static uint32_t number_label(attempt *work, const label *subject, arena *arena) {
    ids key = {0}, parts = {0};
    vec_each (next, subject->rows) {
        parts.count = 0;
        ids_append(arena, &parts,
                   SPAN_OF(next->strict ? THING : NOTHING, expr_of_number(work->table, next->sum.constant)));
        vec_each (part, next->sum.terms)
            ids_append(arena, &parts, SPAN_OF(expr_of_number(work->table, part->factor), part->term));
        vec_push(arena, &key, expr_make(work->table, EXPR_LIST, SPAN(parts)));
    }
    ids_append(arena, &key, SPAN(subject->guards));
    ids_append(arena, &key, SPAN(subject->named));
    ids_sort(&key);
    uint32_t id = pool_add(work->arena, &work->labels, SPAN(key));
    vec_extend(work->arena, &work->realizations, id + 1);
    return id;
}

/* A label that is being realized further up counts as realized, for this round. */
verdict realize_label(attempt *work, const label *subject, uint32_t depth, wishes *wanted) {
    if (!subject->rows.count)
        return REALIZED;
    search job = {.parts = {.work = work, .arena = arena_child(work->arena), .label = subject},
                  .depth = depth,
                  .wanted = wanted};
    uint32_t id = number_label(work, subject, job.parts.arena);
    realization known = work->realizations.items[id];
    bool is_known = (known.final || (known.round == work->round && known.depth >= depth)) &&
                    !(wanted && known.needs_names);
    verdict result = known.needs_names ? NEEDS_NAMES : REALIZED;
    if (is_known || !depth) {
        work->doubts += !known.final;
        work->cut_off |= !is_known;
    } else {
        uint64_t doubts = work->doubts;
        work->realizations.items[id] = (realization){.round = work->round, .depth = depth};
        result = realize_group(&job, true) == OUTDATED || realize_group(&job, false) == OUTDATED ? OUTDATED
                 : job.needs_names                                                               ? NEEDS_NAMES
                                                                                                 : REALIZED;
        work->realizations.items[id] =
            result == OUTDATED ? (realization){0}
                               : (realization){work->round, depth, doubts == work->doubts, job.needs_names};
    }
    arena_free(job.parts.arena);
    return result;
}
