#include "frontends/service/transport/access.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netdb.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool is_loopback_address(const char *address) {
    struct in_addr four;
    struct in6_addr six;
    if (inet_pton(AF_INET, address, &four) == 1)
        return ntohl(four.s_addr) >> 24U == 127;
    return inet_pton(AF_INET6, address, &six) == 1 && IN6_IS_ADDR_LOOPBACK(&six);
}

/* Takes `host`, `host:port`, `[host]` or `[host]:port`. */
static bool names_loopback(const char *authority) {
    bool bracketed = *authority == '[';
    const char *start = authority + bracketed;
    size_t length = strcspn(start, bracketed ? "]" : ":");
    char host[INET6_ADDRSTRLEN] = {0};
    if (length >= sizeof host || (bracketed && !start[length]))
        return false;
    memcpy(host, start, length);
    const char *rest = start + length + bracketed;
    if (*rest == ':')
        rest += 1 + strspn(rest + 1, "0123456789");
    return !*rest && (!strcasecmp(host, "localhost") || is_loopback_address(host));
}

static bool is_local_origin(const char *origin) {
    return (!strncmp(origin, "http://", 7) && names_loopback(origin + 7)) ||
           (!strncmp(origin, "https://", 8) && names_loopback(origin + 8));
}

/* Hashes are compared, so the time that this takes tells nothing about the token. */
static bool bears_token(const access_rule *rule, const char *authorization) {
    if (!authorization || strncasecmp(authorization, "Bearer ", 7))
        return false;
    const char *token = authorization + 7 + strspn(authorization + 7, " ");
    char hash[sizeof rule->token_hash];
    dlc_hash(token, strlen(token), hash);
    return !strcmp(hash, rule->token_hash);
}

bool access_check(const access_rule *rule, access_headers headers, request *request) {
    if (rule->loopback && (!headers.host || !names_loopback(headers.host))) {
        request_refuse(request, 403, "forbidden_host",
                       "the Host header must name localhost or a loopback address");
        return false;
    }
    if (rule->loopback && headers.origin && !is_local_origin(headers.origin)) {
        request_refuse(request, 403, "forbidden_origin", "pages from other origins may not use this service");
        return false;
    }
    if (headers.origin && headers.preflight && !strcmp(request->method, "OPTIONS"))
        request->status = 204;
    else if (*rule->token_hash && strcmp(request->path, "/health") &&
             !bears_token(rule, headers.authorization))
        request_refuse(request, 401, "unauthorized", "send the header 'Authorization: Bearer TOKEN'");
    return true;
}

static bool read_token(const settings *settings, access_rule *rule) {
    const char *token = getenv("DLC_TOKEN");
    char line[4096] = {0};
    if (settings->token_file) {
        FILE *file = fopen(settings->token_file, "re");
        bool found = file && fgets(line, sizeof line, file) && strcspn(line, "\r\n");
        if (!found)
            fprintf(stderr, "dlc serve: %s: %s\n", settings->token_file,
                    file ? "the first line holds no token" : strerror(errno));
        if (file)
            fclose(file);
        if (!found)
            return false;
        token = line;
    }
    if (token && strcspn(token, "\r\n"))
        dlc_hash(token, strcspn(token, "\r\n"), rule->token_hash);
    return true;
}

static int listen_at(const struct addrinfo *address) {
    int listener = socket(address->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (listener < 0)
        return -1;
    setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int));
    if (!bind(listener, address->ai_addr, address->ai_addrlen) && !listen(listener, SOMAXCONN))
        return listener;
    int error = errno;
    close(listener);
    errno = error;
    return -1;
}

int access_listen(const settings *settings, access_rule *rule) {
    const char *host = strcasecmp(settings->host, "localhost") ? settings->host : "127.0.0.1";
    *rule = (access_rule){.loopback = is_loopback_address(host)};
    if (!read_token(settings, rule))
        return -1;

    char port[16];
    snprintf(port, sizeof port, "%zu", settings->port);
    struct addrinfo hints = {.ai_flags = AI_NUMERICHOST | AI_NUMERICSERV, .ai_socktype = SOCK_STREAM},
                    *address;
    if (getaddrinfo(host, port, &hints, &address)) {
        fprintf(stderr, "dlc serve: --host takes an IP address, and '%s' is not one\n", host);
        return -1;
    }
    int listener = -1;
    if (!rule->loopback && !*rule->token_hash)
        fprintf(stderr, "dlc serve: %s is not loopback, so it needs a token: use --token-file or DLC_TOKEN\n",
                host);
    else if ((listener = listen_at(address)) < 0)
        fprintf(stderr, "dlc serve: cannot listen on %s port %s: %s\n", host, port, strerror(errno));
    freeaddrinfo(address);
    return listener;
}

void access_announce(int listener) {
    struct sockaddr_storage address = {0};
    socklen_t size = sizeof address;
    char host[NI_MAXHOST] = "", port[NI_MAXSERV] = "";
    getsockname(listener, (struct sockaddr *)&address, &size);
    getnameinfo((struct sockaddr *)&address, size, host, sizeof host, port, sizeof port,
                NI_NUMERICHOST | NI_NUMERICSERV);
    fprintf(stderr,
            strchr(host, ':') ? "dlc serve: listening on http://[%s]:%s\n"
                              : "dlc serve: listening on http://%s:%s\n",
            host, port);
}
