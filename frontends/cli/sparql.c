#include "frontends/cli/sparql.h"

#include "frontends/cli/files.h"

#include <string.h>
#include <strings.h>
#include <unistd.h>

static bool is_format(const char *name) {
    static const char *const formats[] = {"text", "txt", "markdown", "md",      "json",   "srj",
                                          "xml",  "srx", "csv",      "tsv",     "turtle", "ttl",
                                          "nt",   "rdf", "rdfxml",   "ntriples"};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        if (!strcasecmp(name, formats[i]))
            return true;
    return false;
}

static bool check_queries(const invocation *call) {
    const char *named = call->value[FLAG_FORMAT];
    int from_input = 0;
    for (const char **operand = call->operands; *operand; operand++)
        from_input += !strcmp(*operand, "-");
    if (from_input > 1)
        return usage_error(call, "only one file can be standard input");
    if (call->value[FLAG_OUTPUT] && call->operand_count > 2)
        return usage_error(call, "-o takes the result of one query");
    if (named && call->value[FLAG_JSON])
        return usage_error(call, "--json is dlc's reply, so it does not go with --format");
    return !named || is_format(named) ||
           usage_error(
               call,
               "`sparql` writes text, markdown, xml, json, csv, tsv, turtle, ntriples or rdfxml, not %s",
               named);
}

/* --format json is the W3C's, and --json is dlc's reply. */
const char *sparql_format(const invocation *call) {
    const char *ending = call->value[FLAG_OUTPUT] ? ending_of(call->value[FLAG_OUTPUT]) : NULL;
    const char *format = call->value[FLAG_FORMAT]      ? call->value[FLAG_FORMAT]
                         : ending && is_format(ending) ? ending
                                                       : "text";
    if (!check_queries(call))
        return NULL;
    return call->value[FLAG_JSON] ? "json" : strcasecmp(format, "json") ? format : "srj";
}

/* An operand with a brace is a query itself, unless a file has that name. */
const char *run_queries(dlc_session *session, const invocation *call, const char *format) {
    const char *result = "";
    for (const char **query = call->operands + 1; result && *query; query++) {
        fputs(result, stdout);
        bool is_text = strchr(*query, '{') && access(*query, F_OK);
        result =
            (is_text ? dlc_sparql : dlc_sparql_file)(session, *query) ? NULL : dlc_reply(session, format);
    }
    return result;
}
