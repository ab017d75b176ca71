# shellcheck shell=sh disable=SC2154
# The forms of the output, on which other programs rely.

prints 'field            F_49 = F_7[z]/(z^2+6*z+3)
level            1
genus            1
split places     24
rational places  64

places   count  degree  ramification
Pinf         1       1             2
D[-2]        1       1             2
D[-1]        2       1             2
D[0]         2       1             1
D[1]         1       1             1
P1           1       1             1' info -p 7 -j 1
holds "valuations" '{"name": "D[-1]", "count": 2, "degree": 1, "ramification_index": 2, '\
'"valuations": [0, 1]},' "$(towerrr info -p 7 -j 1 --format json)"
same "counts beyond 64 bits" \
    '340282366920938461286658806734041124249 42535295865117307794571245376149389312 null' \
    "$(towerrr info -p 18446744073709551557 -j 60 --format json |
        members field_size split_places rational_places)"
holds "p too large to count" 'not counted: p exceeds' "$(towerrr info -p 4099 -j 2)"
holds "count too large" 'not counted: the number exceeds' "$(towerrr info -p 11 -j 60)"
same "dot edges" '"0:Pinf"="1:Pinf" "0:D[-2]"="1:D[-2]" "0:D[-1]"="1:D[-1]" "0:D[0]"-"1:D[0]";'\
' "0:P1"-"1:D[1]"; "0:P1"-"1:P1"; ' "$(towerrr info -p 7 -j 1 --format dot |
    awk '$2 == "->" { printf "%s%s%s ", $1, /e=2/ ? "=" : "-", $3 }')"

prints '1 2 3 4 5 7 9 10 13' semigroup -p 7 -j 3 --gaps
prints '' semigroup -p 7 -j 0 --gaps
prints '6 8 11 15' semigroup -p 7 -j 3 --generators
prints '0 17 18 11 12 21 6 15' semigroup -p 7 -j 3 --apery
prints '0 19 8 15 16 11' semigroup -p 7 -j 3 --apery=6
prints '{
  "prime": 7,
  "level": 2,
  "genus": 3,
  "multiplicity": 3,
  "conductor": 6,
  "intervals": [[0, 0], [3, 4], [6, null]],
  "generators": [3, 4],
  "gaps": [1, 2, 5],
  "apery": [0, 9, 6, 3]
}' semigroup -p 7 -j 2 --format json
same "one list in JSON" '[0, 4, 8] ' \
    "$(towerrr semigroup -p 7 -j 2 --apery=3 --format json | members apery gaps)"

# At level 1, (1 + x_1) = -Pinf - D[-2] + 2 D[1], so -5 = -3 * 2 + 1 gives gamma and delta.
same "descent of a divisor" '1|0|-3|1|4*Pinf + 5*D[1]|7*Pinf + 3*D[-2]' \
    "$(towerrr descent -p 7 -j 1 -s 4 -d 1:5 | tr '\t' '|' | awk 'NR == 2')"
holds "descent in JSON" '{"level": 1, "node": 0, "gamma": -3, "delta": 1, "a": {"s": 4, '\
'"coefficients": [0, 0, 0, 5], "text": "4*Pinf + 5*D[1]"}, "b": {"s": 7, ' \
    "$(towerrr descent -p 7 -j 1 -s 4 -d 1:5 --format json)"
same "order of the nodes" '2.0 1.0 1.1 0.0 0.1 0.2 0.3 ' \
    "$(towerrr descent -p 7 -j 2 | awk '!/^#/ { printf "%s.%s ", $1, $2 }')"

pole_orders() {
    towerrr basis "$@" | cut -f 1 | paste -s -d ' ' -
}
same "module generators" '0 6 11 12 15 17 18 21' "$(pole_orders -p 7 -j 3)"
same "basis by -s" '0 6 8 11 12 14' "$(pole_orders -p 7 -j 3 -s 14)"
same "basis by -k" '0 6 8 11' "$(pole_orders -p 7 -j 3 -k 4)"
same "negative pole orders" '-3 -2' "$(pole_orders -p 7 -j 0 -s -2 -d -2:3)"
same "empty basis" "$(sha256sum </dev/null | cut -d ' ' -f 1)" "$(digest basis -p 7 -j 3 -s -1)"

prints 'field            F_49 = F_7[z]/(z^2+6*z+3)
divisor          40*Pinf - 5*D[3]
length           96
dimension        27
s                40
Goppa bound      61
order bound      61
Varshamov bound  55
decoding radius  30' code -p 7 -j 3 -k 27 -d 3:-5
# Level 0 gives Reed-Solomon codes.
prints "$(tr ' ' '\t' <<END | awk '{ sub(/^#\t/, "# "); print }'
# length dimension s goppa_bound order_bound varshamov_bound decoding_radius
4 1 0 4 4 4 1
4 2 1 3 3 3 1
4 3 2 2 2 2 0
4 4 3 1 1 1 0
END
)" code -p 3 -j 0
same "the table in JSON" "$(towerrr code -p 5 -j 3 -d 1:2 | tail -n +2)" \
    "$(towerrr code -p 5 -j 3 -d 1:2 --format json | tr -cs '0-9\n-' ' ' |
        awk -v OFS='\t' 'NF { $1 = $1; print }')"

# The rows are the values of 1 and x0.
omega=$(towerrr points -p 3 -j 0 | paste -s -d , -)
prints "# G is the generator matrix.
F = GF(3**2, 'z', modulus=[2, 2, 1])
z = F.gen()
symbol = cached_function(lambda a, z=z: int(a) % 3 + int(a) // 3 * z)
symbol_number = lambda e, F=F: F(e).polynomial().change_ring(ZZ)(3)
G = matrix(F, 2, 4, [symbol(a) for a in '''
1 1 1 1
$(echo "$omega" | tr , ' ')
'''.split()])" matrix -p 3 -j 0 -k 2 --format sage
prints "# G is the generator matrix.
F := GF(3, 2);;
z := Z(3, 2);;
symbol := a -> RemInt(a, 3) + QuoInt(a, 3) * z;;
symbol_number := function(e)
    local b;
    b := (e - e^3) / (z - z^3);
    return IntFFE(e - b * z) + 3 * IntFFE(b);
end;;
G := List([
[1,1,1,1],
[$omega]
], row -> List(row, symbol));;" matrix -p 3 -j 0 -k 2 --format gap
prints "// G is the generator matrix.
F<z> := ext<GF(3) | Polynomial(GF(3), [2, 2, 1])>;
symbol := func<a | (a mod 3) + (a div 3) * z>;
symbol_number := func<e | Seqint([Integers() ! c : c in Eltseq(F ! e)], 3)>;
G := Matrix(F, 2, 4, [F | symbol(a) : a in [Integers() |
1,1,1,1,
$omega
]]);" matrix -p 3 -j 0 -k 2 --format magma
prints "\\\\ G is the generator matrix in reduced echelon form.
z = ffgen(Mod(1, 3) * Polrev([2, 2, 1]), 'z);
symbol = (a -> a % 3 + a \\ 3 * z);
symbol_number = (e -> subst((e + 0 * z).pol, 'z, 3));
G = matrix(1, 4);
G[1,] = apply(symbol, [1,1,1,1]);
information_set = [1];" matrix -p 3 -j 0 -k 1 --systematic --format gp
holds "Sage counts from 0" 'information_set = [0, 1]' \
    "$(towerrr matrix -p 3 -j 0 -k 2 --systematic --format sage)"
holds "an empty matrix keeps its width" 'H = matrix(F, 0, 4,' \
    "$(towerrr matrix -p 3 -j 0 -k 4 --parity-check --format sage)"

formula=$(towerrr basis -p 7 -j 2 -k 2 | tail -n 1 | cut -f 2)
holds "basis in Sage" "lambda x0, x1, x2: x0^0 * ($formula)
]" "$(towerrr basis -p 7 -j 2 -k 2 --format sage)"
holds "basis in Magma" "func<x0, x1, x2 | x0^0 * ($formula)>
*];" "$(towerrr basis -p 7 -j 2 -k 2 --format magma)"
holds "basis in GP" "listput(basis, (x0, x1, x2) -> x0^0 * ($formula));" \
    "$(towerrr basis -p 7 -j 2 -k 2 --format gp)"

# The binary form checks the decimal one, on symbols of up to ten digits.
for p in 257 65521; do
    towerrr matrix -p "$p" -j 0 -k 2 --format npy -o "$work/matrix.npy"
    holds "npy header" "{'descr': '<u4', 'fortran_order': False, 'shape': (2, $((2 * p - 2))), }" \
        "$(head -c 128 "$work/matrix.npy" | tail -c +11)"
    same "npy magic" ' 93 4e 55 4d 50 59 01 00 76 00' "$(od -An -tx1 -N10 "$work/matrix.npy")"
    same "npy symbols" "$(towerrr matrix -p "$p" -j 0 -k 2 | tr ' ' '\n' | sha256sum)" \
        "$(od -An -v -tu1 -j128 "$work/matrix.npy" | awk '{
            for (i = 1; i < NF; i += 4)
                printf "%.0f\n", $i + 256 * ($(i + 1) + 256 * ($(i + 2) + 256 * $(i + 3)))
        }' | sha256sum)"
done
