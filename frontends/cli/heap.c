#include "frontends/cli/heap.h"

#include <malloc.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE) && !defined(__SANITIZE_ADDRESS__)

enum { MEGABYTE = 1 << 20, HUGE_PAGE = 2 * MEGABYTE, LARGEST_IN_HEAP = 12 * MEGABYTE };

/* The reserve is address space only, but a limit on that must leave room for stacks and large blocks. */
static int within_limit(int bytes, int resource) {
    struct rlimit limit;
    bool tight = getrlimit(resource, &limit) == 0 && limit.rlim_cur / 8 < (rlim_t)bytes;
    return tight ? (int)(limit.rlim_cur / 8) : bytes;
}

void prepare_heap(int megabytes) {
    int reserve = within_limit(within_limit(megabytes * MEGABYTE, RLIMIT_AS), RLIMIT_DATA);
    mallopt(M_MMAP_THRESHOLD, LARGEST_IN_HEAP);

    mallopt(M_TRIM_THRESHOLD, 2 * reserve);
    mallopt(M_TOP_PAD, reserve);
    char *start = sbrk(0);
    void *volatile probe = malloc(HUGE_PAGE); /* makes the heap grow by the reserve */
    free(probe);
    mallopt(M_TOP_PAD, MEGABYTE);
    char *end = sbrk(0);
    start += HUGE_PAGE - (uintptr_t)start % HUGE_PAGE;
    if (start < end)
        madvise(start, (size_t)(end - start), MADV_HUGEPAGE);
}

#else

void prepare_heap(int megabytes) {
    (void)megabytes;
}

#endif
