/* Matching along the edges of a network. */
#include "agents/matching.h"
#include "base/memory.h"
#include "base/status.h"

#include <stdlib.h>
#include <string.h>

static collearn_status check_edges(const size_t *edges, size_t edge_count, size_t size) {
    if (edge_count > CL_MAX_EDGES)
        return CL_FAIL(COLLEARN_ERROR_LIMIT, "%zu edges are above the limit of %zu", edge_count,
                       CL_MAX_EDGES);
    if (edge_count == 0)
        return CL_FAIL(COLLEARN_ERROR_ARGUMENT, "the graph has 0 edges, so nobody could play");
    for (size_t e = 0; e < edge_count; e++)
        CL_TRY(cl_check_edge(e, edges[2 * e], edges[2 * e + 1], size));
    return COLLEARN_OK;
}

collearn_status cl_check_edge(size_t index, size_t a, size_t b, size_t size) {
    if (a >= size || b >= size)
        return CL_FAIL(COLLEARN_ERROR_ARGUMENT,
                       "edge %zu: agent %zu is not in a population of size %zu", index,
                       a >= size ? a : b, size);
    if (a == b)
        return CL_FAIL(COLLEARN_ERROR_ARGUMENT, "edge %zu joins agent %zu to itself", index, a);
    return COLLEARN_OK;
}

static int compare_edges(const void *left, const void *right) {
    const uint32_t *a = left, *b = right;
    const int end = a[CL_X] == b[CL_X] ? CL_Y : CL_X;
    return (a[end] > b[end]) - (a[end] < b[end]);
}

/* Sorting makes the trajectory depend on the graph alone, and not on how it was listed. */
static size_t sort_and_merge(uint32_t (*edges)[2], size_t count) {
    size_t kept = 1;
    qsort(edges, count, sizeof *edges, compare_edges);
    for (size_t e = 1; e < count; e++)
        if (compare_edges(edges[e], edges[kept - 1]) != 0)
            memmove(edges[kept++], edges[e], sizeof *edges);
    return kept;
}

collearn_status collearn_population_set_graph(collearn_population *population, const size_t *edges,
                                              size_t edge_count) {
    uint32_t(*sorted)[2] = NULL;
    CL_TRY(cl_population_check_writable(population));
    if (edges != NULL || edge_count != 0) {
        CL_REQUIRE(edges);
        if (population->group_size != population->size)
            return CL_FAIL(COLLEARN_ERROR_ARGUMENT,
                           "a graph cannot be combined with group size %zu",
                           population->group_size);
        CL_TRY(check_edges(edges, edge_count, population->size));
        sorted = cl_allocate(edge_count, sizeof *sorted);
        if (sorted == NULL)
            return COLLEARN_ERROR_MEMORY;
        for (size_t e = 0; e < edge_count; e++)
            cl_put_pair(sorted[e], (uint32_t)edges[2 * e], (uint32_t)edges[2 * e + 1]);
        edge_count = sort_and_merge(sorted, edge_count);
    }
    free(population->edges);
    free(population->graph_scratch);
    population->graph_scratch = NULL;
    population->edges = sorted;
    population->edge_count = edge_count;
    population->matched_at = CL_UNMATCHED;
    return COLLEARN_OK;
}

/* Takes the edges in a uniformly random order, and keeps each whose ends are both free. */
collearn_status cl_match_graph(collearn_population *population, const cl_stream *stream) {
    const size_t count = population->edge_count, size = population->size;
    if (population->graph_scratch == NULL)
        population->graph_scratch = cl_allocate(count + cl_divide_up(size, 8), 8);
    if (population->graph_scratch == NULL)
        return COLLEARN_ERROR_MEMORY;
    uint32_t(*order)[2] = population->graph_scratch;
    unsigned char *taken = (unsigned char *)(order + count);

    cl_dice dice;
    cl_dice_init(&dice, stream, CL_FOR_EDGE, population->model.game.kernel);
    for (size_t e = 0; e < count; e++) {
        const size_t other = cl_dice_below(&dice, e, (uint32_t)e + 1);
        memmove(order[e], order[other], sizeof *order);
        memcpy(order[other], population->edges[e], sizeof *order);
    }

    /* Whether an edge is kept cannot be predicted, so there is no branch on it. */
    uint32_t *pairs = population->pairs;
    size_t matched = 0;
    memset(taken, 0, size);
    for (size_t e = 0; e < count && matched < size; e++) {
        const uint32_t x = order[e][CL_X], y = order[e][CL_Y];
        const unsigned char keep = !(taken[x] | taken[y]);
        taken[x] |= keep;
        taken[y] |= keep;
        pairs[matched] = x;
        pairs[matched + 1] = y;
        matched += 2 * (size_t)keep;
    }
    population->pair_count = matched / 2;
    return COLLEARN_OK;
}
