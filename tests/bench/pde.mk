EXTRA_PROGRAMS += tests/bench/pde
CLEANFILES += tests/bench/pde$(EXEEXT)
tests_bench_pde_SOURCES = $(pde_study_sources) tests/bench/pde.h tests/bench/pde.c \
  tests/bench/pde_accuracy.c tests/bench/pde_matrix.c tests/bench/pde_speed.c
tests_bench_pde_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/tests
tests_bench_pde_LDADD = libcore.la -lm

.PHONY: bench-pde bench-pde-conservation
bench-pde: tests/bench/pde$(EXEEXT)
	tests/bench/pde speed exactness orders agents conservation

# The map scheme takes minutes.
bench-pde-conservation: tests/bench/pde$(EXEEXT)
	tests/bench/pde conservation map-conservation
