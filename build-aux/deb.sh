#!/bin/sh
# Usage: deb.sh NAME-VERSION.tar.gz FOLDER
# Builds the Debian packages from the tarball. FOLDER is emptied first, and gets them.
set -eu
name=$(basename "$1" .tar.gz)
tree=$2/$name

# The caller's BUILD would lead out of the unpacked tree, and its flags or paths could replace
# Debian's hardening or its FLINT. DEB_CFLAGS_APPEND and the like still apply.
unset MAKEFLAGS MFLAGS MAKELEVEL CPPFLAGS CFLAGS LDFLAGS LIBS PKG_CONFIG_PATH PYTHONPATH

rm -rf "$2"
mkdir -p "$2"
tar -xzf "$1" -C "$2"
cp -R "$tree/build-aux/debian" "$tree"

if ! (cd "$tree" && dpkg-checkbuilddeps); then
    echo "The packages are built on Debian or Ubuntu, where 'make deps deb' installs the tools." >&2
    exit 1
fi

# DEBEMAIL is an address, or a name and an address.
maintainer=$(sed -n 's/^Maintainer: //p' "$tree/debian/control")
case ${DEBEMAIL:-} in
'') ;;
*\ \<*\>) maintainer=$DEBEMAIL ;;
*) maintainer="${maintainer% <*} <$DEBEMAIL>" ;;
esac
maintainer="${DEBFULLNAME:-${maintainer% <*}} <${maintainer##*<}"
maintainer=$maintainer awk '/^Maintainer:/ { $0 = $1 " " ENVIRON["maintainer"] } 1' \
    "$tree/build-aux/debian/control" >"$tree/debian/control"

# This revision sorts before the first of a distribution, whose packages then replace these.
cat >"$tree/debian/changelog" <<END
libtowerrr (${name##*-}-0local1) unstable; urgency=medium

  * Built from $name.tar.gz.

 -- $maintainer  $(date -u -R -r "$tree/ChangeLog")
END

echo "Building the packages; the log is $2/log"
if ! (cd "$tree" && dpkg-buildpackage --build=binary --no-sign --no-pre-clean) >"$2/log" 2>&1; then
    tail -n 30 "$2/log" >&2
    exit 1
fi
printf 'Wrote %s\n' "$2"/*.deb
# apt takes a word for a file only if it starts like this.
case $2 in
/* | ./*) folder=$2 ;;
*) folder=./$2 ;;
esac
echo "To install them: sudo apt install $folder/*.deb"
