# The interface is read from a plain build of its own, so that CFLAGS cannot change what is seen.
abi_sources = $(addprefix $(srcdir)/,$(filter %.c,$(library_sources) $(kernel_sources)))

current.abi: libcollearn-abi.so
	$(AM_V_GEN)$(srcdir)/abi/abi.sh describe libcollearn-abi.so $(srcdir)/include >$@

.PHONY: libcollearn-abi.so abi-check abi-baseline
libcollearn-abi.so: need-abi-check
	$(AM_V_GEN)$(CC) $(AM_CPPFLAGS) -I$(srcdir)/lib $(library_cflags) -g -shared -fPIC \
	  $(abi_sources) -lm -o $@

abi-check: current.abi
	$(srcdir)/abi/abi.sh compare $(srcdir)/abi/collearn.abi current.abi

abi-baseline: current.abi
	cp current.abi $(srcdir)/abi/collearn.abi

EXTRA_DIST += abi/abi.sh abi/collearn.abi abi/opaque.suppr abi/selftest.sh
CLEANFILES += current.abi libcollearn-abi.so
