AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/src $(READLINE_CFLAGS) $(JANSSON_CFLAGS)
AM_CFLAGS = -std=c11 -ffp-contract=off $(OPENMP_CFLAGS) $(WARNING_CFLAGS)
LIBRARY_LIBS = $(JANSSON_LIBS)

bin_PROGRAMS = spcospark-shell
spcospark_shell_SOURCES = src/shell/main.c
spcospark_shell_LDADD = libshell.a libspcospark.a $(LIBRARY_LIBS) $(READLINE_LIBS)

# libspcospark never prints, exits or keeps globals; libshell is everything around it.
noinst_LIBRARIES = libspcospark.a libshell.a
include src/sources.am

dist_man_MANS = man/spcospark-shell.1
EXTRA_DIST = README.md

include tests/tests.am

# For scripts/lint, which runs from the top of the source tree.
print-lint-flags:
	@echo -I$(abs_builddir) -Isrc $(AM_CPPFLAGS) $(AM_CFLAGS) $(CHECK_CFLAGS)
.PHONY: print-lint-flags
