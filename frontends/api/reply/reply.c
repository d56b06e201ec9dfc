/* Chooses the writer for a format. */
#include "frontends/api/session.h"

#include "frontends/api/reply/proof.h"
#include "frontends/api/reply/solutions.h"
#include "frontends/formats/model/json.h"
#include "frontends/formats/model/show.h"
#include "frontends/formats/write.h"

#include <strings.h>

citation cite(arena *arena, const char *text, place where) {
    return (citation){.text = text,
                      .file = where.source ? arena_format(arena, "%s", where.source->name) : "",
                      .line = where.line,
                      .column = where.column};
}

const char *verdict_word(dlc_task task, bool yes) {
    static const char *const words[][2] = {[DLC_CONSISTENT] = {"inconsistent", "consistent"},
                                           [DLC_SATISFIABLE] = {"unsatisfiable", "satisfiable"},
                                           [DLC_ENTAILS] = {"not entailed", "entailed"}};
    return words[task][yes];
}

const char *bound_string(arena *arena, int infinite, number value) {
    return infinite > 0 ? "inf" : infinite < 0 ? "-inf" : number_string(arena, value);
}

typedef struct {
    const char *format;
    text *out;
} writing;

static bool is(const char *format, const char *name, const char *ending) {
    return !strcasecmp(format, name) || !strcasecmp(format, ending);
}

static bool write_hierarchy(dlc_session *session, const writing *job) {
    const reply *reply = &session->reply;
    document *document = session->document;
    if (is(job->format, "tsv", "tsv")) {
        write_hierarchy_tsv(job->out, reply, document->kb);
    } else if (is(job->format, "dot", "gv")) {
        write_hierarchy_dot(job->out, reply, document);
    } else if (format_named(job->format) != FORMAT_NONE) {
        axiom_list inferred = inferred_axioms(reply, document->kb);
        write_document(job->out, document, AXIOMS(inferred), format_named(job->format));
    } else {
        return false;
    }
    return true;
}

static void write_reply(dlc_session *session, const void *argument) {
    const writing *job = argument;
    const reply *reply = &session->reply;
    bool is_hierarchy = !reply->failure && reply->kind == REPLY_ANSWER && reply->task >= DLC_CLASSIFY;
    bool is_inference = !reply->failure && reply->kind == REPLY_LISTED && reply->listed.axioms;
    bool markdown = is(required(session, job->format, "the format"), "markdown", "md");
    if (is(job->format, "json", "json"))
        write_reply_json(job->out, reply, session->document);
    else if (markdown || is(job->format, "text", "txt"))
        write_prose(&(pen){job->out, reply, session->document, markdown});
    else if (!reply->failure && reply->kind == REPLY_SOLUTIONS)
        write_solutions(job->out, reply, &session->document->kb->exprs, job->format);
    else if (!reply->failure && reply->proof && reply->proof->steps.count && is(job->format, "dot", "gv"))
        write_derivation_dot(job->out, reply->proof);
    else if (session->wants_steps && dlc_has_model(session) && !is_hierarchy && is(job->format, "dot", "gv"))
        write_model_dot(job->out, session->document->kb, reply->model);
    else if (is(job->format, "csv", "csv") && !reply->failure &&
             write_reply_csv(job->out, &session->reply, session->document))
        return;
    else if (is_inference && format_named(job->format) != FORMAT_NONE)
        write_inferences(job->out, reply, session->document, format_named(job->format));
    else if (!is_hierarchy || !write_hierarchy(session, job))
        fail(&session->context, STATUS_BAD_INPUT, NOWHERE,
             "this answer has no format `%s`; try text, markdown%s", job->format,
             is_hierarchy   ? ", json, tsv, dot, " AXIOM_FORMATS
             : is_inference ? ", json, " AXIOM_FORMATS
                            : " or json");
    text_string(job->out);
}

static void write_model(dlc_session *session, const void *argument) {
    const writing *job = argument;
    const kb *kb = session->document->kb;
    if (!dlc_has_model(session))
        fail(&session->context, STATUS_BAD_INPUT, NOWHERE, "the last query kept no model");
    if (is(required(session, job->format, "the format"), "json", "json"))
        write_model_json(job->out, kb, session->reply.model);
    else if (is(job->format, "dot", "gv"))
        write_model_dot(job->out, kb, session->reply.model);
    else if (is(job->format, "text", "txt"))
        write_model_text(job->out, kb, session->reply.model);
    else
        fail(&session->context, STATUS_BAD_INPUT, NOWHERE,
             "a model has no format `%s`; try json, dot or text", job->format);
    text_string(job->out);
}

/* Writing leaves `dlc_error` alone unless it fails, and a mistyped format does not cost the answer. A failure
 * is written whatever the memory limit, since it may be that very limit. */
static const char *written(dlc_session *session, session_work *work, const char *format) {
    text out = {.arena = session->reply.arena};
    dlc_message before = session->error;
    size_t limit = session->context.memory_limit;
    if (session->reply.failure)
        session->context.memory_limit = 0;
    dlc_status status = session_try(session, work, &(writing){format, &out});
    session->context.memory_limit = limit;
    if (status == DLC_OK)
        session->error = before;
    else if (status != DLC_BAD_INPUT)
        session->reply.failure = &session->failure;
    return status == DLC_OK ? text_string(&out) : NULL;
}

const char *dlc_reply(dlc_session *session, const char *format) {
    return written(session, write_reply, format);
}

bool dlc_has_model(const dlc_session *session) {
    return !session->reply.failure && session->reply.model;
}

const char *dlc_model(dlc_session *session, const char *format) {
    return written(session, write_model, format);
}
