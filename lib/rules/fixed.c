/* Agents that never learn. */
#include "rules/rule.h"

#include <string.h>

static collearn_status stay(const collearn_rule *rule, cl_encounters *encounters,
                            cl_columns revised[2]) {
    (void)rule;
    if (revised != encounters->strategies)
        memcpy(revised, encounters->strategies, sizeof encounters->strategies);
    return COLLEARN_OK;
}

const cl_rule_kind cl_fixed_rule = {.name = "fixed", .kernels = CL_FOR_EVERY_KERNEL(stay)};

collearn_status collearn_rule_create_fixed(const collearn_strategy *strategy,
                                           collearn_rule **rule) {
    collearn_rule made = {.kind = &cl_fixed_rule, .has_start = strategy != NULL};
    if (strategy)
        made.start = *strategy;
    return cl_rule_create(made, rule);
}
