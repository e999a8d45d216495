/* The solver's benchmark. Each part prints its figures, and says whether they meet their targets.
 */
#ifndef TESTS_BENCH_PDE_H
#define TESTS_BENCH_PDE_H

#include "pde/study.h"

#include <stdbool.h>

bool measure_speed(void);
bool measure_exactness(void);
bool measure_orders(void);
bool measure_agents(void);
bool measure_conservation(void);
bool measure_map_conservation(void);

/* Ends the line with the target and the verdict, and returns `met`. */
bool verdict(bool met, const char *target);

/* The baseline: the direct velocity as a stored matrix, with a row for each inner face. */
typedef struct matrix {
    size_t rows, columns;
    double *entries;
} matrix;

matrix direct_matrix(const double payoffs[4], size_t cells);
void multiply(const matrix *gradients, const double *masses, double *velocity);

#endif
