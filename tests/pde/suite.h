/* The solver's tests are one program, with a file for each topic. */
#ifndef TESTS_PDE_SUITE_H
#define TESTS_PDE_SUITE_H

#include "study.h"
#include "support/support.h"

#include <math.h>
#include <stdlib.h>

void add_checkpoint_tests(TCase *tests);
void add_field_tests(TCase *tests);
void add_scheme_tests(TCase *tests);
void add_start_tests(TCase *tests);
void add_stepping_tests(TCase *tests);

/* The same settings, counts and masses, bit for bit. */
void expect_same_solver(const collearn_pde *a, const collearn_pde *b);

collearn_pde *copy_of(const collearn_pde *pde);

#endif
