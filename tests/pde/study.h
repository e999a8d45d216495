/* Experiments that the tests run at small sizes, and the benchmark at full size. They use the
 * public interface alone, and abort with the library's message if a call fails. */
#ifndef TESTS_PDE_STUDY_H
#define TESTS_PDE_STUDY_H

#include <collearn.h>

enum { GAMES = 8, SCHEMES = 3 };

const char *scheme_name(int scheme);

void must(collearn_status status);

/* Zeroed. Release these two with free(). */
double *new_doubles(size_t count);
double *masses_of(const collearn_pde *pde);

/* In the paper's game with this index, or in any game. */
collearn_pde *new_solver(size_t game, size_t cells, int scheme);
collearn_pde *new_solver_for(const double payoffs[4], size_t cells, int scheme);

double mean_payoff_of(collearn_pde *pde);

/* Gives random masses to the cells within `reach` of the corners in `corners`, and none to others.
 */
enum { TIT_FOR_TAT = 1, CONTRARIAN = 2 }; /* the singular corners: (1, 0) and (0, 1) */
void scatter_masses(collearn_pde *pde, int corners, size_t reach, uint64_t seed);

/* The larger error. Unlike fmax, it keeps a NaN. */
double worse(double a, double b);

/* Against the oracle, relative to the largest direct value. The faces compared are those within 4
 * cells of a singular corner, and every `stride`th of the others. */
double velocity_error(collearn_pde *pde, size_t stride);

/* Against the oracle, relative to the largest stage payoff. */
double mean_payoff_error(collearn_pde *pde);

typedef struct balance {
    double drift; /* the largest |total mass - 1| */
    double least; /* the least mass of a cell */
} balance;

/* Takes steps, and looks after every `every`. */
balance watch_balance(collearn_pde *pde, uint64_t steps, uint64_t every);

/* The masses after a smooth bump, far from the edges, has moved for time 0.05 in the standard
 * dilemma, in `steps` steps. */
double *move_bump(int scheme, size_t cells, uint64_t steps);

/* The sum of |differences| after the finer grid's cells are merged into those of the coarser. */
double grid_distance(const double *coarse, size_t cells, const double *fine, size_t fine_cells);

#endif
