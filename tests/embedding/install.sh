#!/bin/sh
# Programs outside the tree build against the installed library through pkg-config, and run.
# Installs into an empty folder; or, with --installed, tests what is at the configured prefix.
. "$top_srcdir/tests/embedding/common.sh"
skip_under_sanitizers
unset MAKEFLAGS MFLAGS

if [ "${1:-}" != --installed ]; then
    "$make" -s -C "$top_builddir" install DESTDIR="$scratch/root" >install.log
    export PKG_CONFIG_SYSROOT_DIR="$scratch/root"
    export PKG_CONFIG_ALLOW_SYSTEM_CFLAGS=1 PKG_CONFIG_ALLOW_SYSTEM_LIBS=1
    libdir=$scratch/root$libdir
fi
export PKG_CONFIG_PATH="$libdir/pkgconfig"
cp -R "$top_srcdir/examples/embedding" source
prints "$version" "$PKG_CONFIG" --modversion collearn

# TFT loses the first round, which weighs 1 - 0.9, and then both earn 1.
duel_output='tft 0.9, alld 1.4'

# shellcheck disable=SC2086
build_and_run() {
    strict='-pedantic -Wall -Wextra -Werror'
    $CC -std=c99 $strict source/own_agents.c "$@" -o own_agents
    $CXX -std=c++11 $strict source/cmake/duel.cpp "$@" -o duel
    prints "$own_agents_output" ./own_agents
    prints "$duel_output" ./duel
}

if [ "$static" = yes ]; then
    # shellcheck disable=SC2046
    build_and_run -static $("$PKG_CONFIG" --static --cflags --libs collearn)
    nm -g --defined-only "$libdir/libcollearn.a" >symbols
    prints '' awk 'NF == 3 && $3 !~ /^(collearn_|cl_|__)/' symbols
fi
[ "$shared" = yes ] || exit 0

export LD_LIBRARY_PATH="$libdir"
# shellcheck disable=SC2046
build_and_run $("$PKG_CONFIG" --cflags --libs collearn)
readelf -d own_agents | grep -q "NEEDED.*\[libcollearn\.so\.${version%%.*}\]" ||
    fail "the soname does not carry the major version"

CFLAGS='' cmake -S source/cmake -B cmake >cmake.log
cmake --build cmake >>cmake.log
prints "$duel_output" cmake/duel

readelf -d "$libdir/libcollearn.so" >dynamic
prints '' awk '/NEEDED/ && !/\[(libc|libm|libpthread|ld-)[^a-z]|\[ld-/' dynamic

$CC -E -P "$top_srcdir/include/collearn.h" | grep -o 'collearn_[a-z0-9_]*(' | tr -d '(' |
    sort -u >declared
nm -D --defined-only "$libdir/libcollearn.so" | awk '{ print $3 }' | sort >exported
grep -qx collearn_version declared || fail "the header's functions were not found"
diff declared exported || fail "the exported symbols are not the header's functions"
