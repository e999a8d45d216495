/* A population's life cycle, and the settings that need no arrays. */
#include "agents/population.h"

#include "base/memory.h"
#include "base/status.h"
#include "model/start.h"

#include <stdlib.h>

collearn_status cl_population_make(const collearn_game *game, collearn_space space, size_t size,
                                   uint64_t seed, collearn_population **population) {
    CL_REQUIRE(game);
    CL_TRY(cl_game_check_space(game, space));
    if (size > CL_MAX_AGENTS)
        return CL_FAIL(COLLEARN_ERROR_LIMIT, "population size %zu is above the limit of %zu", size,
                       CL_MAX_AGENTS);
    if (size == 0 || size % 2 != 0)
        return CL_FAIL(COLLEARN_ERROR_ARGUMENT, "population size %zu is not a positive even number",
                       size);
    collearn_rule rule = {.kind = &cl_gradient_rule, .parameters = {0.001}};
    const collearn_population defaults = {
        .model = cl_model_make(game, space),
        .size = size,
        .seed = seed,
        .fresh = true,
        .rules = &rule,
        .rule_count = 1,
        .group_size = size,
        .rematch_every = 1,
        .threads = 1,
    };
    return cl_population_clone(&defaults, population);
}

/* Copies an array that may be absent. */
static void *clone_array(const void *array, size_t count, size_t size, bool *failed) {
    void *copy = array ? cl_duplicate(array, count, size) : NULL;
    *failed = *failed || (array && !copy);
    return copy;
}

collearn_status cl_population_clone(const collearn_population *population,
                                    collearn_population **copy) {
    const collearn_population *p = population;
    collearn_population *q = cl_duplicate(p, 1, sizeof *p);
    if (q == NULL)
        return COLLEARN_ERROR_MEMORY;
    bool failed = false;
    q->drawn = !p->fresh;
    q->strategies = clone_array(p->fresh ? NULL : p->strategies, p->size,
                                (size_t)p->model.dimension * sizeof(double), &failed);
    q->assignment =
        clone_array(p->fresh && p->rule_sizes ? NULL : p->assignment, p->size, 1, &failed);
    q->pairs = clone_array(p->imposed ? p->pairs : NULL, p->size + CL_PAIRS_SLACK, sizeof *p->pairs,
                           &failed);
    q->rules = clone_array(p->rules, p->rule_count, sizeof *p->rules, &failed);
    q->rule_sizes = clone_array(p->rule_sizes, p->rule_count, sizeof *p->rule_sizes, &failed);
    q->edges = clone_array(p->edges, p->edge_count, sizeof *p->edges, &failed);
    q->note = NULL;
    q->graph_scratch = NULL;
    q->matched_at = CL_UNMATCHED;
    q->watch = (cl_watch){0};
    q->activity = CL_IDLE;
    if (failed || (p->note && cl_replace_text(&q->note, p->note) != COLLEARN_OK)) {
        collearn_population_free(q);
        return COLLEARN_ERROR_MEMORY;
    }
    *copy = q;
    return COLLEARN_OK;
}

collearn_status cl_population_allocate(collearn_population *population) {
    collearn_population *p = population;
    if (p->strategies == NULL)
        p->strategies = cl_allocate(p->size, (size_t)p->model.dimension * sizeof(double));
    if (p->pairs == NULL)
        p->pairs = cl_allocate(p->size + CL_PAIRS_SLACK, sizeof *p->pairs);
    if (p->assignment == NULL && p->rule_count > 1)
        p->assignment = cl_allocate(p->size, 1);
    const bool whole = p->strategies && p->pairs && (p->assignment || p->rule_count == 1);
    return whole ? COLLEARN_OK : COLLEARN_ERROR_MEMORY;
}

/* A caller's handle gets its arrays at once, so that a size too large fails where it is given. */
static collearn_status allocate_or_free(collearn_population **population) {
    const collearn_status status = cl_population_allocate(*population);
    if (status != COLLEARN_OK) {
        collearn_population_free(*population);
        *population = NULL;
    }
    return status;
}

collearn_status collearn_population_create(const collearn_game *game, collearn_space space,
                                           size_t size, uint64_t seed,
                                           collearn_population **population) {
    CL_REQUIRE_HANDLE(population);
    CL_TRY(cl_population_make(game, space, size, seed, population));
    return allocate_or_free(population);
}

collearn_status collearn_population_copy(const collearn_population *population,
                                         collearn_population **copy) {
    CL_REQUIRE_HANDLE(copy);
    CL_TRY(cl_population_check_readable(population));
    CL_TRY(cl_population_clone(population, copy));
    return allocate_or_free(copy);
}

void collearn_population_free(collearn_population *population) {
    if (population == NULL)
        return;
    free(population->note);
    free(population->strategies);
    free(population->rules);
    free(population->rule_sizes);
    free(population->assignment);
    free(population->edges);
    free(population->graph_scratch);
    free(population->pairs);
    free(population);
}

collearn_status cl_population_check_readable(const collearn_population *population) {
    CL_REQUIRE(population);
    if (population->activity == CL_STEPPING)
        return CL_FAIL(COLLEARN_ERROR_STATE, "a rule cannot use the population that is calling it");
    return COLLEARN_OK;
}

collearn_status cl_population_check_writable(const collearn_population *population) {
    CL_TRY(cl_population_check_readable(population));
    if (population->activity == CL_OBSERVED)
        return CL_FAIL(COLLEARN_ERROR_STATE, "an observer cannot change the population");
    return COLLEARN_OK;
}

collearn_status cl_population_team(const collearn_population *population, double encounters,
                                   cl_team **team) {
    /* A thread costs about as much to start as a few thousand encounters. */
    const double useful = encounters / 8192;
    return cl_team_start(
        useful < (double)population->threads ? (size_t)useful : population->threads, team);
}

collearn_status collearn_population_set_kernel(collearn_population *population,
                                               collearn_kernel kernel) {
    CL_TRY(cl_population_check_writable(population));
    return collearn_game_set_kernel(&population->model.game, kernel);
}

collearn_status collearn_population_set_threads(collearn_population *population, size_t threads) {
    CL_TRY(cl_population_check_writable(population));
    return cl_threads_resolve(threads, &population->threads);
}

collearn_status collearn_population_set_observer(collearn_population *population,
                                                 collearn_observer observer, void *user,
                                                 uint64_t every) {
    CL_TRY(cl_population_check_writable(population));
    population->watch = (cl_watch){observer, user, every};
    return COLLEARN_OK;
}

collearn_status collearn_population_set_note(collearn_population *population, const char *note) {
    CL_TRY(cl_population_check_readable(population));
    CL_REQUIRE(note);
    return cl_replace_text(&population->note, note);
}

const char *collearn_population_note(const collearn_population *population) {
    if (population == NULL)
        return NULL;
    return population->note ? population->note : "";
}

const collearn_game *collearn_population_game(const collearn_population *population) {
    return population ? &population->model.game : NULL;
}

collearn_space collearn_population_space(const collearn_population *population) {
    return population ? population->model.space : COLLEARN_MEMORY_ONE;
}

size_t collearn_population_size(const collearn_population *population) {
    return population ? population->size : 0;
}

size_t collearn_population_group_size(const collearn_population *population) {
    return population ? population->group_size : 0;
}

uint64_t collearn_population_rematch_every(const collearn_population *population) {
    return population ? population->rematch_every : 0;
}

uint64_t collearn_population_seed(const collearn_population *population) {
    return population ? population->seed : 0;
}

uint64_t collearn_population_run(const collearn_population *population) {
    return population ? population->run : 0;
}

uint64_t collearn_population_steps_taken(const collearn_population *population) {
    return population ? population->step : 0;
}

uint64_t collearn_population_stalled_encounters(const collearn_population *population) {
    return population ? population->stalled : 0;
}
