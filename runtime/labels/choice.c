#include "runtime/labels/choice.h"

#include "runtime/store/log.h"

/* A head asks least of a model if it only limits fillers, and most if it calls for some. */
static uint32_t burden(const terms *terms, literal head) {
    term_kind kind = kind_of(terms, head);
    if (kind == TERM_SOME || kind == TERM_LINEAR)
        return is_negative(head) ? 0 : 3;
    return is_negative(head) ? 1 : 2;
}

static literal obvious_head(const label *label, rule_id id) {
    const theory *theory = label->index->theory;
    literal best = 0;
    vec_each (head, rules_get(&theory->rules, id).heads)
        if (!label_has(label, negated(*head)) && (!best || burden(&theory->terms, *head) < burden(&theory->terms, best)))
            best = *head;
    return best;
}

/* Starting Z3 takes longer than all else on a small input, so until then a rule gets its obvious head. */
static literal chosen_head(chooser *chooser, const label *label, rule_id id, solver *model) {
    vec_extend(label->arena, &chooser->last_choice, id + 1);
    literal *last = &chooser->last_choice.items[id];
    if (!model)
        return backend_checks(chooser->encoding->backend) ? *last : (*last = obvious_head(label, id));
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
        label_return(label, start);
        ids blamed = {0};
        if (!check_literals(chooser->encoding, slice->solver, SPAN(slice->assumptions), arena, &blamed)) {
            slice_cite(slice, label->index->store);
            label_explain(label, SPAN(blamed), arena, core);
            return false;
        }
        levels_stride(&chooser->levels, slice, thresholds, arena);
    } while (!follow(chooser, label, slice));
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
        if (follow(chooser, label, NULL)) {
            label->index->store->counters.replays += start.open || start.thresholds;
            return true;
        }
        label_return(label, start);
    }
    label->index->store->counters.choices++;
    LOG(label->index->store, "  Z3 is asked to close %u open rules", label->open.count);
    return ask_solver(chooser, label, &chooser->slices[depth % SLICE_COUNT], arena, core);
}
