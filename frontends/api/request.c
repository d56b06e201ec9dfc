#include "frontends/api/request.h"

#include "compiler/question.h"
#include "frontends/api/syntax.h"
#include "frontends/formats/language/parse.h"

_Static_assert((int)DLC_CONSISTENT == TASK_CONSISTENT && (int)DLC_ENTAILS == TASK_ENTAILS &&
                   (int)DLC_SIMILARITY == TASK_SIMILARITY,
               "the tasks of a document come first, in the same order");

void raise_refusal(context *context, const failure *refusal) {
    if (!refusal)
        return;
    context->failure = *refusal;
    fail_again(context);
}

request request_of_query(arena *arena, document *document, const query *query) {
    raise_refusal(arena_context(arena), document->refusal);
    raise_refusal(arena_context(arena), query->refusal);
    request made = {.task = (dlc_task)query->task, .parts = *query};
    if (made.task == DLC_CONSISTENT || made.task == DLC_SATISFIABLE)
        vec_push(arena, &made.concepts, made.task == DLC_CONSISTENT ? THING : query->subject);
    if (made.task == DLC_ENTAILS && query->subject) {
        axiom conclusion = {.body = query->subject, .where = query->where};
        made.concepts = counterexample_concepts(document->kb, (axiom_span){&conclusion, 1}, arena);
    }
    return made;
}

static void read_subject(dlc_session *session, const dlc_query *given, query *parts) {
    bool is_axiom = given->task == DLC_ENTAILS, is_sum = given->task == DLC_BOUNDS;
    const source *text = query_part(session, is_axiom ? "axiom" : is_sum ? "sum" : "concept", given->subject);
    parts->where = (place){text, 1, 1};
    if (is_sum && given->other && !session->functional_syntax)
        parts->subject = parse_sum_over(session->document, text, query_part(session, "concept", given->other),
                                        &parts->other);
    else
        parts->subject = is_sum     ? parse_sum(session->document, text)
                         : is_axiom ? parse_axiom(session->document, text)
                                    : concept_in(session, text);
    parts->text = arena_format(session->reply.arena, "%s: %s", task_name(parts->task), given->subject);
}

static void check_use(dlc_session *session, const dlc_query *given) {
    dlc_task task = given->task;
    bool graded = task == DLC_DEGREE || task == DLC_SIMILARITY;
    const char *problem = NULL;
    if ((unsigned)task > DLC_REALIZE)
        problem = "there is no such task";
    else if (given->ontology && (task != DLC_ENTAILS || given->subject))
        problem = "an ontology stands in place of the axiom of `entails`";
    else if (given->subject && (task == DLC_CONSISTENT || task >= DLC_COHERENT))
        problem = "this task takes no concept or axiom";
    else if (given->other && task != DLC_SIMILARITY && (task != DLC_BOUNDS || given->individual))
        problem = "`of` goes with `bounds`, and not together with `individual`";
    else if (given->individual && task != DLC_BOUNDS && task != DLC_DEGREE)
        problem = "`individual` goes with `bounds` or `degree`";
    else if (given->measure && !graded)
        problem = "`measure` goes with `degree` or `similarity`";
    else if (given->above && (task != DLC_DEGREE || given->individual))
        problem = "`above` goes with `degree`, and not together with `individual`";
    else if (given->closed && task != DLC_DEGREE)
        problem = "`closed` goes with `degree`";
    else if (given->directed && task != DLC_SIMILARITY)
        problem = "`directed` goes with `similarity`";
    if (problem)
        fail(&session->context, STATUS_BAD_INPUT, NOWHERE, "%s", problem);
}

static void ask_for_all(dlc_session *session, axiom_list conclusion, const char *title, request *made) {
    vec_each (next, conclusion)
        vec_push(session->reply.arena, &made->conclusion, *next);
    made->concepts = counterexample_concepts(session->document->kb, AXIOMS(conclusion), session->reply.arena);
    made->parts.text = arena_format(session->reply.arena, "entails: %s", title);
    if (conclusion.count)
        made->parts.where = conclusion.items[0].where;
}

static void read_conclusion(dlc_session *session, const char *path, request *made) {
    load_options options = session_load_options(session);
    axiom_list conclusion = load_conclusion_file(session->document, path, &options);
    warn_of_omissions(session, session->document, session->own_omissions);
    ask_for_all(session, conclusion, arena_format(session->reply.arena, "the axioms of %s", path), made);
}

request request_of_strings(dlc_session *session, const dlc_query *given) {
    document *document = session->document;
    check_use(session, given);
    query parts = {.task = given->task < DLC_COHERENT ? (query_task)given->task : TASK_CONSISTENT,
                   .text = "consistent",
                   .other = THING,
                   .closed = given->closed,
                   .directed = given->directed};
    bool in_functional = given->task == DLC_ENTAILS && session->functional_syntax;
    if (parts.task != TASK_CONSISTENT && !given->ontology && !in_functional)
        read_subject(session, given, &parts);
    if ((given->other && session->functional_syntax) || given->task == DLC_SIMILARITY)
        parts.other =
            concept_in(session, query_part(session, given->task == DLC_BOUNDS ? "concept" : "second concept",
                                           given->other));
    if (given->individual)
        parts.individual = parse_individual(document, query_part(session, "individual", given->individual));
    if (given->measure)
        parts.measure = parse_measure(document, query_part(session, "measure", given->measure));

    request made = request_of_query(session->reply.arena, document, &parts);
    made.task = given->task;
    made.model = given->model;
    made.explain = given->explain;
    made.has_floor = given->above;
    if (given->above)
        made.floor = parse_number(document, query_part(session, "number", given->above));
    if (given->ontology)
        read_conclusion(session, given->ontology, &made);
    if (in_functional)
        ask_for_all(session, functional_conclusion(session, query_part(session, "axiom", given->subject)),
                    given->subject, &made);
    return made;
}

typedef struct {
    dlc_session *session;
    const char *const *assumed;
    session_work *work;
    const void *argument;
} assuming;

static void assume_and_work(void *argument) {
    const assuming *job = argument;
    const char *const *assumed = job->assumed;
    session_close(job->session);
    if (assumed && *assumed)
        session_push(job->session);
    for (; assumed && *assumed; assumed++)
        session_add(job->session, "<assumed>", *assumed);
    session_close(job->session);
    job->work(job->session, job->argument);
}

void with_assumptions(dlc_session *session, const char *const *assumed, double timeout, session_work *work,
                      const void *argument) {
    context *context = &session->context;
    const level *level = session->level;
    double deadline = context->deadline;
    if (timeout > 0 && (deadline <= 0 || seconds_now() + timeout < deadline))
        context->deadline = seconds_now() + timeout;
    status outcome = guarded(context, assume_and_work, &(assuming){session, assumed, work, argument});
    context->deadline = deadline;
    if (outcome != STATUS_OK && session->reasoning)
        session_drop_reasoner(session);
    session->reasoning = false;
    session_pop_to(session, level);
    if (outcome != STATUS_OK)
        fail_again(context);
}

typedef struct {
    const dlc_query *query;
    void (*work)(dlc_session *, const request *);
} asking;

static void read_and_work(dlc_session *session, const void *argument) {
    const asking *job = argument;
    request request = request_of_strings(session, job->query);
    job->work(session, &request);
}

void with_request(dlc_session *session, const dlc_query *query,
                  void (*work)(dlc_session *, const request *)) {
    if (!query)
        required(session, NULL, "the query");
    else
        with_assumptions(session, query->assume, query->timeout, read_and_work, &(asking){query, work});
}
