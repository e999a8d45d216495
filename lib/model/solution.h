/* A pair's chain solved for any continuation and execution error. */
#ifndef CL_MODEL_SOLUTION_H
#define CL_MODEL_SOLUTION_H

#include "model/chain.h"

typedef struct solution {
    moves moves;
    factors factors;
    vec occupancy[CL_STATES];
    vec classes; /* recurrent ones, in the limit; otherwise 1 */
} solution;

CL_INLINE vec pivot_of(const factors *f, const vec leak[CL_STATES], int k) {
    vec sum = leak[k];
    CL_EACH (j, k)
        sum = v_add(sum, f->entry[k][j]);
    return sum;
}

/* With no leak, elimination meets a pivot of 0 at the last state of each recurrent class. Such a
 * state becomes a root: a sink for all that reaches it. So does the state numbered `forced`. */
CL_INLINE void factorise_limit(const moves *m, vec forced, factors *f, vmask roots[CL_STATES]) {
    const vec zero = v_set(0), one = v_set(1);
    vec leak[CL_STATES] = {zero, zero, zero, zero};
    transitions(m, f);
    CL_EACH (done, CL_STATES) {
        const int k = 3 - done;
        const vec pivot = pivot_of(f, leak, k);
        roots[k] = v_either(v_equal(pivot, zero), v_equal(forced, v_set(k)));
        leak[k] = v_select(roots[k], one, leak[k]);
        CL_EACH (j, k)
            f->entry[k][j] = v_select(roots[k], zero, f->entry[k][j]);
        eliminate(f, leak, k, v_div(one, v_select(roots[k], one, pivot)));
    }
}

/* A class gets the opening mass that ends in its root. The root's share of that is one over the
 * mean time between its visits, and the other states follow from the root. */
CL_INLINE void limit_occupancy(solution *s) {
    const vec zero = v_set(0), one = v_set(1);
    vmask roots[CL_STATES];
    vec absorbed[CL_STATES], time[CL_STATES] = {one, one, one, one};
    factorise_limit(&s->moves, v_set(-1), &s->factors, roots);
    joint(s->moves.of[CL_X][OPENING], s->moves.of[CL_Y][OPENING], absorbed);
    solve_row(&s->factors, absorbed);
    reduce_column(&s->factors, time);
    s->classes = zero;
    CL_EACH (k, CL_STATES) {
        vec inflow = zero;
        CL_EACH (i, k)
            inflow = v_fma(s->occupancy[i], s->factors.entry[i][k], inflow);
        s->occupancy[k] = v_select(roots[k], v_div(absorbed[k], time[k]), inflow);
        s->classes = v_add(s->classes, v_select(roots[k], one, zero));
    }
}

CL_INLINE void solve(const cl_model *model, const cl_columns *x, const cl_columns *y, size_t lane,
                     solution *s) {
    CL_EACH (player, 2)
        CL_EACH (situation, SITUATIONS)
            s->moves.of[player][situation] =
                played_move(model, player == CL_X ? x : y,
                            coordinate_of(model->space, player, situation), lane);
    s->classes = v_set(1);
    if (model->regime == CL_DISCOUNTED) {
        vec leak[CL_STATES];
        eliminate_upper(&s->moves, model->leak, &s->factors, leak);
        eliminate_lower(&s->factors, leak);
        visits_of(&s->moves, &s->factors, s->occupancy);
        CL_EACH (k, CL_STATES)
            s->occupancy[k] = v_mul(s->occupancy[k], v_set(model->leak));
    } else if (model->regime == CL_LIMIT) {
        limit_occupancy(s);
    } else {
        joint(s->moves.of[CL_X][OPENING], s->moves.of[CL_Y][OPENING], s->occupancy);
        CL_EACH (i, CL_STATES)
            CL_EACH (j, CL_STATES)
                s->factors.entry[i][j] = v_set(i == j);
    }
}

/* Readies the factors for values_of(). In the limit, values are fixed only up to a constant, so
 * one state's is set to 0. The most visited state is the one from which that loses no digits. */
CL_INLINE void prepare_values(const cl_model *model, solution *s) {
    if (model->regime != CL_LIMIT)
        return;
    vec busiest = v_set(0), most = s->occupancy[0];
    CL_EACH (k, CL_STATES) {
        busiest = v_select(v_less(most, s->occupancy[k]), v_set(k), busiest);
        most = v_max(most, s->occupancy[k]);
    }
    vmask roots[CL_STATES];
    factorise_limit(&s->moves, busiest, &s->factors, roots);
    CL_EACH (k, CL_STATES)
        CL_EACH (i, k + 1)
            s->factors.entry[i][k] = v_select(roots[k], v_set(0), s->factors.entry[i][k]);
}

/* Subtracting the payoff keeps the values small, where A^-1 u would be of order 1 / e. Its own
 * rounding error shifts all four alike, and only their differences are used. */
CL_INLINE void values_of(const factors *f, vec payoff, const double rewards[CL_STATES],
                         vec values[CL_STATES]) {
    CL_EACH (s, CL_STATES)
        values[s] = v_sub(v_set(rewards[s]), payoff);
    solve_column(f, values);
}

CL_INLINE vmask lacks_gradient(const solution *s) {
    return v_less(v_set(1), s->classes);
}

/* d payoff / d (intended chance of A in a situation) = weight * advantage. */
CL_INLINE void situation_weights(const cl_model *model, const solution *s,
                                 vec weights[SITUATIONS]) {
    const bool one_shot = model->regime == CL_ONE_SHOT;
    CL_EACH (k, CL_STATES)
        weights[k] = v_mul(s->occupancy[k], v_set(one_shot ? 0 : model->fidelity));
    weights[OPENING] = v_set(model->fidelity * (one_shot ? 1 : model->leak));
}

/* The derivatives, in a player's moves, of the payoff that has these values. */
CL_INLINE void derivatives_of(const solution *s, const vec weights[SITUATIONS], int player,
                              const vec values[CL_STATES], vec derivatives[SITUATIONS]) {
    const advantage gain = advantage_of(player, values);
    CL_EACH (k, SITUATIONS)
        derivatives[k] =
            v_select(lacks_gradient(s), v_set(0),
                     v_mul(weights[k], advantage_against(gain, s->moves.of[1 - player][k].a)));
}

CL_INLINE void store_by_coordinate(const cl_model *model, int player,
                                   const vec by_situation[SITUATIONS], cl_columns *out,
                                   size_t lane) {
    vec derivatives[CL_MAX_DIMENSION];
    by_coordinate(model->space, player, by_situation, derivatives);
    for (int k = 0; k < model->dimension; k++)
        v_store(&out->at[k][lane], derivatives[k]);
}

#endif
