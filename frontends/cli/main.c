#include "frontends/cli/files.h"
#include "frontends/cli/heap.h"
#include "frontends/service/serve.h"

#include <signal.h>
#include <string.h>

static int run(const invocation *call) {
    if (call->value[FLAG_HELP] && call->command == COMMAND_SERVE)
        return serve_main(2, (char *[]){"serve", "--help", NULL});
    if (call->value[FLAG_HELP]) {
        print_help(call->command);
        return DLC_OK;
    }
    if (!outputs_are_usable(call))
        return DLC_BAD_INPUT;
    return call->command == COMMAND_CHECK ? run_check(call) : run_single(call);
}

int main(int count, char **words) {
    bool serves = count > 1 && command_named(words[1]) == COMMAND_SERVE;
    prepare_heap(serves ? SERVICE_HEAP : COMMAND_HEAP);
    if (serves) {
        dlc_solver_version(); /* opens Z3 before a worker limits its memory */
        return serve_main(count - 1, words + 1);
    }

    /* A closed pipe ends the program quietly, and a file that grows too large is an error like a full disk.
     */
    signal(SIGPIPE, SIG_DFL);
    signal(SIGXFSZ, SIG_IGN);
    if (count == 2 && (!strcmp(words[1], "--version") || !strcmp(words[1], "-V"))) {
        printf("dlc %s\nZ3 %s\n", dlc_version(), dlc_solver_version());
        return finish_output(DLC_OK);
    }
    invocation call;
    int code = read_arguments(&call, count, words) ? run(&call) : DLC_BAD_INPUT;
    free_arguments(&call);
    return finish_output(code);
}
