#include "model/game.h"

#include "base/kernel.h"
#include "base/memory.h"
#include "base/names.h"
#include "base/number.h"
#include "base/status.h"
#include "model/strategy.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    double payoffs[CL_STATES];
} named_games[] = {
    {"pd", {3, 0, 5, 1}},
    {"alternating_pd", {3, -1, 9, 0}},
    {"hero", {1, 3, 2, 0}},
    {"snowdrift", {3, 0, 4, -1}},
    {"alternating_snowdrift", {3, 0, 9, -1}},
    {"stag_hunt", {5, 1, 4, 2}},
    {"low_pd", {4, 0, 5, 3}},
    {"low_stag_hunt", {4, 0, 3, 2}},
};

static collearn_status game_init(collearn_game *game, const double payoffs[CL_STATES],
                                 double continuation) {
    static const char *const names[CL_STATES] = {"a_aa", "a_ab", "a_ba", "a_bb"};
    for (int s = 0; s < CL_STATES; s++)
        if (!(fabs(payoffs[s]) <= COLLEARN_MAX_PAYOFF))
            return CL_FAIL(COLLEARN_ERROR_ARGUMENT,
                           "stage payoff %s = %s is not a finite number of magnitude %s or less",
                           names[s], CL_NUMBER(payoffs[s]), CL_NUMBER(COLLEARN_MAX_PAYOFF));
    CL_TRY(cl_check_probability("continuation", continuation));
    *game = (collearn_game){.continuation = continuation, .kernel = collearn_kernel_best()};
    memcpy(game->payoffs, payoffs, sizeof game->payoffs);
    return COLLEARN_OK;
}

collearn_status collearn_game_create(double a_aa, double a_ab, double a_ba, double a_bb,
                                     double continuation, collearn_game **game) {
    collearn_game made;
    CL_REQUIRE_HANDLE(game);
    CL_TRY(game_init(&made, (const double[]){a_aa, a_ab, a_ba, a_bb}, continuation));
    return collearn_game_copy(&made, game);
}

const char *collearn_game_name_at(size_t index) {
    return index < CL_COUNT(named_games) ? named_games[index].name : NULL;
}

collearn_status collearn_game_create_named(const char *name, double continuation,
                                           collearn_game **game) {
    size_t index = 0;
    CL_REQUIRE_HANDLE(game);
    CL_TRY(cl_find_name("game", name, collearn_game_name_at, &index));
    const double *a = named_games[index].payoffs;
    return collearn_game_create(a[0], a[1], a[2], a[3], continuation, game);
}

collearn_status collearn_game_copy(const collearn_game *game, collearn_game **copy) {
    CL_REQUIRE_HANDLE(copy);
    CL_REQUIRE(game);
    *copy = cl_duplicate(game, 1, sizeof *game);
    return *copy ? COLLEARN_OK : COLLEARN_ERROR_MEMORY;
}

void collearn_game_free(collearn_game *game) {
    free(game);
}

collearn_status collearn_game_set_execution_error(collearn_game *game, double probability) {
    CL_REQUIRE(game);
    CL_TRY(cl_check_probability("execution error", probability));
    game->error = probability;
    return COLLEARN_OK;
}

collearn_status collearn_game_set_kernel(collearn_game *game, collearn_kernel kernel) {
    CL_REQUIRE(game);
    return cl_kernel_resolve(kernel, &game->kernel);
}

collearn_status collearn_game_stage_payoffs(const collearn_game *game, double *payoffs,
                                            size_t length) {
    CL_REQUIRE(game);
    CL_TRY(cl_check_output("payoffs", payoffs, length, CL_STATES));
    memcpy(payoffs, game->payoffs, sizeof game->payoffs);
    return COLLEARN_OK;
}

double collearn_game_continuation(const collearn_game *game) {
    return game ? game->continuation : 0;
}

double collearn_game_execution_error(const collearn_game *game) {
    return game ? game->error : 0;
}

collearn_status collearn_game_bounds(const collearn_game *game, double *lower, double *upper) {
    CL_REQUIRE(game);
    CL_REQUIRE(lower);
    CL_REQUIRE(upper);
    const double *a = game->payoffs;
    const double alternating = (a[1] + a[2]) / 2;
    *lower = fmin(fmin(a[0], a[3]), alternating);
    *upper = fmax(fmax(a[0], a[3]), alternating);
    return COLLEARN_OK;
}

static bool descending(double a, double b, double c, double d) {
    return a > b && b > c && c > d;
}

collearn_class collearn_game_class(const collearn_game *game) {
    if (game == NULL)
        return COLLEARN_CLASS_OTHER;
    const double r = game->payoffs[0], s = game->payoffs[1];
    const double t = game->payoffs[2], p = game->payoffs[3];
    if (descending(t, r, p, s))
        return COLLEARN_CLASS_PRISONERS_DILEMMA;
    if (descending(t, r, s, p))
        return COLLEARN_CLASS_SNOWDRIFT;
    if (descending(r, t, p, s))
        return COLLEARN_CLASS_STAG_HUNT;
    return descending(s, t, r, p) ? COLLEARN_CLASS_HERO : COLLEARN_CLASS_OTHER;
}

const char *collearn_class_name(collearn_class game_class) {
    static const char *const names[] = {"other", "prisoners-dilemma", "snowdrift", "stag-hunt",
                                        "hero"};
    return (size_t)game_class < CL_COUNT(names) ? names[game_class] : NULL;
}

collearn_status cl_game_check_space(const collearn_game *game, collearn_space space) {
    CL_TRY(cl_check_space(space));
    if (space == COLLEARN_REACTIVE_LIMIT && game->continuation != 1)
        return CL_FAIL(COLLEARN_ERROR_ARGUMENT,
                       "the reactive-limit space needs continuation 1, not %s",
                       CL_NUMBER(game->continuation));
    return COLLEARN_OK;
}

void cl_game_encode(cl_writer *writer, const collearn_game *game) {
    cl_put_f64s(writer, game->payoffs, CL_STATES);
    cl_put_f64(writer, game->continuation);
    cl_put_f64(writer, game->error);
}

collearn_status cl_game_decode(cl_reader *reader, collearn_game *game) {
    double payoffs[CL_STATES];
    cl_get_f64s(reader, payoffs, CL_STATES);
    CL_TRY(game_init(game, payoffs, cl_get_f64(reader)));
    return collearn_game_set_execution_error(game, cl_get_f64(reader));
}
