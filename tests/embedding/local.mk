check_PROGRAMS += tests/embedding/scarcity tests/embedding/host tests/embedding/fingerprint
embedding_scripts = tests/embedding/examples.sh tests/embedding/install.sh \
  tests/embedding/kernels.sh tests/embedding/make.sh tests/embedding/python.sh
TESTS += tests/embedding/scarcity tests/embedding/host $(embedding_scripts)
EXTRA_DIST += $(embedding_scripts) tests/embedding/common.sh tests/embedding/test_python.py

embedding_support = tests/embedding/digest.c tests/embedding/digest.h

tests_embedding_scarcity_SOURCES = tests/embedding/scarcity.c \
  tests/embedding/faults.c tests/embedding/faults.h \
  tests/embedding/world.c tests/embedding/world.h $(embedding_support) $(test_support)
tests_embedding_scarcity_CPPFLAGS = $(test_cppflags)
tests_embedding_scarcity_LDADD = $(test_ldadd)
tests_embedding_scarcity_LDFLAGS = -Wl,--wrap=posix_memalign,--wrap=malloc,--wrap=calloc \
  -Wl,--wrap=realloc,--wrap=free,--wrap=pthread_create

tests_embedding_host_SOURCES = tests/embedding/host.c \
  tests/embedding/world.c tests/embedding/world.h $(embedding_support) $(test_support)
tests_embedding_host_CPPFLAGS = $(test_cppflags) -DTEST_VERSION='"$(VERSION)"' \
  -DTEST_LOCALES='"$(abs_builddir)/tests/embedding/locales"'
tests_embedding_host_LDADD = $(test_ldadd)

tests_embedding_fingerprint_SOURCES = tests/embedding/fingerprint.c $(embedding_support)
tests_embedding_fingerprint_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/tests
tests_embedding_fingerprint_LDADD = libcollearn.la

# Only glibc has localedef, and only there is the locale tested.
check_DATA += tests/embedding/locales/de_DE.UTF-8
tests/embedding/locales/de_DE.UTF-8:
	$(AM_V_GEN)$(MKDIR_P) $(@D) && \
	  if command -v localedef >/dev/null; then localedef -i de_DE -f UTF-8 ./$@; fi

.PHONY: clean-locales
clean-local: clean-locales
clean-locales:
	rm -rf tests/embedding/locales

embedding_environment = CC='$(CC)' CXX='$(CXX)' CFLAGS='$(CFLAGS)' PKG_CONFIG='$(PKG_CONFIG)' \
  libdir='$(libdir)' version='$(VERSION)' shared=$(enable_shared) static=$(enable_static)
AM_TESTS_ENVIRONMENT += export $(embedding_environment) make='$(MAKE_COMMAND)';

installcheck-local:
	$(embedding_environment) top_srcdir='$(abs_top_srcdir)' \
	  $(srcdir)/tests/embedding/install.sh --installed
