#!/bin/sh
# Usage: write-pc.sh PREFIX LIBDIR INCLUDEDIR RPATH [--cflags|--libs|--private FLAG...]...
# Prints towerrr.pc. RPATH is in pkg-config's syntax already; all else is taken literally.
set -eu
export LC_ALL=C

# pkg-config splits flags as a shell does, reads # as a comment and ${ as a variable, and trims
# the end of a line.
escape() {
    printf '%s\n' "$1" | sed -e 's/[[:space:]\\"'\''#{]/\\&/g' -e 's/[[:space:]\\]$/&""/'
}

# Relative to ${prefix} where possible, so that pkg-config can relocate a staged copy.
folder() {
    case $1 in
    "$prefix"/*) printf '%s/%s\n' "\${prefix}" "$(escape "${1#"$prefix"/}")" ;;
    *) escape "$1" ;;
    esac
}

prefix=$1 libdir=$2 includedir=$3
cflags='' libs=${4:+ $4} private=''
shift 4
while [ $# -gt 0 ]; do
    flag=$(escape "$1")
    # pkgconf loses the escape of a blank in the operand of -isystem.
    case $1:${2-} in
    -isystem:*[[:space:]]*) flag=-I$(escape "$2") && shift ;;
    esac
    case $flag in
    --cflags | --libs | --private) list=$flag ;;
    *)
        case $list in
        --cflags) cflags="$cflags $flag" ;;
        --libs) libs="$libs $flag" ;;
        --private) private="$private $flag" ;;
        esac
        ;;
    esac
    shift
done

cat <<END
prefix=$(escape "$prefix")
libdir=$(folder "$libdir")
includedir=$(folder "$includedir")

Name: towerrr
Description: Riemann-Roch spaces, Weierstrass semigroups and codes on towers of function fields
Version: $(sh build-aux/version.sh)
Cflags: -I\${includedir}$cflags
Libs: -L\${libdir}$libs -ltowerrr
Libs.private:$private
END
