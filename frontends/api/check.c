/* A document's own queries, compared with what they expect. */
#include "frontends/api/request.h"

#include "frontends/formats/language/print.h"

static bool meets_bound(extremum found, expected_bound expected) {
    return !expected.given || (found.infinite == expected.infinite &&
                               (found.infinite || !number_compare(found.value, expected.value)));
}

static bool meets_range(sum_bounds found, expected_bound min, expected_bound max) {
    return !found.empty && meets_bound(found.min, min) && meets_bound(found.max, max);
}

static bool meets_member(const reply *reply, const expected_member *expected) {
    vec_each (member, reply->members)
        if (member->individual == expected->individual)
            return reply->task == DLC_BOUNDS ? meets_range(member->range, expected->min, expected->max)
                                             : member->standing == expected->standing;
    return false;
}

static bool meets(const reply *reply, const expectation *expected) {
    if (expected->kind != EXPECT_ANSWER)
        return expected->kind == EXPECT_NOTHING;
    if (reply->each) {
        vec_each (member, expected->members)
            if (!meets_member(reply, member))
                return false;
        return true;
    }
    if (reply->task == DLC_BOUNDS)
        return meets_range(reply->bounds, expected->min, expected->max);
    if (reply->task == DLC_INSTANCES) {
        vec_each (individual, reply->entities)
            if (!set_has(SPAN(expected->individuals), *individual))
                return false;
        return reply->entities.count == expected->individuals.count;
    }
    if (reply->task == DLC_DEGREE || reply->task == DLC_SIMILARITY)
        return reply->is_number && !number_compare(reply->value, expected->value);
    return reply->yes == expected->truth;
}

static void explain_incoherence(void *session) {
    explain_reply(session,
                  &(request){.task = DLC_COHERENT, .concepts = {(uint32_t[]){THING}, 1, 1}, .explain = 1});
}

/* The verdict stands even if there is no time or memory left to explain it. */
static void check_coherence(dlc_session *session) {
    request request = request_of_strings(session, &(dlc_query){.task = DLC_COHERENT});
    answer_request(session, &request);
    status outcome =
        session->reply.yes ? STATUS_OK : guarded(&session->context, explain_incoherence, session);
    if (outcome == STATUS_LIMIT)
        warn(&session->context, NOWHERE, "the explanation is cut short: %s",
             session->context.failure.message);
    else if (outcome != STATUS_OK)
        fail_again(&session->context);
}

static place first_mention(const kb *kb, expr_id property) {
    vec_each (next, kb->axioms)
        vec_each (part, expr_arguments(&kb->exprs, next->body))
            if (*part == property)
                return next->where;
    return NOWHERE;
}

static void find_empty_properties(void *argument) {
    dlc_session *session = argument;
    reply *reply = &session->reply;
    kb *kb = session->document->kb;
    ids empty = in_reading_order(reply->arena, kb, empty_properties(session_listings(session), reply->arena));
    reply->empty_properties = session->strict ? empty.count : 0;
    reply->yes = reply->yes && !reply->empty_properties;
    vec_each (property, empty)
        warn(&session->context, first_mention(kb, *property), "the property %s can have no instance",
             expr_string(reply->arena, session->document, *property));
}

/* Unless they would make the check fail, the verdict stands even if they cannot be found. */
static void check_properties(dlc_session *session) {
    status outcome = guarded(&session->context, find_empty_properties, session);
    if (outcome != STATUS_OK && (session->strict || (outcome != STATUS_LIMIT && outcome != STATUS_REFUSED)))
        fail_again(&session->context);
    if (outcome != STATUS_OK && session->reasoning)
        session_drop_reasoner(session);
    session->reasoning = false;
    if (outcome != STATUS_OK)
        warn(&session->context, NOWHERE, "the properties are not checked: %s",
             session->context.failure.message);
}

typedef struct {
    size_t index;
    dlc_outcome *outcome;
} checking;

static void check(dlc_session *session, const void *argument) {
    const checking *job = argument;
    reply *reply = &session->reply;
    document *document = session->document;
    if (job->index >= dlc_check_count(session))
        fail(&session->context, STATUS_BAD_INPUT, NOWHERE, "there is no query %zu", job->index);
    session_close(session);
    if (document->queries.count) {
        const query *query = &document->queries.items[job->index];
        reply->expected = &query->expect;
        reply->task = (dlc_task)query->task;
        reply->each = query->each;
        job->outcome->expected = summarize_expectation(reply, document);
        request request = request_of_query(reply->arena, document, query);
        answer_request(session, &request);
        reply->passed = meets(reply, &query->expect);
    } else {
        check_coherence(session);
        if (reply->satisfied)
            check_properties(session);
        reply->passed = reply->yes;
    }
    job->outcome->answer = summarize_answer(reply, document);
}

size_t dlc_check_count(const dlc_session *session) {
    return session->document->queries.count ? session->document->queries.count : 1;
}

dlc_status dlc_check(dlc_session *session, size_t index, dlc_outcome *outcome) {
    const document *document = session->document;
    const query *query = index < document->queries.count ? &document->queries.items[index] : NULL;
    *outcome = (dlc_outcome){.title = !query        ? "coherent"
                                      : query->name ? query->name
                                                    : query->text,
                             .incomplete = document->omissions.count,
                             .file = document->source->name,
                             .line = query ? query->where.line : document->where.line};
    dlc_status status = session_call(session, check, &(checking){index, outcome});
    if (status == DLC_OK) {
        outcome->passed = session->reply.passed;
    } else {
        outcome->passed = status == DLC_REFUSED && query && query->expect.kind == EXPECT_REFUSAL;
        outcome->answer = dlc_status_name(status);
    }
    session->reply.checked = true;
    session->reply.passed = outcome->passed;
    return status;
}
