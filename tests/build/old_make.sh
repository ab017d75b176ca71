#!/bin/sh
# The makefiles must do without all that came after GNU make 3.81, which is what macOS has.
. tests/build/assert.sh

# rule PATTERN SAMPLE: no makefile matches PATTERN, and SAMPLE shows that one could.
rule() {
    printf '%s\n' "$2" >"$scratch/sample.mk"
    passes "the pattern finds: $2" uses "$1" "$scratch/sample.mk"
    passes "nothing is like: $2" avoids "$1"
}

uses() {
    pattern=$1
    shift
    grep -HnE -- "$pattern" "$@" | grep -v '^[^:]*:[0-9]*:#'
}

avoids() {
    ! uses "$1" Makefile config.mk.in build-aux/*.mk build-aux/*.mk.in
}

not_recipe="^([^$(printf '\t')].*)?"
# shellcheck disable=SC2016 # make's dollars
{
    rule "$not_recipe"'(^|[: ])private ' 'a.o: private flags = -g'
    rule '^ *(override +)?(undefine|-?load) ' 'undefine flags'
    rule '^ *((override|export) +)*define .*= *$' 'define flags :='
    rule "$not_recipe"'::=' 'flags ::= -g'
    rule '^ *[A-Za-z_][^ ]* *!=' 'today != date'
    rule "$not_recipe"'&:' 'a b &: c'
    rule '\$[({](file|guile|intcmp|let) ' 'text = $(file <name)'
    rule '\$[({][a-z-]+ [^)]*#' 'text = $(subst #,,a)'
    rule '\.(ONESHELL|RECIPEPREFIX|SHELLFLAGS|SHELLSTATUS|LOADED)' '.ONESHELL:'
    rule '\.(EXTRA_PREREQS|NOTINTERMEDIATE|WAIT)|\.NOTPARALLEL: *[^ ]' 'a: b .WAIT c'
    rule 'GNUMAKEFLAGS|MAKE_(HOST|TERMOUT|TERMERR|TMPDIR)' 'host = $(MAKE_HOST)'
    rule 'MAKE.* (-[OE]|--(eval|output-sync|trace|shuffle|no-silent|jobserver-style))' \
        'MAKEFLAGS += --output-sync'
}
finish old-make
