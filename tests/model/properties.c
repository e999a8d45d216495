/* Seeded properties, in each setting. */
#include "model/suites.h"
#include "support/oracle.h"

#include <math.h>

enum { PAIRS = 203 }; /* no multiple of a vector's width */

typedef struct results {
    double payoffs[2 * PAIRS], occupancy[4 * PAIRS], gradients[10 * PAIRS];
    unsigned char defined[PAIRS];
} results;

static double x[5 * PAIRS], y[5 * PAIRS];

static void draw(void (*strategies)(uint64_t *, double *, size_t)) {
    uint64_t state = 5;
    strategies(&state, x, COUNT(x));
    strategies(&state, y, COUNT(y));
}

static results evaluate(const setting *s, collearn_kernel kernel, const double *p,
                        const double *q) {
    results r = {0};
    collearn_game *game = make_game(s, kernel);
    OK(collearn_pairs_payoffs(game, s->space, p, q, PAIRS, r.payoffs, COUNT(r.payoffs)));
    OK(collearn_pairs_occupancy(game, s->space, p, q, PAIRS, r.occupancy, COUNT(r.occupancy)));
    OK(collearn_pairs_gradients(game, s->space, p, q, PAIRS, r.gradients, COUNT(r.gradients),
                                r.defined));
    collearn_game_free(game);
    return r;
}

START_TEST(payoffs_and_gradients_match_the_determinants_and_their_differences) {
    const setting *s = &settings[_i];
    const size_t d = collearn_space_dimension(s->space);
    draw(interior_strategies);
    const results r = evaluate(s, COLLEARN_KERNEL_AUTO, x, y);
    for (size_t i = 0; i < PAIRS; i++)
        for (int player = 0; player < 2; player++) {
            const double *p = x + i * d, *q = y + i * d;
            NEAR(r.payoffs[2 * i + player], (double)oracle_moved(s, player, p, q, 0, 0, 0, 0),
                 1e-14);
            for (size_t k = 0; k < d; k++)
                NEAR(r.gradients[(2 * i + player) * d + k],
                     oracle_derivative(s, player, player, p, q, k), 1e-8);
        }
}
END_TEST

START_TEST(exchanging_the_players_exchanges_the_results) {
    const setting *s = &settings[_i];
    draw(extreme_strategies);
    const results a = evaluate(s, COLLEARN_KERNEL_AUTO, x, y),
                  b = evaluate(s, COLLEARN_KERNEL_AUTO, y, x);
    for (size_t i = 0; i < PAIRS; i++) {
        NEAR(a.payoffs[2 * i], b.payoffs[2 * i + 1], 2e-14);
        NEAR(a.occupancy[4 * i + 1], b.occupancy[4 * i + 2], 2e-15);
        EXPECT(a.defined[i] == b.defined[i], "pair %zu", i);
    }
}
END_TEST

START_TEST(occupancy_is_a_distribution_and_the_mean_payoff_keeps_its_bounds) {
    const setting *s = &settings[_i];
    collearn_game *game = make_game(s, COLLEARN_KERNEL_AUTO);
    double lower = 0, upper = 0;
    OK(collearn_game_bounds(game, &lower, &upper));
    draw(extreme_strategies);
    const results r = evaluate(s, COLLEARN_KERNEL_AUTO, x, y);
    for (size_t i = 0; i < PAIRS; i++) {
        double total = 0, payoff = 0;
        for (size_t state = 0; state < 4; state++) {
            EXPECT(r.occupancy[4 * i + state] >= 0, "pair %zu", i);
            total += r.occupancy[4 * i + state];
            payoff += r.occupancy[4 * i + state] * s->payoffs[state];
        }
        NEAR(total, 1, 5e-16);
        NEAR(payoff, r.payoffs[2 * i], 4e-15);
        NEAR((r.payoffs[2 * i] + r.payoffs[2 * i + 1]) / 2, (lower + upper) / 2,
             (upper - lower) / 2 + 2e-15);
    }
    collearn_game_free(game);
}
END_TEST

START_TEST(kernels_agree_bit_for_bit_and_stay_finite_at_the_largest_payoffs) {
    const double most = COLLEARN_MAX_PAYOFF,
                 continuations[] = {settings[_i].continuation, 0x1p-299, 1 - 0x1p-53};
    draw(extreme_strategies);
    for (size_t c = 0; c < (settings[_i].space == COLLEARN_REACTIVE_LIMIT ? 1 : 3); c++) {
        const setting s = {
            {most / 3, -most, most, 0.1}, continuations[c], settings[_i].error, settings[_i].space};
        const results portable = evaluate(&s, COLLEARN_KERNEL_PORTABLE, x, y);
        for (size_t i = 0; i < COUNT(portable.gradients); i++)
            EXPECT(isfinite(portable.gradients[i]) && fabs(portable.payoffs[i / 5]) <= most, "%zu",
                   i);
        for (size_t k = 1; test_kernel(k); k++) {
            const results r = evaluate(&s, test_kernel(k), x, y);
            SAME_BITS(r.payoffs, portable.payoffs, COUNT(r.payoffs));
            SAME_BITS(r.occupancy, portable.occupancy, COUNT(r.occupancy));
            SAME_BITS(r.gradients, portable.gradients, COUNT(r.gradients));
        }
    }
}
END_TEST

START_TEST(errors_give_the_payoffs_of_the_effective_strategies) {
    static double played_x[5 * PAIRS], played_y[5 * PAIRS];
    setting noisy = settings[_i], clean = settings[_i];
    noisy.error = 0.125;
    clean.error = 0;
    draw(extreme_strategies);
    for (size_t i = 0; i < COUNT(x); i++) {
        played_x[i] = 0.125 + 0.75 * x[i];
        played_y[i] = 0.125 + 0.75 * y[i];
    }
    const results a = evaluate(&noisy, COLLEARN_KERNEL_AUTO, x, y);
    const results b = evaluate(&clean, COLLEARN_KERNEL_AUTO, played_x, played_y);
    for (size_t i = 0; i < COUNT(a.payoffs); i++)
        NEAR(a.payoffs[i], b.payoffs[i], 1e-14);
}
END_TEST

/* Chances are multiples of 1/2, so every chain mixes within some thousand rounds. */
START_TEST(the_limit_is_that_of_long_games_on_the_faces_too) {
    setting limit = settings[3], long_game = settings[3];
    uint64_t state = (uint64_t)_i;
    size_t undefined = 0;
    long_game.continuation = 1 - 1e-13;
    for (size_t i = 0; i < COUNT(x); i++) {
        x[i] = floor(3 * test_uniform(&state)) / 2;
        y[i] = floor(3 * test_uniform(&state)) / 2;
    }
    const results a = evaluate(&limit, COLLEARN_KERNEL_AUTO, x, y);
    const results b = evaluate(&long_game, COLLEARN_KERNEL_AUTO, x, y);
    for (size_t i = 0; i < PAIRS; i++) {
        NEAR(a.payoffs[2 * i], b.payoffs[2 * i], 1e-10);
        undefined += !a.defined[i];
        for (size_t k = 0; k < 10 && a.defined[i]; k++)
            NEAR(a.gradients[10 * i + k], b.gradients[10 * i + k], 1e-8);
    }
    ck_assert(undefined > 0 && undefined < PAIRS / 2);
}
END_TEST

void add_property_tests(TCase *tests) {
    tcase_add_loop_test(tests, payoffs_and_gradients_match_the_determinants_and_their_differences,
                        0, SETTING_COUNT);
    tcase_add_loop_test(tests, exchanging_the_players_exchanges_the_results, 0, SETTING_COUNT);
    tcase_add_loop_test(tests, occupancy_is_a_distribution_and_the_mean_payoff_keeps_its_bounds, 0,
                        SETTING_COUNT);
    tcase_add_loop_test(tests, kernels_agree_bit_for_bit_and_stay_finite_at_the_largest_payoffs, 0,
                        SETTING_COUNT);
    tcase_add_loop_test(tests, errors_give_the_payoffs_of_the_effective_strategies, 0,
                        SETTING_COUNT);
    tcase_add_loop_test(tests, the_limit_is_that_of_long_games_on_the_faces_too, 0, SETTING_COUNT);
}
