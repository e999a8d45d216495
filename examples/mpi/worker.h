/* What every rank does: simulate its batches and send their rows to rank 0. */
#ifndef EXAMPLES_MPI_WORKER_H
#define EXAMPLES_MPI_WORKER_H

#include "mpi/writer.h"

/* Returns when this rank's rows have been taken and, on rank 0, when all are written. `writer` is
 * NULL on the other ranks. */
void worker_run(const plan *plan, const options *options, const deal *deal, size_t threads,
                writer *writer);

#endif
