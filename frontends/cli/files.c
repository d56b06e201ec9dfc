#include "frontends/cli/files.h"

#include "frontends/cli/console.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BLOCK_SIZE = 1 << 16 };

static bool cannot_write(const char *path, int error) {
    complain("cannot write %s: %s", path, strerror(error));
    return false;
}

static bool is_standard(const char *path) {
    return !strcmp(path, "-") || !strcmp(path, "/dev/stdout");
}

const char *ending_of(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot && dot[1] && !strchr(dot, '/') ? dot + 1 : NULL;
}

/* Before the work */

static bool is_same_file(const char *path, const char *other) {
    struct stat first, second;
    return !stat(path, &first) && S_ISREG(first.st_mode) && !stat(other, &second) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static bool is_writable(const char *path) {
    struct stat found;
    if (!stat(path, &found))
        return S_ISDIR(found.st_mode) ? cannot_write(path, EISDIR)
                                      : !access(path, W_OK) || cannot_write(path, errno);
    char *copy = must(strdup(path));
    bool writable = (errno == ENOENT && !access(dirname(copy), W_OK | X_OK)) || cannot_write(path, errno);
    free(copy);
    return writable;
}

static bool is_input(const invocation *call, const char *path) {
    for (const char **operand = call->operands; *operand; operand++)
        if (is_same_file(path, *operand))
            return true;
    return call->value[FLAG_ONTOLOGY] && is_same_file(path, call->value[FLAG_ONTOLOGY]);
}

bool outputs_are_usable(const invocation *call) {
    static const flag_id outputs[] = {FLAG_OUTPUT, FLAG_MODEL, FLAG_TRACE, FLAG_JUNIT};
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++) {
        const char *path = call->value[outputs[i]];
        if (!path || is_standard(path))
            continue;
        if (is_input(call, path))
            return usage_error(call, "%s would replace the input %s", flags[outputs[i]].name, path);
        for (size_t j = 0; j < i; j++)
            if (call->value[outputs[j]] && !strcmp(path, call->value[outputs[j]]) &&
                strcmp(path, "/dev/null") != 0)
                return usage_error(call, "%s and %s both name %s", flags[outputs[j]].name,
                                   flags[outputs[i]].name, path);
        if (!is_writable(path))
            return false;
    }
    return true;
}

/* Saving */

/* One of the two is NULL. */
typedef struct {
    const char *text;
    FILE *spool;
} content;

static bool pour(content from, FILE *to) {
    if (from.text)
        return fputs(from.text, to) >= 0;
    char block[BLOCK_SIZE];
    for (size_t length; (length = fread(block, 1, sizeof block, from.spool));)
        if (fwrite(block, 1, length, to) != length)
            return false;
    return !ferror(from.spool);
}

/* Closes the stream, which may be NULL. Gives 0, or the number of the error. */
static int pour_and_close(content from, FILE *to) {
    if (!to)
        return errno;
    int error = pour(from, to) ? 0 : errno;
    return fclose(to) && !error ? errno : error;
}

/* The file is made under another name in its folder and then renamed. */
static int replace_file(const char *path, const struct stat *old, content from) {
    char *target = realpath(path, NULL), *folder = must(strdup(target ? target : path)), *draft = NULL;
    must(asprintf(&draft, "%s/.dlc-XXXXXX", dirname(folder)) < 0 ? NULL : draft);
    mode_t mask = umask(0);
    umask(mask);
    int file = mkstemp(draft), error = errno;
    if (file >= 0) {
        fchmod(file, old ? old->st_mode & (mode_t)ALLPERMS : (mode_t)DEFFILEMODE & ~mask);
        error = pour_and_close(from, fdopen(file, "w"));
        if (!error && rename(draft, target ? target : path))
            error = errno;
        if (error)
            unlink(draft);
    }
    free(draft);
    free(folder);
    free(target);
    return error;
}

static void pass_to_main_thread(int number) {
    tgkill(getpid(), getpid(),
           number); /* NOLINT(bugprone-signal-handler,cert-sig30-c): a plain system call */
}

/* A signal to stop waits until no draft is left. This thread blocks it, and the library's threads pass it on.
 */
static int replace_uninterrupted(const char *path, const struct stat *old, content from) {
    enum { STOP_COUNT = 3 };
    static const int stops[STOP_COUNT] = {SIGINT, SIGTERM, SIGHUP};
    struct sigaction actions[STOP_COUNT];
    sigset_t all, mask;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &mask);
    for (int i = 0; i < STOP_COUNT; i++)
        sigaction(stops[i], &(struct sigaction){.sa_handler = pass_to_main_thread}, &actions[i]);
    int error = replace_file(path, old, from);
    for (int i = 0; i < STOP_COUNT; i++)
        sigaction(stops[i], &actions[i], NULL);
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
    return error;
}

static bool save(const char *path, content from) {
    if (is_standard(path)) {
        pour(from, stdout); /* `finish_output` reports a failure */
        return true;
    }
    struct stat old;
    bool exists = !stat(path, &old);
    int error = exists && (!S_ISREG(old.st_mode) || !strcmp(path, "/dev/stderr"))
                    ? pour_and_close(from, fopen(path, "ae"))
                    : replace_uninterrupted(path, exists ? &old : NULL, from);
    return !error || cannot_write(path, error);
}

bool save_text(const char *path, const char *text) {
    return save(path, (content){.text = text});
}

FILE *spool_open(void) {
    FILE *spool = tmpfile();
    if (!spool)
        cannot_write("a temporary file", errno);
    return spool;
}

bool spool_save(FILE *spool, const char *path) {
    errno = ENOSPC; /* an earlier write's own error is gone */
    bool saved = ferror(spool) || fseek(spool, 0, SEEK_SET) ? cannot_write(path, errno)
                                                            : save(path, (content){.spool = spool});
    fclose(spool);
    return saved;
}

int finish_output(int code) {
    if (!fflush(stdout) && !ferror(stdout))
        return code;
    cannot_write("the standard output", errno);
    return DLC_BAD_INPUT;
}
