/* The worker as a process: its socket, its signals and its limits. */
#include "frontends/service/worker/worker.h"

#include <fcntl.h>
#include <malloc.h>
#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <unistd.h>

/* Shared with the signal handler. A cancellation may arrive before its task is read, or after it is done. */
static _Atomic(dlc_session *) running_session;
static atomic_int running_task, cancelled_task;

static void cancel_if_asked(void) {
    dlc_session *session = running_session;
    if (session && running_task == cancelled_task)
        dlc_cancel(session);
}

static void on_cancel(int signal, siginfo_t *details, void *interrupted) {
    (void)signal, (void)interrupted;
    cancelled_task = details->si_value.sival_int;
    cancel_if_asked();
}

static void supervise(dlc_session *session, double seconds) {
    double whole = 0, fraction = session ? modf(seconds + GRACE_SECONDS, &whole) : 0;
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {(time_t)whole, (suseconds_t)(fraction * 1e6)}},
              NULL);
    if (session)
        dlc_resume(session);
    running_session = session;
    cancel_if_asked();
}

static bool receive_bytes(buffer *into, size_t length) {
    buffer_drop_front(into, into->length);
    while (into->length < length)
        if (!buffer_read(into, STDIN_FILENO, length - into->length))
            return false;
    return true;
}

static bool receive_frame(frame *head, buffer *payload) {
    if (!receive_bytes(payload, sizeof *head))
        return false;
    memcpy(head, payload->bytes, sizeof *head);
    return receive_bytes(payload, head->length);
}

static void send_frame(frame head, const char *payload) {
    buffer out = {0};
    frame_add(&out, head, payload);
    for (size_t done = 0; done < out.length;) {
        ssize_t sent = send(STDIN_FILENO, out.bytes + done, out.length - done, MSG_NOSIGNAL);
        if (sent < 0)
            _exit(0); /* the front is gone */
        done += (size_t)sent;
    }
    buffer_free(&out);
}

static bool fetch(const char *name, buffer *document) {
    frame head;
    send_frame((frame){.kind = FRAME_FETCH, .length = strlen(name)}, name);
    return receive_frame(&head, document) && head.kind == FRAME_DOCUMENT;
}

static bool catch_up(uint64_t *revision, buffer *changes) {
    frame head = {0};
    send_frame((frame){.kind = FRAME_CATCH_UP, .revision = *revision}, "");
    bool received = receive_frame(&head, changes) && head.kind == FRAME_CHANGES;
    *revision = head.revision;
    return received;
}

/* `statm` is /proc/self/statm, whose second number is the resident pages. */
static size_t resident_megabytes(int statm) {
    char numbers[128] = {0};
    const char *second = pread(statm, numbers, sizeof numbers - 1, 0) > 0 ? strchr(numbers, ' ') : NULL;
    return second ? strtoul(second, NULL, 10) * (size_t)getpagesize() / MEGABYTE : 0;
}

/* Keeps half of the worker's memory free for the next task, unless the latest knowledge base needs it. */
static void make_room(worker *worker, int statm) {
    size_t limit = worker->settings->memory;
    if (worker->warm && worker->warm->next && resident_megabytes(statm) > limit / 2) {
        worker_forget(worker, 1);
        malloc_trim(0);
    }
}

/* The library keeps to --memory by itself. The system's limit is for when it does not, and leaves room for
 * the request, for Z3's start and for stacks. A sanitizer reserves terabytes, so it gets none. */
static void confine(const settings *settings) {
#ifndef __SANITIZE_ADDRESS__
    rlim_t bytes = (2 * settings->memory + 2 * settings->body + 256) * MEGABYTE;
    setrlimit(RLIMIT_DATA, &(struct rlimit){bytes, bytes});
#endif
    (void)settings;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    prctl(PR_SET_NAME, "dlc-worker");
    signal(SIGALRM, SIG_DFL);
    sigaction(CANCEL_SIGNAL,
              &(struct sigaction){.sa_sigaction = on_cancel, .sa_flags = SA_SIGINFO | SA_RESTART}, NULL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
}

int worker_main(const settings *settings) {
    worker worker = {.settings = settings,
                     .fetch = fetch,
                     .catch_up = catch_up,
                     .send = send_frame,
                     .supervise = supervise};
    int statm = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
    buffer body = {0};
    confine(settings);
    for (frame task; receive_frame(&task, &body);) {
        running_task = task.number;
        worker_perform(&worker, task, &body);
        make_room(&worker, statm);
    }
    worker_forget(&worker, 0);
    buffer_free(&body);
    close(statm);
    return 0;
}
