# F_q on its symbols. For an odd p it is F_p[z]/(z^2 + c1 z + c0), and the caller sets p, c0 and c1.
# For p = 2 the caller sets q, and `modulus` to the polynomial's value at 2.

function symbol(a, b) { return (a % p + p) % p + (b % p + p) % p * p }

function add(x, y,    bit, result) {
    if (p > 2) return symbol(x + y, int(x / p) + int(y / p))
    for (bit = 1; bit <= x || bit <= y; bit *= 2) result += (int(x / bit) + int(y / bit)) % 2 * bit
    return result + 0
}

function multiply_bits(x, y,    result) {
    for (result = 0; y > 0; y = int(y / 2)) {
        if (y % 2) result = add(result, x)
        x = 2 * x < q + 0 ? 2 * x : add(2 * x, modulus + 0)
    }
    return result
}

function multiply(x, y,    a, b, c, d) {
    if (p == 2) return multiply_bits(x + 0, y + 0)
    a = x % p; b = int(x / p); c = y % p; d = int(y / p)
    return symbol(a * c - b * d * c0, a * d + b * c - b * d * c1)
}

function power(x, n,    result) {
    if (n < 0) return power(power(x, (p == 2 ? q : p * p) - 2), -n)
    for (result = 1; n > 0; n = int(n / 2)) {
        if (n % 2) result = multiply(result, x)
        x = multiply(x, x)
    }
    return result
}
