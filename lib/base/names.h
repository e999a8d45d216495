/* Looking names up. */
#ifndef CL_BASE_NAMES_H
#define CL_BASE_NAMES_H

#include <collearn.h>
#include <stdbool.h>

/* Ignores ASCII letter case, and the difference between '-' and '_'. */
bool cl_same_name(const char *a, const char *b);

/* Finds `name` among name_at(0), name_at(1), ..., which end with NULL. The error lists them. */
collearn_status cl_find_name(const char *what, const char *name, const char *(*name_at)(size_t),
                             size_t *index);

#define CL_COUNT(array) (sizeof(array) / sizeof((array)[0]))

#endif
