/* The instances of a concept, for all individuals together. The data settles most. For the rest, Z3 is asked
 * for a model that has as many as it can outside the concept, and only those that it leaves are tested alone.
 */
#include "runtime/abox/checks.h"
#include "runtime/abox/evaluation.h"

typedef struct {
    abox *abox;
    literal concept;
    id_span names;
    literal *truths; /* by place among the names: what holds in every model, or 0 */
    ids open;        /* places */
} retrieval;

static individual_id individual_in(const retrieval *job, uint32_t place) {
    return individual_for(job->abox, job->names.items[place]);
}

/* False if neither the data nor the present model, which must be settled, decides it. */
static bool is_decided(retrieval *job, uint32_t place) {
    abox *abox = job->abox;
    individual_id id = individual_in(job, place);
    arena_clear(abox->scratch);
    literal statement = known_statement(abox, id, job->concept);
    literal truth = statement ? ground_resolved(abox->ground, statement) : 0;
    if (positive(truth) != LITERAL_TRUE && driver_simplifies(abox->driver))
        truth = evaluate_for_certain(abox, id, job->concept);
    job->truths[place] = positive(truth) == LITERAL_TRUE ? truth : 0;
    return job->truths[place] || !might_be_in(abox, id, job->concept);
}

static void drop_decided(retrieval *job) {
    uint32_t kept = 0;
    vec_each (place, job->open)
        if (!is_decided(job, *place))
            job->open.items[kept++] = *place;
    job->open.count = kept;
}

static void settle_again(abox *abox) {
    if (!settle(abox))
        fail(arena_context(abox->arena), STATUS_BUG, NOWHERE, "the individuals have lost their model");
}

static void wish_all_outside(retrieval *job) {
    abox *abox = job->abox;
    begin_question(abox);
    vec_each (place, job->open)
        ground_wish(abox->ground, asked_statement(abox, individual_in(job, *place), negated(job->concept)));
    settle_again(abox);
    drop_decided(job);
    ground_retire(abox->ground);
}

membership_test abox_instances(abox *abox, literal concept, id_span individuals, arena *arena) {
    retrieval job = {abox, concept, individuals, .truths = NEW_ARRAY(arena, literal, individuals.count)};
    for (uint32_t place = 0; place < individuals.count; place++) {
        individual_in(&job, place);
        vec_push(arena, &job.open, place);
    }
    begin_question(abox);
    settle_again(abox);
    drop_decided(&job);
    for (uint64_t before = UINT32_MAX; job.open.count > 1 && 4 * (uint64_t)job.open.count <= 3 * before;) {
        before = job.open.count;
        wish_all_outside(&job);
    }
    bool has_model = true;
    for (uint32_t i = 0; i < job.open.count; i++) {
        uint32_t place = job.open.items[i];
        report_progress(arena_context(arena), "testing individuals", i, job.open.count);
        if (has_model && is_decided(&job, place))
            continue;
        has_model = abox_allows(abox, individuals.items[place], negated(concept));
        job.truths[place] = has_model ? 0 : LITERAL_TRUE;
    }
    membership_test found = {0};
    for (uint32_t place = 0; place < individuals.count; place++)
        if (job.truths[place] != LITERAL_FALSE)
            vec_push(arena, job.truths[place] ? &found.members : &found.undecided, individuals.items[place]);
    vec_release(arena, &job.open);
    arena_release(arena, job.truths, individuals.count * sizeof(literal));
    return found;
}
