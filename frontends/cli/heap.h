/* How the program asks for memory. The library leaves this to its host. */
#ifndef DLC_FRONTENDS_CLI_HEAP_H
#define DLC_FRONTENDS_CLI_HEAP_H

/* Backs the heap with huge pages where the system has them. Z3 touches 20 MB as it starts, and the page
 * faults for that take longer than most questions do. */
void prepare_heap(void);

#endif
