#include "frontends/api/pages.h"

#include "frontends/api/reply/solutions.h"

#include <stdlib.h>
#include <string.h>

void session_forget_pages(dlc_session *session) {
    session->paged.query = NULL;
}

/* The query without what does not change its answer. */
static const char *query_text(dlc_session *session, const fields *query) {
    json_t *copy = json_copy(query->object);
    json_object_del(copy, "timeout");
    char *dumped = json_dumps(copy, JSON_COMPACT | JSON_SORT_KEYS);
    json_decref(copy);
    if (!dumped)
        fail(&session->context, STATUS_LIMIT, NOWHERE, "out of memory");
    arena_defer(query->arena, free, dumped);
    return dumped;
}

static bool recall(dlc_session *session, const char *query) {
    const paged_answer *kept = &session->paged;
    if (!kept->query || strcmp(kept->query, query) != 0 ||
        revision_age(kept->revision) != revision_age(session_revision(session)))
        return false;
    arena *own = session->reply.arena;
    session->reply = kept->reply;
    session->reply.arena = own;
    session->reply.warnings.capacity = session->reply.warnings.count;
    session->reply.warnings.items =
        arena_copy(own, kept->reply.warnings.items, kept->reply.warnings.count, sizeof(citation));
    return true;
}

/* The answer takes the reply's arena with it. */
static void keep(dlc_session *session, const char *query) {
    arena *fresh = arena_child(session->arena);
    arena_free(session->paged.reply.arena);
    session->paged = (paged_answer){query, session_revision(session), session->reply};
    session->reply.arena = fresh;
    recall(session, query);
}

#define CUT(list, page)                                                                                      \
    ((list).items = (page).count ? (list).items + (page).offset : NULL,                                      \
     (list).count = (list).capacity = (page).count)

static void cut(reply *reply) {
    if (reply->solutions)
        cut_solutions(reply);
    else if (reply->each)
        CUT(reply->members, reply->page);
    else if (reply->listed.grouped)
        CUT(reply->listed.groups, reply->page);
    else if (reply->kind == REPLY_LISTED || reply->task == DLC_INSTANCES)
        CUT(reply->entities, reply->page);
    else if (reply->task == DLC_REALIZE)
        CUT(reply->realizations, reply->page);
    else if (reply->task == DLC_DEGREE)
        CUT(reply->ranking, reply->page);
}

static uint32_t length_of(dlc_session *session) {
    const reply *reply = &session->reply;
    bool answered = reply->kind == REPLY_ANSWER && !reply->is_number;
    if (reply->solutions)
        return solution_count(reply);
    if (reply->each)
        return reply->members.count;
    if (reply->kind == REPLY_LISTED || (answered && reply->task == DLC_INSTANCES))
        return reply->listed.grouped ? reply->listed.groups.count : reply->entities.count;
    if (answered && reply->task == DLC_CLASSIFY)
        return reply->groups.count;
    if (answered && reply->task == DLC_REALIZE)
        return reply->realizations.count;
    if (answered && reply->task == DLC_DEGREE)
        return reply->ranking.count;
    fail(&session->context, STATUS_BAD_INPUT, NOWHERE,
         "`offset` and `limit` go with an answer that is a list");
}

void answer_in_pages(dlc_session *session, const fields *query, session_work *answer) {
    bool paged = value_at(query, "offset") || value_at(query, "limit");
    uint32_t offset = count_at(query, "offset", 0), limit = count_at(query, "limit", UINT32_MAX);
    json_object_del(query->object, "offset");
    json_object_del(query->object, "limit");
    const char *text =
        paged ? arena_format(query->arena, "%d%s", session->functional_syntax, query_text(session, query))
              : NULL;
    bool recalled = paged && recall(session, text);
    if (!recalled)
        answer(session, query);
    if (!paged)
        return;
    page page = {.wanted = true, .total = length_of(session)};
    page.offset = offset < page.total ? offset : page.total;
    page.count = limit < page.total - page.offset ? limit : page.total - page.offset;
    if (!recalled && page.offset + page.count < page.total)
        keep(session, text);
    session->reply.page = page;
    cut(&session->reply);
}
