# Configures a fresh tree and passes the goals on, one at a time and on all cores. configure writes
# GNUmakefile, which GNU make reads in place of this file from then on.

goals := $(or $(filter-out setup,$(MAKECMDGOALS)),$(if $(MAKECMDGOALS),,all))
cleaning := $(if $(filter-out %clean,$(goals)),,$(goals))
generated := $(and $(wildcard configure),$(wildcard GNUmakefile.in))
tools := compiler $(if $(generated),,autotools)
jobs = $(if $(filter -j% --jobserver%,$(MAKEFLAGS)),,-j$(shell scripts/cores))

.PHONY: forward $(MAKECMDGOALS)

# Libtool runs for every file, and starts in half the time under a plain shell.
forward:
ifneq ($(filter setup,$(MAKECMDGOALS)),)
	@scripts/packages install $(tools) $(or $(goals),check)
endif
ifneq ($(if $(cleaning),,$(goals)),)
	@scripts/packages require $(tools) $(goals)
	$(if $(generated),,mkdir -p m4 && LIBTOOLIZE_OPTIONS=--quiet autoreconf --install)
	CONFIG_SHELL=/bin/sh ./configure --quiet $(CONFIGURE_FLAGS)
	@for goal in $(goals); do \
	  $(MAKE) --no-print-directory -f GNUmakefile $(jobs) $$goal || exit; \
	done
endif

$(MAKECMDGOALS): forward
	@:
