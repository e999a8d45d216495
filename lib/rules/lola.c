/* Learning with opponent-learning awareness (Foerster and others, 2018).
 *
 * In logits, the mixed second derivative gains the slope p (1 - p) of each of its two coordinates,
 * and the gradient that it multiplies gains the partner's once more. */
#include "rules/ascent.h"

enum { RATE, LOOKAHEAD };

CL_KERNEL_DECLARE(cl_rule_kernel, cl_lola);

static void squared_slopes(const cl_encounters *encounters, cl_columns weights[2]) {
    for (int player = 0; player < 2; player++)
        for (int k = 0; k < encounters->model->dimension; k++)
            for (size_t lane = 0; lane < encounters->count; lane += CL_LANES) {
                const vec slope = logit_slope(v_load(&encounters->strategies[player].at[k][lane]));
                v_store(&weights[player].at[k][lane], v_mul(slope, slope));
            }
}

collearn_status CL_KERNEL(cl_lola)(const collearn_rule *rule, cl_encounters *encounters,
                                   cl_columns revised[2]) {
    const cl_model *model = encounters->model;
    const size_t count = encounters->count;
    const bool logit = rule->coordinates == COLLEARN_COORDINATES_LOGIT;
    cl_columns direction[2], weights[2], shaping[2];
    if (logit)
        squared_slopes(encounters, weights);
    cl_stall(encounters, CL_KERNEL(cl_gradients)(model, encounters->strategies, count, direction));
    CL_KERNEL(cl_shaping)(model, encounters->strategies, logit ? weights : NULL, count, shaping);

    const vec lookahead = v_set(rule->parameters[LOOKAHEAD]);
    for (int player = 0; player < 2; player++)
        for (int k = 0; k < model->dimension; k++)
            for (size_t lane = 0; lane < count; lane += CL_LANES) {
                double *d = &direction[player].at[k][lane];
                const vec sum = v_fma(lookahead, v_load(&shaping[player].at[k][lane]), v_load(d));
                v_store(d, v_clamp(sum, -1e308, 1e308));
            }
    ascend(encounters, rule->coordinates, rule->parameters[RATE], direction, revised);
    return COLLEARN_OK;
}

#if CL_ONCE
const cl_rule_kind cl_lola_rule = {
    .name = "lola",
    .parameters = {{"rate", false}, {"lookahead", true}},
    .has_coordinates = true,
    .kernels = CL_KERNEL_TABLE(cl_lola),
};

collearn_status collearn_rule_create_lola(double rate, double lookahead, collearn_rule **rule) {
    return cl_rule_create((collearn_rule){.kind = &cl_lola_rule, .parameters = {rate, lookahead}},
                          rule);
}
#endif
