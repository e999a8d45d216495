/* Applying rules to a block of encounters, and to a host's single one. */
#include "base/status.h"
#include "model/start.h"
#include "rules/rule.h"

static collearn_status apply(cl_encounters *encounters, const cl_role *role,
                             cl_columns revised[2]) {
    encounters->learners[CL_X] = role->learners[CL_X];
    encounters->learners[CL_Y] = role->learners[CL_Y];
    return role->rule->kind->kernels[encounters->model->game.kernel](role->rule, encounters,
                                                                     revised);
}

static void copy_learners(const cl_role *role, int dimension, const cl_columns from[2],
                          cl_columns to[2]) {
    for (int player = 0; player < 2; player++)
        for (cl_lanes rest = role->learners[player]; rest; rest &= rest - 1) {
            const int lane = __builtin_ctzll(rest);
            for (int k = 0; k < dimension; k++)
                to[player].at[k][lane] = from[player].at[k][lane];
        }
}

/* Every rule must see the old strategies, so the first one, which works in place, goes last. */
static collearn_status revise_mixed(cl_encounters *encounters, const cl_role *roles,
                                    size_t role_count) {
    const int dimension = encounters->model->dimension;
    cl_columns trial[2], kept[2];
    for (size_t r = 1; r < role_count; r++) {
        CL_TRY(apply(encounters, &roles[r], trial));
        copy_learners(&roles[r], dimension, trial, kept);
    }
    CL_TRY(apply(encounters, &roles[0], encounters->strategies));
    for (size_t r = 1; r < role_count; r++)
        copy_learners(&roles[r], dimension, kept, encounters->strategies);
    return COLLEARN_OK;
}

collearn_status cl_revise(cl_encounters *encounters, const cl_role *roles, size_t role_count) {
    encounters->stalled = 0;
    if (role_count == 1)
        return apply(encounters, roles, encounters->strategies);
    return revise_mixed(encounters, roles, role_count);
}

collearn_status collearn_encounter(const collearn_game *game, const collearn_rule *rule_x,
                                   const collearn_rule *rule_y, collearn_strategy *x,
                                   collearn_strategy *y, size_t agent_x, size_t agent_y,
                                   uint64_t seed, uint64_t step) {
    CL_REQUIRE(game);
    CL_REQUIRE(rule_x);
    CL_REQUIRE(rule_y);
    CL_REQUIRE(x);
    CL_REQUIRE(y);
    CL_TRY(cl_check_same_space(x->space, y->space));
    CL_TRY(cl_game_check_space(game, x->space));
    CL_TRY(cl_rule_check_attached(rule_x, CL_X));
    CL_TRY(cl_rule_check_attached(rule_y, CL_Y));
    CL_TRY(cl_check_agent(agent_x));
    CL_TRY(cl_check_agent(agent_y));
    CL_TRY(cl_check_steps(step, 0));
    if (x == y || agent_x == agent_y)
        return CL_FAIL(
            COLLEARN_ERROR_ARGUMENT,
            "agent %zu cannot meet itself: x and y need their own strategies and numbers", agent_x);

    const cl_model model = cl_model_make(game, x->space);
    cl_encounters encounter = {.agents = {cl_pack_agents((uint32_t)agent_x, (uint32_t)agent_y)},
                               .count = 1,
                               .model = &model,
                               .stream = cl_stream_make(seed, 0, step)};
    for (int k = 0; k < model.dimension; k++) {
        encounter.strategies[CL_X].at[k][0] = x->coordinates[k];
        encounter.strategies[CL_Y].at[k][0] = y->coordinates[k];
    }
    const bool alike = rule_x == rule_y;
    const cl_role roles[2] = {{rule_x, {1, alike}}, {rule_y, {0, 1}}};
    CL_TRY(cl_revise(&encounter, roles, alike ? 1 : 2));
    if (encounter.stalled)
        return CL_FAIL(COLLEARN_ERROR_NO_GRADIENT,
                       "agents %zu and %zu have no gradient: at continuation 1 their chain has "
                       "several recurrent classes",
                       agent_x, agent_y);
    for (int k = 0; k < model.dimension; k++) {
        x->coordinates[k] = encounter.strategies[CL_X].at[k][0];
        y->coordinates[k] = encounter.strategies[CL_Y].at[k][0];
    }
    return COLLEARN_OK;
}
