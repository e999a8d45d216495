/* The choice of method for a model, and the step from occupancy to payoffs. */
#include "model/chain.h"

static void occupancy(const cl_model *model, const cl_columns *x, const cl_columns *y, size_t count,
                      cl_outcomes *outcomes) {
    if (model->space == COLLEARN_REACTIVE_LIMIT)
        CL_KERNEL(cl_reactive_limit_occupancy)(model, x, y, count, outcomes);
    else if (cl_is_plain(model))
        CL_KERNEL(cl_plain_occupancy)(model, x, y, count, outcomes);
    else
        CL_KERNEL(cl_general_occupancy)(model, x, y, count, outcomes);
}

CL_INLINE void load_occupancy(const cl_outcomes *outcomes, size_t lane, vec v[CL_STATES]) {
    CL_EACH (s, CL_STATES)
        v[s] = v_load(&outcomes->occupancy[s][lane]);
}

void CL_KERNEL(cl_report)(const cl_model *model, const cl_columns *x, const cl_columns *y,
                          size_t count, cl_outcomes *outcomes) {
    occupancy(model, x, y, count, outcomes);
    for (size_t lane = 0; lane < count; lane += CL_LANES) {
        vec v[CL_STATES];
        load_occupancy(outcomes, lane, v);
        const vec total = v_add(v_add(v[0], v[3]), v_add(v[1], v[2]));
        CL_EACH (s, CL_STATES)
            v[s] = v_div(v[s], total);
        store_occupancy(v, outcomes, lane);
        CL_EACH (player, 2)
            v_store(&outcomes->payoffs[player][lane],
                    v_clamp(expected(v, model->rewards[player]), model->least, model->most));
    }
}

void CL_KERNEL(cl_scores)(const cl_model *model, const cl_columns *x, const cl_columns *y,
                          size_t count, int player, double scores[2][CL_BLOCK]) {
    if (cl_is_plain(model)) {
        CL_KERNEL(cl_plain_scores)(model, x, y, count, player, scores);
        return;
    }
    cl_outcomes outcomes;
    occupancy(model, x, y, count, &outcomes);
    for (size_t lane = 0; lane < count; lane += CL_LANES) {
        vec v[CL_STATES];
        load_occupancy(&outcomes, lane, v);
        CL_EACH (scored, 2)
            v_store(&scores[scored][lane], expected(v, model->rewards[scored]));
    }
}

cl_lanes CL_KERNEL(cl_gradients)(const cl_model *model, const cl_columns strategies[2],
                                 size_t count, cl_columns gradients[2]) {
    if (model->space == COLLEARN_REACTIVE_LIMIT)
        return CL_KERNEL(cl_reactive_limit_gradients)(model, strategies, count, gradients);
    if (cl_is_plain(model))
        return CL_KERNEL(cl_plain_gradients)(model, strategies, count, gradients);
    return CL_KERNEL(cl_general_gradients)(model, strategies, count, gradients);
}
