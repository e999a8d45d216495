#ifndef TESTS_MODEL_SUITES_H
#define TESTS_MODEL_SUITES_H

#include "support/support.h"

void add_exact_tests(TCase *tests);
void add_handle_tests(TCase *tests);
void add_property_tests(TCase *tests);

#endif
