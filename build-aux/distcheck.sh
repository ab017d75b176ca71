#!/bin/sh
# Usage: distcheck.sh FOLDER/NAME.tar.gz
# Takes the tarball through all that a packager does. CONFIGURE_FLAGS go to its configure,
# and CHECK_GOAL replaces check.
set -eu
name=$(basename "$1" .tar.gz)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
prefix=$scratch/prefix
make=${MAKE:-make}

# Keep the caller's -j, but not its variables: BUILD would lead out of the unpacked tree.
MAKEFLAGS=$(printf '%s\n' "${MAKEFLAGS:-}" | sed 's/ *-- .*//')

fail() {
    echo "distcheck: $*" >&2
    exit 1
}

list_files() {
    (cd "$1" && find . ! -type d | sort)
}

mkdir "$scratch/bin"
for tool in aclocal autoconf autoreconf git; do
    printf '#!/bin/sh\necho "The tarball must not need %s." >&2\nexit 1\n' $tool \
        >"$scratch/bin/$tool"
    chmod +x "$scratch/bin/$tool"
done
PATH=$scratch/bin:$PATH

tar -xzf "$1" -C "$scratch"
cd "$scratch/$name"
unpacked=$(list_files .)

# shellcheck disable=SC2086 # a list of flags
./configure --quiet --prefix="$prefix" ${CONFIGURE_FLAGS:-}
$make -s all CHECK_LIBS=
$make -s "${CHECK_GOAL:-check}"

$make -s install DESTDIR="$scratch/stage"
[ ! -e "$prefix" ] || fail 'install wrote outside DESTDIR'
$make -s install
[ "$(list_files "$scratch/stage$prefix")" = "$(list_files "$prefix")" ] ||
    fail 'DESTDIR changes what is installed'

# With the build tree gone, only the installed copy can serve.
$make -s clean
"$prefix/bin/towerrr" --version
sh build-aux/check-examples.sh "$prefix" README.md

$make -s uninstall
left=$(find "$prefix" -mindepth 1 \( ! -type d -o -name '*towerrr*' \))
[ -z "$left" ] || fail "uninstall left $left"
$make -s distclean
[ "$(list_files .)" = "$unpacked" ] || fail 'distclean does not restore the unpacked tree'

echo "$name.tar.gz builds, passes its tests, installs and uninstalls."
