#!/bin/sh
# The check of the layers must refuse each kind of breach, and say where it is.
. tests/build/assert.sh

# with FILE LINE [FILE LINE]...: checks a tree that has just these lines.
with() {
    rm -rf "$scratch/tree"
    while [ $# -gt 0 ]; do
        mkdir -p "$(dirname "$scratch/tree/$1")"
        printf '%s\n' "$2" >>"$scratch/tree/$1"
        shift 2
    done
    sh build-aux/check-layers.sh "$scratch/tree"
}

allows() {
    passes "$1 may include $2" with "$1" "#include \"$2\""
}

forbids() {
    passes "$1 may not include $2" refuses "may not include $2" with "$1" "#include \"$2\""
}

allows decoder/a.c curve/curve.h
allows curve/tame/series/a.c field/odd/pairs.h
allows curve/wild/a.c curve/binary/a.h
allows curve/hermitian/a.c field/binary/a.h
forbids support/a.c field/field.h
forbids space/basis/a.c code/handle.h
forbids curve/tame/a.c code/handle.h
forbids code/a.c curve/tame/places/split.h
forbids code/a.c code/../curve/tame/places/split.h
forbids field/linear/a.c field/odd/pairs.h
forbids curve/wild/a.c field/odd/pairs.h
forbids curve/tame/a.c field/binary/a.h
forbids curve/wild/a.c curve/hermitian/a.h
passes 'angle brackets' refuses 'may not include' with code/a.c '#include <field/odd/pairs.h>'
passes 'a curve without a line' refuses 'in no layer' with curve/other/a.c ''
passes 'a member behind the border' with curve/tame/a.c 'field->width'
passes 'a member above it' refuses 'code/a.c:1: this member' with code/a.c 'x = field->width;'
passes 'a member of a copy' refuses 'odd fields alone' with space/a.c 'basis->field.kernel->add'
passes 'a circle of files' refuses circle \
    with code/a.c '#include "code/b.h"' code/b.c '#include "code/a.h"'
passes 'a circle of folders' refuses circle \
    with space/x/a.c '#include "space/y/b.h"' space/y/c.c '#include "space/x/d.h"'
finish layers
