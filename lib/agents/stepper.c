/* Learning steps: gather a block of pairs, let the rules revise it, and scatter it back. */
#include "agents/blocks.h"
#include "agents/matching.h"
#include "base/memory.h"
#include "base/status.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

/* Steps that the threads share out, by spans of groups or by ranges of pairs. */
typedef struct stretch {
    const collearn_population *population;
    uint64_t steps;
    _Atomic uint64_t stalled;
    atomic_bool failed;
    cl_failure failure;
} stretch;

/* Lists the rules present in a block, the commonest first. */
static size_t cast_roles(const collearn_population *population, const cl_encounters *block,
                         cl_role roles[2 * CL_BLOCK]) {
    if (population->assignment == NULL) {
        const cl_lanes all = cl_first_lanes(block->count);
        roles[0] = (cl_role){population->rules, {all, all}};
        return 1;
    }
    cl_lanes learners[CL_MAX_RULES][2];
    memset(learners, 0, population->rule_count * sizeof *learners);
    for (size_t lane = 0; lane < block->count; lane++)
        for (int player = 0; player < 2; player++)
            learners[population->assignment[cl_agent_in(block->agents[lane], player)]][player] |=
                (cl_lanes)1 << lane;
    size_t count = 0;
    int most = 0;
    for (size_t k = 0; k < population->rule_count; k++) {
        const cl_role role = {&population->rules[k], {learners[k][CL_X], learners[k][CL_Y]}};
        const int size =
            __builtin_popcountll(learners[k][CL_X]) + __builtin_popcountll(learners[k][CL_Y]);
        if (size == 0)
            continue;
        roles[count] = role;
        if (size > most) {
            most = size;
            roles[count] = roles[0];
            roles[0] = role;
        }
        count++;
    }
    return count;
}

/* Takes `steps` steps from `step` with the pairs from `first` up to `end`. A block stays in L1 for
 * all of them. */
static void learn(stretch *work, cl_encounters *block, size_t first, size_t end, uint64_t step,
                  uint64_t steps) {
    const collearn_population *population = work->population;
    const collearn_kernel kernel = population->model.game.kernel;
    cl_shortcut_kernel *shortcut = population->rules->kind->shortcuts[kernel];
    block->stream.step = step;
    if (shortcut && steps == 1 && population->rule_count == 1 &&
        shortcut(population->rules, block, population->strategies, population->pairs + 2 * first,
                 end - first, cl_should_prefetch(population)))
        return;
    for (; first < end; first += CL_BLOCK) {
        cl_role roles[2 * CL_BLOCK];
        cl_gather_next(population, first, end, block);
        const size_t role_count = cast_roles(population, block, roles);
        for (block->stream.step = step; block->stream.step < step + steps; block->stream.step++) {
            const collearn_status status = cl_revise(block, roles, role_count);
            if (status != COLLEARN_OK && !atomic_exchange(&work->failed, true))
                cl_failure_record(&work->failure, status);
            if (block->stalled)
                work->stalled += (uint64_t)__builtin_popcountll(block->stalled);
        }
        if (atomic_load_explicit(&work->failed, memory_order_relaxed))
            return;
        cl_scatter_kernels[kernel](block, population->strategies);
    }
}

/* How many of the `remaining` steps from `step` have the same matching. */
static uint64_t steps_together(const collearn_population *population, uint64_t step,
                               uint64_t remaining) {
    if (population->group_size == 2)
        return remaining;
    const uint64_t left = population->rematch_every - (step - cl_matching_step(population, step));
    return left < remaining ? left : remaining;
}

/* Groups never meet, so a span takes all its steps while it is in the cache. */
static void step_span(void *context, size_t task, size_t member) {
    stretch *work = context;
    const collearn_population *population = work->population;
    const size_t span = cl_span_size(population);
    const size_t first = task * span, end = cl_min(first + span, population->size);
    const uint64_t last = population->step + work->steps;
    cl_encounters block;
    (void)member;
    cl_block_init(population, &block);
    for (uint64_t step = population->step; step < last;) {
        const uint64_t steps = steps_together(population, step, last - step);
        block.stream.step = cl_matching_step(population, step);
        if (step > population->step || block.stream.step != population->matched_at)
            cl_match_span(population, &block.stream, first, end);
        learn(work, &block, first / 2, end / 2, step, steps);
        step += steps;
    }
}

static void step_range(void *context, size_t task, size_t member) {
    stretch *work = context;
    const collearn_population *population = work->population;
    const size_t first = task * CL_PAIRS_PER_TASK;
    cl_encounters block;
    (void)member;
    if (work->failed)
        return;
    cl_block_init(population, &block);
    learn(work, &block, first, cl_min(first + CL_PAIRS_PER_TASK, population->pair_count),
          population->step, work->steps);
}

/* Takes at least one of the `remaining` steps, or none on failure. With a `backup`, rules may fail,
 * so every agent finishes a step before any starts the next. */
static collearn_status take_stretch(collearn_population *population, uint64_t remaining,
                                    cl_team *team, double *backup) {
    const size_t bytes = population->size * (size_t)population->model.dimension * sizeof(double);
    stretch work; /* not zeroed: its message is long */
    work.population = population;
    atomic_init(&work.stalled, 0);
    atomic_init(&work.failed, false);
    work.steps = backup || population->imposed ? 1 : remaining;
    if (cl_has_small_groups(population) && !backup && !population->imposed) {
        cl_team_run(team, cl_divide_up(population->size, cl_span_size(population)), step_span,
                    &work);
        population->matched_at = cl_matching_step(population, population->step + work.steps - 1);
        population->pair_count = population->size / 2;
    } else {
        work.steps = steps_together(population, population->step, work.steps);
        CL_TRY(cl_match(population, team));
        if (backup)
            memcpy(backup, population->strategies, bytes);
        cl_team_run(team, cl_divide_up(population->pair_count, CL_PAIRS_PER_TASK), step_range,
                    &work);
        if (backup && work.failed) {
            memcpy(population->strategies, backup, bytes);
            return cl_failure_raise(&work.failure);
        }
    }
    population->step += work.steps;
    population->stalled += work.stalled;
    population->imposed = population->fresh = false;
    return COLLEARN_OK;
}

uint64_t cl_population_pace(const collearn_population *population) {
    const uint64_t cost = population->size / 2 + population->edge_count + 32;
    return 1 + (UINT64_C(1) << 19) / cost;
}

static collearn_status take_steps(collearn_population *population, uint64_t steps, cl_team *team,
                                  double *backup) {
    const uint64_t start = population->step, last = start + steps;
    while (population->step < last) {
        const uint64_t report_at =
            population->step + cl_watch_stretch(&population->watch, population->step,
                                                last - population->step,
                                                cl_population_pace(population));
        population->activity = CL_STEPPING;
        while (population->step < report_at)
            CL_TRY(take_stretch(population, report_at - population->step, team, backup));
        population->activity = CL_OBSERVED;
        CL_TRY(cl_watch_report(&population->watch, population->step - start, steps));
    }
    return COLLEARN_OK;
}

static bool can_fail(const collearn_population *population) {
    for (size_t k = 0; k < population->rule_count; k++)
        if (population->rules[k].kind->has_callback)
            return true;
    return false;
}

collearn_status collearn_population_step(collearn_population *population, uint64_t steps) {
    CL_TRY(cl_population_check_writable(population));
    CL_TRY(cl_population_check_attached(population));
    CL_TRY(cl_check_steps(population->step, steps));
    CL_TRY(cl_population_prepare(population));
    double *backup = NULL;
    if (can_fail(population)) {
        backup =
            cl_allocate(population->size, (size_t)population->model.dimension * sizeof(double));
        if (backup == NULL)
            return COLLEARN_ERROR_MEMORY;
    }
    cl_team *team = NULL;
    collearn_status status =
        cl_population_team(population, 0.5 * (double)population->size * (double)steps, &team);
    if (status == COLLEARN_OK)
        status = take_steps(population, steps, team, backup);
    population->activity = CL_IDLE;
    cl_team_stop(team);
    free(backup);
    return status;
}
