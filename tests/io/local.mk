check_PROGRAMS += tests/io/io
TESTS += tests/io/io
tests_io_io_SOURCES = \
  tests/io/io.c tests/io/io.h tests/io/checkpoint.c tests/io/number.c \
  tests/io/table_forms.c tests/io/table_interface.c tests/io/table_mistakes.c $(test_support)
tests_io_io_CPPFLAGS = $(test_cppflags)
tests_io_io_LDADD = $(test_ldadd)

EXTRA_DIST += tests/data/tables

include tests/fuzz/local.mk
