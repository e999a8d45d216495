#include "model/suites.h"

void add_tests(TCase *tests) {
    add_exact_tests(tests);
    add_handle_tests(tests);
    add_property_tests(tests);
}
