#include "support/oracle.h"

#include "support/support.h"

const setting settings[SETTING_COUNT] = {
    {STANDARD_PD, 0.9999, 0, COLLEARN_MEMORY_ONE},
    {{3, -1, 9, 0}, 0.9, 0, COLLEARN_REACTIVE},
    {STANDARD_PD, 1, 0, COLLEARN_REACTIVE_LIMIT},
    {{1, 3, 2, 0}, 1, 0, COLLEARN_MEMORY_ONE},
    {{5, 1, 4, 2}, 1, 0, COLLEARN_REACTIVE},
    {STANDARD_PD, 0, 0, COLLEARN_MEMORY_ONE},
    {{-1, -3, 0, -2}, 0.96, 0.05, COLLEARN_MEMORY_ONE},
    {{3, 0, 4, -1}, 1, 0.01, COLLEARN_REACTIVE_LIMIT},
    {{4, 0, 5, 3}, 0, 0.7, COLLEARN_REACTIVE},
    {{4, 0, 3, 2}, 1, 0.1, COLLEARN_MEMORY_ONE},
};

collearn_game *make_game(const setting *s, collearn_kernel kernel) {
    collearn_game *game = NULL;
    const double *a = s->payoffs;
    OK(collearn_game_create(a[0], a[1], a[2], a[3], s->continuation, &game));
    OK(collearn_game_set_execution_error(game, s->error));
    OK(collearn_game_set_kernel(game, kernel));
    return game;
}

static void as_played(const setting *s, const long double *p, long double full[5]) {
    static const int source[3][5] = {{0, 1, 2, 3, 4}, {0, 1, 2, 1, 2}, {0, 0, 1, 0, 1}};
    for (int k = 0; k < 5; k++) {
        const long double intended = p[source[s->space][k]];
        full[k] = intended * (1 - (long double)s->error) + (1 - intended) * s->error;
    }
}

long double oracle_payoff(const setting *s, const long double *p, const long double *q) {
    static const int mirror[4] = {1, 3, 2, 4};
    const long double lambda = s->continuation;
    long double x[5], y[5], m[4][3], weighted = 0, total = 0;
    as_played(s, p, x);
    as_played(s, q, y);
    for (int i = 0; i < 4; i++) {
        m[i][0] = (1 - lambda) * x[0] * y[0] + lambda * x[i + 1] * y[mirror[i]] - (i == 0);
        m[i][1] = (1 - lambda) * x[0] + lambda * x[i + 1] - (i < 2);
        m[i][2] = (1 - lambda) * y[0] + lambda * y[mirror[i]] - (i % 2 == 0);
    }
    for (int i = 0; i < 4; i++) {
        const long double *a = m[i < 1], *b = m[1 + (i < 2)], *c = m[2 + (i < 3)];
        const long double minor = a[0] * (b[1] * c[2] - b[2] * c[1]) -
                                  a[1] * (b[0] * c[2] - b[2] * c[0]) +
                                  a[2] * (b[0] * c[1] - b[1] * c[0]);
        weighted += (i % 2 ? minor : -minor) * s->payoffs[i];
        total += i % 2 ? minor : -minor;
    }
    return weighted / total;
}

long double oracle_moved(const setting *s, int scored, const double *p, const double *q, size_t i,
                         long double dp, size_t j, long double dq) {
    long double x[5] = {0}, y[5] = {0};
    for (size_t k = 0; k < collearn_space_dimension(s->space); k++) {
        x[k] = p[k] + (k == i ? dp : 0);
        y[k] = q[k] + (k == j ? dq : 0);
    }
    return scored == 0 ? oracle_payoff(s, x, y) : oracle_payoff(s, y, x);
}

double oracle_derivative(const setting *s, int scored, int mover, const double *p, const double *q,
                         size_t k) {
    const long double h = 1e-6L, dp = mover == 0 ? h : 0, dq = mover == 1 ? h : 0;
    return (double)((oracle_moved(s, scored, p, q, k, dp, k, dq) -
                     oracle_moved(s, scored, p, q, k, -dp, k, -dq)) /
                    (2 * h));
}

void interior_strategies(uint64_t *state, double *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        values[i] = 0.05 + 0.9 * test_uniform(state);
}

void extreme_strategies(uint64_t *state, double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const double u = test_uniform(state);
        const double choices[] = {0, 0, 0, 1, 1, 1, u, 1e-9 * u, 1 - 1e-9 * u, 2e-40, 5e-324};
        values[i] = choices[(size_t)(test_uniform(state) * 11)];
    }
}
