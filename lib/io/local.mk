library_sources += lib/io/checkpoint.h
