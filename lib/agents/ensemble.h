#ifndef CL_AGENTS_ENSEMBLE_H
#define CL_AGENTS_ENSEMBLE_H

#include "agents/population.h"

typedef struct cl_job {
    collearn_population *origin; /* what each run starts as */
    uint64_t first_run, runs, steps, every;
} cl_job;

/* Run number `offset` of a job, counted from 0. */
typedef struct cl_place {
    size_t job;
    uint64_t offset;
} cl_place;

/* A run under way, and its ring of samples that wait for delivery. */
typedef struct cl_run {
    struct cl_run *next;
    size_t job;
    collearn_population *population;
    uint64_t last_step;
    bool sampled; /* the population's current step needs no further sample */
    bool finished, claimed;
    double *records;
    size_t width, capacity, head, count;
} cl_run;

/* A record's doubles: these two; each rule's mean; each rule's number of players; and, when pairs
 * are kept, each agent's payoff, then each agent's partner or -1. */
enum { CL_RECORD_STEP, CL_RECORD_MEAN, CL_RECORD_RULES };

struct collearn_sample {
    const cl_run *run;
    const double *record;
    bool has_pairs;
};

struct collearn_ensemble {
    cl_job *jobs;
    size_t job_count, job_capacity;
    bool keep_pairs;
    char *note;

    /* Runs before `oldest` are delivered, those from `upcoming` on are not begun, and the ones
     * between are listed in order. */
    cl_place oldest, upcoming;
    cl_run *first, *last;
    size_t open_runs;
    uint64_t steps_done, steps_total;

    size_t threads;
    cl_watch watch;
    bool running;
};

/* Refuses NULL, and a call from the ensemble's own callbacks. */
collearn_status cl_ensemble_check_idle(const collearn_ensemble *ensemble);

/* Checks a job and appends it. On success the ensemble owns its population. */
collearn_status cl_ensemble_append(collearn_ensemble *ensemble, cl_job job);

/* Lists the upcoming run, with room for at least `records` samples. On success the ensemble owns
 * the population. */
collearn_status cl_run_open(collearn_ensemble *ensemble, collearn_population *population,
                            size_t records);

/* Frees the oldest run. */
void cl_run_close(collearn_ensemble *ensemble);

size_t cl_record_width(const collearn_population *population, bool keep_pairs);

static inline double *cl_record_at(const cl_run *run, size_t index) {
    return run->records + index % run->capacity * run->width;
}

/* Samples a population's current step. */
collearn_status cl_record_write(collearn_population *population, bool keep_pairs, double *record);

/* Refuses a record from a checkpoint whose whole numbers are not in range. */
collearn_status cl_record_check(const cl_run *run, bool keep_pairs, const double *record);

#endif
