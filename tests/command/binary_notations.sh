# shellcheck shell=sh disable=SC2154,SC2016
# Elements in characteristic 2 as other systems print them. By GAP, in F_256 z^200 = z^4 + z^3 + z^2
# = 28, Z(2^4) = z^17 = 152, Z(2^4)^2 = 78 and Z(2^2) = z^85 = 214.

# symbols_of Q: this code takes a message of four symbols to itself.
symbols_of() {
    run encode -q "$1" -n 4 -k 4 --systematic
}

# reads Q EXPECTED INPUT
reads() {
    printf '%b\n' "$3" | symbols_of "$1"
    same "F_$1: $3" "0:$2" "$(cat "$work/verdict"):$(cat "$work/out")"
}

# does_not_read Q CAUSE INPUT
does_not_read() {
    printf '%b\n' "$3" | symbols_of "$1"
    ended "F_$1: $3" 2 "$2"
}

reads 256 '28 0 1 128' '(z^4 + z^3 + z^2, 0, 1, z^7)'
reads 256 '28 128 3 2' '[z8^4 + z8^3 + z8^2     z8^7 z8 + 1 z8]'
reads 256 '28 29 152 2' '(z^200 z^8 F.1^17 $.1)'
reads 256 '28 28 3 2' 'GF([\0316\0261^4 + \0316\0261^3 + \0316\0261^2, \0316\0261^200,
    \0316\0261 + 1, \0316\0261], order=2^8)'
reads 256 '255 0 1 7' '[GF(255, order=2^8), GF(0, order=256), 1, 7]'
reads 256 '28 152 214 0' '[ Z(2^8)^200, Z(2^4), Z(2^2), 0*Z(2) ]'
reads 256 '1 78 2 214' '[ Z(2)^0, Z(16)^2, Z(2,8), Z(4) ]'
reads 256 '0 1 2 28' 'z = Z(256)\n     .     1   z^1 z^200'
reads 256 "$(printf '152 78 0 1\n214 0 1 1\n2 0 0 0')" \
    'z = Z(16)\n  z^1  z^2    .    1\nz = Z(4)\n z^1 . 1 1\n[z, 0, 0, 0]'
reads 4 '2 3 3 1' '[z2, z + 1, Z(2^2)^2, Mod(1, 2)]'
reads 65536 '32769 45 1 2' '[z16^15 + 1, Z(2^16)^16, Z(2)^0, z]'
terms=$(seq 15 -1 2 | awk '{ printf "Mod(1, 2)*y^%d + ", $1 }')
modulus='Mod(1, 2)*y^16 + Mod(1, 2)*y^5 + Mod(1, 2)*y^3 + Mod(1, 2)*y^2 + Mod(1, 2)'
reads 65536 '65535 0 1 2' \
    "[Mod(${terms}Mod(1, 2)*y + Mod(1, 2), $modulus), 0, Mod(1, 2), Mod(y, $modulus)]"

for value in 'z^8 + 1' '2*z' 'z + 2' 'z^255' 'Mod(1, 7)' 'GF(1, order=2^4)' \
    'Mod(y, y^8 + y^4 + y^3 + y + 1)' 'Mod(y, y^4 + y + 1)'; do
    does_not_read 256 "'$value' is of another field than F_256 = F_2[z]/(z^8+z^4+z^3+z^2+1)" \
        "[1, $value, 0, 0]"
done
for value in 'Z(2^7)^3' 'Z(2^3)' 'Z(2^16)' 'Z(7)' 'Z(6)' 'Z(1)' 'Z(2^0)'; do
    does_not_read 256 'the sizes that work are 2, 4, 16 and 256' "[1, $value, 0, 0]"
done
does_not_read 256 "'z4 + 1' is not a polynomial in z or z8" '[z4 + 1, 0, 0, 0]'
does_not_read 256 'an integer must be below 2' '[z + 1, 2, 0, 0]'
does_not_read 256 'another field' 'z = Z(8)\n z^1 . 1 1'
does_not_read 256 "'order=2^10' names another field" 'GF([1, 2, 3, 4], order=2^10)'
does_not_read 256 '256 is outside the field' '1 2 3 256'
does_not_read 256 'to read bytes, give --raw' '\0377\0330\0377\0340\0000\0020JFIF'
