#include "support/agents.h"

#include <math.h>
#include <stdlib.h>

collearn_rule *make_rule(int which) {
    collearn_rule *rule = NULL;
    if (which == GRADIENT || which == LOGIT_GRADIENT)
        OK(collearn_rule_create_gradient(0.01, &rule));
    else if (which == LOLA || which == LOGIT_LOLA)
        OK(collearn_rule_create_lola(0.01, 0.5, &rule));
    else if (which == RANDOM_SEARCH)
        OK(collearn_rule_create_random_search(0.05, 1e-12, &rule));
    else if (which == FMTL)
        OK(collearn_rule_create_fmtl(0.05, 1e-12, 1, &rule));
    else
        OK(collearn_rule_create_fixed(NULL, &rule));
    if (which == LOGIT_GRADIENT || which == LOGIT_LOLA)
        OK(collearn_rule_set_coordinates(rule, COLLEARN_COORDINATES_LOGIT));
    return rule;
}

collearn_population *make_population(const setting *s, size_t size, uint64_t seed) {
    collearn_game *game = make_game(s, COLLEARN_KERNEL_AUTO);
    collearn_population *population = NULL;
    OK(collearn_population_create(game, s->space, size, seed, &population));
    collearn_game_free(game);
    return population;
}

void follow(collearn_population *population, collearn_rule *rule) {
    OK(collearn_population_set_rule(population, rule));
    collearn_rule_free(rule);
}

static size_t value_count(const collearn_population *population) {
    return collearn_population_size(population) *
           collearn_space_dimension(collearn_population_space(population));
}

double *strategies_of(collearn_population *population) {
    double *values = calloc(value_count(population), sizeof *values);
    OK(collearn_population_strategies(population, 0, collearn_population_size(population), values,
                                      value_count(population)));
    return values;
}

size_t *partners_of(collearn_population *population) {
    size_t *partners = calloc(collearn_population_size(population), sizeof *partners);
    OK(collearn_population_partners(population, partners, collearn_population_size(population)));
    return partners;
}

double mean_of(collearn_population *population) {
    double mean = 0;
    OK(collearn_population_mean_payoff(population, &mean));
    return mean;
}

void expect_same_state(collearn_population *a, collearn_population *b) {
    double *strategies[2] = {strategies_of(a), strategies_of(b)};
    size_t *partners[2] = {partners_of(a), partners_of(b)};
    const double means[2] = {mean_of(a), mean_of(b)};
    EXPECT(collearn_population_steps_taken(a) == collearn_population_steps_taken(b),
           "steps differ");
    EXPECT(collearn_population_stalled_encounters(a) == collearn_population_stalled_encounters(b),
           "stalled encounters differ");
    SAME_BITS(strategies[0], strategies[1], value_count(a));
    EXPECT(memcmp(partners[0], partners[1], collearn_population_size(a) * sizeof(size_t)) == 0,
           "partners differ");
    SAME_BITS(&means[0], &means[1], 1);
    for (int i = 0; i < 2; i++) {
        free(strategies[i]);
        free(partners[i]);
    }
}

void expect_same_future(collearn_population *a, collearn_population *b, uint64_t steps) {
    OK(collearn_population_step(a, steps));
    OK(collearn_population_step(b, steps));
    expect_same_state(a, b);
    collearn_population_free(a);
    collearn_population_free(b);
}

void expect_equally_likely(const size_t *counts, size_t cells) {
    double expected = 0, statistic = 0;
    for (size_t i = 0; i < cells; i++)
        expected += (double)counts[i] / (double)cells;
    for (size_t i = 0; i < cells; i++)
        statistic += pow((double)counts[i] - expected, 2) / expected;
    const double freedom = (double)cells - 1, variance = 2 / (9 * freedom);
    const double z = (cbrt(statistic / freedom) - (1 - variance)) / sqrt(variance);
    EXPECT(fabs(z) < 5, "chi-square %g on %g degrees of freedom", statistic, freedom);
}
