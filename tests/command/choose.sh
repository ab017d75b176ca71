# shellcheck shell=sh disable=SC2154
# The comparison of codes, and the remark that code takes from it.

prints ' q  curve        length dimension  distance  Varshamov Singleton  options
49  tame            416       200       112        150       217  -q 49 -j 6 -n 416 -k 200
49  tame            415       200       167*       149       216  -q 49 -j 5 -n 415 -k 200

* beats the Varshamov bound.
At q = 49 a shorter tame code is better: length 415 has dimension 200 and distance 167.' \
    choose -p 7 -n 416 -k 200

# The options of each row make a code with that row's parameters.
for request in '-n 300 -k 150' '-n 100 --distance 30' '-k 40 --distance 25'; do
    # shellcheck disable=SC2086
    towerrr choose $request --max-q 2^6 --format json | tr -d '",:{}' | awk 'NF > 1' >"$work/rows"
    same "the fields of choose $request" '4 9 16 25 49 64' \
        "$(awk '{ print $2 }' "$work/rows" | uniq | paste -s -d ' ' -)"
    while read -r _ _ _ _ _ _ _ length _ dimension _ distance _ varshamov _ singleton _ _ _ _ _ \
        options; do
        # shellcheck disable=SC2086
        same "choose gives $options" "$length $dimension $distance $varshamov $singleton" \
            "$(towerrr code $options --format json 2>/dev/null | members length dimension \
                order_bound varshamov_bound) $((length - dimension + 1))"
    done <"$work/rows"
done
same "one curve" hermitian "$(towerrr choose -n 60 -k 30 --curve hermitian |
    awk '/ -q / { print $2 }' | uniq)"
holds "an estimate is marked" '>= marks an estimate' "$(towerrr choose -p 7 -n 100000000 -k 50000000)"

run code -p 7 -n 416 -k 200
ended "the remark" 0 'length 415 has dimension 200 and distance 167, with -q 49 -j 5 -n 415 -k 200'
holds "the code is the one asked for" 'order bound      112' "$(cat "$work/out")"
run code -q 256 -n 4097 -k 2000
ended "the remark across curves" 0 '-q 256 --curve hermitian -j 4 -n 4096 -k 2000'
for options in '-n 415 -k 200' '-n 416 -k 200 -d 0:0' '-n 416 -k 0'; do
    # shellcheck disable=SC2086
    run code -p 7 $options
    same "no remark for $options" 0 "$(cat "$work/verdict")"
done

for request in '' '-n 9' '-n 9 -k 0' '-n 9 -k 3 --distance 2' '-n 0 -k 3 --distance 2'; do
    # shellcheck disable=SC2086
    refuses 2 'exactly two of' choose $request
done
refuses 2 'give --distance' choose -n 9 -d 3
refuses 2 'no code of length 9' choose -n 9 -k 10
refuses 2 'the sizes that work' choose -n 9 -k 3 -q 128
refuses 2 'p < 2^16' choose -n 9 -k 3 -p 4294967311
refuses 2 'each gives the field' choose -n 9 -k 3 -q 16 --max-q 64
refuses 2 'takes a size' choose -n 9 -k 3 --max-q 0
refuses 2 'no such code' choose -n 5000 -k 3 -q 256 --curve hermitian
refuses 2 'choose does not take --level' choose -n 9 -k 3 -j 2
