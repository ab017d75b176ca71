#!/bin/sh
# Usage: check-linking.sh PREFIX
# Uses the copy installed under PREFIX from C99 and C++, shared and static.
# shellcheck disable=SC2086 # lists of flags
set -eu
export PKG_CONFIG_PATH="$1/lib/pkgconfig"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cflags="$(pkg-config --cflags towerrr) -pedantic -Wall -Wextra -Werror"

for header in "$1"/include/towerrr.h "$1"/include/towerrr/*.h; do
    header=${header#"$1"/include/}
    # Twice, to try the include guard.
    printf '#include <%s>\n#include <%s>\nint main(void) { return 0; }\n' "$header" "$header" \
        >"$scratch/header.c"
    cc -std=c99 $cflags -fsyntax-only "$scratch/header.c"
    c++ -std=c++11 $cflags -fsyntax-only -x c++ "$scratch/header.c"
    echo "ok    $header compiles alone as C99 and as C++"
done

# Naming every function shows a missing extern "C", and pulls in the whole static library.
cat >"$scratch/all.c" <<END
#include <string.h>
#include <towerrr.h>
void (*functions[])(void) = {
$(sh build-aux/declared-functions.sh | sed 's/.*/    (void (*)(void))&,/')
};
int main(void) { return strcmp(towerrr_version(), "$(pkg-config --modversion towerrr)") != 0; }
END

libs=$(pkg-config --libs towerrr)
c++ -std=c++11 $cflags -o "$scratch/shared" -x c++ "$scratch/all.c" $libs
"$scratch/shared"
echo 'ok    a C++ program links every function and runs'

# The linker would prefer the shared library, and Debian has no static FLINT for -static.
libs=$(pkg-config --static --libs towerrr | sed "s|-ltowerrr|$1/lib/libtowerrr.a|")
cc -std=c99 $cflags -o "$scratch/static" "$scratch/all.c" $libs
"$scratch/static"
echo 'ok    a C program links every function with pkg-config --static and runs'
