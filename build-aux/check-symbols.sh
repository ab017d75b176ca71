#!/bin/sh
# Usage: check-symbols.sh SHARED_LIBRARY STATIC_LIBRARY
# Checks what the ELF libraries export and import.
set -eu
export LC_ALL=C
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
status=0

# none WHAT NAMES
none() {
    if [ -z "$2" ]; then
        echo "ok    no $1"
    else
        echo "FAIL  $1:"
        echo "$2" | sed 's/^/          /'
        status=1
    fi
}

sh build-aux/declared-functions.sh >"$scratch/declared"
nm -D --defined-only "$1" >"$scratch/defined"
nm -D --undefined-only "$1" >"$scratch/undefined"
nm -g --defined-only "$2" >"$scratch/archive"
readelf -rW "$1" >"$scratch/relocations"
# Type A is the version node itself.
awk '$2 != "A" { sub(/@.*/, "", $3); print $3 }' "$scratch/defined" | sort -u >"$scratch/exported"

none 'exports that no header declares' "$(comm -13 "$scratch/declared" "$scratch/exported")"
none 'declared functions that are not exported' \
    "$(comm -23 "$scratch/declared" "$scratch/exported")"
none 'exports without a version' "$(awk '$2 != "A" && $3 !~ /@TOWERRR_/' "$scratch/defined")"
none 'names in the static library that are neither public nor twr_' \
    "$(awk 'NF == 3 && $3 !~ /^twr_/ { print $3 }' "$scratch/archive" | sort -u |
        comm -23 - "$scratch/exported")"
none 'calls to our own functions through the PLT' \
    "$(awk '/JUMP_SLOT/ && $5 ~ /@TOWERRR_/ { print $5 }' "$scratch/relocations")"

printing='(__|flint_|__gmp_)?v?[fd]?printf(_chk)?|f?puts|f?putc|putchar|fwrite|write|perror'
printing="$printing|stdout|stderr|v?warnx?|v?syslog|.*_f?print(_pretty)?"
ending='abort|_?exit|_Exit|quick_exit|raise|v?errx?|error|__assert_fail|flint_abort|flint_throw'
none 'imports that print, exit or abort' \
    "$(awk '{ sub(/@.*/, "", $2); print $2 }' "$scratch/undefined" | grep -xE "$printing|$ending")"

exit $status
