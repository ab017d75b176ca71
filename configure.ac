dnl Finds the compiler, FLINT and threads, and writes config.mk for the hand-written Makefile.
AC_PREREQ([2.69])
AC_INIT([libtowerrr], m4_esyscmd_s([sh build-aux/version.sh]), [], [libtowerrr])
AC_CONFIG_SRCDIR([include/towerrr.h])

AC_ARG_WITH([flint],
  [AS_HELP_STRING([--with-flint=DIR], [use the FLINT that is installed under the prefix DIR])])
AC_ARG_ENABLE([threads],
  [AS_HELP_STRING([--disable-threads], [build a library that never starts a thread])],
  [], [enable_threads=yes])
AC_ARG_VAR([PKG_CONFIG], [the pkg-config program])
AC_ARG_VAR([PKG_CONFIG_PATH], [more folders in which to look for flint.pc])

: "${CFLAGS=-O2 -g}"
AC_PROG_CC
AC_PROG_RANLIB
AC_CHECK_TOOL([AR], [ar], [ar])
AC_CHECK_TOOL([PKG_CONFIG], [pkg-config], [false])

user_CPPFLAGS=$CPPFLAGS user_CFLAGS=$CFLAGS user_LDFLAGS=$LDFLAGS user_LIBS=$LIBS
CFLAGS="-std=c11 -D_GNU_SOURCE $CFLAGS"

AC_MSG_CHECKING([for C11 with atomics and 128-bit integers])
AC_COMPILE_IFELSE(
  [AC_LANG_SOURCE([[#include <stdatomic.h>
                    _Thread_local unsigned __int128 wide;
                    atomic_int counter;]])],
  [AC_MSG_RESULT([yes])],
  [AC_MSG_RESULT([no])
   AC_MSG_ERROR([$CC lacks C11 atomics or 128-bit integers.
Use gcc or clang on a 64-bit system.])])

AC_CHECK_DECL([__APPLE__], [SHARED_FORMAT=macho], [SHARED_FORMAT=elf], [ ])

AS_CASE([$enable_threads],
  [no], [THREADS=no],
  [yes], [THREADS=yes
    CFLAGS="$CFLAGS -pthread"
    AC_CHECK_FUNC([pthread_create], [],
      [AC_MSG_ERROR([POSIX threads are missing. Pass --disable-threads to do without.])])],
  [AC_MSG_ERROR([--enable-threads takes yes or no, not $enable_threads.])])

AC_MSG_CHECKING([where FLINT is])
flint_flags=
AS_CASE([$with_flint],
  [no], [AC_MSG_ERROR([libtowerrr cannot be built without FLINT.])],
  [''|yes], [
    AS_IF([$PKG_CONFIG --exists flint 2>&AS_MESSAGE_LOG_FD],
      [flint_flags=`$PKG_CONFIG --cflags-only-I --libs-only-L flint`
       AC_MSG_RESULT([as flint.pc says])],
      [AC_MSG_RESULT([on the search path of the compiler])])],
  [AS_IF([test -f "$with_flint/include/flint/flint.h"], [],
     [AC_MSG_ERROR([$with_flint/include/flint/flint.h does not exist.
--with-flint takes the prefix under which FLINT is installed.])])
   flint_prefix=`cd "$with_flint" && pwd`
   flint_flags="-I$flint_prefix/include"
   for folder in "$flint_prefix/lib" "$flint_prefix/lib64"; do
     for file in "$folder"/libflint.*; do
       test -f "$file" && flint_flags="$flint_flags -L$folder" && break
     done
   done
   AC_MSG_RESULT([$flint_prefix])])

# -isystem keeps FLINT's warnings out of ours; the run path spares users LD_LIBRARY_PATH.
FLINT_CPPFLAGS= FLINT_LDFLAGS=
for flag in $flint_flags; do
  AS_CASE([$flag],
    [-I/usr/include|-L/usr/lib|-L/usr/lib64], [],
    [-I*], [FLINT_CPPFLAGS="$FLINT_CPPFLAGS -isystem ${flag@%:@-I}"],
    [-L*], [FLINT_LDFLAGS="$FLINT_LDFLAGS $flag -Wl,-rpath,${flag@%:@-L}"])
done
CPPFLAGS="$FLINT_CPPFLAGS $CPPFLAGS"
LDFLAGS="$FLINT_LDFLAGS $LDFLAGS"
LIBS="-lm $LIBS"

m4_define([TWR_MISSING], [AC_MSG_ERROR([$1
On Debian or Ubuntu, 'make deps' installs it; elsewhere that names the packages.
$2])])
m4_define([TWR_NO_GMP], [TWR_MISSING([GMP is missing: $1.],
  [For a GMP in an unusual place, set CPPFLAGS and LDFLAGS.])])
m4_define([TWR_NO_FLINT], [TWR_MISSING([FLINT 2.9 or later is missing: $1.],
  [For a FLINT in an unusual place, pass --with-flint=DIR to ./configure.])])

AC_CHECK_HEADER([gmp.h], [], [TWR_NO_GMP([gmp.h was not found])], [ ])
AC_CHECK_LIB([gmp], [__gmpz_init], [], [TWR_NO_GMP([-lgmp does not link])])
AC_CHECK_HEADER([flint/flint.h], [],
  [TWR_NO_FLINT([flint/flint.h, or the mpfr.h that it may include, was not found])], [ ])

AC_MSG_CHECKING([whether FLINT is 2.9 or later])
AC_COMPILE_IFELSE(
  [AC_LANG_SOURCE([[#include <flint/flint.h>
                    _Static_assert(__FLINT_RELEASE >= 20900, "too old");]])],
  [AC_MSG_RESULT([yes])],
  [AC_MSG_RESULT([no])
   TWR_NO_FLINT([the one found is older])])

# A static FLINT does not bring its own dependencies along.
AC_MSG_CHECKING([how to link FLINT])
FLINT_LIBS=
for candidate in "-lflint -lgmp" "-lflint -lmpfr -lgmp -pthread"; do
  LIBS="$candidate -lm $user_LIBS"
  AC_LINK_IFELSE(
    [AC_LANG_PROGRAM([[#include <flint/nmod_poly.h>]],
       [[nmod_poly_t f; nmod_poly_init(f, 7); nmod_poly_mul(f, f, f); flint_cleanup();]])],
    [FLINT_LIBS=$candidate; break])
done
AC_MSG_RESULT([${FLINT_LIBS:-no way found}])
AS_IF([test -z "$FLINT_LIBS"], [TWR_NO_FLINT([-lflint does not link (see config.log)])])

CPPFLAGS=$user_CPPFLAGS CFLAGS=$user_CFLAGS LDFLAGS=$user_LDFLAGS LIBS=$user_LIBS

AC_SUBST([SHARED_FORMAT])
AC_SUBST([THREADS])
AC_SUBST([FLINT_CPPFLAGS])
AC_SUBST([FLINT_LDFLAGS])
AC_SUBST([FLINT_LIBS])
AC_CONFIG_FILES([config.mk])
AS_IF([test "$srcdir" != .], [AC_CONFIG_FILES([Makefile:build-aux/outside.mk.in])])
AC_OUTPUT
