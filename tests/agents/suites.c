#include "agents/suites.h"

void add_tests(TCase *tests) {
    add_ensemble_tests(tests);
    add_matching_tests(tests);
    add_population_tests(tests);
    add_reproducible_tests(tests);
    add_stored_tests(tests);
}
