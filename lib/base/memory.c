#include "base/memory.h"

#include "base/status.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20 };

void *cl_allocate(size_t count, size_t size) {
    void *block = NULL;
    if (size == 0 || count <= PTRDIFF_MAX / size) {
        const size_t bytes = count * size;
        const int large = bytes >= HUGE_PAGE;
        if (posix_memalign(&block, large ? HUGE_PAGE : CACHE_LINE, bytes ? bytes : 1) != 0)
            block = NULL;
#ifdef MADV_HUGEPAGE
        /* Random access to a large population would otherwise miss the TLB every time. */
        if (block && large)
            (void)madvise(block, bytes - bytes % HUGE_PAGE, MADV_HUGEPAGE);
#endif
    }
    if (block == NULL)
        cl_set_message("out of memory: cannot allocate %zu elements of %zu bytes", count, size);
    return block;
}

void *cl_allocate_zeroed(size_t count, size_t size) {
    void *block = cl_allocate(count, size);
    return block ? memset(block, 0, count * size) : NULL;
}

void *cl_duplicate(const void *source, size_t count, size_t size) {
    void *block = cl_allocate(count, size);
    return block ? memcpy(block, source, count * size) : NULL;
}

collearn_status cl_replace_text(char **text, const char *source) {
    char *copy = cl_duplicate(source, strlen(source) + 1, 1);
    if (copy == NULL)
        return COLLEARN_ERROR_MEMORY;
    free(*text);
    *text = copy;
    return COLLEARN_OK;
}
