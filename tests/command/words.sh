# shellcheck shell=sh disable=SC2154
# The ways in which words are written, and the faults in them. Inputs are printf formats.

printf '1 20 3\n48 0 10\n' | towerrr encode -p 7 -j 0 -k 3 >"$work/clean"
clean=$(cat "$work/clean")
same "two codewords" 24 $(($(wc -w <"$work/clean")))

# shellcheck disable=SC2059
encode_text() {
    printf -- "$1" | run encode -p 7 -j 0 -k 3
}

accepts() {
    encode_text "$1"
    same "words $1" "0:$clean" "$(cat "$work/verdict"):$(cat "$work/out")"
}

# rejects INPUT LINE POSITION CAUSE
rejects() {
    encode_text "$1"
    ended "words $1" 2 "line $2, position $3: $4"
}

# widen BEFORE AFTER: the clean text as a format, with these bytes round each character.
widen() {
    for character in 1 ' ' 2 0 ' ' 3 '\r' '\n' 4 8 ' ' 0 ' ' 1 0; do
        printf '%s' "$1$character$2"
    done
}

accepts '1\t20\t3\n  48  0 \t10  \n'
accepts '1,20,3\n48;0;10\n'
accepts '1, 20 ; 3,\n,,,\n48,0,10,,\n'
accepts '1 20 3\r\n48 0 10'
accepts '1 20 3\r48 0 10\r'
accepts '\n# caf\351 [\n1 20 3 # \303\251 \\\n \n48 0 10#'
accepts '"1","20","3"\n"48",0,10\n'
accepts '1\302\24020\302\2403\n48 0 10\n'
accepts '[1, 20, 3]\n(48, 0, 10)\n'
accepts '[[1, 20, 3], [48, 0, 10]]\n'
accepts '[(1, 20, 3),\n (48, 0, 10),\n]'
accepts '[ 1 20  3]\n[48  0 10]\n'
accepts '[[ 1. 20.\n   3.]\n [48.  0. 10.]]\n'
accepts '[\n  [ 1, 20, \n      3 ], # first\n  [ 4\\\n8, 0, 1\\\r\n0 ] ];;\n'
accepts '[[1, 20, 3]]\n48 0 10\n'
accepts '1.0 +20 003\n48. -0.0 10.000\n'
accepts '1.000000000000000000e+00 2.000000000000000000e+01 3e0\n4.8E1 0 1000e-2'
accepts '1 20 3\n48 0e99999999999999999999 10'
accepts '\357\273\2771 20 3\n\357\273\27748 0 10\n'
accepts "\\377\\376$(widen '' '\000')"
accepts "\\376\\377$(widen '\000' '')"
accepts "$(widen '' '\000')"
accepts "$(widen '\000' '')"
accepts "\\377\\376\\000\\000$(widen '' '\000\000\000')"
accepts "\\000\\000\\376\\377$(widen '\000\000\000' '')"
encode_text '# nothing\n\n'
same "no words" 0: "$(cat "$work/verdict"):$(cat "$work/out")"
head -n 1 "$work/clean" | awk -v OFS=', ' '{ $2 = "\047?\047"; $5 = "?"; print "[" $0 "]" }' |
    prints '1 20 3' decode -p 7 -j 0 -k 3

rejects '1 20 3\r\n\r\n1 49 3\r\n' 3 3 '49 is outside the field, whose symbols are 0 to 48'
same "the words before a fault are answered" "$(head -n 1 "$work/clean")" "$(cat "$work/out")"
rejects '1 -1 3' 1 3 '-1 is outside the field'
rejects '1 4294967297 3' 1 3 '4294967297 is outside the field'
rejects '1 18446744073709551617 3' 1 3 '18446744073709551617 is outside the field'
rejects '1 1e99999999999999999999 3' 1 3 '1e99999999999999999999 is outside the field'
rejects '1 2.5 3' 1 3 '2.5 is not a whole number'
rejects '1 2.00000000000000000001 3' 1 3 '2.00000000000000000001 is not a whole number'
rejects '1 1e-9223372036854775808 3' 1 3 '1e-9223372036854775808 is not a whole number'
for value in nan 0x10 1e 1e+ . - 1.2.3 '"1' '""' 2-3 y; do
    rejects "1 $value 3" 1 3 "'$value' is not a number"
done
rejects '[1 ... 3]' 1 4 "'...' stands for symbols that were not printed"
rejects '1,2,3\n#DIV/0!,2,3\n' 2 1 "'#DIV/0!' is a spreadsheet's error"
rejects '1 ? 3' 1 3 'a message cannot have an erasure'
rejects '1 2\n3\n' 1 4 'the message has 2 symbols, but must have 3'
rejects '[]' 1 2 'the message has 0 symbols'
rejects '1 2 3 4' 1 7 'the message has more than 3 symbols'
rejects '1,,2,3' 1 4 'an empty field'
rejects ',1,2,3' 1 2 'an empty field'
rejects '[,1,2,3]' 1 3 'an empty field'
rejects '[1 2 3\n' 1 1 "this '[' is never closed"
rejects '[1 2 3\n[4 5 6]' 1 1 "this '[' is never closed"
rejects '\n [[1 2 3],' 2 2 "this '[' is never closed"
rejects '[1 2 3)' 1 7 "')' does not match"
rejects '1 2 3]' 1 6 "']' closes no bracket"
rejects '[1 2 3]]' 1 8 "']' closes no bracket"
rejects '[[[1 2 3]]]' 1 3 "unexpected '['"
rejects '1 [2] 3' 1 3 "unexpected '['"
rejects '[1 2 3], 4 5 6' 1 10 "'4' stands outside the brackets"
rejects '[[1 2 3]\n4 5 6]' 2 1 "'4' stands outside the brackets"
rejects '1 2\\ 3' 1 4 'a backslash may only end a line'
rejects '\357\273\2771\302\240\342\210\2222 3' 1 3 'unexpected character U+2212'
rejects '1 2\0003' 1 4 'unexpected character U+0000'
rejects '1 \351 3' 1 3 'the bytes here are not valid UTF-8'
rejects '1 \340\200\262 3' 1 3 'the bytes here are not valid UTF-8'
rejects '\377\3761\000 \0002' 1 3 'the bytes here are not valid UTF-16'
echo '1 2 3' | refuses 2 'the word has 3 symbols, but must have 12' decode -p 7 -j 0 -k 3
refuses 2 'cannot read standard input' encode -p 7 -j 0 -k 3 <"$work"

# Each endless line is refused at a fixed position, so no more of it can have been stored.
endless() {
    yes "$1" 2>/dev/null | tr -d '\n' 2>/dev/null | refuses 2 "line 1, $2" encode -p 7 -j 0 -k 3
}
endless '1 ' 'position 7: the message has more'
endless 0 "position 1: '0000000000...' is longer"
endless '[' 'position 3: unexpected'
for filler in ' ' ',' '#'; do
    endless "$filler" 'position 1048577: the line runs on'
done
refuses 2 'position 1: unexpected character U+0000' decode -p 7 -j 0 -k 3 </dev/zero

# answers_at_once FIRST REST ARGUMENT...: the rest is sent only after an answer to the first part.
answers_at_once() {
    first=$1
    rest=$2
    shift 2
    mkfifo "$work/answers"
    # shellcheck disable=SC2094
    {
        printf '%b' "$first"
        read -r answer <&3
        printf '%b' "$rest"
        exec >"$work/dialogue"
        echo "$answer"
        cat <&3
    } 3<"$work/answers" | towerrr "$@" >"$work/answers"
    rm "$work/answers"
    cat "$work/dialogue"
}
same "encode in a dialogue" "$clean" \
    "$(answers_at_once '1 20 3\n48 ' '0 10\n' encode -p 7 -j 0 -k 3)"
same "decode in a dialogue" "$(printf '1 20 3\n48 0 10')" "$(answers_at_once \
    "$(head -n 1 "$work/clean")\\r" "\\n$(tail -n 1 "$work/clean")" decode -p 7 -j 0 -k 3)"
same "an empty line in a dialogue" "$(random_words 2 4 1)" \
    "$(answers_at_once '\n' '\n' encode -p 3 -j 0 -k 0)"
same "syndrome in a dialogue" "$(random_words 2 9 1)" "$(answers_at_once \
    "$(head -n 1 "$work/clean")\\n" "$(tail -n 1 "$work/clean")" syndrome -p 7 -j 0 -k 3)"

# The zero word with few errors, then with more than the memory allows, then with few again.
for errors in 10 2095 10; do
    random_words 1 12288 48 | awk -v errors="$errors" '{
        for (i = 1; i <= NF; i++)
            printf "%d%s", (i * 1021 % NF < errors) * ($i + 1), i < NF ? " " : "\n"
    }'
done >"$work/hard"
refuses 1 'line 2: ' decode -p 7 -j 10 -k 6144 --memory-limit 12M -t 1 <"$work/hard"
same "the size that a word lacks" 1 "$(grep -c 'needs [^0-9]*[0-9].*limit' "$work/err")"
same "only the words before it are answered" "$(random_words 1 6144 1)" "$(cat "$work/out")"
