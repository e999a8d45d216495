/* Payoffs by methods that share nothing with the library. */
#ifndef TESTS_ORACLE_H
#define TESTS_ORACLE_H

#include <collearn.h>

typedef struct setting {
    double payoffs[4];
    double continuation;
    double error;
    collearn_space space;
} setting;

#define STANDARD_PD                                                                                \
    { 3, 0, 5, 1 }

/* Between them, these reach every method of the library. */
enum { SETTING_COUNT = 10 };
extern const setting settings[SETTING_COUNT];

collearn_game *make_game(const setting *s, collearn_kernel kernel);

/* X's payoff by Press and Dyson's determinants, in long double. It is a rational function, so it
 * may be differenced across the faces of the cube. At continuation 1 the chain must be unichain. */
long double oracle_payoff(const setting *s, const long double *p, const long double *q);

/* The payoff of `scored` (0 for X, 1 for Y) with coordinate i of X moved by dp, and j of Y by dq.
 */
long double oracle_moved(const setting *s, int scored, const double *p, const double *q, size_t i,
                         long double dp, size_t j, long double dq);

/* A central difference of the payoff of `scored` in coordinate k of `mover`. */
double oracle_derivative(const setting *s, int scored, int mover, const double *p, const double *q,
                         size_t k);

/* Coordinates in [0.05, 0.95]; and coordinates of which most are 0, 1, or within 1e-9 of them. */
void interior_strategies(uint64_t *state, double *values, size_t count);
void extreme_strategies(uint64_t *state, double *values, size_t count);

#endif
