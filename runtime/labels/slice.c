#include "runtime/labels/slice.h"

#include "runtime/store/derivation.h"

enum { LOADED_RULE, LOADED_IMPLICATIONS, LOADED_FORMULA };

formula encode_literal(encoding *encoding, literal subject) {
    theory *theory = encoding->theory;
    term found = term_of(&theory->terms, subject);
    if (found.kind == TERM_TRUE)
        return is_negative(subject) ? NEVER : ALWAYS;
    vec_extend(theory->arena, &encoding->variables, subject / 2 + 1);
    formula *variable = &encoding->variables.items[subject / 2];
    if (!*variable) {
        bool named = encoding->named && (found.kind == TERM_CLASS || found.kind == TERM_DEFINED);
        *variable = formula_variable(encoding->formulas, SORT_BOOL,
                                     named ? kb_display_name(theory->kb, found.first) : NULL);
    }
    return is_negative(subject) ? formula_not(encoding->formulas, *variable) : *variable;
}

static ids encode_literals(encoding *encoding, id_span literals, arena *arena) {
    ids formulas = {0};
    vec_each (next, literals)
        if (*next != LITERAL_TRUE)
            vec_push(arena, &formulas, encode_literal(encoding, *next));
    return formulas;
}

static void add_core(encoding *encoding, solver *solver, id_span literals, arena *arena, ids *core) {
    ids blamed = {0};
    solver_core(solver, arena, &blamed);
    ids_sort(&blamed);
    vec_each (next, literals)
        if (set_has(SPAN(blamed), encode_literal(encoding, *next)))
            vec_push(arena, core, *next);
    vec_release(arena, &blamed);
}

bool check_literals(encoding *encoding, solver *solver, id_span literals, arena *arena, ids *core) {
    ids assumptions = encode_literals(encoding, literals, arena);
    bool satisfiable = solver_check(solver, SPAN(assumptions));
    if (!satisfiable && core)
        add_core(encoding, solver, literals, arena, core);
    vec_release(arena, &assumptions);
    return satisfiable;
}

check_result attempt_literals(encoding *encoding, solver *solver, id_span literals, arena *arena, ids *core) {
    ids assumptions = encode_literals(encoding, literals, arena);
    check_result result = solver_attempt(solver, SPAN(assumptions));
    if (result == UNSATISFIABLE)
        add_core(encoding, solver, literals, arena, core);
    vec_release(arena, &assumptions);
    return result;
}

void slice_drop(slice *slice) {
    if (slice->solver)
        solver_free(slice->solver);
    arena_free(slice->arena);
    *slice = (__typeof__(*slice)){.encoding = slice->encoding};
}

void slice_mention(slice *slice, const label *label, literal subject) {
    if (label_forces(label, subject))
        vec_push(slice->arena, &slice->assumptions, subject);
    else if (label_forces(label, negated(subject)))
        vec_push(slice->arena, &slice->assumptions, negated(subject));
}

void slice_assert(slice *slice, formula fact) {
    if (map_get(&slice->loaded, pair_key(LOADED_FORMULA, fact)))
        return;
    map_put(slice->arena, &slice->loaded, pair_key(LOADED_FORMULA, fact), 1);
    solver_assert(slice->solver, fact);
    slice->size++;
}

static void assert_clause(slice *slice, id_span triggers, id_span heads) {
    ids clause = {0};
    vec_each (trigger, triggers)
        vec_push(slice->arena, &clause, encode_literal(slice->encoding, negated(*trigger)));
    vec_each (head, heads)
        vec_push(slice->arena, &clause, encode_literal(slice->encoding, *head));
    solver_assert(slice->solver, formula_or(slice->encoding->formulas, SPAN(clause)));
    vec_release(slice->arena, &clause);
    slice->size++;
}

static void load_rule(slice *slice, const label *label, rule_id id) {
    rule loaded = rules_get(&slice->encoding->theory->rules, id);
    vec_each (trigger, loaded.triggers)
        slice_mention(slice, label, *trigger);
    vec_each (head, loaded.heads)
        slice_mention(slice, label, *head);
    if (map_get(&slice->loaded, pair_key(LOADED_RULE, id)))
        return;
    map_put(slice->arena, &slice->loaded, pair_key(LOADED_RULE, id), 1);
    assert_clause(slice, loaded.triggers, loaded.heads);
}

static void load_implications(slice *slice, const label *label, literal trigger) {
    id_span heads = rules_implied(&slice->encoding->theory->rules, trigger);
    if (!heads.count)
        return;
    slice_mention(slice, label, trigger);
    vec_each (head, heads)
        if (!label_forces(label, *head))
            slice_mention(slice, label, *head);
    uint32_t done = map_get(&slice->loaded, pair_key(LOADED_IMPLICATIONS, trigger));
    if (done == heads.count)
        return;
    map_put(slice->arena, &slice->loaded, pair_key(LOADED_IMPLICATIONS, trigger), heads.count);
    for (; done < heads.count; done++)
        assert_clause(slice, SPAN_OF(trigger), SPAN_OF(heads.items[done]));
}

void slice_load(slice *slice, label *label, label_point start) {
    theory *theory = slice->encoding->theory;
    uint64_t needed = label->open.count;
    for (uint32_t i = start.propagated; i < label->trail.count; i++)
        needed += rules_implied(&theory->rules, label->trail.items[i]).count;
    const tuning *tuning = &label->index->store->tuning;
    if (slice->size > tuning->stale_factor * needed + tuning->stale_allowance)
        slice_drop(slice);
    if (!slice->solver) {
        slice->arena = arena_child(theory->arena);
        slice->solver = solver_new(slice->encoding->backend);
        solver_limit_attempts(slice->solver, tuning->clause_conflicts);
    }
    slice->assumptions.count = 0;
    vec_each (id, label->open)
        load_rule(slice, label, *id);
    for (uint32_t i = start.propagated; i < label->trail.count; i++)
        load_implications(slice, label, label->trail.items[i]);
    ids_sort(&slice->assumptions);
}

void slice_cite(const slice *slice, store *store) {
    if (!store->record)
        return;
    vec_each (entry, slice->loaded.entries) {
        uint32_t loaded = (uint32_t)entry->key;
        if (entry->key == pair_key(LOADED_RULE, loaded))
            cite_rule(store->record, clause_key(loaded));
        else if (entry->key == pair_key(LOADED_IMPLICATIONS, loaded))
            for (uint32_t i = 0; i < entry->value; i++)
                cite_rule(store->record,
                          implication_key(loaded, rules_implied(&store->theory.rules, loaded).items[i]));
    }
}

void slice_each_clause(const slice *slice, clause_visitor *visit, void *argument) {
    const rules *rules = &slice->encoding->theory->rules;
    vec_each (entry, slice->loaded.entries) {
        uint32_t loaded = (uint32_t)entry->key;
        if (entry->key == pair_key(LOADED_RULE, loaded))
            visit(argument, rules_get(rules, loaded).triggers, rules_get(rules, loaded).heads);
        else if (entry->key == pair_key(LOADED_IMPLICATIONS, loaded))
            for (uint32_t i = 0; i < entry->value; i++)
                visit(argument, SPAN_OF(loaded), SPAN_OF(rules_implied(rules, loaded).items[i]));
    }
}
