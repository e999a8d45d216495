/* One object of every kind, in one of several states, and a digest of what they go on to do. */
#ifndef TESTS_EMBEDDING_WORLD_H
#define TESTS_EMBEDDING_WORLD_H

#include "embedding/digest.h"

typedef enum world_kind {
    WORLD_FRESH,  /* nothing has run, and what can be allocated later has not been */
    WORLD_BUSY,   /* mixed rules on a graph, an ensemble stopped halfway, and the map scheme */
    WORLD_LARGE,  /* one group, and a grid, large enough to be split between threads */
    WORLD_GROUPS, /* many small groups under a custom rule, which threads share */
    WORLD_KINDS
} world_kind;

enum { WORLD_SMALL_SIZE = 12, WORLD_SMALL_CELLS = 4 };

typedef struct world {
    collearn_game *game;
    collearn_strategy *strategy;
    collearn_rule *rule;
    collearn_rule *rules[3]; /* fixed, FMTL and custom */
    collearn_population *population;
    collearn_ensemble *ensemble;
    collearn_pde *pde;
    collearn_table *table; /* NULL at first */
    uint64_t samples;      /* the digest of those delivered so far */
} world;

world world_make(world_kind kind, size_t threads);

/* Takes every object to the same final step, digests and frees it. */
uint64_t world_finish(world *w);

#endif
