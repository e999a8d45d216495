/* Counter-based random numbers: Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011).
 *
 * The key is the seed. The counter's four words are
 *     index,  run,  low 32 bits of the step,  high 16 bits of the step | purpose << 16 | block <<
 * 20 so a number depends on what it is for, and never on who computes it or when. */
#ifndef CL_BASE_RANDOM_H
#define CL_BASE_RANDOM_H

#include "base/kernel.h"

#define CL_MAX_RUN UINT64_C(0xffffffff)
#define CL_MAX_STEP UINT64_C(0xffffffffffff)

enum { CL_PHILOX_ROUNDS = 10, CL_RANDOM_BLOCKS = 4096 };

/* These numbers decide every trajectory: add to them, never change them. There is room for 16. */
typedef enum cl_purpose {
    CL_FOR_START = 0,
    CL_FOR_PARTNER = 1,
    CL_FOR_BUCKET = 2,
    CL_FOR_LEFTOVER = 3,
    CL_FOR_EDGE = 4,
    CL_FOR_PLACEMENT = 5,
    CL_FOR_PROPOSAL = 6,
    CL_FOR_CALLER = 7
} cl_purpose;

/* The random numbers of one step of one run. */
typedef struct cl_stream {
    uint64_t keys[CL_PHILOX_ROUNDS][2];
    uint64_t run;
    uint64_t step;
} cl_stream;

cl_stream cl_stream_make(uint64_t seed, uint64_t run, uint64_t step);

/* Refuses a step or a run that the counter cannot hold. `more` steps follow step `now`. */
collearn_status cl_check_steps(uint64_t now, uint64_t more);
collearn_status cl_check_run(uint64_t run);

/* One counter's four words. */
void cl_random_words(const cl_stream *stream, cl_purpose purpose, uint32_t block, uint32_t index,
                     uint32_t words[4]);

/* A long sequence of 32-bit words, made a page at a time. The word at position 128 g + 32 w + c
 * (w < 4, c < 32) is word w of the counter with index 32 g + c, in block 0. */
enum { CL_PAGE_COUNTERS = 32, CL_PAGE = 4 * CL_PAGE_COUNTERS };

/* Only the low 32 bits of each element count. */
typedef void cl_page_kernel(const cl_stream *stream, cl_purpose purpose, size_t page,
                            uint64_t words[CL_PAGE]);
CL_KERNEL_DECLARE(cl_page_kernel, cl_random_page);

typedef struct cl_dice {
    _Alignas(64) uint64_t words[CL_PAGE];
    size_t page;
    const cl_stream *stream;
    cl_purpose purpose;
    cl_page_kernel *fill;
} cl_dice;

void cl_dice_init(cl_dice *dice, const cl_stream *stream, cl_purpose purpose,
                  collearn_kernel kernel);

/* The words from `position` to the end of its page. */
static inline const uint64_t *cl_dice_words(cl_dice *dice, size_t position) {
    if (dice->page != position / CL_PAGE) {
        dice->page = position / CL_PAGE;
        dice->fill(dice->stream, dice->purpose, dice->page, dice->words);
    }
    return dice->words + position % CL_PAGE;
}

/* Finishes cl_dice_below() in the rare case that the product may have to be rejected. */
uint32_t cl_dice_retry(const cl_dice *dice, size_t position, uint64_t product, uint32_t bound);

/* Turns the word at `position` into an exactly uniform number below `bound`, by Lemire's method. */
static inline uint32_t cl_dice_below(cl_dice *dice, size_t position, uint32_t bound) {
    const uint64_t product = (uint64_t)(uint32_t)*cl_dice_words(dice, position) * bound;
    if (__builtin_expect((uint32_t)product < bound, 0))
        return cl_dice_retry(dice, position, product, bound);
    return (uint32_t)(product >> 32);
}

#endif
