#include "frontends/cli/heap.h"

#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum { HUGE_PAGE = 2 << 20, LARGEST_IN_HEAP = 12 << 20, RESERVE = 1000 << 20, USUAL_GROWTH = 1 << 20 };

void prepare_heap(void) {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE) && !defined(__SANITIZE_ADDRESS__)
    struct rlimit space;
    if (getrlimit(RLIMIT_AS, &space) != 0 || space.rlim_cur != RLIM_INFINITY)
        return;
    mallopt(M_MMAP_THRESHOLD, LARGEST_IN_HEAP);
    mallopt(M_TRIM_THRESHOLD, 2 * RESERVE);
    mallopt(M_TOP_PAD, RESERVE);
    char *start = sbrk(0);
    void *volatile probe =
        malloc(HUGE_PAGE); /* makes the heap grow by the reserve, which is not yet touched */
    free(probe);
    mallopt(M_TOP_PAD, USUAL_GROWTH);
    char *end = sbrk(0);
    start += HUGE_PAGE - (uintptr_t)start % HUGE_PAGE;
    if (start < end)
        madvise(start, (size_t)(end - start), MADV_HUGEPAGE);
#endif
}
