#include "agents/gather.h"

#include "model/rows.h"

CL_INLINE void gather(int dimension, const double *rows, const uint32_t *pairs, size_t count,
                      bool ahead, cl_encounters *block) {
    pack_pairs(pairs, count, block->agents);
    for (size_t lane = 0; lane < count; lane += CL_WIDTH) {
        if (ahead)
            prefetch_rows(dimension, rows, pairs + 2 * (CL_LOOK_AHEAD + lane), 2 * CL_WIDTH);
        load_rows(dimension, rows, block->agents, block->strategies, lane);
    }
}

CL_INLINE void scatter(int dimension, const cl_encounters *block, double *rows) {
    const size_t count = block->count;
    size_t lane = 0;
    for (; lane + CL_WIDTH <= count; lane += CL_WIDTH) {
        vec columns[2][CL_MAX_DIMENSION];
        CL_EACH (player, 2)
            CL_EACH (k, dimension & ~1)
                columns[player][k] = v_hold(v_load(&block->strategies[player].at[k][lane]));
        store_rows(dimension, rows, block->agents, columns, block->strategies, lane);
    }
    for (; lane < count; lane++)
        CL_EACH (player, 2)
            CL_EACH (k, dimension)
                rows[(size_t)cl_agent_in(block->agents[lane], player) * dimension + k] =
                    block->strategies[player].at[k][lane];
}

void CL_KERNEL(cl_gather)(const double *rows, const uint32_t *pairs, size_t left, bool prefetch,
                          cl_encounters *block) {
    const size_t count = block->count = left < CL_BLOCK ? left : CL_BLOCK;
    const bool ahead = prefetch && cl_can_look_ahead(left);
    if (block->model->dimension == 5)
        gather(5, rows, pairs, count, ahead, block);
    else if (block->model->dimension == 3)
        gather(3, rows, pairs, count, ahead, block);
    else
        gather(2, rows, pairs, count, ahead, block);
}

void CL_KERNEL(cl_scatter)(const cl_encounters *block, double *rows) {
    if (block->model->dimension == 5)
        scatter(5, block, rows);
    else if (block->model->dimension == 3)
        scatter(3, block, rows);
    else
        scatter(2, block, rows);
}

#if CL_ONCE
cl_gather_kernel *const cl_gather_kernels[CL_KERNEL_COUNT] = CL_KERNEL_TABLE(cl_gather);
cl_scatter_kernel *const cl_scatter_kernels[CL_KERNEL_COUNT] = CL_KERNEL_TABLE(cl_scatter);
#endif
