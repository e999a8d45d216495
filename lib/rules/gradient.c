/* Projected gradient ascent. */
#include "model/plain.h"
#include "rules/ascent.h"

enum { RATE };

CL_KERNEL_DECLARE(cl_rule_kernel, cl_gradient_ascent);

/* In the paper's setting the gradient is multiplied out as it is used, and never stored. */
CL_INLINE void ascend_plain(collearn_space space, const cl_encounters *encounters, double rate,
                            cl_columns revised[2]) {
    const size_t count = encounters->count;
    cl_slopes slopes;
    CL_KERNEL(cl_plain_slopes)(encounters->model, encounters->strategies, count, &slopes);
    for (size_t lane = 0; lane < count; lane += CL_LANES) {
        vec gradients[2][CL_MAX_DIMENSION];
        plain_gradients(space, encounters->strategies, &slopes, lane, gradients);
        CL_EACH (player, 2)
            CL_EACH (k, plain_dimension(space))
                gradients[player][k] =
                    projected_step(v_load(&encounters->strategies[player].at[k][lane]), v_set(rate),
                                   gradients[player][k]);
        CL_EACH (player, 2)
            CL_EACH (k, plain_dimension(space))
                v_store(&revised[player].at[k][lane], gradients[player][k]);
    }
}

collearn_status CL_KERNEL(cl_gradient_ascent)(const collearn_rule *rule, cl_encounters *encounters,
                                              cl_columns revised[2]) {
    const cl_model *model = encounters->model;
    const double rate = rule->parameters[RATE];
    if (!cl_is_plain(model) || rule->coordinates == COLLEARN_COORDINATES_LOGIT) {
        cl_columns gradients[2];
        cl_stall(encounters, CL_KERNEL(cl_gradients)(model, encounters->strategies,
                                                     encounters->count, gradients));
        ascend(encounters, rule->coordinates, rate, gradients, revised);
    } else if (model->space == COLLEARN_REACTIVE) {
        ascend_plain(COLLEARN_REACTIVE, encounters, rate, revised);
    } else {
        ascend_plain(COLLEARN_MEMORY_ONE, encounters, rate, revised);
    }
    return COLLEARN_OK;
}

#if CL_ONCE
const cl_rule_kind cl_gradient_rule = {
    .name = "gradient",
    .parameters = {{"rate", false}},
    .has_coordinates = true,
    .kernels = CL_KERNEL_TABLE(cl_gradient_ascent),
};

collearn_status collearn_rule_create_gradient(double rate, collearn_rule **rule) {
    return cl_rule_create((collearn_rule){.kind = &cl_gradient_rule, .parameters = {rate}}, rule);
}
#endif
