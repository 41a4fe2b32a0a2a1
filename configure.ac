AC_INIT([spcospark-shell], [1.2.0])
AC_CONFIG_SRCDIR([src/shell/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_LN_S
PKG_PROG_PKG_CONFIG
AC_CHECK_TOOL([OBJDUMP], [objdump], [objdump])
AC_SEARCH_LIBS([log1p], [m])
AC_SEARCH_LIBS([dlopen], [dl])

dnl SPC_MISSING(what, Debian package)
AC_DEFUN([SPC_MISSING], [AC_MSG_ERROR([$1 was not found; on Debian, install $2])])

dnl SPC_SONAME(name, linker flags, a function of it, Debian package)
dnl For a library that is loaded on demand: defines NAME_SONAME as what the linker would record.
AC_DEFUN([SPC_SONAME], [
    AC_CACHE_CHECK([for the shared library of $1], [spc_cv_soname_$1], [
        spc_saved_libs=$LIBS
        LIBS="$2 $LIBS"
        AC_LINK_IFELSE([AC_LANG_CALL([], [$3])],
            [spc_cv_soname_$1=`$OBJDUMP -p conftest$EXEEXT |
                 sed -n 's/^ *NEEDED *\(lib$1[[-._]]\)/\1/p' | sed 1q`])
        LIBS=$spc_saved_libs])
    AS_IF([test -z "$spc_cv_soname_$1"], [SPC_MISSING([A shared lib$1], [$4])])
    AC_DEFINE_UNQUOTED(m4_toupper([$1])[_SONAME], ["$spc_cv_soname_$1"], [The file to load for lib$1.])])

AC_OPENMP
AS_IF([test -z "$OPENMP_CFLAGS"], [SPC_MISSING([OpenMP], [gcc, or libomp-dev for Clang])])
PKG_CHECK_MODULES([JANSSON], [jansson], [], [SPC_MISSING([Jansson], [libjansson-dev])])
PKG_CHECK_MODULES([ZLIB], [zlib], [], [SPC_MISSING([zlib], [zlib1g-dev])])
SPC_SONAME([archive], [-larchive], [archive_read_new], [libarchive-dev])
SPC_SONAME([klu], [-lklu], [klu_factor], [libsuitesparse-dev])
SPC_SONAME([lapacke], [-llapacke], [LAPACKE_dgees_work], [liblapacke-dev])
SPC_SONAME([flint], [-lflint], [nmod_poly_factor], [libflint-dev])
AC_CHECK_LIB([expat], [XML_ParserCreate], [], [SPC_MISSING([Expat], [libexpat1-dev])])
AC_CHECK_LIB([gmp], [__gmpq_init], [], [SPC_MISSING([GMP], [libgmp-dev])])
AC_CHECK_LIB([glpk], [glp_intopt], [], [SPC_MISSING([GLPK], [libglpk-dev])])
AC_CHECK_LIB([csv], [csv_parse], [], [SPC_MISSING([libcsv], [libcsv-dev])])

AC_ARG_WITH([shell], [AS_HELP_STRING([--without-shell],
    [ask for no library of the terminal; only 'make libspcospark.so.1 spcospark-reader' then works])])
AS_IF([test "$with_shell" != no], [
    PKG_CHECK_MODULES([READLINE], [readline], [], [SPC_MISSING([GNU Readline], [libreadline-dev])])
    PKG_CHECK_MODULES([CURSES], [ncursesw], [], [SPC_MISSING([ncursesw], [libncurses-dev])])
    PKG_CHECK_MODULES([LUA], [lua5.4], [],
        [PKG_CHECK_MODULES([LUA], [lua >= 5.4 lua < 5.5], [], [SPC_MISSING([Lua 5.4], [liblua5.4-dev])])])])

AC_ARG_WITH([matio], [AS_HELP_STRING([--without-matio], [do not read MATLAB files])])
AS_IF([test "$with_matio" != no],
      [PKG_CHECK_MODULES([MATIO], [matio >= 1.5.18 hdf5 >= 1.10],
          [AC_DEFINE([HAVE_MATIO], [1], [Define to read MATLAB files.])],
          [SPC_MISSING([matio with HDF5 (or configure --without-matio)], [libmatio-dev and libhdf5-dev])])
       SPC_SONAME([matio], [$MATIO_LIBS], [Mat_Open], [libmatio-dev])
       SPC_SONAME([hdf5], [$MATIO_LIBS], [H5open], [libhdf5-dev])])

dnl Asked for when the tests are built, so that installing Check later needs no new configure.
AC_SUBST([CHECK_CFLAGS], ['`$(PKG_CONFIG) --cflags check`'])
AC_SUBST([CHECK_LIBS], ['`$(PKG_CONFIG) --libs check`'])
PKG_CHECK_EXISTS([check], [],
    [AC_MSG_WARN([Check was not found, which 'make check' needs; on Debian, install check])])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
WARNING_CFLAGS="-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wformat=2 -Wcast-qual -Wundef \
-Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings -Wvla -Wno-missing-field-initializers"
AS_IF([test "$enable_werror" = yes], [WARNING_CFLAGS="$WARNING_CFLAGS -Werror"])
AC_SUBST([WARNING_CFLAGS])

AC_ARG_ENABLE([sanitizers], [AS_HELP_STRING([--enable-sanitizers@<:@=thread@:>@],
    [use AddressSanitizer and UBSan, or ThreadSanitizer])])
AS_CASE([$enable_sanitizers],
    [yes], [CFLAGS="$CFLAGS -O1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all"],
    [thread], [CFLAGS="$CFLAGS -fsanitize=thread"])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
