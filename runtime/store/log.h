/* The story of a search in the user's names, on standard error. Only a debug build tells it, under the tuning
 * option `log`:
 *
 *     $ DLC_TUNING=log=1 build/sanitize/dlc sat 'r some A and r only not A' */
#ifndef DLC_RUNTIME_STORE_LOG_H
#define DLC_RUNTIME_STORE_LOG_H

#include "runtime/store/store.h"

static inline bool is_logging(const store *store) {
    return DEBUGGING && store->tuning.log;
}

/* The arguments are evaluated only if there is a log. */
#define LOG(store, ...) (is_logging(store) ? log_line(__VA_ARGS__) : (void)0)

void log_line(const char *format, ...) PRINTF_LIKE(1);
void log_lemma(store *store, lemma derived);

/* The literals as concepts, between braces. */
const char *log_literals(store *store, id_span literals);

#endif
