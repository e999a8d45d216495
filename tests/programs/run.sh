#!/bin/sh
# Runs the programs' tests on the build in $top_builddir. Arguments go to pytest.
exec "${PYTHON:-/usr/bin/python3}" -B -m pytest -q -p no:cacheprovider "$(dirname "$0")" "$@"
