/* The cost of an encounter, as a ratio to the plain loop of baseline.c in the same run.
 *
 * A case is a whole run, since a rule's cost can change along one, and it is timed in segments. All
 * cases take turns, the runs are repeated, and each segment keeps its shortest wall-clock time.
 * That leaves out most of what other programs do to the machine. The baseline is timed
 * in the same way. */
#include "baseline.h"

#include <collearn.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { SIZE = 1000, SEGMENTS = 200, REPEATS = 8, LARGE_ROUNDS = 30 };

static void must(collearn_status status) {
    if (status != COLLEARN_OK) {
        (void)fprintf(stderr, "%s\n", collearn_last_error());
        exit(EXIT_FAILURE);
    }
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

typedef enum learner {
    GRADIENT,
    SEARCH,
    LOGIT,
    LOLA,
    FMTL,
    FIXED,
    CUSTOM,
    PLANTED,
    BASELINE
} learner;

/* Zeros stand for the paper's main setting, well mixed, on one thread. */
typedef struct trial {
    const char *name;
    double target; /* a ratio to the baseline with AVX-512; half of it holds for AVX2 */
    size_t size, group_size, threads, degree;
    uint64_t rematch_every;
    learner learner;
    collearn_space space;
    collearn_kernel kernel;
    bool limit;
    double error;
    collearn_population *population;
    double times[SEGMENTS];
    double cost; /* of an encounter, in nanoseconds */
} trial;

static int ascend(void *user, collearn_batch *batch) {
    const double *gradients = collearn_batch_gradients(batch);
    double *revised = collearn_batch_revised(batch);
    (void)user;
    for (size_t i = 5 * collearn_batch_rows(batch); i-- > 0;)
        revised[i] = fmin(1, fmax(0, revised[i] + 0.001 * gradients[i]));
    return 0;
}

static collearn_rule *make_rule(learner which) {
    collearn_rule *rule = NULL;
    if (which == SEARCH)
        must(collearn_rule_create_random_search(0.01, 1e-12, &rule));
    else if (which == LOLA)
        must(collearn_rule_create_lola(0.001, 1, &rule));
    else if (which == FMTL)
        must(collearn_rule_create_fmtl(0.01, 1e-12, 0.1, &rule));
    else if (which == FIXED)
        must(collearn_rule_create_fixed(NULL, &rule));
    else if (which == CUSTOM)
        must(collearn_rule_create_custom(ascend, NULL, &rule));
    else
        must(collearn_rule_create_gradient(0.001, &rule));
    if (which == LOGIT)
        must(collearn_rule_set_coordinates(rule, COLLEARN_COORDINATES_LOGIT));
    return rule;
}

/* A ring in which each agent is joined to its `degree` nearest. */
static void set_ring(collearn_population *population, size_t degree) {
    static size_t edges[SIZE * 16];
    for (size_t e = 0; e < SIZE * degree / 2; e++) {
        edges[2 * e] = e % SIZE;
        edges[2 * e + 1] = (e + 1 + e / SIZE) % SIZE;
    }
    must(collearn_population_set_graph(population, edges, SIZE * degree / 2));
}

static collearn_population *make_population(const trial *t) {
    const size_t size = t->size ? t->size : SIZE;
    collearn_game *game = NULL;
    collearn_population *population = NULL;
    collearn_rule *rules[2] = {make_rule(t->learner), make_rule(FIXED)};
    must(collearn_game_create_named("pd", t->limit ? 1 : 0.9999, &game));
    must(collearn_game_set_execution_error(game, t->error));
    must(collearn_game_set_kernel(game, t->kernel));
    must(collearn_population_create(game, t->space, size, 1, &population));
    must(collearn_population_set_group_size(population, t->group_size ? t->group_size : size));
    must(
        collearn_population_set_rematch_every(population, t->rematch_every ? t->rematch_every : 1));
    must(collearn_population_set_threads(population, t->threads ? t->threads : 1));
    if (t->learner == PLANTED)
        must(collearn_population_mix_rules(population, rules,
                                           (size_t[]){size - size / 20, size / 20}, 2));
    else
        must(collearn_population_set_rule(population, rules[0]));
    if (t->degree)
        set_ring(population, t->degree);
    collearn_rule_free(rules[0]);
    collearn_rule_free(rules[1]);
    collearn_game_free(game);
    return population;
}

/* In nanoseconds an encounter. */
static double time_steps(collearn_population *population, uint64_t steps) {
    const double start = now();
    must(collearn_population_step(population, steps));
    return (now() - start) * 2e9 / (double)(steps * collearn_population_size(population));
}

static double time_baseline(collearn_population *population, bool restart, uint64_t steps) {
    static double strategies[SIZE][5];
    static uint32_t order[SIZE];
    if (restart)
        must(collearn_population_strategies(population, 0, SIZE, (double *)strategies, 5 * SIZE));
    for (uint32_t agent = 0; agent < SIZE; agent++)
        order[agent] = agent;
    const double start = now();
    const double mean = baseline_steps(strategies, order, SIZE, steps);
    return mean >= 1 && mean <= 3 ? (now() - start) * 2e9 / (double)(steps * SIZE) : NAN;
}

/* A run with a target has the paper's 100,000 steps, and any other 10,000. */
static void time_segment(trial *t, int repeat, int segment) {
    if (segment == 0) {
        collearn_population_free(t->population);
        t->population = make_population(t);
        t->cost = 0;
    }
    const uint64_t steps = (t->target > 0 ? 100000 : 10000) / SEGMENTS;
    const double time = t->learner == BASELINE ? time_baseline(t->population, segment == 0, steps)
                                               : time_steps(t->population, steps);
    t->times[segment] = repeat == 0 ? time : fmin(time, t->times[segment]);
    t->cost += t->times[segment] / SEGMENTS;
}

static bool all_met = true;

static void judge(double value, const char *sense, double target) {
    const bool met = sense[0] == '>' ? value >= target : value <= target;
    printf("  (target %s %g: %s)\n", sense, target, met ? "met" : "MISSED");
    all_met = all_met && met;
}

static trial small[] = {
    {"baseline", .learner = BASELINE},
    {"gradient, well mixed", .target = 16},
    {"gradient, stable pairs", .target = 32, .group_size = 2},
    {"random search, well mixed", .target = 10, .learner = SEARCH},
    {"random search, stable pairs", .learner = SEARCH, .group_size = 2},
    {"gradient, groups of 10", .group_size = 10},
    {"gradient, rematched every 10", .rematch_every = 10},
    {"gradient, ring of degree 4", .degree = 4},
    {"gradient, reactive", .space = COLLEARN_REACTIVE},
    {"gradient, reactive limit", .space = COLLEARN_REACTIVE_LIMIT, .limit = true},
    {"gradient, continuation 1", .limit = true},
    {"gradient, error 0.01", .error = 0.01},
    {"gradient in logits", .learner = LOGIT},
    {"gradient with 5% fixed", .learner = PLANTED},
    {"gradient as a caller's rule", .learner = CUSTOM},
    {"LOLA", .learner = LOLA},
    {"FMTL", .learner = FMTL},
    {"fixed", .learner = FIXED},
    {"AVX2 gradient, well mixed", .target = 16, .kernel = COLLEARN_KERNEL_AVX2},
    {"AVX2 gradient, stable pairs", .target = 32, .kernel = COLLEARN_KERNEL_AVX2, .group_size = 2},
    {"AVX2 random search, well mixed", .target = 10, .kernel = COLLEARN_KERNEL_AVX2,
     .learner = SEARCH},
    {"portable gradient, well mixed", .kernel = COLLEARN_KERNEL_PORTABLE},
};

static void compare_with_baseline(void) {
    trial *const end = small + sizeof small / sizeof *small;
    for (int round = 0; round < REPEATS * SEGMENTS; round++) {
        for (trial *t = small; t < end; t++)
            if (collearn_kernel_available(t->kernel))
                time_segment(t, round / SEGMENTS, round % SEGMENTS);
    }
    printf("1,000 agents, one thread, %s kernel: time of an encounter\n",
           collearn_kernel_name(collearn_kernel_best()));
    const double baseline = small[0].cost;
    for (trial *t = small; t < end; t++) {
        const collearn_kernel kernel = t->kernel ? t->kernel : collearn_kernel_best();
        if (t->population == NULL)
            continue;
        printf("  %-32s %6.2f ns %5.1fx", t->name, t->cost, baseline / t->cost);
        if (t->target > 0 && (kernel == COLLEARN_KERNEL_AVX512 || kernel == COLLEARN_KERNEL_AVX2))
            judge(baseline / t->cost,
                  ">=", kernel == COLLEARN_KERNEL_AVX2 ? t->target / 2 : t->target);
        else
            printf("\n");
        collearn_population_free(t->population);
    }
}

static int ignore(void *user, const collearn_sample *sample) {
    (void)user;
    (void)sample;
    return 0;
}

static double time_ensemble(size_t threads) {
    collearn_population *population = make_population(&(trial){0});
    collearn_ensemble *ensemble = NULL;
    must(collearn_ensemble_create(&ensemble));
    must(collearn_ensemble_add(ensemble, population, 0, 8, 5000, 1000));
    must(collearn_ensemble_set_threads(ensemble, threads));
    const double start = now();
    must(collearn_ensemble_run(ensemble, ignore, NULL));
    const double time = now() - start;
    collearn_ensemble_free(ensemble);
    collearn_population_free(population);
    return time;
}

static void compare_sizes_and_threads(void) {
    trial large[] = {{.size = 1000000}, {.size = 10000000}, {.size = 1000000, .threads = 2}};
    double ensemble[2] = {INFINITY, INFINITY};
    for (size_t i = 0; i < 3; i++) {
        large[i].population = make_population(&large[i]);
        large[i].cost = INFINITY;
    }
    for (int round = 0; round < LARGE_ROUNDS; round++) {
        for (size_t i = 0; i < 2; i++)
            ensemble[i] = fmin(ensemble[i], time_ensemble(i + 1));
        for (size_t i = 0; i < 3; i++)
            large[i].cost = fmin(large[i].cost, time_steps(large[i].population, i == 1 ? 1 : 8));
    }
    printf("Well-mixed gradient learners\n");
    for (size_t i = 0; i < 2; i++) {
        printf("  %.0e agents: %.1f ns an encounter, %.2fx that of 1,000", (double)large[i].size,
               large[i].cost, large[i].cost / small[1].cost);
        judge(large[i].cost / small[1].cost, "<=", i == 0 ? 4 : 6);
    }
    if (collearn_core_count() >= 2) {
        printf("  8 runs of 1,000 agents on two threads: %.2fx one", ensemble[0] / ensemble[1]);
        judge(ensemble[0] / ensemble[1], ">=", 1.8);
        printf("  1e+06 agents on two threads: %.2fx one", large[0].cost / large[2].cost);
        judge(large[0].cost / large[2].cost, ">=", 1.5);
    }
    for (size_t i = 0; i < 3; i++)
        collearn_population_free(large[i].population);
}

/* A process of its own, so that its peak is this population's alone. */
static void measure_memory(size_t size) {
    const pid_t child = fork();
    if (child == 0) {
        collearn_population *population = make_population(&(trial){.size = size, .threads = 2});
        double mean = 0;
        must(collearn_population_step(population, 2));
        must(collearn_population_mean_payoff(population, &mean));
        _exit(EXIT_SUCCESS);
    }
    struct rusage usage = {0};
    int status = 0;
    const bool ran = child > 0 && wait4(child, &status, 0, &usage) == child && status == 0;
    const double megabytes = ran ? (double)usage.ru_maxrss * 1024 / 1e6 : NAN;
    printf("  %.0e agents: %.1f MB", (double)size, megabytes);
    judge(megabytes, "<=", 64 * (double)size / 1e6 + 16);
}

int main(void) {
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
    printf("Peak memory\n");
    measure_memory(1000000);
    measure_memory(10000000);
    compare_with_baseline();
    compare_sizes_and_threads();
    return all_met ? EXIT_SUCCESS : EXIT_FAILURE;
}
