#!/bin/sh
# Usage: demo.sh TOWERRR NOISY_CHANNEL
set -eu
towerrr=$1

printf '\n== Weierstrass semigroups at P_inf, p = 7, levels 0 to 8\n'
for level in 0 1 2 3 4 5 6 7 8; do
    info=$("$towerrr" info -p 7 -j $level --format json)
    genus=$(printf '%s\n' "$info" | sed -n 's/.*"genus": *\([0-9][0-9]*\).*/\1/p')
    printf 'level %s, genus %s: ' $level "${genus:?}"
    "$towerrr" semigroup -p 7 -j $level
done

printf '\n== Pole orders and functions at level 3: towerrr basis -p 7 -j 3\n'
"$towerrr" basis -p 7 -j 3

printf '\n== The semigroup of level 14: towerrr semigroup -p 7 -j 14\n'
semigroup=$("$towerrr" semigroup -p 7 -j 14)
printf '%s ...; %s\n' "$(printf '%s\n' "$semigroup" | cut -d ' ' -f 1-8)" "${semigroup##* }"

printf '\n== A message through a noisy channel: doc/examples/noisy_channel.c\n'
"$2"

printf '\n== A file that survives damage: towerrr encode and decode\n'
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
code='-q 256 -n 4096 -k 3072 --raw --pad'
echo "Encoding COPYING, $(wc -c <COPYING) bytes, with $code."
# shellcheck disable=SC2086 # a list of options
"$towerrr" encode $code <COPYING >"$folder/coded"
words=$(($(wc -c <"$folder/coded") / 4096))
for word in $(seq 0 $((words - 1))); do
    dd if=/dev/urandom of="$folder/coded" bs=1 seek=$((4096 * word + 300 * word % 3600)) count=450 \
        conv=notrunc 2>/dev/null
done
echo "Overwriting 450 bytes with noise, in each of its $words words of 4096."
# shellcheck disable=SC2086 # a list of options
"$towerrr" decode $code <"$folder/coded" >"$folder/decoded"
cmp COPYING "$folder/decoded"
echo 'Decoded: every byte is back.'
