/* Moving strategies between a population's rows and a block's columns. */
#ifndef CL_AGENTS_ROWS_H
#define CL_AGENTS_ROWS_H

#include "rules/rule.h"

/* Fills a block from `count` pairs of agents. `ahead` more pairs follow them in `pairs`, and their
 * rows are requested from memory meanwhile. */
typedef void cl_gather_kernel(const double *rows, const uint32_t *pairs, size_t count, size_t ahead,
                              cl_encounters *block);
CL_KERNEL_DECLARE(cl_gather_kernel, cl_gather);
extern cl_gather_kernel *const cl_gather_kernels[CL_KERNEL_COUNT];

typedef void cl_scatter_kernel(const cl_encounters *block, double *rows);
CL_KERNEL_DECLARE(cl_scatter_kernel, cl_scatter);
extern cl_scatter_kernel *const cl_scatter_kernels[CL_KERNEL_COUNT];

/* Sets numbers[i] = i from `first` up to `end`, both even. */
typedef void cl_count_kernel(uint32_t *numbers, size_t first, size_t end);
CL_KERNEL_DECLARE(cl_count_kernel, cl_count);
extern cl_count_kernel *const cl_count_kernels[CL_KERNEL_COUNT];

#endif
