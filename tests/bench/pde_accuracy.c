/* The figures that do not depend on the machine. */
#include "pde.h"

#include <math.h>
#include <stdlib.h>

bool measure_exactness(void) {
    static const struct {
        size_t cells, reach, stride;
    } cases[] = {{20, 20, 1}, {21, 21, 1}, {1000, 3, 997}, {2047, 2, 9973}};
    bool met = true;
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        double velocity = 0, payoff = 0;
        for (size_t game = 0; game < GAMES; game++) {
            collearn_pde *pde = new_solver(game, cases[i].cells, COLLEARN_SCHEME_UPWIND);
            scatter_masses(pde, 1 + (int)game % 3, cases[i].reach, game);
            velocity = worse(velocity, velocity_error(pde, cases[i].stride));
            payoff = worse(payoff, mean_payoff_error(pde));
            collearn_pde_free(pde);
        }
        printf("  %4zu cells, mass %-14s velocity %.1e, mean payoff %.1e", cases[i].cells,
               cases[i].reach == cases[i].cells ? "everywhere:" : "in the corners:", velocity,
               payoff);
        met &= verdict(velocity <= 1e-11 && payoff <= 1e-11, "1e-11");
    }
    return met;
}

/* The time step falls with the cell width. Gives the last order. */
static double refine(int scheme) {
    double *coarse = move_bump(scheme, 40, 20), distance = NAN, order = NAN;
    for (size_t n = 40; n <= 320; n *= 2) {
        double *fine = move_bump(scheme, 2 * n, n);
        const double next = grid_distance(coarse, n, fine, 2 * n);
        order = log2(distance / next);
        distance = next;
        printf("%s  %-6s %3zu against %3zu cells: distance %.2e", n > 40 ? "\n" : "",
               scheme_name(scheme), n, 2 * n, distance);
        if (n > 40)
            printf(", order %.2f", order);
        free(coarse);
        coarse = fine;
    }
    free(coarse);
    return order;
}

bool measure_orders(void) {
    bool met = verdict(fabs(refine(COLLEARN_SCHEME_UPWIND) - 1) < 0.2, "about 1");
    met &= verdict(refine(COLLEARN_SCHEME_MUSCL) > 1.7, "above 1.7");
    double *exact = move_bump(COLLEARN_SCHEME_MUSCL, 320, 160);
    for (size_t n = 20; n <= 80; n *= 2) {
        double *upwind = move_bump(COLLEARN_SCHEME_UPWIND, n, 100);
        double *map = move_bump(COLLEARN_SCHEME_MAP, n, 100);
        const double gap = grid_distance(map, n, upwind, n);
        const double error = grid_distance(upwind, n, exact, 320);
        printf("  %zu cells: map from upwind %.2e; upwind from muscl at 320 %.2e", n, gap, error);
        met &= verdict(gap < error, "within the grid's error");
        free(upwind);
        free(map);
    }
    free(exact);
    return met;
}

enum { RUNS = 20, AGENTS = 1000 };

static void print_agents(collearn_population *const runs[RUNS], uint64_t step) {
    double sum = 0, squares = 0;
    for (int run = 0; run < RUNS; run++) {
        double mean = NAN;
        must(
            collearn_population_step(runs[run], step - collearn_population_steps_taken(runs[run])));
        must(collearn_population_mean_payoff(runs[run], &mean));
        sum += mean;
        squares += mean * mean;
    }
    printf("  %.3f +- %.3f", sum / RUNS, sqrt((squares - sum * sum / RUNS) / (RUNS - 1) / RUNS));
}

/* A comparison of two models, so it has no target. */
bool measure_agents(void) {
    static const uint64_t steps[] = {0, 400, 1000, 2000, 3000, 5000, 10000, 20000};
    enum { SOLVERS = 3 };
    collearn_pde *solvers[SOLVERS] = {new_solver(0, 50, COLLEARN_SCHEME_UPWIND),
                                      new_solver(0, 100, COLLEARN_SCHEME_UPWIND),
                                      new_solver(0, 100, COLLEARN_SCHEME_MUSCL)};
    collearn_population *runs[RUNS];
    for (int run = 0; run < RUNS; run++) {
        must(collearn_population_create(collearn_pde_game(solvers[0]), COLLEARN_REACTIVE_LIMIT,
                                        AGENTS, 1, &runs[run]));
        must(collearn_population_set_run(runs[run], run));
    }
    printf("  mean payoff; %d runs of %d agents, with the standard error\n", RUNS, AGENTS);
    printf("   step  agents          upwind 50  upwind 100  muscl 100\n");
    for (size_t i = 0; i < sizeof steps / sizeof steps[0]; i++) {
        printf("  %5.0f", (double)steps[i]);
        print_agents(runs, steps[i]);
        for (int k = 0; k < SOLVERS; k++) {
            must(collearn_pde_step(solvers[k], steps[i] - collearn_pde_steps_taken(solvers[k])));
            printf("  %9.3f", mean_payoff_of(solvers[k]));
        }
        printf("\n");
    }
    for (int run = 0; run < RUNS; run++)
        collearn_population_free(runs[run]);
    for (int k = 0; k < SOLVERS; k++)
        collearn_pde_free(solvers[k]);
    return true;
}

/* 20,000 steps at 50 cells, with a look at every tenth. */
static bool conserves(int scheme) {
    bool met = true;
    for (size_t game = 0; game < GAMES; game++) {
        collearn_pde *pde = new_solver(game, 50, scheme);
        must(collearn_pde_set_threads(pde, 0));
        const balance seen = watch_balance(pde, 20000, 10);
        printf("  %-6s %-21s |mass - 1| <= %.1e, least cell %.1e", scheme_name(scheme),
               collearn_game_name_at(game), seen.drift, seen.least);
        met &= verdict(seen.drift <= 1e-12 && seen.least >= 0, "1e-12, none negative");
        collearn_pde_free(pde);
    }
    return met;
}

bool measure_conservation(void) {
    const bool met = conserves(COLLEARN_SCHEME_UPWIND);
    return conserves(COLLEARN_SCHEME_MUSCL) && met;
}

bool measure_map_conservation(void) {
    return conserves(COLLEARN_SCHEME_MAP);
}
