#!/bin/sh
# Usage: deb.sh FOLDER
# Judges the Debian packages in FOLDER, and uses them unpacked. Nothing is installed.
. tests/build/assert.sh
packages=$(cd "$1" && pwd)
version=$(sh build-aux/version.sh)
sources=$packages/libtowerrr-$version
root=$scratch/root
manual=$root/usr/share/doc/libtowerrr-doc
libdir=$root/usr/lib/$(dpkg-architecture --query DEB_HOST_MULTIARCH)
modules=$root/usr/lib/python3/dist-packages

# depends PACKAGE TEXT
depends() {
    passes "$1 depends on $2" prints "$2" dpkg-deb --field "$packages/$1"_*.deb Depends
}

has_the_manual() (
    cd "$sources"
    find README.md doc -type f \( -name '*.md' -o -name '*.svg' -o -path 'doc/examples/*' \) \
        -exec sha256sum {} + | (cd "$manual" && sha256sum --check --quiet)
)

builds_an_example() {
    flags=$(PKG_CONFIG_SYSROOT_DIR=$root PKG_CONFIG_LIBDIR=$libdir/pkgconfig \
        pkg-config --cflags --libs towerrr) || return
    # shellcheck disable=SC2086 # a list of flags
    cc -o example "$manual/examples/noisy_channel.c" $flags
}

passes 'lintian has no error and no warning' \
    lintian --profile debian --fail-on error,warning "$packages"/*.changes
passes 'apt could install them' apt-get --simulate --allow-downgrades install "$packages"/*.deb
depends towerrr "libtowerrr1 (>= $version)"
depends python3-towerrr "libtowerrr1 (>= $version)"
depends python3-towerrr python3-numpy
depends python3-towerrr python3-cffi-backend

for package in "$packages"/*.deb; do
    dpkg-deb --extract "$package" "$root"
done
cd "$scratch"
unset PKG_CONFIG_PATH
export LD_LIBRARY_PATH="$libdir" PYTHONPATH="$modules"

passes 'the manual and the examples are whole' has_the_manual
passes 'an example builds through pkg-config' builds_an_example
passes 'and runs' ./example
passes 'the command runs' prints "$version" "$root/usr/bin/towerrr" --version
for file in ./example "$root/usr/bin/towerrr" "$modules/towerrr/_native.abi3.so"; do
    passes "${file##*/} loads the packaged library" prints "$libdir/libtowerrr.so" ldd "$file"
done
passes 'Python decodes' prints "$modules/towerrr $version [4, 8, 15]" /usr/bin/python3 -c '
import importlib.metadata, towerrr
code = towerrr.Tower(7).code(length=100, dimension=3)
print(*towerrr.__path__, importlib.metadata.version("towerrr"),
      code.decode(code.encode([4, 8, 15])).tolist())'
if [ -x /usr/bin/sage ]; then
    passes 'Sage decodes' prints "$modules/towerrr (1, 2, 3)" env DOT_SAGE="$scratch/sage" \
        /usr/bin/sage -c '
import towerrr
C = towerrr.Tower(7).code(length=100, dimension=3).to_sage()
print(*towerrr.__path__, C.decode_to_message(C.encode(vector(C.base_field(), [1, 2, 3]))))'
else
    echo "Debian's Sage is not installed, and was not tried."
fi
finish deb
