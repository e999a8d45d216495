/* Trying a nearby strategy, which random search and FMTL share. */
#ifndef CL_RULES_PROPOSAL_H
#define CL_RULES_PROPOSAL_H

#include "base/philox.h"
#include "rules/rule.h"

typedef struct trials {
    cl_columns proposals[2];
    _Alignas(64) double now[2][CL_BLOCK];
    /* tried[i] is with player i's proposal, against the partner's old strategy. */
    double tried[2][2][CL_BLOCK];
} trials;

CL_INLINE vword agents_of(const cl_encounters *encounters, int player, size_t lane) {
    const vword both = w_load(&encounters->both_agents[lane]);
    const int low_half = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? CL_X : CL_Y;
    return player == low_half ? both : w_right(both, 32);
}

/* The top 25 of a word's 32 bits, as the midpoint of one of 2^25 equal parts of (-1, 1). */
CL_INLINE vec signed_uniform(vword word) {
    const vword fraction = w_and(w_left(word, 20), w_set(UINT64_C(0x1ffffff) << 27));
    return v_sub(w_as_real(w_xor(fraction, v_as_word(v_set(2)))), v_set(3 - 0x1p-25));
}

/* One counter serves five coordinates: the last takes the seven bits that each other leaves. */
CL_INLINE void propose(const cl_encounters *encounters, int player, double radius,
                       cl_columns *proposals) {
    const int dimension = encounters->model->dimension;
    const size_t count = encounters->count;
    for (size_t lane = 0; lane < count; lane += CL_LANES) {
        vword words[CL_MAX_DIMENSION];
        cl_philox(&encounters->stream, CL_FOR_PROPOSAL, 0, agents_of(encounters, player, lane),
                  words);
        words[4] = w_left(words[0], 25);
        CL_EACH (w, 3)
            words[4] = w_xor(words[4], w_and(w_left(words[w + 1], 18 - 7 * w),
                                             w_set(UINT64_C(0x7f) << (18 - 7 * w))));
        CL_EACH (k, CL_MAX_DIMENSION)
            if (k < dimension) {
                const vec p = v_load(&encounters->strategies[player].at[k][lane]);
                v_store(&proposals->at[k][lane],
                        v_clamp_unit(v_fma(v_set(radius), signed_uniform(words[k]), p)));
            }
    }
}

/* A selfish player's trial is scored for that player alone. */
CL_INLINE void run_trials(const cl_encounters *encounters, double radius, bool selfish, trials *t) {
    const cl_model *model = encounters->model;
    const size_t count = encounters->count;
    const cl_columns *x = &encounters->strategies[CL_X], *y = &encounters->strategies[CL_Y];
    for (int player = 0; player < 2; player++)
        propose(encounters, player, radius, &t->proposals[player]);
    CL_KERNEL(cl_scores)(model, x, y, count, CL_BOTH, t->now);
    CL_KERNEL(cl_scores)
    (model, &t->proposals[CL_X], y, count, selfish ? CL_X : CL_BOTH, t->tried[CL_X]);
    CL_KERNEL(cl_scores)
    (model, x, &t->proposals[CL_Y], count, selfish ? CL_Y : CL_BOTH, t->tried[CL_Y]);
}

/* Takes the proposal where `gain` is above the threshold. */
CL_INLINE void adopt(const cl_encounters *encounters, const trials *t, int player, size_t lane,
                     vec gain, double threshold, cl_columns revised[2]) {
    const int dimension = encounters->model->dimension;
    const vmask better = v_less(v_set(threshold), gain);
    for (int k = 0; k < dimension; k++)
        v_store(&revised[player].at[k][lane],
                v_select(better, v_load(&t->proposals[player].at[k][lane]),
                         v_load(&encounters->strategies[player].at[k][lane])));
}

#endif
