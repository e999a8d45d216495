library_sources += \
  lib/io/bytes.h \
  lib/io/checkpoint.h lib/io/checkpoint_load.c lib/io/checkpoint_save.c \
  lib/io/checksum.c lib/io/checksum.h \
  lib/io/file.c lib/io/file.h \
  lib/io/numeral.c lib/io/numeral.h
