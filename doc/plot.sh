#!/bin/sh
# Draws rate against distance as SVG, from the command's tables: sh doc/plot.sh PATH/TO/towerrr
set -eu

if [ $# -ne 1 ]; then
    echo "usage: sh doc/plot.sh PATH/TO/towerrr" >&2
    exit 2
fi

# Gathered first, so that a failure of the command is the script's.
tables=$(
    for prime in 7 13; do
        for level in 6 10; do
            echo "table $prime $level"
            "$1" code -p "$prime" -j "$level" || exit
        done
    done
)
printf '%s\n' "$tables" | LC_ALL=C awk -f "$(dirname "$0")/plot.awk"
