include tests/bench/pde.mk
