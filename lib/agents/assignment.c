/* Which agent follows which rule. */
#include "agents/population.h"
#include "base/memory.h"
#include "base/status.h"

#include <stdlib.h>
#include <string.h>

void cl_place_rules(collearn_population *population) {
    if (population->rule_sizes == NULL)
        return;
    const cl_stream stream = cl_stream_make(population->seed, population->run, 0);
    unsigned char *assignment = population->assignment;
    cl_dice dice;
    cl_dice_init(&dice, &stream, CL_FOR_PLACEMENT, population->model.game.kernel);
    /* Fisher and Yates's shuffle, inside out. */
    size_t agent = 0;
    for (size_t rule = 0; rule < population->rule_count; rule++)
        for (size_t i = 0; i < population->rule_sizes[rule]; i++, agent++) {
            const size_t other = cl_dice_below(&dice, agent, (uint32_t)agent + 1);
            if (other != agent)
                assignment[agent] = assignment[other];
            assignment[other] = (unsigned char)rule;
        }
}

void cl_plant_strategies(collearn_population *population) {
    const size_t dimension = (size_t)population->model.dimension;
    for (size_t agent = 0; agent < population->size; agent++) {
        const collearn_rule *rule = &population->rules[cl_rule_of(population, agent)];
        if (rule->has_start)
            memcpy(population->strategies + agent * dimension, rule->start.coordinates,
                   dimension * sizeof(double));
    }
}

static collearn_status check_rules(const collearn_population *population,
                                   const collearn_rule *const *rules, size_t rule_count) {
    CL_TRY(cl_population_check_writable(population));
    CL_REQUIRE(rules);
    if (rule_count == 0 || rule_count > CL_MAX_RULES)
        return CL_FAIL(COLLEARN_ERROR_ARGUMENT, "a population has 1 to %d rules, not %zu",
                       CL_MAX_RULES, rule_count);
    for (size_t k = 0; k < rule_count; k++) {
        if (rules[k] == NULL)
            return CL_FAIL(COLLEARN_ERROR_ARGUMENT, "rule %zu is NULL", k);
        CL_TRY(cl_rule_check_space(rules[k], population->model.space));
    }
    return COLLEARN_OK;
}

/* Several rules come with either an assignment or sizes. */
static collearn_status install(collearn_population *population, const collearn_rule *const *rules,
                               size_t rule_count, const size_t *assignment, const size_t *sizes) {
    const bool mixed = rule_count > 1;
    collearn_rule *copies = cl_allocate(rule_count, sizeof *copies);
    unsigned char *indices = mixed ? cl_allocate(population->size, 1) : NULL;
    size_t *rule_sizes = mixed && sizes ? cl_duplicate(sizes, rule_count, sizeof *sizes) : NULL;
    if (copies == NULL || (mixed && (indices == NULL || (sizes && rule_sizes == NULL)))) {
        free(copies);
        free(indices);
        free(rule_sizes);
        return COLLEARN_ERROR_MEMORY;
    }
    for (size_t k = 0; k < rule_count; k++)
        copies[k] = *rules[k];
    for (size_t agent = 0; mixed && assignment && agent < population->size; agent++)
        indices[agent] = (unsigned char)assignment[agent];

    free(population->rules);
    free(population->assignment);
    free(population->rule_sizes);
    population->rules = copies;
    population->rule_count = rule_count;
    population->assignment = indices;
    population->rule_sizes = rule_sizes;
    population->drawn = !population->fresh;
    if (population->drawn) {
        cl_place_rules(population);
        cl_plant_strategies(population);
    }
    return COLLEARN_OK;
}

collearn_status collearn_population_set_rule(collearn_population *population,
                                             const collearn_rule *rule) {
    CL_REQUIRE(rule);
    CL_TRY(check_rules(population, &rule, 1));
    return install(population, &rule, 1, NULL, NULL);
}

collearn_status collearn_population_set_rules(collearn_population *population,
                                              collearn_rule *const *rules, size_t rule_count,
                                              const size_t *assignment, size_t length) {
    const collearn_rule *const *list = (const collearn_rule *const *)rules;
    CL_TRY(check_rules(population, list, rule_count));
    CL_TRY(cl_check_input("assignment", assignment, length, population->size));
    for (size_t agent = 0; agent < length; agent++)
        if (assignment[agent] >= rule_count)
            return CL_FAIL(COLLEARN_ERROR_ARGUMENT,
                           "agent %zu is assigned rule %zu, but there are %zu rules", agent,
                           assignment[agent], rule_count);
    return install(population, list, rule_count, assignment, NULL);
}

collearn_status cl_check_rule_sizes(const size_t *sizes, size_t rule_count, size_t size) {
    uint64_t total = 0;
    for (size_t k = 0; k < rule_count; k++) {
        if (sizes[k] > size)
            return CL_FAIL(COLLEARN_ERROR_ARGUMENT,
                           "count %zu of rule %zu is above the population size %zu", sizes[k], k,
                           size);
        total += sizes[k];
    }
    if (total != size)
        return CL_FAIL(COLLEARN_ERROR_ARGUMENT,
                       "the rules' counts sum to %llu, not to the population size %zu",
                       (unsigned long long)total, size);
    return COLLEARN_OK;
}

collearn_status collearn_population_mix_rules(collearn_population *population,
                                              collearn_rule *const *rules, const size_t *counts,
                                              size_t rule_count) {
    const collearn_rule *const *list = (const collearn_rule *const *)rules;
    CL_TRY(check_rules(population, list, rule_count));
    CL_REQUIRE(counts);
    CL_TRY(cl_check_rule_sizes(counts, rule_count, population->size));
    return install(population, list, rule_count, NULL, counts);
}

collearn_status collearn_population_attach_callback(collearn_population *population, size_t rule,
                                                    collearn_rule_callback callback, void *user) {
    CL_TRY(cl_population_check_writable(population));
    CL_REQUIRE(callback);
    if (rule >= population->rule_count || !population->rules[rule].kind->has_callback)
        return CL_FAIL(COLLEARN_ERROR_ARGUMENT, "the population has no custom rule with index %zu",
                       rule);
    population->rules[rule].callback = callback;
    population->rules[rule].user = user;
    return COLLEARN_OK;
}

collearn_status cl_population_check_attached(const collearn_population *population) {
    for (size_t k = 0; k < population->rule_count; k++)
        CL_TRY(cl_rule_check_attached(&population->rules[k], k));
    return COLLEARN_OK;
}

collearn_status collearn_population_assignment(collearn_population *population, size_t *assignment,
                                               size_t length) {
    CL_TRY(cl_population_check_readable(population));
    CL_TRY(cl_check_output("assignment", assignment, length, population->size));
    CL_TRY(cl_population_prepare(population));
    for (size_t agent = 0; agent < population->size; agent++)
        assignment[agent] = cl_rule_of(population, agent);
    return COLLEARN_OK;
}

const collearn_rule *collearn_population_rule(const collearn_population *population, size_t index) {
    return population && index < population->rule_count ? &population->rules[index] : NULL;
}

size_t collearn_population_rule_count(const collearn_population *population) {
    return population ? population->rule_count : 0;
}
