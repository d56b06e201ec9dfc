#include "frontends/service/serve.h"

#include "frontends/service/transport/transport.h"
#include "frontends/service/worker/worker.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <unistd.h>

static int milliseconds_until(double wake) {
    return (int)ceil(fmin(fmax(wake - service_clock(), 0), 3600) * 1000);
}

/* The first stop signal drains, and a second stops at once. */
static void run(service *service, transport *transport, int signals) {
    enum { SIGNALS, TRANSPORT, POOL };
    struct pollfd *watched = must_have(calloc(POOL + POOL_WATCH_LIMIT, sizeof *watched));
    do {
        double wake = INFINITY;
        watched[SIGNALS] = (struct pollfd){.fd = signals, .events = POLLIN};
        watched[TRANSPORT] = (struct pollfd){.fd = transport->watch(transport, &wake), .events = POLLIN};
        size_t count = POOL + pool_watch(&service->pool, watched + POOL, &wake);
        poll(watched, count, milliseconds_until(wake));

        struct signalfd_siginfo received;
        if (watched[SIGNALS].revents && read(signals, &received, sizeof received) > 0) {
            if (service->draining)
                break;
            service->draining = true;
        }
        pool_react(&service->pool, watched + POOL);
    } while (transport->react(transport, watched[TRANSPORT].revents));
    free(watched);
}

static int catch_stop_signals(void) {
    sigset_t stop;
    sigemptyset(&stop);
    sigaddset(&stop, SIGTERM);
    sigaddset(&stop, SIGINT);
    sigprocmask(SIG_BLOCK, &stop, NULL);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGCHLD, SIG_DFL);
    return signalfd(-1, &stop, SFD_CLOEXEC);
}

/* `dlc serve --worker`, and then the front's own options. */
static char **worker_command(int count, char **words) {
    char **command = must_have(calloc((size_t)count + 3, sizeof *command));
    command[0] = program_invocation_name;
    command[1] = words[0];
    command[2] = "--worker";
    memcpy(command + 3, words + 1, ((size_t)count - 1) * sizeof *command);
    return command;
}

static transport *open_transport(service *service) {
    if (service->settings->stdio)
        return lines_open(service, STDIN_FILENO, stdout);
    struct rlimit files;
    if (!getrlimit(RLIMIT_NOFILE, &files))
        setrlimit(RLIMIT_NOFILE, &(struct rlimit){files.rlim_max, files.rlim_max});
    access_rule access;
    int listener = access_listen(service->settings, &access);
    transport *opened = listener < 0 ? NULL : http_open(service, listener, access);
    if (opened)
        access_announce(listener);
    return opened;
}

static int run_front(const settings *settings, char **command) {
    service service;
    int signals = catch_stop_signals();
    service_start(&service, settings, command);
    transport *transport = open_transport(&service);
    int code = transport ? 0 : 2;
    if (transport)
        run(&service, transport, signals);
    service_stop(&service);
    if (transport)
        transport->close(transport);
    close(signals);
    return code;
}

int serve_main(int count, char **words) {
    settings settings;
    if (!settings_read(&settings, count, words))
        return 2;
    if (settings.help) {
        settings_print_help();
        return 0;
    }
    if (settings.worker)
        return worker_main(&settings);
    char **command = worker_command(count, words);
    int code = run_front(&settings, command);
    free(command);
    return code;
}
