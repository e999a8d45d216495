/* The paper's case: a discounted game without errors.
 *
 * One pair's arithmetic is a chain of some 200 cycles, far longer than a processor looks ahead. So
 * it is cut into four stages, and each loops over a whole block: the iterations are independent,
 * and short enough to overlap. A caller can add work of its own to the first and the last.
 *
 * Give these functions a constant space, so that each space gets its own code. */
#ifndef CL_MODEL_PLAIN_H
#define CL_MODEL_PLAIN_H

#include "model/chain.h"

/* What the stages pass on, for one vector of pairs. The visits are the occupancy over e, and the
 * gains are e times the true advantages, so their products are the derivatives. */
typedef struct plain_work {
    factors factors;
    vec leak[2];
    vec visits[CL_STATES];
    advantage gains[2];
} plain_work;

enum { PLAIN_VECTORS = CL_BLOCK / CL_LANES };

CL_INLINE size_t vectors_for(size_t count) {
    return (count + CL_LANES - 1) / CL_LANES;
}

CL_INLINE int plain_dimension(collearn_space space) {
    return space == COLLEARN_REACTIVE ? 3 : 5;
}

/* Only the situations from `first` up to `end` are filled. */
CL_INLINE void plain_moves(collearn_space space, const cl_columns *x, const cl_columns *y,
                           size_t lane, int first, int end, moves *m) {
    CL_EACH (s, end)
        if (s >= first) {
            m->of[CL_X][s] = intended_move(x, coordinate_of(space, CL_X, s), lane);
            m->of[CL_Y][s] = intended_move(y, coordinate_of(space, CL_Y, s), lane);
        }
}

/* Stage 1: BB and BA are eliminated. */
CL_INLINE void plain_upper(collearn_space space, double leak_rate, const cl_columns *x,
                           const cl_columns *y, size_t lane, plain_work *work) {
    moves m;
    factors f;
    vec leak[CL_STATES];
    plain_moves(space, x, y, lane, 0, CL_STATES, &m);
    eliminate_upper(&m, leak_rate, &f, leak);
    CL_EACH (i, CL_STATES)
        CL_EACH (j, CL_STATES)
            if (i > 1 || i != j)
                work->factors.entry[i][j] = f.entry[i][j];
    CL_EACH (i, 2)
        work->leak[i] = leak[i];
}

/* Stage 2: AB and AA are eliminated, which gives the visits. */
CL_INLINE void plain_lower(collearn_space space, const cl_columns *x, const cl_columns *y,
                           size_t lane, plain_work *work) {
    moves m;
    vec leak[CL_STATES] = {v_hold(work->leak[0]), v_hold(work->leak[1])}, visits[CL_STATES];
    plain_moves(space, x, y, lane, OPENING, SITUATIONS, &m);
    eliminate_lower(&work->factors, leak);
    visits_of(&m, &work->factors, visits);
    CL_EACH (s, CL_STATES)
        work->visits[s] = visits[s];
}

/* Stage 3, in two halves. The first finds each player's e (u - pi), and reduces it. Its last
 * element is e (P - pi), from which the others differ by the scaled rewards. The rounding error of
 * pi shifts all four values alike, and only their differences are used. */
CL_INLINE void plain_reduce(const vec rewards[3], const vec centring[3], const plain_work *work,
                            vec columns[2][CL_STATES]) {
    factors f;
    vec visits[3];
    CL_EACH (k, 3) {
        visits[k] = v_hold(work->visits[k]);
        CL_EACH (i, k + 1)
            f.entry[i][k + 1] = v_hold(work->factors.entry[i][k + 1]);
    }
    CL_EACH (player, 2) {
        vec *column = columns[player];
        column[3] = v_mul(visits[0], centring[0]);
        CL_EACH (s, 2)
            column[3] = v_fma(visits[s + 1], centring[own_view(player, s + 1)], column[3]);
        CL_EACH (s, 3)
            column[s] = v_add(rewards[own_view(player, s)], column[3]);
        reduce_column(&f, column);
    }
}

CL_INLINE void plain_substitute(vec columns[2][CL_STATES], plain_work *work) {
    CL_EACH (j, CL_STATES)
        CL_EACH (k, CL_STATES - j) {
            const vec entry = v_hold(work->factors.entry[j + k][j]);
            CL_EACH (player, 2) {
                vec *h = columns[player];
                h[j + k] = k == 0 ? v_mul(h[j], entry) : v_fma(entry, h[j], h[j + k]);
            }
        }
    CL_EACH (player, 2)
        work->gains[player] = advantage_of(player, columns[player]);
}

/* One vector's first half runs beside the second half of the one before. */
CL_INLINE void plain_values(const cl_model *model, size_t vectors, plain_work work[PLAIN_VECTORS]) {
    vec rewards[3], centring[3], next[2][CL_STATES], previous[2][CL_STATES];
    CL_EACH (s, 3) {
        rewards[s] = v_set(model->scaled_rewards[CL_X][s]);
        centring[s] = v_mul(rewards[s], v_set(-model->leak));
    }
    plain_reduce(rewards, centring, &work[0], next);
    for (size_t n = 1; n < vectors; n++) {
        CL_EACH (i, 2 * CL_STATES)
            previous[i % 2][i / 2] = next[i % 2][i / 2];
        plain_reduce(rewards, centring, &work[n], next);
        plain_substitute(previous, &work[n - 1]);
    }
    plain_substitute(next, &work[vectors - 1]);
}

/* Stage 4: the gradients, and with them the strategies, both by coordinate. */
CL_INLINE void plain_gradients(collearn_space space, const cl_columns strategies[2], size_t lane,
                               const plain_work *work, vec own[2][CL_MAX_DIMENSION],
                               vec gradients[2][CL_MAX_DIMENSION]) {
    vec visits[CL_STATES];
    CL_EACH (s, CL_STATES)
        visits[s] = v_hold(work->visits[s]);
    CL_EACH (player, 2)
        CL_EACH (k, plain_dimension(space))
            own[player][k] = v_hold(v_load(&strategies[player].at[k][lane]));
    CL_EACH (player, 2) {
        const advantage gain = {v_hold(work->gains[player].base),
                                v_hold(work->gains[player].slope)};
        vec derivatives[SITUATIONS];
        CL_EACH (s, SITUATIONS)
            derivatives[s] =
                advantage_against(gain, own[1 - player][coordinate_of(space, 1 - player, s)]);
        CL_EACH (s, CL_STATES)
            derivatives[s] = v_mul(visits[s], derivatives[s]);
        by_coordinate(space, player, derivatives, gradients[player]);
    }
}

/* Stages 1 to 3, for a block of `vectors` (1 or more). */
typedef void cl_plain_kernel(const cl_model *model, const cl_columns strategies[2], size_t vectors,
                             plain_work work[PLAIN_VECTORS]);
CL_KERNEL_DECLARE(cl_plain_kernel, cl_plain_solve);

#endif
