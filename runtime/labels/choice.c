#include "runtime/labels/choice.h"

#include "runtime/labels/pigeonholes.h"
#include "runtime/store/log.h"

/* A head asks least of a model if it only limits fillers, more if it calls for some, and most if it is a
 * name. */
static uint32_t burden(const terms *terms, literal head) {
    term_kind kind = kind_of(terms, head);
    if (kind == TERM_SOME || kind == TERM_LINEAR)
        return is_negative(head) ? 0 : 3;
    return is_negative(head) ? 1 : kind == TERM_NOMINAL ? 4 : 2;
}

static literal obvious_head(const label *label, rule_id id) {
    const theory *theory = label->index->theory;
    literal best = 0;
    vec_each (head, rules_get(&theory->rules, id).heads)
        if (!label_has(label, negated(*head)) &&
            (!best || burden(&theory->terms, *head) < burden(&theory->terms, best)))
            best = *head;
    return best;
}

static bool merges_needlessly(const label *label, rule_id id, literal head) {
    const terms *terms = &label->index->theory->terms;
    return head && is_positive(terms, head, TERM_NOMINAL) && label_has(label, LITERAL_NAMED) &&
           kind_of(terms, obvious_head(label, id)) != TERM_NOMINAL;
}

/* A key's first label has the obvious head where Z3 has chosen none that is still open. */
static literal chosen_head(chooser *chooser, const label *label, rule_id id, solver *model) {
    vec_extend(label->arena, &chooser->last_choice, id + 1);
    literal *last = &chooser->last_choice.items[id];
    if (!model && chooser->first_try &&
        (!backend_checks(chooser->encoding->backend) || !*last || label_has(label, negated(*last))))
        *last = obvious_head(label, id);
    if (!model)
        return merges_needlessly(label, id, *last) ? 0 : *last;
    vec_each (head, rules_get(&chooser->encoding->theory->rules, id).heads)
        if (!label_has(label, negated(*head)) &&
            solver_truth(model, encode_literal(chooser->encoding, *head)))
            return *last = *head;
    return 0;
}

/* Closes every open rule and threshold as the slice's model does, or without a slice as Z3 did last time.
 * False if that does not give a label. */
static bool follow(chooser *chooser, label *label, slice *slice) {
    uint32_t rules_done = 0;
    uint32_t thresholds_done = 0;
    while (label_propagate(label)) {
        if (rules_done < label->open.count) {
            rule_id id = label->open.items[rules_done++];
            if (label_apply(label, id) != RULE_OPEN)
                continue;
            literal head = chosen_head(chooser, label, id, slice ? slice->solver : NULL);
            if (!head || !label_add(label, head, ASSUMED))
                return false;
        } else if (thresholds_done < label->thresholds.count) {
            literal threshold = label->thresholds.items[thresholds_done++];
            if (!levels_justify(&chooser->levels, chooser->encoding, slice, label, threshold))
                return false;
        } else {
            return true;
        }
    }
    return false;
}

/* That the element is none of the individuals that an open rule offers beside something else. */
static ids names_to_avoid(const label *label, arena *arena) {
    const theory *theory = label->index->theory;
    ids avoided = {0};
    vec_each (id, label->open) {
        uint32_t before = avoided.count;
        id_span heads = rules_get(&theory->rules, *id).heads;
        vec_each (head, heads)
            if (is_positive(&theory->terms, *head, TERM_NOMINAL) && !label_forces(label, *head))
                vec_push(arena, &avoided, negated(*head));
        if (avoided.count - before == heads.count)
            avoided.count = before;
    }
    return avoided;
}

/* A name for a named individual merges the two, so Z3 is first asked to do without. */
static bool check_slice(const chooser *chooser, store *store, const slice *slice, ids avoided, arena *arena,
                        ids *blamed) {
    if (avoided.count) {
        ids_append(arena, &avoided, SPAN(slice->assumptions));
        if (check_literals(chooser->encoding, slice->solver, SPAN(avoided), arena, NULL))
            return true;
    }
    check_result result =
        attempt_literals(chooser->encoding, slice->solver, SPAN(slice->assumptions), arena, blamed);
    if (result != STALLED)
        return result == SATISFIABLE;
    if (!has_too_few_holes(slice, arena))
        return check_literals(chooser->encoding, slice->solver, SPAN(slice->assumptions), arena, blamed);
    store->counters.pigeonholes++;
    ids_append(arena, blamed, SPAN(slice->assumptions));
    return false;
}

/* A model can fail to give a label only if a threshold brought in a restriction that the slice lacked. The
 * next slice has it. */
static bool ask_solver(chooser *chooser, label *label, slice *slice, arena *arena, ids *core) {
    label_point start = label_here(label);
    slice->encoding = chooser->encoding;
    do {
        label_return(label, start);
        label_begin_lookahead(label);
        levels_look_ahead(&chooser->levels, chooser->encoding, label);
        slice_load(slice, label, start);
        levels_load(&chooser->levels, slice, label);
        id_span thresholds =
            label->thresholds.count ? ids_copy(arena, SPAN(label->thresholds)) : (id_span){0};
        ids avoided = label_forces(label, LITERAL_NAMED) ? names_to_avoid(label, arena) : (ids){0};
        label_return(label, start);
        ids blamed = {0};
        if (!check_slice(chooser, label->index->store, slice, avoided, arena, &blamed)) {
            slice_cite(slice, label->index->store);
            label_explain(label, SPAN(blamed), arena, core);
            return false;
        }
        levels_stride(&chooser->levels, slice, thresholds, arena);
    } while (!follow(chooser, label, slice));
    return true;
}

/* Whether a label can take a literal that it does not need, and mean the same to its parent and to the
 * individuals. */
static bool is_harmless(const terms *terms, literal extra) {
    term found = term_of(terms, extra);
    return !found.relational &&
           (found.kind == TERM_CLASS || found.kind == TERM_MARK || found.kind == TERM_DEFINED ||
            found.kind == TERM_AND || found.kind == TERM_SOME || found.kind == TERM_LOOP);
}

/* Adds all of the example, or none of it. False on a clash. */
static bool add_example(label *label, id_span example) {
    vec_each (next, example)
        if (!label_has(label, *next) && !is_harmless(&label->index->theory->terms, *next))
            return true;
    label->index->store->counters.examples += example.count > 0;
    vec_each (next, example)
        if (!label_add(label, *next, ASSUMED))
            return false;
    return true;
}

bool choose_label(chooser *chooser, label *label, id_span key, uint32_t depth, uint32_t *certain,
                  arena *arena, ids *core) {
    bool consistent = label_start(label, key) && (!chooser->simplify || label_settle(label));
    *certain = label->trail.count;
    label->reads_ground = true;
    if (consistent && chooser->simplify && label->open.count && label->index->store->truth.count)
        consistent = label_settle(label);
    if (!consistent) {
        label_explain_clash(label, arena, core);
        return false;
    }
    if (chooser->simplify) {
        label_point start = label_here(label);
        if (add_example(label, chooser->example) && follow(chooser, label, NULL)) {
            label->index->store->counters.replays += start.open || start.thresholds;
            return true;
        }
        label_return(label, start);
    }
    label->index->store->counters.choices++;
    LOG(label->index->store, "  Z3 is asked to close %u open rules", label->open.count);
    return ask_solver(chooser, label, &chooser->slices[depth % SLICE_COUNT], arena, core);
}
