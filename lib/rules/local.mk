library_sources += \
  lib/rules/encounter.c lib/rules/rule.c lib/rules/rule.h \
  lib/rules/custom.c lib/rules/fixed.c

kernel_sources += \
  lib/rules/ascent.h lib/rules/gradient.c lib/rules/lola.c \
  lib/rules/proposal.h lib/rules/random_search.c lib/rules/fmtl.c
