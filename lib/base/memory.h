/* Allocation. A failure gives NULL and sets the message; release with free(). */
#ifndef CL_BASE_MEMORY_H
#define CL_BASE_MEMORY_H

#include <collearn.h>

/* `count` elements of `size` bytes, aligned to a cache line and not initialised. Large blocks ask
 * for huge pages. An overflowing product is a failure. */
void *cl_allocate(size_t count, size_t size) __attribute__((malloc));
void *cl_allocate_zeroed(size_t count, size_t size) __attribute__((malloc));
void *cl_duplicate(const void *source, size_t count, size_t size) __attribute__((malloc));

/* Replaces *text, which may be NULL, with a copy of `source`. */
collearn_status cl_replace_text(char **text, const char *source);

static inline size_t cl_min(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t cl_divide_up(size_t count, size_t unit) {
    return (count + unit - 1) / unit;
}

#endif
