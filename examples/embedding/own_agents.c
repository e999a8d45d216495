/* A host that keeps its own agents, and decides who meets whom. Each pupil meets only its tutor,
 * who never learns, and finds the best reply to it. */
#include "check.h"

typedef struct agent {
    size_t id;
    collearn_strategy *strategy;
    collearn_rule *rule;
} agent;

static double teach(const collearn_game *game, const char *tutor_name) {
    const double undecided[] = {0.5, 0.5, 0.5, 0.5, 0.5};
    const uint64_t seed = 1;
    agent pupil = {.id = 0}, tutor = {.id = 1};
    double earned, paid;
    check(collearn_strategy_create(COLLEARN_MEMORY_ONE, undecided, 5, &pupil.strategy));
    check(collearn_rule_create_gradient(0.05, &pupil.rule));
    check(collearn_strategy_create_named(COLLEARN_MEMORY_ONE, tutor_name, &tutor.strategy));
    check(collearn_rule_create_fixed(NULL, &tutor.rule));

    for (uint64_t step = 0; step < 2000; step++)
        check(collearn_encounter(game, pupil.rule, tutor.rule, pupil.strategy, tutor.strategy,
                                 pupil.id, tutor.id, seed, step));
    check(collearn_pair_payoffs(game, pupil.strategy, tutor.strategy, &earned, &paid));

    collearn_strategy_free(pupil.strategy);
    collearn_strategy_free(tutor.strategy);
    collearn_rule_free(pupil.rule);
    collearn_rule_free(tutor.rule);
    return earned;
}

int main(void) {
    const char *const tutors[] = {"allc", "alld", "tft"};
    collearn_game *game;
    check(collearn_game_create_named("pd", 0.95, &game));
    for (size_t i = 0; i < sizeof tutors / sizeof *tutors; i++)
        printf("against %s: %.2f\n", tutors[i], teach(game, tutors[i]));
    collearn_game_free(game);
    return 0;
}
