#include "oracle.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct oracle {
    double payoffs[4];
    size_t n, count;
    struct {
        point centre;
        double mass;
    } cells[];
};

oracle *oracle_create(const double payoffs[4], const double *masses, size_t n) {
    size_t count = 0;
    for (size_t cell = 0; cell < n * n; cell++)
        count += masses[cell] != 0;
    oracle *made = calloc(1, sizeof *made + count * sizeof made->cells[0]);
    if (made == NULL)
        abort();
    memcpy(made->payoffs, payoffs, sizeof made->payoffs);
    made->n = n;
    for (size_t cell = 0; cell < n * n; cell++)
        if (masses[cell] != 0) {
            made->cells[made->count].centre = cell_centre(cell, n);
            made->cells[made->count++].mass = masses[cell];
        }
    return made;
}

point cell_centre(size_t cell, size_t n) {
    const size_t row = cell / n;
    return (point){(cell % n + 0.5L) / n, (row + 0.5L) / n};
}

point face_midpoint(int axis, size_t face, size_t n) {
    const size_t width = axis == 0 ? n + 1 : n, row = face / width;
    return (point){(face % width + (axis == 0 ? 0 : 0.5L)) / n, (row + (axis == 0 ? 0.5L : 0)) / n};
}

static inline jet product(jet f, jet g) {
    return (jet){
        f.value * g.value,
        {f.slope[0] * g.value + f.value * g.slope[0], f.slope[1] * g.value + f.value * g.slope[1]}};
}

static inline jet combination(long double a, jet f, long double b, jet g) {
    return (jet){a * f.value + b * g.value,
                 {a * f.slope[0] + b * g.slope[0], a * f.slope[1] + b * g.slope[1]}};
}

jet oracle_payoff(const double payoffs[4], point p, point q) {
    /* Up to the denominator, how often X and Y play A and B. Each is linear in p. */
    const jet x_a = {p.a * q.b + p.b * (1 - q.b), {q.b, 1 - q.b}};
    const jet x_b = {1 - p.a * q.a - p.b * (1 - q.a), {-q.a, q.a - 1}};
    const jet y_a = {p.b * q.a + (1 - p.b) * q.b, {0, q.a - q.b}};
    const jet y_b = {1 - p.a * q.a - (1 - p.a) * q.b, {q.b - q.a, 0}};
    const jet numerator =
        combination(1, product(x_a, combination(payoffs[0], y_a, payoffs[1], y_b)), 1,
                    product(x_b, combination(payoffs[2], y_a, payoffs[3], y_b)));
    const long double k = q.a - q.b, d = 1 / (1 - (p.a - p.b) * k);
    return product(numerator, (jet){d * d, {2 * k * d * d * d, -2 * k * d * d * d}});
}

double oracle_velocity(const oracle *density, int axis, size_t face) {
    const point p = face_midpoint(axis, face, density->n);
    long double sum = 0;
    for (size_t q = 0; q < density->count; q++)
        sum += density->cells[q].mass *
               oracle_payoff(density->payoffs, p, density->cells[q].centre).slope[axis];
    return (double)sum;
}

double oracle_mean_payoff(const oracle *density) {
    long double sum = 0;
    for (size_t p = 0; p < density->count; p++)
        for (size_t q = 0; q < density->count; q++)
            sum +=
                (long double)density->cells[p].mass * density->cells[q].mass *
                oracle_payoff(density->payoffs, density->cells[p].centre, density->cells[q].centre)
                    .value;
    return (double)sum;
}

/* A cell's share of a point: a hat over its centre, which stays 1 from the outermost centres to
 * the edges of the square and beyond. */
static long double hat(size_t index, long double position, size_t n) {
    const long double distance = position * n - (index + 0.5L);
    if ((index == 0 && distance < 0) || (index == n - 1 && distance > 0))
        return 1;
    return fabsl(distance) < 1 ? 1 - fabsl(distance) : 0;
}

void oracle_map(const oracle *density, double rate, double *masses) {
    const size_t n = density->n;
    memset(masses, 0, n * n * sizeof *masses);
    for (size_t from = 0; from < density->count; from++)
        for (size_t q = 0; q < density->count; q++) {
            const point p = density->cells[from].centre;
            const jet payoff = oracle_payoff(density->payoffs, p, density->cells[q].centre);
            const point end = {p.a + rate * payoff.slope[0], p.b + rate * payoff.slope[1]};
            const double mass = density->cells[from].mass * density->cells[q].mass;
            for (size_t j = 0; j < n; j++) {
                const long double row_mass = mass * hat(j, end.b, n);
                for (size_t i = 0; i < n && row_mass > 0; i++)
                    masses[j * n + i] += (double)(row_mass * hat(i, end.a, n));
            }
        }
}
