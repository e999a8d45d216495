/* Filling a block of encounters from a population's rows, and writing it back. */
#ifndef CL_AGENTS_GATHER_H
#define CL_AGENTS_GATHER_H

#include "rules/rule.h"

/* Fills a block from the first of the `left` pairs. With `prefetch`, a later block's rows are
 * requested meanwhile. */
typedef void cl_gather_kernel(const double *rows, const uint32_t *pairs, size_t left, bool prefetch,
                              cl_encounters *block);
CL_KERNEL_DECLARE(cl_gather_kernel, cl_gather);
extern cl_gather_kernel *const cl_gather_kernels[CL_KERNEL_COUNT];

typedef void cl_scatter_kernel(const cl_encounters *block, double *rows);
CL_KERNEL_DECLARE(cl_scatter_kernel, cl_scatter);
extern cl_scatter_kernel *const cl_scatter_kernels[CL_KERNEL_COUNT];

#endif
