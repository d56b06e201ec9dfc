/* The search among the named individuals. Each round realizes labels twice as deep as the one before, and
 * names the fillers that have led back to a named individual. */
#include "runtime/prover/attempt.h"

enum { MOST_DEPTH = 512 };

/* With more links, Z3 is far slower if it has to say which premises it needs. Each counts from both ends. */
enum { MANY_LINKS = 100 };

typedef struct {
    attempt *work;
    stage *stage;
    arena *scratch;
    expr_id root, goal; /* a counterexample would put the individual in the concept */
    uint32_t depth, witnesses;
    bool grown;     /* there are sites or links that the stage lacks */
    wishes unnamed; /* each with the individual whose filler it is */
} search;

static point_id point_of(const search *job, expr_id individual) {
    return scene_individual(job->stage->scene, individual);
}

static void build_stage(search *job) {
    attempt *work = job->work;
    arena_free(job->stage ? job->stage->arena : NULL);
    job->stage = open_stage(work, false, false);
    job->stage->takes_all =
        work->linked.entries.count > MANY_LINKS && work->unique.count == work->sites.count;
    job->grown = false;
    vec_each (site, work->sites) {
        point_id at = point_of(job, *site);
        if (work->with_self)
            scene_link(job->stage->scene, at, at);
        vec_each (neighbour, multimap_get(&work->links, *site))
            scene_link(job->stage->scene, at, point_of(job, *neighbour));
    }
}

static void load_premise(search *job, premise next) {
    stage *stage = job->stage;
    if (next.site) {
        stage_add(stage, next.line, point_of(job, next.site));
        return;
    }
    uint32_t points = next.kind == PREMISE_ASSERTION ? 1
                      : next.kind == PREMISE_VALUES  ? 0
                                                     : job->work->sites.count;
    for (uint32_t i = 0; i < points; i++) {
        formula said = stage_add(
            stage, next.line, next.kind == PREMISE_ASSERTION ? 0 : point_of(job, job->work->sites.items[i]));
        if (next.kind == PREMISE_ASSERTION || next.kind == PREMISE_GENERAL)
            vec_push(stage->arena, &stage->duties, said);
    }
}

static formula goal_formula(const search *job) {
    return scene_holds(job->stage->scene, job->goal, point_of(job, job->root));
}

static bool find_counterexample(search *job) {
    attempt *work = job->work;
    if (job->grown)
        build_stage(job);
    scene *scene = job->stage->scene;
    while (job->stage->loaded < work->premises.count)
        load_premise(job, work->premises.items[job->stage->loaded++]);
    vec_each (site, work->sites) {
        point_id at = point_of(job, *site);
        vec_each (cut, work->global_cuts)
            scene_holds(scene, *cut, at);
        vec_each (size, work->sizes)
            scene_term(scene, *size, at);
        vec_each (cut, multimap_get(&work->site_cuts, *site))
            scene_holds(scene, *cut, at);
        vec_each (entry, work->cuts.places.entries)
            if (map_get(&scene->rests, pair_key((expr_id)entry->key, at)))
                vec_each (cut, multimap_get(&work->cuts, entry->key))
                    scene_holds(scene, *cut, at);
    }
    return stage_check_sparingly(job->stage, SPAN_OF(goal_formula(job)));
}

/* Links */

static void link_sites(search *job, expr_id first, expr_id second) {
    job->grown |= make_neighbours(job->work, first, second);
}

static bool link_to_lists(search *job, expr_id site, expr_id member, id_span expressions) {
    const exprs *table = job->work->table;
    bool found = false;
    vec_each (list, expressions)
        if (expr_kind_of(table, *list) == EXPR_ONE_OF && set_has(expr_arguments(table, *list), member))
            vec_each (other, expr_arguments(table, *list)) {
                link_sites(job, site, *other);
                found = true;
            }
    return found;
}

/* A filler that is a nominal could as well be any other of its list. */
static void link_to_nominal(search *job, expr_id site, const label *subject, wish wanted) {
    attempt *work = job->work;
    ids nearby = {0};
    map seen = {0};
    expr_collect(work->table, wanted.term, job->scratch, &seen, &nearby);
    vec_each (guard, subject->guards)
        expr_collect(work->table, *guard, job->scratch, &seen, &nearby);
    if (!link_to_lists(job, site, wanted.individual, SPAN(nearby)))
        link_to_lists(job, site, wanted.individual, SPAN(work->expressions));
}

/* Individuals that are one element have one label, and so need the same neighbours. */
static void merge_labels(search *job, model_reading *from) {
    attempt *work = job->work;
    const scene *scene = job->stage->scene;
    for (point_id at = 1; at <= scene->points.count; at++) {
        point_id first = partition_find(&from->merged, at);
        expr_id pair[] = {point_at(scene, at)->individual, point_at(scene, first)->individual};
        for (int side = 0; first != at && side < 2; side++)
            for (uint32_t i = 0; i < multimap_get(&work->links, pair[side]).count; i++)
                link_sites(job, pair[!side], multimap_get(&work->links, pair[side]).items[i]);
        if (first == at)
            continue;
        label *own = &from->labels.items[at], *shared = &from->labels.items[first];
        vec_each (next, own->rows)
            vec_push(job->scratch, &shared->rows, *next);
        vec_each (guard, own->guards)
            set_add(job->scratch, &shared->guards, *guard);
        own->rows.count = 0;
    }
}

static void add_site_cut(search *job, expr_id site, expr_id cut) {
    attempt *work = job->work;
    vec_each (known, multimap_get(&work->site_cuts, site))
        if (*known == cut)
            return;
    multimap_add(work->arena, &work->site_cuts, site, cut);
    work->changes++;
}

/* Each end of a path in the model has to be known as a filler of the counted chain. */
static void follow_chain(search *job, const model_reading *from, expr_id site, expr_id chain, uint32_t step,
                         point_id reached) {
    attempt *work = job->work;
    scene *scene = job->stage->scene;
    id_span steps = expr_arguments(work->table, chain);
    if (step == steps.count) {
        expr_id end = point_at(scene, reached)->individual;
        link_sites(job, site, end);
        add_site_cut(job, site,
                     plain_some(work->meanings, chain, plain_one_of(work->meanings, SPAN_OF(end))));
        return;
    }
    expr_id any = EXPR(work->table, EXPR_COUNT, steps.items[step], THING);
    for (uint32_t i = 0; i < point_at(scene, reached)->neighbours.count; i++) {
        point_id next = point_at(scene, reached)->neighbours.items[i];
        formula edge = scene_member(scene, any, reached, next);
        if (stage_truth(job->stage, edge) && map_get(&from->accounted, edge))
            follow_chain(job, from, site, chain, step + 1, next);
    }
}

static void follow_counted_chains(search *job, const model_reading *from) {
    attempt *work = job->work;
    vec_each (site, work->sites)
        vec_each (next, from->labels.items[point_of(job, *site)].rows)
            vec_each (part, next->sum.terms)
                if (number_sign(part->factor) < 0 &&
                    expr_kind_of(work->table, role_of_term(work, part->term)) == EXPR_CHAIN)
                    follow_chain(job, from, *site, role_of_term(work, part->term), 0, point_of(job, *site));
}

/* Names */

static line_id write_witness(attempt *work, expr_id individual, expr_id role, expr_id filler,
                             expr_id witness) {
    exprs *table = work->table;
    expr_id some = worded_some(work->book, role, filler), named = EXPR(table, EXPR_ONE_OF, witness);
    if (filler != THING)
        named = EXPR(table, EXPR_AND, named, expr_argument(table, some, 1));
    expr_id said = EXPR(table, EXPR_IMPLIES, some, EXPR(table, EXPR_SOME, role, named));
    return note_given(work->book, BY_WITNESS, EXPR(table, AXIOM_TYPE, individual, said), 0);
}

/* What the parts of a role term say of one pair is tied to their chains through `R value b`. */
static void cut_on_parts(search *job, expr_id site, expr_id role, expr_id nominal) {
    expr_kind kind = expr_kind_of(job->work->table, role);
    if (kind == EXPR_AND || kind == EXPR_OR || kind == EXPR_EXCEPT)
        vec_each (part, expr_arguments(job->work->table, role))
            cut_on_parts(job, site, *part, nominal);
    else
        add_site_cut(job, site, plain_some(job->work->meanings, role, nominal));
}

static void name_filler(search *job, expr_id site, expr_id term) {
    attempt *work = job->work;
    meanings *in = work->meanings;
    expr_id witness = fresh_witness(work->book), role = role_of_term(work, term);
    expr_id earlier = plain_one_of(in, multimap_get(&work->witnesses, pair_key(site, term)));
    expr_id filler = plain_and(in, SPAN_OF(filler_of_term(work, term), plain_not(in, earlier)));
    multimap_add(work->arena, &work->witnesses, pair_key(site, term), witness);
    add_premise(work, write_witness(work, site, role, filler, witness), PREMISE_ASSERTION);
    link_sites(job, site, witness);
    if (expr_kind_of(work->table, role) != EXPR_ROLE && expr_kind_of(work->table, role) != EXPR_INVERSE &&
        role != TOP_ROLE)
        cut_on_parts(job, site, role, plain_one_of(in, SPAN_OF(witness)));
    if (!job->witnesses++ && work->effort_with_names &&
        work->book->effort + work->effort_with_names < work->most_effort)
        work->most_effort = work->book->effort + work->effort_with_names;
}

static void note_unnamed(search *job, expr_id site, expr_id term) {
    vec_each (known, job->unnamed)
        if (known->individual == site && known->term == term)
            return;
    vec_push(job->work->arena, &job->unnamed, (wish){term, site});
}

/* Whole classes */

/* No individual has more fillers in a class than the model gives it members, and one sees them all. */
static void account_for_sizes(search *job, model_reading *from) {
    formulas *out = job->stage->scene->out;
    vec_each (size, job->work->sizes)
        vec_each (site, job->work->sites) {
            formula count = scene_term(job->stage->scene, *size, point_of(job, *site));
            formula value = formula_number(out, stage_amount(job->stage, count));
            account_for(from, formula_at_most(out, count, value));
            account_for(from, *site == job->root ? formula_at_most(out, value, count) : ALWAYS);
        }
}

static void count_classes(search *job, const model_reading *from) {
    vec_each (site, job->work->sites)
        if (!expr_is_anonymous(job->work->table, *site))
            vec_each (next, from->labels.items[point_of(job, *site)].rows)
                vec_each (part, next->sum.terms)
                    count_fillers_as_class(job->work, *site, part->term);
}

/* Rounds */

static void realize_site(search *job, expr_id site, label *subject) {
    attempt *work = job->work;
    wishes wanted = {0};
    vec_each (neighbour, subject->rows.count ? multimap_get(&work->links, site) : (id_span){0})
        if (map_get(&work->mentioned, *neighbour))
            set_add(job->scratch, &subject->named, *neighbour);
    if (realize_label(work, subject, job->depth, &wanted) != OUTDATED)
        vec_each (next, wanted) {
            if (next->individual)
                link_to_nominal(job, site, subject, *next);
            else
                note_unnamed(job, site, next->term);
        }
    vec_release(work->arena, &wanted);
}

/* Whether the counterexample still stands. */
static bool examine(search *job) {
    attempt *work = job->work;
    uint64_t changes = work->changes;
    arena_clear(job->scratch);
    job->unnamed.count = 0;
    model_reading from = start_model_reading(work, job->stage, 0, job->scratch);
    account_for(&from, goal_formula(job));
    vec_each (site, work->sites) {
        vec_each (cut, work->global_cuts)
            decide_concept(&from, *cut, point_of(job, *site));
        vec_each (cut, multimap_get(&work->site_cuts, *site))
            account_for(&from, scene_holds(job->stage->scene, *cut, point_of(job, *site)));
    }
    account_for_sizes(job, &from);
    if (!finish_model_reading(&from))
        return false;
    if (work->counts_classes)
        count_classes(job, &from);
    merge_labels(job, &from);
    if (work->counts_chains)
        follow_counted_chains(job, &from);
    for (uint32_t i = 0, count = job->grown || changes != work->changes ? 0 : work->sites.count; i < count;
         i++)
        realize_site(job, work->sites.items[i], &from.labels.items[point_of(job, work->sites.items[i])]);
    return changes == work->changes && !job->grown;
}

line_id refute_counterexamples(attempt *work, expr_id claim) {
    statement claimed = statement_of(work->meanings, claim);
    search job = {.work = work, .scratch = arena_child(work->arena), .depth = 1, .grown = true};
    job.goal = plain_not(work->meanings, claimed.concept);
    job.root =
        claimed.subject || job.goal != THING || !work->sites.count ? claimed.subject : work->sites.items[0];
    if (!job.root) {
        job.root = fresh_witness(work->book);
        work->root_line = write_witness(work, job.root, TOP_ROLE, job.goal, job.root);
    }
    note_site(work, job.root);
    forbid_empty_chains(work);
    for (work->round = 1; !is_exhausted(work); work->round++) {
        uint64_t changes = work->changes;
        do {
            if (!find_counterexample(&job))
                return conclude_proof(work, job.stage, claim, job.root);
        } while (!examine(&job) && !is_exhausted(work));
        vec_each (next, job.unnamed)
            if (job.witnesses < work->most_witnesses)
                name_filler(&job, next->individual, next->term);
        if (changes == work->changes && (!work->cut_off || job.depth == MOST_DEPTH))
            break;
        job.depth *= work->cut_off && job.depth < MOST_DEPTH ? 2 : 1;
        work->cut_off = false;
    }
    return 0;
}
