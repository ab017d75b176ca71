# shellcheck shell=sh disable=SC2154
# The commands agree with each other, by arithmetic in F_9 that is done here in awk.

in_f9() {
    script=$1
    shift
    awk -v p=3 -v c0=2 -v c1=2 -f "$here/field.awk" -f "$here/$script" "$@"
}

# damage ERRORS ERASURES: spoils the start of each word, then erases its end.
damage() {
    awk -v errors="$1" -v erasures="$2" '{
        for (i = 1; i <= errors; i++) $i = ($i + 1) % 9
        for (i = 0; i < erasures; i++) $(NF - i) = "?"
        print
    }'
}

towerrr points -p 3 -j 3 >"$work/points"
for divisor in 0:0 -2:2,1:-1,3:3; do
    set -- -p 3 -j 3 -k 12 -d "$divisor"
    towerrr matrix "$@" >"$work/G"
    towerrr matrix "$@" --parity-check >"$work/H"
    towerrr matrix "$@" --systematic >"$work/S"
    prints "$(towerrr basis "$@" | in_f9 evaluate.awk "$work/points" -)" matrix "$@"
    for rows in G S; do
        same "$rows H^T = 0" "$(random_words 12 20 1)" \
            "$(in_f9 product.awk transposed=1 "$work/$rows" "$work/H")"
    done
    columns=$(towerrr matrix "$@" --information-set | awk -v OFS=, '{
        for (i = 1; i <= NF; i++) $i++
        print
    }')
    same "the information set carries the identity" \
        "$(random_words 12 12 1 | awk '{ $NR = 1; print }')" \
        "$(cut -d ' ' -f "$columns" "$work/S")"

    random_words 5 12 9 >"$work/messages"
    in_f9 product.awk transposed=0 "$work/messages" "$work/G" >"$work/codewords"
    prints "$(cat "$work/codewords")" encode "$@" <"$work/messages"
    room=$(($(towerrr code "$@" --format json | members order_bound) - 1))
    for errors in 0 2 $((room / 2)); do
        damage "$errors" $((room - 2 * errors)) <"$work/codewords" >"$work/received"
        prints "$(cat "$work/messages")" decode "$@" <"$work/received"
        prints "$(cat "$work/codewords")" decode "$@" --codeword <"$work/received"
    done
done

# A failure takes its line in a complete file, and the words after it are decoded.
{
    head -n 1 "$work/codewords"
    echo
    head -n 1 "$work/codewords" | damage 0 32
    tail -n 1 "$work/codewords"
} | refuses 1 '1 of 3 words could not be decoded, first on line 3' decode "$@" -o "$work/decoded"
same "words after a failure" "$(head -n 1 "$work/messages" && echo fail &&
    tail -n 1 "$work/messages")" "$(cat "$work/decoded")"

# More words than one batch and one input buffer; symbols of two bytes; the full space.
for case in '7 2 22 1300' '257 1 900 2' '3 1 8 3'; do
    # shellcheck disable=SC2086
    set -- $case
    random_words "$4" "$3" $(($1 * $1)) >"$work/messages"
    set -- -p "$1" -j "$2" -k "$3"
    towerrr encode "$@" <"$work/messages" >"$work/codewords"
    prints "$(cat "$work/messages")" decode "$@" <"$work/codewords"
done

# The zero code.
set -- -p 3 -j 0 -k 0
printf '\n# no message\n[]\n[[], ()]\n' | prints "$(random_words 4 4 1)" encode "$@"
echo '0 5 0 ?' | prints '' decode "$@"
echo 0 | refuses 2 'more than 0 symbols' encode "$@"
