/* Trying a nearby strategy, which random search and FMTL share. */
#ifndef CL_RULES_PROPOSAL_H
#define CL_RULES_PROPOSAL_H

#include "base/philox.h"
#include "rules/rule.h"

#include <string.h>

typedef struct trials {
    cl_columns proposals[2];
    _Alignas(64) double now[2][CL_BLOCK];
    /* tried[i] is with player i's proposal, against the partner's old strategy. */
    double tried[2][2][CL_BLOCK];
} trials;

CL_INLINE vword agents_of(const cl_encounters *encounters, int player, size_t lane) {
    const vword both = w_load(&encounters->agents[lane]);
    return player == CL_X ? both : w_right(both, 32);
}

/* The 25 bits from bit 27 up, as the midpoint of one of 2^25 equal parts of (-1, 1). */
CL_INLINE vec signed_uniform(vword bits) {
    const vword fraction = w_and(bits, w_set(UINT64_C(0x1ffffff) << 27));
    return v_sub(w_as_real(w_xor(fraction, v_as_word(v_set(2)))), v_set(3 - 0x1p-25));
}

/* One counter serves five coordinates. Four take the top 25 bits of a word each, and the last
 * takes the seven bits that each of them leaves. */
CL_INLINE void perturb(int dimension, const vword words[4], double radius,
                       const cl_columns *strategies, size_t lane, cl_columns *proposals) {
    vword bits[CL_MAX_DIMENSION];
    bits[4] = w_left(words[0], 45);
    CL_EACH (w, 3) {
        const int shift = 38 - 7 * w;
        bits[4] =
            w_xor(bits[4], w_and(w_left(words[w + 1], shift), w_set(UINT64_C(0x7f) << shift)));
    }
    CL_EACH (w, 4)
        bits[w] = w_left(words[w], 20);
    CL_EACH (k, dimension) {
        const vec p = v_load(&strategies->at[k][lane]);
        v_store(&proposals->at[k][lane],
                v_clamp_unit(v_fma(v_set(radius), signed_uniform(bits[k]), p)));
    }
}

CL_INLINE void propose(const cl_encounters *encounters, double radius, trials *t) {
    const cl_stream stream = encounters->stream;
    for (int player = 0; player < 2; player++)
        for (size_t lane = 0; lane < encounters->count; lane += CL_LANES) {
            const cl_columns *own = &encounters->strategies[player];
            vword words[4];
            cl_philox(&stream, CL_FOR_PROPOSAL, 0, agents_of(encounters, player, lane), words);
            if (encounters->model->dimension == 5)
                perturb(5, words, radius, own, lane, &t->proposals[player]);
            else /* the reactive limit ignores the third */
                perturb(3, words, radius, own, lane, &t->proposals[player]);
        }
}

/* A selfish player's trial is scored for that player alone. */
CL_INLINE void score_trials(const cl_encounters *encounters, bool selfish, trials *t) {
    const cl_model *model = encounters->model;
    const size_t count = encounters->count;
    const cl_columns *x = &encounters->strategies[CL_X], *y = &encounters->strategies[CL_Y];
    /* Scores come in narrower vectors than they are read in. */
    if (count % CL_LANES != 0) {
        memset(t->now, 0, sizeof t->now);
        memset(t->tried, 0, sizeof t->tried);
    }
    CL_KERNEL(cl_scores)(model, x, y, count, CL_BOTH, t->now);
    CL_KERNEL(cl_scores)
    (model, &t->proposals[CL_X], y, count, selfish ? CL_X : CL_BOTH, t->tried[CL_X]);
    CL_KERNEL(cl_scores)
    (model, x, &t->proposals[CL_Y], count, selfish ? CL_Y : CL_BOTH, t->tried[CL_Y]);
}

/* Takes the proposal where it is `better`. */
CL_INLINE void adopt(const cl_encounters *encounters, const trials *t, int player, size_t lane,
                     vmask better, cl_columns revised[2]) {
    const int dimension = encounters->model->dimension;
    CL_EACH (k, CL_MAX_DIMENSION)
        if (k < dimension)
            v_store(&revised[player].at[k][lane],
                    v_select(better, v_load(&t->proposals[player].at[k][lane]),
                             v_load(&encounters->strategies[player].at[k][lane])));
}

#endif
