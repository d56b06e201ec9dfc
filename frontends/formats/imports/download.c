#include "frontends/formats/imports/download.h"

#include "compiler/base/on_demand.h"
#include "frontends/formats/limits.h"
#include "frontends/formats/text/escape.h"

#define CURL_DISABLE_TYPECHECK
#include <curl/curl.h>
#include <errno.h>
#include <strings.h>
#include <unistd.h>

/* clang-format off */
#define LIBCURL_SYMBOLS(each)                                                                                \
    each(curl_easy_init) each(curl_easy_setopt) each(curl_easy_perform) each(curl_easy_cleanup)              \
    each(curl_easy_strerror)
/* clang-format on */
ON_DEMAND(libcurl, LIBCURL_SONAME, LIBCURL_SYMBOLS)

#define ACCEPT                                                                                               \
    "Accept: application/rdf+xml, text/turtle;q=0.9, application/owl+xml;q=0.9, text/owl-functional;q=0.9, " \
    "application/n-triples;q=0.8, text/owl-manchester;q=0.7, application/trig;q=0.6, "                       \
    "application/n-quads;q=0.6, text/obo;q=0.5, application/xml;q=0.4, text/plain;q=0.3, */*;q=0.1"

/* libcurl calls back with this, and nothing may jump out of a callback. */
typedef struct {
    libcurl curl;
    CURL *handle;
    context *context;
    const char *phase;
    int descriptor;
    size_t written;
    int write_error;
    char message[CURL_ERROR_SIZE];
    struct curl_slist accept;
} transfer;

bool is_web_address(const char *iri) {
    return strncasecmp(iri, "http://", strlen("http://")) == 0 ||
           strncasecmp(iri, "https://", strlen("https://")) == 0;
}

static size_t on_bytes(char *bytes, size_t size, size_t count, void *argument) {
    transfer *job = argument;
    size_t length = size * count;
    job->written += length;
    for (size_t done = 0; done < length;) {
        ssize_t part =
            job->written > FILE_SIZE_LIMIT ? 0 : write(job->descriptor, bytes + done, length - done);
        if (part < 0 && errno == EINTR)
            continue;
        job->write_error = part < 0 ? errno : 0;
        if (part <= 0)
            return 0;
        done += (size_t)part;
    }
    return length;
}

static int on_progress(void *argument, curl_off_t total, curl_off_t done, curl_off_t to_send,
                       curl_off_t sent) {
    (void)to_send;
    (void)sent;
    const transfer *job = argument;
    context *context = job->context;
    report_progress(context, job->phase, (size_t)done, (size_t)total);
    return is_cancelled(context) || (context->deadline > 0 && seconds_now() > context->deadline);
}

/* A little past the context's deadline, which then is what ends the work. */
static long milliseconds_allowed(const context *context) {
    double left = context->deadline - seconds_now() + 0.01;
    double seconds = context->deadline > 0 && left < DOWNLOAD_SECONDS_LIMIT ? left : DOWNLOAD_SECONDS_LIMIT;
    return seconds > 0.001 ? (long)(1000 * seconds) : 1;
}

#define SET(option, value) job->curl.curl_easy_setopt(job->handle, CURLOPT_##option, value)

/* A redirect must not lead to a file, or to any other protocol. */
static CURLcode allow_only_web(const transfer *job) {
#if LIBCURL_VERSION_NUM >= 0x075500
    return SET(PROTOCOLS_STR, "http,https");
#else
    return SET(PROTOCOLS, (long)(CURLPROTO_HTTP | CURLPROTO_HTTPS));
#endif
}

static CURLcode perform(transfer *job, const char *url) {
    job->accept.data = ACCEPT;
    SET(ERRORBUFFER, job->message);
    SET(HTTPHEADER, &job->accept);
    SET(USERAGENT, "dlc");
    SET(ACCEPT_ENCODING, "");
    SET(FAILONERROR, 1L);
    SET(FOLLOWLOCATION, 1L);
    SET(MAXREDIRS, (long)REDIRECT_LIMIT);
    SET(MAXFILESIZE_LARGE, (curl_off_t)FILE_SIZE_LIMIT);
    SET(NOSIGNAL, 1L);
    SET(TIMEOUT_MS, milliseconds_allowed(job->context));
    SET(CONNECTTIMEOUT, (long)SILENCE_SECONDS_LIMIT);
    SET(LOW_SPEED_LIMIT, 1L);
    SET(LOW_SPEED_TIME, (long)SILENCE_SECONDS_LIMIT);
    SET(WRITEFUNCTION, on_bytes);
    SET(WRITEDATA, job);
    SET(NOPROGRESS, 0L);
    SET(XFERINFOFUNCTION, on_progress);
    SET(XFERINFODATA, job);
    CURLcode outcome = allow_only_web(job);
    if (outcome == CURLE_OK)
        outcome = SET(URL, url);
    return outcome == CURLE_OK ? job->curl.curl_easy_perform(job->handle) : outcome;
}

static const char *failure_of(arena *arena, const transfer *job, CURLcode outcome) {
    char buffer[QUOTE_SIZE];
    if (outcome == CURLE_FILESIZE_EXCEEDED || job->written > FILE_SIZE_LIMIT)
        return arena_format(arena, "it is larger than the limit of %d MiB", FILE_SIZE_LIMIT >> 20);
    if (job->write_error)
        return arena_format(arena, "it cannot be saved: %s",
                            strerror_r(job->write_error, buffer, sizeof buffer));
    return escaped(arena, FOR_TERMINAL, *job->message ? job->message : job->curl.curl_easy_strerror(outcome));
}

const char *download(arena *arena, const char *url, int descriptor) {
    transfer job = {.context = arena_context(arena),
                    .phase = arena_format(arena, "fetching %s", escaped(arena, FOR_TERMINAL, url)),
                    .descriptor = descriptor};
    const char *problem = libcurl_open(&job.curl);
    if (problem)
        return arena_format(arena, "libcurl cannot be opened: %s", problem);
    job.handle = job.curl.curl_easy_init();
    if (!job.handle)
        return "libcurl cannot be started";
    CURLcode outcome = perform(&job, url);
    job.curl.curl_easy_cleanup(job.handle);
    report_progress(job.context, "loading", 0, 0);
    check_limits(job.context);
    return outcome == CURLE_OK ? NULL : failure_of(arena, &job, outcome);
}
