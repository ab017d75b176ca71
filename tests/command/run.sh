#!/bin/sh
# Tests the command from outside. Run from the source root: sh tests/command/run.sh PATH/TO/towerrr
set -u
LC_ALL=C
export LC_ALL

if [ $# -ne 1 ] || [ ! -x "$1" ]; then
    echo "usage: sh tests/command/run.sh PATH/TO/towerrr" >&2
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
. tests/command/known_answers.sh
. tests/command/binary_answers.sh
. tests/command/usage.sh
. tests/command/forms.sh
. tests/command/algebra.sh
. tests/command/positions.sh
. tests/command/codes.sh
. tests/command/places.sh
. tests/command/curves.sh
. tests/command/choose.sh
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

passed=$(($(wc -l <"$work/passed")))
failed=$(($(wc -l <"$work/failed")))
echo "command: $passed passed, $failed failed"
[ "$failed" -eq 0 ]
