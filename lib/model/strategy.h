#ifndef CL_MODEL_STRATEGY_H
#define CL_MODEL_STRATEGY_H

#include <collearn.h>

enum { CL_MAX_DIMENSION = 5 };

/* Holds no pointer, so assignment copies it. */
struct collearn_strategy {
    collearn_space space;
    double coordinates[CL_MAX_DIMENSION];
};

collearn_status cl_check_space(collearn_space space);

/* Refuses a coordinate outside [0, 1] in `count` strategies. The message calls the strategies
 * "`owner` first", "`owner` first + 1" and so on. */
collearn_status cl_check_strategies(collearn_space space, const double *strategies, size_t count,
                                    const char *owner, size_t first);

/* Refuses strategies of two spaces. */
collearn_status cl_check_same_space(collearn_space a, collearn_space b);

#endif
