/* Tables without a header that could be read in two ways. A doubt stands until a row rules the
 * other reading out, and one that outlasts the table is an error. */
#ifndef CL_IO_DOUBTS_H
#define CL_IO_DOUBTS_H

#include "io/layout.h"

typedef struct cl_doubts {
    bool header; /* the first row may be the "0,1" that pandas writes above two columns */
    bool index;  /* an edge and its weight may be an index and an edge */
    double index_start;
} cl_doubts;

/* `cells` hold the row with this number, whose values have been checked. */
void cl_weigh_row(cl_doubts *doubts, cl_request request, const cl_layout *layout,
                  const cl_cells *cells, size_t row);

collearn_status cl_refuse_doubts(const cl_doubts *doubts, size_t rows, const char *name,
                                 size_t first_line);

#endif
