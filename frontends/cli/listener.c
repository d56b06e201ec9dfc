#include "frontends/cli/listener.h"

void tell(const listener *listener, const dlc_message *message) {
    monitor_hold(listener->monitor);
    print_diagnostic(listener->messages, message);
    monitor_release(listener->monitor);
}

static void on_warning(void *user, const dlc_message *warning) {
    tell(user, warning);
}

static void on_progress(void *user, const char *phase, size_t done, size_t total) {
    monitor_progress(((listener *)user)->monitor, phase, done, total);
}

static void on_trace(void *user, const char *bytes, size_t length) {
    fwrite(bytes, 1, length, ((listener *)user)->trace);
}

dlc_session *listen_to_new_session(listener *listener, const invocation *call, dlc_options options) {
    options.user = listener;
    options.warn = on_warning;
    options.progress = listener->shows_progress ? on_progress : NULL;
    options.trace = listener->trace ? on_trace : NULL;
    dlc_session *session = must(dlc_new(&options));
    if (call->value[FLAG_STRICT])
        dlc_set_option(session, "strict", "true");
    if (call->value[FLAG_FETCH])
        dlc_set_option(session, "fetch", "true");
    return session;
}

void leave_last_session(dlc_session *session) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    dlc_free(session); /* so that the tests see a leak */
#else
    (void)session;
#endif
}
