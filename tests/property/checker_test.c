/* The model checker against two other readings of a model: the direct evaluator of the brute-force search,
 * and the checker's own verdict on a graph that is unravelled level by level. */
#include "runtime/checker/check.h"
#include "tests/property/planted.h"
#include "tests/property/profiles.h"
#include "tests/property/search.h"

#include <stdio.h>
#include <stdlib.h>

enum { SEEDS = 60, PATIENCE = 100, DAMAGES = 6, CONCEPTS = 8, MOST_ELEMENTS = 400 };

typedef struct {
    arena *arena;
    const sample_profile *profile;
    uint64_t seed;
    uint32_t passed, failed, damaged;
} round_state;

static void expect(round_state *round, bool truth, const char *what, const sample *sample, expr_id subject) {
    round->passed += truth;
    round->failed += !truth;
    if (!truth)
        printf("FAIL %s %llu: %s: %s\n", round->profile->name, (unsigned long long)round->seed, what,
               sample_text(sample, subject, round->arena));
}

/* With one fact changed, the checker must say what the search's own evaluator says. */
static void agree_on_damage(round_state *round, const sample *made, search *search, expr_id question) {
    dice dice = {round->seed + question};
    for (uint32_t i = 0; i < DAMAGES; i++) {
        bool still_model = false;
        const model *damaged = model_damaged(search, &dice, &still_model);
        if (!damaged)
            continue;
        model_verdict verdict = verdict_on(made, damaged, damaged->concept);
        round->damaged += verdict == MODEL_REJECTED;
        expect(round, (verdict == MODEL_ACCEPTED) == still_model,
               still_model ? "a harmless change is not accepted" : "a damaged model is accepted", made,
               question);
    }
}

/* The search finds a model with a witness. The checker must accept it, and reject it once the concept is
 * negated or the axiom is added. An inclusion of roles cannot be added, as it would change the model. */
static void agree_with_search(void *argument) {
    round_state *round = argument;
    sample made = random_sample(round->arena, round->profile, round->seed);
    exprs *exprs = &made.kb->exprs;
    vec_each (question, made.questions) {
        search *search = search_finite_model(&made, *question, PATIENCE, round->arena);
        if (!search)
            continue;
        agree_on_damage(round, &made, search, *question);
        const model *found = model_found(search);
        expect(round, verdict_on(&made, found, found->concept) == MODEL_ACCEPTED, "a model is not accepted",
               &made, *question);
        sample stricter = {.kb = made.kb};
        ids_append(round->arena, &stricter.axioms, SPAN(made.axioms));
        expr_kind kind = expr_kind_of(exprs, *question);
        if (sample_includes_roles(made.kb, *question) ||
            (kind == AXIOM_EQUIVALENT &&
             sample_parts(made.kb, SPAN(made.axioms), EXPR_DEGREE, round->arena).count))
            continue;
        if (sample_is_axiom(made.kb, *question))
            vec_push(round->arena, &stricter.axioms, *question);
        expr_id concept = sample_is_axiom(made.kb, *question) ? THING : EXPR(exprs, EXPR_NOT, *question);
        expect(round, verdict_on(&stricter, found, concept) != MODEL_ACCEPTED, "a non-model is accepted",
               &made, *question);
    }
}

/* Makes a unique element of each member of a block. The twins of element i follow at `first_twin[i]`. */
static model *without_blocks(arena *arena, const model *graph) {
    model *plain = NEW(arena, model);
    plain->concept = graph->concept;
    uint32_t count = graph->elements.count;
    uint32_t *first_twin = NEW_ARRAY(arena, uint32_t, count + 1);
    vec_each (element, graph->elements)
        vec_push(arena, &plain->elements, *element);
    for (uint32_t i = 0; i <= count; i++) {
        first_twin[i] = plain->elements.count;
        for (int64_t twins = i < count ? graph->elements.items[i].twins.numerator : 0; twins; twins--)
            vec_push(arena, &plain->elements, graph->elements.items[i]);
    }
    vec_each (element, plain->elements) {
        model_element listed = *element;
        element->twins = number_of(0);
        element->edges = (__typeof__(listed.edges)){0};
        vec_each (edge, listed.edges) {
            number each = graph->elements.items[edge->target].unique ? number_of(1) : edge->count;
            vec_push(arena, &element->edges, ((model_edge){edge->target, each, edge->roles}));
            for (uint32_t twin = first_twin[edge->target]; twin < first_twin[edge->target + 1]; twin++)
                vec_push(arena, &element->edges, ((model_edge){twin, each, edge->roles}));
        }
    }
    return plain;
}

/* Gives the children of unique elements a unique element each, level by level, while there is room. */
static model *unravelled(arena *arena, const model *graph) {
    model *tree = NEW(arena, model);
    *tree = (model){.concept = graph->concept};
    vec_each (element, graph->elements)
        vec_push(arena, &tree->elements, *element);
    for (uint32_t i = 0; i < tree->elements.count && tree->elements.count < MOST_ELEMENTS; i++) {
        model_element element = tree->elements.items[i];
        if (!element.unique)
            continue;
        model_element expanded = element;
        expanded.edges = (__typeof__(element.edges)){0};
        vec_each (edge, element.edges) {
            model_element child = tree->elements.items[edge->target];
            int64_t count = 0;
            if (child.unique || !number_to_int(edge->count, &count) || count > 3) {
                vec_push(arena, &expanded.edges, *edge);
                continue;
            }
            for (child.unique = true; count; count--) {
                vec_push(arena, &expanded.edges,
                         ((model_edge){tree->elements.count, number_of(1), edge->roles}));
                vec_push(arena, &tree->elements, child);
            }
        }
        tree->elements.items[i] = expanded;
    }
    return tree;
}

static void agree_on_unravellings(void *argument) {
    round_state *round = argument;
    grammar g = grammar_of_profile(round->arena, round->profile, round->seed);
    const model *graph = random_model(&g, round->seed % 2);
    const model *tree = unravelled(round->arena, without_blocks(round->arena, graph));
    sample made = {.kb = g.kb};
    for (uint32_t i = 0; i < 2 * CONCEPTS; i++) {
        bool axiom = i < CONCEPTS;
        expr_id subject = !axiom  ? random_restriction(&g, 3)
                          : i < 5 ? random_role_axiom(&g)
                                  : random_concept_axiom(&g);
        if (axiom)
            vec_push(round->arena, &made.axioms, subject);
        model_verdict first = verdict_on(&made, graph, axiom ? THING : subject);
        model_verdict second = verdict_on(&made, tree, axiom ? THING : subject);
        if (first != MODEL_UNDECIDED && second != MODEL_UNDECIDED)
            expect(round, first == second, "unravelling changes a verdict", &made, subject);
        made.axioms.count -= axiom && first != MODEL_ACCEPTED;
    }
}

/* The one argument, if there is one, is the number of seeds for each profile. */
int main(int count, char **arguments) {
    uint64_t seeds = count > 1 ? strtoull(arguments[1], NULL, 10) : SEEDS;
    context context = {0};
    round_state round = {0};
    for (round.profile = sample_profiles; round.profile < sample_profiles + PROFILE_COUNT; round.profile++)
        for (round.seed = 0; round.seed < seeds; round.seed++) {
            round.arena = arena_new(&context);
            status ended = guarded(&context, agree_with_search, &round);
            if (ended == STATUS_OK || ended == STATUS_REFUSED)
                ended = guarded(&context, agree_on_unravellings, &round);
            if (ended != STATUS_OK && ended != STATUS_REFUSED) {
                printf("FAIL %s\n", context.failure.message);
                round.failed++;
            }
            arena_free(round.arena);
        }
    printf("# %u verdicts agreed, %u did not; %u damaged models were rejected\n", round.passed, round.failed,
           round.damaged);
    return round.failed || !round.damaged;
}
