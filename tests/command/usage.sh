# shellcheck shell=sh disable=SC2154
# The command line: its spellings, its help and its errors.

level3='0; 6; 8; 11-12; 14-inf'
prints "$level3" semigroup -p7 -j3
prints "$level3" semigroup --prime=7 --level 3 --format text --threads=1 --memory-limit 1G
prints "$level3" -j 3 -p +7 semigroup -o -
same "-d adds" "$(digest matrix -p 7 -j 3 -s 40 -d 3:-5)" \
    "$(digest matrix -p 7 -j 3 --pole-order=40 -d '3:-2, -1:4' --divisor -1:-4,3:-3)"

prints "towerrr $(awk -F '"' '/define TOWERRR_VERSION/ { print $2 }' include/towerrr/common.h)" \
    --version
overview=$(towerrr --help)
for name in info semigroup descent basis points code matrix encode syndrome decode; do
    holds "--help lists $name" "  $name " "$overview"
    holds "$name --help" "Usage: towerrr $name -p" "$(towerrr "$name" --help)"
done
same "help COMMAND" "$(towerrr matrix -h)" "$(towerrr help matrix)"
same "a command's help has only its options" "--codeword" \
    "$(towerrr decode --help | awk '/--(codeword|gaps)/ { print $1 }')"
manual=$(tr -d '\134' <doc/towerrr.1)
reference=$(cat doc/command.md)
for option in $(echo "$overview" | tr -c 'a-z-' '\n' | awk '/^--/'); do
    holds "the man page has $option" "$option" "$manual"
    holds "the reference has $option" "$option" "$reference"
done

refuses 2 'no command'
refuses 2 "unknown command 'frob'" frob
refuses 2 "unknown option '--prim'" info --prim 7
refuses 2 "unknown option '-x'" info -x
refuses 2 "unknown option '--'" info --
refuses 2 'standard input' encode -p 7 -j 1 -k 2 words.txt
refuses 2 '--apery=M' semigroup -p 7 -j 3 --apery 6
refuses 2 'give -p' info -j 3
refuses 2 'give -j' info -p 7
refuses 2 'give -s S or -k K' matrix -p 7 -j 3
refuses 2 '--level needs a value' info -p 7 -j
refuses 2 '--prime is given twice' info -p 7 -p 11 -j 1
refuses 2 '--gaps takes no value' semigroup -p 7 -j 1 --gaps=1
refuses 2 'semigroup does not take --divisor' semigroup -p 7 -j 1 -d 0:1
refuses 2 'points does not take --pole-order' points -p 7 -j 1 -s 3
refuses 2 'descent does not take --dimension' descent -p 7 -j 1 -k 3
refuses 2 'encode does not take --codeword' encode -p 7 -j 1 -k 3 --codeword
refuses 2 '--pole-order and --dimension' code -p 7 -j 1 -s 3 -k 3
refuses 2 '--gaps and --apery' semigroup -p 7 -j 1 --apery --gaps
refuses 2 '--parity-check and --systematic' matrix -p 7 -j 1 -k 3 --systematic --parity-check
refuses 2 '--systematic and --estimate' matrix -p 7 -j 1 -k 3 --systematic --estimate
refuses 2 'text only' matrix -p 7 -j 1 -k 3 --information-set --format npy
refuses 2 "unknown format 'xml'" info -p 7 -j 1 --format xml
refuses 2 'basis has no format gap' basis -p 7 -j 1 --format gap
refuses 2 'file name' info -p 7 -j 1 -o ''

refuses 2 characteristic info -p 49 -j 1
for p in 0 1 2 15 -7 7.0 seven '' 18446744073709551616; do
    refuses 2 prime info -p "$p" -j 1
done
for level in -1 61 4294967297 99999999999999999999; do
    refuses 2 'from 0 to 60' info -p 7 -j "$level"
done
refuses 2 "takes an integer, not '3x'" info -p 7 -j 3x
refuses 2 'from 0 to 256' info -p 7 -j 3 -t 257
refuses 2 '--pole-order must be' code -p 7 -j 3 -s 9223372036854775808
refuses 2 '--dimension must be' code -p 7 -j 3 -k -1
refuses 2 97 code -p 7 -j 3 -k 97
refuses 2 97 matrix -p 7 -j 3 -k 97
refuses 2 'the level 3, not 4' code -p 7 -j 3 -d 4:0
refuses 2 'from -2 to the level' code -p 7 -j 3 -d -3:1
refuses 2 'from -2 to the level' code -p 7 -j 3 -d 2147483647:1
refuses 2 overflows code -p 7 -j 3 -d 1:9223372036854775807 -d 1:1
for terms in 1 1: :1 '1:2,' 1:2:3 a:b ''; do
    refuses 2 INDEX:COEFFICIENT code -p 7 -j 3 -d "$terms"
done
for size in 1.5G G 12X -1 99999999999G; do
    refuses 2 'a size such as' info -p 7 -j 3 --memory-limit "$size"
done
refuses 2 abacus semigroup -p 7 -j 3 --kernel abacus
refuses 2 7 semigroup -p 7 -j 3 --apery=7
for name in semigroup basis code; do
    refuses 2 24 "$name" -p 7 -j 25
done
refuses 2 65537 points -p 65537 -j 1
refuses 2 65537 code -p 65537 -j 1
refuses 1 'limit' basis -p 7 -j 22 --memory-limit 1G
refuses 1 'limit' encode -p 7 -j 22 -k 1 --memory-limit 1G
refuses 1 '8000000000 bytes' semigroup -p 7 -j 3 --apery=1000000000 --memory-limit 1G

# A run fits in its own estimate, and not in a small part of it.
for task in 'semigroup' 'basis -k 1' 'matrix -k 1' 'encode -k 1' 'decode -k 9000'; do
    # shellcheck disable=SC2086
    set -- $task -p 7 -j 10 -t 1
    bytes=$(towerrr "$@" --estimate)
    run "$@" --memory-limit "$bytes"
    same "$* within its estimate" 0 "$(cat "$work/verdict")"
    refuses 1 'limit' "$@" --memory-limit $((bytes / 100))
done
