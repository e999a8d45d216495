#ifndef CL_AGENTS_POPULATION_H
#define CL_AGENTS_POPULATION_H

#include "base/team.h"
#include "base/watch.h"
#include "rules/rule.h"

enum { CL_MAX_RULES = 256 };

/* `pairs` has one more cache line than it uses, so that a prefetch may point past its end. */
enum { CL_PAIRS_SLACK = 16 };

#define CL_UNMATCHED UINT64_MAX

typedef enum cl_activity { CL_IDLE, CL_OBSERVED, CL_STEPPING } cl_activity;

/* A fresh population is a function of its settings, so its arrays are filled only when they are
 * first needed, and a copy need not even allocate them. That keeps an ensemble's jobs small. */
struct collearn_population {
    cl_model model;
    size_t size;
    uint64_t seed, run, step;
    uint64_t stalled;
    char *note;

    collearn_init init;
    bool fresh;
    bool drawn;         /* `strategies` and `assignment` are up to date */
    double *strategies; /* one after another */

    collearn_rule *rules;
    size_t rule_count;
    size_t *rule_sizes;        /* when rules are placed at random; otherwise NULL */
    unsigned char *assignment; /* NULL when there is one rule */

    size_t group_size;
    uint64_t rematch_every;
    uint32_t (*edges)[2]; /* sorted, and each with its lower end first; NULL without a graph */
    size_t edge_count;
    void *graph_scratch;

    uint32_t *pairs; /* two agents for each */
    size_t pair_count;
    uint64_t matched_at; /* the step at which `pairs` was drawn */
    bool imposed;        /* `pairs` is the caller's, for the current step */

    size_t threads;
    cl_watch watch;
    cl_activity activity;
};

/* Checks the arguments and makes a population with the default settings and no arrays. */
collearn_status cl_population_make(const collearn_game *game, collearn_space space, size_t size,
                                   uint64_t seed, collearn_population **population);

/* A copy without the arrays that it can fill by itself. */
collearn_status cl_population_clone(const collearn_population *population,
                                    collearn_population **copy);

/* Allocates the arrays that are missing. */
collearn_status cl_population_allocate(collearn_population *population);

/* Allocates them and fills `strategies` and `assignment`. */
collearn_status cl_population_prepare(collearn_population *population);

/* These refuse NULL, and calls from a callback that may not do so. */
collearn_status cl_population_check_readable(const collearn_population *population);
collearn_status cl_population_check_writable(const collearn_population *population);

/* Refuses agents first, ..., first + count - 1 unless all are in the population. */
collearn_status cl_population_check_range(const collearn_population *population, size_t first,
                                          size_t count);

/* Refuses a custom rule without its callback. */
collearn_status cl_population_check_attached(const collearn_population *population);

/* Starts as many of the population's threads as this many encounters can keep busy. */
collearn_status cl_population_team(const collearn_population *population, double encounters,
                                   cl_team **team);

/* Refuses numbers of agents for each rule that do not sum to `size`. */
collearn_status cl_check_rule_sizes(const size_t *sizes, size_t rule_count, size_t size);

static inline size_t cl_rule_of(const collearn_population *population, size_t agent) {
    return population->assignment ? population->assignment[agent] : 0;
}

/* Fills `assignment` from `rule_sizes`, if there are any. */
void cl_place_rules(collearn_population *population);

/* Gives agents their rules' own strategies. */
void cl_plant_strategies(collearn_population *population);

/* How many steps are a few milliseconds' work. */
uint64_t cl_population_pace(const collearn_population *population);

/* What is measured at one step. Each array is optional. */
typedef struct cl_census {
    double mean;
    size_t players;
    double *rule_means;   /* one for each rule */
    size_t *rule_players; /* likewise */
    double *payoffs;      /* one for each agent */
} cl_census;

/* Leaves `pairs` as the matching of the current step. */
collearn_status cl_take_census(collearn_population *population, cl_census *census);

/* Refuses a census in which nobody plays. */
collearn_status cl_check_players(const collearn_population *population, const cl_census *census);

/* A checkpoint holds a caller's matching only beside the strategies, so this draws them if need be.
 */
collearn_status cl_population_make_storable(collearn_population *population);

void cl_population_encode(cl_writer *writer, const collearn_population *population);
collearn_status cl_population_decode(cl_reader *reader, collearn_population **population);

#endif
