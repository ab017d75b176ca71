#!/bin/sh
# Usage: check-examples.sh PREFIX FILE...
# Runs C files, and the programs and console blocks of Markdown pages, against the copy
# installed under PREFIX. The blocks of one page run in order, in one folder.
set -eu
export PATH="$1/bin:$PATH" PKG_CONFIG_PATH="$1/lib/pkgconfig"
shift
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
passed=0 failed=0

run_program() {
    cp "$1" example.c
    flint=
    if grep -q 'towerrr/flint\.h' example.c; then
        flint='-lflint -lgmp'
    fi
    # shellcheck disable=SC2046,SC2086 # lists of flags
    cc example.c $(pkg-config --cflags --libs towerrr) $flint && ./a.out
}

# The exit status is not judged, because a page may show an error; its message is compared.
run_console() {
    sh "$1" 2>&1 || true
}

# judge LABEL RUNNER FILE
judge() {
    expected=${3%.*}.expected
    if ! (cd "$scratch/work" && "$2" "$3") </dev/null >"$scratch/actual"; then
        cat "$scratch/actual"
        echo "FAIL  $1 does not build or does not exit with 0"
        failed=$((failed + 1))
    elif [ ! -f "$expected" ]; then
        echo "ok    $1 runs"
        passed=$((passed + 1))
    elif diff -u "$expected" "$scratch/actual"; then
        echo "ok    $1 prints what the page shows"
        passed=$((passed + 1))
    else
        echo "FAIL  $1 prints something else"
        failed=$((failed + 1))
    fi
}

for file in "$@"; do
    rm -rf "$scratch/blocks" "$scratch/work"
    mkdir "$scratch/blocks" "$scratch/work" "$scratch/work/doc"
    cp -R doc/examples "$scratch/work/doc"
    case $file in
    *.c)
        judge "$file" run_program "$PWD/$file"
        continue
        ;;
    esac

    awk -v out="$scratch/blocks" -f build-aux/extract-blocks.awk "$file"
    programs=0
    for block in "$scratch/blocks"/*; do
        label=$file:$(echo "${block##*/}" | sed 's/^0*//; s/\..*//')
        case $block in
        *.c)
            judge "$label" run_program "$block"
            programs=$((programs + 1))
            ;;
        *.sh) judge "$label" run_console "$block" ;;
        esac
    done
    if [ "$file" = README.md ] && [ $programs -eq 0 ]; then
        echo 'FAIL  README.md has no whole C program'
        failed=$((failed + 1))
    fi
done

echo "examples: $passed passed, $failed failed"
[ $failed -eq 0 ]
