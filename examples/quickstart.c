#include <collearn.h>
#include <stdio.h>
#include <stdlib.h>

static void check(collearn_status status) {
    if (status != COLLEARN_OK) {
        (void)fprintf(stderr, "%s\n", collearn_last_error());
        exit(EXIT_FAILURE);
    }
}

/* 1,000 selfish learners in the repeated prisoner's dilemma, matched within groups. */
static double final_payoff(size_t group_size) {
    collearn_game *game;
    collearn_population *population;
    double mean;
    check(collearn_game_create(3, 0, 5, 1, 0.9999, &game)); /* R, S, T, P, continuation */
    check(collearn_population_create(game, COLLEARN_MEMORY_ONE, 1000, 42, &population));
    check(collearn_population_set_group_size(population, group_size));
    check(collearn_population_step(population, 100000));
    check(collearn_population_mean_payoff(population, &mean));
    collearn_population_free(population);
    collearn_game_free(game);
    return mean;
}

int main(void) {
    printf("stable pairs: %.2f\n", final_payoff(2));
    printf("well mixed:   %.2f\n", final_payoff(1000));
    return 0;
}
