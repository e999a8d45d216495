#include "embedding/world.h"

enum { LAST_STEP = 4, LARGE_SIZE = 33000, LARGE_CELLS = 224 };

static int forget_opening(void *user, collearn_batch *batch) {
    const size_t dimension = collearn_space_dimension(collearn_batch_space(batch));
    const double *gradients = collearn_batch_gradients(batch);
    double *revised = collearn_batch_revised(batch);
    (void)user;
    for (size_t row = 0; row < collearn_batch_rows(batch); row++)
        revised[row * dimension] *= gradients[row * dimension] > 0 ? 0.9 : 0.5;
    return 0;
}

static int stop_at_step_two(void *digest, const collearn_sample *sample) {
    digest_sample(digest, sample);
    return collearn_sample_step(sample) == 2;
}

static void make_busy(world *w) {
    const size_t counts[] = {2, 5, 5}, edges[] = {0, 1, 1, 2, 2, 3, 3, 0, 4, 9, 9, 7, 7, 11};
    MUST(collearn_population_mix_rules(w->population, w->rules, counts, 3));
    MUST(collearn_population_set_graph(w->population, edges, 7));
    MUST(collearn_population_set_note(w->population, "busy"));
    MUST(collearn_population_step(w->population, 1));
    MUST(collearn_ensemble_set_keep_pairs(w->ensemble, 1));
    MUST(collearn_ensemble_set_note(w->ensemble, "busy"));
    MUST(collearn_pde_set_scheme(w->pde, COLLEARN_SCHEME_MAP));
    MUST(collearn_pde_set_note(w->pde, "busy"));
}

world world_make(world_kind kind, size_t threads) {
    const size_t size = kind >= WORLD_LARGE ? LARGE_SIZE : WORLD_SMALL_SIZE;
    const size_t cells = kind == WORLD_LARGE    ? LARGE_CELLS
                         : kind == WORLD_GROUPS ? 24
                                                : WORLD_SMALL_CELLS;
    world w = {0};
    collearn_population *original = NULL;
    MUST(collearn_game_create_named("pd", 1, &w.game));
    MUST(collearn_strategy_create_named(COLLEARN_REACTIVE, "gtft", &w.strategy));
    MUST(collearn_rule_create_gradient(0.02, &w.rule));
    MUST(collearn_rule_create_fixed(w.strategy, &w.rules[0]));
    MUST(collearn_rule_create_fmtl(0.1, 0, 0.5, &w.rules[1]));
    MUST(collearn_rule_create_custom(forget_opening, NULL, &w.rules[2]));
    MUST(collearn_population_create(w.game, COLLEARN_REACTIVE, size, 7, &original));
    MUST(collearn_population_copy(original, &w.population));
    collearn_population_free(original);
    MUST(collearn_ensemble_create(&w.ensemble));
    MUST(collearn_pde_create(w.game, cells, &w.pde));
    MUST(collearn_pde_set_rate(w.pde, 1e-5));
    MUST(collearn_population_set_threads(w.population, threads));
    MUST(collearn_ensemble_set_threads(w.ensemble, threads));
    MUST(collearn_pde_set_threads(w.pde, threads));
    if (kind == WORLD_BUSY)
        make_busy(&w);
    if (kind == WORLD_GROUPS) {
        MUST(collearn_population_set_group_size(w.population, 10));
        MUST(collearn_pde_set_scheme(w.pde, COLLEARN_SCHEME_MAP));
    }
    /* One run leaves the ensemble's threads to its population. */
    MUST(collearn_ensemble_add(w.ensemble, w.population, 0, kind == WORLD_LARGE ? 1 : 3, 2, 1));
    if (kind == WORLD_GROUPS)
        MUST(collearn_population_set_rule(w.population, w.rules[2]));
    if (kind == WORLD_BUSY &&
        collearn_ensemble_run(w.ensemble, stop_at_step_two, &w.samples) != COLLEARN_STOPPED)
        MUST(COLLEARN_ERROR_STATE);
    return w;
}

/* A loaded object has lost its callback. The calls are refused where there is no custom rule. */
static void attach_callbacks(world *w) {
    (void)collearn_population_attach_callback(w->population, 2, forget_opening, NULL);
    (void)collearn_ensemble_attach_callback(w->ensemble, 0, 2, forget_opening, NULL);
}

static void digest_text(uint64_t *digest, const char *text) {
    do
        digest_word(digest, (unsigned char)*text);
    while (*text++);
}

uint64_t world_finish(world *w) {
    attach_callbacks(w);
    MUST(collearn_ensemble_run(w->ensemble, digest_sample, &w->samples));
    MUST(collearn_population_step(w->population,
                                  LAST_STEP - collearn_population_steps_taken(w->population)));
    MUST(collearn_pde_step(w->pde, LAST_STEP - collearn_pde_steps_taken(w->pde)));

    uint64_t digest = w->samples + collearn_table_rows(w->table);
    digest_population(&digest, w->population);
    digest_pde(&digest, w->pde);
    digest_text(&digest, collearn_population_note(w->population));
    digest_text(&digest, collearn_ensemble_note(w->ensemble));
    digest_text(&digest, collearn_pde_note(w->pde));

    collearn_game_free(w->game);
    collearn_strategy_free(w->strategy);
    collearn_rule_free(w->rule);
    for (size_t i = 0; i < 3; i++)
        collearn_rule_free(w->rules[i]);
    collearn_population_free(w->population);
    collearn_ensemble_free(w->ensemble);
    collearn_pde_free(w->pde);
    collearn_table_free(w->table);
    return digest;
}
