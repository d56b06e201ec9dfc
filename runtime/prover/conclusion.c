/* The last steps of a proof, from the conflict among the named individuals. */
#include "runtime/prover/attempt.h"

typedef struct {
    attempt *work;
    arena *arena;
    proof_line step;
    ids sites;    /* a set: where the step uses a general premise, */
    ids involved; /* and a set with all other individuals that it mentions, too */
    map implied;  /* the links that role assertions make */
} drafting;

static void involve(drafting *draft, expr_id axiom) {
    const exprs *table = draft->work->table;
    ids parts = {0};
    expr_collect(table, axiom, draft->arena, &(map){0}, &parts);
    vec_each (part, parts) {
        expr_kind kind = expr_kind_of(table, *part);
        id_span sides = expr_arguments(table, *part);
        if (kind == EXPR_INDIVIDUAL)
            vec_push(draft->arena, &draft->involved, *part);
        for (uint32_t i = 1; (kind == AXIOM_RELATED || kind == AXIOM_UNRELATED) && i < 3; i++)
            map_put(draft->arena, &draft->implied, pair_key(sides.items[i], sides.items[3 - i]), 1);
    }
}

/* Premises that are used at the same individuals share a line. */
static void cite_instances(drafting *draft, const scene *scene, instances used) {
    multimap sites_of = {0};
    pool places = {0};
    vec_each (next, used) {
        if (next->at)
            multimap_add(draft->arena, &sites_of, next->line, point_at(scene, next->at)->individual);
        else
            vec_push(draft->arena, &draft->step.premises, next->line);
        if (!next->at || multimap_get(&sites_of, next->line).count == 1)
            involve(draft, line_of(draft->work->book, next->line)->statement);
    }
    vec_each (entry, sites_of.places.entries) {
        ids *sites = &sites_of.lists.items[entry->value - 1];
        ids_sort(sites);
        ids_append(draft->arena, &draft->sites, SPAN(*sites));
        uint32_t place = pool_add(draft->arena, &places, SPAN(*sites));
        if (place > draft->step.uses.count)
            vec_push(draft->arena, &draft->step.uses, (proof_use){.individuals = *sites});
        set_add(draft->arena, &draft->step.uses.items[place - 1].premises, (line_id)entry->key);
    }
    ids_sort(&draft->sites);
    ids_append(draft->arena, &draft->involved, SPAN(draft->sites));
    ids_sort(&draft->involved);
}

/* Individuals with the same later neighbours share a line. Returns whether any link was left out. */
static bool cite_links(drafting *draft, id_span among) {
    pool lists = {0};
    bool left_out = false;
    draft->step.links.count = 0;
    vec_each (site, among) {
        ids later = {0};
        vec_each (neighbour, multimap_get(&draft->work->links, *site)) {
            left_out |= !set_has(among, *neighbour);
            if (*neighbour >= *site && set_has(among, *neighbour) &&
                !map_get(&draft->implied, pair_key(*site, *neighbour)))
                set_add(draft->arena, &later, *neighbour);
        }
        uint32_t list = later.count ? pool_add(draft->arena, &lists, SPAN(later)) : 0;
        if (list > draft->step.links.count)
            vec_push(draft->arena, &draft->step.links, (proof_link){.second = later});
        if (list)
            vec_push(draft->arena, &draft->step.links.items[list - 1].first, *site);
    }
    return left_out;
}

/* The same step with its premises at every point. */
static proof_line everywhere(drafting *draft, expr_id statement) {
    proof_rule rule = draft->step.premises.count ? BY_GROUND : BY_LOCAL;
    return (proof_line){.rule = rule,
                        .statement = statement,
                        .premises = cited_lines(&draft->step, draft->arena),
                        .with_self = draft->step.with_self};
}

/* The root stood for any element, so it may as well be a counterexample, if there is one. */
static line_id generalize(drafting *draft, expr_id claim) {
    attempt *work = draft->work;
    proof_line last = {.rule = BY_GROUND, .statement = claim, .with_self = true};
    vec_push(draft->arena, &last.premises, work->root_line);
    vec_push(draft->arena, &last.premises, note_line(work->book, draft->step));
    return note_line(work->book, last);
}

/* 0 if the instances do not suffice. */
static line_id conclude_from(attempt *work, stage *ground, instances used, expr_id claim, expr_id root) {
    statement claimed = statement_of(work->meanings, claim);
    drafting draft = {
        .work = work, .arena = work->arena, .step = {.rule = BY_GROUND, .with_self = work->with_self}};
    bool is_general = work->root_line;
    draft.step.statement =
        is_general ? EXPR(work->table, AXIOM_TYPE, root, worded_concept(work->book, claimed.concept)) : claim;
    involve(&draft, draft.step.statement);
    cite_instances(&draft, ground->scene, used);
    if (draft.involved.count <= FEW_INDIVIDUALS || !draft.step.premises.count) {
        proof_line simple = everywhere(&draft, claim);
        cite_differences(work, &simple, work->arena);
        if ((work->sites.count == 1 && !map_get(&work->mentioned, root) && !work->with_self) ||
            step_is_valid(work->book, &simple))
            return note_line(work->book, simple);
    }
    uint32_t premises = draft.step.premises.count;
    bool left_out = cite_links(&draft, SPAN(draft.involved));
    cite_differences(work, &draft.step, work->arena);
    bool has_equalities = ground->scene->equalities.entries.count;
    if ((left_out || has_equalities) && !step_is_valid(work->book, &draft.step)) {
        draft.step.premises.count = premises;
        cite_links(&draft, SPAN(work->sites));
        cite_differences(work, &draft.step, work->arena);
        if (has_equalities && !step_is_valid(work->book, &draft.step))
            return 0;
    }
    return is_general ? generalize(&draft, claim) : note_line(work->book, draft.step);
}

/* Equal points agree only on what is spoken of at both. So a premise can be needed for what it speaks of, and
 * yet be missing from the core. */
line_id conclude_proof(attempt *work, stage *ground, expr_id claim, expr_id root) {
    line_id conclusion =
        conclude_from(work, ground, stage_conflict(ground, work->arena).instances, claim, root);
    return conclusion ? conclusion : conclude_from(work, ground, ground->instances, claim, root);
}
