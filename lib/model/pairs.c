/* Payoffs, occupancy and gradients for callers' pairs. */
#include "base/memory.h"
#include "base/status.h"
#include "model/payoff.h"

typedef struct pairs {
    cl_model model;
    const double *strategies[2];
    size_t count;
    cl_columns block[2];
} pairs;

static collearn_status pairs_init(pairs *p, const collearn_game *game, collearn_space space,
                                  const double *x, const double *y, size_t count) {
    CL_REQUIRE(game);
    CL_REQUIRE(x);
    CL_REQUIRE(y);
    CL_TRY(cl_game_check_space(game, space));
    if (count > PTRDIFF_MAX / (2 * CL_MAX_DIMENSION * sizeof(double)))
        return CL_FAIL(COLLEARN_ERROR_LIMIT, "%zu pairs cannot fit in memory", count);
    *p = (pairs){.model = cl_model_make(game, space), .strategies = {x, y}, .count = count};
    return COLLEARN_OK;
}

/* The output comes first, so that a wrong count is caught before it is used to read the input. */
static collearn_status pairs_check(const pairs *p, const char *name, const double *output,
                                   size_t length, size_t width) {
    CL_TRY(cl_check_output(name, output, length, p->count * width));
    CL_TRY(cl_check_strategies(p->model.space, p->strategies[CL_X], p->count, "X of pair", 0));
    return cl_check_strategies(p->model.space, p->strategies[CL_Y], p->count, "Y of pair", 0);
}

/* Returns the number of pairs in the block. */
static size_t load_block(pairs *p, size_t first) {
    const size_t count = cl_min(CL_BLOCK, p->count - first), dimension = (size_t)p->model.dimension;
    for (int player = 0; player < 2; player++)
        for (size_t i = 0; i < count; i++)
            for (size_t k = 0; k < dimension; k++)
                p->block[player].at[k][i] = p->strategies[player][(first + i) * dimension + k];
    return count;
}

/* Adding 0 turns -0 into 0. */
static void write_rows(double (*columns)[CL_BLOCK], size_t width, size_t count, double *rows,
                       size_t stride) {
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < width; k++)
            rows[i * stride + k] = columns[k][i] + 0.0;
}

static collearn_status write_outcomes(pairs *p, bool payoffs, double *rows, size_t length) {
    const size_t width = payoffs ? 2 : CL_STATES;
    CL_TRY(pairs_check(p, payoffs ? "payoffs" : "occupancy", rows, length, width));
    for (size_t first = 0; first < p->count; first += CL_BLOCK) {
        cl_outcomes outcomes;
        const size_t count = load_block(p, first);
        cl_report_kernels[p->model.game.kernel](&p->model, &p->block[CL_X], &p->block[CL_Y], count,
                                                &outcomes);
        write_rows(payoffs ? outcomes.payoffs : outcomes.occupancy, width, count,
                   rows + first * width, width);
    }
    return COLLEARN_OK;
}

collearn_status collearn_pairs_payoffs(const collearn_game *game, collearn_space space,
                                       const double *x, const double *y, size_t count,
                                       double *payoffs, size_t length) {
    pairs p;
    CL_TRY(pairs_init(&p, game, space, x, y, count));
    return write_outcomes(&p, true, payoffs, length);
}

collearn_status collearn_pairs_occupancy(const collearn_game *game, collearn_space space,
                                         const double *x, const double *y, size_t count,
                                         double *occupancy, size_t length) {
    pairs p;
    CL_TRY(pairs_init(&p, game, space, x, y, count));
    return write_outcomes(&p, false, occupancy, length);
}

static collearn_status require_gradients(pairs *p) {
    for (size_t first = 0; first < p->count && p->model.regime == CL_LIMIT; first += CL_BLOCK) {
        cl_columns unused[2];
        const size_t count = load_block(p, first);
        const cl_lanes undefined =
            cl_gradient_kernels[p->model.game.kernel](&p->model, p->block, count, unused);
        if (undefined)
            return CL_FAIL(COLLEARN_ERROR_NO_GRADIENT,
                           "pair %zu has no gradient: at continuation 1 its chain has several "
                           "recurrent classes",
                           first + (size_t)__builtin_ctzll(undefined));
    }
    return COLLEARN_OK;
}

collearn_status collearn_pairs_gradients(const collearn_game *game, collearn_space space,
                                         const double *x, const double *y, size_t count,
                                         double *gradients, size_t length, unsigned char *defined) {
    pairs p;
    CL_TRY(pairs_init(&p, game, space, x, y, count));
    const size_t dimension = (size_t)p.model.dimension;
    CL_TRY(pairs_check(&p, "gradients", gradients, length, 2 * dimension));
    if (defined == NULL)
        CL_TRY(require_gradients(&p));
    for (size_t first = 0; first < count; first += CL_BLOCK) {
        cl_columns result[2];
        const size_t lanes = load_block(&p, first);
        const cl_lanes undefined =
            cl_gradient_kernels[game->kernel](&p.model, p.block, lanes, result);
        for (size_t player = 0; player < 2; player++)
            write_rows(result[player].at, dimension, lanes,
                       gradients + (2 * first + player) * dimension, 2 * dimension);
        for (size_t i = 0; defined && i < lanes; i++)
            defined[first + i] = !(undefined >> i & 1);
    }
    return COLLEARN_OK;
}

static collearn_status check_pair(const collearn_strategy *x, const collearn_strategy *y) {
    CL_REQUIRE(x);
    CL_REQUIRE(y);
    return cl_check_same_space(x->space, y->space);
}

collearn_status collearn_pair_payoffs(const collearn_game *game, const collearn_strategy *x,
                                      const collearn_strategy *y, double *payoff_x,
                                      double *payoff_y) {
    double payoffs[2] = {0};
    CL_TRY(check_pair(x, y));
    CL_REQUIRE(payoff_x);
    CL_REQUIRE(payoff_y);
    CL_TRY(collearn_pairs_payoffs(game, x->space, x->coordinates, y->coordinates, 1, payoffs, 2));
    *payoff_x = payoffs[CL_X];
    *payoff_y = payoffs[CL_Y];
    return COLLEARN_OK;
}

collearn_status collearn_pair_occupancy(const collearn_game *game, const collearn_strategy *x,
                                        const collearn_strategy *y, double *occupancy,
                                        size_t length) {
    CL_TRY(check_pair(x, y));
    return collearn_pairs_occupancy(game, x->space, x->coordinates, y->coordinates, 1, occupancy,
                                    length);
}

collearn_status collearn_pair_gradients(const collearn_game *game, const collearn_strategy *x,
                                        const collearn_strategy *y, double *gradient_x,
                                        double *gradient_y, size_t length) {
    double both[2 * CL_MAX_DIMENSION] = {0};
    CL_TRY(check_pair(x, y));
    const size_t dimension = collearn_space_dimension(x->space);
    CL_TRY(cl_check_output("gradient_x", gradient_x, length, dimension));
    CL_TRY(cl_check_output("gradient_y", gradient_y, length, dimension));
    CL_TRY(collearn_pairs_gradients(game, x->space, x->coordinates, y->coordinates, 1, both,
                                    2 * dimension, NULL));
    for (size_t k = 0; k < dimension; k++) {
        gradient_x[k] = both[k];
        gradient_y[k] = both[dimension + k];
    }
    return COLLEARN_OK;
}
