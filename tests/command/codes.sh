# shellcheck shell=sh disable=SC2154
# Codes on chosen positions, duals, systematic words and syndromes, by the arithmetic of algebra.sh.

# The formulas, which now have z in them, give the matrix in the fibres that the divisor spares.
set -- -p 3 -j 3 -s 14 -d 'P17:2,1:1, P2:-1' -d P5:1
towerrr points -p 3 -j 3 --positions 24-31,8-15 >"$work/points"
towerrr basis "$@" >"$work/basis"
holds "a formula with z" z "$(cat "$work/basis")"
prints "$(in_f9 evaluate.awk "$work/points" "$work/basis")" matrix "$@" --positions 24-31,8-15

# Terms add up: at one place, with its group, and with -s at Pinf.
divisor_of() {
    towerrr code -p 3 -j 3 "$@" --format json | members divisor
}
same "terms at one place" '"4*Pinf - P2 + 5*P17"' \
    "$(divisor_of -s 4 -d P17:2,P2:-1,P9:1 -d P9:-1,P17:3)"
same "terms in a group" "$(divisor_of -s 4 -d 2:3)" "$(divisor_of -s 4 -d P43:1,2:2,P44:1)"
prints "$(towerrr basis -p 3 -j 3 -s 14)" basis -p 3 -j 3 -s 10 -d P47:4

for options in '-n 27 -k 9' '--positions 46,3-40 -s 16 -d P5:2,P36:-1,P46:1' '-k 22 --dual' \
    '--positions all -k 35 -d P0:-2 --dual'; do
    # shellcheck disable=SC2086
    set -- -p 3 -j 3 $options
    towerrr code "$@" --format json | members length dimension decoding_radius >"$work/out"
    read -r length dimension radius <"$work/out"
    towerrr matrix "$@" >"$work/G"
    towerrr matrix "$@" --parity-check >"$work/H"
    towerrr matrix "$@" --systematic >"$work/S"
    same "G H^T = 0 for $*" "$(random_words "$dimension" $((length - dimension)) 1)" \
        "$(in_f9 product.awk transposed=1 "$work/G" "$work/H")"

    random_words 3 "$dimension" 9 >"$work/messages"
    in_f9 product.awk transposed=0 "$work/messages" "$work/G" >"$work/codewords"
    prints "$(cat "$work/codewords")" encode "$@" <"$work/messages"
    in_f9 product.awk transposed=0 "$work/messages" "$work/S" >"$work/codewords"
    prints "$(cat "$work/codewords")" encode "$@" --systematic <"$work/messages"

    damage $((radius - 1)) 2 <"$work/codewords" >"$work/received"
    prints "$(cat "$work/messages")" decode "$@" --systematic <"$work/received"
    prints "$(cat "$work/codewords")" decode "$@" --systematic --codeword <"$work/received"
    errors="$((radius - 1)) $(seq -s ' ' 0 $((radius - 2)))"
    prints "$(printf '%s\n' "$errors" "$errors" "$errors")" decode "$@" --errors <"$work/received"

    random_words 2 "$length" 1 | awk 'NR == 1 { $2 = 5; $NF = 7 } 1' >"$work/errors"
    in_f9 product.awk transposed=1 "$work/errors" "$work/H" >"$work/syndromes"
    prints "$(cat "$work/syndromes")" syndrome "$@" <"$work/errors"
    prints "$(cat "$work/errors")" decode "$@" --syndrome <"$work/syndromes"
    prints "$(printf '2 1 %d\n0' $((length - 1)))" \
        decode "$@" --syndrome --errors <"$work/syndromes"
done

set -- -p 3 -j 3 --positions 46,3-40 -d P5:2
prints "$(towerrr matrix "$@" -s 16 --parity-check)" matrix "$@" -s 16 --dual
prints "$(towerrr matrix "$@" -s 16)" matrix "$@" -s 16 --dual --parity-check

# A row of the table is what -k prints, also with --dual.
for options in '--positions 46,30-40,2 -d P2:2' '-n 13 -d P5:2 --dual'; do
    # shellcheck disable=SC2086
    set -- code -p 3 -j 3 $options
    same "the table of $*" "$(for k in $(seq 13); do
        towerrr "$@" -k "$k" --format json | members length dimension s goppa_bound order_bound \
            varshamov_bound decoding_radius
    done)" "$(towerrr "$@" | tail -n +2 | tr '\t' ' ')"
done
prints "$(towerrr code -p 3 -j 3)" code -p 3 -j 3 -n 32

# Level 3 has 47 places for a code, though only 32 split.
for case in '47 3' '48 4'; do
    same "the level of -n ${case% *}" "$case" \
        "$(towerrr code -p 3 -n "${case% *}" -k 1 --format json | members length level)"
done

# No positions, and one.
set -- -p 3 -j 2 --positions '' -s 5
same "the empty code" '0 0' "$(towerrr code "$@" --dual --format json | members length dimension)"
prints '[
]' code -p 3 -n 0 --dual --format json
prints '' matrix "$@" --information-set
for task in encode 'encode --systematic' syndrome decode 'decode --syndrome'; do
    # shellcheck disable=SC2086
    echo | prints '' $task "$@"
done
holds "an empty matrix" "'shape': (0, 0)" "$(towerrr matrix "$@" --format npy | tail -c +11)"
set -- -p 3 -j 2 --positions 9 -k 1
prints 1 matrix "$@" --systematic
echo 5 | prints 5 encode "$@" --systematic
echo 5 | prints 5 decode "$@" --systematic
echo 5 | prints 5 syndrome "$@" --dual

# Failures keep their lines across batches. No single error has the syndrome of these two.
set -- -p 7 -j 0 -k 9
random_words 600 12 1 | awk 'NR == 300 || NR == 555 { $1 = $2 = 1 } NR % 2 { $5 = NR % 48 + 1 } 1' \
    >"$work/received"
expected=$(awk '{ print $1 ? "fail" : NR % 2 ? "1 4" : 0 }' "$work/received")
refuses 1 '2 of 600 words could not be decoded, first on line 300' \
    decode "$@" --errors <"$work/received"
same "answers across batches" "$expected" "$(cat "$work/out")"
towerrr syndrome "$@" <"$work/received" >"$work/syndromes"
refuses 1 '2 of 600 syndromes' decode "$@" --syndrome --errors <"$work/syndromes"
same "syndromes across batches" "$expected" "$(cat "$work/out")"
printf '0 0 0\n0 ? 0\n' | refuses 2 'a syndrome cannot have an erasure' decode "$@" --syndrome
same "the answer before a fault" "$(random_words 1 12 1)" "$(cat "$work/out")"
echo '?' | refuses 2 'a word cannot have an erasure' syndrome "$@"

refuses 2 '--codeword and --errors' decode "$@" --errors --codeword
refuses 2 'does not tell the codeword' decode "$@" --syndrome --codeword
refuses 2 'does not tell the message' decode "$@" --syndrome --systematic
refuses 2 'no estimate' encode "$@" --dual --estimate
refuses 2 'basis does not take --dual' basis "$@" --dual
refuses 2 "not 'P:1'" code "$@" -d P:1
refuses 2 'given by -s' code "$@" -d Pinf:1
refuses 2 'no place has this number' code "$@" -d P18446744073709551615:1
refuses 2 50 code "$@" -d P50:0
refuses 2 overflows code "$@" -d P1:9223372036854775807,P1:1
refuses 2 overflows code -p 7 -j 0 -s 9223372036854775807 -d P49:1
refuses 1 'limit' basis -p 7 -j 4 -d P1:1000000000000 --memory-limit 1G
refuses 2 'single' descent -p 7 -j 2 -d P17:2
same "a refused descent prints nothing" '' "$(cat "$work/out")"

same "a systematic matrix in ranges" "$(awk '$5 == "0-599" { print $11 }' "$data/any-places.tsv")" \
    "$(digest matrix -p 7 -j 6 -s 380 -n 600 --systematic --memory-limit 4M -t 1)"
