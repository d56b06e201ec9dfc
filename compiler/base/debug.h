/* Checks that only a debug build (-DDLC_DEBUG) runs. Every build compiles them, so they cannot rot.
 *
 *     ASSERT(node->users > 0);
 *     if (DEBUGGING)
 *         check_graph(driver);
 *
 * A broken assertion aborts, so that a debugger or a fuzzer sees where. */
#ifndef DLC_COMPILER_BASE_DEBUG_H
#define DLC_COMPILER_BASE_DEBUG_H

#ifdef DLC_DEBUG
enum { DEBUGGING = 1 };
#else
enum { DEBUGGING = 0 };
#endif

#define ASSERT(condition)                                                                                    \
    (DEBUGGING && !(condition) ? assertion_failed(__FILE__, __LINE__, #condition) : (void)0)

_Noreturn void assertion_failed(const char *file, int line, const char *condition);

#endif
