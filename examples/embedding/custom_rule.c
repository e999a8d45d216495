/* A rule of one's own: imitate a partner who earned more. One defector takes over. */
#include "check.h"

#include <string.h>

enum { SIZE = 100, DIMENSION = 5 };

static int imitate(void *user, collearn_batch *batch) {
    const double margin = *(const double *)user;
    const size_t dimension = collearn_space_dimension(collearn_batch_space(batch));
    const double *payoffs = collearn_batch_payoffs(batch);
    const double *partners = collearn_batch_partner_strategies(batch);
    double *revised = collearn_batch_revised(batch);
    for (size_t row = 0; row < collearn_batch_rows(batch); row++)
        if (payoffs[2 * row + 1] > payoffs[2 * row] + margin)
            memcpy(revised + row * dimension, partners + row * dimension,
                   dimension * sizeof *revised);
    return 0;
}

int main(void) {
    collearn_game *game;
    collearn_rule *rule;
    collearn_population *population;
    double margin = 0.1;
    double starts[SIZE * DIMENSION];
    for (size_t i = 0; i < SIZE * DIMENSION; i++)
        starts[i] = i >= DIMENSION; /* agent 0 always defects, and the others always cooperate */

    check(collearn_game_create_named("pd", 0.9999, &game));
    check(collearn_rule_create_custom(imitate, &margin, &rule));
    check(collearn_population_create(game, COLLEARN_MEMORY_ONE, SIZE, 1, &population));
    check(collearn_population_set_rule(population, rule));
    check(collearn_population_set_strategies(population, 0, SIZE, starts, SIZE * DIMENSION));
    for (int step = 0; step <= 15; step++) {
        double mean;
        check(collearn_population_mean_payoff(population, &mean));
        printf("step %d: %.2f\n", step, mean);
        check(collearn_population_step(population, 1));
    }
    collearn_population_free(population);
    collearn_rule_free(rule);
    collearn_game_free(game);
    return 0;
}
