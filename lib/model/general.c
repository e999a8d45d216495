/* Payoffs and gradients with execution errors, and at continuations of 0 and 1. */
#define CL_INTERLEAVE 2
#include "model/solution.h"

void CL_KERNEL(cl_general_occupancy)(const cl_model *model, const cl_columns *x,
                                     const cl_columns *y, size_t count, cl_outcomes *outcomes) {
    for (size_t lane = 0; lane < count; lane += CL_LANES) {
        solution s;
        solve(model, x, y, lane, &s);
        store_occupancy(s.occupancy, outcomes, lane);
    }
}

cl_lanes CL_KERNEL(cl_general_gradients)(const cl_model *model, const cl_columns strategies[2],
                                         size_t count, cl_columns gradients[2]) {
    cl_lanes undefined = 0;
    for (size_t lane = 0; lane < count; lane += CL_LANES) {
        solution s;
        vec weights[SITUATIONS];
        solve(model, &strategies[CL_X], &strategies[CL_Y], lane, &s);
        prepare_values(model, &s);
        situation_weights(model, &s, weights);
        CL_EACH (player, 2) {
            const double *rewards = model->rewards[player];
            vec values[CL_STATES], derivatives[SITUATIONS];
            values_of(&s.factors, expected(s.occupancy, rewards), rewards, values);
            derivatives_of(&s, weights, player, values, derivatives);
            store_by_coordinate(model, player, derivatives, &gradients[player], lane);
        }
        undefined |= v_mask_bits(lacks_gradient(&s)) << lane;
    }
    return undefined & cl_first_lanes(count);
}
