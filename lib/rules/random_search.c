/* The paper's random search. */
#define CL_INTERLEAVE 4
#include "rules/proposal.h"

enum { RADIUS, THRESHOLD };

CL_KERNEL_DECLARE(cl_rule_kernel, cl_random_search);

collearn_status CL_KERNEL(cl_random_search)(const collearn_rule *rule, cl_encounters *encounters,
                                            cl_columns revised[2]) {
    trials t;
    run_trials(encounters, rule->parameters[RADIUS], true, &t);
    for (int player = 0; player < 2; player++)
        for (size_t lane = 0; lane < encounters->count; lane += CL_LANES) {
            const vec gain =
                v_sub(v_load(&t.tried[player][player][lane]), v_load(&t.now[player][lane]));
            adopt(encounters, &t, player, lane, gain, rule->parameters[THRESHOLD], revised);
        }
    return COLLEARN_OK;
}

#if CL_ONCE
const cl_rule_kind cl_random_search_rule = {
    .name = "random-search",
    .parameters = {{"radius", false}, {"threshold", true}},
    .kernels = CL_KERNEL_TABLE(cl_random_search),
};

collearn_status collearn_rule_create_random_search(double radius, double threshold,
                                                   collearn_rule **rule) {
    return cl_rule_create(
        (collearn_rule){.kind = &cl_random_search_rule, .parameters = {radius, threshold}}, rule);
}
#endif
