/* The payoffs of the current step.
 *
 * Means are summed in fixed point, in units of 2^-61 of the largest stage payoff's binade. Integer
 * sums are exact, so they do not depend on the order of the pairs or on the threads. */
#include "agents/blocks.h"
#include "agents/matching.h"
#include "base/memory.h"
#include "base/status.h"

#include <inttypes.h>
#include <math.h>
#include <stdatomic.h>
#include <string.h>

/* A sum is high * SPLIT + low. Neither part overflows for 2^30 agents. */
#define SPLIT (INT64_C(1) << 31)
enum { HIGH, LOW, PLAYERS, FIELDS };

typedef struct survey {
    const collearn_population *population;
    double scale[2]; /* their product, which may be too large for one double, gives units */
    double *payoffs;
    _Atomic int64_t tallies[CL_MAX_RULES][FIELDS];
} survey;

static void survey_range(void *context, size_t task, size_t member) {
    survey *s = context;
    const collearn_population *population = s->population;
    const size_t end = cl_min((task + 1) * CL_PAIRS_PER_TASK, population->pair_count);
    int64_t tallies[CL_MAX_RULES][FIELDS];
    cl_encounters block;
    cl_outcomes outcomes;
    (void)member;
    memset(tallies, 0, population->rule_count * sizeof *tallies);
    cl_block_init(population, &block);
    for (size_t first = task * CL_PAIRS_PER_TASK; first < end; first += CL_BLOCK) {
        cl_gather_next(population, first, end, &block);
        cl_report_kernels[population->model.game.kernel](
            &population->model, &block.strategies[CL_X], &block.strategies[CL_Y], block.count,
            &outcomes);
        for (int player = 0; player < 2; player++)
            for (size_t lane = 0; lane < block.count; lane++) {
                const uint32_t agent = cl_agent_in(block.agents[lane], player);
                const double payoff = outcomes.payoffs[player][lane];
                const int64_t units = (int64_t)(payoff * s->scale[0] * s->scale[1]);
                int64_t *tally = tallies[cl_rule_of(population, agent)];
                tally[HIGH] += units / SPLIT;
                tally[LOW] += units % SPLIT;
                tally[PLAYERS]++;
                if (s->payoffs)
                    s->payoffs[agent] = payoff + 0.0;
            }
    }
    for (size_t k = 0; k < population->rule_count; k++)
        for (int field = 0; field < FIELDS; field++)
            s->tallies[k][field] += tallies[k][field];
}

/* Long division, so that equal payoffs have exactly that mean. */
static double mean_of(const survey *s, const int64_t tally[FIELDS]) {
    const int64_t n = tally[PLAYERS];
    if (n == 0)
        return 0;
    const int64_t units = tally[HIGH] / n * SPLIT + (tally[HIGH] % n * SPLIT + tally[LOW]) / n;
    return (double)units / s->scale[0] / s->scale[1];
}

static void summarise(survey *s, cl_census *census) {
    int64_t total[FIELDS] = {0};
    for (size_t k = 0; k < s->population->rule_count; k++) {
        int64_t tally[FIELDS];
        for (int field = 0; field < FIELDS; field++) {
            tally[field] = s->tallies[k][field];
            total[field] += tally[field];
        }
        if (census->rule_means)
            census->rule_means[k] = mean_of(s, tally);
        if (census->rule_players)
            census->rule_players[k] = (size_t)tally[PLAYERS];
    }
    census->mean = mean_of(s, total);
    census->players = (size_t)total[PLAYERS];
}

collearn_status cl_take_census(collearn_population *population, cl_census *census) {
    cl_team *team = NULL;
    CL_TRY(cl_population_prepare(population));
    CL_TRY(cl_population_team(population, 0.5 * (double)population->size, &team));
    const collearn_status status = cl_match(population, team);
    if (status == COLLEARN_OK) {
        int binade = 0;
        (void)frexp(fmax(-population->model.least, population->model.most), &binade);
        survey s = {.population = population,
                    .scale = {ldexp(1, -binade / 2), ldexp(1, 61 - binade + binade / 2)},
                    .payoffs = census->payoffs};
        if (census->payoffs)
            memset(census->payoffs, 0, population->size * sizeof(double));
        cl_team_run(team, cl_divide_up(population->pair_count, CL_PAIRS_PER_TASK), survey_range,
                    &s);
        summarise(&s, census);
    }
    cl_team_stop(team);
    return status;
}

collearn_status cl_check_players(const collearn_population *population, const cl_census *census) {
    if (census->players == 0)
        return CL_FAIL(COLLEARN_ERROR_STATE,
                       "every agent sits out at step %" PRIu64 ", so there is no mean payoff",
                       population->step);
    return COLLEARN_OK;
}

collearn_status collearn_population_payoffs(collearn_population *population, double *payoffs,
                                            size_t length) {
    CL_TRY(cl_population_check_readable(population));
    CL_TRY(cl_check_output("payoffs", payoffs, length, population->size));
    return cl_take_census(population, &(cl_census){.payoffs = payoffs});
}

collearn_status collearn_population_mean_payoff(collearn_population *population, double *mean) {
    cl_census census = {0};
    CL_TRY(cl_population_check_readable(population));
    CL_REQUIRE(mean);
    CL_TRY(cl_take_census(population, &census));
    CL_TRY(cl_check_players(population, &census));
    *mean = census.mean;
    return COLLEARN_OK;
}

collearn_status collearn_population_rule_payoffs(collearn_population *population, double *means,
                                                 size_t *players, size_t length) {
    CL_TRY(cl_population_check_readable(population));
    CL_TRY(cl_check_output("means", means, length, population->rule_count));
    return cl_take_census(population, &(cl_census){.rule_means = means, .rule_players = players});
}
