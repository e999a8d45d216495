/* Usage: fingerprint KERNEL, or fingerprint --list for the kernels that can run here.
 * Prints a digest of each of many short computations. Every kernel, compiler and processor must
 * print the same. It needs nothing but the library, so that it can be cross-compiled. */
#include "embedding/digest.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { RULES = 7, SIZE = 70, STEPS = 12 };

static collearn_kernel kernel;
static collearn_rule *rules[RULES];

static void make_rules(void) {
    MUST(collearn_rule_create_gradient(0.2, &rules[0]));
    MUST(collearn_rule_create_random_search(0.3, 1e-12, &rules[1]));
    MUST(collearn_rule_create_lola(0.2, 2, &rules[2]));
    MUST(collearn_rule_create_fmtl(0.3, 1e-12, 0.5, &rules[3]));
    MUST(collearn_rule_create_fixed(NULL, &rules[4]));
    MUST(collearn_rule_copy(rules[0], &rules[5]));
    MUST(collearn_rule_copy(rules[2], &rules[6]));
    MUST(collearn_rule_set_coordinates(rules[5], COLLEARN_COORDINATES_LOGIT));
    MUST(collearn_rule_set_coordinates(rules[6], COLLEARN_COORDINATES_LOGIT));
}

static collearn_game *make_game(double continuation, double error) {
    collearn_game *game = NULL;
    MUST(collearn_game_create(3.1, -0.2, 5.3, 0.9, continuation, &game));
    MUST(collearn_game_set_execution_error(game, error));
    MUST(collearn_game_set_kernel(game, kernel));
    return game;
}

static collearn_population *make_population(const collearn_game *game, int space, size_t size) {
    collearn_population *population = NULL;
    MUST(collearn_population_create(game, (collearn_space)space, size, 11, &population));
    return population;
}

static void finish(collearn_population *population, uint64_t steps) {
    uint64_t digest = 0;
    MUST(collearn_population_step(population, steps));
    digest_population(&digest, population);
    printf(" %016" PRIx64, digest);
    collearn_population_free(population);
}

/* A column for each rule, and one for all of them mixed. */
static void print_rules(int space, double continuation, double error) {
    const size_t counts[RULES] = {10, 10, 10, 10, 10, 10, 10};
    collearn_game *game = make_game(continuation, error);
    printf("%s, continuation %g, error %g:", collearn_space_name((collearn_space)space),
           continuation, error);
    for (size_t k = 0; k <= RULES; k++) {
        collearn_population *population = make_population(game, space, SIZE);
        MUST(k < RULES ? collearn_population_set_rule(population, rules[k])
                       : collearn_population_mix_rules(population, rules, counts, RULES));
        finish(population, STEPS);
    }
    printf("\n");
    collearn_game_free(game);
}

static void print_structures(const collearn_game *game) {
    size_t edges[2 * SIZE][2];
    for (size_t i = 0; i < 2 * SIZE; i++) {
        edges[i][0] = i / 2;
        edges[i][1] = (i / 2 + 1 + 8 * (i % 2)) % SIZE;
    }
    printf("stable pairs, lasting groups, a graph, a large group:");
    collearn_population *population = make_population(game, COLLEARN_MEMORY_ONE, SIZE);
    MUST(collearn_population_set_group_size(population, 2));
    MUST(collearn_population_set_init(population, COLLEARN_INIT_UNIFORM));
    finish(population, STEPS);
    population = make_population(game, COLLEARN_MEMORY_ONE, SIZE);
    MUST(collearn_population_set_group_size(population, 14));
    MUST(collearn_population_set_rematch_every(population, 5));
    finish(population, STEPS);
    population = make_population(game, COLLEARN_MEMORY_ONE, SIZE);
    MUST(collearn_population_set_graph(population, edges[0], 2 * SIZE));
    finish(population, STEPS);
    population = make_population(game, COLLEARN_MEMORY_ONE, 40002);
    MUST(collearn_population_set_threads(population, 2));
    finish(population, 2);
    printf("\n");
}

static void print_schemes(const collearn_game *game) {
    printf("upwind, muscl, map:");
    for (int scheme = COLLEARN_SCHEME_UPWIND; scheme <= COLLEARN_SCHEME_MAP; scheme++) {
        collearn_pde *pde = NULL;
        uint64_t digest = 0;
        MUST(collearn_pde_create(game, 13, &pde));
        MUST(collearn_pde_set_scheme(pde, (collearn_scheme)scheme));
        MUST(collearn_pde_set_rate(pde, 0.02));
        MUST(collearn_pde_step(pde, STEPS));
        digest_pde(&digest, pde);
        printf(" %016" PRIx64, digest);
        collearn_pde_free(pde);
    }
    printf("\n");
}

static void print_all(void) {
    const double continuations[] = {0, 0.9999, 1}, errors[] = {0, 0.03};
    make_rules();
    for (int space = COLLEARN_MEMORY_ONE; space <= COLLEARN_REACTIVE_LIMIT; space++)
        for (size_t i = space == COLLEARN_REACTIVE_LIMIT ? 2 : 0; i < 3; i++)
            for (size_t j = 0; j < 2; j++)
                print_rules(space, continuations[i], errors[j]);
    collearn_game *discounted = make_game(0.9999, 0), *endless = make_game(1, 0);
    print_structures(discounted);
    print_schemes(endless);
    collearn_game_free(discounted);
    collearn_game_free(endless);
    for (size_t k = 0; k < RULES; k++)
        collearn_rule_free(rules[k]);
}

int main(int argc, char **argv) {
    if (argc == 2 && strcmp(argv[1], "--list") == 0) {
        for (int k = COLLEARN_KERNEL_PORTABLE; collearn_kernel_name((collearn_kernel)k); k++)
            if (collearn_kernel_available((collearn_kernel)k))
                puts(collearn_kernel_name((collearn_kernel)k));
        return EXIT_SUCCESS;
    }
    MUST(collearn_kernel_from_name(argc == 2 ? argv[1] : "", &kernel));
    print_all();
    return EXIT_SUCCESS;
}
