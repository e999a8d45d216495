/* The step that the gradient rule and LOLA share. */
#ifndef CL_RULES_ASCENT_H
#define CL_RULES_ASCENT_H

#include "base/exp.h"
#include "rules/rule.h"

/* dp / d logit */
CL_INLINE vec logit_slope(vec p) {
    return v_mul(p, v_sub(v_set(1), p));
}

/* The product and the sum are rounded apart, as in the rule that a caller would write. */
CL_INLINE vec projected_step(vec p, vec rate, vec derivative) {
    return v_clamp_unit(v_add(p, v_mul(rate, derivative)));
}

/* Adding d to the logit multiplies the odds by exp(d). */
CL_INLINE vec logit_step(vec p, vec rate, vec derivative) {
    const vec a = v_mul(p, v_exp(v_mul(rate, v_mul(logit_slope(p), derivative))));
    return v_div(a, v_add(a, v_sub(v_set(1), p)));
}

/* `direction` holds finite derivatives in the probabilities. */
CL_INLINE void ascend(const cl_encounters *encounters, collearn_coordinates coordinates,
                      double rate, const cl_columns direction[2], cl_columns revised[2]) {
    const size_t count = encounters->count;
    const int dimension = encounters->model->dimension;
    const vec step = v_set(rate);
    for (size_t lane = 0; lane < count; lane += CL_LANES)
        for (int k = 0; k < dimension; k++)
            CL_EACH (player, 2) {
                const vec p = v_load(&encounters->strategies[player].at[k][lane]);
                const vec d = v_load(&direction[player].at[k][lane]);
                v_store(&revised[player].at[k][lane], coordinates == COLLEARN_COORDINATES_LOGIT
                                                          ? logit_step(p, step, d)
                                                          : projected_step(p, step, d));
            }
}

#endif
