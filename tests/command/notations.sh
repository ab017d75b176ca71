# shellcheck shell=sh disable=SC2154,SC2016
# Words as other systems print them, with the helpers and the two messages of words.sh. By GAP,
# 20 = 2z + 6 = z^4, 3 = z^8, 48 = 6z + 6 = z^29 and 10 = z + 3 = z^36.

# Sage, Magma and galois.
accepts '(1, 2*z + 6, 3)\n(6*z2 + 6, 0, z2 + 3)\n'
accepts '[      1 2*z + 6       3]\n[6*z + 6       0   z + 3]\n'
accepts '1 2*z - 1 3\n-z - 1 0 3 + z\n'
accepts '1,"2*z + 6",3\n6 * z+6;0;z+3\n'
accepts '[1, 2*z +\n 6, 3]\n[6*z\n + 6, 0, z + 3]\n'
accepts '[\n    (   1  z^4    3),\n    (F.1^29    0 $.1^36)\n]\n'
accepts 'GF([[ 1, 20,  3],\n    [48,  0, 10]], order=7^2)\n'
accepts 'GF([1, 2\316\261 + 6, 3], order=49)\n[\316\261^29 0 \316\261^36]\n'
accepts '[GF(1, order=7^2), GF(20, order=7^2), GF(3, order=7^2)]\n48 0 10'
# GAP.
accepts '[ [ Z(7)^0, Z(7^2)^4, Z(7) ], \n  [ Z(49)^29, 0*Z(7), Z(7,2)^3\\\n6 ] ]\n'
accepts 'z = Z(49)\n    1  z^4    3\n z^29    . z^36\n'
accepts '[ ZmodpZObj( 1, 7 ), 6+2z, ZmodpZObj( 3,\n 7 ) ]\nm := [ 48, 0, 10 ];;\n'
printf '[ 0z, z0, 3, 5+9z, 151+237z ]
[ 0*Z(257,2), Z(257)^0, Z(257), Z(257)^55+9*Z(257,2), Z(257,2)^1000 ]' |
    prints "$(printf '0 1 3 2318 61060\n0 1 3 2318 61060' | towerrr encode -p 257 -j 0 -k 5)" \
        encode -p 257 -j 0 -k 5
echo '65520*z + 65520, z^65522' |
    prints "$(echo 4293001440 17 | towerrr encode -p 65521 -j 0 -k 2)" encode -p 65521 -j 0 -k 2
# GP and Octave.
accepts '%%1 = [1, 2*z + 6, 3; 6*z + 6, 0, z + 3]\n'
accepts '[1, 2*z + 6, 3]~\nMat([48, 0, 10])\n'
accepts '[[1, 20, 3]~, Vecsmall([48, 0, 10])]\n'
accepts '\033[0;35m\n[1 20 3]\n\n[48 0 10]\n\033[0m\n'
modulus='Mod(1, 7)*y^2 + Mod(6, 7)*y + Mod(3, 7)'
accepts "[Mod(1, $modulus) Mod(Mod(2, 7)*y + Mod(6, 7), $modulus) Mod(3, 7)]
[Mod(6*x + 6, x^2 - x + 3), 0, Mod(1, 7)*z + Mod(3, 7)]"
accepts 'uint8([1 20 3;48 0 10;])\n'
accepts "[1; 20; 3]\\nv=[48 0 10]';\\n"
accepts '[1, 20; 3]\n[48; 0; 10;]\n'
accepts ' Columns 1 and 2:\n\n  1 20\n 48  0\n\n Column 3:\n\n  3\n 10\n'
# NumPy and R.
accepts 'Out[2]: array([[ 1, 20,  3],\n       [48,  0, 10]],\n      dtype=uint32)\n'
accepts "[array([1, 20, 3], dtype='>u2'), np.array([48., 0., 10.], shape=(3,))]\\n"
accepts '[np.int64(1), np.uint8(20), np.float64(3.0)]\nc(48L, 0L, 10L)\n'
accepts 'array([[ 1],\n       [20],\n       [ 3]])\n[[48], [0], [10]]\n'
accepts '[1]  1 20\n[3]  3\n[1] 48  0 10\n'
accepts '     [,1] [,2]\n[1,]    1   20\n[2,]   48    0\n     [,3]\n[1,]    3\n[2,]   10\n'
accepts '     [,1]\n[1,]    1\n[2,]   20\n[3,]    3\n48 0 10\n'

for value in 'Z(3)^0' '0*Z(5)' 'Z(7^3)^2' 'Z(7,4)' 'Z(343)' 'ZmodpZObj( 1, 65537 )' '9*z + 1' \
    'z + 7' 'z^2 + 1' '2*z^2' 'z^48' '1+z+z2' 'Mod(1, 11)' 'Mod(y, y^2 + y + 6)' \
    'Mod(y, y^3 + 6*y + 3)' 'GF(1, order=3^2)' 'z^99999999999999999999999'; do
    rejects "[1, $value, 3]" 1 5 "'$value' is of another field than F_49"
done
for value in 'z3 + 1' '2*a' 'Mod(1, 7)*x'; do
    rejects "$value, $value, $value" 1 1 "'$value' is not a polynomial in z or z2"
done
rejects '(10, z + 3, 3)' 1 2 'among field elements an integer must be below 7'
rejects '1\nz\n10\n' 3 1 'among field elements'
rejects 'z = Z(9)\n1 z 2\n' 1 5 "'Z(9)' is of another field"
rejects 'z = Z(7)\n1 z 2\n' 1 5 'z is Z(7), which is not the z of F_49'
rejects 'GF([1, 2, 3], order=3^2)' 1 15 "'order=3^2' names another field"
same "a word of another field has no answer" '' "$(cat "$work/out")"
rejects 'array([1, ..., 3], shape=(2000,))' 1 11 "'...' stands for symbols"
rejects 'array([[1, 2, 3],\n ...,\n [1, 2, 3]])' 2 2 "'...' stands for symbols"
rejects 'array([1, 2, 3]' 1 1 "this '(' is never closed"
rejects 'array([1, 2, 3], [4, 5, 6])' 1 1 "this '(' is never closed"
rejects 'array([1, 2, 3], 4)' 1 18 "'4' stands outside the brackets"
rejects 'vector(F, [1, 2, 3])' 1 1 "'vector' is not a number"
rejects '[1, 2, 3; 4, 5; 6]' 1 15 'the message has 2 symbols, but must have 3'
rejects '[1; 2; 3; 4; 5; 6]' 1 11 'the message has more than 3'
rejects '[1, 2, 3; 4, 5, 6]~' 1 19 'a matrix cannot be read transposed'
rejects '[[1], [2]]\n[[3]]' 1 9 'the message has 2 symbols'
rejects '[1] 1 2\n[4] 3\n' 2 1 'the line starts at symbol 4'
rejects ' Columns 1 and 2:\n1 2\n' 1 1 'the message has 2 symbols'
rejects ' Columns 1 and 2:\n1 2\n3 4\n Column 3:\n5\n' 4 1 'these columns do not have the 2 rows'
rejects ' Columns 1 through 3:\n1 2 3\n Column 4:\n5\n' 3 1 'column 4 does not continue'
endless 'array([' 'position 15: unexpected'
endless 'Mod(' "position 1: 'Mod(Mod(Mo...' is longer"
endless 'z + ' "position 1: 'z + z + z ...' is longer"

for first in '[1, 20, 3;' 'array([[1, 20, 3]' '[[1], [20], [3]'; do
    case $first in
    *';') rest=' 48, 0, 10]' ;;
    array*) rest=', [48, 0, 10]])' ;;
    *) rest='] [48 0 10]' ;;
    esac
    same "$first in a dialogue" "$clean" \
        "$(answers_at_once "$first" "$rest" encode -p 7 -j 0 -k 3)"
done
same "GF in a dialogue" "$clean" \
    "$(answers_at_once 'GF([1, 20, 3], order=7^2)' '\n48 0 10' encode -p 7 -j 0 -k 3)"
