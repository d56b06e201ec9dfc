/* `each`: one answer for every instance of a concept. */
#include "frontends/api/request.h"
#include "frontends/api/syntax.h"
#include "runtime/tasks/ranges.h"

#include <stdlib.h>
#include <string.h>

static void find_standings(dlc_session *session, const query *parts, id_span all, member_answer *answers) {
    arena *arena = session->reply.arena;
    reasoner *reasoner = session_reasoner(session);
    ids inside = reasoner_members(reasoner, parts->subject, all, parts->where, arena), others = {0};
    for (uint32_t i = 0; i < all.count; i++)
        if (!set_has(SPAN(inside), all.items[i]))
            vec_push(arena, &others, all.items[i]);
    expr_id opposite = EXPR(&session->document->kb->exprs, EXPR_NOT, parts->subject);
    ids outside = reasoner_members(reasoner, opposite, SPAN(others), parts->where, arena);
    for (uint32_t i = 0; i < all.count; i++)
        answers[i].standing = set_has(SPAN(inside), all.items[i])    ? STANDING_CERTAIN
                              : set_has(SPAN(outside), all.items[i]) ? STANDING_IMPOSSIBLE
                                                                     : STANDING_POSSIBLE;
}

static void find_ranges(dlc_session *session, const query *parts, id_span all, member_answer *answers) {
    const sum_bounds *ranges =
        bounds_at_each(session_reasoner(session), parts->subject, all, parts->where, session->reply.arena);
    for (uint32_t i = 0; i < all.count; i++)
        answers[i].range = ranges[i];
}

static int by_iri(const void *first, const void *second, void *table) {
    return strcmp(expr_text(table, ((const member_answer *)first)->individual),
                  expr_text(table, ((const member_answer *)second)->individual));
}

void answer_for_each(dlc_session *session, const query *parts) {
    reply *reply = &session->reply;
    ids all = reasoner_instances(session_reasoner(session), parts->each, parts->where, reply->arena);
    if (!all.count)
        return;
    for (uint32_t i = 0; i < all.count; i++)
        vec_push(reply->arena, &reply->members, (member_answer){.individual = all.items[i]});
    (parts->task == TASK_INSTANCES ? find_standings : find_ranges)(session, parts, SPAN(all),
                                                                   reply->members.items);
    qsort_r(reply->members.items, all.count, sizeof(member_answer), by_iri, &session->document->kb->exprs);
}

typedef struct {
    dlc_query query;
    const char *each;
} asking;

static void read_and_answer(dlc_session *session, const void *argument) {
    const asking *job = argument;
    request request = request_of_strings(session, &job->query);
    request.parts.each = concept_in(session, query_part(session, "each", job->each));
    answer_request(session, &request);
}

bool ask_for_each(dlc_session *session, const fields *given) {
    const char *each = string_at(given, "each");
    asking job = {.each = each ? arena_format(given->arena, "%s", each) : NULL};
    json_object_del(given->object, "each");
    if (!job.each)
        return false;
    job.query = query_of_fields(given);
    if ((job.query.task != DLC_INSTANCES && job.query.task != DLC_BOUNDS) || job.query.other ||
        job.query.individual)
        fail(&session->context, STATUS_BAD_INPUT, NOWHERE,
             "`each` goes with `instances` or `bounds`, and not together with `of` or `individual`");
    with_assumptions(session, job.query.assume, job.query.timeout, read_and_answer, &job);
    return true;
}
