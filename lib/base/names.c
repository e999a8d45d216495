#include "base/names.h"

#include "base/status.h"

/* tolower() would follow the locale. */
static int fold(char c) {
    if (c >= 'A' && c <= 'Z')
        return c - 'A' + 'a';
    return c == '-' ? '_' : c;
}

bool cl_same_name(const char *a, const char *b) {
    for (; fold(*a) == fold(*b); a++, b++)
        if (*a == '\0')
            return true;
    return false;
}

collearn_status cl_find_name(const char *what, const char *name, const char *(*name_at)(size_t),
                             size_t *index) {
    CL_REQUIRE(name);
    for (*index = 0; name_at(*index); ++*index)
        if (cl_same_name(name, name_at(*index)))
            return COLLEARN_OK;
    cl_set_message("unknown %s \"%.100s\"; the choices are %s", what, name, name_at(0));
    for (size_t i = 1; name_at(i); i++)
        cl_set_message("%s, %s", collearn_last_error(), name_at(i));
    return COLLEARN_ERROR_ARGUMENT;
}
