# The programs use the public header alone. Each builds with these two.
program_cppflags = $(AM_CPPFLAGS) -I$(srcdir)/examples
program_ldadd = libprograms.la libcollearn.la -lm

noinst_LTLIBRARIES += libprograms.la
libprograms_la_SOURCES = \
  examples/common/csv.c examples/common/csv.h \
  examples/common/digest.c examples/common/digest.h \
  examples/common/flags.c examples/common/flags.h \
  examples/common/input.c examples/common/input.h \
  examples/common/note.c examples/common/note.h \
  examples/common/options.c examples/common/options.h \
  examples/common/paths.c examples/common/paths.h \
  examples/common/program.c examples/common/program.h \
  examples/common/progress.c examples/common/progress.h \
  examples/common/stop.c examples/common/stop.h \
  examples/common/task.c examples/common/task.h \
  examples/common/values.c examples/common/values.h
libprograms_la_CPPFLAGS = $(program_cppflags)
libprograms_la_LIBTOOLFLAGS = --tag=disable-shared

bin_PROGRAMS += collearn-payoff
collearn_payoff_SOURCES = examples/payoff/main.c
collearn_payoff_CPPFLAGS = $(program_cppflags)
collearn_payoff_LDADD = $(program_ldadd)

# What collearn-simulate and collearn-mpi share.
noinst_LTLIBRARIES += libsimulate.la
libsimulate_la_SOURCES = \
  examples/simulate/command.c examples/simulate/command.h \
  examples/simulate/files.c examples/simulate/files.h \
  examples/simulate/graph.c examples/simulate/graph.h \
  examples/simulate/parameters.c examples/simulate/parameters.h \
  examples/simulate/plan.c examples/simulate/plan.h \
  examples/simulate/rows.c examples/simulate/rows.h \
  examples/simulate/rules.c examples/simulate/rules.h \
  examples/simulate/starts.c examples/simulate/starts.h
libsimulate_la_CPPFLAGS = $(program_cppflags)
libsimulate_la_LIBTOOLFLAGS = --tag=disable-shared

bin_PROGRAMS += collearn-simulate
collearn_simulate_SOURCES = examples/simulate/main.c
collearn_simulate_CPPFLAGS = $(program_cppflags)
collearn_simulate_LDADD = libsimulate.la $(program_ldadd)

if HAVE_MPI
bin_PROGRAMS += collearn-mpi
collearn_mpi_SOURCES = examples/mpi/main.c \
  examples/mpi/deal.c examples/mpi/deal.h \
  examples/mpi/outbox.c examples/mpi/outbox.h \
  examples/mpi/worker.c examples/mpi/worker.h \
  examples/mpi/writer.c examples/mpi/writer.h
collearn_mpi_CPPFLAGS = $(program_cppflags) $(MPI_CFLAGS)
collearn_mpi_LDADD = libsimulate.la $(program_ldadd) $(MPI_LIBS)
endif
