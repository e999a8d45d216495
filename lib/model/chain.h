/* The Markov chain of a pair, solved by elimination without subtraction (after Grassmann, Taksar
 * and Heyman). docs/model.md has the derivation.
 *
 * With M the transition matrix, v0 the opening distribution and e = (1 - lambda) / lambda,
 *     A = (I - lambda M) / lambda = e I + (I - M),
 *     occupancy  v = e v0 A^-1,      payoff  pi = v u,      values  h = A^-1 (u - pi).
 * Only the off-diagonal entries of M are kept, with a leak of e from each state. A pivot is the sum
 * of what leaves its state, so it is positive and carries no cancellation. */
#ifndef CL_MODEL_CHAIN_H
#define CL_MODEL_CHAIN_H

#include "base/vector.h"
#include "model/payoff.h"

#include <stdbool.h>

/* A player moves after each of the four states, and at the opening. */
enum { OPENING = CL_STATES, SITUATIONS };

/* The chances of A and of B. The second is kept because 1 - a can lose all its digits. */
typedef struct move {
    vec a, b;
} move;

typedef struct moves {
    move of[2][SITUATIONS];
} moves;

/* States are eliminated from 3 down to 0. Below the diagonal, entry[k][j] is the flow from k to j
 * when k goes. Above it, entry[i][k] is the flow from i to k, divided by k's pivot. On it is the
 * pivot's reciprocal. */
typedef struct factors {
    vec entry[CL_STATES][CL_STATES];
} factors;

/* The coordinate that a player uses in a situation. The reactive limit has no opening move; its
 * coordinate 0 stands in, and matters only where the chain has no gradient. */
CL_INLINE int coordinate_of(collearn_space space, int player, int situation) {
    if (situation == OPENING)
        return 0;
    const int own_view = player == CL_X ? situation : situation / 2 + situation % 2 * 2;
    if (space == COLLEARN_MEMORY_ONE)
        return 1 + own_view;
    return (space == COLLEARN_REACTIVE) + own_view % 2;
}

CL_INLINE move intended_move(const cl_columns *strategies, int coordinate, size_t lane) {
    const vec a = v_load(&strategies->at[coordinate][lane]);
    return (move){a, v_sub(v_set(1), a)};
}

/* In the limit, products of up to six chances must not underflow. */
CL_INLINE vec flush_tiny(vec chance) {
    return v_select(v_less(chance, v_set(1e-40)), v_set(0), chance);
}

CL_INLINE move played_move(const cl_model *model, const cl_columns *strategies, int coordinate,
                           size_t lane) {
    move m = intended_move(strategies, coordinate, lane);
    if (model->game.error != 0) {
        const vec slip = v_set(model->game.error), keep = v_set(1 - model->game.error);
        m = (move){v_fma(keep, m.a, v_mul(slip, m.b)), v_fma(keep, m.b, v_mul(slip, m.a))};
    }
    if (model->regime == CL_LIMIT)
        m = (move){flush_tiny(m.a), flush_tiny(m.b)};
    return m;
}

/* The distribution of the next state. */
CL_INLINE void joint(move x, move y, vec next[CL_STATES]) {
    next[0] = v_mul(x.a, y.a);
    next[1] = v_mul(x.a, y.b);
    next[2] = v_mul(x.b, y.a);
    next[3] = v_mul(x.b, y.b);
}

CL_INLINE void transitions(const moves *m, factors *f) {
    CL_EACH (s, CL_STATES)
        joint(m->of[CL_X][s], m->of[CL_Y][s], f->entry[s]);
}

CL_INLINE vec pivot_of(const factors *f, const vec leak[CL_STATES], int k) {
    const vec *row = f->entry[k];
    if (k == 3)
        return v_add(v_add(leak[k], row[0]), v_add(row[1], row[2]));
    if (k == 2)
        return v_add(v_add(leak[k], row[0]), row[1]);
    return k == 1 ? v_add(leak[k], row[0]) : leak[k];
}

/* Sends on whatever flows into state k. */
CL_INLINE void eliminate(factors *f, vec leak[CL_STATES], int k, vec pivot) {
    f->entry[k][k] = v_div(v_set(1), pivot);
    CL_EACH (i, k) {
        const vec through = f->entry[i][k] = v_mul(f->entry[i][k], f->entry[k][k]);
        leak[i] = v_fma(through, leak[k], leak[i]);
        CL_EACH (j, k)
            if (j != i)
                f->entry[i][j] = v_fma(through, f->entry[k][j], f->entry[i][j]);
    }
}

CL_INLINE void factorise(const moves *m, double leak_rate, factors *f) {
    vec leak[CL_STATES];
    transitions(m, f);
    CL_EACH (s, CL_STATES)
        leak[s] = v_set(leak_rate);
    CL_EACH (done, CL_STATES)
        eliminate(f, leak, 3 - done, pivot_of(f, leak, 3 - done));
}

/* row := row A^-1 */
CL_INLINE void solve_row(const factors *f, vec row[CL_STATES]) {
    CL_EACH (done, CL_STATES) {
        const int k = 3 - done;
        row[k] = v_mul(row[k], f->entry[k][k]);
        CL_EACH (j, k)
            row[j] = v_fma(row[k], f->entry[k][j], row[j]);
    }
    CL_EACH (k, CL_STATES)
        CL_EACH (i, k)
            row[k] = v_fma(row[i], f->entry[i][k], row[k]);
}

/* The first half of solve_column(). */
CL_INLINE void reduce_column(const factors *f, vec column[CL_STATES]) {
    CL_EACH (done, CL_STATES)
        CL_EACH (i, 3 - done)
            column[i] = v_fma(f->entry[i][3 - done], column[3 - done], column[i]);
}

/* column := A^-1 column */
CL_INLINE void solve_column(const factors *f, vec column[CL_STATES]) {
    reduce_column(f, column);
    CL_EACH (k, CL_STATES) {
        CL_EACH (j, k)
            column[k] = v_fma(f->entry[k][j], column[j], column[k]);
        column[k] = v_mul(column[k], f->entry[k][k]);
    }
}

CL_INLINE void discounted_occupancy(const moves *m, double leak_rate, const factors *f,
                                    vec occupancy[CL_STATES]) {
    const move x = m->of[CL_X][OPENING];
    const vec leak = v_set(leak_rate);
    joint((move){v_mul(leak, x.a), v_mul(leak, x.b)}, m->of[CL_Y][OPENING], occupancy);
    solve_row(f, occupancy);
}

CL_INLINE vec expected(const vec occupancy[CL_STATES], const double rewards[CL_STATES]) {
    vec sum = v_mul(occupancy[0], v_set(rewards[0]));
    CL_EACH (s, 3)
        sum = v_fma(occupancy[s + 1], v_set(rewards[s + 1]), sum);
    return sum;
}

CL_INLINE void store_outcomes(const cl_model *model, const vec occupancy[CL_STATES],
                              cl_outcomes *outcomes, size_t lane) {
    CL_EACH (s, CL_STATES)
        v_store(&outcomes->occupancy[s][lane], occupancy[s]);
    CL_EACH (player, 2)
        v_store(&outcomes->payoffs[player][lane], expected(occupancy, model->rewards[player]));
}

/* Subtracting the payoff keeps the values small, where A^-1 u would be of order 1 / e. Its own
 * rounding error shifts all four alike, and only their differences are used. */
CL_INLINE void values_of(const factors *f, vec payoff, const double rewards[CL_STATES],
                         vec values[CL_STATES]) {
    CL_EACH (s, CL_STATES)
        values[s] = v_sub(v_set(rewards[s]), payoff);
    solve_column(f, values);
}

/* What a player gains in value by playing A and not B: base + slope * (the partner's chance of A).
 */
typedef struct advantage {
    vec base, slope;
} advantage;

CL_INLINE advantage advantage_of(int player, const vec values[CL_STATES]) {
    const vec ab = values[player == CL_X ? 1 : 2], ba = values[player == CL_X ? 2 : 1];
    const vec base = v_sub(ab, values[3]);
    return (advantage){base, v_sub(v_sub(values[0], ba), base)};
}

CL_INLINE vec advantage_against(advantage gain, vec partner) {
    return v_fma(gain.slope, partner, gain.base);
}

/* Stores derivatives by situation as derivatives by coordinate. */
CL_INLINE void store_by_coordinate(collearn_space space, int player,
                                   const vec derivatives[SITUATIONS], cl_columns *out,
                                   size_t lane) {
    if (space != COLLEARN_REACTIVE_LIMIT)
        v_store(&out->at[0][lane], derivatives[OPENING]);
    if (space == COLLEARN_MEMORY_ONE) {
        CL_EACH (s, CL_STATES)
            v_store(&out->at[coordinate_of(space, player, s)][lane], derivatives[s]);
        return;
    }
    const int ab = player == CL_X ? 1 : 2, ba = 3 - ab;
    v_store(&out->at[coordinate_of(space, player, 0)][lane],
            v_add(derivatives[0], derivatives[ba]));
    v_store(&out->at[coordinate_of(space, player, 3)][lane],
            v_add(derivatives[ab], derivatives[3]));
}

#endif
