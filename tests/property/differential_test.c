/* The differential fuzzer. Without arguments it runs a quick slice of every profile.
 * docs/assurance.md lists its options.
 *
 * It tries N seeds for each profile, stops a profile after so many faults, and prints each fault as a shrunk
 * file for `dlc check`. Trials run in a child process, so a crash or a hang is a fault like any other. */
#include "tests/property/profiles.h"
#include "tests/property/shrink.h"
#include "tests/property/trial.h"

#include <getopt.h>
#include <inttypes.h>
#include <malloc.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

/* What the parent and its children share. */
typedef struct {
    trial_report report;
    uint64_t seed;
} noticeboard;

typedef struct {
    const char *profile_name;
    uint64_t from, samples, most_faults;
    uint32_t routes; /* 0 leaves them to the seed */
    double seconds;  /* of processor time for a trial, after which it hangs */
    bool show, no_shrink, in_process;

    context context;
    noticeboard *board;
    const sample_profile *profile;
    trial_report found; /* the fault being shrunk */
    const sample *candidate;
    uint64_t faults;
} campaign;

static void limit_time(double seconds) {
    int64_t micro = (int64_t)(seconds * 1e6);
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value = {micro / 1000000, micro % 1000000}}, NULL);
}

static void run_in_child(campaign *run, void (*work)(void *campaign)) {
    trial_report *report = &run->board->report;
    report->fault = NO_FAULT;
    fflush(stdout);
    if (run->in_process && guarded(&run->context, work, run) == STATUS_OK)
        return;
    pid_t child = fork();
    if (child == 0) {
        status ended = guarded(&run->context, work, run);
        if (ended != STATUS_OK)
            fprintf(stderr, "%s\n", run->context.failure.message);
        exit(ended != STATUS_OK);
    }
    int ending = 0;
    if (child > 0 && waitpid(child, &ending, 0) > 0 && ending == 0)
        return;
    report->fault = WIFSIGNALED(ending) && WTERMSIG(ending) == SIGPROF ? HANG : CRASH;
    snprintf(report->detail, sizeof report->detail, "%s",
             WIFSIGNALED(ending) ? strsignal(WTERMSIG(ending)) : "the process ended in an error");
}

static void print_sample(const sample *sample, const sample_answer *answers) {
    text out = {.arena = sample->kb->arena};
    sample_write(&out, sample, answers);
    printf("%s---\n", text_string(&out));
    fflush(stdout);
}

/* Goes on from the seed on the board until a fault or the end. */
static void try_seeds(void *argument) {
    campaign *run = argument;
    noticeboard *board = run->board;
    for (; board->seed < run->from + run->samples; board->seed++) {
        limit_time(run->seconds);
        arena *arena = arena_new(&run->context);
        sample sample = random_sample(arena, run->profile, board->seed);
        uint32_t routes =
            routes_of_seed(board->seed * PROFILE_COUNT + (uint64_t)(run->profile - sample_profiles));
        run_trial(&sample, run->routes ? run->routes : routes, &board->report);
        if (run->show)
            print_sample(&sample, board->report.answers);
        arena_free(arena);
        if (board->report.fault)
            return;
    }
}

static void try_candidate(void *argument) {
    campaign *run = argument;
    limit_time(run->seconds);
    run_trial(run->candidate, 1U << run->found.route, &run->board->report);
}

static bool has_same_fault(const sample *candidate, void *argument) {
    campaign *run = argument;
    run->candidate = candidate;
    run_in_child(run, try_candidate);
    const trial_report *report = &run->board->report;
    if (report->fault != run->found.fault || report->route > run->found.route)
        return false;
    run->found = *report;
    return true;
}

static void report_fault(void *argument) {
    static const char *const kinds[] = {"", "wrong answer", "rejected model", "error", "crash", "hang"};
    campaign *run = argument;
    run->found = run->board->report;
    trial_tally tally = run->found.tally;
    arena *arena = arena_new(&run->context);
    sample sample = random_sample(arena, run->profile, run->board->seed);
    if (!run->no_shrink && (run->found.fault != HANG || run->samples == 1)) /* a hang is slow to shrink */
        shrink_sample(&sample, has_same_fault, run);
    run->board->report.tally = tally;
    printf("# FAIL %s by the route %s (--profile %s --from %" PRIu64 " --samples 1 --routes %s)\n# %.*s\n",
           kinds[run->found.fault], route_name(run->found.route), run->profile->name, run->board->seed,
           route_name(run->found.route), (int)strcspn(run->found.detail, "\n"), run->found.detail);
    print_sample(&sample, run->found.answers);
    arena_free(arena);
}

static void print_tally(const char *name, const trial_tally *tally) {
    printf("# %s: samples %" PRIu64 " questions %" PRIu64 " unsatisfiable %" PRIu64 " refused %" PRIu64
           " unknown %" PRIu64 " models %" PRIu64,
           name, tally->samples, tally->questions, tally->unsatisfiable, tally->refused, tally->unknown,
           tally->models);
    for (route_id route = 0; route < ROUTE_COUNT; route++)
        printf(" %s %" PRIu64, route_name(route), tally->compared[route]);
    printf(" unproved %" PRIu64 " damaged_proofs %" PRIu64 " false_claims %" PRIu64, tally->unproved,
           tally->damaged_proofs, tally->false_claims);
    printf(" scripts_refused %" PRIu64 " scripts_too_large %" PRIu64 " scripts_undecided %" PRIu64 "\n",
           tally->scripts_refused, tally->scripts_too_large, tally->scripts_undecided);
}

/* Returns how many seeds were tried. */
static uint64_t run_profile(campaign *run) {
    noticeboard *board = run->board;
    *board = (noticeboard){.seed = run->from};
    for (uint64_t faults = 0; faults < run->most_faults; faults++, board->seed++) {
        run_in_child(run, try_seeds);
        if (!board->report.fault)
            break;
        run->faults++;
        if (guarded(&run->context, report_fault, run) != STATUS_OK)
            printf("# FAIL at seed %" PRIu64 ": %s\n", board->seed, run->context.failure.message);
    }
    print_tally(run->profile->name, &board->report.tally);
    return board->seed - run->from;
}

static uint32_t parse_routes(const char *names) {
    uint32_t routes = 0;
    for (route_id route = 0; route < ROUTE_COUNT; route++)
        routes |= (uint32_t)(strstr(names, route_name(route)) != NULL) << route;
    return routes;
}

static bool read_options(campaign *run, int count, char **arguments) {
    static const struct option known[] = {
        {"profile", 1, NULL, 'p'},    {"from", 1, NULL, 'f'},
        {"samples", 1, NULL, 'n'},    {"routes", 1, NULL, 'r'},
        {"seconds", 1, NULL, 's'},    {"faults", 1, NULL, 'm'},
        {"show", 0, NULL, 'v'},       {"no-shrink", 0, NULL, 'k'},
        {"in-process", 0, NULL, 'i'}, {0},
    };
    for (int option; (option = getopt_long(count, arguments, "", known, NULL)) != -1;) {
        uint64_t value = optarg ? strtoull(optarg, NULL, 10) : 0;
        run->profile_name = option == 'p' ? optarg : run->profile_name;
        run->from = option == 'f' ? value : run->from;
        run->samples = option == 'n' ? value : run->samples;
        run->seconds = option == 's' && optarg ? strtod(optarg, NULL) : run->seconds;
        run->most_faults = option == 'm' ? value : run->most_faults;
        run->routes = option == 'r' && optarg ? parse_routes(optarg) : run->routes;
        run->show = run->show || option == 'v';
        run->no_shrink = run->no_shrink || option == 'k';
        run->in_process = run->in_process || option == 'i';
        if (option == '?' || (option == 'r' && !run->routes))
            return false;
    }
    return optind == count;
}

int main(int count, char **arguments) {
    campaign run = {.samples = 20, .most_faults = 1, .seconds = 120};
    run.board = mmap(NULL, sizeof *run.board, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    bool usable = run.board != MAP_FAILED && read_options(&run, count, arguments);

    /* Most of the cost of a Z3 context is fresh pages, so the heap keeps those that it has. */
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 256 << 20);

    uint64_t tried = 0;
    for (run.profile = sample_profiles; usable && run.profile < sample_profiles + PROFILE_COUNT;
         run.profile++)
        if (!run.profile_name || strcmp(run.profile_name, run.profile->name) == 0)
            tried += run_profile(&run);
    if (!tried) {
        fputs("nothing was tried: docs/assurance.md lists the options, profiles and routes\n", stderr);
        return 2;
    }
    printf("%" PRIu64 " passed, %" PRIu64 " failed\n", tried - run.faults, run.faults);
    return run.faults != 0;
}
