#define CL_INTERLEAVE 4
#include "base/philox.h"

void CL_KERNEL(cl_random_page)(const cl_stream *stream, cl_purpose purpose, size_t page,
                               uint64_t words[CL_PAGE]) {
    for (size_t c = 0; c < CL_PAGE_COUNTERS; c += CL_LANES) {
        vword output[4];
        cl_philox(stream, purpose, 0, w_count_from(page * CL_PAGE_COUNTERS + c), output);
        CL_EACH (w, 4)
            w_store(words + w * CL_PAGE_COUNTERS + c, output[w]);
    }
}
