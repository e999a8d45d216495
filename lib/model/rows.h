/* Moving strategies between a population's rows and a block's columns, a register at a time. */
#ifndef CL_MODEL_ROWS_H
#define CL_MODEL_ROWS_H

#include "base/vector.h"
#include "model/payoff.h"

/* Packs `count` pairs of agents for cl_agent_in(). X is always the lower number, so a trajectory
 * depends on who meets whom, and not on how the pairs are listed. The last pair is repeated to fill
 * its vector. */
CL_INLINE void pack_pairs(const uint32_t *pairs, size_t count, uint64_t packed[CL_BLOCK]) {
    size_t lane = 0;
    for (; lane + CL_WIDTH <= count; lane += CL_WIDTH)
        isa_word_store(packed + lane, isa_word_load_sorted(pairs + 2 * lane));
    for (; lane < count || lane % CL_LANES != 0; lane++) {
        const uint32_t *pair = pairs + 2 * (lane < count ? lane : count - 1);
        packed[lane] =
            pair[0] < pair[1] ? cl_pack_agents(pair[0], pair[1]) : cl_pack_agents(pair[1], pair[0]);
    }
}

/* Coordinates move in a bunch of four or two, by register transposes, and an odd one alone. */
CL_INLINE void load_player(int dimension, const double *rows, const uint64_t agents[CL_WIDTH],
                           int player, cl_columns *strategies, size_t lane) {
    const double *row[CL_WIDTH];
    isa_real columns[CL_MAX_DIMENSION];
    CL_EACH (i, CL_WIDTH)
        row[i] = rows + (size_t)cl_agent_in(agents[i], player) * (size_t)dimension;
    isa_load_rows(row, dimension & ~1, columns);
    if (dimension % 2 != 0)
        columns[dimension - 1] = isa_load_column(row, dimension - 1);
    CL_EACH (k, dimension)
        isa_store(&strategies->at[k][lane], columns[k]);
}

CL_INLINE void load_rows(int dimension, const double *rows, const uint64_t *packed,
                         cl_columns strategies[2], size_t lane) {
    uint64_t agents[CL_WIDTH];
    CL_EACH (i, CL_WIDTH)
        agents[i] = packed[lane + i];
    CL_EACH (player, 2)
        load_player(dimension, rows, agents, player, &strategies[player], lane);
}

/* The bunch comes from `columns`, and an odd coordinate from the block. */
CL_INLINE void store_rows(int dimension, double *rows, const uint64_t *packed,
                          vec columns[2][CL_MAX_DIMENSION], const cl_columns strategies[2],
                          size_t lane) {
    uint64_t agents[CL_WIDTH];
    CL_EACH (i, CL_WIDTH)
        agents[i] = packed[lane + i];
    CL_EACH (player, 2) {
        double *row[CL_WIDTH];
        isa_real bunch[4];
        CL_EACH (i, CL_WIDTH)
            row[i] = rows + (size_t)cl_agent_in(agents[i], player) * (size_t)dimension;
        CL_EACH (k, dimension & ~1)
            bunch[k] = columns[player][k].part[0];
        isa_store_rows(row, dimension, bunch, &strategies[player].at[dimension - 1][lane]);
    }
}

/* Asks memory for the rows of `count` agents. */
CL_INLINE void prefetch_rows(int dimension, const double *rows, const uint32_t *agents, int count) {
    CL_EACH (i, count) {
        const double *row = rows + (size_t)agents[i] * (size_t)dimension;
        isa_prefetch(row);
        if (dimension != 2) /* the others may cross into a second cache line */
            isa_prefetch(row + dimension - 1);
    }
}

#endif
