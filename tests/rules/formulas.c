/* Each rule's step against its definition, in each setting. */
#include "rules/suites.h"
#include "support/agents.h"

#include <math.h>
#include <stdlib.h>

enum { AGENTS = 42, MANY = 6000 };

typedef struct moved {
    size_t dimension;
    double before[MANY * 5], after[MANY * 5];
} moved;

static moved m;

/* One step of stable pairs from m.before. Frees the rule. */
static void step_once(const setting *s, collearn_rule *rule, size_t agents) {
    collearn_population *population = make_population(s, agents, 3);
    const size_t length = agents * m.dimension;
    follow(population, rule);
    OK(collearn_population_set_group_size(population, 2));
    OK(collearn_population_set_strategies(population, 0, agents, m.before, length));
    OK(collearn_population_step(population, 1));
    OK(collearn_population_strategies(population, 0, agents, m.after, length));
    collearn_population_free(population);
}

static void start_inside(const setting *s) {
    uint64_t state = 9;
    m.dimension = collearn_space_dimension(s->space);
    interior_strategies(&state, m.before, COUNT(m.before));
}

static double mixed_derivative(const setting *s, const double *p, const double *q, size_t i,
                               size_t j) {
    const long double h = 2e-5L;
    return (double)((oracle_moved(s, 1, p, q, i, h, j, h) - oracle_moved(s, 1, p, q, i, h, j, -h) -
                     oracle_moved(s, 1, p, q, i, -h, j, h) +
                     oracle_moved(s, 1, p, q, i, -h, j, -h)) /
                    (4 * h * h));
}

static void expect_ascent(const setting *s, double lookahead, int logit) {
    const double rate = 1e-4;
    collearn_rule *rule = NULL;
    OK(lookahead > 0 ? collearn_rule_create_lola(rate, lookahead, &rule)
                     : collearn_rule_create_gradient(rate, &rule));
    OK(collearn_rule_set_coordinates(rule, (collearn_coordinates)logit));
    start_inside(s);
    step_once(s, rule, AGENTS);
    for (size_t agent = 0; agent < AGENTS; agent++) {
        const double *p = m.before + agent * m.dimension, *q = m.before + (agent ^ 1) * m.dimension;
        for (size_t i = 0; i < m.dimension; i++) {
            const double now = m.after[agent * m.dimension + i];
            double wanted = oracle_derivative(s, 0, 0, p, q, i);
            for (size_t j = 0; j < m.dimension && lookahead > 0; j++)
                wanted += lookahead * mixed_derivative(s, p, q, i, j) *
                          oracle_derivative(s, 0, 1, p, q, j) *
                          (logit ? pow(q[j] * (1 - q[j]), 2) : 1);
            if (logit)
                NEAR((log(now / (1 - now)) - log(p[i] / (1 - p[i]))) / rate,
                     wanted * p[i] * (1 - p[i]), 1e-7);
            else
                NEAR((now - p[i]) / rate, wanted, 1e-6 * fmax(1, fabs(wanted)));
        }
    }
}

START_TEST(the_gradient_rule_follows_differences_of_the_payoff) {
    expect_ascent(&settings[_i], 0, 0);
    expect_ascent(&settings[_i], 0, 1);
}
END_TEST

START_TEST(lola_follows_first_and_second_differences_of_the_payoffs) {
    expect_ascent(&settings[_i], 0.7, 0);
    expect_ascent(&settings[_i], 0.7, 1);
}
END_TEST

START_TEST(lola_without_lookahead_is_the_gradient_rule_bit_for_bit) {
    for (int logit = 0; logit < 2; logit++) {
        collearn_population *a = make_population(&settings[_i], AGENTS, 1);
        collearn_population *b = make_population(&settings[_i], AGENTS, 1);
        collearn_rule *lola = NULL;
        OK(collearn_rule_create_lola(0.01, 0, &lola));
        OK(collearn_rule_set_coordinates(lola, (collearn_coordinates)logit));
        follow(a, lola);
        follow(b, make_rule(logit ? LOGIT_GRADIENT : GRADIENT));
        expect_same_future(a, b, 300);
    }
}
END_TEST

/* One rule for all may take its shortcut, and two copies of it never do. */
START_TEST(a_rule_gives_the_same_bits_alone_and_mixed_with_its_copy) {
    const size_t size = _i == 0 ? 17002 : 142; /* the larger is prefetched */
    for (int which = 0; which < RULE_COUNT; which++) {
        collearn_population *alone = make_population(&settings[_i], size, 1);
        collearn_population *mixed = make_population(&settings[_i], size, 1);
        collearn_rule *rules[2] = {make_rule(which), make_rule(which)};
        OK(collearn_population_mix_rules(mixed, rules, (size_t[]){size - 50, 50}, 2));
        follow(alone, rules[0]);
        collearn_rule_free(rules[1]);
        expect_same_future(alone, mixed, 3);
    }
}
END_TEST

/* The learner's and the partner's payoff, with the learner's old or new strategy. */
static void payoffs_at(const setting *s, const double *strategies, size_t agent, double u[2]) {
    for (int scored = 0; scored < 2; scored++)
        u[scored] = (double)oracle_moved(s, scored, strategies + agent * m.dimension,
                                         m.before + (agent ^ 1) * m.dimension, 0, 0, 0, 0);
}

static int has_moved(size_t agent) {
    int changed = 0;
    for (size_t k = agent * m.dimension; k < (agent + 1) * m.dimension; k++)
        changed |= m.after[k] != m.before[k];
    return changed;
}

/* Proposals are symmetric and small, so half of them gain. */
START_TEST(random_search_takes_exactly_the_gains) {
    const setting *s = &settings[_i];
    collearn_rule *rule = NULL;
    double accepted = 0, before[2], after[2];
    OK(collearn_rule_create_random_search(1e-4, 1e-12, &rule));
    start_inside(s);
    step_once(s, rule, MANY);
    for (size_t agent = 0; agent < MANY; agent++) {
        payoffs_at(s, m.before, agent, before);
        payoffs_at(s, m.after, agent, after);
        EXPECT(!has_moved(agent) || after[0] - before[0] > 0.99e-12, "agent %zu", agent);
        accepted += has_moved(agent);
    }
    NEAR(accepted / MANY, 0.5, 5 * 0.5 / sqrt(MANY));

    OK(collearn_rule_create_random_search(1e-4, 0.1, &rule));
    step_once(s, rule, MANY);
    SAME_BITS(m.after, m.before, MANY * m.dimension);
}
END_TEST

/* A move that raises the total and widens the gap can only have been a team move, and its opposite
 * only a fair one. The two proposals are equally likely, so their counts show the coin. */
START_TEST(fmtl_seeks_the_total_with_the_stated_chance_and_else_fairness) {
    const setting *s = &settings[_i];
    const double width = 0.8;
    collearn_rule *rule = NULL;
    double team_moves = 0, expected = 0, variance = 0, before[2], after[2];
    OK(collearn_rule_create_fmtl(1e-4, 1e-12, width, &rule));
    start_inside(s);
    step_once(s, rule, MANY);
    for (size_t agent = 0; agent < MANY; agent++) {
        payoffs_at(s, m.before, agent, before);
        payoffs_at(s, m.after, agent, after);
        const double gap = fabs(before[0] - before[1]),
                     chance = exp(-gap * gap / (2 * width * width));
        const int richer = after[0] + after[1] > before[0] + before[1];
        const int fairer = fabs(after[0] - after[1]) < gap;
        EXPECT(!has_moved(agent) || richer || fairer, "agent %zu", agent);
        if (has_moved(agent) && richer != fairer) {
            team_moves += richer;
            expected += chance;
            variance += chance * (1 - chance);
        }
    }
    ck_assert(variance > 20);
    NEAR(team_moves, expected, 5 * sqrt(variance));
}
END_TEST

START_TEST(every_rule_keeps_extreme_strategies_in_the_cube_on_every_kernel) {
    const double most = COLLEARN_MAX_PAYOFF;
    setting s = settings[_i];
    uint64_t state = 2;
    const size_t agents = 302, length = agents * collearn_space_dimension(s.space);
    extreme_strategies(&state, m.before, length);
    for (int trial = 0; trial < 2 * RULE_COUNT; trial++) {
        if (trial == RULE_COUNT)
            memcpy(s.payoffs, (double[]){most / 2, -most, most, 0}, sizeof s.payoffs);
        for (size_t k = 0; test_kernel(k); k++) {
            collearn_population *population = make_population(&s, agents, 1);
            follow(population, make_rule(trial % RULE_COUNT));
            OK(collearn_population_set_kernel(population, test_kernel(k)));
            OK(collearn_population_set_strategies(population, 0, agents, m.before, length));
            OK(collearn_population_step(population, 5));
            double *after = strategies_of(population);
            for (size_t i = 0; i < length; i++)
                NEAR(after[i], 0.5, 0.5);
            if (k == 0)
                memcpy(m.after, after, length * sizeof *after);
            SAME_BITS(after, m.after, length);
            NEAR(mean_of(population), 0, most);
            free(after);
            collearn_population_free(population);
        }
    }
}
END_TEST

void add_formula_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_gradient_rule_follows_differences_of_the_payoff, 0,
                        SETTING_COUNT);
    tcase_add_loop_test(tests, lola_follows_first_and_second_differences_of_the_payoffs, 0,
                        SETTING_COUNT);
    tcase_add_loop_test(tests, lola_without_lookahead_is_the_gradient_rule_bit_for_bit, 0,
                        SETTING_COUNT);
    tcase_add_loop_test(tests, a_rule_gives_the_same_bits_alone_and_mixed_with_its_copy, 0,
                        SETTING_COUNT);
    tcase_add_loop_test(tests, random_search_takes_exactly_the_gains, 0, SETTING_COUNT);
    tcase_add_loop_test(tests, fmtl_seeks_the_total_with_the_stated_chance_and_else_fairness, 0,
                        SETTING_COUNT);
    tcase_add_loop_test(tests, every_rule_keeps_extreme_strategies_in_the_cube_on_every_kernel, 0,
                        SETTING_COUNT);
}
