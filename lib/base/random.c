#include "base/philox.h"
#include "base/status.h"

#include <inttypes.h>

cl_stream cl_stream_make(uint64_t seed, uint64_t run, uint64_t step) {
    cl_stream stream = {.run = run, .step = step};
    for (uint32_t round = 0; round < CL_PHILOX_ROUNDS; round++) {
        stream.keys[round][0] = (uint32_t)seed + round * 0x9e3779b9U;
        stream.keys[round][1] = (uint32_t)(seed >> 32) + round * 0xbb67ae85U;
    }
    return stream;
}

collearn_status cl_check_steps(uint64_t now, uint64_t more) {
    if (now > CL_MAX_STEP || more > CL_MAX_STEP - now)
        return CL_FAIL(COLLEARN_ERROR_LIMIT,
                       "%" PRIu64 " steps from step %" PRIu64 " pass the limit of %" PRIu64, more,
                       now, CL_MAX_STEP);
    return COLLEARN_OK;
}

collearn_status cl_check_run(uint64_t run) {
    if (run > CL_MAX_RUN)
        return CL_FAIL(COLLEARN_ERROR_LIMIT, "run %" PRIu64 " is above the limit of %" PRIu64, run,
                       CL_MAX_RUN);
    return COLLEARN_OK;
}

void cl_random_words(const cl_stream *stream, cl_purpose purpose, uint32_t block, uint32_t index,
                     uint32_t words[4]) {
    vword output[4];
    cl_philox(stream, purpose, block, w_set(index), output);
    for (int w = 0; w < 4; w++)
        words[w] = (uint32_t)output[w].part[0];
}

void cl_dice_init(cl_dice *dice, const cl_stream *stream, cl_purpose purpose,
                  collearn_kernel kernel) {
    static cl_page_kernel *const kernels[] = CL_KERNEL_TABLE(cl_random_page);
    dice->page = SIZE_MAX;
    dice->stream = stream;
    dice->purpose = purpose;
    dice->fill = kernels[kernel];
}

/* Replacements come from blocks 1, 2, ... of the counter whose index is the position. */
uint32_t cl_dice_retry(const cl_dice *dice, size_t position, uint64_t product, uint32_t bound) {
    const uint32_t surplus = (0U - bound) % bound; /* 2^32 mod bound */
    for (uint32_t block = 1; (uint32_t)product < surplus; block++) {
        uint32_t words[4];
        cl_random_words(dice->stream, dice->purpose, block, (uint32_t)position, words);
        product = (uint64_t)words[0] * bound;
    }
    return (uint32_t)(product >> 32);
}
