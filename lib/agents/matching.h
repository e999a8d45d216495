/* Who meets whom. A matching depends only on the seed, the run and the step at which it is drawn.
 */
#ifndef CL_AGENTS_MATCHING_H
#define CL_AGENTS_MATCHING_H

#include "agents/population.h"

/* Larger groups are matched through buckets. The limit decides trajectories: never change it. */
enum { CL_SMALL_GROUP = 32768 };

/* The step at which the matching of `step` is drawn. Stable pairs have only one. */
static inline uint64_t cl_matching_step(const collearn_population *population, uint64_t step) {
    if (population->group_size == 2)
        return 0;
    return population->rematch_every == 1 ? step : step - step % population->rematch_every;
}

static inline bool cl_has_small_groups(const collearn_population *population) {
    return population->edges == NULL && population->group_size <= CL_SMALL_GROUP;
}

/* Small groups are worked on in spans: this many agents, in whole groups. */
size_t cl_span_size(const collearn_population *population);

/* Makes `pairs` the matching of the current step. */
collearn_status cl_match(collearn_population *population, cl_team *team);

/* Matches the small groups from agent `first` up to `end`. */
void cl_match_span(const collearn_population *population, const cl_stream *stream, size_t first,
                   size_t end);

/* Sets numbers[i] = i from `first` up to `end`, both even. */
typedef void cl_count_kernel(uint32_t *numbers, size_t first, size_t end);
CL_KERNEL_DECLARE(cl_count_kernel, cl_count);
extern cl_count_kernel *const cl_count_kernels[CL_KERNEL_COUNT];

/* Matches the agents in pairs[first], ..., pairs[end - 1] among themselves, within each
 * `group_size` of them. All three numbers are even. */
typedef void cl_shuffle_kernel(uint32_t *pairs, size_t first, size_t end, size_t group_size,
                               cl_dice *dice);
CL_KERNEL_DECLARE(cl_shuffle_kernel, cl_shuffle);
extern cl_shuffle_kernel *const cl_shuffle_kernels[CL_KERNEL_COUNT];

collearn_status cl_match_large_groups(collearn_population *population, const cl_stream *stream,
                                      cl_team *team);
collearn_status cl_match_graph(collearn_population *population, const cl_stream *stream);

#define CL_MAX_EDGES ((size_t)1 << 30)

/* Refuses a self-loop, and an end that is not in the population. */
collearn_status cl_check_edge(size_t index, size_t a, size_t b, size_t size);

static inline void cl_put_pair(uint32_t pair[2], uint32_t a, uint32_t b) {
    pair[CL_X] = a < b ? a : b;
    pair[CL_Y] = a < b ? b : a;
}

#endif
