/* Fairness-mediated team learning (McAvoy, Kates-Harbeck, Chatterjee and Hilbe, 2022). */
#define CL_INTERLEAVE 2
#include "base/exp.h"
#include "rules/proposal.h"

enum { RADIUS, THRESHOLD, WIDTH };

CL_KERNEL_DECLARE(cl_rule_kernel, cl_fmtl);

typedef struct standing {
    vec total, gap;
} standing;

CL_INLINE standing standing_of(double scores[2][CL_BLOCK], size_t lane) {
    const vec x = v_load(&scores[CL_X][lane]), y = v_load(&scores[CL_Y][lane]);
    return (standing){v_add(x, y), v_abs(v_sub(x, y))};
}

collearn_status CL_KERNEL(cl_fmtl)(const collearn_rule *rule, cl_encounters *encounters,
                                   cl_columns revised[2]) {
    trials t;
    propose(encounters, rule->parameters[RADIUS], &t);
    score_trials(encounters, false, &t);
    for (size_t lane = 0; lane < encounters->count; lane += CL_LANES) {
        const standing now = standing_of(t.now, lane);
        const vec z = v_div(now.gap, v_set(rule->parameters[WIDTH]));
        const vec team_chance = v_exp(v_mul(v_mul(z, z), v_set(-0.5)));
        CL_EACH (player, 2) {
            vword coin[4];
            cl_philox(&encounters->stream, CL_FOR_PROPOSAL, 1, agents_of(encounters, player, lane),
                      coin);
            const standing tried = standing_of(t.tried[player], lane);
            const vec gain = v_select(v_less(cl_uniform(coin[0], coin[1]), team_chance),
                                      v_sub(tried.total, now.total), v_sub(now.gap, tried.gap));
            adopt(encounters, &t, player, lane, v_less(v_set(rule->parameters[THRESHOLD]), gain),
                  revised);
        }
    }
    return COLLEARN_OK;
}

#if CL_ONCE
const cl_rule_kind cl_fmtl_rule = {
    .name = "fmtl",
    .parameters = {{"radius", false}, {"threshold", true}, {"width", false}},
    .kernels = CL_KERNEL_TABLE(cl_fmtl),
};

collearn_status collearn_rule_create_fmtl(double radius, double threshold, double width,
                                          collearn_rule **rule) {
    return cl_rule_create(
        (collearn_rule){.kind = &cl_fmtl_rule, .parameters = {radius, threshold, width}}, rule);
}
#endif
