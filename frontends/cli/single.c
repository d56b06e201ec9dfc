/* Every command but `check` and `serve`: load one knowledge base, make one call, and write what comes back.
 */
#include "frontends/cli/evidence.h"
#include "frontends/cli/files.h"
#include "frontends/cli/listener.h"
#include "frontends/cli/listing.h"
#include "frontends/cli/sparql.h"
#include "frontends/cli/split.h"

#include <string.h>
#include <strings.h>
#include <unistd.h>

/* How long past --timeout the library may take to stop by itself. */
static const double grace_seconds = 0.5;

typedef struct {
    const invocation *call;
    const char *file; /* or NULL */
    dlc_query query;
    bool has_question;    /* in the arguments */
    bool writes_document; /* the result is a script or an ontology, not an answer */
    const char *format, *model_format;
} plan;

/* Planning */

static bool is_among(const char *word, const char *const *words) {
    while (*words && strcasecmp(word, *words) != 0)
        words++;
    return *words;
}

static bool plan_question(plan *plan, const char *operand) {
    const char *const *value = plan->call->value;
    int given = !!operand + !!value[FLAG_SAT] + !!value[FLAG_ENTAILS] + !!value[FLAG_ONTOLOGY];
    plan->has_question = given;
    if (given > 1)
        return usage_error(plan->call, "there is more than one question");
    if (!given)
        return plan->call->command != COMMAND_ENTAILS ||
               usage_error(plan->call, "`entails` needs an AXIOM, or --ontology OTHER");
    plan->query.task = value[FLAG_SAT] ? DLC_SATISFIABLE : DLC_ENTAILS;
    plan->query.subject = operand ? operand : value[FLAG_SAT] ? value[FLAG_SAT] : value[FLAG_ENTAILS];
    return true;
}

static bool plan_query(plan *plan) {
    static const dlc_task tasks[COMMAND_COUNT] = {
        [COMMAND_SAT] = DLC_SATISFIABLE,  [COMMAND_CLASSIFY] = DLC_CLASSIFY,
        [COMMAND_REALIZE] = DLC_REALIZE,  [COMMAND_INSTANCES] = DLC_INSTANCES,
        [COMMAND_EXPLAIN] = DLC_COHERENT, [COMMAND_BOUNDS] = DLC_BOUNDS,
        [COMMAND_DEGREE] = DLC_DEGREE,    [COMMAND_SIMILARITY] = DLC_SIMILARITY};
    const invocation *call = plan->call;
    command_id command = call->command;
    const char **operands = call->operands;
    if ((command != COMMAND_SAT && command != COMMAND_SIMILARITY) ||
        call->operand_count == commands[command].most)
        plan->file = *operands++;
    else if (ending_of(*operands) && !access(*operands, F_OK))
        return usage_error(call, "a concept is missing after the file %s", *operands);
    plan->query = (dlc_query){.task = tasks[command],
                              .subject = operands[0],
                              .other = command == COMMAND_SIMILARITY ? operands[1] : call->value[FLAG_OF],
                              .individual = call->value[FLAG_INDIVIDUAL],
                              .measure = call->value[FLAG_MEASURE],
                              .above = call->value[FLAG_ABOVE],
                              .ontology = call->value[FLAG_ONTOLOGY],
                              .closed = call->value[FLAG_CLOSED],
                              .directed = call->value[FLAG_DIRECTED],
                              .model = call->value[FLAG_MODEL],
                              .explain = command == COMMAND_EXPLAIN ? call->max : 0};
    return !command_takes(command, FLAG_ONTOLOGY) || plan_question(plan, operands[0]);
}

/* Tries the format on an empty hierarchy, so that a mistake does not cost a whole classification. */
static bool is_hierarchy_format(const plan *plan) {
    dlc_session *empty = must(dlc_new(NULL));
    bool infers = plan->call->command == COMMAND_INFER;
    bool known = dlc_ask_json(empty, infers ? "{\"infer\": \"all\"}" : "{\"classify\": true}") ||
                 dlc_reply(empty, plan->format) || usage_error(plan->call, "%s", dlc_error(empty)->text);
    dlc_free(empty);
    return known;
}

static bool plan_formats(plan *plan) {
    static const char *const of_models[] = {"json", "dot", "gv", "txt", NULL};
    static const char *const of_rows[] = {"csv", "text", "txt", "markdown", "md", "json", NULL};
    const invocation *call = plan->call;
    bool has_rows = (call->command >= COMMAND_CLASSIFY && call->command <= COMMAND_VALUES) ||
                    call->command == COMMAND_BOUNDS || call->command == COMMAND_DEGREE;
    const char *const *of_answers = of_rows + !has_rows;
    const char *named = call->value[FLAG_FORMAT], *model = call->value[FLAG_MODEL];
    const char *ending = call->value[FLAG_OUTPUT] ? ending_of(call->value[FLAG_OUTPUT]) : NULL;
    bool is_hierarchy = call->command == COMMAND_CLASSIFY || call->command == COMMAND_REALIZE ||
                        call->command == COMMAND_INFER;
    plan->model_format = !model               ? NULL
                         : ending_of(model)   ? ending_of(model)
                         : strcmp(model, "-") ? "json"
                                              : "txt";
    if (model && !is_among(plan->model_format, of_models))
        return usage_error(call, "--model writes .json, .dot or .txt, not .%s", plan->model_format);
    if (call->command == COMMAND_SPARQL)
        return (plan->format = sparql_format(call));
    if (call->command == COMMAND_CONVERT) {
        plan->format = named ? named : ending;
        return plan->format ||
               usage_error(call, "`convert` needs -o OUT with an ending such as .ofn, or --format");
    }
    if (named && call->value[FLAG_JSON] && strcasecmp(named, "json") != 0)
        return usage_error(call, "--json and --format %s contradict each other", named);
    bool is_graph = call->value[FLAG_STEPS] && (named || ending) &&
                    is_among(named ? named : ending, (const char *const[]){"dot", "gv", NULL});
    if (is_graph && !call->value[FLAG_JSON]) {
        plan->format = "dot";
        return true;
    }
    if (named && !is_hierarchy && !is_among(named, of_answers))
        return usage_error(call, "`%s` writes text, markdown%s or json, not %s", commands[call->command].name,
                           has_rows ? ", csv" : "", named);
    plan->format = call->value[FLAG_JSON]                                     ? "json"
                   : named                                                    ? named
                   : ending && (is_hierarchy || is_among(ending, of_answers)) ? ending
                   : call->command == COMMAND_INFER                           ? format_like_input(call)
                                                                              : "text";
    return !is_hierarchy || is_among(plan->format, of_answers) || is_hierarchy_format(plan);
}

/* Doing */

static dlc_status prepare(const plan *plan, dlc_session *session, const listener *listener) {
    const invocation *call = plan->call;
    monitor_progress(listener->monitor, plan->file && strcmp(plan->file, "-") ? "reading" : "", 0, 0);
    dlc_status status = plan->file ? dlc_load_file(session, plan->file) : DLC_OK;
    if (!status && call->document)
        status = dlc_select(session, call->document);
    bool takes_all = call->command == COMMAND_COMPILE && !plan->has_question && !*call->assumed;
    if (!status && dlc_document_count(session) > 1 && !call->value[FLAG_DOCUMENT] && !takes_all)
        tell(listener,
             &(dlc_message){.text = "only the first of several documents is used; --document N picks another",
                            .file = plan->file,
                            .quote = ""});
    for (const char **axiom = call->assumed; !status && *axiom; axiom++)
        status = dlc_add(session, *axiom);
    if (!status && call->value[FLAG_SPLIT])
        status = dlc_set_option(session, "benchmark", "true");
    status = status ? status : ask_for_proofs(call, session);
    monitor_progress(listener->monitor, plan->writes_document ? "writing" : "reasoning", 0, 0);
    return status;
}

/* NULL if a call has failed. */
static const char *result_of(const plan *plan, dlc_session *session) {
    const invocation *call = plan->call;
    const char *written = NULL;
    if (call->command == COMMAND_VERIFY)
        return dlc_verify_file(session, plan->query.subject) ? NULL : dlc_reply(session, plan->format);
    if (call->command == COMMAND_SPARQL)
        return run_queries(session, call, plan->format);
    if (is_listing(call))
        return ask_listing(session, call) ? NULL : dlc_reply(session, plan->format);
    if (!plan->writes_document)
        return dlc_ask(session, &plan->query) ? NULL : dlc_reply(session, plan->format);
    if (call->command == COMMAND_CONVERT)
        written = dlc_convert(session, plan->format);
    else if (plan->has_question || call->value[FLAG_DOCUMENT] || *call->assumed)
        written = dlc_compile(session, plan->has_question ? &plan->query : NULL);
    else
        written = dlc_compile_all(session);
    return written && call->value[FLAG_JSON] && !call->value[FLAG_OUTPUT] ? dlc_reply(session, "json")
                                                                          : written;
}

static bool speaks_json(const plan *plan) {
    return plan->call->value[FLAG_JSON] || (!plan->writes_document && !strcasecmp(plan->format, "json"));
}

static const char *words_for_unknown(const plan *plan) {
    return speaks_json(plan)       ? "{\"answer\":\"unknown\",\"reason\":\"the time limit was reached\"}\n"
           : plan->writes_document ? ""
                                   : "unknown\n";
}

static int report_failure(const plan *plan, dlc_session *session, const listener *listener) {
    dlc_status status = dlc_error(session)->status;
    if (status == DLC_UNKNOWN && !speaks_json(plan))
        fputs(words_for_unknown(plan), stdout);
    fflush(stdout);
    tell(listener, dlc_error(session));
    if (status == DLC_INCONSISTENT)
        complain("`dlc explain %s` shows why", plan->file ? plan->file : "FILE");
    const char *json = speaks_json(plan) ? dlc_reply(session, "json") : NULL;
    if (json)
        fputs(json, stdout);
    return (int)status;
}

static int deliver(const plan *plan, dlc_session *session, const char *result, const char *model) {
    const char *const *value = plan->call->value;
    if (value[FLAG_SPLIT])
        return save_scripts(value[FLAG_SPLIT], plan->file, result) ? 0 : DLC_BAD_INPUT;
    if (!save_text(value[FLAG_OUTPUT] ? value[FLAG_OUTPUT] : "-", result) ||
        (model && !save_text(value[FLAG_MODEL], model)))
        return DLC_BAD_INPUT;
    if (value[FLAG_MODEL] && !model) {
        fflush(stdout);
        complain("there is no model, so %s is not written", value[FLAG_MODEL]);
    }
    bool is_invalid = plan->call->command == COMMAND_VERIFY && !dlc_yes(session);
    int code = deliver_proofs(plan->call, session);
    return !code && is_invalid ? EXIT_FAILED : code;
}

static int carry_out(const plan *plan, dlc_session *session, const listener *listener) {
    const char *result = prepare(plan, session, listener) ? NULL : result_of(plan, session), *model = NULL;
    if (result && plan->model_format && dlc_has_model(session)) {
        model = dlc_model(session, plan->model_format);
        result = model ? result : NULL;
    }
    monitor_stop(listener->monitor);
    return result ? deliver(plan, session, result, model) : report_failure(plan, session, listener);
}

int run_single(const invocation *call) {
    const char *trace = call->value[FLAG_TRACE];
    plan plan = {.call = call,
                 .writes_document =
                     call->command == COMMAND_CONVERT || (call->command == COMMAND_COMPILE && !trace)};
    if (!plan_query(&plan) || (is_listing(call) && !check_listing(call)) || !plan_formats(&plan))
        return DLC_BAD_INPUT;
    if (call->value[FLAG_SPLIT] && (trace || call->value[FLAG_OUTPUT] || call->value[FLAG_JSON])) {
        usage_error(call, "--split names the files itself, so it goes with none of -o, --json and --trace");
        return DLC_BAD_INPUT;
    }
    if (call->command == COMMAND_COMPILE && trace && call->value[FLAG_OUTPUT]) {
        usage_error(call, "with --trace, the trace stands in for the script, so there is none for -o");
        return DLC_BAD_INPUT;
    }
    if (call->command == COMMAND_COMPILE && trace && !plan.has_question && !call->value[FLAG_DOCUMENT] &&
        !*call->assumed)
        return run_check(call);

    monitor monitor;
    listener listener = {&monitor, channel_of(stderr), true, trace ? spool_open() : NULL};
    if (trace && !listener.trace)
        return DLC_BAD_INPUT;
    monitor_start(&monitor, call->timeout > 0 ? call->timeout + grace_seconds : 0, words_for_unknown(&plan));
    dlc_session *session = listen_to_new_session(&listener, call, call->options);
    dlc_set_deadline(session, call->timeout);
    int code = carry_out(&plan, session, &listener);
    if (call->value[FLAG_STATS]) {
        counters work = counters_of(session);
        fflush(stdout);
        print_stats(&work, clock_seconds() - monitor.started);
    }
    leave_last_session(session);
    return trace && !spool_save(listener.trace, trace) ? DLC_BAD_INPUT : code;
}
