#include "runtime/labels/label.h"

#include "compiler/normal/evaluate.h"
#include "compiler/normal/threshold.h"
#include "runtime/store/derivation.h"

static const terms *terms_of(const label *label) {
    return &label->index->theory->terms;
}

static const rules *rules_of(const label *label) {
    return &label->index->theory->rules;
}

static bool is_ground(const label *label, literal subject) {
    return label->index->store->truth.count && kind_of(terms_of(label), subject) == TERM_GROUND;
}

literal missing_in_parent(const terms *terms, literal blamed) {
    term found = term_of(terms, blamed);
    if (found.kind == TERM_GROUND)
        return negated(blamed);
    return found.kind == TERM_PARENT ? found.first : 0;
}

static judgement judge_by_label(const void *state, literal subject, uint32_t depth) {
    const label *label = state;
    if (is_negative(subject) && is_atom(terms_of(label), subject))
        return judgement_of(!label_has(label, negated(subject)));
    if (label_has(label, subject))
        return JUDGE_HOLDS;
    return depth == 0 && kind_of(terms_of(label), subject) == TERM_AND ? JUDGE_BY_OPERANDS : JUDGE_FAILS;
}

bool label_grants(const label *label, literal subject) {
    return label_has(label, subject) || evaluate_literal(terms_of(label), subject, judge_by_label, label);
}

bool label_forces(const label *label, literal subject) {
    if (is_ground(label, subject))
        return statement_holds(label->index->store, subject);
    return label_has(label, subject) && label->position.items[subject] <= label->forced;
}

/* For any literal, and for a trail that is one longer. */
static void make_room(label *label) {
    vec_extend(label->arena, &label->members, literal_limit(terms_of(label)) / 64 + 1);
    vec_extend(label->arena, &label->position, literal_limit(terms_of(label)));
    vec_reserve(label->arena, &label->reasons, label->trail.count + 1);
    vec_reserve(label->arena, &label->trail, label->trail.count + 1);
}

static inline void put(label *label, literal subject, reason why) {
    uint32_t place = label->trail.count;
    if (subject >= label->position.count || place == label->trail.capacity)
        make_room(label);
    label->members.items[subject / 64] |= (uint64_t)1 << subject % 64;
    label->trail.items[place] = subject;
    label->reasons.items[place] = why;
    label->position.items[subject] = label->trail.count = label->reasons.count = place + 1;
}

static void look_up_ground(label *label, literal statement) {
    literal actual = with_sign(statement, statement_holds(label->index->store, statement));
    if (!label_has(label, actual))
        put(label, actual, ASSUMED);
}

static bool note_clash(label *label, literal subject, reason why) {
    label->clashed = true;
    label->clash = subject;
    label->clash_reason = why;
    return false;
}

bool label_add(label *label, literal subject, reason why) {
    if (is_ground(label, subject))
        look_up_ground(label, subject);
    if (label_has(label, subject))
        return true;
    if (label_has(label, negated(subject))) {
        if (!label->forced)
            return note_clash(label, subject, why);
        if (label_forces(label, negated(subject)))
            return true;
    }
    put(label, subject, why);
    return true;
}

static void look_ahead_at(label *label, rule_id id) {
    id_span heads = rules_get(rules_of(label), id).heads;
    vec_each (head, heads)
        if (label_forces(label, *head))
            return;
    vec_push(label->arena, &label->open, id);
    vec_each (head, heads)
        label_add(label, *head, ASSUMED);
}

rule_state label_apply(label *label, rule_id id) {
    literal last = 0;
    uint32_t left = 0;
    id_span heads = rules_get(rules_of(label), id).heads;
    vec_each (head, heads) {
        if (label->reads_ground && is_ground(label, *head))
            look_up_ground(label, *head);
        if (label_has(label, *head))
            return RULE_SATISFIED;
        if (!label_has(label, negated(*head))) {
            last = *head;
            left++;
        }
    }
    if (left > 1)
        return RULE_OPEN;
    bool added = left ? label_add(label, last, by_rule(id)) : note_clash(label, 0, by_rule(id));
    return added ? RULE_SATISFIED : RULE_CLASHED;
}

/* Valid until the next watch. NULL if there has been none. */
static watchers *watchers_of(const rule_index *index, literal trigger) {
    uint32_t place = trigger < index->list_of.count ? index->list_of.items[trigger] : 0;
    return place ? &index->lists.items[place - 1] : NULL;
}

static void watch(rule_index *index, literal trigger, watcher added) {
    arena *arena = index->theory->arena;
    vec_extend(arena, &index->list_of, trigger + 1);
    if (!index->list_of.items[trigger]) {
        vec_push(arena, &index->lists, (watchers){0});
        index->list_of.items[trigger] = index->lists.count;
    }
    vec_push(arena, &index->lists.items[index->list_of.items[trigger] - 1], added);
}

static bool is_guard(const terms *terms, literal subject) {
    return is_positive(terms, subject, TERM_EDGE) || is_positive(terms, subject, TERM_LOOP);
}

static literal missing_trigger(const label *label, rule_id id) {
    id_span triggers = rules_get(rules_of(label), id).triggers;
    for (uint32_t i = triggers.count; i-- > 0;)
        if (!label_has(label, triggers.items[i]))
            return triggers.items[i];
    return 0;
}

/* A rule that unfolding has just made watches the unfolded literal, whose watchers are visited next. */
static literal first_watch(const label *label, rule_id id, literal unfolded) {
    id_span triggers = rules_get(rules_of(label), id).triggers;
    if (set_has(triggers, unfolded))
        return unfolded;
    if (triggers.count == 2 &&
        is_guard(terms_of(label), triggers.items[0]) != is_guard(terms_of(label), triggers.items[1]))
        return triggers.items[is_guard(terms_of(label), triggers.items[0])];
    literal missing = missing_trigger(label, id);
    return missing ? missing : vec_last(&triggers);
}

static void watch_new_rules(const label *label, literal unfolded) {
    rule_index *index = label->index;
    while (index->watched < rules_count(rules_of(label))) {
        literal watched = first_watch(label, ++index->watched, unfolded);
        id_span triggers = rules_get(rules_of(label), index->watched).triggers;
        literal other = triggers.count == 2 ? triggers.items[triggers.items[0] == watched] : 0;
        watch(index, watched, (watcher){index->watched, other, other && is_guard(terms_of(label), other)});
    }
}

void label_resume(label *label) {
    ASSERT(label->propagated + 1 >= label->trail.count);
    watch_new_rules(label, 0);
}

static void fire(label *label, rule_id id) {
    if (label->forced)
        look_ahead_at(label, id);
    else if (!label->clashed && label_apply(label, id) == RULE_OPEN)
        vec_push(label->arena, &label->open, id);
}

static void visit_watchers(label *label, literal arrived) {
    rule_index *index = label->index;
    if (!watchers_of(index, arrived))
        return;
    watchers all = *watchers_of(index, arrived);
    bool lacks_guard = false;
    uint32_t kept = 0;
    vec_each (next, all) {
        literal missing = !next->other                    ? missing_trigger(label, next->rule)
                          : label_has(label, next->other) ? 0
                                                          : next->other;
        if (missing && !next->guarded) {
            watch(index, missing, (watcher){next->rule, .other = next->other ? arrived : 0});
            continue;
        }
        all.items[kept++] = *next;
        if (missing)
            lacks_guard = true;
        else
            fire(label, next->rule);
    }
    if (lacks_guard)
        vec_push(label->arena, &label->unguarded, label->propagated - 1);
    if (kept < all.count)
        watchers_of(index, arrived)->count = kept;
}

/* Fires the rules whose other trigger may have been propagated before the guard was in the label. */
static void visit_guarded(label *label, literal guard) {
    const rule_index *index = label->index;
    reason why = label->reasons.items[label->propagated - 1];
    uint32_t earlier = (why & 1U ? label->position.items[why >> 1U] : label->propagated) - 1;
    for (uint32_t i = 0; i < label->unguarded.count && label->unguarded.items[i] < earlier; i++)
        vec_each (next, *watchers_of(index, label->trail.items[label->unguarded.items[i]]))
            if (next->guarded && next->other == guard)
                fire(label, next->rule);
}

/* The inner loop of most searches. */
static bool add_implied(label *label, literal trigger) {
    bool has_statements = label->index->store->truth.count;
    id_span implied = rules_implied(rules_of(label), trigger);
    vec_each (head, implied) {
        if (label_has(label, *head))
            continue;
        if (!has_statements && !label_has(label, negated(*head)))
            put(label, *head, by_implication(trigger));
        else if (!label_add(label, *head, by_implication(trigger)))
            return false;
    }
    return true;
}

bool label_propagate(label *label) {
    theory *theory = label->index->theory;
    while (!label->clashed && label->propagated < label->trail.count) {
        literal next = label->trail.items[label->propagated++];
        theory_unfold(theory, next);
        if (label->index->watched < rules_count(&theory->rules))
            watch_new_rules(label, next);
        if (theory->patterns && kind_of(&theory->terms, next) == TERM_DEGREE &&
            !threshold_is_plain(theory, next))
            vec_push(label->arena, &label->thresholds, next);
        if (!add_implied(label, next))
            return false;
        visit_watchers(label, next);
        if (is_guard(&theory->terms, next))
            visit_guarded(label, next);
    }
    return !label->clashed;
}

bool label_settle(label *label) {
    while (label_propagate(label)) {
        uint32_t kept = 0;
        tick(arena_context(label->arena));
        vec_each (id, label->open) {
            rule_state state = label_apply(label, *id);
            if (state == RULE_CLASHED)
                return false;
            if (state == RULE_OPEN)
                label->open.items[kept++] = *id;
        }
        label->open.count = kept;
        if (label->propagated == label->trail.count)
            return true;
    }
    return false;
}

label_point label_here(const label *label) {
    return (label_point){label->trail.count, label->propagated, label->open.count, label->thresholds.count};
}

void label_return(label *label, label_point point) {
    for (uint32_t place = point.trail, end = label->trail.count; place < end; place++)
        label->members.items[label->trail.items[place] / 64] &=
            ~((uint64_t)1 << label->trail.items[place] % 64);
    label->trail.count = label->reasons.count = point.trail;
    label->propagated = point.propagated;
    while (label->unguarded.count && vec_last(&label->unguarded) >= point.propagated)
        label->unguarded.count--;
    label->open.count = point.open;
    label->thresholds.count = point.thresholds;
    label->forced = 0;
    label->clashed = false;
}

bool label_start(label *label, id_span assumptions) {
    label_return(label, (label_point){0});
    label->reads_ground = false;
    watch_new_rules(label, 0);
    put(label, LITERAL_TRUE, ASSUMED);
    vec_each (assumption, assumptions)
        if (!label_add(label, *assumption, ASSUMED))
            return false;
    return true;
}

void label_begin_lookahead(label *label) {
    label->forced = label->trail.count;
    vec_each (id, label->open)
        vec_each (head, rules_get(rules_of(label), *id).heads)
            label_add(label, *head, ASSUMED);
}

static void add_premises(const label *label, literal derived, reason why, arena *arena, ids *premises) {
    record *record = label->index->store->record;
    if (record && why != ASSUMED)
        cite_rule(record, why & 1U ? implication_key(why >> 1U, derived) : clause_key(why >> 1U));
    if (why & 1U) {
        vec_push(arena, premises, why >> 1U);
    } else if (why != ASSUMED) {
        rule used = rules_get(rules_of(label), why >> 1U);
        ids_append(arena, premises, used.triggers);
        vec_each (head, used.heads)
            if (*head != derived)
                vec_push(arena, premises, negated(*head));
    }
}

void label_premises(const label *label, uint32_t place, arena *arena, ids *premises) {
    add_premises(label, label->trail.items[place], label->reasons.items[place], arena, premises);
}

/* Replaces the literals on the stack by their premises until only assumptions are left. */
static void trace(label *label, arena *arena, ids *core) {
    bool *seen = NEW_ARRAY(label->arena, bool, label->trail.count + 1);
    while (label->stack.count) {
        literal next = vec_pop(&label->stack);
        uint32_t place = label_has(label, next) ? label->position.items[next] : 0;
        if (seen[place] || next == LITERAL_TRUE)
            continue;
        seen[place] = place > 0;
        if (!place || label->reasons.items[place - 1] == ASSUMED)
            vec_push(arena, core, next);
        else
            label_premises(label, place - 1, label->arena, &label->stack);
    }
    arena_release(label->arena, seen, label->trail.count + 1);
    ids_sort(core);
}

void label_explain(label *label, id_span literals, arena *arena, ids *core) {
    ids_append(label->arena, &label->stack, literals);
    trace(label, arena, core);
}

void label_explain_clash(label *label, arena *arena, ids *core) {
    if (label->clash)
        vec_push(label->arena, &label->stack, negated(label->clash));
    if (label->clash_reason == ASSUMED)
        vec_push(arena, core, label->clash);
    add_premises(label, label->clash, label->clash_reason, label->arena, &label->stack);
    trace(label, arena, core);
}

static bool meets_rule(const label *label, rule_id id) {
    vec_each (head, rules_get(rules_of(label), id).heads)
        if (label_has(label, *head))
            return true;
    return missing_trigger(label, id);
}

void label_check(const label *label) {
    enum { CHECKED_RULES = 1000 }; /* the latest; all would make large inputs take too long */
    ASSERT(!label->clashed && !label->forced && label->propagated == label->trail.count);
    ASSERT(label->reasons.count == label->trail.count);
    for (uint32_t place = 0; place < label->trail.count; place++) {
        literal next = label->trail.items[place];
        ASSERT(label_has(label, next) && label->position.items[next] == place + 1 &&
               !label_has(label, negated(next)));
        ASSERT(label->index->theory->unfolded.items[next]);
        ASSERT(!is_ground(label, next) || statement_holds(label->index->store, next));
        vec_each (head, rules_implied(rules_of(label), next))
            ASSERT(label_has(label, *head));
    }
    uint32_t rules = rules_count(rules_of(label));
    for (rule_id id = rules; id > 0 && rules - id < CHECKED_RULES; id--)
        ASSERT(meets_rule(label, id));
}
