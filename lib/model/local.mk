library_sources += \
  lib/model/game.c lib/model/game.h \
  lib/model/model.c lib/model/pairs.c \
  lib/model/strategy.c lib/model/strategy.h

kernel_sources += \
  lib/model/chain.h lib/model/solution.h \
  lib/model/general.c lib/model/reactive_limit.c lib/model/shaping.c \
  lib/model/plain.c lib/model/plain.h lib/model/scores.c \
  lib/model/payoff.c lib/model/payoff.h \
  lib/model/rows.h lib/model/start.c lib/model/start.h
