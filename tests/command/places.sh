# shellcheck shell=sh disable=SC2154
# The list of all rational places, and their semigroups.

towerrr points -p 3 -j 3 --positions all --describe >"$work/described"
prints "$(tail -n +2 "$work/described" | cut -f 5)" points -p 3 -j 3 --positions all
same "the places are numbered" "$(seq 0 47)" "$(tail -n +2 "$work/described" | cut -f 1)"
same "the kinds of places" \
    "$(echo split 32 1 && towerrr info -p 3 -j 3 | awk '/^(P|D\[)/ { print $1, $2, $4 }' |
        awk 'NR == 1 { last = $0; next } 1; END { print last }')" \
    "$(tail -n +2 "$work/described" | cut -f 2,3 | uniq -c | awk '{ print $2, $1, $3 }')"
prints 'inf inf inf inf
1 1 1 1
1 1 1 2' points -p 3 -j 3 --positions 47,46,45
holds "a place that does not split" other "$(towerrr points -p 7 -j 2 --positions 48 --describe)"

# n is a pole order at a place when L(n P) is larger than L((n - 1) P). The genus is 9.
for place in 0 8 98 110; do
    gaps=$(for n in $(seq 0 17); do
        towerrr basis -p 7 -j 3 -s 0 -d "P$place:$n" | wc -l
    done | awk '$1 == last { printf "%s%d", count++ ? " " : "", NR - 1 } { last = $1 }')
    prints "$gaps" semigroup -p 7 -j 3 --place "$place" --gaps
done
prints "$(towerrr semigroup -p 7 -j 3 --apery)" semigroup -p 7 -j 3 --place 111 --apery

# The search finds what the places give one by one. Of these, some are ordinary.
set -- semigroup -p 7 -j 4
found=$(for place in 215 0 $(seq 20 35); do
    printf '%s\t%s\n' "$place" "$(towerrr "$@" --place "$place")"
done | grep -v '	0; 22-inf$')
same "some places are ordinary, some not" 1 "$(echo "$found" | awk 'END { print (NR > 2 && NR < 18) }')"
prints "$found" "$@" --weierstrass --positions 215,0,20-35
prints "$(towerrr "$@" --weierstrass -n 216)" "$@" --weierstrass
same "the search in JSON" "$(echo "$found" | cut -f 1)" \
    "$(towerrr "$@" --weierstrass --positions 215,0,20-35 --format json |
        sed -n 's/^    {"place": \([0-9]*\), "multiplicity": .*"apery": \[.*\]},\{0,1\}$/\1/p')"
run semigroup -p 7 -j 2 --weierstrass --positions ''
same "a search of no places" 0: "$(cat "$work/verdict"):$(cat "$work/out")"

# At an ordinary place 16 is a gap, so the Apery set is that of 22.
ordinary=$(towerrr "$@" --weierstrass | awk '$1 != NR - 1 { print NR - 1; exit }')
prints "0 $(seq -s ' ' 23 43)" "$@" --place "$ordinary" --apery
same "a place in JSON" "$ordinary 21 22" \
    "$(towerrr "$@" --place "$ordinary" --format json | members place genus multiplicity)"

refuses 2 216 "$@" --place 216
refuses 2 "not 'P4'" "$@" --place P4
refuses 2 'only with --weierstrass' "$@" --positions 3
refuses 2 '--place and --weierstrass' "$@" --place 3 --weierstrass
refuses 2 'not in the semigroup of place 24' "$@" --weierstrass --apery=1

for task in 'semigroup -j 8 --place 3' 'semigroup -j 8 --weierstrass --positions 3102,5' \
    'encode -j 8 -k 900 --positions 3100,7-2000 -d P9:2'; do
    # shellcheck disable=SC2086
    set -- $task -p 7 -t 1
    bytes=$(towerrr "$@" --estimate)
    run "$@" --memory-limit "$bytes"
    same "$* within its estimate" 0 "$(cat "$work/verdict")"
    refuses 1 'limit' "$@" --memory-limit $((bytes / 100))
done
