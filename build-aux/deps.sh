#!/bin/sh
# Usage: deps.sh [GOAL...]
# Installs the missing Debian packages for the build, the tests and the given make goals.
set -eu

# automake is here for its aclocal, which autoreconf runs.
packages='gcc libc6-dev make autoconf automake pkg-config libflint-dev libgmp-dev libmpfr-dev check'
python='python3-dev python3-cffi python3-numpy'
pytest="$python python3-pytest python3-hypothesis"
debian="$python python3-setuptools build-essential debhelper dh-python"
for goal in "$@"; do
    case $goal in
    python | bench-python) packages="$packages $python" ;;
    check | check-python | check-python-hosts) packages="$packages $pytest" ;;
    check-python-guide | plot-python)
        packages="$packages $pytest python3-matplotlib python3-tqdm"
        ;;
    check-python-install)
        packages="$packages $python python3-build python3-pip python3-setuptools python3-venv"
        packages="$packages python3-wheel"
        ;;
    lint-python) packages="$packages $python flake8 mypy" ;;
    deb) packages="$packages $debian" ;;
    check-deb) packages="$packages $debian lintian" ;;
    abi-check | abi-record) packages="$packages abigail-tools" ;;
    check-build) packages="$packages gcc-aarch64-linux-gnu libc6-dev-arm64-cross" ;;
    check-docs | distcheck) packages="$packages g++" ;;
    check-format | format) packages="$packages clang-format" ;;
    check-neon) packages="$packages gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user" ;;
    check-shell) packages="$packages shellcheck" ;;
    check-tidy) packages="$packages clang-tidy" ;;
    check-valgrind) packages="$packages valgrind" ;;
    lint) packages="$packages clang-format clang-tidy shellcheck $python flake8 mypy" ;;
    bench) packages="$packages libfec-dev libm4rie-dev" ;;
    doc) packages="$packages doxygen" ;;
    clang | fuzz) packages="$packages clang libclang-rt-dev" ;;
    esac
done

if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    cat <<'END'
There is no apt here, so nothing was installed. The build needs a C compiler, GNU make,
autoconf, automake, pkg-config, FLINT 2.9 or later, GMP and MPFR; the tests need Check.
  Fedora:    dnf install gcc make autoconf automake pkgconf flint-devel gmp-devel mpfr-devel check-devel
  Arch:      pacman -S base-devel flint check
  Homebrew:  brew install autoconf automake pkgconf flint check
END
    # They may all be there already, and configure names any that is not.
    exit 0
fi

missing=
for package in $packages; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q ' ok installed$' ||
        missing="$missing $package"
done
[ -n "$missing" ] || exit 0

as_root=
if [ "$(id -u)" -ne 0 ]; then
    if ! command -v sudo >/dev/null; then
        echo "Packages are missing and there is no sudo. As root, run: apt-get install$missing" >&2
        exit 1
    fi
    as_root=sudo
fi

echo "Installing:$missing"
# One unreachable source fails the update, though the others may have all that is needed.
$as_root apt-get -qq update || echo 'apt-get update failed; trying the lists at hand.' >&2
# shellcheck disable=SC2086 # one word per package
$as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq -y -o DPkg::Lock::Timeout=120 --no-install-recommends install $missing
