/* Walking a population's pairs, a block at a time. */
#ifndef CL_AGENTS_BLOCKS_H
#define CL_AGENTS_BLOCKS_H

#include "agents/gather.h"
#include "agents/population.h"
#include "base/memory.h"

enum { CL_PAIRS_PER_TASK = 64 * CL_BLOCK };

static inline void cl_block_init(const collearn_population *population, cl_encounters *block) {
    *block = (cl_encounters){
        .model = &population->model,
        .stream = cl_stream_make(population->seed, population->run, population->step)};
}

/* Smaller groups fit in L2, where asking ahead only costs time. */
static inline bool cl_should_prefetch(const collearn_population *population) {
    return population->group_size > 16384;
}

/* Gathers the block that starts at pair `first`, of those before `end`. */
static inline void cl_gather_next(const collearn_population *population, size_t first, size_t end,
                                  cl_encounters *block) {
    cl_gather_kernels[population->model.game.kernel](population->strategies,
                                                     population->pairs + 2 * first, end - first,
                                                     cl_should_prefetch(population), block);
}

#endif
