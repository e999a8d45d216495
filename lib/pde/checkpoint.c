/* The solver in a checkpoint. docs/checkpoints.md lists the fields. */
#include "base/number.h"
#include "base/random.h"
#include "base/status.h"
#include "pde/solver.h"

#include <inttypes.h>
#include <math.h>

#define MASS_TOLERANCE 1e-6

static void encode(cl_writer *writer, const void *object) {
    const collearn_pde *pde = object;
    cl_game_encode(writer, &pde->game);
    cl_put_u64(writer, pde->grid.cells);
    cl_put_u64(writer, pde->scheme);
    cl_put_f64(writer, pde->rate);
    cl_put_u64(writer, pde->steps);
    cl_put_u64(writer, pde->substeps);
    for (size_t j = 0; j < pde->grid.cells; j++)
        cl_put_f64s(writer, cl_grid_row(&pde->grid, j), pde->grid.cells);
    cl_put_text(writer, pde->note);
}

static collearn_status decode_progress(cl_reader *reader, collearn_pde *pde) {
    const uint64_t steps = cl_get_u64(reader), substeps = cl_get_u64(reader);
    if (steps > CL_MAX_STEP || substeps < steps || substeps > INT64_MAX ||
        (substeps + CL_MAX_SUBSTEPS - 1) / CL_MAX_SUBSTEPS > steps)
        return CL_FAIL(COLLEARN_ERROR_FORMAT,
                       "no solver takes %" PRIu64 " steps in %" PRIu64 " sub-steps", steps,
                       substeps);
    pde->steps = steps;
    pde->substeps = substeps;
    return COLLEARN_OK;
}

static collearn_status decode_masses(cl_reader *reader, cl_grid *grid) {
    for (size_t j = 0; j < grid->cells; j++) {
        cl_get_f64s(reader, cl_grid_row(grid, j), grid->cells);
        CL_TRY(cl_check_masses(cl_grid_row(grid, j), grid->cells, j));
    }
    const double total = cl_grid_total(grid);
    if (!(fabs(total - 1) <= MASS_TOLERANCE))
        return CL_FAIL(COLLEARN_ERROR_FORMAT, "the masses sum to %s, not 1", CL_NUMBER(total));
    return COLLEARN_OK;
}

static collearn_status decode(cl_reader *reader, void **object) {
    collearn_game game;
    collearn_pde *pde = NULL;
    size_t cells = 0, scheme = 0;
    CL_TRY(cl_game_decode(reader, &game));
    CL_TRY(cl_get_bounded(reader, "cells", CL_MAX_CELLS, &cells));
    CL_TRY(cl_pde_check(&game, cells));
    CL_TRY(cl_reader_expect(reader, cells * cells, sizeof(double)));
    CL_TRY(cl_pde_create_empty(&game, cells, &pde));
    *object = pde;
    CL_TRY(cl_get_bounded(reader, "scheme", COLLEARN_SCHEME_MAP, &scheme));
    CL_TRY(collearn_pde_set_scheme(pde, (collearn_scheme)scheme));
    CL_TRY(collearn_pde_set_rate(pde, cl_get_f64(reader)));
    CL_TRY(decode_progress(reader, pde));
    CL_TRY(decode_masses(reader, &pde->grid));
    return cl_get_text(reader, &pde->note);
}

static void release(void *object) {
    collearn_pde_free(object);
}

static const cl_format format = {2, "solver", encode, decode, release};

collearn_status collearn_pde_save(const collearn_pde *pde, const char *path) {
    CL_REQUIRE(pde);
    return cl_checkpoint_save(&format, pde, path);
}

collearn_status collearn_pde_save_memory(const collearn_pde *pde, void *bytes, size_t length,
                                         size_t *size) {
    CL_REQUIRE(pde);
    return cl_checkpoint_save_memory(&format, pde, bytes, length, size);
}

collearn_status collearn_pde_load(const char *path, collearn_pde **pde) {
    void *object = NULL;
    CL_REQUIRE_HANDLE(pde);
    CL_TRY(cl_checkpoint_load(&format, path, &object));
    *pde = object;
    return COLLEARN_OK;
}

collearn_status collearn_pde_load_memory(const void *bytes, size_t length, collearn_pde **pde) {
    void *object = NULL;
    CL_REQUIRE_HANDLE(pde);
    CL_TRY(cl_checkpoint_load_memory(&format, bytes, length, &object));
    *pde = object;
    return COLLEARN_OK;
}
