/* Identical bits, observers and the limit on sub-steps. */
#include "suite.h"

static void expect_same_readings(collearn_pde *a, collearn_pde *b) {
    const size_t faces = collearn_pde_cells(a) * (collearn_pde_cells(a) + 1);
    double *first = new_doubles(2 * faces + 1), *second = new_doubles(2 * faces + 1);
    expect_same_solver(a, b);
    OK(collearn_pde_velocity(a, first, first + faces, faces));
    OK(collearn_pde_velocity(b, second, second + faces, faces));
    first[2 * faces] = mean_payoff_of(a);
    second[2 * faces] = mean_payoff_of(b);
    SAME_BITS(first, second, 2 * faces + 1);
    free(first);
    free(second);
}

/* Rough masses with empty cells, at a rate that needs sub-steps and far moves. */
static collearn_pde *rough_solver(size_t cells, int scheme) {
    collearn_pde *pde = new_solver(cells % GAMES, cells, scheme);
    scatter_masses(pde, TIT_FOR_TAT | CONTRARIAN, cells * 2 / 3, cells);
    OK(collearn_pde_set_rate(pde, 0.2 / (double)cells));
    return pde;
}

START_TEST(every_kernel_gives_the_same_bits) {
    static const size_t sizes[] = {2, 3, 7, 8, 9, 20, 37};
    for (size_t size = 0; size < COUNT(sizes); size++) {
        collearn_pde *portable = rough_solver(sizes[size], _i);
        OK(collearn_pde_set_kernel(portable, COLLEARN_KERNEL_PORTABLE));
        OK(collearn_pde_step(portable, 4));
        /* This one changes kernel at every step, so no kernel may leave anything behind. */
        collearn_pde *mixed = rough_solver(sizes[size], _i);
        for (size_t step = 0; step < 4; step++) {
            OK(collearn_pde_set_kernel(mixed, test_kernel(3 - step)));
            OK(collearn_pde_step(mixed, 1));
        }
        for (size_t k = 0; test_kernel(k) != COLLEARN_KERNEL_AUTO; k++) {
            collearn_pde *other = rough_solver(sizes[size], _i);
            OK(collearn_pde_set_kernel(other, test_kernel(k)));
            OK(collearn_pde_step(other, 4));
            expect_same_readings(portable, other);
            collearn_pde_free(other);
        }
        expect_same_readings(portable, mixed);
        collearn_pde_free(mixed);
        collearn_pde_free(portable);
    }
}
END_TEST

START_TEST(every_thread_count_gives_the_same_bits) {
    const size_t cells = _i == COLLEARN_SCHEME_MAP ? 27 : 227; /* enough for three threads */
    collearn_pde *alone = rough_solver(cells, _i);
    OK(collearn_pde_step(alone, 3));
    for (size_t threads = 2; threads <= 3; threads++) {
        collearn_pde *shared = rough_solver(cells, _i);
        OK(collearn_pde_set_threads(shared, threads));
        OK(collearn_pde_step(shared, 3));
        expect_same_readings(alone, shared);
        collearn_pde_free(shared);
    }
    collearn_pde_free(alone);
}
END_TEST

typedef struct reports {
    collearn_pde *pde, *copy;
    uint64_t done[8], total, stop_at;
    size_t calls;
} reports;

static int record(void *user, uint64_t done, uint64_t total) {
    reports *log = user;
    if (log->calls < COUNT(log->done))
        log->done[log->calls] = done;
    log->calls++;
    log->total = total;
    return done >= log->stop_at;
}

START_TEST(an_observer_is_called_at_multiples_and_at_the_end) {
    collearn_pde *pde = new_solver(0, 5, COLLEARN_SCHEME_UPWIND);
    reports log = {.stop_at = UINT64_MAX};
    OK(collearn_pde_step(pde, 3));
    OK(collearn_pde_set_observer(pde, record, &log, 5));
    OK(collearn_pde_step(pde, 9));
    ck_assert(log.calls == 3 && log.total == 9);
    ck_assert(log.done[0] == 2 && log.done[1] == 7 && log.done[2] == 9);
    collearn_pde *copy = copy_of(pde);
    OK(collearn_pde_step(copy, 9));
    OK(collearn_pde_set_observer(pde, NULL, NULL, 5));
    OK(collearn_pde_step(pde, 9));
    ck_assert_uint_eq(log.calls, 3);
    collearn_pde_free(copy);
    collearn_pde_free(pde);
}
END_TEST

static uint64_t steps_to_first_report(size_t cells, double rate) {
    collearn_pde *pde = new_solver(0, cells, COLLEARN_SCHEME_UPWIND);
    reports log = {.stop_at = 1};
    OK(collearn_pde_set_rate(pde, rate));
    OK(collearn_pde_set_observer(pde, record, &log, 0));
    REFUSED(collearn_pde_step(pde, 1000000), COLLEARN_STOPPED, "observer");
    ck_assert_uint_eq(collearn_pde_steps_taken(pde), log.done[0]);
    collearn_pde_free(pde);
    return log.done[0];
}

START_TEST(an_observer_without_an_interval_is_paced_by_work) {
    ck_assert_uint_gt(steps_to_first_report(20, 0.001), 1000);
    ck_assert_uint_lt(steps_to_first_report(300, 0.0001), 100);
    ck_assert_uint_eq(steps_to_first_report(20, 100), 1);
}
END_TEST

static int meddle(void *user, uint64_t done, uint64_t total) {
    reports *log = user;
    collearn_pde *pde = log->pde;
    const collearn_status changes[] = {collearn_pde_step(pde, 1),
                                       collearn_pde_set_scheme(pde, COLLEARN_SCHEME_UPWIND),
                                       collearn_pde_set_rate(pde, 1),
                                       collearn_pde_set_init(pde, COLLEARN_INIT_UNIFORM),
                                       collearn_pde_set_masses(pde, NULL, 0),
                                       collearn_pde_set_histogram(pde, NULL),
                                       collearn_pde_set_kernel(pde, COLLEARN_KERNEL_PORTABLE),
                                       collearn_pde_set_threads(pde, 2),
                                       collearn_pde_set_observer(pde, NULL, NULL, 0)};
    for (size_t change = 0; change < COUNT(changes); change++)
        REFUSED(changes[change], COLLEARN_ERROR_STATE, "observer");
    size_t size = 0;
    OK(collearn_pde_set_note(pde, "seen"));
    OK(collearn_pde_save_memory(pde, NULL, 0, &size));
    collearn_pde_free(log->copy);
    log->copy = copy_of(pde);
    expect_same_readings(pde, log->copy);
    return record(log, done, total);
}

START_TEST(reading_stopping_and_copying_in_an_observer_leave_the_run_alone) {
    collearn_pde *whole = rough_solver(11, _i);
    reports log = {.pde = rough_solver(11, _i), .stop_at = 6};
    OK(collearn_pde_step(whole, 10));
    OK(collearn_pde_set_observer(log.pde, meddle, &log, 2));
    REFUSED(collearn_pde_step(log.pde, 10), COLLEARN_STOPPED, "after 6 of 10");
    OK(collearn_pde_step(log.copy, 4));
    expect_same_solver(whole, log.copy);
    ck_assert_str_eq(collearn_pde_note(log.copy), "seen");
    OK(collearn_pde_step(log.pde, 4));
    expect_same_solver(whole, log.pde);
    collearn_pde_free(log.copy);
    collearn_pde_free(log.pde);
    collearn_pde_free(whole);
}
END_TEST

START_TEST(a_step_with_too_many_substeps_is_refused_and_loses_nothing) {
    collearn_pde *pde = new_solver_for((double[]){3e49, 0, 5e49, 1e49}, 12, _i);
    OK(collearn_pde_set_rate(pde, 1e-52));
    OK(collearn_pde_step(pde, 5));
    OK(collearn_pde_set_rate(pde, 0.001));
    collearn_pde *before = copy_of(pde);
    REFUSED(collearn_pde_step(pde, 5), COLLEARN_ERROR_LIMIT, "step 6 would need");
    expect_same_solver(pde, before);
    OK(collearn_pde_set_rate(pde, 1e300));
    REFUSED(collearn_pde_step(pde, 5), COLLEARN_ERROR_LIMIT, "limit is 1000000");
    OK(collearn_pde_set_rate(pde, 1e-52));
    OK(collearn_pde_step(pde, 5));
    collearn_pde_free(before);
    collearn_pde_free(pde);
}
END_TEST

/* In the stag hunt the speed grows as mass leaves a uniform start. So at a rate just within the
 * limit for the start, the step is given up only after some sub-steps. */
START_TEST(a_step_given_up_half_way_leaves_the_last_whole_step) {
    collearn_pde *pde = new_solver_for((double[]){5, 1, 4, 2}, 6, _i);
    double velocity[2][42], speed = 0;
    OK(collearn_pde_set_init(pde, COLLEARN_INIT_UNIFORM));
    OK(collearn_pde_velocity(pde, velocity[0], velocity[1], 42));
    for (int axis = 0; axis < 2; axis++) {
        double most = 0;
        for (int face = 0; face < 42; face++)
            most = fmax(most, fabs(velocity[axis][face]));
        speed += most;
    }
    OK(collearn_pde_set_rate(pde, 0.9e6 * 0.5 / (6 * speed)));
    collearn_pde *before = copy_of(pde);
    REFUSED(collearn_pde_step(pde, 1), COLLEARN_ERROR_LIMIT, "step 1 would need 10");
    expect_same_solver(pde, before);
    collearn_pde_free(before);
    collearn_pde_free(pde);
}
END_TEST

void add_stepping_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_kernel_gives_the_same_bits, 0, SCHEMES);
    tcase_add_loop_test(tests, every_thread_count_gives_the_same_bits, 0, SCHEMES);
    tcase_add_test(tests, an_observer_is_called_at_multiples_and_at_the_end);
    tcase_add_test(tests, an_observer_without_an_interval_is_paced_by_work);
    tcase_add_loop_test(tests, reading_stopping_and_copying_in_an_observer_leave_the_run_alone, 0,
                        SCHEMES);
    tcase_add_loop_test(tests, a_step_with_too_many_substeps_is_refused_and_loses_nothing, 0, 2);
    tcase_add_loop_test(tests, a_step_given_up_half_way_leaves_the_last_whole_step, 0, 2);
}
