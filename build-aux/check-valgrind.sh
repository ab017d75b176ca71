#!/bin/sh
# Usage: check-valgrind.sh RUNNER COMMAND
# Fails on any error or leak that Valgrind finds, with no suppressions of our own.
set -eu
runner=$1 command=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

checked() {
    echo "valgrind $*" >&2
    valgrind --quiet --error-exitcode=99 --leak-check=full "$@"
}

export CK_FORK=no CK_RUN_SUITE=memcheck
checked "$runner"

checked "$command" semigroup -p 7 -j 5 >"$scratch/output"
checked "$command" semigroup -p 7 -j 11 -t 2 >"$scratch/output"

# The suite makes no codes over the larger of these fields. The third symbol is then erased.
for p in 3 131 257; do
    echo 1 2 0 >"$scratch/message"
    checked "$command" encode -p $p -j 0 -k 3 <"$scratch/message" >"$scratch/word"
    awk '{ $3 = "?"; print }' "$scratch/word" >"$scratch/received"
    checked "$command" decode -p $p -j 0 -k 3 <"$scratch/received" >"$scratch/output"
    cmp "$scratch/message" "$scratch/output"
done
