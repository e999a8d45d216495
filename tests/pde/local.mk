# The benchmark shares these.
pde_study_sources = tests/pde/oracle.c tests/pde/oracle.h tests/pde/study.c tests/pde/study.h

check_PROGRAMS += tests/pde/suite
TESTS += tests/pde/suite
tests_pde_suite_SOURCES = $(test_support) $(pde_study_sources) \
  tests/pde/suite.c tests/pde/suite.h \
  tests/pde/checkpoint_test.c \
  tests/pde/field_test.c \
  tests/pde/scheme_test.c \
  tests/pde/start_test.c \
  tests/pde/stepping_test.c
tests_pde_suite_CPPFLAGS = $(test_cppflags)
tests_pde_suite_LDADD = $(test_ldadd) -lm

EXTRA_DIST += tests/data/density.csv
