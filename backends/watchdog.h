/* Z3 cannot call back to poll, so while it works a second thread looks at the limits for it.
 *
 * The thread is a guest in the host's process. It takes no signal. It starts when it is needed and ends soon
 * after, so an idle session has none. The child of a fork starts its own. */
#ifndef DLC_BACKENDS_WATCHDOG_H
#define DLC_BACKENDS_WATCHDOG_H

#include "compiler/base/arena.h"

typedef struct watchdog watchdog;

/* `inspect` runs on the other thread, every few milliseconds while the watchdog is armed. It sees all that
 * was written before `watchdog_arm`, and what it writes is seen after `watchdog_disarm`. It must not fail. */
watchdog *watchdog_new(arena *arena, void (*inspect)(void *subject), void *subject);

void watchdog_arm(watchdog *dog); /* fails with STATUS_LIMIT if no thread can be started */
void watchdog_disarm(watchdog *dog);

#endif
