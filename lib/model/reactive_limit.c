/* Reactive strategies in the limit of long games, in closed form.
 *
 * The players' moves are independent in the long run. X plays A and B in the ratio
 *     p_a q_b + p_b (1 - q_b)  :  (1 - p_a) q_a + (1 - p_b)(1 - q_a),
 * and the two terms sum to 1 - r k, with r = p_a - p_b and k = q_a - q_b. Adding them gives that
 * denominator without cancellation. It is 0 at the two singular points only. */
#define CL_INTERLEAVE 2
#include "model/chain.h"

typedef struct long_run {
    move share[2];
    vec response[2]; /* r and k */
    vec scale;       /* 1 / (1 - r k), or 0 at a singular point */
    vmask singular;
} long_run;

CL_INLINE long_run long_run_of(const cl_model *model, const cl_columns *x, const cl_columns *y,
                               size_t lane) {
    const cl_columns *strategies[2] = {x, y};
    move after_a[2], after_b[2];
    long_run run;
    CL_EACH (i, 2) {
        after_a[i] = played_move(model, strategies[i], 0, lane);
        after_b[i] = played_move(model, strategies[i], 1, lane);
        run.response[i] = v_sub(after_a[i].a, after_b[i].a);
    }
    CL_EACH (i, 2) {
        run.share[i].a =
            v_fma(after_a[i].a, after_b[1 - i].a, v_mul(after_b[i].a, after_b[1 - i].b));
        run.share[i].b =
            v_fma(after_a[i].b, after_a[1 - i].a, v_mul(after_b[i].b, after_a[1 - i].b));
    }
    const vec total = v_add(run.share[CL_X].a, run.share[CL_X].b);
    run.singular = v_equal(total, v_set(0));
    run.scale =
        v_select(run.singular, v_set(0), v_div(v_set(1), v_select(run.singular, v_set(1), total)));
    /* A singular point is given the play of a fair opening move. */
    const vec fair = v_select(run.singular, v_set(0.5), v_set(0));
    CL_EACH (i, 2)
        run.share[i] =
            (move){v_fma(run.share[i].a, run.scale, fair), v_fma(run.share[i].b, run.scale, fair)};
    return run;
}

void CL_KERNEL(cl_reactive_limit_occupancy)(const cl_model *model, const cl_columns *x,
                                            const cl_columns *y, size_t count,
                                            cl_outcomes *outcomes) {
    for (size_t lane = 0; lane < count; lane += CL_LANES) {
        const long_run run = long_run_of(model, x, y, lane);
        vec occupancy[CL_STATES];
        joint(run.share[CL_X], run.share[CL_Y], occupancy);
        store_occupancy(occupancy, outcomes, lane);
    }
}

/* With x and y the shares of A and c = R - S - T + P, the gradient is w (y, 1 - y), where
 *     w = [(S - P) + c y + k ((T - P) + c x)] / (1 - r k). */
cl_lanes CL_KERNEL(cl_reactive_limit_gradients)(const cl_model *model,
                                                const cl_columns strategies[2], size_t count,
                                                cl_columns gradients[2]) {
    const double *u = model->game.payoffs;
    const vec own = v_set(u[1] - u[3]), given = v_set(u[2] - u[3]);
    const vec c = v_set((u[0] - u[1]) - (u[2] - u[3]));
    cl_lanes undefined = 0;
    for (size_t lane = 0; lane < count; lane += CL_LANES) {
        const long_run run = long_run_of(model, &strategies[CL_X], &strategies[CL_Y], lane);
        const vec scale = v_mul(run.scale, v_set(model->fidelity));
        CL_EACH (i, 2) {
            const move partner = run.share[1 - i];
            const vec w = v_mul(scale, v_fma(run.response[1 - i], v_fma(c, run.share[i].a, given),
                                             v_fma(c, partner.a, own)));
            v_store(&gradients[i].at[0][lane], v_mul(w, partner.a));
            v_store(&gradients[i].at[1][lane], v_mul(w, partner.b));
        }
        undefined |= v_mask_bits(run.singular) << lane;
    }
    return undefined & cl_first_lanes(count);
}
