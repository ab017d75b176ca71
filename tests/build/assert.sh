# shellcheck shell=sh
# What the tests of the build share. They run from the top of the source tree.
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
passed=0 failed=0

# passes WHAT COMMAND...
passes() {
    what=$1
    shift
    if "$@" >"$scratch/log" 2>&1; then
        passed=$((passed + 1))
    else
        cat "$scratch/log"
        printf 'FAIL  %s\n' "$what"
        failed=$((failed + 1))
    fi
}

# prints TEXT COMMAND...: some line of the output contains TEXT.
prints() {
    text=$1
    shift
    "$@" >"$scratch/output" && cat "$scratch/output" && grep -qF -- "$text" "$scratch/output"
}

# refuses TEXT COMMAND...: it fails, and says TEXT.
refuses() {
    text=$1
    shift
    ! "$@" >"$scratch/output" 2>&1 && cat "$scratch/output" && grep -qF -- "$text" "$scratch/output"
}

# finish NAME
finish() {
    echo "$1: $passed passed, $failed failed"
    [ $failed -eq 0 ]
}
