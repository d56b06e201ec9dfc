/* Where the service listens, and whom it answers.
 *
 * On loopback the danger is a web page in the user's browser, so the Host and Origin headers must name
 * loopback too. On any other address a bearer token is required. A token that is set is always checked.
 *
 * A page whose origin passes may also read the replies (CORS). Its browser first asks for that with a
 * preflight request, which carries no token and gets nothing but headers. */
#ifndef DLC_FRONTENDS_SERVICE_TRANSPORT_ACCESS_H
#define DLC_FRONTENDS_SERVICE_TRANSPORT_ACCESS_H

#include "frontends/service/front/request.h"
#include "frontends/service/settings.h"

typedef struct {
    bool loopback;
    char token_hash[ID_LENGTH + 1]; /* empty if there is no token */
} access_rule;

/* Each is NULL when it is absent. */
typedef struct {
    const char *host, *origin, *authorization;
    const char *preflight; /* Access-Control-Request-Method */
} access_headers;

/* Returns a listening socket, or -1 after a message on standard error. */
int access_listen(const settings *settings, access_rule *rule);

/* Prints the address on standard error. */
void access_announce(int listener);

/* Refuses the request if it may not be answered, and answers a preflight. Returns whether its origin, if it
 * has one, may read the reply. */
bool access_check(const access_rule *rule, access_headers headers, request *request);

#endif
