/* What is behind dlc.h. Every public call that can fail is one guarded piece of work.
 *
 * Axioms are added at the end, and each removal goes into a journal. So two counts tell a revision of the
 * knowledge base, and a pop can undo its way back to any earlier one. Each reasoner is for one revision. They
 * form a stack by age: a new one inherits lemmas from the one below it, and a pop brings that one back as it
 * was. */
#ifndef DLC_FRONTENDS_API_SESSION_H
#define DLC_FRONTENDS_API_SESSION_H

#include "frontends/api/reply/reply.h"
#include "frontends/formats/load.h"
#include "runtime/tasks/edits/index.h"
#include "runtime/tasks/listings/listings.h"

typedef struct {
    uint32_t axioms, removals;
} revision;

/* Grows by 1 with each axiom that is added or removed. */
static inline uint64_t revision_age(revision of) {
    return of.axioms + 2 * (uint64_t)of.removals;
}

typedef struct {
    axiom axiom;
    uint32_t index, left; /* where it stood, and how many axioms stayed */
} removal;

typedef struct kept_reasoner {
    struct kept_reasoner *below;
    arena *arena;
    revision revision;
    reasoner *reasoner;
    listings *lists;
    struct entailed_facts *facts; /* for SPARQL; made on first use */
} kept_reasoner;

typedef struct {
    arena *arena;
    revision revision;
    const taxonomy *taxonomy; /* or NULL */
} kept_hierarchy;

typedef struct {
    const char *query; /* NULL if there is none */
    revision revision;
    reply reply;
} paged_answer;

/* A push, or at the bottom the selected document as it was loaded. */
typedef struct level {
    struct level *below;
    arena *arena; /* holds the text of the axioms added since */
    revision start;
    uint64_t closed_age;    /* of the last revision whose closure axioms were right */
    kept_hierarchy classes; /* the last that was made for a revision of this level */
} level;

struct dlc_session {
    context context;
    dlc_options options; /* an option that came after this struct is a field here, and a row in options.c */
    bool strict, fetch;
    failure failure; /* of the last call */
    dlc_message error;

    arena *arena;  /* lasts as long as the session */
    arena *loaded; /* holds the documents and the levels */
    document_list documents;
    document *document;
    uint32_t own_omissions; /* those after them are a conclusion's, and last for its reply alone */
    level *level;
    VEC(removal) removals;
    arena *index_arena;
    edit_index *index;        /* made when a hierarchy is first updated; or NULL */
    kept_reasoner *reasoners; /* the top of the stack */
    bool reasoning;           /* the top reasoner is at work, so it does not survive a failure */

    const void *last_tracer; /* shared by all the reasoners, which take turns at the trace */
    reasoner_counters spent; /* by the reasoners that are gone */
    uint64_t models_certified, refutations_certified, refutations_proved;
    bool wants_proof, wants_steps; /* the options */
    bool as_benchmark;             /* scripts get the headers of one */

    bool functional_syntax; /* of the present call */
    paged_answer paged;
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

/* These three are for the present axioms, and are made on first use. */
reasoner *session_reasoner(dlc_session *session);
listings *session_listings(dlc_session *session);
const taxonomy *session_hierarchy(dlc_session *session);
void session_drop_reasoner(dlc_session *session);

static inline revision session_revision(const dlc_session *session) {
    return (revision){session->document->kb->axioms.count, session->removals.count};
}

level *level_new(arena *parent, level *below);
void session_push(dlc_session *session);
void session_add(dlc_session *session, const char *source_name, const char *axiom);
void session_remove_at(dlc_session *session, uint32_t index);

/* Brings the closure axioms up to date after edits. Whatever answers from the axioms calls it first. */
void session_close(dlc_session *session);

void session_forget_index(dlc_session *session);
void session_forget_pages(dlc_session *session);

/* The bodies of the axioms that have been removed since an earlier revision, and of those added. An axiom
 * that came and went is in neither. */
typedef struct {
    ids removed, added;
} difference;

difference session_difference(const dlc_session *session, revision earlier, arena *arena);

/* Neither can fail. */
void session_pop_to(dlc_session *session, const level *kept);
void session_undo_to(dlc_session *session, revision earlier);

/* Tells of the document's omissions from this one on. */
void warn_of_omissions(dlc_session *session, const document *document, uint32_t first);

/* Fails if the string is NULL. */
const char *required(dlc_session *session, const char *string, const char *what);

#endif
