/* Projected gradient ascent. In the paper's case the step is taken within the last stage of the
 * gradient, which is never stored. */
#include "model/plain.h"
#include "model/rows.h"
#include "rules/ascent.h"

enum { RATE };

CL_KERNEL_DECLARE(cl_rule_kernel, cl_gradient_ascent);
CL_KERNEL_DECLARE(cl_shortcut_kernel, cl_gradient_shortcut);

static bool is_plain(const collearn_rule *rule, const cl_model *model) {
    return cl_is_plain(model) && rule->coordinates == COLLEARN_COORDINATES_PROBABILITY;
}

CL_INLINE void plain_step(collearn_space space, vec rate, const cl_columns strategies[2],
                          size_t lane, const plain_work *work, vec revised[2][CL_MAX_DIMENSION]) {
    vec gradients[2][CL_MAX_DIMENSION];
    plain_gradients(space, strategies, lane, work, revised, gradients);
    CL_EACH (player, 2)
        CL_EACH (k, plain_dimension(space))
            revised[player][k] = projected_step(revised[player][k], rate, gradients[player][k]);
}

CL_INLINE void ascend_block(collearn_space space, double rate, const cl_encounters *encounters,
                            cl_columns revised[2]) {
    const size_t vectors = vectors_for(encounters->count);
    plain_work work[PLAIN_VECTORS];
    CL_KERNEL(cl_plain_solve)(encounters->model, encounters->strategies, vectors, work);
    for (size_t n = 0; n < vectors; n++) {
        vec result[2][CL_MAX_DIMENSION];
        plain_step(space, v_set(rate), encounters->strategies, n * CL_LANES, &work[n], result);
        CL_EACH (player, 2)
            CL_EACH (k, plain_dimension(space))
                v_store(&revised[player].at[k][n * CL_LANES], result[player][k]);
    }
}

collearn_status CL_KERNEL(cl_gradient_ascent)(const collearn_rule *rule, cl_encounters *encounters,
                                              cl_columns revised[2]) {
    const cl_model *model = encounters->model;
    const double rate = rule->parameters[RATE];
    if (!is_plain(rule, model)) {
        cl_columns gradients[2];
        cl_stall(encounters, CL_KERNEL(cl_gradients)(model, encounters->strategies,
                                                     encounters->count, gradients));
        ascend(encounters, rule->coordinates, rate, gradients, revised);
    } else if (model->space == COLLEARN_REACTIVE) {
        ascend_block(COLLEARN_REACTIVE, rate, encounters, revised);
    } else {
        ascend_block(COLLEARN_MEMORY_ONE, rate, encounters, revised);
    }
    return COLLEARN_OK;
}

/* Moving rows keeps the load and store units busy, and arithmetic the others, so each hides part of
 * the other when they share a loop. */
CL_INLINE void ascend_rows(collearn_space space, double rate, cl_encounters *scratch, double *rows,
                           const uint32_t *pairs, size_t count, bool ahead) {
    const int dimension = plain_dimension(space);
    const size_t vectors = vectors_for(count);
    const cl_model *model = scratch->model;
    const double leak = model->leak;
    uint64_t *packed = scratch->agents;
    cl_columns *block = scratch->strategies;
    plain_work work[PLAIN_VECTORS];
    pack_pairs(pairs, count, packed);
    for (size_t n = 0; n < vectors; n++) {
        if (ahead)
            prefetch_rows(dimension, rows, pairs + 2 * (CL_LOOK_AHEAD + n * CL_LANES), CL_LANES);
        load_rows(dimension, rows, packed, block, n * CL_LANES);
        plain_upper(space, leak, &block[CL_X], &block[CL_Y], n * CL_LANES, &work[n]);
    }
    for (size_t n = 0; n < vectors; n++)
        plain_lower(space, &block[CL_X], &block[CL_Y], n * CL_LANES, &work[n]);
    plain_values(model, vectors, work);
    for (size_t n = 0; n < vectors; n++) {
        vec result[2][CL_MAX_DIMENSION];
        if (ahead)
            prefetch_rows(dimension, rows, pairs + 2 * (CL_LOOK_AHEAD + n * CL_LANES) + CL_LANES,
                          CL_LANES);
        plain_step(space, v_set(rate), block, n * CL_LANES, &work[n], result);
        CL_EACH (player, 2)
            v_store(&block[player].at[dimension - 1][n * CL_LANES], result[player][dimension - 1]);
        store_rows(dimension, rows, packed, result, block, n * CL_LANES);
    }
}

bool CL_KERNEL(cl_gradient_shortcut)(const collearn_rule *rule, cl_encounters *block, double *rows,
                                     const uint32_t *pairs, size_t count, bool prefetch) {
    const cl_model *model = block->model;
    if (!is_plain(rule, model))
        return false;
    for (size_t first = 0; first < count; first += CL_BLOCK) {
        const size_t size = count - first < CL_BLOCK ? count - first : CL_BLOCK;
        const bool ahead = prefetch && cl_can_look_ahead(count - first);
        if (model->space == COLLEARN_REACTIVE)
            ascend_rows(COLLEARN_REACTIVE, rule->parameters[RATE], block, rows, pairs + 2 * first,
                        size, ahead);
        else
            ascend_rows(COLLEARN_MEMORY_ONE, rule->parameters[RATE], block, rows, pairs + 2 * first,
                        size, ahead);
    }
    return true;
}

#if CL_ONCE
const cl_rule_kind cl_gradient_rule = {
    .name = "gradient",
    .parameters = {{"rate", false}},
    .has_coordinates = true,
    .kernels = CL_KERNEL_TABLE(cl_gradient_ascent),
    .shortcuts = CL_KERNEL_TABLE(cl_gradient_shortcut),
};

collearn_status collearn_rule_create_gradient(double rate, collearn_rule **rule) {
    return cl_rule_create((collearn_rule){.kind = &cl_gradient_rule, .parameters = {rate}}, rule);
}
#endif
