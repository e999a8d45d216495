/* Projected gradient ascent. */
#define CL_INTERLEAVE 4
#include "rules/ascent.h"

enum { RATE };

CL_KERNEL_DECLARE(cl_rule_kernel, cl_gradient_ascent);

collearn_status CL_KERNEL(cl_gradient_ascent)(const collearn_rule *rule, cl_encounters *encounters,
                                              cl_columns revised[2]) {
    cl_columns gradients[2];
    cl_stall(encounters, CL_KERNEL(cl_gradients)(encounters->model, encounters->strategies,
                                                 encounters->count, gradients));
    /* Two calls, so that each loop is compiled for its own coordinates. */
    if (rule->coordinates == COLLEARN_COORDINATES_LOGIT)
        ascend(encounters, COLLEARN_COORDINATES_LOGIT, rule->parameters[RATE], gradients, revised);
    else
        ascend(encounters, COLLEARN_COORDINATES_PROBABILITY, rule->parameters[RATE], gradients,
               revised);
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
