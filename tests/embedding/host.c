/* The library inside a host that has threads, forks and a locale of its own. */
#include "embedding/world.h"
#include "support/support.h"

#include <locale.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { HOST_THREADS = 3 };

typedef struct errand {
    size_t number;
    world_kind kind;
    const world *shared;
    pthread_barrier_t *barrier;
    uint64_t digest;
    bool own_message;
} errand;

static uint64_t future_of(world_kind kind, size_t threads) {
    world w = world_make(kind, threads);
    return world_finish(&w);
}

static void run_errands(void *(*work)(void *), errand model, errand errands[HOST_THREADS]) {
    pthread_t threads[HOST_THREADS];
    for (size_t i = 0; i < HOST_THREADS; i++) {
        errands[i] = model;
        errands[i].number = i;
        ck_assert_int_eq(pthread_create(&threads[i], NULL, work, &errands[i]), 0);
    }
    for (size_t i = 0; i < HOST_THREADS; i++)
        ck_assert_int_eq(pthread_join(threads[i], NULL), 0);
}

static void *run_own_world(void *argument) {
    errand *e = argument;
    e->digest = future_of(e->kind, e->number + 1);
    return NULL;
}

START_TEST(objects_on_separate_host_threads_do_not_disturb_each_other) {
    errand errands[HOST_THREADS];
    run_errands(run_own_world, (errand){.kind = (world_kind)_i}, errands);
    const uint64_t alone = future_of((world_kind)_i, 1);
    for (size_t i = 0; i < HOST_THREADS; i++)
        ck_assert_uint_eq(errands[i].digest, alone);
}
END_TEST

static void *copy_shared_world(void *argument) {
    errand *e = argument;
    collearn_population *population = NULL;
    collearn_pde *pde = NULL;
    double payoffs[2];
    size_t size = 0;
    MUST(collearn_population_copy(e->shared->population, &population));
    MUST(collearn_pde_copy(e->shared->pde, &pde));
    MUST(collearn_ensemble_save_memory(e->shared->ensemble, NULL, 0, &size));
    MUST(collearn_pair_payoffs(e->shared->game, e->shared->strategy, e->shared->strategy, payoffs,
                               payoffs + 1));
    MUST(collearn_population_step(population, 3));
    MUST(collearn_pde_step(pde, 3));
    e->digest = size;
    digest_reals(&e->digest, payoffs, 2);
    digest_population(&e->digest, population);
    digest_pde(&e->digest, pde);
    collearn_population_free(population);
    collearn_pde_free(pde);
    return NULL;
}

START_TEST(host_threads_may_share_const_handles) {
    world w = world_make((world_kind)_i, 2);
    errand alone = {.shared = &w}, errands[HOST_THREADS];
    run_errands(copy_shared_world, alone, errands);
    copy_shared_world(&alone);
    for (size_t i = 0; i < HOST_THREADS; i++)
        ck_assert_uint_eq(errands[i].digest, alone.digest);
    ck_assert_uint_eq(world_finish(&w), future_of((world_kind)_i, 1));
}
END_TEST

static void *fail_in_own_way(void *argument) {
    errand *e = argument;
    char name[32];
    collearn_game *game = NULL;
    (void)snprintf(name, sizeof name, "game%zu", e->number);
    const collearn_status status = collearn_game_create_named(name, 1, &game);
    pthread_barrier_wait(e->barrier);
    e->own_message = status != COLLEARN_OK && strstr(collearn_last_error(), name);
    return NULL;
}

START_TEST(each_thread_has_its_own_last_error) {
    pthread_barrier_t barrier;
    errand errands[HOST_THREADS];
    ck_assert_int_eq(pthread_barrier_init(&barrier, NULL, HOST_THREADS), 0);
    run_errands(fail_in_own_way, (errand){.barrier = &barrier}, errands);
    for (size_t i = 0; i < HOST_THREADS; i++)
        ck_assert(errands[i].own_message);
    pthread_barrier_destroy(&barrier);
}
END_TEST

START_TEST(a_child_goes_on_with_threaded_objects_after_fork) {
    const uint64_t future = future_of(WORLD_LARGE, 1);
    world w = world_make(WORLD_LARGE, 3);
    OK(collearn_population_step(w.population, 2));
    OK(collearn_pde_step(w.pde, 2));
    const pid_t child = fork();
    ck_assert_int_ge(child, 0);
    if (child == 0)
        _exit(world_finish(&w) == future ? EXIT_SUCCESS : EXIT_FAILURE);
    int status = -1;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert_int_eq(status, 0);
    ck_assert_uint_eq(world_finish(&w), future);
}
END_TEST

#ifdef __GLIBC__
static void use_decimal_commas(void) {
    char text[8];
    ck_assert_int_eq(setenv("LOCPATH", TEST_LOCALES, 1), 0);
    ck_assert_ptr_nonnull(setlocale(LC_ALL, "de_DE.UTF-8"));
    (void)snprintf(text, sizeof text, "%.1f", 0.5);
    ck_assert_str_eq(text, "0,5");
}

START_TEST(numbers_ignore_a_decimal_comma_locale) {
    char text[COLLEARN_NUMBER_LENGTH];
    double value = 0;
    use_decimal_commas();
    OK(collearn_number_format(1234.5, text, sizeof text));
    ck_assert_str_eq(text, "1234.5");
    OK(collearn_number_parse("1.2345e3", &value));
    ck_assert(value == 1234.5);
}
END_TEST

START_TEST(tables_ignore_a_decimal_comma_locale) {
    const char *const texts[] = {"P_A,P_B\n0.125,7.5e-1\n", "p_a;p_b\n0,125;0,75\n", ".125 3/4\n"};
    const double wanted[] = {0.125, 0.75};
    use_decimal_commas();
    for (size_t i = 0; i < COUNT(texts); i++) {
        collearn_table *table = NULL;
        double values[2];
        OK(collearn_table_read_memory(texts[i], strlen(texts[i]), "text", COLLEARN_TABLE_STRATEGIES,
                                      COLLEARN_REACTIVE_LIMIT, &table));
        OK(collearn_table_values(table, values, 2));
        SAME_BITS(values, wanted, 2);
        collearn_table_free(table);
    }
}
END_TEST

START_TEST(messages_ignore_a_decimal_comma_locale) {
    const double outside[] = {0.5, 1.25};
    collearn_game *game = NULL;
    collearn_rule *rule = NULL;
    collearn_strategy *strategy = NULL;
    use_decimal_commas();
    REFUSED(collearn_game_create(3, 0, 5, 1, 1.5, &game), COLLEARN_ERROR_ARGUMENT, "1.5");
    REFUSED(collearn_rule_create_gradient(-0.25, &rule), COLLEARN_ERROR_ARGUMENT, "-0.25");
    REFUSED(collearn_strategy_create(COLLEARN_REACTIVE_LIMIT, outside, 2, &strategy),
            COLLEARN_ERROR_ARGUMENT, "1.25");
}
END_TEST
#endif

START_TEST(the_header_and_the_library_have_the_version_of_the_package) {
    char header[32];
    (void)snprintf(header, sizeof header, "%d.%d.%d", COLLEARN_VERSION_MAJOR,
                   COLLEARN_VERSION_MINOR, COLLEARN_VERSION_PATCH);
    ck_assert_str_eq(header, TEST_VERSION);
    ck_assert_str_eq(collearn_version(), TEST_VERSION);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, objects_on_separate_host_threads_do_not_disturb_each_other, 0,
                        WORLD_KINDS);
    tcase_add_loop_test(tests, host_threads_may_share_const_handles, WORLD_FRESH, WORLD_LARGE);
    tcase_add_test(tests, each_thread_has_its_own_last_error);
    tcase_add_test(tests, a_child_goes_on_with_threaded_objects_after_fork);
#ifdef __GLIBC__
    tcase_add_test(tests, numbers_ignore_a_decimal_comma_locale);
    tcase_add_test(tests, tables_ignore_a_decimal_comma_locale);
    tcase_add_test(tests, messages_ignore_a_decimal_comma_locale);
#endif
    tcase_add_test(tests, the_header_and_the_library_have_the_version_of_the_package);
}
