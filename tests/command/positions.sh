# shellcheck shell=sh disable=SC2154
# Lists of positions, in an argument and in a file. Inputs are printf formats.

# lines_at FILE NUMBER...: these lines, counted from 0, in this order.
lines_at() {
    file=$1
    shift
    for number in "$@"; do
        sed -n "$((number + 1))p" "$file"
    done
}

set -- points -p 3 -j 3
chosen=$(lines_at "$data/points-p3-level3.txt" 10 11 12 4 7)
for list in 10-12,4,7 '10, 11-11, 12 4;7' '[10, 11, 12, 4, 7]'; do
    prints "$chosen" "$@" --positions "$list"
done
prints "$(head -n 5 "$data/points-p3-level3.txt")" "$@" -n 5
for none in --positions= '--positions=[]' --length=0; do
    run "$@" "$none"
    same "$* $none" 0: "$(cat "$work/verdict"):$(cat "$work/out")"
done
run "$@" --positions @/dev/null
ended "an empty file" 0 'warning: /dev/null has no positions'

# shellcheck disable=SC2059
list_file() {
    printf -- "$1" >"$work/list"
    run points -p 3 -j 3 --positions "@$work/list"
}
for text in '10-12,4,7' '10\n11\n12\n4\n7\n' '\357\273\27710-12\r\n\r\n4,7,,\r\n' '10\t11\r12 4 7' \
    '# 5 places\n10-12 # a run\n4 7 #OK!\n' 'array([10, 11,\n  12, 4, 7], dtype=uint64)' \
    'D = [np.int64(10), 11, 12, 4, 7]' 'c(10L, 11L, 12L, 4L, 7L)' ' [1] 10 11 12\n [4] 4 7\n' \
    '1.0e+01\n11.0\n"12"\n4\n7' 'sep=|\n"10-12"|4|7' '[[10], [11], [12], [4], [7]]' \
    '\377\3761\0000\000-\0001\0002\000\r\000\n\0004\000,\0007\000'; do
    list_file "$text"
    same "positions $text" "0:$chosen" "$(cat "$work/verdict"):$(cat "$work/out")"
done
for text in 'place\n10-12\n4\n7\n' 'The places of run 4 (final)\n\n10,11,12,4,7\n'; do
    list_file "$text"
    ended "positions $text" 0 '1 line above the positions is skipped'
    same "positions $text" "$chosen" "$(cat "$work/out")"
done

# bad_list INPUT CAUSE
bad_list() {
    list_file "$1"
    ended "positions $1" 2 "$2"
}
bad_list '1\n2\n9-4\n' "$work/list, line 3, position 1: the range 9-4 runs backward"
bad_list '1\n2.5\n' "'2.5' is neither"
bad_list '"4,0"\n' 'is neither'
bad_list 'Oct-23\n4\n' "'Oct-23' is neither"
bad_list 'NaN\n4\n' "'NaN' is neither"
bad_list '\357\274\221\n4\n' 'unexpected character U+FF11'
bad_list '1,,3\n' "a number is missing before '3'"
bad_list '4;1 200\n' 'may mark thousands'
bad_list 'id,place\n0,15\n' 'without its index'
bad_list 'all\n' "'all' is neither"
bad_list '[1, 2,\n3' 'line 1, position 1: this bracket is never closed'
bad_list '(1, 2]' "']' closes no bracket"
bad_list ',place\n0,15\n' 'without its index'
bad_list 'id place\n0 15\n1 17\n' 'without its index'
bad_list '[1] 5 6\n[4] 7\n' 'this label'
bad_list '1\n#NEW!\n3\n' "'#NEW!' reads as a spreadsheet's error"
bad_list '1,#N/A,3\n' "'#N/A' reads as a spreadsheet's error"
bad_list '1.23e+05\n' 'may have been rounded'
bad_list '\223NUMPY\001\000' 'is not text'
refuses 2 "cannot read $work/missing: No such file" "$@" --positions "@$work/missing"
refuses 2 "cannot read $work:" "$@" --positions "@$work"
refuses 2 'a file name' "$@" --positions @
refuses 2 'U+0000' "$@" --positions @/dev/zero
yes 1 2>/dev/null | refuses 2 'place 1 is given twice' "$@" --positions @/dev/stdin

for task in points 'code -k 1' 'matrix -k 1' 'semigroup --weierstrass'; do
    # shellcheck disable=SC2086
    set -- $task -p 7 -j 3 --memory-limit 20M
    refuses 2 'place 4 is given twice' "$@" --positions 9,2-5,7,4
    refuses 2 'runs backward' "$@" --positions 23-10
    refuses 2 112 "$@" --positions 0,112
    refuses 2 112 "$@" -n 113
    refuses 2 99999999999999 "$@" --positions 5-99999999999999
done
set -- code -p 7 -j 3
refuses 2 'P_inf' "$@" --positions 3,111
for length in 112 1000; do
    refuses 2 'at most 111 positions; leave out -j' "$@" -n $length
done
for list in -1 18446744073709551615 0-18446744073709551616; do
    refuses 2 'out of range' "$@" --positions "$list"
done
for list in 1,,2 '1,' ,1; do
    refuses 2 'a number is missing' "$@" --positions "$list"
done
for list in 1- 1-2-3 1..3 P4 ALL '1 - 3'; do
    refuses 2 'is neither' "$@" --positions "$list"
done
refuses 2 '--positions and --length' "$@" --positions 1 -n 1
refuses 2 'give -j' code -p 7 --positions 1
refuses 2 'no level has' code -p 7 -n 99999999999999
refuses 2 'the level 0, not 1' code -p 7 -n 5 -d 1:1
refuses 2 24 code -p 7 -j 60 --positions 5-99999999999999
refuses 2 4093 code -p 4099 -j 0 --positions all

# A million positions, none next to the one before; then one of them again.
awk 'BEGIN { for (i = 0; i < 1000000; i++) print i * 7919 % 1000003 }' >"$work/list"
set -- matrix -p 7 -j 17 -k 1 --estimate --positions "@$work/list"
run "$@"
same "a million positions" 0 "$(cat "$work/verdict")"
refuses 1 'memory limit' "$@" --memory-limit 1M
echo 7919 >>"$work/list"
refuses 2 'place 7919 is given twice' "$@"

# Neither the name of the file nor its text reaches a script.
printf '# quit()\n10-12,4,7\n' >"$work/');quit('"
for format in sage gap gp magma; do
    set -- matrix -p 3 -j 3 -k 2 --systematic --format "$format"
    prints "$(towerrr "$@" --positions 10-12,4,7)" "$@" --positions "@$work/');quit('"
done
