# F_q = F_p[z]/(z^2 + c1 z + c0), on the symbols a + b p. The caller sets p, c0 and c1.

function symbol(a, b) { return (a % p + p) % p + (b % p + p) % p * p }

function add(x, y) { return symbol(x + y, int(x / p) + int(y / p)) }

function multiply(x, y,    a, b, c, d) {
    a = x % p; b = int(x / p); c = y % p; d = int(y / p)
    return symbol(a * c - b * d * c0, a * d + b * c - b * d * c1)
}

function power(x, n,    result) {
    if (n < 0) return power(power(x, p * p - 2), -n)
    for (result = 1; n > 0; n = int(n / 2)) {
        if (n % 2) result = multiply(result, x)
        x = multiply(x, x)
    }
    return result
}
