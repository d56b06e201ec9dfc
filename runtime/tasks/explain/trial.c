#include "runtime/tasks/explain/trial.h"

#include "runtime/tasks/explain/nearby.h"

#include "compiler/rules/grounding.h"
#include "compiler/rules/safety.h"
#include "compiler/syntax/asked.h"

enum { FIRST_PREFIX = 16, PREFIX_GROWTH = 3 };

explainer *explainer_new(arena *arena, kb *kb, axiom_span axioms, reasoner_options options,
                         reasoner_counters *spent) {
    explainer *made = NEW(arena, explainer);
    *made = (explainer){arena, kb, axioms, options, spent, module_finder_new(arena, kb, axioms), false, 0};
    vec_each (node, kb->exprs.all)
        made->has_degrees |= node->kind == EXPR_DEGREE;
    return made;
}

void add_counters(reasoner_counters *sum, reasoner_counters more) {
#define X(name, meaning) sum->name += more.name;
    REASONER_COUNTERS(X)
#undef X
}

ids candidates_for(explainer *explainer, goal goal, arena *arena) {
    ids module = find_module(explainer->modules, goal.concepts, arena);
    put_nearby_first(explainer, goal, module, arena);
    if (!explainer->kb->unique_names)
        return module;
    ids candidates = {0};
    vec_push(arena, &candidates, explainer->axioms.count);
    ids_append(arena, &candidates, SPAN(module));
    return candidates;
}

/* Whether a concept is built from names, `and` and `some`, so that a degree could unfold it. */
static bool can_unfold(const explainer *explainer, expr_id concept) {
    const exprs *table = &explainer->kb->exprs;
    expr_kind kind = expr_kind_of(table, concept);
    id_span parts = expr_arguments(table, concept);
    tick(kb_context(explainer->kb));
    if (kind == EXPR_SOME)
        return can_unfold(explainer, parts.items[1]);
    for (uint32_t i = 0; kind == EXPR_AND && i < parts.count; i++)
        if (!can_unfold(explainer, parts.items[i]))
            return false;
    return kind == EXPR_AND || kind == EXPR_CLASS;
}

/* The equivalences of a class, or none if a degree takes it for an atom whichever of them are dropped. */
static ids definitions_of(const explainer *explainer, expr_id class, arena *arena) {
    const exprs *table = &explainer->kb->exprs;
    id_span mentions = axioms_mentioning(explainer->modules, class);
    ids found = {0};
    bool unfolds = false;
    vec_each (index, mentions) {
        expr_id body = explainer->axioms.items[*index].body;
        id_span sides =
            expr_kind_of(table, body) == AXIOM_EQUIVALENT ? expr_arguments(table, body) : (id_span){0};
        bool defines = false;
        vec_each (side, sides)
            defines |= *side == class;
        if (!defines)
            continue;
        vec_push(arena, &found, *index);
        vec_each (side, sides)
            unfolds |= *side != class && can_unfold(explainer, *side);
    }
    return unfolds ? found : (ids){0};
}

/* `parts` holds every expression of the selected axioms and of the goal. */
static void add_definitions(const explainer *explainer, id_span parts, id_span selection, arena *arena,
                            axiom_list *axioms) {
    const exprs *table = &explainer->kb->exprs;
    map seen = {0}, taken = {0};
    ids unfolded = {0};
    vec_each (index, selection)
        map_put(arena, &taken, *index, true);
    vec_each (part, parts)
        if (expr_kind_of(table, *part) == EXPR_DEGREE)
            expr_collect(table, *part, arena, &seen, &unfolded);
    for (uint32_t i = 0; i < unfolded.count; i++) {
        if (expr_kind_of(table, unfolded.items[i]) != EXPR_CLASS)
            continue;
        ids definitions = definitions_of(explainer, unfolded.items[i], arena);
        vec_each (index, definitions) {
            expr_collect(table, explainer->axioms.items[*index].body, arena, &seen, &unfolded);
            if (!map_get(&taken, *index))
                vec_push(arena, axioms, explainer->axioms.items[*index]);
            map_put(arena, &taken, *index, true);
        }
    }
}

static ids parts_of(const exprs *table, axiom_span axioms, goal goal, arena *arena) {
    map seen = {0};
    ids parts = {0};
    vec_each (axiom, axioms)
        expr_collect(table, axiom->body, arena, &seen, &parts);
    vec_each (concept, goal.concepts)
        expr_collect(table, *concept, arena, &seen, &parts);
    return parts;
}

premises premises_of(explainer *explainer, id_span selection, goal goal, arena *arena) {
    premises made = {0};
    vec_each (index, selection) {
        if (*index == explainer->axioms.count)
            made.unique_names = true;
        else
            vec_push(arena, &made.axioms, explainer->axioms.items[*index]);
    }
    if (explainer->has_degrees) {
        ids parts = parts_of(&explainer->kb->exprs, AXIOMS(made.axioms), goal, arena);
        add_definitions(explainer, SPAN(parts), selection, arena, &made.axioms);
    }
    return made;
}

typedef struct {
    explainer *explainer;
    arena *arena;
    premises given;
    goal goal;
    bool refuted;
} trial;

static bool is_named_by_axioms(const explainer *explainer, expr_id individual) {
    if (axioms_mentioning(explainer->modules, individual).count)
        return true;
    vec_each (axiom, explainer->axioms)
        if (expr_kind_of(&explainer->kb->exprs, axiom->body) == AXIOM_DECLARATION &&
            expr_argument(&explainer->kb->exprs, axiom->body, 0) == individual)
            return true;
    return false;
}

/* Unique names hold for the individuals that the axioms name, so those of the goal must stay named. */
static void declare_individuals(const trial *trial, axiom_list *axioms) {
    exprs *table = &trial->explainer->kb->exprs;
    ids parts = parts_of(table, (axiom_span){0}, trial->goal, trial->arena);
    vec_each (part, parts)
        if (expr_kind_of(table, *part) == EXPR_INDIVIDUAL && is_named_by_axioms(trial->explainer, *part))
            vec_push(trial->arena, axioms, (axiom){.body = EXPR(table, AXIOM_DECLARATION, *part)});
}

/* Rules range over all the individuals, whichever axioms name them. */
static void declare_for_rules(const trial *trial, axiom_list *axioms) {
    kb *kb = trial->explainer->kb;
    if (!has_rules(&kb->exprs, AXIOMS(*axioms)))
        return;
    ids individuals = rule_individuals(trial->arena, kb, trial->explainer->axioms);
    vec_each (individual, individuals)
        vec_push(trial->arena, axioms, (axiom){.body = EXPR(&kb->exprs, AXIOM_DECLARATION, *individual)});
    vec_each (next, trial->explainer->axioms)
        if (trial->given.unique_names && is_asked_declaration(&kb->exprs, next))
            vec_push(trial->arena, axioms, *next);
}

static void run_trial(void *argument) {
    trial *trial = argument;
    explainer *explainer = trial->explainer;
    axiom_list axioms = {0};
    vec_each (axiom, trial->given.axioms)
        vec_push(trial->arena, &axioms, *axiom);
    if (trial->given.unique_names)
        declare_individuals(trial, &axioms);
    declare_for_rules(trial, &axioms);
    reasoner *fresh = reasoner_new(trial->arena, explainer->kb, AXIOMS(axioms), explainer->options);
    bool refuted = true;
    vec_each (concept, trial->goal.concepts)
        refuted = refuted && !reasoner_satisfiable(fresh, *concept, trial->goal.where);
    add_counters(explainer->spent, reasoner_count(fresh));
    trial->refuted = refuted;
}

/* Warnings are muted: the user has had those about the whole, and the rest are about axioms left out here. */
bool premises_refute(explainer *explainer, premises given, goal goal) {
    kb *kb = explainer->kb;
    context *context = kb_context(kb);
    check_limits(context);
    trial trial = {explainer, arena_child(explainer->arena), given, goal, false};
    bool unique_names = kb->unique_names;
    void (*on_warning)(void *, const failure *) = context->on_warning;
    kb->unique_names = given.unique_names;
    context->on_warning = NULL;
    status outcome = guarded(context, run_trial, &trial);
    context->on_warning = on_warning;
    kb->unique_names = unique_names;
    arena_free(trial.arena);
    if (outcome != STATUS_OK && outcome != STATUS_REFUSED)
        fail_again(context);
    explainer->refusals += outcome == STATUS_REFUSED;
    return trial.refuted;
}

bool selection_refutes(explainer *explainer, id_span selection, goal goal) {
    arena *scratch = arena_child(explainer->arena);
    bool refuted = premises_refute(explainer, premises_of(explainer, selection, goal, scratch), goal);
    arena_free(scratch);
    return refuted;
}

bool keep_refuting_prefix(explainer *explainer, id_span *candidates, goal goal) {
    for (uint64_t length = FIRST_PREFIX; length < candidates->count; length *= PREFIX_GROWTH) {
        if (selection_refutes(explainer, (id_span){candidates->items, (uint32_t)length}, goal)) {
            candidates->count = (uint32_t)length;
            return true;
        }
    }
    return selection_refutes(explainer, *candidates, goal);
}
