#include "suite.h"

void expect_same_solver(const collearn_pde *a, const collearn_pde *b) {
    const size_t n = collearn_pde_cells(a);
    ck_assert_uint_eq(collearn_pde_cells(b), n);
    ck_assert_int_eq(collearn_pde_scheme(a), collearn_pde_scheme(b));
    ck_assert(collearn_pde_rate(a) == collearn_pde_rate(b));
    ck_assert_uint_eq(collearn_pde_steps_taken(a), collearn_pde_steps_taken(b));
    ck_assert_uint_eq(collearn_pde_substeps_taken(a), collearn_pde_substeps_taken(b));
    double *first = masses_of(a), *second = masses_of(b);
    SAME_BITS(first, second, n * n);
    free(first);
    free(second);
}

collearn_pde *copy_of(const collearn_pde *pde) {
    collearn_pde *copy = NULL;
    OK(collearn_pde_copy(pde, &copy));
    return copy;
}

void add_tests(TCase *tests) {
    add_field_tests(tests);
    add_start_tests(tests);
    add_scheme_tests(tests);
    add_stepping_tests(tests);
    add_checkpoint_tests(tests);
}
