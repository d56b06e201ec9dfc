/* `each`: one answer for every instance of a concept. */
#include "frontends/api/request.h"
#include "frontends/api/syntax.h"

static void find_standings(dlc_session *session, const query *parts) {
    reply *reply = &session->reply;
    expr_id opposite = EXPR(&session->document->kb->exprs, EXPR_NOT, parts->subject);
    ids inside = reasoner_instances(session_reasoner(session), parts->subject, parts->where, reply->arena);
    ids outside = reasoner_instances(session_reasoner(session), opposite, parts->where, reply->arena);
    vec_each (member, reply->members)
        member->standing = set_has(SPAN(inside), member->individual)    ? STANDING_CERTAIN
                           : set_has(SPAN(outside), member->individual) ? STANDING_IMPOSSIBLE
                                                                        : STANDING_POSSIBLE;
}

static void find_ranges(dlc_session *session, const query *parts) {
    reply *reply = &session->reply;
    vec_each (member, reply->members) {
        report_progress(&session->context, "bounding", (size_t)(member - reply->members.items),
                        reply->members.count);
        expr_id self = EXPR(&session->document->kb->exprs, EXPR_ONE_OF, member->individual);
        member->range =
            bounds_of(session_reasoner(session), parts->subject, self, parts->where, reply->arena);
    }
}

void answer_for_each(dlc_session *session, const query *parts) {
    reply *reply = &session->reply;
    ids all = reasoner_instances(session_reasoner(session), parts->each, parts->where, reply->arena);
    all = in_reading_order(reply->arena, session->document->kb, all);
    vec_each (individual, all)
        vec_push(reply->arena, &reply->members, (member_answer){.individual = *individual});
    (parts->task == TASK_INSTANCES ? find_standings : find_ranges)(session, parts);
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
