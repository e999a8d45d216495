/* The direct O(n^4) sums, from the paper's closed form for reactive strategies, in long double.
 * This shares no algebra with the solver. Grids are in the order of collearn_pde_masses(). */
#ifndef TESTS_PDE_ORACLE_H
#define TESTS_PDE_ORACLE_H

#include <stddef.h>

/* A function of the learner's strategy, with its derivatives in p_a and p_b. */
typedef struct jet {
    long double value;
    long double slope[2];
} jet;

typedef struct point {
    long double a, b;
} point;

/* A density in a game. Only the cells with mass are kept. */
typedef struct oracle oracle;

/* `payoffs` are R, S, T and P. Aborts when memory runs out. Release it with free(). */
oracle *oracle_create(const double payoffs[4], const double *masses, size_t n);

point cell_centre(size_t cell, size_t n);

/* The midpoint of a face, by its index in velocity_a (axis 0) or velocity_b (axis 1). */
point face_midpoint(int axis, size_t face, size_t n);

jet oracle_payoff(const double payoffs[4], point p, point q);
double oracle_velocity(const oracle *density, int axis, size_t face);
double oracle_mean_payoff(const oracle *density);

/* One step of the discrete-time map, pair by pair, into n * n masses. */
void oracle_map(const oracle *density, double rate, double *masses);

#endif
