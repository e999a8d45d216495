/* What a fuzz target defines, for libFuzzer or for replay.c. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include <collearn.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The folder, under tests/fuzz/corpus, of the target's checked-in inputs. */
extern const char fuzz_corpus[];

/* An abort is what the fuzzer records as a finding. */
#define INSIST(condition)                                                                          \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            (void)fprintf(stderr, "%s:%d: not so: %s (last error: %s)\n", __FILE__, __LINE__,      \
                          #condition, collearn_last_error());                                      \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

#endif
