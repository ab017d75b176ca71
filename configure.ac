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

# shell_word TEXT: prints it as one word, for the shell and for a compiler's @FILE alike.
shell_word() {
  printf '%s\n' "$[]1" | sed 's/[[][[:space:]!"#$&'\''()*;<>?\\^`{|}~]]/\\&/g'
}

# -isystem keeps FLINT's warnings out of ours.
add_header_folder() {
  test "$[]1" = /usr/include || FLINT_CPPFLAGS="$FLINT_CPPFLAGS -isystem $(shell_word "$[]1")"
}

# The run path spares users LD_LIBRARY_PATH. -Wl would split it at a comma.
add_library_folder() {
  AS_CASE([$[]1],
    [/usr/lib|/usr/lib64|"/usr/lib/$multiarch"], [return],
    [*:*], [AC_MSG_ERROR([FLINT is in $[]1, and a run path cannot hold a colon.])],
    [*,*], [rpath_option=--for-linker=-rpath=],
    [rpath_option=-Wl,-rpath,])
  FLINT_LDFLAGS="$FLINT_LDFLAGS -L$(shell_word "$[]1") $rpath_option$(shell_word "$[]1")"
}

# Sets flint_library to the file that -lflint would take from the best folder of flint_prefix.
find_flint_library() {
  processor=$($CC -dumpmachine | sed 's/-.*//')
  for folder in "$flint_prefix/lib/${multiarch:-$processor}" "$flint_prefix/lib/$processor"-* \
      "$flint_prefix/lib64" "$flint_prefix/lib"; do
    for suffix in so dylib a; do
      flint_library=$folder/libflint.$suffix
      test -f "$flint_library" && return
    done
  done
  AC_MSG_ERROR([$flint_prefix has no libflint.so, libflint.dylib or libflint.a
in lib, lib64 or lib/${multiarch:-$processor-*}.])
}

AC_MSG_CHECKING([where FLINT is])
multiarch=$($CC -print-multiarch 2>/dev/null)
FLINT_CPPFLAGS= FLINT_LDFLAGS= flint_library=
AS_CASE([$with_flint],
  [no], [AC_MSG_ERROR([libtowerrr cannot be built without FLINT.])],
  [''|yes], [
    AS_IF([$PKG_CONFIG --exists flint 2>&AS_MESSAGE_LOG_FD],
      [# xargs undoes the escapes of pkg-config.
       $PKG_CONFIG --cflags-only-I --libs-only-L flint | xargs printf '%s\n' >conftest.flags
       while IFS= read -r flag; do
         AS_CASE([$flag],
           [-I*], [add_header_folder "${flag@%:@-I}"],
           [-L*], [add_library_folder "${flag@%:@-L}"])
       done <conftest.flags
       AC_MSG_RESULT([as flint.pc says])],
      [AC_MSG_RESULT([on the search path of the compiler])])],
  [AS_IF([test -f "$with_flint/include/flint/flint.h"], [],
     [AC_MSG_ERROR([$with_flint/include/flint/flint.h does not exist.
--with-flint takes the prefix under which FLINT is installed.])])
   flint_prefix=$(cd "$with_flint" && pwd)
   find_flint_library
   add_header_folder "$flint_prefix/include"
   add_library_folder "${flint_library%/*}"
   AC_MSG_RESULT([$flint_library])])

# What the linker finds through LDFLAGS, the loader must find too.
for flag in $(printf '%s\n' " $LDFLAGS" | sed 's/ -L  */ -L/g'); do
  folder=${flag@%:@-L}
  AS_CASE([$cross_compiling$flag],
    [*:*], [],
    [no-L/*], [AS_IF([test -f "$folder/libflint.so" || test -f "$folder/libgmp.so"],
                 [add_library_folder "$folder"])])
done

# The checks below split variables at every blank, so these flags reach the compiler in files.
flint_flags=conf$$flint
printf '%s\n' "$FLINT_CPPFLAGS" >$flint_flags.compile
printf '%s\n' "$FLINT_LDFLAGS" >$flint_flags.link
test -z "$FLINT_CPPFLAGS" || CPPFLAGS="@$flint_flags.compile $CPPFLAGS"
test -z "$FLINT_LDFLAGS" || LDFLAGS="@$flint_flags.link $LDFLAGS"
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

flint_macros() {
  $CC $CFLAGS $CPPFLAGS -E -dM -include "$[]1" -x c /dev/null 2>&AS_MESSAGE_LOG_FD |
    grep FLINT_ | sort
}

# The linker passes over a library for another processor, unless it is given the file by name.
flint_operand=-lflint
AS_IF([test -n "$flint_library"],
  [shell_word "$flint_library" >$flint_flags.library
   flint_operand=@$flint_flags.library
   AS_IF([test "$(flint_macros flint/flint.h)" != \
       "$(flint_macros "$flint_prefix/include/flint/flint.h")"],
     [AC_MSG_ERROR([The headers of another FLINT hide those in $flint_prefix/include.
Look for them in CPPFLAGS, CFLAGS, CPATH and /usr/local/include.])])])

# A static FLINT does not bring its own dependencies along, and may be chosen after installation.
AC_MSG_CHECKING([how to link FLINT])
FLINT_LIBS=
for candidate in "-lmpfr -lgmp -pthread" -lgmp; do
  LIBS="$flint_operand $candidate -lm $user_LIBS"
  AC_LINK_IFELSE(
    [AC_LANG_PROGRAM([[#include <flint/nmod_poly.h>]],
       [[nmod_poly_t f; nmod_poly_init(f, 7); nmod_poly_mul(f, f, f); flint_cleanup();]])],
    [FLINT_LIBS="-lflint $candidate"; break])
done
AC_MSG_RESULT([${FLINT_LIBS:-no way found}])
AS_IF([test -z "$FLINT_LIBS"],
  [TWR_NO_FLINT([${flint_library:--lflint} does not link (see config.log)])])

CPPFLAGS=$user_CPPFLAGS CFLAGS=$user_CFLAGS LDFLAGS=$user_LDFLAGS LIBS=$user_LIBS

# for_make NAME DOLLARS: rewrites a variable so that make reads back its text. DOLLARS is a script
# for sed; build-aux/quoting.mk defines the two names.
for_make() {
  eval "text=\$$[]1"
  AS_CASE([$text], [*"$as_nl"*], [AC_MSG_ERROR([$[]1 has a line break in it.])])
  text=$(printf '%s\n' "$text" | sed -e "$[]2" -e 's/#/$(hash)/g' -e 's/\\$/$(backslash)/')
  eval "$[]1=\$text"
}

# A folder may refer to another, as in ${prefix}/lib.
for name in prefix exec_prefix bindir libdir includedir datarootdir mandir; do
  for_make $name 's/\$/$$/g; s/\$\(\$[[({]][[a-z_]]*[[)}]]\)/\1/g'
done
for name in FLINT_CPPFLAGS FLINT_LDFLAGS; do
  for_make $name 's/\$/$$/g'
done

AC_SUBST([SHARED_FORMAT])
AC_SUBST([THREADS])
AC_SUBST([FLINT_CPPFLAGS])
AC_SUBST([FLINT_LDFLAGS])
AC_SUBST([FLINT_LIBS])
AC_CONFIG_FILES([config.mk])
AS_IF([test "$srcdir" != .],
  [AS_IF([pwd | grep '[[[:space:]"#$%&'\''():;<>\`|]]' >/dev/null],
     [AC_MSG_ERROR([make cannot name files in $PWD.
Build in the source folder, or in one whose path has no blanks or signs of the shell.])])
   AC_CONFIG_FILES([Makefile:build-aux/outside.mk.in])])
AC_OUTPUT
