/* The paper's case: a discounted game without errors.
 *
 * One pair's arithmetic is a chain of some 200 cycles, far longer than a processor looks ahead. So
 * it is cut into stages, and each stage loops over the whole block: its iterations are independent
 * and short enough to overlap. */
#include "model/plain.h"

enum { VECTORS = CL_BLOCK / CL_LANES };

/* Copies the entries that eliminate_upper() leaves, or those that eliminate_lower() changes. */
CL_INLINE void copy_entries(const factors *from, factors *to, bool upper) {
    CL_EACH (i, CL_STATES)
        CL_EACH (j, CL_STATES)
            if (upper ? i > 1 || j > 1 || i != j : i <= j && j < 2)
                to->entry[i][j] = from->entry[i][j];
}

CL_INLINE void factorise_block(const cl_model *model, collearn_space space, const cl_columns *x,
                               const cl_columns *y, size_t count, factors all[VECTORS],
                               double visits[CL_STATES][CL_BLOCK]) {
    const double leak_rate = model->leak;
    vec leaks[VECTORS][2];
    for (size_t n = 0; n * CL_LANES < count; n++) {
        const moves m = plain_moves(space, x, y, n * CL_LANES);
        factors f;
        vec leak[CL_STATES];
        eliminate_upper(&m, leak_rate, &f, leak);
        copy_entries(&f, &all[n], true);
        leaks[n][0] = leak[0];
        leaks[n][1] = leak[1];
    }
    for (size_t n = 0; n * CL_LANES < count; n++) {
        const moves m = plain_moves(space, x, y, n * CL_LANES);
        factors f;
        vec leak[CL_STATES] = {leaks[n][0], leaks[n][1]}, row[CL_STATES];
        copy_entries(&all[n], &f, true);
        eliminate_lower(&f, leak);
        copy_entries(&f, &all[n], false);
        visits_of(&m, &f, row);
        CL_EACH (s, CL_STATES)
            v_store(&visits[s][n * CL_LANES], row[s]);
    }
}

static void factorise(const cl_model *model, const cl_columns *x, const cl_columns *y, size_t count,
                      factors all[VECTORS], double visits[CL_STATES][CL_BLOCK]) {
    if (model->space == COLLEARN_REACTIVE)
        factorise_block(model, COLLEARN_REACTIVE, x, y, count, all, visits);
    else
        factorise_block(model, COLLEARN_MEMORY_ONE, x, y, count, all, visits);
}

void CL_KERNEL(cl_plain_occupancy)(const cl_model *model, const cl_columns *x, const cl_columns *y,
                                   size_t count, cl_outcomes *outcomes) {
    factors all[VECTORS];
    factorise(model, x, y, count, all, outcomes->occupancy);
}

void CL_KERNEL(cl_plain_slopes)(const cl_model *model, const cl_columns strategies[2], size_t count,
                                cl_slopes *slopes) {
    factors all[VECTORS];
    vec rewards[2][CL_STATES - 1], centring[2][CL_STATES - 1];
    factorise(model, &strategies[CL_X], &strategies[CL_Y], count, all, slopes->visits);
    CL_EACH (player, 2)
        CL_EACH (s, CL_STATES - 1) {
            rewards[player][s] = v_set(model->scaled_rewards[player][s]);
            centring[player][s] = v_mul(rewards[player][s], v_set(-model->leak));
        }
    for (size_t n = 0; n * CL_LANES < count; n++) {
        const size_t lane = n * CL_LANES;
        /* e (u - pi). Its last element is e (P - pi), and the others differ from that by `rewards`.
         * The rounding error of pi shifts all four values alike, and only differences are used. */
        vec values[2][CL_STATES];
        CL_EACH (player, 2) {
            vec *h = values[player];
            h[3] = v_mul(v_load(&slopes->visits[0][lane]), centring[player][0]);
            CL_EACH (s, 2)
                h[3] = v_fma(v_load(&slopes->visits[s + 1][lane]), centring[player][s + 1], h[3]);
            CL_EACH (s, 3)
                h[s] = v_add(rewards[player][s], h[3]);
            solve_column(&all[n], h);
        }
        CL_EACH (player, 2) {
            const advantage gain = advantage_of(player, values[player]);
            v_store(&slopes->base[player][lane], gain.base);
            v_store(&slopes->slope[player][lane], gain.slope);
        }
    }
}

CL_INLINE void multiply_out(collearn_space space, const cl_columns strategies[2],
                            const cl_slopes *slopes, size_t count, cl_columns gradients[2]) {
    for (size_t lane = 0; lane < count; lane += CL_LANES) {
        vec result[2][CL_MAX_DIMENSION];
        plain_gradients(space, strategies, slopes, lane, result);
        CL_EACH (player, 2)
            CL_EACH (k, plain_dimension(space))
                v_store(&gradients[player].at[k][lane], result[player][k]);
    }
}

cl_lanes CL_KERNEL(cl_plain_gradients)(const cl_model *model, const cl_columns strategies[2],
                                       size_t count, cl_columns gradients[2]) {
    cl_slopes slopes;
    CL_KERNEL(cl_plain_slopes)(model, strategies, count, &slopes);
    if (model->space == COLLEARN_REACTIVE)
        multiply_out(COLLEARN_REACTIVE, strategies, &slopes, count, gradients);
    else
        multiply_out(COLLEARN_MEMORY_ONE, strategies, &slopes, count, gradients);
    return 0;
}
