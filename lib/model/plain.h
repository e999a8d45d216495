/* Gradients in the paper's case, in factored form: eight numbers a pair in place of ten, and most
 * of the work. A rule that multiplies them out itself saves a trip through memory. */
#ifndef CL_MODEL_PLAIN_H
#define CL_MODEL_PLAIN_H

#include "model/chain.h"

/* The visits are the occupancy over e, and the advantages are e times the true ones. Their products
 * are the derivatives, and the opening's weight is 1. */
typedef struct cl_slopes {
    _Alignas(64) double visits[CL_STATES][CL_BLOCK];
    double base[2][CL_BLOCK], slope[2][CL_BLOCK];
} cl_slopes;

typedef void cl_slope_kernel(const cl_model *model, const cl_columns strategies[2], size_t count,
                             cl_slopes *slopes);
CL_KERNEL_DECLARE(cl_slope_kernel, cl_plain_slopes);

/* Give these a constant space, so that each gets its own code. */
CL_INLINE int plain_dimension(collearn_space space) {
    return space == COLLEARN_REACTIVE ? 3 : 5;
}

CL_INLINE moves plain_moves(collearn_space space, const cl_columns *x, const cl_columns *y,
                            size_t lane) {
    moves m;
    CL_EACH (s, SITUATIONS) {
        m.of[CL_X][s] = intended_move(x, coordinate_of(space, CL_X, s), lane);
        m.of[CL_Y][s] = intended_move(y, coordinate_of(space, CL_Y, s), lane);
    }
    return m;
}

CL_INLINE void plain_gradients(collearn_space space, const cl_columns strategies[2],
                               const cl_slopes *slopes, size_t lane,
                               vec gradients[2][CL_MAX_DIMENSION]) {
    const moves m = plain_moves(space, &strategies[CL_X], &strategies[CL_Y], lane);
    CL_EACH (player, 2) {
        const advantage gain = {v_load(&slopes->base[player][lane]),
                                v_load(&slopes->slope[player][lane])};
        vec derivatives[SITUATIONS];
        CL_EACH (s, SITUATIONS)
            derivatives[s] = advantage_against(gain, m.of[1 - player][s].a);
        CL_EACH (s, CL_STATES)
            derivatives[s] = v_mul(v_load(&slopes->visits[s][lane]), derivatives[s]);
        by_coordinate(space, player, derivatives, gradients[player]);
    }
}

#endif
