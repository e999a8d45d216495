/* Where the rules lead, against independent simulations; and what they refuse. */
#include "rules/suites.h"
#include "support/agents.h"

#include <math.h>
#include <stdlib.h>

static collearn_population *stable_pairs(const setting *s, size_t pairs) {
    collearn_population *population = make_population(s, 2 * pairs, 1);
    OK(collearn_population_set_group_size(population, 2));
    return population;
}

static collearn_population *twins(const char *name, collearn_kernel kernel) {
    collearn_population *population = stable_pairs(&settings[0], 1);
    collearn_strategy *strategy = NULL;
    double p[5];
    OK(collearn_population_set_kernel(population, kernel));
    OK(collearn_strategy_create_named(COLLEARN_MEMORY_ONE, name, &strategy));
    OK(collearn_strategy_coordinates(strategy, p, 5));
    for (size_t agent = 0; agent < 2; agent++)
        OK(collearn_population_set_strategies(population, agent, 1, p, 5));
    collearn_strategy_free(strategy);
    return population;
}

START_TEST(single_pairs_follow_the_reference_on_every_kernel) {
    const uint64_t steps[] = {1000, 2000, 17000};
    const char *names[] = {"allc", "tft", "alld"};
    const double payoffs[3][3] = {{2.17508, 1.13083, 1.00021}, {3, 3, 3}, {1, 1, 1}};
    for (size_t k = 0; test_kernel(k); k++)
        for (size_t i = 0; i < 3; i++) {
            collearn_population *population = twins(names[i], test_kernel(k));
            for (size_t leg = 0; leg < 3; leg++) {
                OK(collearn_population_step(population, steps[leg]));
                NEAR(mean_of(population), payoffs[i][leg], 5e-6);
            }
            collearn_population_free(population);
        }
}
END_TEST

/* The tolerance is four standard errors of both samples, and the reference's rounding. */
START_TEST(lola_cooperates_in_logits_where_naive_learners_defect) {
    const setting s = {{-1, -3, 0, -2}, 0.96, 0, COLLEARN_MEMORY_ONE};
    const double lookaheads[] = {0, 25}, means[] = {-1.99, -1.04}, deviations[] = {0.09, 0.16};
    for (size_t i = 0; i < 2; i++) {
        collearn_population *population = stable_pairs(&s, 2000);
        collearn_rule *rule = NULL;
        OK(collearn_rule_create_lola(25, lookaheads[i], &rule));
        OK(collearn_rule_set_coordinates(rule, COLLEARN_COORDINATES_LOGIT));
        follow(population, rule);
        OK(collearn_population_set_init(population, COLLEARN_INIT_NORMAL));
        OK(collearn_population_step(population, 200));
        NEAR(mean_of(population), means[i], 4 * deviations[i] * sqrt(2. / 2000) + 0.005);
        collearn_population_free(population);
    }
}
END_TEST

START_TEST(fmtl_reaches_the_optimum_where_selfish_search_does_not) {
    const setting s = {{1, -1, 2, 0}, 0.999, 0, COLLEARN_MEMORY_ONE};
    const double means[] = {1.000, 0.066},
                 tolerances[] = {0.001, 4 * 0.004 * sqrt(1 + 4000. / 1000)};
    for (size_t i = 0; i < 2; i++) {
        collearn_population *population = stable_pairs(&s, 1000);
        collearn_rule *rule = NULL;
        OK(i == 0 ? collearn_rule_create_fmtl(0.1, 1e-12, 0.1, &rule)
                  : collearn_rule_create_random_search(0.1, 1e-12, &rule));
        follow(population, rule);
        OK(collearn_population_step(population, 3000));
        NEAR(mean_of(population), means[i], tolerances[i]);
        collearn_population_free(population);
    }
}
END_TEST

/* In a one-shot dilemma a proposal is taken exactly when it lowers the opening chance, so the moves
 * show the proposals: uniform on half of a cube, with independent coordinates. */
START_TEST(proposals_are_uniform_in_the_cube_of_the_radius) {
    enum { AGENTS = 40000 };
    collearn_population *population = stable_pairs(&settings[5], AGENTS / 2);
    double *values = strategies_of(population);
    size_t cells[512] = {0};
    for (size_t i = 0; i < 5 * AGENTS; i++)
        values[i] = 0.5;
    follow(population, make_rule(RANDOM_SEARCH));
    OK(collearn_population_set_strategies(population, 0, AGENTS, values, 5 * AGENTS));
    OK(collearn_population_step(population, 1));
    OK(collearn_population_strategies(population, 0, AGENTS, values, 5 * AGENTS));
    for (const double *p = values; p < values + 5 * AGENTS; p += 5) {
        size_t cell = 0;
        for (size_t k = 0; k < 5; k++) {
            NEAR(p[k], 0.5, 0.05);
            cell = 4 * cell + (size_t)((p[k] - 0.45) / 0.025);
        }
        EXPECT(p[0] <= 0.5, "a loss was accepted");
        if (p[0] < 0.5)
            cells[cell]++;
    }
    expect_equally_likely(cells, COUNT(cells));
    free(values);
    collearn_population_free(population);
}
END_TEST

START_TEST(a_pair_without_a_gradient_stays_and_is_counted) {
    const double start[4][2] = {{0, 1}, {0, 1}, {0.5, 0.5}, {0.5, 0.5}};
    const int rules[] = {GRADIENT, LOLA, LOGIT_GRADIENT};
    for (size_t i = 0; i < COUNT(rules); i++) {
        collearn_population *population = stable_pairs(&settings[2], 2);
        follow(population, make_rule(rules[i]));
        OK(collearn_population_set_strategies(population, 0, 4, (const double *)start, 8));
        OK(collearn_population_step(population, 7));
        double *after = strategies_of(population);
        SAME_BITS(after, (const double *)start, 4);
        ck_assert(after[4] != 0.5);
        ck_assert_uint_eq(collearn_population_stalled_encounters(population), 7);
        free(after);
        collearn_population_free(population);
    }
}
END_TEST

START_TEST(rules_report_their_parameters_and_refuse_bad_ones) {
    const collearn_status bad = COLLEARN_ERROR_ARGUMENT;
    collearn_rule *rule = NULL;
    double value = 0;
    REFUSED(collearn_rule_create_gradient(0, &rule), bad, "rate 0");
    REFUSED(collearn_rule_create_gradient(INFINITY, &rule), bad, "rate inf");
    REFUSED(collearn_rule_create_random_search(-0.5, 0, &rule), bad, "radius -0.5");
    REFUSED(collearn_rule_create_random_search(0.5, NAN, &rule), bad, "threshold nan");
    REFUSED(collearn_rule_create_lola(1, -1, &rule), bad, "lookahead -1");
    REFUSED(collearn_rule_create_fmtl(1, 0, 0, &rule), bad, "width 0");
    REFUSED(collearn_rule_create_custom(NULL, NULL, &rule), bad, "callback is NULL");
    OK(collearn_rule_create_fmtl(0.25, 0, 0.75, &rule));
    OK(collearn_rule_parameter(rule, "width", &value));
    ck_assert(value == 0.75);
    ck_assert_str_eq(collearn_rule_name(rule), "fmtl");
    REFUSED(collearn_rule_parameter(rule, "rate", &value), bad, "\"rate\"");
    REFUSED(collearn_rule_set_coordinates(rule, COLLEARN_COORDINATES_LOGIT), bad, "fmtl");
    collearn_rule_free(rule);
}
END_TEST

void add_outcome_tests(TCase *tests) {
    tcase_add_test(tests, single_pairs_follow_the_reference_on_every_kernel);
    tcase_add_test(tests, lola_cooperates_in_logits_where_naive_learners_defect);
    tcase_add_test(tests, fmtl_reaches_the_optimum_where_selfish_search_does_not);
    tcase_add_test(tests, proposals_are_uniform_in_the_cube_of_the_radius);
    tcase_add_test(tests, a_pair_without_a_gradient_stays_and_is_counted);
    tcase_add_test(tests, rules_report_their_parameters_and_refuse_bad_ones);
}
