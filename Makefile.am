COMMON_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/src $(READLINE_CFLAGS) $(JANSSON_CFLAGS) \
	$(ZLIB_CFLAGS) $(MATIO_CFLAGS) $(CURSES_CFLAGS) $(LUA_CFLAGS)
AM_CPPFLAGS = $(COMMON_CPPFLAGS) -DSTUDY_DIR='"$(studydir)"' -DMANUAL_DIR='"$(mandir)"'
AM_CFLAGS = -std=c11 -pthread -ffp-contract=off -fPIC -fvisibility=hidden $(OPENMP_CFLAGS) $(WARNING_CFLAGS)
# The libraries that configure.ac gives to SPC_SONAME are not linked, but loaded when needed.
LIBRARY_LIBS = $(JANSSON_LIBS) $(ZLIB_LIBS)

bin_PROGRAMS = spcospark-shell
spcospark_shell_SOURCES = src/shell/main.c
spcospark_shell_LDADD = libshell.a libspcospark.a $(LIBRARY_LIBS) $(LUA_LIBS) $(READLINE_LIBS) \
	$(CURSES_LIBS)

# libspcospark never prints or exits; libshell adds Lua, the view and the prompt.
ARFLAGS = cr
noinst_LIBRARIES = libspcospark.a libshell.a
include src/sources.am

# The shared library is linked from the same objects, as a program is, so that they are built once.
sharedlibdir = $(libdir)
sharedlib_PROGRAMS = libspcospark.so.1
libspcospark_so_1_SOURCES =
libspcospark_so_1_DEPENDENCIES = libspcospark.a src/api/spcospark.map
libspcospark_so_1_LDFLAGS = -shared -Wl,-soname,libspcospark.so.1,-z,nodelete \
	-Wl,--version-script=$(srcdir)/src/api/spcospark.map \
	-Wl,--whole-archive,libspcospark.a,--no-whole-archive
libspcospark_so_1_LDADD = $(LIBRARY_LIBS)
readerdir = $(pkglibdir)
reader_PROGRAMS = spcospark-reader
spcospark_reader_SOURCES = src/api/reader_main.c
spcospark_reader_LDADD = libspcospark.a $(LIBRARY_LIBS)
include_HEADERS = src/api/spcospark.h
pkgconfigdir = $(libdir)/pkgconfig
nodist_pkgconfig_DATA = spcospark.pc
spcospark.pc: src/api/spcospark.pc.in Makefile
	$(AM_V_GEN)sed -e 's|@libdir[@]|$(libdir)|' -e 's|@includedir[@]|$(includedir)|' \
		-e 's|@version[@]|$(VERSION)|' $(srcdir)/src/api/spcospark.pc.in >$@
install-data-hook:
	ln -sf libspcospark.so.1 "$(DESTDIR)$(libdir)/libspcospark.so"
uninstall-hook:
	rm -f "$(DESTDIR)$(libdir)/libspcospark.so"

# The report's style and script are compiled in, a string a line.
PAGE_PARTS = page.css.inc page.js.inc
src/report/page.$(OBJEXT): $(PAGE_PARTS)
QUOTE_LINES = sed -e 's/[\\"?]/\\&/g' -e 's/.*/"&",/'
page.css.inc: $(srcdir)/src/report/page.css
	$(AM_V_GEN)$(QUOTE_LINES) $(srcdir)/src/report/page.css >$@
PAGE_JS = src/report/script/elements.js src/report/script/view.js src/report/script/marks.js \
	src/report/script/panel.js src/report/script/tables.js src/report/script/choosing.js
page.js.inc: $(PAGE_JS)
	$(AM_V_GEN)(cd $(srcdir) && $(QUOTE_LINES) $(PAGE_JS)) >$@

studydir = $(pkgdatadir)/studies
studylibdir = $(studydir)/lib
dist_study_DATA = scripts/density-sweep.lua scripts/random-failures.lua scripts/sensor-gain.lua \
	scripts/sensor-loss.lua scripts/budget-curve.lua
dist_studylib_DATA = scripts/lib/study.lua

dist_man_MANS = man/spcospark-shell.1 man/spcospark-lua.3 man/spcospark-formats.5 \
	man/spcospark-networks.5 man/spcospark-workflows.7 man/spcospark-analysis.7 \
	man/spcospark.3
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = completion/spcospark-shell
dist_doc_DATA = docs/design.md docs/performance.md docs/flowsheet.svg docs/ieee14.svg docs/view.svg
EXTRA_DIST = README.md scripts/check-layers scripts/run scripts/setup scripts/test \
	scripts/update-lists scripts/update-manual src/report/page.css $(PAGE_JS) \
	src/api/spcospark.map src/api/spcospark.pc.in pyproject.toml setup.py python/spcospark/py.typed \
	python/spcospark/__init__.py python/spcospark/_arrays.py python/spcospark/_calls.py \
	python/spcospark/_library.py python/spcospark/_objects.py python/spcospark/_options.py

# An uninstalled program finds the studies and the manual through these links beside it.
noinst_DATA = studies manual
studies:
	$(AM_V_GEN)rm -f $@ && $(LN_S) "$(abs_srcdir)/scripts" $@
manual:
	$(AM_V_GEN)rm -f $@ && $(LN_S) "$(abs_srcdir)/man" $@
CLEANFILES = studies manual spcospark.pc $(PAGE_PARTS)

include tests/tests.am

# For scripts/lint, which runs from the top of the source tree.
print-lint-flags:
	@echo -I$(abs_builddir) -Isrc -Isrc/api $(COMMON_CPPFLAGS) $(PEER_CPPFLAGS) $(AM_CFLAGS) $(CHECK_CFLAGS) \
		'-DSTUDY_DIR=""' '-DMANUAL_DIR=""' '-DTEST_DATA=""'
.PHONY: print-lint-flags
