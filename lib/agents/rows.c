#include "agents/rows.h"

#include "base/vector.h"

#include <string.h>

/* Coordinates move in a bunch of four or two, by register transposes, and an odd one alone. */
CL_INLINE int bunch_of(int dimension) {
    return dimension & ~1;
}

CL_INLINE void prefetch_row(const double *rows, int dimension, uint32_t agent) {
    const double *row = rows + (size_t)agent * (size_t)dimension;
    __builtin_prefetch(row, 1, 2);
    if (dimension != 2)
        __builtin_prefetch(row + dimension - 1, 1, 2);
}

CL_INLINE void gather(int dimension, const double *rows, const uint32_t *pairs, size_t count,
                      size_t ahead, cl_encounters *block) {
    size_t lane = 0;
    for (; lane + CL_WIDTH <= count; lane += CL_WIDTH) {
        memcpy(block->agents[lane], pairs + 2 * lane, CL_WIDTH * sizeof *block->agents);
        if (lane + CL_WIDTH <= ahead)
            CL_EACH (i, 2 * CL_WIDTH)
                prefetch_row(rows, dimension, pairs[2 * (count + lane) + (size_t)i]);
        CL_EACH (player, 2) {
            double(*columns)[CL_BLOCK] = block->strategies[player].at;
            const double *row[CL_WIDTH];
            isa_real bunch[4];
            CL_EACH (i, CL_WIDTH)
                row[i] = rows + (size_t)pairs[2 * (lane + i) + player] * (size_t)dimension;
            isa_load_rows(row, bunch_of(dimension), bunch);
            CL_EACH (k, bunch_of(dimension))
                isa_store(&columns[k][lane], bunch[k]);
            if (dimension % 2 != 0)
                isa_store(&columns[dimension - 1][lane], isa_load_column(row, dimension - 1));
        }
    }
    for (; lane < count; lane++)
        CL_EACH (player, 2) {
            const uint32_t agent = block->agents[lane][player] = pairs[2 * lane + player];
            CL_EACH (k, dimension)
                block->strategies[player].at[k][lane] = rows[(size_t)agent * dimension + k];
        }
}

CL_INLINE void scatter(int dimension, const cl_encounters *block, double *rows) {
    const size_t count = block->count;
    size_t lane = 0;
    for (; lane + CL_WIDTH <= count; lane += CL_WIDTH)
        CL_EACH (player, 2) {
            const double(*columns)[CL_BLOCK] = block->strategies[player].at;
            double *row[CL_WIDTH];
            isa_real bunch[4];
            CL_EACH (i, CL_WIDTH)
                row[i] = rows + (size_t)block->agents[lane + i][player] * (size_t)dimension;
            CL_EACH (k, bunch_of(dimension))
                bunch[k] = isa_load(&columns[k][lane]);
            isa_store_rows(row, bunch_of(dimension), bunch);
            if (dimension % 2 != 0)
                CL_EACH (i, CL_WIDTH)
                    memcpy(&row[i][dimension - 1], &columns[dimension - 1][lane + i],
                           sizeof(double));
        }
    for (; lane < count; lane++)
        CL_EACH (player, 2)
            CL_EACH (k, dimension)
                rows[(size_t)block->agents[lane][player] * dimension + k] =
                    block->strategies[player].at[k][lane];
}

void CL_KERNEL(cl_gather)(const double *rows, const uint32_t *pairs, size_t count, size_t ahead,
                          cl_encounters *block) {
    block->count = count;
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

void CL_KERNEL(cl_count)(uint32_t *numbers, size_t first, size_t end) {
    enum { STRIDE = 2 * CL_WIDTH };
    typedef uint32_t some __attribute__((vector_size(STRIDE * sizeof(uint32_t))));
    some next = {0};
    CL_EACH (i, STRIDE)
        next[i] = (uint32_t)i;
    next += (uint32_t)first;
    for (; first + STRIDE <= end; first += STRIDE, next += (uint32_t)STRIDE)
        memcpy(numbers + first, &next, sizeof next);
    for (; first < end; first++)
        numbers[first] = (uint32_t)first;
}

#if CL_ONCE
cl_gather_kernel *const cl_gather_kernels[CL_KERNEL_COUNT] = CL_KERNEL_TABLE(cl_gather);
cl_scatter_kernel *const cl_scatter_kernels[CL_KERNEL_COUNT] = CL_KERNEL_TABLE(cl_scatter);
cl_count_kernel *const cl_count_kernels[CL_KERNEL_COUNT] = CL_KERNEL_TABLE(cl_count);
#endif
