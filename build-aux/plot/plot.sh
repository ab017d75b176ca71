#!/bin/sh
# Usage: plot.sh TOWERRR rates|lengths
# Draws a picture of the manual as SVG, from the command's tables.
set -eu
towerrr=$1

rates() {
    for prime in 7 13; do
        for level in 6 10; do
            echo "table $prime $level"
            "$towerrr" code -p "$prime" -j "$level" || exit
        done
    done
}

# best PANEL Q LENGTH DIMENSION
best() {
    echo "request $1 $3"
    "$towerrr" choose -q "$2" -n "$3" -k "$4" || exit
}

lengths() {
    for length in $(seq 200 900); do
        best 1 49 "$length" 200
    done
    spread=$(awk 'BEGIN { for (x = 7; x <= 16; x += 1 / 64) print 2 * int(2 ^ x / 2) }')
    for q in 49 256 1024; do
        for length in $spread; do
            best 2 $q "$length" $((length / 2))
        done
    done
}

# Gathered first, so that a failure of the command is the script's.
case $2 in
rates) tables=$(rates) ;;
lengths) tables=$(lengths) ;;
*) exit 2 ;;
esac
here=$(dirname "$0")
printf '%s\n' "$tables" | LC_ALL=C awk -f "$here/svg.awk" -f "$here/$2.awk"
