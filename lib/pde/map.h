/* The discrete-time limit, in the notation of gradient.h. For each partner cell, a learner cell's
 * mass moves from its centre by rate times the gradient, is projected onto the square, and is
 * shared bilinearly among the four centres around it.
 *
 * Both components of the gradient have the sign of W, so a move is forward (both grow) or backward.
 * A "near" move is at most one cell long on each axis. Those all end on the same six neighbours, so
 * a kernel only has to sum them. "Far" moves are shared out one at a time. */
#ifndef CL_PDE_MAP_H
#define CL_PDE_MAP_H

#include "base/kernel.h"
#include "base/team.h"
#include "pde/gradient.h"
#include "pde/grid.h"

enum { CL_MAX_MAP_CELLS = 128, CL_MAP_POWERS = 5 };

/* The occupied cells first, ..., end - 1, which have equal k. */
typedef struct cl_map_diagonal {
    double k;
    double offset;    /* n k */
    double incentive; /* alpha + k beta */
    size_t first, end;
    double moments[CL_MAP_POWERS]; /* the sum of chance v^power */
} cl_map_diagonal;

typedef struct cl_map {
    size_t cells;
    cl_centred_game game;
    double rate;

    /* The occupied cells, diagonal by diagonal. Each is a learner, and a partner. */
    size_t count;
    size_t *places;  /* j n + i */
    double *offsets; /* n r, or n k */
    double *sums;    /* u, or v */
    double *chances; /* of meeting the cell: its share of the total mass */
    size_t diagonal_count;
    cl_map_diagonal diagonals[2 * CL_MAX_MAP_CELLS];

    /* One of each for each task. The two grids are n x n, and all zero between steps. */
    double *changes; /* of mass, from the task's learners */
    double *shares;  /* where one learner's mass goes */
    struct cl_map_block *blocks;
} cl_map;

/* For one learner and one diagonal of partners, n W = w0 + w1 v and Y = y0 + y1 v. */
typedef struct cl_map_lines {
    double w0[CL_PAD], w1[CL_PAD], y0[CL_PAD], y1[CL_PAD];
    unsigned far; /* a bit for each learner that may make a far move; those moves are not summed */
} cl_map_lines;

/* For CL_PAD learners. a and b are the lengths of a near move in cells, and these are their means
 * over partners. Index 0 is for forward moves, and 1 for backward ones. */
typedef struct cl_map_block {
    double a[2][CL_PAD], b[2][CL_PAD], ab[2][CL_PAD];
    unsigned far; /* that of any diagonal */
    cl_map_lines lines[2 * CL_MAX_MAP_CELLS];
} cl_map_block;

typedef void cl_map_kernel(const cl_map *map, size_t first, cl_map_block *block);
CL_KERNEL_DECLARE(cl_map_kernel, cl_sum_moves);

collearn_status cl_map_create(const collearn_game *game, size_t cells, cl_map **map);
void cl_map_free(cl_map *map);

/* Sums are grouped by task, so this depends on the number of occupied cells alone. */
size_t cl_map_task_count(size_t occupied);

void cl_map_step(cl_map *map, const cl_grid *from, double rate, collearn_kernel kernel,
                 cl_team *team, cl_grid *to);

#endif
