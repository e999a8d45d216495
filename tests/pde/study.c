#include "study.h"

#include "oracle.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

const char *scheme_name(int scheme) {
    static const char *const names[SCHEMES] = {"upwind", "muscl", "map"};
    return names[scheme];
}

void must(collearn_status status) {
    if (status == COLLEARN_OK)
        return;
    (void)fprintf(stderr, "%s\n", collearn_last_error());
    abort();
}

double *new_doubles(size_t count) {
    double *values = calloc(count, sizeof *values);
    if (values == NULL)
        abort();
    return values;
}

double *masses_of(const collearn_pde *pde) {
    const size_t area = collearn_pde_cells(pde) * collearn_pde_cells(pde);
    double *masses = new_doubles(area);
    must(collearn_pde_masses(pde, masses, area));
    return masses;
}

/* Frees the game. */
static collearn_pde *solver_from(collearn_game *game, size_t cells, int scheme) {
    collearn_pde *pde = NULL;
    must(collearn_pde_create(game, cells, &pde));
    must(collearn_pde_set_scheme(pde, (collearn_scheme)scheme));
    collearn_game_free(game);
    return pde;
}

collearn_pde *new_solver(size_t game, size_t cells, int scheme) {
    collearn_game *named = NULL;
    must(collearn_game_create_named(collearn_game_name_at(game), 1, &named));
    return solver_from(named, cells, scheme);
}

collearn_pde *new_solver_for(const double payoffs[4], size_t cells, int scheme) {
    collearn_game *game = NULL;
    must(collearn_game_create(payoffs[0], payoffs[1], payoffs[2], payoffs[3], 1, &game));
    return solver_from(game, cells, scheme);
}

double mean_payoff_of(collearn_pde *pde) {
    double mean = NAN;
    must(collearn_pde_mean_payoff(pde, &mean));
    return mean;
}

static bool near_corner(point p, int corners, long double distance) {
    return ((corners & TIT_FOR_TAT) && 1 - p.a < distance && p.b < distance) ||
           ((corners & CONTRARIAN) && p.a < distance && 1 - p.b < distance);
}

void scatter_masses(collearn_pde *pde, int corners, size_t reach, uint64_t seed) {
    const size_t n = collearn_pde_cells(pde);
    unsigned short state[] = {0x330E, (unsigned short)seed, (unsigned short)(seed >> 16)};
    double *masses = new_doubles(n * n);
    for (size_t cell = 0; cell < n * n; cell++)
        if (near_corner(cell_centre(cell, n), corners, (long double)reach / n))
            masses[cell] = pow(erand48(state), 4);
    must(collearn_pde_set_masses(pde, masses, n * n));
    free(masses);
}

static oracle *oracle_of(const collearn_pde *pde, double payoffs[4]) {
    double *masses = masses_of(pde);
    must(collearn_game_stage_payoffs(collearn_pde_game(pde), payoffs, 4));
    oracle *density = oracle_create(payoffs, masses, collearn_pde_cells(pde));
    free(masses);
    return density;
}

double worse(double a, double b) {
    return isnan(a) || a > b ? a : b;
}

double velocity_error(collearn_pde *pde, size_t stride) {
    const size_t n = collearn_pde_cells(pde), faces = n * (n + 1);
    double payoffs[4], error = 0, largest = 0, *velocity = new_doubles(2 * faces);
    oracle *density = oracle_of(pde, payoffs);
    must(collearn_pde_velocity(pde, velocity, velocity + faces, faces));
    for (int axis = 0; axis < 2; axis++)
        for (size_t face = 0; face < faces; face++) {
            if (face % stride != 0 &&
                !near_corner(face_midpoint(axis, face, n), TIT_FOR_TAT | CONTRARIAN, 4.0L / n))
                continue;
            const double direct = oracle_velocity(density, axis, face);
            error = worse(error, fabs(velocity[axis * faces + face] - direct));
            largest = fmax(largest, fabs(direct));
        }
    free(density);
    free(velocity);
    return error / largest;
}

double mean_payoff_error(collearn_pde *pde) {
    double payoffs[4], largest = 0;
    oracle *density = oracle_of(pde, payoffs);
    const double direct = oracle_mean_payoff(density);
    free(density);
    for (int state = 0; state < 4; state++)
        largest = fmax(largest, fabs(payoffs[state]));
    return fabs(mean_payoff_of(pde) - direct) / largest;
}

balance watch_balance(collearn_pde *pde, uint64_t steps, uint64_t every) {
    const size_t area = collearn_pde_cells(pde) * collearn_pde_cells(pde);
    balance seen = {0, 1};
    for (uint64_t step = 0; step < steps; step += every) {
        must(collearn_pde_step(pde, every));
        double *masses = masses_of(pde);
        long double total = 0;
        for (size_t cell = 0; cell < area; cell++) {
            total += masses[cell];
            seen.least = masses[cell] < seen.least ? masses[cell] : seen.least;
        }
        seen.drift = worse(seen.drift, (double)fabsl(total - 1));
        free(masses);
    }
    return seen;
}

/* The integral of cos^4(pi (x - 1/2) / (1/2)) over |x - 1/2| < 1/4, up to a factor and a constant.
 */
static double bump_integral(double x) {
    const double angle = 2 * M_PI * fmax(-0.25, fmin(x - 0.5, 0.25));
    return 12 * angle + 8 * sin(2 * angle) + sin(4 * angle);
}

static double bump_mass(size_t index, size_t cells) {
    const double n = (double)cells, i = (double)index;
    return fmax(0, bump_integral((i + 1) / n) - bump_integral(i / n));
}

double *move_bump(int scheme, size_t cells, uint64_t steps) {
    collearn_pde *pde = new_solver(0, cells, scheme);
    double *masses = new_doubles(cells * cells);
    for (size_t j = 0; j < cells; j++)
        for (size_t i = 0; i < cells; i++)
            masses[j * cells + i] = bump_mass(i, cells) * bump_mass(j, cells);
    must(collearn_pde_set_masses(pde, masses, cells * cells));
    must(collearn_pde_set_rate(pde, 0.05 / (double)steps));
    must(collearn_pde_step(pde, steps));
    must(collearn_pde_masses(pde, masses, cells * cells));
    collearn_pde_free(pde);
    return masses;
}

double grid_distance(const double *coarse, size_t cells, const double *fine, size_t fine_cells) {
    const size_t ratio = fine_cells / cells;
    double distance = 0;
    for (size_t j = 0; j < cells; j++)
        for (size_t i = 0; i < cells; i++) {
            double merged = 0;
            for (size_t row = j * ratio; row < (j + 1) * ratio; row++)
                for (size_t column = i * ratio; column < (i + 1) * ratio; column++)
                    merged += fine[row * fine_cells + column];
            distance += fabs(coarse[j * cells + i] - merged);
        }
    return distance;
}
