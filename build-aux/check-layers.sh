#!/bin/sh
# Usage: check-layers.sh [FOLDER]
# Holds the includes of lib/, or of FOLDER, to the layers and borders of doc/internals/architecture.md.
set -eu
cd "${1:-lib}"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# A file is in the part that its path starts with, the longest if there are several. A part may
# include itself and the parts after it on its line. No part has a subfolder of field/ or curve/
# unless it is named here, so a new field or curve needs a line.
common='support field field/linear field/series'
curves="$common curve curve/divisor"
cat >"$scratch/parts" <<END
support
field              support
field/linear       support field
field/series       support field
field/odd          $common
field/binary       $common
curve              $common
curve/divisor      $curves
curve/symbols      $curves
curve/tame         $curves field/odd
curve/binary       $curves field/binary
curve/hermitian    $curves field/binary curve/binary
curve/wild         $curves field/binary curve/binary
space              $curves
code               $curves space
decoder            $curves space code
END

: >"$scratch/edges"
find . -name '*.[ch]' | sed 's|^\./||' | sort >"$scratch/files"
status=0
# shellcheck disable=SC2046 # the names have no blanks
awk -v edges="$scratch/edges" '
function part_of(path,    folder) {
    folder = path
    while (sub("/[^/]*$", "", folder))
        if (folder in is_part)
            return path ~ "^(field|curve)/.*/" && folder !~ "/" ? "" : folder
    return ""
}
function refuse(why) {
    print FILENAME ":" FNR ": " why
    failed = 1
}
# A source and its header count as one file, and a folder stands for all that is under it.
function note_edges(from, to,    a, b, depth, other, i, above) {
    print substr(from, 1, length(from) - 2), substr(to, 1, length(to) - 2) >edges
    depth = split(from, a, "/")
    other = split(to, b, "/")
    for (i = 1; i < depth && i < other && a[i] == b[i]; i++)
        above = above a[i] "/"
    if (i < depth && i < other)
        print above a[i] "/", above b[i] "/" >edges
}
NR == FNR {
    is_part[$1]
    for (i = 1; i <= NF; i++)
        allowed[$1, $i]
    next
}
FNR == 1 && (part = part_of(FILENAME)) == "" { refuse("its folder is in no layer") }
/^ *# *include *("|<(support|field|curve|space|code|decoder)\/)/ && !/"towerrr[\/.]/ {
    split($0, words, /["<>]/)
    if (words[2] !~ /\.\./ && (part, part_of(words[2])) in allowed)
        note_edges(FILENAME, words[2])
    else
        refuse(part " may not include " words[2])
}
!((part, "field/odd") in allowed) &&
/field[a-z_]*(\([^()]*\))?(\.|->)(width|kernel|chosen|reciprocal|inverse|z_squared)([^a-z_]|$)/ {
    refuse("this member of twr_field_t is for odd fields alone")
}
END { exit failed }
' "$scratch/parts" $(cat "$scratch/files") || status=1

if ! tsort "$scratch/edges" 2>"$scratch/circles" >/dev/null || [ -s "$scratch/circles" ]; then
    echo 'These include one another in a circle:'
    cat "$scratch/circles"
    status=1
fi
exit $status
