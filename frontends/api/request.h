/* A question, once its strings have been read, and the steps that answer it. They fill the session's reply,
 * and allocate in its arena. */
#ifndef DLC_FRONTENDS_API_REQUEST_H
#define DLC_FRONTENDS_API_REQUEST_H

#include "frontends/api/fields.h"
#include "frontends/api/session.h"
#include "runtime/tasks/explain/trial.h"

typedef struct {
    dlc_task task;
    query parts;           /* its expressions, its place and its text */
    ids concepts;          /* of a yes/no task: `sat` is whether one of these is satisfiable */
    axiom_list conclusion; /* the axioms of an ontology that is in question */
    bool has_floor;
    number floor;
    bool model;
    unsigned explain;
} request;

/* Fails with a refusal that reading has put off, unless that is NULL. */
void raise_refusal(context *context, const failure *refusal);

/* Both fail if the question, or the document, was refused as it was read. */
request request_of_strings(dlc_session *session, const dlc_query *query);
request request_of_query(arena *arena, document *document, const query *query);

/* The strings live in the reply's arena. */
dlc_query query_of_json(dlc_session *session, const char *json);
dlc_query query_of_fields(const fields *from);

/* Runs any work under some axioms, which are ended by NULL, and a time limit. Each may be zero. */
void with_assumptions(dlc_session *session, const char *const *assumed, double timeout, session_work *work,
                      const void *argument);

/* Runs `work` on the request, under the query's assumptions and its time limit. */
void with_request(dlc_session *session, const dlc_query *query,
                  void (*work)(dlc_session *session, const request *request));

/* Under `unique_names`, the declarations of the individuals that only the request has; and running some work
 * with them added. */
typedef void request_work(dlc_session *session, const request *request);
axiom_list declare_new_names(arena *arena, document *document, const request *request);
void with_new_names(dlc_session *session, const request *request, request_work *work);

/* The same for the rest of some work under `with_assumptions`, which takes the declarations back. */
void assume_new_names(dlc_session *session, id_span terms);

void answer_request(dlc_session *session, const request *request);

void answer_for_each(dlc_session *session, const query *parts);

/* Answers a JSON query that has the key `each`, and gives false for any other. */
bool ask_for_each(dlc_session *session, const fields *given);

/* These take a request that has been answered. */
void certify_reply(dlc_session *session, const request *request);
void explain_reply(dlc_session *session, const request *request);
void explain_counterexample(dlc_session *session, const request *request);

/* Fails with STATUS_BUG unless a proof, or else a fresh solver, confirms that the axiom is entailed. */
void certify_axiom(dlc_session *session, expr_id body);

explainer *session_explainer(dlc_session *session);
citations cite_premises(dlc_session *session, premises given);

#endif
