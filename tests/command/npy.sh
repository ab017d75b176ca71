# shellcheck shell=sh disable=SC2154,SC2059
# Words from NumPy's binary files. It goes on from words.sh.

# npy_header VERSION TYPE FORTRAN SHAPE, as a printf format.
npy_header() {
    text="{'descr': '$2', 'fortran_order': $3, 'shape': ($4), }   "
    printf '\\223NUMPY\\%03o\\000\\%03o\\000' "$1" $((${#text} + 1))
    [ "$1" -eq 1 ] || printf '\\000\\000'
    printf '%s\\n' "$text"
}

# npy_numbers TYPE NUMBER...: each is below 256.
npy_numbers() {
    zeros=$(printf '%*s' $((${1#??} - 1)) '' | sed 's/ /\\000/g')
    order=$1
    shift
    for number; do
        case $order in
        '>'*) printf '%s\\%03o' "$zeros" "$number" ;;
        *) printf '\\%03o%s' "$number" "$zeros" ;;
        esac
    done
}

npy_rejects() {
    encode_text "$1"
    ended "npy $1" 2 "npy input: $2"
}

version=1
for type in '|u1' '|i1' '<u2' '>i2' '>u4' '<i4' '<u8' '>i8'; do
    accepts "$(npy_header $version "$type" False '2, 3')$(npy_numbers "$type" 1 20 3 48 0 10)"
    accepts "$(npy_header $version "$type" True '2L, 3L')$(npy_numbers "$type" 1 48 20 0 3 10)"
    version=$((version % 3 + 1))
done
vector=$(npy_header 1 '|u1' False '3,')
accepts "$vector\\1\\24\\3$(npy_header 1 '|u1' False '0, 3')$(npy_header 1 '|u1' True '3, 1')\\60\\0\\12"
accepts "$(npy_header 1 '>f2' False '2, 3')\\74\\0\\115\\0\\102\\0\\122\\0\\200\\0\\111\\0"
accepts "$(npy_header 1 '<f4' False '3,')\\0\\0\\200\\77\\0\\0\\240\\101\\0\\0\\100\\100$vector\\60\\0\\12"
nan='\177\370\0\0\0\0\0\0'
one='\77\360\0\0\0\0\0\0'
printf "$(npy_header 1 '>f8' False '4,')$nan$nan$nan$one" | prints 1 decode -p 3 -j 0 -k 1
printf "$(npy_header 1 '|u1' False '4,')\\0\\1\\2\\3" |
    refuses 1 'first on row 1' decode -p 3 -j 0 -k 1

npy_rejects "$vector\\1\\61\\3" 'message 1, symbol 2: 49 is outside the field'
npy_rejects "$(npy_header 1 '<i2' True '2, 3')\\1\\0\\377\\377" 'message 2, symbol 1: -1 is outside'
npy_rejects "$(npy_header 1 '>u8' False '3,')\\200\\0\\0\\0\\0\\0\\0\\1" \
    'message 1, symbol 1: 9223372036854775809 is outside'
npy_rejects "$(npy_header 1 '>f2' False '3,')\\76\\0" 'message 1, symbol 1: the number is not whole'
npy_rejects "$(npy_header 1 '>f8' False '3,')$nan" 'message 1, symbol 1: nan is an erasure'
npy_rejects "$vector\\1\\2" 'it ends inside the array'
npy_rejects "$vector\\1\\2\\3\\4" 'more bytes follow the array'
npy_rejects "$(npy_header 1 '|u1' True '18446744073709551615, 3')\\1" 'it ends inside the array'
npy_rejects '\223NUMPY\2\0\377\377\377\377{' 'it ends inside the header'
npy_rejects '\223NUMPY\4\0\0\0' 'version 4 is unknown'
npy_rejects "$(npy_header 1 '<c8' False '3,')" "the type '<c8' is not one of integers"
npy_rejects "$(npy_header 1 '|u1' False '1, 1, 3')" 'the array has more than two dimensions'
npy_rejects "$(npy_header 1 '|u1' False '3, 2')" \
    'a message of the array has 2 symbols, but must have 3; transpose'
npy_rejects "$(npy_header 1 '|u1' Maybe '3,')" 'the header does not describe'
printf 'PK\3\4' | refuses 2 'zip archive' encode -p 7 -j 0 -k 3

same "npy in a dialogue" "$clean" "$(answers_at_once \
    "$(npy_header 1 '|u1' True '2, 3' | sed 's/\\\([0-7]\)/\\0\1/g')\\01\\060\\024\\00\\03" '\012' \
    encode -p 7 -j 0 -k 3)"
towerrr matrix -p 7 -j 1 -k 3 --format npy | prints '1 0 0
0 1 0
0 0 1' decode -p 7 -j 1 -k 3

# More columns than the reader keeps in memory. Symbols start at 1, as some awks cannot print 0.
tall() {
    awk -v by_columns="$1" 'BEGIN {
        for (i = 0; i < 450000; i++) {
            row = by_columns ? i % 150000 : int(i / 3)
            column = by_columns ? int(i / 150000) : i % 3
            printf by_columns ? "%c" : column < 2 ? "%d " : "%d\n", 1 + int(row / 7 ^ column) % 47
        }
    }'
}
{ printf "$(npy_header 1 '|u1' True '150000, 3')" && tall 1; } >"$work/tall.npy"
same "a large array by columns" "$(tall 0 | digest encode -p 7 -j 0 -k 3)" \
    "$(digest encode -p 7 -j 0 -k 3 <"$work/tall.npy")"
(export TMPDIR="$work/missing" &&
    refuses 1 'cannot keep the columns of the input' encode -p 7 -j 0 -k 3 <"$work/tall.npy")
