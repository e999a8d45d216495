/* Errors of the operating system, and replacing a file in one step. */
#ifndef CL_IO_FILE_H
#define CL_IO_FILE_H

#include <collearn.h>

/* Sets the message "cannot <action> <path>: <what the errno value means>". */
void cl_describe_errno(const char *action, const char *path, int error);

#define CL_FAIL_ERRNO(action, path, error)                                                         \
    (cl_describe_errno((action), (path), (error)), COLLEARN_ERROR_IO)

/* These two give 0 or an errno value. */
typedef int (*cl_file_content)(int descriptor, void *context);
int cl_write_fully(int descriptor, const unsigned char *bytes, size_t count);

/* Has `content` write <path>.collearn-tmp, then syncs that and renames it to `path`. A symbolic
 * link is followed, and anything but a regular file is refused. */
collearn_status cl_replace_file(const char *path, cl_file_content content, void *context);

#endif
