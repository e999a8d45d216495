/* The velocity and the mean payoff against the direct sums. */
#include "oracle.h"
#include "suite.h"

static void expect_direct_sums(collearn_pde *pde, size_t stride) {
    NEAR(velocity_error(pde, stride), 0, 1e-13);
    NEAR(mean_payoff_error(pde), 0, 1e-13);
}

/* X plays A in 7/15 of rounds and Y in 1/3, by x = p_b + r y and y = q_b + k x. */
START_TEST(oracle_matches_a_worked_pair_and_its_own_differences) {
    const double game[] = {3, 0, 5, 1};
    const point p = {0.8L, 0.3L}, q = {0.6L, 0.1L};
    const jet payoff = oracle_payoff(game, p, q);
    NEAR((double)payoff.value, 77.0 / 45, 1e-15);
    for (int axis = 0; axis < 2; axis++) {
        const long double a = axis == 0 ? 1e-6L : 0, b = 1e-6L - a;
        const long double rise = oracle_payoff(game, (point){p.a + a, p.b + b}, q).value -
                                 oracle_payoff(game, (point){p.a - a, p.b - b}, q).value;
        NEAR((double)payoff.slope[axis], (double)(rise / 2e-6L), 1e-8);
    }
}
END_TEST

START_TEST(random_densities_give_the_direct_sums_in_every_game) {
    static const size_t sizes[] = {2, 3, 8, 9, 15};
    for (size_t size = 0; size < COUNT(sizes); size++) {
        collearn_pde *pde = new_solver(_i, sizes[size], COLLEARN_SCHEME_UPWIND);
        scatter_masses(pde, TIT_FOR_TAT, sizes[size], _i * COUNT(sizes) + size);
        expect_direct_sums(pde, 1);
        collearn_pde_free(pde);
    }
}
END_TEST

START_TEST(grids_of_several_bands_give_the_direct_sums) {
    collearn_pde *pde = new_solver(_i, _i ? 33 : 70, COLLEARN_SCHEME_UPWIND);
    scatter_masses(pde, CONTRARIAN, 70, 1);
    NEAR(velocity_error(pde, 97), 0, 1e-13);
    if (_i)
        NEAR(mean_payoff_error(pde), 0, 1e-13);
    collearn_pde_free(pde);
}
END_TEST

START_TEST(mass_at_the_singular_corners_of_a_large_grid_loses_no_digits) {
    collearn_pde *pde = new_solver(_i, 256 + _i, COLLEARN_SCHEME_UPWIND);
    scatter_masses(pde, 1 + _i % 3, 1 + _i % 4, _i);
    expect_direct_sums(pde, 101);
    collearn_pde_free(pde);
}
END_TEST

/* With R = P the largest terms cancel at (1, 0), and with S = T at (0, 1). */
START_TEST(ties_and_extreme_payoffs_lose_no_digits) {
    static const double games[][4] = {
        {1, 0, 3, 1}, {3, 2, 2, 0}, {1e50, -1e50, 3e49, -7e49}, {3e-50, 0, 5e-50, 1e-50}};
    for (size_t game = 0; game < COUNT(games); game++) {
        collearn_pde *pde = new_solver_for(games[game], 128, COLLEARN_SCHEME_UPWIND);
        scatter_masses(pde, game % 2 ? CONTRARIAN : TIT_FOR_TAT, 2, game);
        expect_direct_sums(pde, 29);
        collearn_pde_free(pde);
    }
}
END_TEST

/* Exchanging A and B in either player's moves leaves the start alone, so all states are alike. */
START_TEST(a_symmetric_start_earns_the_mean_stage_payoff) {
    collearn_pde *pde = new_solver_for((double[]){3, -1, 9, 0}, 101, COLLEARN_SCHEME_UPWIND);
    OK(collearn_pde_set_init(pde, (collearn_init)_i));
    NEAR(mean_payoff_of(pde), 2.75, 1e-14);
    collearn_pde_free(pde);
}
END_TEST

START_TEST(readings_refuse_null_and_short_buffers) {
    collearn_pde *pde = new_solver(0, 3, COLLEARN_SCHEME_UPWIND);
    double a[12], b[12];
    REFUSED(collearn_pde_velocity(pde, a, b, 11), COLLEARN_ERROR_BUFFER, "11");
    REFUSED(collearn_pde_velocity(pde, a, NULL, 12), COLLEARN_ERROR_ARGUMENT, "velocity_b");
    REFUSED(collearn_pde_masses(pde, a, 8), COLLEARN_ERROR_BUFFER, "8");
    REFUSED(collearn_pde_density(pde, a, 8), COLLEARN_ERROR_BUFFER, "8");
    REFUSED(collearn_pde_mean_payoff(pde, NULL), COLLEARN_ERROR_ARGUMENT, "mean");
    REFUSED(collearn_pde_total_mass(pde, NULL), COLLEARN_ERROR_ARGUMENT, "mass");
    REFUSED(collearn_pde_mean_payoff(NULL, a), COLLEARN_ERROR_ARGUMENT, "pde");
    ck_assert(collearn_pde_cells(NULL) == 0 && collearn_pde_steps_taken(NULL) == 0);
    ck_assert(collearn_pde_game(NULL) == NULL && collearn_pde_note(NULL) == NULL);
    collearn_pde_free(pde);
}
END_TEST

void add_field_tests(TCase *tests) {
    tcase_add_test(tests, oracle_matches_a_worked_pair_and_its_own_differences);
    tcase_add_loop_test(tests, random_densities_give_the_direct_sums_in_every_game, 0, GAMES);
    tcase_add_loop_test(tests, grids_of_several_bands_give_the_direct_sums, 0, 2);
    tcase_add_loop_test(tests, mass_at_the_singular_corners_of_a_large_grid_loses_no_digits, 0,
                        GAMES);
    tcase_add_test(tests, ties_and_extreme_payoffs_lose_no_digits);
    tcase_add_loop_test(tests, a_symmetric_start_earns_the_mean_stage_payoff, 0, 3);
    tcase_add_test(tests, readings_refuse_null_and_short_buffers);
}
