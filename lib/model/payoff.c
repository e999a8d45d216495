/* The paper's case, a discounted game without errors, and the choice of method for the others. */
#ifndef PI
#define PI 4
#endif
#define CL_INTERLEAVE PI
#include "model/chain.h"

static bool is_plain(const cl_model *model) {
    return model->regime == CL_DISCOUNTED && model->game.error == 0;
}

CL_INLINE void load_moves(collearn_space space, const cl_columns *x, const cl_columns *y,
                          size_t lane, moves *m) {
    CL_EACH (s, SITUATIONS) {
        m->of[CL_X][s] = intended_move(x, coordinate_of(space, CL_X, s), lane);
        m->of[CL_Y][s] = intended_move(y, coordinate_of(space, CL_Y, s), lane);
    }
}

CL_INLINE void plain_payoffs(const cl_model *model, collearn_space space, const cl_columns *x,
                             const cl_columns *y, size_t count, cl_outcomes *outcomes) {
    for (size_t lane = 0; lane < count; lane += CL_LANES) {
        moves m;
        factors f;
        vec occupancy[CL_STATES];
        load_moves(space, x, y, lane, &m);
        factorise(&m, model->leak, &f);
        discounted_occupancy(&m, model->leak, &f, occupancy);
        store_outcomes(model, occupancy, outcomes, lane);
    }
}

CL_INLINE void plain_gradients(const cl_model *model, collearn_space space,
                               const cl_columns strategies[2], size_t count,
                               cl_columns gradients[2]) {
    for (size_t lane = 0; lane < count; lane += CL_LANES) {
        moves m;
        factors f;
        vec weights[SITUATIONS];
        load_moves(space, &strategies[CL_X], &strategies[CL_Y], lane, &m);
        factorise(&m, model->leak, &f);
        discounted_occupancy(&m, model->leak, &f, weights);
        weights[OPENING] = v_set(model->leak);
        CL_EACH (player, 2) {
            const double *rewards = model->rewards[player];
            vec values[CL_STATES], derivatives[SITUATIONS];
            values_of(&f, expected(weights, rewards), rewards, values);
            const advantage gain = advantage_of(player, values);
            CL_EACH (s, SITUATIONS)
                derivatives[s] = v_mul(weights[s], advantage_against(gain, m.of[1 - player][s].a));
            store_by_coordinate(space, player, derivatives, &gradients[player], lane);
        }
    }
}

void CL_KERNEL(cl_payoffs)(const cl_model *model, const cl_columns *x, const cl_columns *y,
                           size_t count, cl_outcomes *outcomes) {
    if (model->space == COLLEARN_REACTIVE_LIMIT)
        CL_KERNEL(cl_reactive_limit_payoffs)(model, x, y, count, outcomes);
    else if (!is_plain(model))
        CL_KERNEL(cl_general_payoffs)(model, x, y, count, outcomes);
    else if (model->space == COLLEARN_REACTIVE)
        plain_payoffs(model, COLLEARN_REACTIVE, x, y, count, outcomes);
    else
        plain_payoffs(model, COLLEARN_MEMORY_ONE, x, y, count, outcomes);
}

void CL_KERNEL(cl_report)(const cl_model *model, const cl_columns *x, const cl_columns *y,
                          size_t count, cl_outcomes *outcomes) {
    CL_KERNEL(cl_payoffs)(model, x, y, count, outcomes);
    for (size_t lane = 0; lane < count; lane += CL_LANES) {
        vec v[CL_STATES];
        CL_EACH (s, CL_STATES)
            v[s] = v_load(&outcomes->occupancy[s][lane]);
        const vec total = v_add(v_add(v[0], v[3]), v_add(v[1], v[2]));
        CL_EACH (s, CL_STATES) {
            v[s] = v_div(v[s], total);
            v_store(&outcomes->occupancy[s][lane], v[s]);
        }
        CL_EACH (player, 2)
            v_store(&outcomes->payoffs[player][lane],
                    v_clamp(expected(v, model->rewards[player]), model->least, model->most));
    }
}

cl_lanes CL_KERNEL(cl_gradients)(const cl_model *model, const cl_columns strategies[2],
                                 size_t count, cl_columns gradients[2]) {
    if (model->space == COLLEARN_REACTIVE_LIMIT)
        return CL_KERNEL(cl_reactive_limit_gradients)(model, strategies, count, gradients);
    if (!is_plain(model))
        return CL_KERNEL(cl_general_gradients)(model, strategies, count, gradients);
    if (model->space == COLLEARN_REACTIVE)
        plain_gradients(model, COLLEARN_REACTIVE, strategies, count, gradients);
    else
        plain_gradients(model, COLLEARN_MEMORY_ONE, strategies, count, gradients);
    return 0;
}
