/* A caller's own rule: a block of encounters, laid out as a row for each learner. */
#include "base/philox.h"
#include "base/status.h"
#include "rules/rule.h"

#include <inttypes.h>

enum { MAX_ROWS = 2 * CL_BLOCK, MAX_VALUES = MAX_ROWS * CL_MAX_DIMENSION };

struct collearn_batch {
    cl_encounters *encounters;
    size_t rows;
    unsigned char players[MAX_ROWS], lanes[MAX_ROWS];
    size_t agents[MAX_ROWS], partners[MAX_ROWS];
    double strategies[MAX_VALUES], partner_strategies[MAX_VALUES], revised[MAX_VALUES];
    bool has_payoffs, has_gradients;
    double payoffs[2 * MAX_ROWS], gradients[MAX_VALUES];
    unsigned char defined[MAX_ROWS];
};

/* The learners' own columns when `side` is 0, and their partners' when it is 1. */
static void to_rows(const collearn_batch *batch, const cl_columns columns[2], int side,
                    double *rows) {
    const int dimension = batch->encounters->model->dimension;
    for (size_t row = 0; row < batch->rows; row++)
        for (int k = 0; k < dimension; k++)
            *rows++ = columns[batch->players[row] ^ side].at[k][batch->lanes[row]];
}

static void batch_init(collearn_batch *batch, cl_encounters *encounters) {
    batch->encounters = encounters;
    batch->rows = 0;
    batch->has_payoffs = batch->has_gradients = false;
    for (size_t lane = 0; lane < encounters->count; lane++)
        for (int player = 0; player < 2; player++)
            if (encounters->learners[player] >> lane & 1) {
                const size_t row = batch->rows++;
                batch->players[row] = (unsigned char)player;
                batch->lanes[row] = (unsigned char)lane;
                batch->agents[row] = cl_agent_in(encounters->agents[lane], player);
                batch->partners[row] = cl_agent_in(encounters->agents[lane], 1 - player);
            }
    to_rows(batch, encounters->strategies, 0, batch->strategies);
    to_rows(batch, encounters->strategies, 1, batch->partner_strategies);
    memcpy(batch->revised, batch->strategies,
           batch->rows * (size_t)encounters->model->dimension * sizeof(double));
}

static collearn_status call(const collearn_rule *rule, cl_encounters *encounters,
                            cl_columns revised[2]) {
    const cl_model *model = encounters->model;
    collearn_batch batch;
    batch_init(&batch, encounters);
    const int result = rule->callback(rule->user, &batch);
    if (result != 0)
        return CL_FAIL(COLLEARN_ERROR_CALLBACK, "the custom rule returned %d at step %" PRIu64,
                       result, encounters->stream.step);
    for (size_t row = 0; row < batch.rows; row++) {
        const double *strategy = batch.revised + row * (size_t)model->dimension;
        if (cl_check_strategies(model->space, strategy, 1, "agent", batch.agents[row]))
            return CL_FAIL(COLLEARN_ERROR_CALLBACK, "the custom rule at step %" PRIu64 ", for %s",
                           encounters->stream.step, collearn_last_error());
        for (int k = 0; k < model->dimension; k++)
            revised[batch.players[row]].at[k][batch.lanes[row]] = strategy[k];
    }
    return COLLEARN_OK;
}

const cl_rule_kind cl_custom_rule = {
    .name = "custom", .has_callback = true, .kernels = CL_FOR_EVERY_KERNEL(call)};

collearn_status collearn_rule_create_custom(collearn_rule_callback callback, void *user,
                                            collearn_rule **rule) {
    CL_REQUIRE_HANDLE(rule);
    CL_REQUIRE(callback);
    return cl_rule_create(
        (collearn_rule){.kind = &cl_custom_rule, .callback = callback, .user = user}, rule);
}

size_t collearn_batch_rows(const collearn_batch *batch) {
    return batch ? batch->rows : 0;
}

collearn_space collearn_batch_space(const collearn_batch *batch) {
    return batch ? batch->encounters->model->space : COLLEARN_MEMORY_ONE;
}

uint64_t collearn_batch_run(const collearn_batch *batch) {
    return batch ? batch->encounters->stream.run : 0;
}

uint64_t collearn_batch_step(const collearn_batch *batch) {
    return batch ? batch->encounters->stream.step : 0;
}

const collearn_game *collearn_batch_game(const collearn_batch *batch) {
    return batch ? &batch->encounters->model->game : NULL;
}

const size_t *collearn_batch_agents(const collearn_batch *batch) {
    return batch ? batch->agents : NULL;
}

const size_t *collearn_batch_partners(const collearn_batch *batch) {
    return batch ? batch->partners : NULL;
}

const double *collearn_batch_strategies(const collearn_batch *batch) {
    return batch ? batch->strategies : NULL;
}

const double *collearn_batch_partner_strategies(const collearn_batch *batch) {
    return batch ? batch->partner_strategies : NULL;
}

double *collearn_batch_revised(collearn_batch *batch) {
    return batch ? batch->revised : NULL;
}

const double *collearn_batch_payoffs(collearn_batch *batch) {
    if (batch && !batch->has_payoffs) {
        const cl_encounters *e = batch->encounters;
        cl_outcomes outcomes;
        cl_report_kernels[e->model->game.kernel](e->model, &e->strategies[CL_X],
                                                 &e->strategies[CL_Y], e->count, &outcomes);
        for (size_t i = 0; i < 2 * batch->rows; i++)
            batch->payoffs[i] =
                outcomes.payoffs[batch->players[i / 2] ^ i % 2][batch->lanes[i / 2]];
        batch->has_payoffs = true;
    }
    return batch ? batch->payoffs : NULL;
}

const double *collearn_batch_gradients(collearn_batch *batch) {
    if (batch && !batch->has_gradients) {
        cl_encounters *e = batch->encounters;
        cl_columns gradients[2];
        const cl_lanes undefined = cl_gradient_kernels[e->model->game.kernel](
            e->model, e->strategies, e->count, gradients);
        cl_stall(e, undefined);
        to_rows(batch, gradients, 0, batch->gradients);
        for (size_t row = 0; row < batch->rows; row++)
            batch->defined[row] = !(undefined >> batch->lanes[row] & 1);
        batch->has_gradients = true;
    }
    return batch ? batch->gradients : NULL;
}

const unsigned char *collearn_batch_gradients_defined(collearn_batch *batch) {
    return collearn_batch_gradients(batch) ? batch->defined : NULL;
}

collearn_status collearn_batch_random(const collearn_batch *batch, size_t draw, double *values,
                                      size_t length) {
    CL_REQUIRE(batch);
    CL_TRY(cl_check_output("values", values, length, batch->rows));
    if (draw >= 2 * CL_RANDOM_BLOCKS)
        return CL_FAIL(COLLEARN_ERROR_LIMIT, "draw %zu is not below the limit of %d", draw,
                       2 * CL_RANDOM_BLOCKS);
    for (size_t row = 0; row < batch->rows; row++) {
        uint32_t words[4];
        cl_random_words(&batch->encounters->stream, CL_FOR_CALLER, (uint32_t)(draw / 2),
                        (uint32_t)batch->agents[row], words);
        v_store(&values[row],
                cl_uniform(w_set(words[draw % 2 * 2]), w_set(words[draw % 2 * 2 + 1])));
    }
    return COLLEARN_OK;
}
