# shellcheck shell=sh disable=SC2154
# The Hermitian and the wild tower, by arithmetic in F_16 that is done in awk.

in_f16() {
    script=$1
    shift
    awk -v p=2 -v q=16 -v modulus=19 -f "$here/field.awk" -f "$here/$script" "$@"
}

# The formulas are evaluated outside the fibres of the single places.
for options in '-j 2 -k 14' '-j 1 -k 9 -d P0:1,P1:-2' '-j 3 -k 9' \
    '--curve wild -j 2 -k 12 -d theta:1' '--curve wild -j 1 -k 7 -d Theta:2,P1:1'; do
    # shellcheck disable=SC2086
    set -- -q 16 $options
    level=$(towerrr code "$@" --format json 2>/dev/null | members level)
    curve=$(towerrr code "$@" --format json 2>/dev/null | members curve | tr -d '"')
    places=2-$((3 * (4 << level) - 1))
    towerrr points -q 16 --curve "$curve" -j "$level" --positions "$places" >"$work/points"
    set -- "$@" --positions "$places"
    towerrr matrix "$@" >"$work/G"
    towerrr matrix "$@" --parity-check >"$work/H"
    # shellcheck disable=SC2086
    same "the formulas of $*" "$(cat "$work/G")" \
        "$(towerrr basis -q 16 $options | in_f16 evaluate.awk "$work/points" -)"
    towerrr code "$@" --format json 2>/dev/null | members length dimension order_bound >"$work/out"
    read -r length dimension order <"$work/out"
    same "G H^T = 0 for $*" "$(random_words "$dimension" $((length - dimension)) 1)" \
        "$(in_f16 product.awk transposed=1 "$work/G" "$work/H")"
    prints "$(cat "$work/H")" matrix "$@" --dual

    random_words 3 "$dimension" 16 >"$work/messages"
    in_f16 product.awk transposed=0 "$work/messages" "$work/G" >"$work/codewords"
    prints "$(cat "$work/codewords")" encode "$@" <"$work/messages"
    random_words 2 "$length" 16 >"$work/words"
    in_f16 product.awk transposed=1 "$work/words" "$work/H" >"$work/syndromes"
    prints "$(cat "$work/syndromes")" syndrome "$@" <"$work/words"
    damage $(((order - 3) / 2)) 2 <"$work/codewords" >"$work/received"
    prints "$(cat "$work/messages")" decode "$@" <"$work/received"
done

prints 'field            F_256 = F_2[z]/(z^8+z^4+z^3+z^2+1)
curve            hermitian
level            4
genus            120
split places     4096
rational places  4097' info -q 2^8 -j 4
prints '{
  "prime": 2,
  "level": 8,
  "curve": "wild",
  "field_size": 256,
  "modulus": "z^8+z^4+z^3+z^2+1",
  "genus": 3825,
  "split_places": 61440,
  "rational_places": null
}' info -q 256 -j 8 --format json
prints 'field            F_256 = F_2[z]/(z^8+z^4+z^3+z^2+1)
curve            hermitian
level            1
divisor          407*Pinf
length           512
dimension        400
s                407
Goppa bound      105
order bound      105
Varshamov bound  76
decoding radius  52' code -q 256 -n 512 -k 400
same "-q 49 is -p 7" "$(digest info -p 7 -j 3 --curve tame)" "$(digest info -q 49 -j 3)"
for case in '64 2 "hermitian"' '65 3 "wild"' '96 3 "wild"' '97 4 "wild"'; do
    same "the curve of -n ${case%% *}" "$case" "$(towerrr code -q 16 -n "${case%% *}" -k 1 \
        --format json 2>/dev/null | members length level curve)"
done

# A row of the table is what -k prints, also for duals.
for options in '-n 8' '--curve wild -d theta:1 --dual' '--curve wild -d P1:1 --dual'; do
    # shellcheck disable=SC2086
    set -- code -q 4 -j 2 $options
    same "the table of $*" "$(for k in $(seq 8); do
        towerrr "$@" -k "$k" --format json 2>/dev/null | members length dimension s goppa_bound \
            order_bound varshamov_bound decoding_radius
    done)" "$(towerrr "$@" | tail -n +2 | tr '\t' ' ')"
done

# Every rational place of a Hermitian curve has the semigroup that l and l + 1 generate.
prints '4 5' semigroup -q 16 -j 2 --generators
prints "$(printf '0\t4 5\n64\t4 5')" semigroup -q 16 -j 2 --weierstrass --positions 0,64 --generators
prints '0; 4-inf' semigroup -q 4 --curve wild -j 2
same "the search on the wild tower" 24 \
    "$(towerrr semigroup -q 16 --curve wild -j 1 --weierstrass --format json | members searched)"
prints "$(printf '# place\tkind\tramification\tscale\tcoordinates\n8\tPinf\t2\t1\tinf inf')" \
    points -q 4 -j 1 --positions 8 --describe

for q in 128 27 2^18 81 6 1; do
    refuses 2 'the sizes that work are 4, 16, 64, 256' info -q "$q" -j 1
done
for q in 2^64 1^99 2^ ^8 256.0 -4 0 ''; do
    refuses 2 'such as 256, 2^8 or 49' info -q "$q" -j 1
done
refuses 2 '--prime and --field-size' info -p 7 -q 49 -j 1
refuses 2 'only the curve tame' info -p 7 --curve wild -j 1
refuses 2 'needs an odd q' info -q 16 --curve tame -j 1
refuses 2 'no curve "mild"' info -q 16 --curve mild -j 1
refuses 2 'ends at level 2' info -q 16 --curve hermitian -j 3
refuses 2 'give --curve wild' code -q 16 -j 2 -d theta:1
refuses 2 'give an even -q and --curve wild' code -p 7 -j 2 -d theta:0
refuses 2 'Theta' matrix -q 16 -j 3 -k 1 -d theta:3
refuses 2 'overflows' code -q 16 -j 3 -d theta:9223372036854775807,theta:1
refuses 2 'the split places are 0 to 95' matrix -q 16 -j 3 -k 1 -n 97
refuses 2 'wild' points -q 16 -j 3 --positions all
for curve in hermitian wild; do
    for task in descent 'info --format dot' 'code -d 0:1'; do
        # shellcheck disable=SC2086
        refuses 2 "belongs to the tame tower, which needs an odd p; this curve is $curve" \
            $task -q 16 --curve "$curve" -j 1
    done
done

# As loaded in SageMath 9.5, GAP 4.12 and PARI/GP 2.15.
holds "F_16 in Sage" "F = GF(2**4, 'z', modulus=[1, 1, 0, 0, 1])
z = F.gen()
symbol = cached_function(lambda a, z=z: sum((int(a) >> i & 1) * z**i for i in range(4)))" \
    "$(towerrr matrix -q 16 -j 0 -k 1 --format sage)"
holds "F_16 in GAP" 'z := Z(2, 4);;
symbol_table := List([0 .. Size(F) - 1], a -> ValuePol(CoefficientsQadic(a, 2), z));;' \
    "$(towerrr matrix -q 16 -j 0 -k 1 --format gap)"
holds "F_16 in GP" "z = ffgen(Mod(1, 2) * Polrev([1, 1, 0, 0, 1]), 'z);
symbol = (a -> subst(Pol(binary(a), 'z), 'z, z) + 0 * z);" \
    "$(towerrr basis -q 16 -j 0 -k 1 --format gp)"
