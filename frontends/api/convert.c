/* Writes the axioms in another format. */
#include "frontends/api/request.h"

#include "frontends/formats/write.h"

static void convert(dlc_session *session, const void *name) {
    file_format format = format_named(required(session, name, "the format"));
    if (format == FORMAT_NONE)
        fail(&session->context, STATUS_BAD_INPUT, NOWHERE, "there is no format `%s`; try " AXIOM_FORMATS,
             (const char *)name);
    text out = {.arena = session->reply.arena};
    raise_refusal(&session->context, session->document->refusal);
    session_close(session);
    write_document(&out, session->document, (axiom_span){0}, format);
    session_keep_written(session, &out);
}

const char *dlc_convert(dlc_session *session, const char *format) {
    return session_write(session, convert, format);
}
