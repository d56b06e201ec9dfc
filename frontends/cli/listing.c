#include "frontends/cli/listing.h"

#include "frontends/cli/console.h"
#include "frontends/cli/files.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool is_listing(const invocation *call) {
    return (call->command >= COMMAND_CLASSES && call->command <= COMMAND_INFER) || call->value[FLAG_EACH] ||
           call->value[FLAG_PROPERTIES] || call->value[FLAG_DIRECT];
}

/* The flags from --sub to --different each choose what is listed. */
static flag_id chosen_flag(const invocation *call, flag_id from) {
    while (from <= FLAG_DIFFERENT && !call->value[from])
        from++;
    return from;
}

bool check_listing(const invocation *call) {
    const char *name = commands[call->command].name;
    if (call->value[FLAG_MODEL])
        return usage_error(call, "a listing has no model; ask about one of its items with `dlc entails`");
    if (call->value[FLAG_EACH] && (call->value[FLAG_OF] || call->value[FLAG_INDIVIDUAL]))
        return usage_error(call, "--each stands in place of --of or --individual");
    if (call->command == COMMAND_INFER && !call->value[FLAG_AXIOMS])
        return usage_error(call, "`infer` needs --axioms KIND,... or --axioms all");
    if (call->value[FLAG_DIRECT] && call->value[FLAG_INDIRECT])
        return usage_error(call, "--direct and --indirect contradict each other");
    char choices[128] = "";
    for (flag_id id = FLAG_SUB; id <= FLAG_DIFFERENT; id++)
        if (command_takes(call->command, id))
            snprintf(choices + strlen(choices), sizeof choices - strlen(choices), " %s", flags[id].name);
    flag_id chosen = chosen_flag(call, FLAG_SUB);
    if (*choices && (chosen > FLAG_DIFFERENT || chosen_flag(call, chosen + 1) <= FLAG_DIFFERENT))
        return usage_error(call, "`%s` needs one of%s", name, choices);
    if (call->value[FLAG_DIRECT] && chosen >= FLAG_CHARACTERISTICS && chosen <= FLAG_DIFFERENT)
        return usage_error(call, "--direct does not go with %s", flags[chosen].name);
    return true;
}

const char *format_like_input(const invocation *call) {
    static const char *const written[] = {"yaml", "yml", "ttl", "nt", "rdf", "owl", "owx"};
    const char *ending = ending_of(call->operands[0]);
    for (size_t i = 0; ending && i < sizeof written / sizeof *written; i++)
        if (!strcasecmp(ending, written[i]))
            return ending;
    return "functional";
}

static void put_quoted(FILE *out, const char *string) {
    char *escaped = must(dlc_escape(DLC_FOR_JSON, string));
    fprintf(out, "\"%s\"", escaped);
    free(escaped);
}

static void put_kinds(FILE *out, const char *listed) {
    char *kinds = must(strdup(listed)), *rest = NULL;
    const char *before = "";
    fputs("\"infer\":[", out);
    for (char *kind = strtok_r(kinds, ", ", &rest); kind; kind = strtok_r(NULL, ", ", &rest), before = ",") {
        fputs(before, out);
        put_quoted(out, kind);
    }
    fputs("]", out);
    free(kinds);
}

/* From --domains on, the flag is the task. The earlier ones say which relatives the command lists. */
static void put_task(FILE *out, const invocation *call) {
    flag_id chosen = chosen_flag(call, FLAG_SUB);
    bool is_task = chosen >= FLAG_DOMAINS && chosen <= FLAG_DIFFERENT;
    fprintf(out, "\"%s\":", is_task ? flags[chosen].name + strlen("--") : commands[call->command].name);
    put_quoted(out, call->operands[call->operand_count - 1]);
    if (chosen < FLAG_DOMAINS)
        fprintf(out, ",\"%s\":true", flags[chosen].name + strlen("--"));
    if (call->value[FLAG_EACH]) {
        fputs(",\"each\":", out);
        put_quoted(out, call->value[FLAG_EACH]);
    }
    if (call->command == COMMAND_VALUES) {
        fputs(",\"individual\":", out);
        put_quoted(out, call->operands[1]);
    }
}

dlc_status ask_listing(dlc_session *session, const invocation *call) {
    char *json = NULL;
    size_t length = 0;
    FILE *out = must(open_memstream(&json, &length));
    fputs("{", out);
    if (call->command == COMMAND_CLASSIFY)
        fputs("\"classify\":true,\"properties\":true", out);
    else if (call->command == COMMAND_INFER)
        put_kinds(out, call->value[FLAG_AXIOMS]);
    else
        put_task(out, call);
    fprintf(out, "%s%s%s}", call->value[FLAG_DIRECT] ? ",\"direct\":true" : "",
            call->value[FLAG_INDIRECT] ? ",\"indirect\":true" : "",
            call->value[FLAG_NEW_ONLY] ? ",\"new_only\":true" : "");
    must(fclose(out) ? NULL : json);
    dlc_status status = dlc_ask_json(session, json);
    free(json);
    return status;
}
