/* What a caller can read off the grid. */
#include "base/status.h"
#include "pde/solver.h"

/* With fewer cells than this each, threads spend longer meeting than they save. */
enum { CELLS_PER_THREAD = 16384 };

static collearn_status read_scaled(const cl_grid *grid, double factor, const char *name,
                                   double *values, size_t length) {
    const size_t n = grid->cells;
    CL_TRY(cl_check_output(name, values, length, n * n));
    for (size_t j = 0; j < n; j++) {
        const double *row = cl_grid_row(grid, j);
        for (size_t i = 0; i < n; i++)
            values[j * n + i] = factor * row[i];
    }
    return COLLEARN_OK;
}

collearn_status collearn_pde_masses(const collearn_pde *pde, double *masses, size_t length) {
    CL_REQUIRE(pde);
    return read_scaled(&pde->grid, 1, "masses", masses, length);
}

collearn_status collearn_pde_density(const collearn_pde *pde, double *density, size_t length) {
    CL_REQUIRE(pde);
    const double n = (double)pde->grid.cells;
    return read_scaled(&pde->grid, n * n, "density", density, length);
}

collearn_status collearn_pde_total_mass(const collearn_pde *pde, double *mass) {
    CL_REQUIRE(pde);
    CL_REQUIRE(mass);
    *mass = cl_grid_total(&pde->grid);
    return COLLEARN_OK;
}

collearn_status cl_pde_open_field(collearn_pde *pde, cl_team **team) {
    const size_t n = pde->grid.cells;
    if (pde->field == NULL)
        CL_TRY(cl_field_create(&pde->game, n, &pde->field));
    return cl_team_start(cl_min(pde->threads, cl_min(n * n / CELLS_PER_THREAD, cl_band_count(n))),
                         team);
}

collearn_status collearn_pde_velocity(collearn_pde *pde, double *velocity_a, double *velocity_b,
                                      size_t length) {
    cl_team *team = NULL;
    CL_REQUIRE(pde);
    const size_t n = pde->grid.cells;
    CL_TRY(cl_check_output("velocity_a", velocity_a, length, n * (n + 1)));
    CL_TRY(cl_check_output("velocity_b", velocity_b, length, n * (n + 1)));
    CL_TRY(cl_pde_open_field(pde, &team));
    cl_field_update(pde->field, &pde->grid, pde->game.kernel, team);
    cl_team_stop(team);
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i <= n; i++)
            velocity_a[j * (n + 1) + i] = cl_field_velocity(pde->field, CL_AXIS_A, i, j);
    for (size_t j = 0; j <= n; j++)
        for (size_t i = 0; i < n; i++)
            velocity_b[j * n + i] = cl_field_velocity(pde->field, CL_AXIS_B, i, j);
    return COLLEARN_OK;
}

collearn_status collearn_pde_mean_payoff(collearn_pde *pde, double *mean) {
    cl_team *team = NULL;
    CL_REQUIRE(pde);
    CL_REQUIRE(mean);
    CL_TRY(cl_pde_open_field(pde, &team));
    *mean = cl_field_mean_payoff(pde->field, &pde->grid, pde->game.kernel, team);
    cl_team_stop(team);
    return COLLEARN_OK;
}
