#!/bin/sh
# Runs the Python module's tests against the shared library of this build.
. "$top_srcdir/tests/embedding/common.sh"
skip_under_sanitizers
[ "$shared" = yes ] || exit 77

COLLEARN_LIBRARY=$top_builddir/.libs/libcollearn.so PYTHONPATH=$top_srcdir/examples/python \
    "$PYTHON" -m pytest -q -p no:cacheprovider "$top_srcdir/tests/embedding/test_python.py"
