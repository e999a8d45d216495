/* Each learner cell loses just what it hands to others, so only the rounding of sums changes the
 * total mass, and nothing is renormalised. */
#include "pde/map.h"

#include <stdlib.h>

enum { MAX_TASKS = 16, LEARNERS_PER_TASK = 128 };

size_t cl_map_task_count(size_t occupied) {
    return cl_min(cl_divide_up(occupied, LEARNERS_PER_TASK), MAX_TASKS);
}

collearn_status cl_map_create(const collearn_game *game, size_t cells, cl_map **map) {
    const size_t area = cells * cells, length = cl_padded(area), tasks = cl_map_task_count(area);
    cl_map *made = cl_allocate_zeroed(1, sizeof *made);
    if (made == NULL)
        return COLLEARN_ERROR_MEMORY;
    made->places = cl_allocate(area, sizeof *made->places);
    made->offsets = cl_allocate_zeroed(3 * length + 2 * tasks * area, sizeof(double));
    made->blocks = cl_allocate(tasks, sizeof *made->blocks);
    if (made->places == NULL || made->offsets == NULL || made->blocks == NULL) {
        cl_map_free(made);
        return COLLEARN_ERROR_MEMORY;
    }
    made->cells = cells;
    made->game = cl_centre_game(game);
    made->sums = made->offsets + length;
    made->chances = made->sums + length;
    made->changes = made->chances + length;
    made->shares = made->changes + tasks * area;
    *map = made;
    return COLLEARN_OK;
}

void cl_map_free(cl_map *map) {
    if (map == NULL)
        return;
    free(map->places);
    free(map->offsets);
    free(map->blocks);
    free(map);
}

/* Lists the cells from `first` on as a diagonal. */
static void close_diagonal(cl_map *map, size_t first) {
    const double offset = map->offsets[first];
    cl_map_diagonal *diagonal = &map->diagonals[map->diagonal_count++];
    *diagonal = (cl_map_diagonal){.k = offset / (double)map->cells,
                                  .offset = offset,
                                  .incentive = cl_incentive(&map->game, offset, (double)map->cells),
                                  .first = first,
                                  .end = map->count};
    for (size_t cell = first; cell < map->count; cell++) {
        double term = map->chances[cell];
        for (int power = 0; power < CL_MAP_POWERS; power++) {
            diagonal->moments[power] += term;
            term *= map->sums[cell];
        }
    }
}

static void list_occupied(cl_map *map, const cl_grid *grid) {
    const size_t n = map->cells;
    const double side = (double)n, total = cl_grid_total(grid);
    map->count = map->diagonal_count = 0;
    for (size_t d = 0; d < 2 * n - 1; d++) {
        const size_t first = map->count;
        const double offset = (double)d - (side - 1);
        for (size_t j = d < n ? n - 1 - d : 0, i = j + d + 1 - n; i < n && j < n; i++, j++) {
            const double mass = cl_grid_row(grid, j)[i];
            if (mass == 0)
                continue;
            map->places[map->count] = j * n + i;
            map->offsets[map->count] = offset;
            map->sums[map->count] = ((double)(i + j + 1) - side) / side;
            map->chances[map->count++] = mass / total;
        }
        if (map->count > first)
            close_diagonal(map, first);
    }
}

/* Where one learner cell's mass goes. */
typedef struct spread {
    size_t n, i, j;
    double *shares;
    size_t low_i, high_i, low_j, high_j; /* bounds on the cells that have a share */
} spread;

static inline void add_share(spread *to, size_t i, size_t j, double share) {
    to->shares[j * to->n + i] += share;
    to->low_i = cl_min(to->low_i, i);
    to->low_j = cl_min(to->low_j, j);
    to->high_i = i > to->high_i ? i : to->high_i;
    to->high_j = j > to->high_j ? j : to->high_j;
}

/* The next cell forward (way 0) or backward; at the edge, the projection makes it the same one. */
static size_t neighbour(size_t index, int way, size_t n) {
    return way == 0 ? cl_min(index + 1, n - 1) : index - (index > 0);
}

static void spread_near(spread *to, const cl_map_block *block, size_t lane) {
    for (int way = 0; way < 2; way++) {
        const size_t i = neighbour(to->i, way, to->n), j = neighbour(to->j, way, to->n);
        const double both = block->ab[way][lane];
        add_share(to, i, to->j, block->a[way][lane] - both);
        add_share(to, to->i, j, block->b[way][lane] - both);
        add_share(to, i, j, both);
    }
}

/* Moves from the centre of cell `index`, to no further than the outermost centres. Gives the lower
 * of the two cells around the end, and the share of the upper. */
static inline size_t land(size_t index, double move, size_t n, double *upper_share) {
    const double last = (double)(int)(n - 1), end = (double)(int)index + move;
    const double above_first = end > 0 ? end : 0, inside = above_first < last ? above_first : last;
    const int lower = (int)(inside < last - 1 ? inside : last - 1);
    *upper_share = inside - lower;
    return (size_t)lower;
}

static void spread_far(spread *to, const cl_map *map, const cl_map_block *block, size_t lane) {
    for (size_t index = 0; index < map->diagonal_count; index++) {
        const cl_map_lines *lines = &block->lines[index];
        const cl_map_diagonal *diagonal = &map->diagonals[index];
        if (!(lines->far >> lane & 1))
            continue;
        for (size_t partner = diagonal->first; partner < diagonal->end; partner++) {
            const double v = map->sums[partner], chance = map->chances[partner];
            const double w = lines->w0[lane] + lines->w1[lane] * v;
            const double y = lines->y0[lane] + lines->y1[lane] * v;
            double a = 0, b = 0;
            const size_t i = land(to->i, map->rate * (w * (1 + y)), to->n, &a);
            const size_t j = land(to->j, map->rate * (w * (1 - y)), to->n, &b);
            add_share(to, i, j, chance * (1 - a) * (1 - b));
            add_share(to, i + 1, j, chance * a * (1 - b));
            add_share(to, i, j + 1, chance * (1 - a) * b);
            add_share(to, i + 1, j + 1, chance * a * b);
        }
    }
}

/* Also clears the shares. */
static void hand_over(const spread *to, double mass, double *changes) {
    const size_t own = to->j * to->n + to->i;
    double lost = 0;
    to->shares[own] = 0;
    for (size_t j = to->low_j; j <= to->high_j; j++)
        for (size_t place = j * to->n + to->low_i; place <= j * to->n + to->high_i; place++) {
            const double moved = mass * to->shares[place];
            to->shares[place] = 0;
            changes[place] += moved;
            lost += moved;
        }
    changes[own] -= lost;
}

typedef struct pass {
    const cl_map *map;
    const cl_grid *from;
    cl_map_kernel *sum_moves;
    size_t tasks;
} pass;

/* Far moves gather in the corners, so the tasks take blocks in turn. */
static void move_task(void *context, size_t task, size_t member) {
    const pass *job = context;
    const cl_map *map = job->map;
    const size_t n = map->cells;
    cl_map_block *block = &map->blocks[member];
    for (size_t first = task * CL_PAD; first < map->count; first += job->tasks * CL_PAD) {
        job->sum_moves(map, first, block);
        for (size_t lane = 0; lane < CL_PAD && first + lane < map->count; lane++) {
            const size_t i = map->places[first + lane] % n, j = map->places[first + lane] / n;
            spread to = {n, i, j, map->shares + member * n * n, i, i, j, j};
            spread_near(&to, block, lane);
            if (block->far >> lane & 1)
                spread_far(&to, map, block, lane);
            hand_over(&to, cl_grid_row(job->from, j)[i], map->changes + task * n * n);
        }
    }
}

void cl_map_step(cl_map *map, const cl_grid *from, double rate, collearn_kernel kernel,
                 cl_team *team, cl_grid *to) {
    static cl_map_kernel *const sum_moves[] = CL_KERNEL_TABLE(cl_sum_moves);
    const size_t n = map->cells;
    map->rate = rate;
    list_occupied(map, from);
    pass job = {map, from, sum_moves[kernel], cl_map_task_count(map->count)};
    cl_team_run(team, job.tasks, move_task, &job);
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < n; i++) {
            double change = 0;
            for (size_t task = 0; task < job.tasks; task++) {
                double *part = &map->changes[(task * n + j) * n + i];
                change += *part;
                *part = 0;
            }
            cl_grid_row(to, j)[i] = cl_flush(cl_grid_row(from, j)[i] + change);
        }
}
