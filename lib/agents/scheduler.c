/* Running an ensemble. Each thread takes a slice of the oldest run that nobody holds, and the
 * calling thread also delivers the oldest run's samples between its slices. */
#include "agents/ensemble.h"
#include "base/status.h"

#include <pthread.h>

typedef struct schedule {
    collearn_ensemble *ensemble;
    collearn_sample_callback callback;
    void *user;
    size_t workers, threads_per_run;
    uint64_t steps_before;
    /* The lock guards what follows, the ensemble's list, and each run's flags and counts. A run's
     * population, and the free part of its ring, belong to whoever has claimed it. */
    pthread_mutex_t lock;
    pthread_cond_t changed;
    cl_failure outcome;
} schedule;

static bool is_over(const schedule *s) {
    return s->outcome.status != COLLEARN_OK || s->ensemble->oldest.job == s->ensemble->job_count;
}

/* The first failure counts, and it outweighs a stop. */
static void settle(schedule *s, collearn_status status) {
    if (status != COLLEARN_OK &&
        (s->outcome.status == COLLEARN_OK || s->outcome.status == COLLEARN_STOPPED))
        cl_failure_record(&s->outcome, status);
    pthread_cond_broadcast(&s->changed);
}

static collearn_status open_upcoming(collearn_ensemble *ensemble) {
    const cl_job *job = &ensemble->jobs[ensemble->upcoming.job];
    collearn_population *population = NULL;
    CL_TRY(cl_population_clone(job->origin, &population));
    collearn_status status =
        collearn_population_set_run(population, job->first_run + ensemble->upcoming.offset);
    if (status == COLLEARN_OK)
        status = cl_population_make_storable(population);
    if (status == COLLEARN_OK)
        status = cl_run_open(ensemble, population, 1);
    if (status != COLLEARN_OK)
        collearn_population_free(population);
    return status;
}

static cl_run *find_work(schedule *s) {
    collearn_ensemble *ensemble = s->ensemble;
    for (cl_run *run = ensemble->first; run; run = run->next)
        if (!run->claimed && !run->finished && run->count < run->capacity)
            return run;
    if (ensemble->upcoming.job == ensemble->job_count || ensemble->open_runs >= 2 * s->workers)
        return NULL;
    const collearn_status status = open_upcoming(ensemble);
    settle(s, status);
    return status == COLLEARN_OK ? ensemble->last : NULL;
}

/* Steps and samples until the slice is used up, the ring is full or the run is over. */
static collearn_status take_slice(const collearn_ensemble *ensemble, cl_run *run, size_t tail,
                                  size_t room, size_t *written) {
    collearn_population *population = run->population;
    const uint64_t every = ensemble->jobs[run->job].every;
    for (uint64_t budget = cl_population_pace(population);;) {
        if (!run->sampled) {
            CL_TRY(cl_record_write(population, ensemble->keep_pairs,
                                   cl_record_at(run, tail + *written)));
            ++*written;
            run->sampled = true;
        }
        if (budget == 0 || *written == room || population->step == run->last_step)
            return COLLEARN_OK;
        uint64_t to_sample = run->last_step - population->step;
        if (every && every - population->step % every < to_sample)
            to_sample = every - population->step % every;
        const uint64_t steps = to_sample < budget ? to_sample : budget;
        CL_TRY(collearn_population_step(population, steps));
        run->sampled = steps < to_sample;
        budget -= steps;
    }
}

/* Called with the lock held. Returns whether there was anything to do. */
static bool work(schedule *s) {
    cl_run *run = find_work(s);
    if (run == NULL)
        return false;
    const size_t tail = run->head + run->count, room = run->capacity - run->count;
    const uint64_t before = run->population->step;
    size_t written = 0;
    run->claimed = true;
    run->population->threads = s->threads_per_run;
    pthread_mutex_unlock(&s->lock);
    const collearn_status status = take_slice(s->ensemble, run, tail, room, &written);
    pthread_mutex_lock(&s->lock);
    run->claimed = false;
    run->count += written;
    run->finished = run->sampled && run->population->step == run->last_step;
    s->ensemble->steps_done += run->population->step - before;
    settle(s, status);
    return true;
}

/* Hands over the `count` oldest samples, and stops early if asked to. */
static collearn_status hand_over(const schedule *s, cl_run *run, size_t count, size_t *delivered) {
    while (*delivered < count) {
        const collearn_sample sample = {run, cl_record_at(run, run->head + (*delivered)++),
                                        s->ensemble->keep_pairs};
        collearn_population *lent = collearn_sample_population(&sample);
        if (lent)
            lent->activity = CL_OBSERVED;
        if (s->callback(s->user, &sample) != 0)
            return CL_FAIL(COLLEARN_STOPPED, "stopped by the sample callback");
    }
    return COLLEARN_OK;
}

/* Called with the lock held. Returns whether there was anything to deliver. */
static bool deliver(schedule *s) {
    cl_run *run = s->ensemble->first;
    if (run == NULL || run->count == 0)
        return false;
    const size_t count = run->count;
    size_t delivered = 0;
    pthread_mutex_unlock(&s->lock);
    const collearn_status status = hand_over(s, run, count, &delivered);
    pthread_mutex_lock(&s->lock);
    run->head = (run->head + delivered) % run->capacity;
    run->count -= delivered;
    if (run->finished && run->count == 0)
        cl_run_close(s->ensemble);
    settle(s, status);
    return true;
}

static void report(schedule *s, uint64_t *reported) {
    const collearn_ensemble *ensemble = s->ensemble;
    if (*reported == ensemble->steps_done || s->outcome.status != COLLEARN_OK)
        return;
    *reported = ensemble->steps_done;
    pthread_mutex_unlock(&s->lock);
    const collearn_status status =
        cl_watch_report(&ensemble->watch, *reported, ensemble->steps_total);
    pthread_mutex_lock(&s->lock);
    settle(s, status);
}

static void serve(void *context, size_t task, size_t member) {
    schedule *s = context;
    (void)task;
    pthread_mutex_lock(&s->lock);
    for (uint64_t reported = s->steps_before; !is_over(s);) {
        const bool busy = (member == 0 && deliver(s)) || work(s);
        if (!busy && !is_over(s))
            pthread_cond_wait(&s->changed, &s->lock);
        if (member == 0)
            report(s, &reported);
    }
    pthread_mutex_unlock(&s->lock);
}

/* Runs not yet delivered, counted up to `most`. */
static size_t runs_left(const collearn_ensemble *ensemble, size_t most) {
    uint64_t left = 0;
    for (size_t job = ensemble->oldest.job; job < ensemble->job_count && left < most; job++)
        left +=
            ensemble->jobs[job].runs - (job == ensemble->oldest.job ? ensemble->oldest.offset : 0);
    return left < most ? (size_t)left : most;
}

collearn_status collearn_ensemble_run(collearn_ensemble *ensemble,
                                      collearn_sample_callback callback, void *user) {
    CL_TRY(cl_ensemble_check_idle(ensemble));
    CL_REQUIRE(callback);
    for (size_t job = ensemble->oldest.job; job < ensemble->job_count; job++)
        if (cl_population_check_attached(ensemble->jobs[job].origin) != COLLEARN_OK)
            return CL_FAIL(COLLEARN_ERROR_STATE, "job %zu: %s", job, collearn_last_error());
    cl_team *team = NULL;
    CL_TRY(cl_team_start(runs_left(ensemble, ensemble->threads), &team));
    schedule s = {.ensemble = ensemble,
                  .callback = callback,
                  .user = user,
                  .workers = cl_team_size(team),
                  .threads_per_run = ensemble->threads / cl_team_size(team),
                  .steps_before = ensemble->steps_done,
                  .lock = PTHREAD_MUTEX_INITIALIZER,
                  .changed = PTHREAD_COND_INITIALIZER};
    ensemble->running = true;
    cl_team_run(team, s.workers, serve, &s);
    ensemble->running = false;
    cl_team_stop(team);
    pthread_cond_destroy(&s.changed);
    pthread_mutex_destroy(&s.lock);
    return cl_failure_raise(&s.outcome);
}
