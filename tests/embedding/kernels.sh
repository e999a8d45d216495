#!/bin/sh
# Every kernel that can run here gives the portable one's bits, and the others are refused.
. "$top_srcdir/tests/embedding/common.sh"
fingerprint=$top_builddir/tests/embedding/fingerprint

portable=$("$fingerprint" portable)
prints "$portable" "$fingerprint" auto
for kernel in avx2 avx512 neon; do
    if "$fingerprint" --list | grep -qx $kernel; then
        prints "$portable" "$fingerprint" $kernel
    else
        refuses "the $kernel kernel is not available" "$fingerprint" $kernel
    fi
done
