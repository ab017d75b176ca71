# shellcheck shell=sh disable=SC2154
# Decoding past half the distance, with the helpers of raw.sh.

# spoil_alike COUNT Q: in each word the same positions go wrong, by different amounts.
spoil_alike() {
    awk -v count="$1" -v q="$2" 'BEGIN { state = 5 } {
        for (i = 0; i < count; i++) {
            state = state * 48271 % 2147483647
            at = i * 37 % NF + 1
            $at = ($at + 1 + state % (q - 1)) % q
        }
        print
    }'
}

# The radius is the greatest t with M times the sum of N - i s - t - 1 over the powers i at least t.
for case in '256 512 256 8 1 220' '49 192 60 4 1 88' '256 512 20 1 3 342'; do
    # shellcheck disable=SC2086
    set -- $case
    q=$1 dimension=$3 group=$4 radius=$6
    further="--together $4 --powers $5"
    set -- -q "$q" -n "$2" -k "$dimension"
    random_words $((2 * group)) "$dimension" "$q" >"$work/messages"
    towerrr encode "$@" <"$work/messages" | spoil_alike "$radius" "$q" >"$work/received"
    refuses 1 "$((2 * group)) of $((2 * group)) words could not" decode "$@" <"$work/received"
    # shellcheck disable=SC2086
    set -- "$@" $further
    same "the radius of $*" "$radius" \
        "$(towerrr code "$@" --format json 2>/dev/null | members extended_radius)"
    prints "$(cat "$work/messages")" decode "$@" <"$work/received"
    same "the errors of $*" "$radius" \
        "$(towerrr decode "$@" --errors <"$work/received" | cut -d ' ' -f 1 | uniq)"
    as_bytes 1 <"$work/messages" >"$work/messages.raw"
    as_bytes 1 <"$work/received" | gives "$work/messages.raw" decode "$@" --raw
done

# A pause does not split a group, and a short last group has its own radius.
set -- -q 256 -n 512 -k 256
random_words 5 256 256 >"$work/messages"
towerrr encode "$@" <"$work/messages" | spoil_alike 190 256 >"$work/received"
{ head -n 1 "$work/received" && sleep 0.3 && tail -n +2 "$work/received"; } |
    refuses 1 '1 of 5 words could not be decoded, first on line 5' decode "$@" --together 4
same "the whole group" "$(head -n 4 "$work/messages" && echo fail)" "$(cat "$work/out")"
as_bytes 1 <"$work/received" |
    refuses 1 'word 5 at offset 2048 cannot be decoded: its group of' decode "$@" --together 4 --raw
holds "the radius as text" 'decoding radius  124
extended radius  220' "$(towerrr code "$@" --together 8 2>/dev/null)"

refuses 2 '--together must be from 1' decode "$@" --together 0
refuses 2 '--powers must be from 1' decode "$@" --powers 0
refuses 2 'only words' decode "$@" --together 2 --syndrome
refuses 2 'has an estimate' decode "$@" --powers 2 --estimate
refuses 2 'give -s S or -k K' code -q 256 -n 512 --together 2
refuses 1 'memory limit' decode "$@" --together 2147483647 --memory-limit 1G
