#include "baseline.h"

#define CONTINUATION 0.9999
#define RATE 0.001

static const double rewards[2][4] = {{3, 0, 5, 1}, {3, 5, 0, 1}};

/* Gauss-Jordan on [A | I]. I - lambda M is diagonally dominant, so it needs no pivoting. */
static void invert(double rows[4][8]) {
    for (int k = 0; k < 4; k++) {
        const double reciprocal = 1 / rows[k][k];
        for (int j = 0; j < 8; j++)
            rows[k][j] *= reciprocal;
        for (int i = 0; i < 4; i++) {
            const double multiple = rows[i][k];
            for (int j = 0; j < 8 && i != k; j++)
                rows[i][j] -= multiple * rows[k][j];
        }
    }
}

static double project(double p) {
    if (p < 0)
        return 0;
    return p > 1 ? 1 : p;
}

/* Returns the sum of the two payoffs. */
static double meet(double p[5], double q[5]) {
    static const int mirror[5] = {0, 1, 3, 2, 4};
    double next[5][4], rows[4][8];
    for (int s = 0; s < 5; s++) {
        const double x = p[s], y = q[mirror[s]];
        next[s][0] = x * y;
        next[s][1] = x * (1 - y);
        next[s][2] = (1 - x) * y;
        next[s][3] = (1 - x) * (1 - y);
    }
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++) {
            rows[i][j] = (i == j) - CONTINUATION * next[i + 1][j];
            rows[i][4 + j] = i == j;
        }
    invert(rows);

    double weight[5] = {1 - CONTINUATION}, own[4] = {0}, other[4] = {0}, total = 0;
    for (int s = 0; s < 4; s++) {
        double share = 0;
        for (int t = 0; t < 4; t++) {
            share += (1 - CONTINUATION) * next[0][t] * rows[t][4 + s];
            own[s] += rows[s][4 + t] * rewards[0][t];
            other[s] += rows[s][4 + t] * rewards[1][t];
        }
        weight[s + 1] = CONTINUATION * share;
        total += share * (rewards[0][s] + rewards[1][s]);
    }
    for (int s = 0; s < 5; s++) {
        const double x = p[s], y = q[mirror[s]], step = RATE * weight[s];
        p[s] = project(x + step * (y * (own[0] - own[2]) + (1 - y) * (own[1] - own[3])));
        q[mirror[s]] =
            project(y + step * (x * (other[0] - other[1]) + (1 - x) * (other[2] - other[3])));
    }
    return total;
}

double baseline_steps(double (*strategies)[5], uint32_t *order, size_t size, uint64_t steps) {
    uint64_t state = 1;
    double total = 0;
    for (uint64_t step = 0; step < steps; step++) {
        for (size_t left = size; left > 1; left--) {
            state = state * 6364136223846793005U + 1442695040888963407U;
            const size_t chosen = (state >> 32) % left;
            const uint32_t agent = order[chosen];
            order[chosen] = order[left - 1];
            order[left - 1] = agent;
        }
        total = 0;
        for (size_t i = 0; i < size; i += 2)
            total += meet(strategies[order[i]], strategies[order[i + 1]]);
    }
    return total / (double)size;
}
