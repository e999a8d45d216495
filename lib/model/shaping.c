/* The mixed second derivatives of opponent shaping, as a directional derivative.
 *
 * The partner's payoff has the derivative w_s G_s(h) in the learner's move in situation s, where w
 * is the situation's weight, h the partner's values and G the learner's advantage. Move the
 * partner's strategy by d. With dM and dv0 the changes in the transitions and the opening,
 *     dv = (e dv0 + v dM) A^-1,        dh = A^-1 (dM h - d pi),
 * and the product rule does the rest. Both go through H = A^-1 (I - 1 v), whose column k holds the
 * values of a reward of 1 in state k. Unlike A^-1, it stays finite as lambda tends to 1. */
#include "model/solution.h"

typedef struct expansion {
    solution solution;
    vec weights[SITUATIONS];
    vec deviation[CL_STATES][CL_STATES]; /* [k] is column k of H */
    vec values[2][CL_STATES];
} expansion;

CL_INLINE void expand(const cl_model *model, const cl_columns strategies[2], size_t lane,
                      expansion *e) {
    static const double indicator[CL_STATES][CL_STATES] = {
        {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
    solution *s = &e->solution;
    solve(model, &strategies[CL_X], &strategies[CL_Y], lane, s);
    prepare_values(model, s);
    situation_weights(model, s, e->weights);
    CL_EACH (k, CL_STATES)
        values_of(&s->factors, s->occupancy[k], indicator[k], e->deviation[k]);
    CL_EACH (player, 2)
        values_of(&s->factors, expected(s->occupancy, model->rewards[player]),
                  model->rewards[player], e->values[player]);
}

/* The weighted gradient of the learner's payoff in the partner's coordinates, by situation. */
CL_INLINE void direction_of(const cl_model *model, const expansion *e, const cl_columns *weights,
                            int learner, size_t lane, cl_columns *scratch,
                            vec direction[SITUATIONS]) {
    const int partner = 1 - learner;
    derivatives_of(&e->solution, e->weights, partner, e->values[learner], direction);
    store_by_coordinate(model, partner, direction, scratch, lane);
    CL_EACH (k, SITUATIONS) {
        const int coordinate = coordinate_of(model->space, partner, k);
        direction[k] = v_load(&scratch->at[coordinate][lane]);
        if (weights)
            direction[k] = v_mul(direction[k], v_load(&weights[partner].at[coordinate][lane]));
    }
}

CL_INLINE void shape(const cl_model *model, const expansion *e, int learner,
                     const vec direction[SITUATIONS], vec shaping[SITUATIONS]) {
    const int partner = 1 - learner;
    const solution *s = &e->solution;
    const move *own = s->moves.of[learner], *other = s->moves.of[partner];
    const vec zero = v_set(0), fidelity = v_set(model->fidelity);
    /* Later rounds count for nothing in a one-shot game. */
    const vec later = model->regime == CL_ONE_SHOT ? zero : fidelity;

    /* The partner's shift sends this much more weight to A, in all and where the learner plays A.
     */
    vec shifted = zero, shifted_with_a = zero;
    CL_EACH (k, SITUATIONS) {
        const vec flow = v_mul(e->weights[k], direction[k]);
        shifted = v_add(shifted, flow);
        shifted_with_a = v_fma(flow, own[k].a, shifted_with_a);
    }

    const advantage partner_gain = advantage_of(partner, e->values[partner]);
    vec weight_change[SITUATIONS], value_change[CL_STATES] = {zero, zero, zero, zero};
    weight_change[OPENING] = zero;
    CL_EACH (k, CL_STATES) {
        const advantage visits = advantage_of(partner, e->deviation[k]);
        weight_change[k] =
            v_mul(later, v_fma(visits.slope, shifted_with_a, v_mul(visits.base, shifted)));
        const vec reward =
            v_mul(v_mul(later, direction[k]), advantage_against(partner_gain, own[k].a));
        CL_EACH (i, CL_STATES)
            value_change[i] = v_fma(e->deviation[k][i], reward, value_change[i]);
    }

    const advantage gain = advantage_of(learner, e->values[partner]);
    const advantage gain_change = advantage_of(learner, value_change);
    CL_EACH (k, SITUATIONS) {
        const vec change = v_fma(v_mul(fidelity, direction[k]), gain.slope,
                                 advantage_against(gain_change, other[k].a));
        shaping[k] = v_fma(weight_change[k], advantage_against(gain, other[k].a),
                           v_mul(e->weights[k], change));
        /* Beside a singular point, huge payoffs can overflow this. It then shapes nothing. */
        const vec finite = v_select(v_less(v_abs(shaping[k]), v_set(1e300)), shaping[k], zero);
        shaping[k] = v_select(lacks_gradient(s), zero, finite);
    }
}

void CL_KERNEL(cl_shaping)(const cl_model *model, const cl_columns strategies[2],
                           const cl_columns *weights, size_t count, cl_columns shaping[2]) {
    for (size_t lane = 0; lane < count; lane += CL_LANES) {
        expansion e;
        expand(model, strategies, lane, &e);
        CL_EACH (learner, 2) {
            vec direction[SITUATIONS], result[SITUATIONS];
            direction_of(model, &e, weights, learner, lane, &shaping[learner], direction);
            shape(model, &e, learner, direction, result);
            store_by_coordinate(model, learner, result, &shaping[learner], lane);
        }
    }
}
