/* libdlc inside another program: it leaves the host's threads, signals and forks alone, and a session's
 * memory limit is its own. */
#include "tests/library/asking.h"

#include <dirent.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MEGABYTE = 1 << 20, SMALL_LIMIT = 6 * MEGABYTE, OWN_LIMIT = 32 * MEGABYTE };

static const char CHOICE[] = "tbox: [A SubClassOf r min 3 and r max 2 B and r max 2 not B]";
static const dlc_query easy = {.task = DLC_SATISFIABLE, .subject = "A"};

/* A session that has used Z3, or NULL if it gave no answer. It asserts nothing, so any thread may call it. */
static dlc_session *warm_session(size_t memory) {
    dlc_session *session = dlc_new(&(dlc_options){.memory = memory, .no_simplify = true});
    dlc_load(session, "choice.yaml", CHOICE, strlen(CHOICE));
    if (dlc_ask(session, &easy) == DLC_OK && dlc_yes(session))
        return session;
    dlc_free(session);
    return NULL;
}

static dlc_session *hard_session(size_t memory) {
    context context = {0};
    arena *arena = arena_new(&context);
    dlc_session *session =
        session_with(odd_couples(arena), &(dlc_options){.memory = memory, .no_simplify = true});
    arena_free(arena);
    assert_int_equal(ask_for_witness(session, (dlc_query){.task = DLC_SATISFIABLE, .subject = "P0_0"}),
                     WITNESS);
    return session;
}

static dlc_status ask_hard(dlc_session *session, double timeout) {
    return dlc_ask(session, &(dlc_query){.task = DLC_SATISFIABLE, .subject = "Hard", .timeout = timeout});
}

static void idle_sessions_use_up_no_limit_of_another(void **state) {
    (void)state;
    dlc_session *sessions[4];
    for (size_t i = 0; i < COUNT_OF(sessions); i++)
        assert_non_null(sessions[i] = warm_session(OWN_LIMIT)); /* Z3 starts with about 17 MB */
    for (size_t i = 0; i < COUNT_OF(sessions); i++)
        dlc_free(sessions[i]);
}

typedef struct {
    dlc_session *session; /* NULL for one of the request's own */
    int number;
    bool answered;
} request;

static void *serve(void *argument) {
    request *given = argument;
    char concept[64];
    snprintf(concept, sizeof concept, "A and s min %d (B or C) and s max 999 B", given->number);
    dlc_session *session = given->session ? given->session : warm_session(OWN_LIMIT);
    given->answered =
        session && dlc_ask(session, &(dlc_query){.task = DLC_SATISFIABLE, .subject = concept}) == DLC_OK;
    if (!given->session)
        dlc_free(session);
    return NULL;
}

static void serve_on_threads(dlc_session *session, int count) {
    for (int i = 0; i < count; i++) {
        pthread_t thread;
        request next = {session, .number = i};
        assert_int_equal(pthread_create(&thread, NULL, serve, &next), 0);
        pthread_join(thread, NULL);
        assert_true(next.answered);
    }
}

/* Each thread that ends leaves up to 100 KB in Z3's counter, which here adds up to more than the limit. */
static void finished_threads_use_up_no_limit(void **state) {
    (void)state;
    dlc_session *session = warm_session(SMALL_LIMIT);
    assert_non_null(session);
    serve_on_threads(session, 150);
    dlc_free(session);
}

/* Each starts Z3 while others are in the middle of a check. */
static void sessions_that_work_at_once_use_up_no_limit_of_another(void **state) {
    (void)state;
    for (int round = 0; round < 4; round++) {
        pthread_t threads[6];
        request requests[COUNT_OF(threads)] = {0};
        for (size_t i = 0; i < COUNT_OF(threads); i++)
            assert_int_equal(pthread_create(&threads[i], NULL, serve, &requests[i]), 0);
        for (size_t i = 0; i < COUNT_OF(threads); i++)
            pthread_join(threads[i], NULL);
        for (size_t i = 0; i < COUNT_OF(threads); i++)
            assert_true(requests[i].answered);
    }
}

static void the_limit_covers_what_z3_takes(void **state) {
    (void)state;
    char limit[32];
    dlc_session *session = hard_session(0);
    snprintf(limit, sizeof limit, "%zu", dlc_memory_used(session) + MEGABYTE);
    assert_int_equal(dlc_set_option(session, "memory", limit), DLC_OK);
    assert_int_equal(ask_hard(session, 120), DLC_UNKNOWN);
    assert_has(dlc_error(session)->text, "memory limit");
    dlc_free(session);
}

static int thread_count(void) {
    int count = 0;
    DIR *threads = opendir("/proc/self/task");
    assert_non_null(threads);
    for (const struct dirent *entry = readdir(threads); entry; entry = readdir(threads))
        count += entry->d_name[0] != '.';
    closedir(threads);
    return count;
}

static void an_idle_session_has_no_thread(void **state) {
    (void)state;
    int before = thread_count();
    dlc_session *session = hard_session(0);
    for (int tries = 0; tries < 3000 && thread_count() > before; tries++)
        usleep(10000);
    assert_int_equal(thread_count(), before);
    assert_int_equal(ask_hard(session, 0.05), DLC_UNKNOWN);
    dlc_free(session);
}

/* If another thread could take the signal, it would end the process. */
static void a_signal_that_the_host_blocks_stays_pending(void **state) {
    (void)state;
    sigset_t wanted;
    sigemptyset(&wanted);
    sigaddset(&wanted, SIGUSR2);
    dlc_session *session = hard_session(0);
    pthread_sigmask(SIG_BLOCK, &wanted, NULL);
    kill(getpid(), SIGUSR2);
    assert_int_equal(ask_hard(session, 0.05), DLC_UNKNOWN);
    assert_int_equal(sigtimedwait(&wanted, NULL, &(struct timespec){0}), SIGUSR2);
    pthread_sigmask(SIG_UNBLOCK, &wanted, NULL);
    dlc_free(session);
}

static void a_time_limit_holds_after_a_fork(void **state) {
    (void)state;
    dlc_session *session = hard_session(0);
    pid_t child = fork();
    if (!child) {
        alarm(60);
        bool stopped = ask_hard(session, 0.2) == DLC_UNKNOWN;
        dlc_free(session);
        _exit(stopped ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    int how = -1;
    assert_int_equal(waitpid(child, &how, 0), child);
    assert_int_equal(how, 0);
    assert_int_equal(ask_hard(session, 0.05), DLC_UNKNOWN);
    dlc_free(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(idle_sessions_use_up_no_limit_of_another),
        cmocka_unit_test(finished_threads_use_up_no_limit),
        cmocka_unit_test(sessions_that_work_at_once_use_up_no_limit_of_another),
        cmocka_unit_test(the_limit_covers_what_z3_takes),
        cmocka_unit_test(an_idle_session_has_no_thread),
        cmocka_unit_test(a_signal_that_the_host_blocks_stays_pending),
        cmocka_unit_test(a_time_limit_holds_after_a_fork),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
