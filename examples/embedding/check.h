#ifndef EXAMPLES_EMBEDDING_CHECK_H
#define EXAMPLES_EMBEDDING_CHECK_H

#include <collearn.h>
#include <stdio.h>
#include <stdlib.h>

/* The library leaves it to its host what a failure means. Here it ends the program. */
static inline void check(collearn_status status) {
    if (status == COLLEARN_OK)
        return;
    (void)fprintf(stderr, "%s: %s\n", collearn_status_message(status), collearn_last_error());
    exit(EXIT_FAILURE);
}

#endif
