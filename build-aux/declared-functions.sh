#!/bin/sh
# Prints the functions that towerrr.h declares, one a line, sorted.
set -eu
cc -E -P -Iinclude include/towerrr.h |
    grep -oE '\b(agchoice|agcode|agdecoder|aginterpolator|divisor|rrbasis|rrfunction|semigroup|tower|towerrr)_[a-z0-9_]+\(' |
    tr -d '(' | LC_ALL=C sort -u
