# shellcheck shell=sh disable=SC2154
# The table of tests/data for the Hermitian and the wild tower.

# The product is split, so that it is exact in doubles.
known_message() {
    awk -v symbols="$1" -v q="$2" 'BEGIN {
        for (i = 0; i < symbols; i++) {
            square = (i * i + 1) % 2 ^ 32
            hash = (square * 40503 % 65536 * 65536 + square * 31153) % 2 ^ 32
            printf "%d%s", hash * q / 2 ^ 32, i + 1 < symbols ? " " : "\n"
        }
    }'
}

tail -n +2 "$data/binary-codes.tsv" >"$work/rows"
same "binary-codes.tsv has rows" 1 "$(awk 'NR == 1 { print 1 }' "$work/rows")"

while read -r curve q level theta s genus length dimension goppa order points word systematic; do
    set -- -q "$q" --curve "$curve" -j "$level"
    same "info $*" "$genus $length" \
        "$(towerrr info "$@" --format json | members genus split_places)"
    same "points $*" "$points" "$(digest points "$@")"
    set -- "$@" -s "$s"
    [ "$theta" -eq 0 ] || set -- "$@" -d "theta:$theta"
    same "code $*" "$length $dimension $goppa $order" \
        "$(towerrr code "$@" --format json 2>/dev/null |
            members length dimension goppa_bound order_bound)"
    same "encode $*" "$word" "$(known_message "$dimension" "$q" | digest encode "$@")"
    [ "$systematic" = - ] ||
        same "matrix $* --systematic" "$systematic" "$(digest matrix "$@" --systematic)"
done <"$work/rows"
