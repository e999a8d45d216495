TESTS += tests/paper/run.sh
EXTRA_DIST += tests/paper/run.sh tests/paper/compare_figures.py tests/paper/test_paper.py \
  tests/paper/test_pictures.py tests/paper/conftest.py tests/paper/programs.py

.PHONY: check-figures
check-figures: need-numpy figures
	@$(PYTHON) -B $(srcdir)/tests/paper/compare_figures.py -- $(figures_dir)
