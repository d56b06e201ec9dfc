/* The record of a search, on random terminologies: the axioms that it gives as the sources of a refutation
 * refute the concept on their own, and recording changes no answer. SAMPLES sets how many for each profile.
 */
#include "compiler/fragment/fragment.h"
#include "runtime/reasoner/reasoner.h"
#include "runtime/store/derivation.h"
#include "runtime/tableau/driver.h"
#include "tests/property/profiles.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    context context;
    arena *arena;
    const sample_profile *profile;
    uint64_t seed;
    unsigned passed, failed, axioms, sources;
} trial;

static bool is_satisfiable(trial *run, kb *kb, axiom_span axioms, expr_id concept) {
    return reasoner_satisfiable(reasoner_new(run->arena, kb, axioms, (reasoner_options){0}), concept,
                                NOWHERE);
}

static bool sources_refute(trial *run, const store *store, expr_id concept) {
    ids sources = {0};
    if (!record_sources(store->record, record_count(store->record), run->arena, &sources))
        return false;
    axiom_list chosen = {0};
    vec_each (index, sources)
        vec_push(run->arena, &chosen, store->theory.axioms.items[*index]);
    run->axioms += store->theory.axioms.count;
    run->sources += sources.count;
    return !is_satisfiable(run, store->theory.kb, AXIOMS(chosen), concept);
}

static void try_concept(trial *run, const theory *frozen, expr_id concept) {
    reasoner_options options = {.no_simplify = run->seed % 3 == 0,
                                .record = true,
                                .tuning = {.counting = run->seed % (COUNT_BY_LOTS + 1)}};
    store *store = store_new(run->arena, frozen, frozen->kb, options);
    ids key = {0};
    ids_append(run->arena, &key,
               SPAN_OF(LITERAL_OBJECT, LITERAL_ROOT, theory_concept(&store->theory, concept)));
    ids_sort(&key);
    if (store->theory.terms.nominals.count || store->theory.lacks_spy)
        return;
    driver *driver = driver_new(run->arena, store, options);
    bool satisfiable = driver_solve(driver, node_for(driver, SPAN(key), 0));
    bool right = satisfiable ? is_satisfiable(run, frozen->kb, frozen->axioms, concept)
                             : sources_refute(run, store, concept);
    if (!right)
        printf("FAIL profile %s, seed %lu\n", run->profile->name, (unsigned long)run->seed);
    run->passed += right;
    run->failed += !right;
}

static void try_seed(void *argument) {
    trial *run = argument;
    sample drawn = random_sample(run->arena, run->profile, run->seed);
    axiom_list terminology = {0};
    vec_each (next, drawn.axioms)
        if (expr_kind_of(&drawn.kb->exprs, *next) < AXIOM_TYPE)
            vec_push(run->arena, &terminology, (axiom){.body = *next});
    fragment *allowed = fragment_new(run->arena, drawn.kb, AXIOMS(terminology));
    if (!fragment_is_whole(allowed))
        return;
    theory_options options = {.absorb_existentials = run->seed % 2, .with_loops = true, .with_sources = true};
    const theory *frozen = theory_freeze(theory_new(run->arena, drawn.kb, AXIOMS(terminology), options));
    vec_each (question, drawn.questions) {
        ids concepts = sample_witnesses(&drawn, *question, run->arena);
        vec_each (concept, concepts)
            if (fragment_check(allowed, *concept, NOWHERE) == ROUTE_DRIVER)
                try_concept(run, frozen, *concept);
    }
}

int main(void) {
    static trial run;
    const char *wanted = getenv("SAMPLES");
    uint64_t samples = wanted ? strtoull(wanted, NULL, 10) : 2;
    for (run.profile = sample_profiles; run.profile < sample_profiles + PROFILE_COUNT; run.profile++)
        for (run.seed = 1; run.seed <= samples; run.seed++) {
            run.arena = arena_new(&run.context);
            status ended = guarded(&run.context, try_seed, &run);
            if (ended != STATUS_OK && ended != STATUS_REFUSED) {
                printf("FAIL profile %s, seed %lu: %s\n", run.profile->name, (unsigned long)run.seed,
                       run.context.failure.message);
                run.failed++;
            }
            arena_free(run.arena);
        }
    bool narrows = 2 * run.sources < run.axioms;
    printf("%s the refutations name %u of %u axioms\n", narrows ? "#" : "FAIL", run.sources, run.axioms);
    printf("%u passed, %u failed\n", run.passed + narrows, run.failed + !narrows);
    return run.failed || !narrows;
}
