/* Each time is the least of several rounds, which leaves out most of the noise of a busy machine.
 */
#include "pde.h"

#include <math.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

enum { ROUNDS = 15 };

static double now(clockid_t clock) {
    struct timespec time;
    clock_gettime(clock, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* In the standard dilemma from the arcsine start, at the default rate. */
typedef struct cost {
    double step, substep; /* processor time */
    double wall;          /* of a step */
} cost;

static cost time_solver(int scheme, size_t cells, size_t threads, uint64_t steps) {
    collearn_pde *pde = new_solver(0, cells, scheme);
    cost least = {INFINITY, INFINITY, INFINITY};
    must(collearn_pde_set_threads(pde, threads));
    for (int round = 0; round < ROUNDS; round++) {
        const uint64_t before = collearn_pde_substeps_taken(pde);
        const double wall_start = now(CLOCK_MONOTONIC), start = now(CLOCK_THREAD_CPUTIME_ID);
        must(collearn_pde_step(pde, steps));
        const double time = now(CLOCK_THREAD_CPUTIME_ID) - start;
        least.wall = fmin(least.wall, (now(CLOCK_MONOTONIC) - wall_start) / (double)steps);
        least.step = fmin(least.step, time / (double)steps);
        least.substep =
            fmin(least.substep, time / (double)(collearn_pde_substeps_taken(pde) - before));
    }
    collearn_pde_free(pde);
    return least;
}

/* The product alone, without any flux. It must give the solver's velocity, or the time is NaN. */
static double time_matrix(size_t n) {
    collearn_pde *pde = new_solver(0, n, COLLEARN_SCHEME_UPWIND);
    const size_t faces = n * (n + 1), inner = n * (n - 1);
    double payoffs[4], least = INFINITY, *masses = masses_of(pde);
    double *direct = new_doubles(2 * inner), *fast = new_doubles(2 * faces);
    must(collearn_game_stage_payoffs(collearn_pde_game(pde), payoffs, 4));
    must(collearn_pde_velocity(pde, fast, fast + faces, faces));
    const matrix gradients = direct_matrix(payoffs, n);
    for (int round = 0; round < ROUNDS; round++) {
        const double start = now(CLOCK_THREAD_CPUTIME_ID);
        multiply(&gradients, masses, direct);
        least = fmin(least, now(CLOCK_THREAD_CPUTIME_ID) - start);
    }
    for (size_t row = 0; row < inner; row++)
        if (!(fabs(direct[row] - fast[row + 1 + 2 * (row / (n - 1))]) < 1e-11 &&
              fabs(direct[inner + row] - fast[faces + n + row]) < 1e-11))
            least = NAN;
    free(gradients.entries);
    free(fast);
    free(direct);
    free(masses);
    collearn_pde_free(pde);
    return least;
}

static bool measure_growth(int scheme) {
    const double small = time_solver(scheme, 100, 1, 40).substep;
    const cost alone = time_solver(scheme, 1000, 1, 1);
    const double large = alone.substep;
    printf("  %-6s sub-step: %.1f us at 100 cells, %.0f us at 1,000: %.0fx", scheme_name(scheme),
           small * 1e6, large * 1e6, large / small);
    const bool met = verdict(large / small <= 200, "200x or less");
    printf("  %-6s at 1,000 cells on two threads: %.2fx one\n", scheme_name(scheme),
           alone.wall / time_solver(scheme, 1000, 2, 1).wall);
    return met;
}

bool measure_speed(void) {
    printf("  kernel %s\n", collearn_kernel_name(collearn_kernel_best()));
    bool met = measure_growth(COLLEARN_SCHEME_UPWIND);
    met &= measure_growth(COLLEARN_SCHEME_MUSCL);

    /* The peak is that of the whole process, so it is read before the matrix exists. */
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    const double megabytes = (double)usage.ru_maxrss * 1024 / 1e6;
    printf("  peak memory at 1,000 cells: %.0f MB", megabytes);
    met &= verdict(megabytes < 200, "under 200 MB");

    const double step = time_solver(COLLEARN_SCHEME_UPWIND, 50, 1, 200).step;
    const double baseline = time_matrix(50);
    printf("  upwind step at 50 cells: %.2f us; stored matrix: %.0f us: %.0fx", step * 1e6,
           baseline * 1e6, baseline / step);
    met &= verdict(baseline / step >= 100, "100x or more");
    printf("  muscl  step at 50 cells: %.2f us\n",
           time_solver(COLLEARN_SCHEME_MUSCL, 50, 1, 200).step * 1e6);
    const cost map = time_solver(COLLEARN_SCHEME_MAP, 50, 1, 4);
    printf("  map    step at 50 cells: %.0f us; on two threads: %.2fx one\n", map.step * 1e6,
           map.wall / time_solver(COLLEARN_SCHEME_MAP, 50, 2, 4).wall);
    return met;
}
