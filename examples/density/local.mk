bin_PROGRAMS += collearn-density
collearn_density_SOURCES = examples/density/main.c \
  examples/density/snapshots.c examples/density/snapshots.h \
  examples/density/solver.c examples/density/solver.h
collearn_density_CPPFLAGS = $(program_cppflags)
collearn_density_LDADD = $(program_ldadd)
