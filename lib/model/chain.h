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

/* A state as a player sees it, with its own move first. */
CL_INLINE int own_view(int player, int state) {
    return player == CL_X ? state : state / 2 + state % 2 * 2;
}

/* The coordinate that a player uses in a situation. The reactive limit has no opening move; its
 * coordinate 0 stands in, and matters only where the chain has no gradient. */
CL_INLINE int coordinate_of(collearn_space space, int player, int situation) {
    if (situation == OPENING)
        return 0;
    if (space == COLLEARN_MEMORY_ONE)
        return 1 + own_view(player, situation);
    return (space == COLLEARN_REACTIVE) + own_view(player, situation) % 2;
}

CL_INLINE move intended_move(const cl_columns *strategies, int coordinate, size_t lane) {
    const vec a = v_hold(v_load(&strategies->at[coordinate][lane]));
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

/* Sends on whatever flows into state k, whose pivot has this reciprocal. */
CL_INLINE void eliminate(factors *f, vec leak[CL_STATES], int k, vec reciprocal) {
    f->entry[k][k] = reciprocal;
    CL_EACH (i, k) {
        const vec through = f->entry[i][k] = v_mul(f->entry[i][k], reciprocal);
        leak[i] = v_fma(through, leak[k], leak[i]);
        CL_EACH (j, k)
            if (j != i)
                f->entry[i][j] = v_fma(through, f->entry[k][j], f->entry[i][j]);
    }
}

/* Eliminates k and k - 1, given what leaves each for neither of the two. The second pivot is their
 * 2 x 2 determinant over the first, so neither division waits for the other. */
CL_INLINE void eliminate_two(factors *f, vec leak[CL_STATES], int k, vec out_first,
                             vec out_second) {
    const vec pivot = v_add(out_first, f->entry[k][k - 1]);
    const vec determinant = v_fma(out_second, pivot, v_mul(f->entry[k - 1][k], out_first));
    const vec first = v_div(v_set(1), pivot), second = v_div(pivot, determinant);
    eliminate(f, leak, k, first);
    eliminate(f, leak, k - 1, second);
}

/* The states in which X has played B. Play leaves them when X plays A. */
CL_INLINE void eliminate_upper(const moves *m, double leak_rate, factors *f, vec leak[CL_STATES]) {
    const vec e = v_set(leak_rate);
    transitions(m, f);
    CL_EACH (s, CL_STATES)
        leak[s] = e;
    eliminate_two(f, leak, 3, v_add(e, m->of[CL_X][3].a), v_add(e, m->of[CL_X][2].a));
}

CL_INLINE void eliminate_lower(factors *f, vec leak[CL_STATES]) {
    eliminate_two(f, leak, 1, leak[1], leak[0]);
}

/* Turns what starts in state k into visits to it, and passes them on to the lower states. */
CL_INLINE void pass_on(const factors *f, vec row[CL_STATES], int k) {
    row[k] = v_mul(row[k], f->entry[k][k]);
    CL_EACH (j, k)
        row[j] = v_fma(row[k], f->entry[k][j], row[j]);
}

/* row := row A^-1 */
CL_INLINE void solve_row(const factors *f, vec row[CL_STATES]) {
    CL_EACH (done, CL_STATES)
        pass_on(f, row, 3 - done);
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

/* v0 A^-1, which is the occupancy over e. */
CL_INLINE void visits_of(const moves *m, const factors *f, vec visits[CL_STATES]) {
    joint(m->of[CL_X][OPENING], m->of[CL_Y][OPENING], visits);
    solve_row(f, visits);
}

CL_INLINE vec expected(const vec occupancy[CL_STATES], const double rewards[CL_STATES]) {
    vec sum = v_mul(occupancy[0], v_set(rewards[0]));
    CL_EACH (s, 3)
        sum = v_fma(occupancy[s + 1], v_set(rewards[s + 1]), sum);
    return sum;
}

/* What a player gains in value by playing A and not B: base + slope * (the partner's chance of A).
 */
typedef struct advantage {
    vec base, slope;
} advantage;

CL_INLINE advantage advantage_of(int player, const vec values[CL_STATES]) {
    const vec ab = values[own_view(player, 1)], ba = values[own_view(player, 2)];
    const vec base = v_sub(ab, values[3]);
    return (advantage){base, v_sub(v_sub(values[0], ba), base)};
}

CL_INLINE vec advantage_against(advantage gain, vec partner) {
    return v_fma(gain.slope, partner, gain.base);
}

/* Gathers derivatives by situation into derivatives by coordinate. */
CL_INLINE void by_coordinate(collearn_space space, int player, const vec by_situation[SITUATIONS],
                             vec derivatives[CL_MAX_DIMENSION]) {
    const int ab = own_view(player, 1), ba = own_view(player, 2);
    derivatives[0] = by_situation[OPENING];
    if (space == COLLEARN_MEMORY_ONE) {
        CL_EACH (s, CL_STATES)
            derivatives[coordinate_of(space, player, s)] = by_situation[s];
    } else {
        derivatives[coordinate_of(space, player, 0)] = v_add(by_situation[0], by_situation[ba]);
        derivatives[coordinate_of(space, player, 3)] = v_add(by_situation[ab], by_situation[3]);
    }
}

CL_INLINE void store_occupancy(const vec occupancy[CL_STATES], cl_outcomes *outcomes, size_t lane) {
    CL_EACH (s, CL_STATES)
        v_store(&outcomes->occupancy[s][lane], occupancy[s]);
}

#endif
