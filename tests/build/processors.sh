#!/bin/sh
# Usage: processors.sh AARCH64_CC
# The kernels choose their own instruction sets, and must compile whatever the user has chosen.
. tests/build/assert.sh

# compiles CC KERNEL FLAG. A fortified memcpy() must be inlined, which fails if targets clash.
compiles() {
    # shellcheck disable=SC2086 # CC may have arguments
    passes "$2.c compiles with $1 $3" $1 -std=c11 -D_GNU_SOURCE -Iinclude -Ilib -Werror -Og \
        -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2 "$3" -c -o "$scratch/kernel.o" "lib/field/odd/kernel/$2.c"
}

same_in_both_syntaxes() {
    for syntax in att intel; do
        ${MAKE:-make} -s CC=gcc BUILD="$scratch/$syntax" CFLAGS="-Og -masm=$syntax" \
            "$scratch/$syntax/obj/lib/field/odd/kernel/$1.o" || return
    done
    cmp "$scratch/att/obj/lib/field/odd/kernel/$1.o" "$scratch/intel/obj/lib/field/odd/kernel/$1.o"
}

for flag in -march=armv8-a+crypto -march=armv8-a+dotprod -march=armv8.3-a -march=armv9-a; do
    compiles "$1" neon $flag
done
if [ "$(uname -m)" = x86_64 ]; then
    # Each has features that the kernel does not ask for, and lacks some that it does.
    compiles gcc avx2 -march=bdver2
    compiles gcc avx512_vnni -march=znver3
    # The first has FLINT's assembly, and the second ours.
    for kernel in limb_products avx512_vnni; do
        passes "-masm=intel leaves $kernel.c the same" same_in_both_syntaxes $kernel
    done
fi
finish processors
