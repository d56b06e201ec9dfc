#include "runtime/reasoner/rules.h"

#include "compiler/rules/grounding.h"
#include "compiler/rules/reach.h"
#include "runtime/checker/named.h"

/* How many models of one question may break rules with data values of their own choice. */
enum { MOST_CHOICES = 32 };

/* A reasoner with the instances of some moment. */
typedef struct {
    arena *arena;
    reasoner *reasoner;
} stage;

typedef enum {
    BY_LOCALITY, /* `main` has a model, and the rules cannot matter */
    BY_EXAMPLE,  /* the concept has a member in `example` */
    BY_MAIN,     /* the last model of `main` breaks no rule */
    BY_PINNED,
} evidence;

struct rule_layer {
    arena *arena;
    kb *kb;
    reasoner_options options;
    grounding *grounding;
    rule_reach *reach;
    axiom_list definitions;  /* the axioms that it takes to read a model */
    link_table *links;       /* of the models after the example */
    reasoner_counters spent; /* by the stages that are gone */

    stage main;
    stage pinned; /* also asserts the data values that earlier models chose, so it refutes nothing */

    bool examined;      /* for consistency; if it holds, there is an example */
    evaluator *example; /* a model of all the axioms */
    expr_id concept;    /* the last question */
    place where;
    evidence evidence; /* for its "satisfiable" */
};

rule_layer *rule_layer_new(arena *arena, kb *kb, axiom_span axioms, reasoner_options options) {
    if (!has_rules(&kb->exprs, axioms))
        return NULL;
    rule_layer *layer = NEW(arena, rule_layer);
    *layer = (rule_layer){arena, kb, options, grounding_new(arena, kb, axioms),
                          .reach = rule_reach_new(arena, kb, axioms)};
    vec_each (next, axioms) {
        expr_kind kind = expr_kind_of(&kb->exprs, next->body);
        if (kind == AXIOM_EQUIVALENT || (kind >= AXIOM_DATATYPE && kind < AXIOM_TYPE))
            vec_push(arena, &layer->definitions, *next);
    }
    return layer;
}

/* Stages */

static void add_counts(reasoner_counters *total, stage of) {
    reasoner_counters more = of.reasoner ? reasoner_count(of.reasoner) : (reasoner_counters){0};
#define X(name, meaning) total->name += more.name;
    REASONER_COUNTERS(X)
#undef X
}

reasoner_counters rule_layer_count(const rule_layer *layer, reasoner_counters total) {
#define X(name, meaning) total.name += layer->spent.name;
    REASONER_COUNTERS(X)
#undef X
    add_counts(&total, layer->main);
    add_counts(&total, layer->pinned);
    return total;
}

static void replace_stage(rule_layer *layer, stage *old, axiom_span pins) {
    axiom_span instances = grounding_axioms(layer->grounding);
    stage fresh = {.arena = arena_child(layer->arena)};
    axiom_list all = {0};
    vec_reserve(fresh.arena, &all, (size_t)instances.count + pins.count);
    vec_each (next, instances)
        vec_push(fresh.arena, &all, *next);
    vec_each (next, pins)
        vec_push(fresh.arena, &all, *next);
    fresh.reasoner = reasoner_new(fresh.arena, layer->kb, AXIOMS(all), layer->options);
    if (layer->main.reasoner)
        reasoner_inherit(fresh.reasoner, layer->main.reasoner, &(map){.index = {0}});
    add_counts(&layer->spent, *old);
    arena_free(old->arena);
    *old = fresh;
}

static reasoner *main_reasoner(rule_layer *layer) {
    if (!layer->main.reasoner ||
        reasoner_axioms(layer->main.reasoner).count < grounding_axioms(layer->grounding).count)
        replace_stage(layer, &layer->main, (axiom_span){0});
    return layer->main.reasoner;
}

/* Models */

static void drop_auxiliary(const rule_layer *layer, ids *names) {
    const exprs *table = &layer->kb->exprs;
    uint32_t kept = 0;
    vec_each (name, *names)
        if (!grounding_owns(layer->grounding, expr_kind_of(table, *name) == EXPR_INVERSE
                                                  ? expr_argument(table, *name, 0)
                                                  : *name))
            names->items[kept++] = *name;
    names->count = kept;
}

static model *plain_model(const rule_layer *layer, stage of, arena *arena) {
    model *found = reasoner_model(of.reasoner, arena);
    vec_each (element, found->elements) {
        drop_auxiliary(layer, &element->classes);
        drop_auxiliary(layer, &element->loops);
        uint32_t kept = 0;
        vec_each (edge, element->edges) {
            bool had_roles = edge->roles.count;
            drop_auxiliary(layer, &edge->roles);
            if (edge->roles.count || !had_roles)
                element->edges.items[kept++] = *edge;
        }
        element->edges.count = kept;
    }
    vec_each (matching, found->matchings)
        drop_auxiliary(layer, &matching->roles);
    return found;
}

static id_span extension_in(void *state, expr_id predicate, bool is_role, place where) {
    named_part *part = state;
    part->in->where = where;
    return named_extension(part, predicate, is_role);
}

/* Adds the instances that the model breaks. The first model that breaks none is the example. This takes over
 * `scratch`, where the model is. */
static breach examine(rule_layer *layer, const model *candidate, arena *scratch, arena *owner) {
    axiom_span axioms = AXIOMS(layer->definitions);
    if (layer->example && !layer->links)
        layer->links = links_new(layer->arena, &layer->kb->exprs, axioms);
    evaluator *in = layer->example ? evaluator_over(scratch, layer->kb, axioms, candidate, layer->links)
                                   : evaluator_new(scratch, layer->kb, axioms, candidate);
    named_part *part = named_part_new(in, grounding_individuals(layer->grounding));
    breach found = ground_against(layer->grounding, (named_model){&part->aliases, part, extension_in}, owner);
    if (found.rule || layer->example)
        arena_free(scratch);
    else
        layer->example = in;
    return found;
}

/* Whether no path joins the witness to an individual, so that its part could stand beside any model. */
static bool stands_apart(const model *candidate, arena *scratch) {
    const model_element *elements = candidate->elements.items;
    bool *reached = NEW_ARRAY(scratch, bool, candidate->elements.count);
    ids pending = {0};
    vec_push(scratch, &pending, candidate->witness);
    while (pending.count) {
        uint32_t next = vec_pop(&pending);
        if (elements[next].individuals.count)
            return false;
        for (uint32_t i = 0; !reached[next] && i < elements[next].edges.count; i++)
            vec_push(scratch, &pending, elements[next].edges.items[i].target);
        reached[next] = true;
    }
    for (uint32_t i = 0; i < candidate->elements.count; i++)
        vec_each (edge, elements[i].edges)
            if (!reached[i] && reached[edge->target] && elements[edge->target].unique)
                return false;
    return !candidate->readings.count && !candidate->matchings.count;
}

static bool example_has(rule_layer *layer, expr_id individual, expr_id concept, place where) {
    evaluator *in = layer->example;
    uint32_t element = map_get(&in->element_of, individual);
    if (in->model->matchings.count) /* it may depend on the wiring */
        return false;
    in->where = where;
    in->infinite_count = 0;
    evaluator_tidy(in);
    concept_prepare(in, concept);
    return element && concept_holds(in, concept, element - 1) && !in->infinite_count;
}

/* Whether the example can speak of the concept. */
static bool is_covered(const rule_layer *layer, expr_id concept) {
    const exprs *table = &layer->kb->exprs;
    if (expr_kind_of(table, concept) == EXPR_INDIVIDUAL)
        return set_has(grounding_individuals(layer->grounding), concept);
    bool covered = concept != TOP_ROLE && expr_kind_of(table, concept) != EXPR_CHAIN;
    id_span parts = expr_arguments(table, concept);
    tick(kb_context(layer->kb));
    vec_each (part, parts)
        covered = covered && is_covered(layer, *part);
    return covered;
}

/* The individual of `{a}` or `{a} and C`, or 0. */
static expr_id subject_of(const exprs *table, expr_id concept) {
    id_span parts = expr_arguments(table, concept);
    if (expr_kind_of(table, concept) == EXPR_AND && parts.count)
        return subject_of(table, parts.items[0]);
    return expr_kind_of(table, concept) == EXPR_ONE_OF && parts.count == 1 ? parts.items[0] : 0;
}

/* The search */

static _Noreturn void give_up(const rule_layer *layer, const axiom *rule) {
    fail(kb_context(layer->kb), STATUS_REFUSED, rule->where,
         "a SWRL rule cannot be decided, because it takes a data value that the axioms leave open, and %d "
         "choices of that value did not settle the question",
         MOST_CHOICES);
}

/* A model avoids the instances for one value by choosing another. So the one obvious candidate is tried: the
 * values that it has chosen, and then those that these lead to. */
static bool holds_when_pinned(rule_layer *layer, breach found, uint32_t *choices, arena *scratch) {
    axiom_list pins = {0};
    while (found.rule) {
        if (found.choosing_rule && ++*choices > MOST_CHOICES)
            give_up(layer, found.choosing_rule);
        vec_each (choice, found.choices)
            vec_push(scratch, &pins, *choice);
        replace_stage(layer, &layer->pinned, AXIOMS(pins));
        if (!reasoner_satisfiable(layer->pinned.reasoner, layer->concept, layer->where))
            return false;
        arena *own = arena_child(layer->arena);
        found = examine(layer, plain_model(layer, layer->pinned, own), own, scratch);
    }
    layer->evidence = BY_PINNED;
    return true;
}

/* With `in_part`, it is enough that the witness could stand beside the example. */
static bool search(rule_layer *layer, expr_id concept, place where, bool in_part) {
    layer->concept = concept;
    layer->where = where;
    ground_forwards(layer->grounding);
    arena *scratch = arena_child(layer->arena);
    bool satisfiable = false;
    for (uint32_t choices = 0; !satisfiable && reasoner_satisfiable(main_reasoner(layer), concept, where);) {
        arena_clear(scratch);
        arena *own = arena_child(layer->arena);
        const model *candidate = plain_model(layer, layer->main, own);
        layer->evidence = in_part && stands_apart(candidate, own) ? BY_LOCALITY : BY_MAIN;
        breach found = {0};
        if (layer->evidence == BY_MAIN)
            found = examine(layer, candidate, own, scratch);
        else
            arena_free(own);
        satisfiable =
            !found.rule || (found.choosing_rule && holds_when_pinned(layer, found, &choices, scratch));
    }
    arena_free(scratch);
    return satisfiable;
}

static bool is_consistent(rule_layer *layer) {
    if (!layer->examined && !layer->example)
        search(layer, THING, NOWHERE, false);
    layer->examined = true;
    return layer->example;
}

/* What spares a question the look at its own model, or BY_MAIN. */
static evidence shortcut_for(rule_layer *layer, expr_id concept, place where) {
    if (rules_are_dormant(layer->reach, concept))
        return BY_LOCALITY;
    if (keeps_off_individuals(layer->reach, concept))
        return is_consistent(layer) ? BY_LOCALITY : BY_MAIN;
    expr_id subject = subject_of(&layer->kb->exprs, concept);
    return subject && is_covered(layer, concept) && is_consistent(layer) &&
                   reasoner_satisfiable(main_reasoner(layer), concept, where) &&
                   example_has(layer, subject, concept, where)
               ? BY_EXAMPLE
               : BY_MAIN;
}

/* Neither model may have a reading of an unknown datatype, or the two could disagree on it. */
static bool example_has_room(rule_layer *layer, expr_id concept) {
    return allows_union(layer->reach) && is_covered(layer, concept) && is_consistent(layer) &&
           !layer->example->model->readings.count;
}

bool rule_layer_satisfiable(rule_layer *layer, expr_id concept, place where) {
    evidence shortcut = shortcut_for(layer, concept, where);
    if (shortcut == BY_MAIN)
        return search(layer, concept, where, example_has_room(layer, concept));
    layer->concept = concept;
    layer->where = where;
    layer->evidence = shortcut;
    return shortcut == BY_EXAMPLE || reasoner_satisfiable(main_reasoner(layer), concept, where);
}

model *rule_layer_model(rule_layer *layer, arena *arena) {
    if (layer->evidence < BY_MAIN && !search(layer, layer->concept, layer->where, false))
        fail(kb_context(layer->kb), STATUS_BUG, layer->where, "the rules refute what was found satisfiable");
    return plain_model(layer, layer->evidence == BY_MAIN ? layer->main : layer->pinned, arena);
}

static void add_classes_in_example(rule_layer *layer, id_span certain, arena *arena, ids *possible) {
    const model *example = layer->example->model;
    expr_id subject = subject_of(&layer->kb->exprs, layer->concept);
    vec_each (class, example->elements.items[map_get(&layer->example->element_of, subject) - 1].classes)
        if (!set_has(certain, *class))
            vec_push(arena, possible, *class);
    vec_each (definition, example->definitions)
        if (!set_has(certain, definition->class) &&
            example_has(layer, subject, definition->class, layer->where))
            vec_push(arena, possible, definition->class);
    ids_sort(possible);
}

bool rule_layer_classes(rule_layer *layer, arena *arena, ids *certain, ids *possible) {
    bool by_example = layer->evidence == BY_EXAMPLE;
    bool known = layer->evidence != BY_PINNED &&
                 reasoner_classes(layer->main.reasoner, arena, certain, by_example ? NULL : possible);
    drop_auxiliary(layer, certain);
    if (possible && by_example)
        add_classes_in_example(layer, SPAN(*certain), arena, possible);
    else if (possible)
        drop_auxiliary(layer, possible);
    return known || by_example;
}

/* The instances so far give some members, and the example rules out most of the others. */
ids rule_layer_members(rule_layer *layer, expr_id concept, id_span individuals, place where, arena *arena) {
    exprs *table = &layer->kb->exprs;
    expr_id outside = EXPR(table, EXPR_NOT, concept);
    bool dormant = rules_are_dormant(layer->reach, outside);
    if (!dormant && !is_consistent(layer))
        fail(kb_context(layer->kb), STATUS_INCONSISTENT, NOWHERE, "the knowledge base is inconsistent");
    ids members = reasoner_members(main_reasoner(layer), concept, individuals, where, arena);
    id_span all = dormant ? (id_span){0} : individuals;
    bool covered = is_covered(layer, concept);
    vec_each (individual, all)
        if (!set_has(SPAN(members), *individual) &&
            !(covered && example_has(layer, *individual, outside, where)) &&
            !search(layer, EXPR(table, EXPR_AND, EXPR(table, EXPR_ONE_OF, *individual), outside), where,
                    false))
            set_add(arena, &members, *individual);
    return members;
}
