library_sources += \
  lib/io/bytes.h \
  lib/io/cells.c lib/io/cells.h \
  lib/io/checkpoint.h lib/io/checkpoint_load.c lib/io/checkpoint_save.c \
  lib/io/checksum.c lib/io/checksum.h \
  lib/io/columns.c \
  lib/io/doubts.c \
  lib/io/file.c lib/io/file.h \
  lib/io/headings.c lib/io/headings.h \
  lib/io/layout.c lib/io/layout.h \
  lib/io/lines.c lib/io/lines.h \
  lib/io/numeral.c lib/io/numeral.h \
  lib/io/records.c lib/io/records.h \
  lib/io/rows.c lib/io/rows.h \
  lib/io/table.c lib/io/table.h lib/io/table_read.c \
  lib/io/values.c lib/io/values.h
