/* Runs a command once, with its standard output sent to a file, and prints its exit code, its wall-clock
 * seconds and its peak memory in KB. The code is 124 if the command was stopped at the time limit.
 * usage: measure SECONDS OUTPUT COMMAND... */
#include "compiler/base/context.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* A reasoner that makes one node for each filler would otherwise fill the machine. */
static const rlim_t ADDRESS_SPACE = (rlim_t)12 << 30U;

static _Noreturn void become(int output, char **command) {
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    setrlimit(RLIMIT_AS, &(struct rlimit){ADDRESS_SPACE, ADDRESS_SPACE});
    dup2(output, STDOUT_FILENO);
    execvp(command[0], command);
    perror(command[0]);
    _exit(127);
}

int main(int count, char **words) {
    int output = count > 3 ? open(words[2], O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666) : -1;
    if (output < 0) {
        fputs("usage: measure SECONDS OUTPUT COMMAND...\n", stderr);
        return 2;
    }
    sigset_t ended;
    sigemptyset(&ended);
    sigaddset(&ended, SIGCHLD);
    sigprocmask(SIG_BLOCK, &ended, NULL);

    struct timespec limit = {.tv_sec = strtol(words[1], NULL, 10)};
    double start = seconds_now();
    pid_t child = fork();
    if (child < 0) {
        perror("fork");
        return 2;
    }
    if (child == 0)
        become(output, words + 3);
    bool late = sigtimedwait(&ended, NULL, &limit) < 0;
    double seconds = seconds_now() - start;
    if (late)
        kill(child, SIGKILL);

    int how = 0;
    struct rusage usage;
    wait4(child, &how, 0, &usage);
    int code = WIFEXITED(how) ? WEXITSTATUS(how) : 128 + WTERMSIG(how);
    printf("%d %.6f %ld\n", late ? 124 : code, seconds, usage.ru_maxrss);
    return 0;
}
