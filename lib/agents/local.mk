library_sources += \
  lib/agents/population.c lib/agents/population.h lib/agents/population_file.c \
  lib/agents/assignment.c lib/agents/strategies.c \
  lib/agents/matching.c lib/agents/matching.h lib/agents/buckets.c lib/agents/graph.c \
  lib/agents/blocks.h lib/agents/census.c lib/agents/stepper.c \
  lib/agents/ensemble.c lib/agents/ensemble.h lib/agents/ensemble_file.c \
  lib/agents/sample.c lib/agents/scheduler.c

kernel_sources += lib/agents/gather.c lib/agents/gather.h lib/agents/shuffle.c
