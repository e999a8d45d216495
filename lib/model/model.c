#include "model/payoff.h"

#include <math.h>

cl_payoff_kernel *const cl_report_kernels[CL_KERNEL_COUNT] = CL_KERNEL_TABLE(cl_report);
cl_gradient_kernel *const cl_gradient_kernels[CL_KERNEL_COUNT] = CL_KERNEL_TABLE(cl_gradients);

/* Below this the later rounds weigh less than 1e-90, and the leak would come close to overflow. */
#define LEAST_CONTINUATION 0x1p-300

cl_model cl_model_make(const collearn_game *game, collearn_space space) {
    const double *a = game->payoffs;
    cl_model model = {
        .game = *game,
        .space = space,
        .dimension = (int)collearn_space_dimension(space),
        .regime = game->continuation == 1 ? CL_LIMIT : CL_ONE_SHOT,
        .rewards = {{a[0], a[1], a[2], a[3]}, {a[0], a[2], a[1], a[3]}},
        .least = fmin(fmin(a[0], a[1]), fmin(a[2], a[3])),
        .most = fmax(fmax(a[0], a[1]), fmax(a[2], a[3])),
        .fidelity = 1 - 2 * game->error,
    };
    if (game->continuation >= LEAST_CONTINUATION && game->continuation < 1) {
        model.regime = CL_DISCOUNTED;
        model.leak = (1 - game->continuation) / game->continuation;
        for (int player = 0; player < 2; player++)
            for (int s = 0; s < CL_STATES - 1; s++)
                model.scaled_rewards[player][s] = model.leak * (model.rewards[player][s] - a[3]);
    }
    return model;
}
