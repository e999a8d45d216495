/* Shorthands for the tests of rules and populations. */
#ifndef TESTS_AGENTS_H
#define TESTS_AGENTS_H

#include "support/oracle.h"
#include "support/support.h"

/* Gradient, random search, LOLA, FMTL, gradient in logits, LOLA in logits, and fixed. */
enum { GRADIENT, RANDOM_SEARCH, LOLA, FMTL, LOGIT_GRADIENT, LOGIT_LOLA, FIXED, RULE_COUNT };
collearn_rule *make_rule(int which);

collearn_population *make_population(const setting *s, size_t size, uint64_t seed);

/* Gives every agent the rule, and frees it. */
void follow(collearn_population *population, collearn_rule *rule);

/* The caller frees these. */
double *strategies_of(collearn_population *population);
size_t *partners_of(collearn_population *population);

double mean_of(collearn_population *population);

/* The same step, strategies, partners and mean, bit for bit. */
void expect_same_state(collearn_population *a, collearn_population *b);

/* Steps both, compares them, and frees them. */
void expect_same_future(collearn_population *a, collearn_population *b, uint64_t steps);

/* Pearson's statistic against equal expectations lies within five standard deviations of its mean,
 * on Wilson and Hilferty's cube-root scale. */
void expect_equally_likely(const size_t *counts, size_t cells);

#endif
