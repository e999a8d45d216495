/* The stages of plain.h, put together. */
#include "model/plain.h"

CL_INLINE void factorise_in(collearn_space space, double leak_rate, const cl_columns *x,
                            const cl_columns *y, size_t vectors, plain_work work[PLAIN_VECTORS]) {
    for (size_t n = 0; n < vectors; n++)
        plain_upper(space, leak_rate, x, y, n * CL_LANES, &work[n]);
    for (size_t n = 0; n < vectors; n++)
        plain_lower(space, x, y, n * CL_LANES, &work[n]);
}

CL_INLINE void factorise(const cl_model *model, const cl_columns *x, const cl_columns *y,
                         size_t vectors, plain_work work[PLAIN_VECTORS]) {
    if (model->space == COLLEARN_REACTIVE)
        factorise_in(COLLEARN_REACTIVE, model->leak, x, y, vectors, work);
    else
        factorise_in(COLLEARN_MEMORY_ONE, model->leak, x, y, vectors, work);
}

void CL_KERNEL(cl_plain_occupancy)(const cl_model *model, const cl_columns *x, const cl_columns *y,
                                   size_t count, cl_outcomes *outcomes) {
    plain_work work[PLAIN_VECTORS];
    factorise(model, x, y, vectors_for(count), work);
    for (size_t n = 0; n < vectors_for(count); n++)
        store_occupancy(work[n].visits, outcomes, n * CL_LANES);
}

void CL_KERNEL(cl_plain_solve)(const cl_model *model, const cl_columns strategies[2],
                               size_t vectors, plain_work work[PLAIN_VECTORS]) {
    factorise(model, &strategies[CL_X], &strategies[CL_Y], vectors, work);
    plain_values(model, vectors, work);
}

CL_INLINE void store_gradients(collearn_space space, const cl_columns strategies[2], size_t vectors,
                               const plain_work work[PLAIN_VECTORS], cl_columns gradients[2]) {
    for (size_t n = 0; n < vectors; n++) {
        vec own[2][CL_MAX_DIMENSION], result[2][CL_MAX_DIMENSION];
        plain_gradients(space, strategies, n * CL_LANES, &work[n], own, result);
        CL_EACH (player, 2)
            CL_EACH (k, plain_dimension(space))
                v_store(&gradients[player].at[k][n * CL_LANES], result[player][k]);
    }
}

cl_lanes CL_KERNEL(cl_plain_gradients)(const cl_model *model, const cl_columns strategies[2],
                                       size_t count, cl_columns gradients[2]) {
    plain_work work[PLAIN_VECTORS];
    CL_KERNEL(cl_plain_solve)(model, strategies, vectors_for(count), work);
    if (model->space == COLLEARN_REACTIVE)
        store_gradients(COLLEARN_REACTIVE, strategies, vectors_for(count), work, gradients);
    else
        store_gradients(COLLEARN_MEMORY_ONE, strategies, vectors_for(count), work, gradients);
    return 0;
}
