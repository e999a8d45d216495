#include "io/doubts.h"

#include <string.h>

static bool is_bare_integer(const cl_cell *cell) {
    size_t digits = 0;
    while (digits < cell->length && cl_is_digit(cell->text[digits]))
        digits++;
    return digits > 0 && digits == cell->length;
}

/* As pandas writes every float, even 0 and 1. */
static bool is_spelled_as_float(const cl_cell *cell) {
    return cell->number.mark || memchr(cell->text, 'e', cell->length);
}

static bool counts_from_zero(const cl_cell *cells) {
    return is_bare_integer(&cells[0]) && cells[0].number.value == 0 && is_bare_integer(&cells[1]) &&
           cells[1].number.value == 1;
}

static void raise_doubts(cl_doubts *doubts, cl_request request, char separator,
                         const cl_cell *cells, size_t count) {
    doubts->header =
        request.kind == COLLEARN_TABLE_STRATEGIES && count == 2 && counts_from_zero(cells);
    /* Bare numbers between spaces are the form of NetworkX and igraph, which write no index. */
    doubts->index =
        request.kind == COLLEARN_TABLE_EDGES && count == 3 && (separator != ' ' || cells[0].quoted);
    doubts->index_start = cells[0].number.value == 1;
}

void cl_weigh_row(cl_doubts *doubts, cl_request request, const cl_layout *layout,
                  const cl_cells *cells, size_t row) {
    const cl_cell *at = cells->at + cells->margin;
    if (row == 0 && !layout->header)
        raise_doubts(doubts, request, layout->separator, at, cells->count - cells->margin);
    else if (doubts->header)
        doubts->header = is_spelled_as_float(&at[0]) && is_spelled_as_float(&at[1]);
    if (doubts->index)
        doubts->index = (at[0].number.value == doubts->index_start + (double)row ||
                         (at[0].quoted && !at[1].quoted)) &&
                        is_bare_integer(&at[2]) && at[1].number.value != at[2].number.value;
}

collearn_status cl_refuse_doubts(const cl_doubts *doubts, size_t rows, const char *name,
                                 size_t first_line) {
    if (rows > 1 && doubts->header)
        return CL_MALFORMED(name, first_line, 1,
                            "0 and 1 may be a strategy or the numbers of the columns; put the "
                            "header p_a,p_b above them or in their place");
    if (rows > 1 && doubts->index)
        return CL_MALFORMED(name, first_line, 1,
                            "the first column may be an index or an agent; add a header, such as "
                            "index,source,target or source,target,weight");
    return COLLEARN_OK;
}
