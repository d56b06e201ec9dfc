#include "frontends/cli/report.h"

#include <inttypes.h>
#include <string.h>

/* Only the check of a whole file has more to say than its one line. */
static const char *details_of(const finding *found) {
    if (found->outcome.passed || found->status != DLC_OK || found->outcome.expected)
        return "";
    const char *reply = dlc_reply(found->session, "text");
    const char *rest = reply ? strchr(reply, '\n') : NULL;
    return rest ? rest + strspn(rest, "\n") : "";
}

static void print_answer(FILE *to, dlc_escape_target target, const dlc_outcome *outcome) {
    if (!outcome->passed && outcome->expected) {
        fputs("expected ", to);
        print_escaped(to, target, outcome->expected);
        fputs(", got ", to);
    }
    print_escaped(to, target, outcome->answer);
}

void report_line(channel to, const finding *found) {
    const dlc_outcome *outcome = &found->outcome;
    print_coloured(to, outcome->passed ? GREEN : RED, outcome->passed ? "ok  " : "FAIL");
    fputs("  ", to.stream);
    print_escaped(to.stream, DLC_FOR_TERMINAL, outcome->file);
    if (outcome->line)
        fprintf(to.stream, ":%u", outcome->line);
    fputs("  ", to.stream);
    print_escaped(to.stream, DLC_FOR_TERMINAL, outcome->title);
    fputs(" => ", to.stream);
    print_answer(to.stream, DLC_FOR_TERMINAL, outcome);
    fputs(outcome->incomplete ? " (incomplete: axioms were left out)\n" : "\n", to.stream);
    for (const char *line = details_of(found), *end; (end = strchr(line, '\n')); line = end + 1)
        fprintf(to.stream, "%s%.*s\n", line == end ? "" : "      ", (int)(end - line), line);
}

void report_json(FILE *to, const finding *found, const invocation *call) {
    const char *reply = dlc_reply(found->session, "json");
    if (!reply) /* a limit, which is the reply now */
        reply = must((void *)dlc_reply(found->session, "json"));
    fputs("{\"file\":\"", to);
    print_escaped(to, DLC_FOR_JSON, found->outcome.file);
    fprintf(to, "\",\"line\":%u,\"document\":%zu,\"index\":%zu,\"query\":\"", found->outcome.line,
            found->document, found->index);
    print_escaped(to, DLC_FOR_JSON, found->outcome.title);
    fprintf(to, "\",%.*s", (int)(strlen(reply) - strlen("{}\n")), reply + 1);
    if (found->is_loading)
        fputs(",\"passed\":false", to);
    fprintf(to, ",\"seconds\":%.6f,\"counters\":{", found->seconds);
    for (size_t i = 0; i < found->work.count; i++)
        fprintf(to, "%s\"%s\":%" PRIu64, i ? "," : "", found->work.items[i].name, found->work.items[i].value);
    fprintf(to, *found->hash ? "},\"sha256\":\"%s\"" : "},\"sha256\":null%s", found->hash);
    fprintf(to, ",\"seed\":%u,\"dlc\":\"%s\",\"z3\":\"%s\"}\n", call->options.seed, dlc_version(),
            dlc_solver_version());
}

void report_junit(FILE *to, const finding *found) {
    const dlc_outcome *outcome = &found->outcome;
    const char *element = found->status == DLC_OK ? "failure" : "error";
    fputs("    <testcase name=\"", to);
    print_escaped(to, DLC_FOR_XML, outcome->title);
    fputs("\" classname=\"", to);
    print_escaped(to, DLC_FOR_XML, outcome->file);
    fputs("\" file=\"", to);
    print_escaped(to, DLC_FOR_XML, outcome->file);
    fprintf(to, "\" line=\"%u\" time=\"%.6f\"%s>\n", outcome->line, found->seconds,
            outcome->passed ? "/" : "");
    if (outcome->passed)
        return;
    fprintf(to, "      <%s message=\"", element);
    print_answer(to, DLC_FOR_XML, outcome);
    fputs("\">", to);
    const char *details = found->status == DLC_OK ? details_of(found) : dlc_reply(found->session, "text");
    print_escaped(to, DLC_FOR_XML, details ? details : "");
    fprintf(to, "</%s>\n    </testcase>\n", element);
}

void report_junit_start(FILE *to, const char *element, const char *name, tally tally) {
    fprintf(to, "<%s name=\"", element);
    print_escaped(to, DLC_FOR_XML, name);
    fprintf(to, "\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.6f\">\n",
            tally.passed + tally.failed, tally.failed - tally.errors, tally.errors, tally.seconds);
}
