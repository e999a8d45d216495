TESTS += tests/programs/run.sh
EXTRA_DIST += tests/programs/run.sh tests/programs/conftest.py tests/programs/programs.py \
  tests/programs/test_checkpoint.py tests/programs/test_density.py tests/programs/test_inputs.py \
  tests/programs/test_mpi.py tests/programs/test_payoff.py tests/programs/test_simulate.py \
  tests/programs/test_usage.py
