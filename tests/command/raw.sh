# shellcheck shell=sh disable=SC2154
# Words as bytes, and files that are padded.

# as_bytes WIDTH: the symbols of a text, with the low byte first.
as_bytes() {
    awk -v width="$1" '{
        for (i = 1; i <= NF; i++)
            printf width == 1 ? "\\0%o" : "\\0%o\\0%o", $i % 256, int($i / 256)
        print ""
    }' | while read -r line; do printf '%b' "$line"; done
}

# gives FILE ARGUMENT...: a quiet success with exactly these bytes.
gives() {
    file=$1
    shift
    run "$@"
    same "$*" "0:$(sha256sum <"$file")" "$(cat "$work/verdict"):$(sha256sum <"$work/out")"
}

# spoil FILE OFFSET COUNT: changes each of these bytes.
spoil() {
    tail -c +$(($2 + 1)) "$1" | head -c "$3" | tr '\000-\377' '\001-\377\000' >"$work/spoilt"
    dd if="$work/spoilt" of="$1" bs=1 seek="$2" conv=notrunc 2>/dev/null
}

# The text form is the reference. The words straddle the ends of the buffers.
for case in '256 1' '49 1' '1024 2' '63001 2'; do
    width=${case#* }
    set -- -q "${case% *}" -n 333 -k 201
    random_words 170 201 "${case% *}" >"$work/messages"
    towerrr encode "$@" <"$work/messages" | as_bytes "$width" >"$work/codewords.raw"
    as_bytes "$width" <"$work/messages" >"$work/messages.raw"
    gives "$work/codewords.raw" encode "$@" --raw <"$work/messages.raw"
    gives "$work/messages.raw" decode "$@" --raw <"$work/codewords.raw"
    random_words 2 333 "${case% *}" >"$work/words"
    towerrr syndrome "$@" <"$work/words" | as_bytes "$width" >"$work/syndromes.raw"
    as_bytes "$width" <"$work/words" | gives "$work/syndromes.raw" syndrome "$@" --raw
done
printf '\001\003\002\000' >"$work/file"
{ printf '\001' && sleep 0.3 && printf '\003\002\000'; } |
    gives "$work/file" encode -q 1024 -n 2 -k 2 --systematic --raw

# This code pads only.
set -- -q 256 -n 4 -k 4 --systematic --raw --pad
for case in ':80 00 00 00' 'abc:61 62 63 80' 'abcd:61 62 63 64 80 00 00 00' \
    'a\0200\0\0\0:61 80 00 00 00 80 00 00'; do
    printf '%b' "${case%:*}" >"$work/file"
    towerrr encode "$@" <"$work/file" >"$work/coded"
    same "padding $case" " ${case#*:}" "$(od -An -tx1 "$work/coded")"
    gives "$work/file" decode "$@" <"$work/coded"
done
printf 'a\200\0\0\0\0\0\0' | refuses 2 'word 2 at offset 4 is the last, but has no end mark' decode "$@"
same "nothing is lost before a missing end mark" 8 $(($(wc -c <"$work/out")))
printf 'a\200\0\0bc' | refuses 2 'word 2 at offset 4 is cut short: it has 2 bytes' decode "$@"
same "nothing is lost before a short word" 4 $(($(wc -c <"$work/out")))
refuses 2 'word 1 at offset 0 is missing, and so is the end mark' decode "$@"

# A file, with as many errors as the code corrects in its first two words and its last.
random_words 1 5000 256 | as_bytes 1 >"$work/file"
for options in '-n 512 -k 400' '-n 1000 -k 500 --systematic' '--curve wild -n 960 -k 625'; do
    # shellcheck disable=SC2086
    set -- -q 256 $options
    # shellcheck disable=SC2086
    towerrr code -q 256 ${options%--systematic} --format json 2>/dev/null |
        members length dimension decoding_radius >"$work/out"
    read -r length dimension radius <"$work/out"
    towerrr encode "$@" --raw --pad -o "$work/coded.bin" <"$work/file"
    size=$(($(wc -c <"$work/coded.bin")))
    same "the size with $*" $(((5000 / dimension + 1) * length)) "$size"
    spoil "$work/coded.bin" $((length - radius)) $((2 * radius))
    spoil "$work/coded.bin" $((size - radius)) "$radius"
    gives "$work/file" decode "$@" --raw --pad <"$work/coded.bin"
    same "the errors with $*" "$radius $radius 0" "$(towerrr decode "$@" --raw --errors \
        <"$work/coded.bin" | awk 'NR <= 3 { printf "%s%s", (NR > 1 ? " " : ""), $1 }')"
done

spoil "$work/coded.bin" $((3 * length)) $((radius + 1))
cause="word 4 at offset $((3 * length)) cannot be decoded"
refuses 1 "$cause" decode "$@" --raw --pad <"$work/coded.bin"
same "the words before it" "$(head -c $((3 * dimension)) "$work/file" | sha256sum)" \
    "$(sha256sum <"$work/out")"
echo old >"$work/restored.png"
refuses 1 "$cause" decode "$@" --raw --pad -o "$work/restored.png" <"$work/coded.bin"
same "a failed run leaves the file alone" old "$(cat "$work/restored.png")"
refuses 1 "first on word 4 at offset $((3 * length))" decode "$@" --raw --errors <"$work/coded.bin"

set -- -q 1024 -n 4 -k 2 --systematic --raw
printf 'a\0b\0c\0d' | refuses 2 'word 2 at offset 4 is cut short: it has 3 bytes, but a message has 4' \
    encode "$@"
printf 'a\0b\0c\0\0\4' | refuses 2 'word 2 at offset 4: the 1024 at offset 6 is outside' encode "$@"
{ printf '\377\377\377\377' && printf 'a\1b\2' | towerrr encode "$@" | tail -c 4; } | run decode "$@"
ended "numbers outside the field" 0 'the 65535 at offset 0 is outside the field; all such'
same "they are erasures" ' 61 01 62 02' "$(od -An -tx1 "$work/out")"
printf abc | refuses 2 '--pad fills it up' encode -q 256 -n 8 -k 4 --raw
gives /dev/null encode -q 256 -n 8 -k 4 --raw

refuses 2 '--pad needs --raw' encode -q 256 -n 8 -k 4 --pad
refuses 2 '--pad needs -q 256' encode -q 1024 -n 8 -k 4 --raw --pad
refuses 2 'only messages are padded' decode -q 256 -n 8 -k 4 --raw --pad --codeword
refuses 2 'q <= 65536' encode -p 257 -n 8 -k 4 --raw
refuses 2 'has no symbols' encode -q 256 -n 8 -k 0 --raw --pad
if script -qec true /dev/null >/dev/null 2>&1; then
    for name in encode syndrome decode; do
        holds "$name --raw on a terminal" 'raw bytes are not written to a terminal' \
            "$(script -qec "'$program' $name -q 256 -n 8 -k 4 --raw </dev/null" /dev/null)"
    done
fi
