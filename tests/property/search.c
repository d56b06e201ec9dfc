/* A duty is an axiom at an element, or the question at element 0. Duties are evaluated in order. When one
 * fails, the latest choice among its reasons takes its next option, and evaluation resumes at the duty that
 * made that choice: conflict-directed backjumping. */
#include "tests/property/search.h"

#include "tests/property/finite.h"

struct search {
    finite_world world;
    ids axioms, all; /* `all` also has the question */
    expr_id question;
};

static bool duty_holds(search *search, uint32_t duty) {
    finite_world *w = &search->world;
    if (duty)
        return finite_axiom(w, search->axioms.items[(duty - 1) % search->axioms.count],
                            (duty - 1) / search->axioms.count);
    return sample_is_axiom(w->kb, search->question) ? !finite_axiom(w, search->question, 0)
                                                    : finite_member(w, search->question, 0);
}

static void undo_choices(finite_world *w, uint32_t kept) {
    while (w->made > kept)
        w->place_of[w->trail[--w->made].fact] = 0;
}

/* False if no choice is left to change. */
static bool jump_back(finite_world *w) {
    choice_set reasons = w->reasons;
    while (w->made) {
        uint32_t place = w->made - 1;
        finite_choice *choice = &w->trail[place];
        uint64_t bit = (uint64_t)1 << place % 64;
        if (reasons.words[place / 64] & bit) {
            reasons.words[place / 64] &= ~bit;
            choices_add(&choice->failures, &reasons);
            if (++choice->option < choice->options) {
                w->duty = choice->duty;
                return true;
            }
            reasons = choice->failures;
        }
        undo_choices(w, place);
    }
    return false;
}

static bool search_domain(search *search, uint32_t patience) {
    finite_world *w = &search->world;
    undo_choices(w, 0);
    for (w->duty = 0; w->duty <= w->size * search->axioms.count;) {
        w->reasons = (choice_set){0};
        if (duty_holds(search, w->duty))
            w->duty++;
        else if (!patience-- || !jump_back(w))
            return false;
    }
    return true;
}

static ids names_of_kind(const search *search, expr_kind kind) {
    return sample_parts(search->world.kb, SPAN(search->all), kind, search->world.arena);
}

static model_element read_element(search *search, uint32_t x) {
    finite_world *w = &search->world;
    model_element element = {.unique = true};
    vec_each (name, w->named)
        if (finite_element(w, *name) == x)
            vec_push(w->arena, &element.individuals, *name);
    ids names = names_of_kind(search, EXPR_CLASS);
    vec_each (class, names)
        if (finite_member(w, *class, x))
            vec_push(w->arena, &element.classes, *class);
    names = names_of_kind(search, EXPR_FEATURE);
    vec_each (feature, names)
        vec_push(w->arena, &element.features, ((model_feature){*feature, finite_feature(w, *feature, x)}));
    names = names_of_kind(search, EXPR_DATA_ROLE);
    for (uint32_t y = 0; y < SAMPLE_LITERALS; y++)
        vec_each (role, names)
            if (finite_related(w, *role, x, y))
                vec_push(w->arena, &element.data, ((model_datum){*role, sample_literal_id(w->kb, y)}));
    names = names_of_kind(search, EXPR_ROLE);
    for (uint32_t y = 0; y < w->size; y++) {
        model_edge edge = {.target = y, .count = number_of(1)};
        vec_each (role, names)
            if (finite_related(w, *role, x, y))
                vec_push(w->arena, &edge.roles, *role);
        if (edge.roles.count)
            vec_push(w->arena, &element.edges, edge);
    }
    return element;
}

search *search_finite_model(const sample *sample, expr_id question, uint32_t patience, arena *arena) {
    kb *kb = sample->kb;
    search *all = NEW(arena, search);
    all->question = question;
    ids_append(arena, &all->axioms, SPAN(sample->axioms));
    ids distinct = sample_parts(kb, SPAN(sample->axioms), EXPR_INDIVIDUAL, arena);
    if (kb->unique_names && distinct.count)
        vec_push(arena, &all->axioms, expr_make(&kb->exprs, AXIOM_DIFFERENT, SPAN(distinct)));
    ids_append(arena, &all->all, SPAN(sample->axioms));
    vec_push(arena, &all->all, question);

    finite_world *w = &all->world;
    w->arena = arena;
    w->kb = kb;
    w->shapes = shapes_new(arena, kb, sample_axioms(sample, arena));
    w->named = names_of_kind(all, EXPR_INDIVIDUAL);
    uint32_t last_name = 0;
    for (expr_id id = 1; id < kb->exprs.all.count; id++)
        last_name = kind_is_entity(expr_kind_of(&kb->exprs, id)) ? id : last_name;
    w->place_of = NEW_ARRAY(arena, uint16_t, (size_t)(last_name + 1) * FACTS_PER_NAME);
    for (w->size = 1; !search_domain(all, patience); w->size++)
        if (w->size == LARGEST_DOMAIN)
            return NULL;
    return all;
}

model *model_found(search *search) {
    finite_world *w = &search->world;
    model *found = NEW(w->arena, model);
    found->concept = sample_is_axiom(w->kb, search->question) ? THING : search->question;
    for (uint32_t x = 0; x < w->size; x++)
        vec_push(w->arena, &found->elements, read_element(search, x));
    return found;
}

model *model_damaged(search *search, dice *dice, bool *still_model) {
    finite_world *w = &search->world;
    model_found(search); /* decides every fact */
    if (!w->made)
        return NULL;
    finite_choice *choice = &w->trail[dice_below(dice, w->made)];
    uint32_t kept = choice->option;
    choice->option = (kept + 1) % choice->options;
    *still_model = sample_is_axiom(w->kb, search->question) || duty_holds(search, 0);
    bool expressible = true;
    for (uint32_t duty = 1; duty <= w->size * search->axioms.count; duty++)
        if (!duty_holds(search, duty)) {
            *still_model = false;
            if (sample_includes_roles(w->kb, search->axioms.items[(duty - 1) % search->axioms.count]))
                expressible = false;
        }
    model *damaged = expressible ? model_found(search) : NULL;
    choice->option = kept;
    return damaged;
}
