/* How the program asks for memory. The library leaves this to its host. */
#ifndef DLC_FRONTENDS_CLI_HEAP_H
#define DLC_FRONTENDS_CLI_HEAP_H

/* Backs this much of the heap with huge pages where the system has them. Z3 touches 20 MB as it starts, and
 * the page faults for that take longer than most questions do. */
void prepare_heap(int megabytes);

/* The service keeps its reserve small, since its workers then limit their own memory. */
enum { COMMAND_HEAP = 1000, SERVICE_HEAP = 96 };

#endif
