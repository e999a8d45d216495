AC_PREREQ([2.69])
AC_INIT([collearn], [1.0.0])
AC_CONFIG_SRCDIR([include/collearn.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AM_INIT_AUTOMAKE([foreign subdir-objects -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
LT_INIT
AC_CANONICAL_HOST

dnl lib/base/kernel.c checks the processor for each feature that these flags turn on.
AC_SUBST([AVX2_CFLAGS], ["-mavx2 -mfma"])
AC_SUBST([AVX512_CFLAGS], ["-mavx2 -mfma -mavx512f -mavx512dq -mavx512vl"])
AS_CASE([$host_cpu],
  [x86_64], [have_avx2=yes have_avx512=yes],
  [aarch64|arm64], [have_neon=yes])
AM_CONDITIONAL([HAVE_AVX2], [test "$have_avx2" = yes])
AM_CONDITIONAL([HAVE_AVX512], [test "$have_avx512" = yes])
AM_CONDITIONAL([HAVE_NEON], [test "$have_neon" = yes])

PKG_CHECK_MODULES([CHECK], [check], [have_check=yes], [have_check=no])

AC_CHECK_PROGS([MPICC], [mpicc])
AS_IF([test -n "$MPICC"], [PKG_CHECK_MODULES([MPI], [mpi-c], [have_mpi=yes], [have_mpi=no])])
AM_CONDITIONAL([HAVE_MPI], [test "$have_mpi" = yes])

AC_CONFIG_FILES([GNUmakefile])
AC_OUTPUT
