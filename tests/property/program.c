#include "tests/property/program.h"

#include <libgen.h>
#include <limits.h>
#include <sys/wait.h>
#include <unistd.h>

static void close_file(void *file) {
    fclose(file);
}

static FILE *scratch_file(trial *trial) {
    FILE *file = tmpfile();
    if (!file)
        trial_fault(trial, UNEXPECTED_ERROR, "cannot make a temporary file");
    arena_defer(trial->arena, close_file, file);
    return file;
}

FILE *trial_run(trial *trial, const char *const *command, const text *input, bool with_errors) {
    FILE *in = scratch_file(trial);
    FILE *out = scratch_file(trial);
    FILE *errors = with_errors ? out : scratch_file(trial);
    fwrite(input->bytes, 1, input->length, in);
    rewind(in);
    pid_t child = fork();
    if (child == 0) {
        dup2(fileno(in), STDIN_FILENO);
        dup2(fileno(out), STDOUT_FILENO);
        dup2(fileno(errors), STDERR_FILENO);
        execvp(command[0], (char *const *)command);
        _exit(127);
    }
    int ending = 0;
    if (child < 0 || waitpid(child, &ending, 0) < 0 || (WIFEXITED(ending) && WEXITSTATUS(ending) == 127))
        trial_fault(trial, UNEXPECTED_ERROR, "cannot start %s", command[0]);
    rewind(out);
    return out;
}

const char *trial_dlc(trial *trial) {
    char own[PATH_MAX] = {0};
    if (readlink("/proc/self/exe", own, sizeof own - 1) < 0)
        trial_fault(trial, UNEXPECTED_ERROR, "cannot find the build folder");
    return arena_format(trial->arena, "%s/../dlc", dirname(own));
}
