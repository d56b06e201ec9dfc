/* What is behind dlc.h. Every public call that can fail is one guarded piece of work.
 *
 * Axioms are only added at the end and dropped from the end, so the knowledge base at any push is a prefix of
 * the present one. Each reasoner is for one such prefix. They form a stack by length: a new one
 * inherits the lemmas of the one below it, and a pop brings that one back as it was. */
#ifndef DLC_FRONTENDS_API_SESSION_H
#define DLC_FRONTENDS_API_SESSION_H

#include "frontends/api/reply/reply.h"
#include "frontends/formats/load.h"

typedef struct kept_reasoner {
    struct kept_reasoner *below;
    arena *arena;
    uint32_t axiom_count;
    reasoner *reasoner;
    taxonomy *hierarchy; /* made on first use */
} kept_reasoner;

/* A push, or at the bottom the selected document as it was loaded. */
typedef struct level {
    struct level *below;
    arena *arena; /* holds the text of the axioms added since */
    uint32_t axiom_count;
} level;

struct dlc_session {
    context context;
    dlc_options options; /* an option that came after this struct is a field here, and a row in options.c */
    failure failure;     /* of the last call */
    dlc_message error;

    arena *arena;  /* lasts as long as the session */
    arena *loaded; /* holds the documents and the levels */
    document_list documents;
    document *document;
    uint32_t own_omissions; /* those after them are a conclusion's, and last for its reply alone */
    level *level;
    kept_reasoner *reasoners; /* the top of the stack */
    bool reasoning;           /* the top reasoner is at work, so it does not survive a failure */

    const void *last_tracer; /* shared by all the reasoners, which take turns at the trace */
    reasoner_counters spent; /* by the reasoners that are gone */
    uint64_t models_certified, refutations_certified;

    reply reply;
    arena *spare; /* for the next reply: a call's arguments may point into the last one */
};

typedef void session_work(dlc_session *session, const void *argument);

/* Runs the work, and records in `error` how it ended. */
dlc_status session_try(dlc_session *session, session_work *work, const void *argument);

/* The same for a call that starts a new reply, and that a limit which is already reached stops. */
dlc_status session_call(dlc_session *session, session_work *work, const void *argument);

/* The same for a call that leaves the last reply as it is, unless it fails. */
dlc_status session_change(dlc_session *session, session_work *work, const void *argument);

/* A call whose reply is a text, which the work hands to `session_keep_written`. NULL if it fails. */
const char *session_write(dlc_session *session, session_work *work, const void *argument);
void session_keep_written(dlc_session *session, text *out);

load_options session_load_options(dlc_session *session);
reasoner_options session_reasoner_options(dlc_session *session);

/* Starts with an empty knowledge base. */
void session_start_empty(dlc_session *session);

/* The reasoner for the present axioms; and the same with what is kept beside it. */
reasoner *session_reasoner(dlc_session *session);
kept_reasoner *session_kept_reasoner(dlc_session *session);
void session_drop_reasoner(dlc_session *session);

level *level_new(arena *parent, level *below, const document *document);
void session_push(dlc_session *session);
void session_add(dlc_session *session, const char *source_name, const char *axiom);
void session_pop_to(dlc_session *session, const level *kept);

/* Tells of the document's omissions from this one on. */
void warn_of_omissions(dlc_session *session, const document *document, uint32_t first);

/* Fails if the string is NULL. */
const char *required(dlc_session *session, const char *string, const char *what);

#endif
