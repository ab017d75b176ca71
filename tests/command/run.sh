#!/bin/sh
# Tests the command from outside. Run it from the source root.
# Usage: run.sh PATH/TO/towerrr [--long], where --long picks the known answers that take long.
set -u
LC_ALL=C
export LC_ALL

if [ ! -x "${1-}" ] || { [ $# -gt 1 ] && [ "$*" != "$1 --long" ]; }; then
    echo "usage: sh tests/command/run.sh PATH/TO/towerrr [--long]" >&2
    exit 2
fi
program=$1
data=tests/data
here=tests/command
work=$(mktemp -d) || exit 2
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM
exec </dev/null

. tests/command/assert.sh
if [ $# -eq 2 ]; then
    shortest=65537 longest=2147483647
    . tests/command/binary_answers.sh
else
    shortest=0 longest=65536
    . tests/command/known_answers.sh
    . tests/command/binary_answers.sh
    . tests/command/usage.sh
    . tests/command/forms.sh
    . tests/command/algebra.sh
    . tests/command/positions.sh
    . tests/command/codes.sh
    . tests/command/places.sh
    . tests/command/words.sh
    . tests/command/notations.sh
    . tests/command/binary_notations.sh
    . tests/command/tables.sh
    . tests/command/npy.sh
    . tests/command/raw.sh
    . tests/command/together.sh
    . tests/command/pauses.sh
    . tests/command/output.sh
    . tests/command/signals.sh
fi

passed=$(($(wc -l <"$work/passed")))
failed=$(($(wc -l <"$work/failed")))
echo "command: $passed passed, $failed failed"
[ "$failed" -eq 0 ]
