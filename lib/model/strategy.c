#include "model/strategy.h"

#include "base/memory.h"
#include "base/names.h"
#include "base/number.h"
#include "base/status.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    size_t dimension;
    const char *coordinates[CL_MAX_DIMENSION];
} spaces[] = {
    [COLLEARN_MEMORY_ONE] = {"memory-one", 5, {"p0", "p_aa", "p_ab", "p_ba", "p_bb"}},
    [COLLEARN_REACTIVE] = {"reactive", 3, {"p0", "p_a", "p_b"}},
    [COLLEARN_REACTIVE_LIMIT] = {"reactive-limit", 2, {"p_a", "p_b"}},
};

static const struct {
    const char *name;
    double p[CL_MAX_DIMENSION];
} named_strategies[] = {
    {"allc", {1, 1, 1, 1, 1}}, {"alld", {0, 0, 0, 0, 0}},
    {"tft", {1, 1, 0, 1, 0}},  {"gtft", {1, 1, 1.0 / 3, 1, 1.0 / 3}},
    {"wsls", {1, 1, 0, 0, 1}}, {"grim", {1, 1, 0, 0, 0}},
};

static const char *space_name_at(size_t index) {
    return index < CL_COUNT(spaces) ? spaces[index].name : NULL;
}

const char *collearn_space_name(collearn_space space) {
    return space_name_at((size_t)space);
}

collearn_status collearn_space_from_name(const char *name, collearn_space *space) {
    size_t index = 0;
    CL_REQUIRE(space);
    CL_TRY(cl_find_name("space", name, space_name_at, &index));
    *space = (collearn_space)index;
    return COLLEARN_OK;
}

size_t collearn_space_dimension(collearn_space space) {
    return (size_t)space < CL_COUNT(spaces) ? spaces[space].dimension : 0;
}

const char *collearn_space_coordinate_name(collearn_space space, size_t index) {
    return index < collearn_space_dimension(space) ? spaces[space].coordinates[index] : NULL;
}

collearn_status cl_check_space(collearn_space space) {
    if (collearn_space_dimension(space) == 0)
        return CL_FAIL(COLLEARN_ERROR_ARGUMENT, "unknown space %d", (int)space);
    return COLLEARN_OK;
}

collearn_status cl_check_same_space(collearn_space a, collearn_space b) {
    if (a != b)
        return CL_FAIL(COLLEARN_ERROR_ARGUMENT, "the %s and %s spaces cannot be mixed",
                       collearn_space_name(a), collearn_space_name(b));
    return COLLEARN_OK;
}

collearn_status cl_check_strategies(collearn_space space, const double *strategies, size_t count,
                                    const char *owner, size_t first) {
    const size_t dimension = collearn_space_dimension(space);
    for (size_t i = 0; i < count * dimension; i++)
        if (!(strategies[i] >= 0 && strategies[i] <= 1))
            return CL_FAIL(COLLEARN_ERROR_ARGUMENT, "%s %zu: %s %s is outside [0, 1]", owner,
                           first + i / dimension, spaces[space].coordinates[i % dimension],
                           CL_NUMBER(strategies[i]));
    return COLLEARN_OK;
}

collearn_status collearn_strategy_create(collearn_space space, const double *coordinates,
                                         size_t length, collearn_strategy **strategy) {
    collearn_strategy made = {.space = space};
    CL_REQUIRE_HANDLE(strategy);
    CL_TRY(cl_check_space(space));
    CL_TRY(collearn_strategy_set_coordinates(&made, coordinates, length));
    return collearn_strategy_copy(&made, strategy);
}

const char *collearn_strategy_name_at(size_t index) {
    return index < CL_COUNT(named_strategies) ? named_strategies[index].name : NULL;
}

collearn_status collearn_strategy_create_named(collearn_space space, const char *name,
                                               collearn_strategy **strategy) {
    size_t index = 0;
    CL_REQUIRE_HANDLE(strategy);
    CL_TRY(cl_check_space(space));
    CL_TRY(cl_find_name("strategy", name, collearn_strategy_name_at, &index));
    const double *p = named_strategies[index].p;
    if (space != COLLEARN_MEMORY_ONE && (p[1] != p[3] || p[2] != p[4]))
        return CL_FAIL(COLLEARN_ERROR_ARGUMENT,
                       "%s depends on its own last move, so it is not in the %s space",
                       named_strategies[index].name, spaces[space].name);
    /* A reactive strategy's p_a and p_b are its p_aa and p_ab. */
    return collearn_strategy_create(space, space == COLLEARN_REACTIVE_LIMIT ? p + 1 : p,
                                    spaces[space].dimension, strategy);
}

collearn_status collearn_strategy_copy(const collearn_strategy *strategy,
                                       collearn_strategy **copy) {
    CL_REQUIRE_HANDLE(copy);
    CL_REQUIRE(strategy);
    *copy = cl_duplicate(strategy, 1, sizeof *strategy);
    return *copy ? COLLEARN_OK : COLLEARN_ERROR_MEMORY;
}

void collearn_strategy_free(collearn_strategy *strategy) {
    free(strategy);
}

collearn_space collearn_strategy_space(const collearn_strategy *strategy) {
    return strategy ? strategy->space : COLLEARN_MEMORY_ONE;
}

collearn_status collearn_strategy_coordinates(const collearn_strategy *strategy,
                                              double *coordinates, size_t length) {
    CL_REQUIRE(strategy);
    const size_t dimension = spaces[strategy->space].dimension;
    CL_TRY(cl_check_output("coordinates", coordinates, length, dimension));
    memcpy(coordinates, strategy->coordinates, dimension * sizeof(double));
    return COLLEARN_OK;
}

collearn_status collearn_strategy_set_coordinates(collearn_strategy *strategy,
                                                  const double *coordinates, size_t length) {
    CL_REQUIRE(strategy);
    CL_REQUIRE(coordinates);
    const size_t dimension = spaces[strategy->space].dimension;
    if (length != dimension)
        return CL_FAIL(COLLEARN_ERROR_ARGUMENT, "a %s strategy has %zu coordinates, not %zu",
                       spaces[strategy->space].name, dimension, length);
    for (size_t k = 0; k < dimension; k++)
        CL_TRY(cl_check_probability(spaces[strategy->space].coordinates[k], coordinates[k]));
    memcpy(strategy->coordinates, coordinates, dimension * sizeof(double));
    return COLLEARN_OK;
}
