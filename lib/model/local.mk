library_sources += \
  lib/model/game.c lib/model/game.h \
  lib/model/strategy.c lib/model/strategy.h
