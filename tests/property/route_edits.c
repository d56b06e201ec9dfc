/* One session goes through random additions, removals, pushes and pops. After each, it must answer as a
 * session does that has loaded those axioms afresh. */
#include "compiler/syntax/alike.h"
#include "frontends/dlc.h"
#include "tests/property/dice.h"
#include "tests/property/trial.h"

#include <string.h>

enum { STEPS = 6 };

typedef struct {
    trial *trial;
    dice dice;
    ids declarations; /* of the roles, so that an axiom reads the same outside its section */
    ids present;      /* a set */
    VEC(ids) pushed;
    text history;
} editing;

static void free_session(void *session) {
    dlc_free(session);
}

/* NULL if it is refused as it is read. */
static dlc_session *load_present(editing *job, arena *arena) {
    ids axioms = {0};
    text file = {.arena = arena};
    ids_append(arena, &axioms, SPAN(job->declarations));
    ids_append(arena, &axioms, SPAN(job->present));
    sample_write_axioms(&file, job->trial->sample, SPAN(axioms));
    dlc_session *session = dlc_new(NULL);
    arena_defer(arena, free_session, session);
    return dlc_load(session, "sample.yaml", file.bytes, file.length) == DLC_OK ? session : NULL;
}

/* NULL for a refusal or a limit. */
static const char *answer_of(const editing *job, dlc_session *session, const char *query) {
    dlc_status status = dlc_ask_json(session, query);
    if (status == DLC_BAD_INPUT || status == DLC_BUG)
        trial_fault(job->trial, UNEXPECTED_ERROR, "%s", dlc_error(session)->text);
    if (status != DLC_OK)
        return status == DLC_INCONSISTENT ? "inconsistent" : NULL;
    return dlc_reply(session, strstr(query, "classify") ? "tsv" : "text");
}

static void compare(editing *job, dlc_session *edited, dlc_session *fresh, const char *query) {
    const char *expected = answer_of(job, fresh, query), *found = answer_of(job, edited, query);
    if (!expected || !found)
        return;
    job->trial->report->tally.compared[ROUTE_edits]++;
    if (strcmp(expected, found) != 0)
        trial_fault(job->trial, WRONG_ANSWER, "%s differs from a fresh load after%s", query,
                    text_string(&job->history));
}

static void compare_all(editing *job, dlc_session *edited) {
    const sample *sample = job->trial->sample;
    arena *arena = arena_child(job->trial->arena);
    dlc_session *fresh = load_present(job, arena);
    if (fresh && dice_chance(&job->dice, 80))
        compare(job, edited, fresh, "{\"classify\": true}");
    vec_each (question, sample->questions)
        if (fresh && dice_chance(&job->dice, 60))
            compare(job, edited, fresh,
                    arena_format(arena, "{\"%s\": \"%s\"}", sample_task(sample, *question),
                                 sample_text(sample, *question, arena)));
    arena_free(arena);
}

static void toggle(editing *job, dlc_session *session, expr_id axiom) {
    arena *arena = job->trial->arena;
    const sample *sample = job->trial->sample;
    ids others = {0};
    vec_each (next, job->present)
        if (!exprs_alike(&sample->kb->exprs, *next, axiom, arena))
            vec_push(arena, &others, *next);
    bool removes = others.count < job->present.count;
    const char *change = arena_format(arena, "{\"%s\": [\"%s\"]}", removes ? "remove" : "add",
                                      sample_text(sample, axiom, arena));
    dlc_status status = dlc_change_json(session, change);
    if (status == DLC_REFUSED)
        return;
    if (status != DLC_OK)
        trial_fault(job->trial, UNEXPECTED_ERROR, "%s: %s", change, dlc_error(session)->text);
    if (!removes)
        set_add(arena, &others, axiom);
    job->present = others;
    text_format(&job->history, " %s", change);
}

static void take_step(editing *job, dlc_session *session) {
    const sample *sample = job->trial->sample;
    if (job->pushed.count && dice_chance(&job->dice, 30)) {
        job->present = vec_pop(&job->pushed);
        dlc_pop(session);
        text_add(&job->history, " pop");
        return;
    }
    if (dice_chance(&job->dice, 25)) {
        vec_push(job->trial->arena, &job->pushed, job->present);
        dlc_push(session);
        text_add(&job->history, " push");
    }
    do
        toggle(job, session, sample->axioms.items[dice_below(&job->dice, sample->axioms.count)]);
    while (dice_chance(&job->dice, 25));
}

void route_edits(trial *trial) {
    const sample *sample = trial->sample;
    editing job = {.trial = trial, .dice = {sample->seed}, .history = {.arena = trial->arena}};
    ids roles = sample_parts(sample->kb, SPAN(sample->axioms), EXPR_ROLE, trial->arena);
    vec_each (role, roles)
        vec_push(trial->arena, &job.declarations, EXPR(&sample->kb->exprs, AXIOM_DECLARATION, *role));
    vec_each (axiom, sample->axioms)
        set_add(trial->arena, &job.present, *axiom);
    dlc_session *session = sample->axioms.count ? load_present(&job, trial->arena) : NULL;
    for (uint32_t step = 0; session && step <= STEPS; step++) {
        if (step)
            take_step(&job, session);
        compare_all(&job, session);
    }
}
