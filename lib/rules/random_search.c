/* The paper's random search. */
#define CL_INTERLEAVE 4
#include "model/rows.h"
#include "rules/proposal.h"

enum { RADIUS, THRESHOLD };

CL_KERNEL_DECLARE(cl_rule_kernel, cl_random_search);
CL_KERNEL_DECLARE(cl_shortcut_kernel, cl_random_search_shortcut);

CL_INLINE vmask gains(const collearn_rule *rule, const trials *t, int player, size_t lane) {
    return v_less(v_set(rule->parameters[THRESHOLD]),
                  v_sub(v_load(&t->tried[player][player][lane]), v_load(&t->now[player][lane])));
}

collearn_status CL_KERNEL(cl_random_search)(const collearn_rule *rule, cl_encounters *encounters,
                                            cl_columns revised[2]) {
    trials t;
    propose(encounters, rule->parameters[RADIUS], &t);
    score_trials(encounters, true, &t);
    for (int player = 0; player < 2; player++)
        for (size_t lane = 0; lane < encounters->count; lane += CL_LANES)
            adopt(encounters, &t, player, lane, gains(rule, &t, player, lane), revised);
    return COLLEARN_OK;
}

/* The generator's rounds wait on each other and load nothing, so rows are gathered between them. */
CL_INLINE void gather_and_propose(cl_encounters *block, double radius, const double *rows,
                                  const uint32_t *later, trials *t) {
    const cl_stream *stream = &block->stream;
    for (size_t lane = 0; lane < block->count; lane += CL_LANES)
        for (int player = 0; player < 2; player++) {
            vword words[4];
            if (later)
                prefetch_rows(CL_MAX_DIMENSION, rows, later + 2 * lane + player * CL_LANES,
                              CL_LANES);
            cl_philox_start(stream, CL_FOR_PROPOSAL, 0, agents_of(block, player, lane), words);
            CL_EACH (round, CL_PHILOX_ROUNDS) {
                const size_t at = lane + round / 2 * CL_WIDTH;
                cl_philox_round(stream, round, words);
                if (round % 2 == 0 && round / 2 < CL_INTERLEAVE)
                    load_player(CL_MAX_DIMENSION, rows, block->agents + at, player,
                                &block->strategies[player], at);
            }
            perturb(CL_MAX_DIMENSION, words, radius, &block->strategies[player], lane,
                    &t->proposals[player]);
        }
}

/* Half of the proposals are taken at first, and fewer later, so only those are written. */
CL_INLINE void write_movers(const collearn_rule *rule, const cl_encounters *block, const trials *t,
                            double *rows) {
    cl_lanes movers[2] = {0, 0};
    for (size_t lane = 0; lane < block->count; lane += CL_LANES)
        CL_EACH (player, 2)
            movers[player] |= v_mask_bits(gains(rule, t, player, lane)) << lane;
    CL_EACH (player, 2)
        for (cl_lanes rest = movers[player] & cl_first_lanes(block->count); rest;
             rest &= rest - 1) {
            const size_t lane = (size_t)__builtin_ctzll(rest);
            double *row =
                rows + (size_t)cl_agent_in(block->agents[lane], player) * CL_MAX_DIMENSION;
            double values[CL_MAX_DIMENSION];
            CL_EACH (k, CL_MAX_DIMENSION)
                values[k] = t->proposals[player].at[k][lane];
            CL_EACH (k, CL_MAX_DIMENSION)
                row[k] = values[k];
        }
}

bool CL_KERNEL(cl_random_search_shortcut)(const collearn_rule *rule, cl_encounters *block,
                                          double *rows, const uint32_t *pairs, size_t count,
                                          bool prefetch) {
    if (block->model->space != COLLEARN_MEMORY_ONE)
        return false;
    for (size_t left = count; left > 0; left -= block->count, pairs += 2 * block->count) {
        trials t;
        block->count = left < CL_BLOCK ? left : CL_BLOCK;
        pack_pairs(pairs, block->count, block->agents);
        gather_and_propose(block, rule->parameters[RADIUS], rows,
                           prefetch && cl_can_look_ahead(left) ? pairs + 2 * CL_LOOK_AHEAD : NULL,
                           &t);
        score_trials(block, true, &t);
        write_movers(rule, block, &t, rows);
    }
    return true;
}

#if CL_ONCE
const cl_rule_kind cl_random_search_rule = {
    .name = "random-search",
    .parameters = {{"radius", false}, {"threshold", true}},
    .kernels = CL_KERNEL_TABLE(cl_random_search),
    .shortcuts = CL_KERNEL_TABLE(cl_random_search_shortcut),
};

collearn_status collearn_rule_create_random_search(double radius, double threshold,
                                                   collearn_rule **rule) {
    return cl_rule_create(
        (collearn_rule){.kind = &cl_random_search_rule, .parameters = {radius, threshold}}, rule);
}
#endif
