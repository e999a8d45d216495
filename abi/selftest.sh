#!/bin/sh
# Shows, on a small library, that the comparison fails on each kind of break and on nothing else.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# describe EDIT: the interface after a sed edit of the sources.
describe() {
    sed "$1" >public.h <<'END'
#include <stdint.h>
typedef struct handle handle;
typedef struct other other;
typedef enum mode { SLOW = 0, FAST = 1 } mode;
int run(handle *h, mode m, uint64_t steps);
int stop(other *o);
END
    sed "$1" >library.c <<'END'
#include "public.h"
struct handle { int inside; };
struct other { int inside; };
int run(handle *h, mode m, uint64_t steps) { return h && m && steps; }
int stop(other *o) { return !o; }
END
    ${CC:-cc} -g -shared -fPIC library.c -o library.so
    "$here/abi.sh" describe library.so .
}

# Bit 2 of abidiff's status is a change, and the bits below are its own failures.
expect() {
    status=0
    "$here/abi.sh" compare "$2" new.abi >report || status=$?
    [ $((status & 7)) = "$1" ] || { cat report && echo "abidiff gave $status for $3" && exit 1; }
}
breaks() { describe "$1" >new.abi && expect 4 old.abi "$1"; }
passes() { describe "$1" >new.abi && expect 0 old.abi "$1"; }

describe '' >old.abi
breaks '/stop/d'
breaks 's/uint64_t steps/uint32_t steps/'
breaks 's/int stop/double stop/'
breaks 's/other \*o/handle *o/'
breaks 's/other \*o/other *o, int now/'
breaks 's/FAST = 1/FAST = 2/'
breaks 's/, FAST = 1//'
passes 's/FAST = 1/FAST = 1, FASTER = 2/'
passes '/stop/{p;s/stop/pause/;}'
passes 's/int inside/double more; long inside/'

# The real baseline is in a form that abidiff can tell from a changed one.
sed "s/\(name='COLLEARN_ERROR_IO' value=\)'10'/\1'99'/" "$here/collearn.abi" >new.abi
expect 4 "$here/collearn.abi" 'a changed status in the baseline'
! grep "path='[^']*/" "$here/collearn.abi"
