/* The loop that a researcher would write first: scalar, with one 4 x 4 inverse for each pair. */
#ifndef BENCH_BASELINE_H
#define BENCH_BASELINE_H

#include <stddef.h>
#include <stdint.h>

/* Takes well-mixed gradient steps in the paper's main setting, on `size` memory-one strategies.
 * `order` holds a permutation of the agents. Returns the mean payoff of the last step. */
double baseline_steps(double (*strategies)[5], uint32_t *order, size_t size, uint64_t steps);

#endif
