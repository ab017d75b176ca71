# shellcheck shell=sh disable=SC2154
# The tables of tests/data.

for table in codes places semigroups any-places pinned-places pinned-codes; do
    same "$table.tsv has rows" 1 "$(awk 'NR == 2 { print 1 }' "$data/$table.tsv")"
done

tail -n +2 "$data/codes.tsv" |
    while read -r p level s divisor length dimension goppa order varshamov points matrix; do
        set -- -p "$p" -j "$level"
        same "points $*" "$points" "$(digest points "$@")"
        [ "$divisor" = - ] || set -- "$@" -d "$divisor"
        same "matrix $* -s $s" "$matrix" "$(digest matrix "$@" -s "$s")"
        same "code $* -s $s" "$length $dimension $goppa $order $varshamov $(((order - 1) / 2))" \
            "$(towerrr code "$@" -s "$s" --format json 2>/dev/null | members length dimension \
                goppa_bound order_bound varshamov_bound decoding_radius)"
    done

tail -n +2 "$data/any-places.tsv" |
    while read -r p level s divisor positions space length dimension goppa order systematic; do
        set -- -p "$p" -j "$level" -s "$s"
        [ "$divisor" = - ] || set -- "$@" -d "$divisor"
        same "basis $*" "$space" $(($(towerrr basis "$@" | wc -l)))
        set -- "$@" --positions "$positions"
        same "code $*" "$length $dimension $goppa $order" \
            "$(towerrr code "$@" --format json | members length dimension goppa_bound order_bound)"
        same "matrix $* --systematic" "$systematic" "$(digest matrix "$@" --systematic)"
    done

tail -n +2 "$data/pinned-places.tsv" | while read -r p level points described; do
    set -- points -p "$p" -j "$level" --positions all
    same "$*" "$points $described" "$(digest "$@") $(digest "$@" --describe)"
done

tail -n +2 "$data/pinned-codes.tsv" | while read -r p level s divisor positions matrix checks; do
    set -- matrix -p "$p" -j "$level" -s "$s" -d "$divisor" --positions "$positions"
    same "$*" "$matrix $checks" "$(digest "$@") $(digest "$@" --parity-check)"
done

tail -n +2 "$data/places.tsv" | while read -r p level modulus genus split rational; do
    same "info -p $p -j $level" "\"$modulus\" $genus $split $rational" \
        "$(towerrr info -p "$p" -j "$level" --format json |
            members modulus genus split_places rational_places)"
done

tail -n +2 "$data/semigroups.tsv" | while read -r p level _ semigroup; do
    [ "$level" -gt 12 ] || prints "$semigroup" semigroup -p "$p" -j "$level"
done

small_matrix=$(cat "$data/matrix-p3-level3-s20.txt")
prints "$(cat "$data/points-p3-level3.txt")" points -p 3 -j 3
prints "$small_matrix" matrix -p 3 -j 3 -k 12
prints "$small_matrix" matrix -p 3 -j 3 -s 20 --kernel portable --threads 2

# Under this limit the rows come in many ranges.
same "matrix in ranges" "$(awk '$1 == 7 && $2 == 6 && $3 == 700 { print $11 }' "$data/codes.tsv")" \
    "$(digest matrix -p 7 -j 6 -s 700 --memory-limit 4M)"
