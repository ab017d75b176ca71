#!/bin/sh
# Usage: doxygen.sh VERSION FOLDER
# Writes the manual to FOLDER/html, and fails on a warning or an undocumented public name.
set -eu
export TOWERRR_VERSION="$1" TOWERRR_DOC="$2"

if ! command -v doxygen >/dev/null; then
    echo "Doxygen is missing; 'make deps doc' installs it." >&2
    exit 1
fi

# Doxygen skips a header without this tag, and says nothing.
untagged=$(grep -L '@file' include/towerrr.h include/towerrr/*.h || true)
if [ -n "$untagged" ]; then
    echo "No @file comment in: $untagged" >&2
    exit 1
fi

rm -rf "$TOWERRR_DOC"
mkdir -p "$TOWERRR_DOC"
for example in doc/examples/*.c; do
    echo "/** @example ${example##*/} */"
done >"$TOWERRR_DOC/examples.dox"

doxygen doc/Doxyfile

# Doxygen 1.9 has no warning for an undocumented enumerator.
awk '/<enumvalue /  { inside = 1; documented = 0 }
     inside && /<name>/ { name = $1; gsub(/<[^>]*>/, "", name) }
     inside && /<para>/ { documented = 1 }
     /<\/enumvalue>/ { inside = 0; if (!documented) { print name " is not documented"; bad = 1 } }
     END { exit bad }' "$TOWERRR_DOC"/xml/*.xml >&2

echo "The manual is at $TOWERRR_DOC/html/index.html"
