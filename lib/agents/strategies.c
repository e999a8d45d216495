/* Drawing, reading and writing the agents' strategies. */
#include "agents/population.h"
#include "base/memory.h"
#include "base/status.h"
#include "model/start.h"

#include <string.h>

enum { AGENTS_PER_TASK = 4096 };

static void draw_some(void *context, size_t task, size_t member) {
    const collearn_population *p = context;
    const cl_stream stream = cl_stream_make(p->seed, p->run, 0);
    const size_t first = task * AGENTS_PER_TASK;
    (void)member;
    cl_start_kernels[p->model.game.kernel](&stream, p->init, p->model.dimension, first,
                                           cl_min(AGENTS_PER_TASK, p->size - first),
                                           p->strategies + first * (size_t)p->model.dimension);
}

static void draw(collearn_population *population, cl_team *team) {
    cl_team_run(team, cl_divide_up(population->size, AGENTS_PER_TASK), draw_some, population);
    cl_plant_strategies(population);
    population->drawn = true;
}

collearn_status cl_population_prepare(collearn_population *population) {
    CL_TRY(cl_population_allocate(population));
    if (population->drawn)
        return COLLEARN_OK;
    cl_team *team = NULL;
    CL_TRY(cl_population_team(population, (double)population->size, &team));
    cl_place_rules(population);
    draw(population, team);
    cl_team_stop(team);
    return COLLEARN_OK;
}

collearn_status collearn_population_set_run(collearn_population *population, uint64_t run) {
    CL_TRY(cl_population_check_writable(population));
    CL_TRY(cl_check_run(run));
    population->run = run;
    population->drawn = !population->fresh;
    population->matched_at = CL_UNMATCHED;
    return COLLEARN_OK;
}

collearn_status collearn_population_set_init(collearn_population *population, collearn_init init) {
    CL_TRY(cl_population_check_writable(population));
    CL_TRY(cl_check_init(init));
    population->init = init;
    population->fresh = population->step == 0;
    population->drawn = false;
    if (!population->fresh)
        draw(population, NULL);
    return COLLEARN_OK;
}

collearn_status cl_population_check_range(const collearn_population *population, size_t first,
                                          size_t count) {
    if (first > population->size || count > population->size - first)
        return CL_FAIL(COLLEARN_ERROR_ARGUMENT,
                       "%zu agents from agent %zu do not fit in a population of size %zu", count,
                       first, population->size);
    return COLLEARN_OK;
}

collearn_status collearn_population_set_strategies(collearn_population *population, size_t first,
                                                   size_t count, const double *strategies,
                                                   size_t length) {
    CL_TRY(cl_population_check_writable(population));
    CL_TRY(cl_population_check_range(population, first, count));
    const size_t dimension = (size_t)population->model.dimension;
    CL_TRY(cl_check_input("strategies", strategies, length, count * dimension));
    CL_TRY(cl_check_strategies(population->model.space, strategies, count, "agent", first));
    CL_TRY(cl_population_prepare(population));
    memcpy(population->strategies + first * dimension, strategies, length * sizeof(double));
    population->fresh = population->fresh && count == 0;
    return COLLEARN_OK;
}

collearn_status collearn_population_strategies(collearn_population *population, size_t first,
                                               size_t count, double *strategies, size_t length) {
    CL_TRY(cl_population_check_readable(population));
    CL_TRY(cl_population_check_range(population, first, count));
    const size_t dimension = (size_t)population->model.dimension;
    CL_TRY(cl_check_output("strategies", strategies, length, count * dimension));
    CL_TRY(cl_population_prepare(population));
    memcpy(strategies, population->strategies + first * dimension,
           count * dimension * sizeof(double));
    return COLLEARN_OK;
}
