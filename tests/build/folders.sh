#!/bin/sh
# Configures, installs and links in awkward folders. Needs Linux, with FLINT where cc finds it.
. tests/build/assert.sh
source=$PWD
make=${MAKE:-make}
# Keep the caller's -j, but not its variables.
MAKEFLAGS=$(printf '%s\n' "${MAKEFLAGS:-}" | sed 's/ *-- .*//')
unset PKG_CONFIG_PATH LD_LIBRARY_PATH

flint_file=$(cc -print-file-name=libflint.so)
flint_soname=$(objdump -p "$flint_file" | awk '$1 == "SONAME" { print $2 }')
flint_header=$(cc -M -include flint/flint.h -x c /dev/null | tr ' ' '\n' | grep -m 1 '/flint\.h$')
multiarch=lib/$(cc -dumpmachine)
# shellcheck disable=SC2016 # nothing is to be expanded
awkward='a  b&c|d'\''e"f#g\#h$i(j);k*l,m`n%o=p@libdir@é'

# copy_flint PREFIX FOLDER: a second installation, which only its place tells from the first.
copy_flint() {
    mkdir -p "$1/include" "$1/$2"
    ln -s "${flint_header%/*}" "$1/include/flint"
    ln -s "$flint_file" "$1/$2/libflint.so"
    ln -s "$flint_file" "$1/$2/$flint_soname"
}

# configure_in FOLDER ARGUMENT...
configure_in() (
    mkdir -p "$1" && cd "$1" && shift && "$source/configure" CFLAGS=-O0 "$@"
)

configure() {
    configure_in "$scratch/tree" "$@"
}

run_make() {
    $make -s -C "$scratch/tree" "$@"
}

cat >"$scratch/user.c" <<'END'
#include <towerrr.h>
#include <towerrr/flint.h>
#ifdef STATIC
#include <mpfr.h>
#define towerrr_version() (towerrr_version(), mpfr_get_version())
#endif
int main(void) { return !towerrr_version(); }
END

# links LIBDIR CC_FLAG [PKG_CONFIG_FLAG]: builds and runs a program, and prints what it loads.
links() {
    PKG_CONFIG_PATH=$1/pkgconfig pkg-config --cflags --libs ${3:+"$3"} towerrr |
        LC_ALL=C xargs cc "$2" -o "$scratch/user" "$scratch/user.c" &&
        "$scratch/user" && ldd "$scratch/user"
}

has_no_files() {
    ! find "$1" ! -type d -o -name towerrr | grep .
}

# installs PREFIX LIBDIR [MAKE_ARGUMENT...]
installs() {
    prefix=$1 libdir=$2
    shift 2
    passes "install into $prefix" run_make install "$@"
    passes "the command runs in $prefix" "$prefix/bin/towerrr" --version
    passes "a program finds $libdir" prints "$libdir/libtowerrr.so" links "$libdir" -O0
    passes 'it finds the chosen FLINT' prints "$flint/$multiarch/" ldd "$scratch/user"
    passes '--static has MPFR' links "$libdir" -DSTATIC --static
    passes "uninstall from $prefix" run_make uninstall "$@"
    passes "nothing is left in $prefix" has_no_files "$prefix"
}

flint="$scratch/flint $awkward"
copy_flint "$flint" "$multiarch"
passes 'configure takes awkward folders' configure --prefix="$scratch/$awkward" \
    --libdir="\${prefix}/my lib" --with-flint="$flint"
installs "$scratch/$awkward" "$scratch/$awkward/my lib"
passes 'the command uses the chosen FLINT' prints "$flint/$multiarch/" \
    ldd "$scratch/tree/build/towerrr"
for name in plain 'a /lib b' 'blank ' "backslash\\"; do
    installs "$scratch/$name" "$scratch/$name/my lib" prefix="$scratch/$name"
done

stage="$scratch/stage 'a' & b"
passes 'install under DESTDIR' run_make install DESTDIR="$stage" prefix=/usr libdir=/usr/lib
passes '/usr/lib gets no run path' prints "Libs: -L\${libdir} -L" \
    cat "$stage/usr/lib/pkgconfig/towerrr.pc"
passes 'uninstall under DESTDIR' run_make uninstall DESTDIR="$stage" prefix=/usr libdir=/usr/lib
passes 'nothing is left under DESTDIR' has_no_files "$stage"

# The words that the linker would get on macOS, one to a line.
dylib_words() {
    command=$(run_make -n SHARED_FORMAT=macho "$@" | grep -e '-o [^ ]*\.dylib ') &&
        eval "printf '%s\n' $command"
}
after() {
    dylib_words VERSION=1.2.3 | grep -A 1 -xe "$1" | sed 1d
}
passes 'the install name is one word' \
    test "$(after -install_name)" = "$scratch/$awkward/my lib/libtowerrr.1.dylib"
passes 'a dylib is compatible within its minor release' \
    test "$(after -compatibility_version)" = 1.2.0

copy_flint "$scratch/wide" lib64
passes 'FLINT is found in lib64' prints "$scratch/wide/lib64/libflint.so" \
    configure --with-flint="$scratch/wide"

passes 'FLINT is taken from LDFLAGS' configure LDFLAGS="-L $scratch/wide/lib64"
passes 'the loader is told so' prints "-rpath,$scratch/wide/lib64 " run_make -n

# levels CFLAGS: the levels of optimisation with which files are compiled.
levels() {
    run_make -n CFLAGS="$1" | grep -e ' -c ' | grep -o -e ' -O[^ ]*' | sort -u
}
passes 'flags without a level are optimised' test "$(levels -g)" = ' -O2'
passes 'a level that is given holds' test "$(levels '-O0 -g')" = ' -O0'

mkdir "$scratch/pc"
cat >"$scratch/pc/flint.pc" <<END
Name: flint
Description: In a folder with a space
Version: 3
Cflags: -I"$scratch/a b/include"
Libs: -L"$scratch/a b/lib" -lflint
END
copy_flint "$scratch/a b" lib
passes 'flint.pc is read' configure PKG_CONFIG_PATH="$scratch/pc"
passes 'its folder stays whole' grep -F -- "-L$scratch/a\\ b/lib " "$scratch/tree/config.mk"

mkdir -p "$scratch/other/flint"
echo '#define __FLINT_RELEASE 99999' >"$scratch/other/flint/flint.h"
passes 'the headers of another FLINT are refused' refuses 'another FLINT' \
    configure --with-flint="$scratch/wide" CPPFLAGS="-I$scratch/other"

# The system's library is at hand, and must not stand in.
rm "$scratch/wide/lib64"/*
passes 'a prefix without the library is refused' refuses 'has no libflint' \
    configure --with-flint="$scratch/wide"
ar qc "$scratch/wide/lib64/libflint.a"
passes 'a library that does not link is refused' refuses 'libflint.a does not link' \
    configure --with-flint="$scratch/wide"

passes 'a build folder with a space is refused' refuses 'make cannot name' \
    configure_in "$scratch/a tree"
finish folders
