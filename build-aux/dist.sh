#!/bin/sh
# Usage: dist.sh FOLDER/NAME.tar.gz
# Packs the sources with a fresh configure. One commit always gives the same bytes.
set -eu
name=$(basename "$1" .tar.gz)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

contents='.clang-format .clang-tidy COPYING ChangeLog Makefile README.md config.mk.in configure.ac
    .flake8 MANIFEST.in pyproject.toml setup.py
    build-aux doc include lib pkgconfig python tests tools'
# shellcheck disable=SC2086 # a list of paths
if [ -e .git ]; then
    git ls-files -z -- $contents >"$scratch/files"
    time=$(git log -1 --format=%ct)
else
    find $contents -type f -print0 >"$scratch/files"
    time=$(date +%s)
fi

mkdir -p "$scratch/$name" "$(dirname "$1")"
xargs -0 cp --parents -t "$scratch/$name" <"$scratch/files"
(cd "$scratch/$name" && autoconf && rm -rf autom4te.cache)

# With equal times, make sees no reason to run autoconf.
tar -cf "$scratch/$name.tar" -C "$scratch" --sort=name --mtime="@${SOURCE_DATE_EPOCH:-$time}" \
    --owner=0 --group=0 --numeric-owner --mode=u+w,go-w,a+rX "$name"
gzip -9n <"$scratch/$name.tar" >"$1"
echo "Wrote $1"
