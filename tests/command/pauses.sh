# shellcheck shell=sh disable=SC2154
# The same bytes give the same result, however they arrive. It goes on from words.sh.

# with_pause FIRST REST EXPECTED: the verdict and the output of encode, from a file and from a pipe.
with_pause() {
    printf '%b' "$1$2" >"$work/whole"
    run encode -p 7 -j 0 -k 3 <"$work/whole"
    same "at once: $1$2" "$3" "$(cat "$work/verdict"):$(cat "$work/out")"
    { printf '%b' "$1" && sleep 0.3 && printf '%b' "$2"; } | run encode -p 7 -j 0 -k 3
    same "a pause after $1" "$3" "$(cat "$work/verdict"):$(cat "$work/out")"
}

first=$(head -n 1 "$work/clean")
indexed="0|towerrr: line 1 is skipped as a heading, and the first column as an index:$first"
with_pause '   0  1  2\n' '0  1 20  3\n' "$indexed"
with_pause '\t0\t1\t2\r\n0\t1\t2' '0\t3' "$indexed"
with_pause '   0\n' '0  1\n1 20\n2  3\n' "$indexed"
with_pause '\n' '\0000\0061\0000 \0000\0062\0000\0060\0000 \0000\0063\0000' "0:$first"

# The heading ends where the first read of a file does.
{ printf '#%65523s\n   0  1  2\n0  1 20  3\n' ''; } >"$work/whole"
run encode -p 7 -j 0 -k 3 <"$work/whole"
ended "a heading at the end of the buffer" 0 'line 2 is skipped as a heading'
same "the word below it" "$first" "$(cat "$work/out")"

# A word that cannot be answered ends the run, though the reader has met a later fault by then.
{ sed -n 2p "$work/hard" && echo 1 2 3; } >"$work/whole"
refuses 1 'line 1: ' decode -p 7 -j 10 -k 6144 --memory-limit 12M -t 1 <"$work/whole"
