/* Payoffs and their derivatives, for a block of pairs at a time. */
#ifndef CL_MODEL_PAYOFF_H
#define CL_MODEL_PAYOFF_H

#include "base/kernel.h"
#include "model/game.h"
#include "model/strategy.h"

/* Pairs in a block: few enough for L1, and one for each bit of a cl_lanes. */
enum { CL_BLOCK = 64 };
typedef uint64_t cl_lanes;

static inline cl_lanes cl_first_lanes(size_t count) {
    return count < CL_BLOCK ? ((cl_lanes)1 << count) - 1 : ~(cl_lanes)0;
}

enum { CL_X = 0, CL_Y = 1, CL_BOTH = 2 };

/* The numbers of a pair's agents travel in one word, because loads are scarcer than shifts. */
static inline uint64_t cl_pack_agents(uint32_t x, uint32_t y) {
    return x | (uint64_t)y << 32;
}

static inline uint32_t cl_agent_in(uint64_t pair, int player) {
    return (uint32_t)(pair >> (32 * player));
}

/* In a large population, rows are requested from memory this many pairs before they are used. */
enum { CL_LOOK_AHEAD = CL_BLOCK };

static inline bool cl_can_look_ahead(size_t pairs_left) {
    return pairs_left >= CL_LOOK_AHEAD + CL_BLOCK;
}

/* One array for each coordinate. Kernels work on whole vectors, so the lanes past a block's count
 * must hold probabilities too, and what is written to them means nothing. */
typedef struct cl_columns {
    _Alignas(64) double at[CL_MAX_DIMENSION][CL_BLOCK];
} cl_columns;

typedef struct cl_outcomes {
    _Alignas(64) double payoffs[2][CL_BLOCK];
    double occupancy[CL_STATES][CL_BLOCK];
} cl_outcomes;

typedef enum cl_regime { CL_ONE_SHOT, CL_DISCOUNTED, CL_LIMIT } cl_regime;

/* A game and a space, as the kernels want them. */
typedef struct cl_model {
    collearn_game game;
    collearn_space space;
    int dimension;
    cl_regime regime;
    double rewards[2][CL_STATES]; /* each player's stage payoff in each state */
    double least, most;           /* of those */
    double leak;                  /* (1 - continuation) / continuation */
    /* The rewards less that of BB, times the leak. Against v0 A^-1 they give the payoff less P. */
    double scaled_rewards[2][CL_STATES - 1];
    double fidelity; /* 1 - 2 error: d(played) / d(intended) */
} cl_model;

/* The game must have passed cl_game_check_space(). */
cl_model cl_model_make(const collearn_game *game, collearn_space space);

/* The paper's case, which has kernels of its own. */
static inline bool cl_is_plain(const cl_model *model) {
    return model->regime == CL_DISCOUNTED && model->game.error == 0;
}

/* The occupancy and both payoffs. A pair that stays in one state earns exactly its payoff. */
typedef void cl_payoff_kernel(const cl_model *model, const cl_columns *x, const cl_columns *y,
                              size_t count, cl_outcomes *outcomes);
CL_KERNEL_DECLARE(cl_payoff_kernel, cl_report);
extern cl_payoff_kernel *const cl_report_kernels[CL_KERNEL_COUNT];

/* Payoffs for comparing strategies, as fast as they can be had: all are shifted by one constant of
 * the model. Writes scores[player] for one player, or for CL_BOTH. */
typedef void cl_score_kernel(const cl_model *model, const cl_columns *x, const cl_columns *y,
                             size_t count, int player, double scores[2][CL_BLOCK]);
CL_KERNEL_DECLARE(cl_score_kernel, cl_scores);

/* Each player's gradient in its own coordinates. Returns the lanes that have none; they get 0. */
typedef cl_lanes cl_gradient_kernel(const cl_model *model, const cl_columns strategies[2],
                                    size_t count, cl_columns gradients[2]);
CL_KERNEL_DECLARE(cl_gradient_kernel, cl_gradients);
extern cl_gradient_kernel *const cl_gradient_kernels[CL_KERNEL_COUNT];

/* The methods that those choose from. The plain occupancy is too large by a factor of 1 / leak. */
CL_KERNEL_DECLARE(cl_payoff_kernel, cl_plain_occupancy);
CL_KERNEL_DECLARE(cl_gradient_kernel, cl_plain_gradients);
CL_KERNEL_DECLARE(cl_score_kernel, cl_plain_scores);
CL_KERNEL_DECLARE(cl_payoff_kernel, cl_general_occupancy);
CL_KERNEL_DECLARE(cl_gradient_kernel, cl_general_gradients);
CL_KERNEL_DECLARE(cl_payoff_kernel, cl_reactive_limit_occupancy);
CL_KERNEL_DECLARE(cl_gradient_kernel, cl_reactive_limit_gradients);

/* For X, with its p against Y's q, and likewise for Y:
 *     shaping_i = sum over j of  d2 payoff_y / dp_i dq_j  *  weight_j  *  d payoff_x / dq_j,
 * where the weights are weights[CL_Y], or 1 if `weights` is NULL. It is 0 without a gradient. */
typedef void cl_shaping_kernel(const cl_model *model, const cl_columns strategies[2],
                               const cl_columns *weights, size_t count, cl_columns shaping[2]);
CL_KERNEL_DECLARE(cl_shaping_kernel, cl_shaping);

#endif
