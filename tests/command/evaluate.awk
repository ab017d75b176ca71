# Reads the output of `points`, then of `basis`, and prints each formula's values. Needs field.awk.

function take(character) {
    if (substr(rest, 1, 1) != character) return 0
    rest = substr(rest, 2)
    return 1
}

function integer(    value) {
    if (!match(rest, /^[0-9]+/)) { print "no integer at " rest; exit 1 }
    value = substr(rest, 1, RLENGTH)
    rest = substr(rest, RLENGTH + 1)
    return value + 0
}

function factor(    value) {
    if (take("-")) return multiply(p - 1, factor())
    if (take("(")) { value = sum(); take(")") }
    else if (take("x")) value = coordinate[place, integer()]
    else if (take("z")) value = p
    else value = integer() % p
    return take("^") ? power(value, integer()) : value
}

function term(    value) {
    for (value = factor(); ; )
        if (take("*")) value = multiply(value, factor())
        else if (take("/")) value = multiply(value, power(factor(), -1))
        else return value
}

function sum(    value) {
    for (value = term(); ; )
        if (take("+")) value = add(value, term())
        else if (take("-")) value = add(value, multiply(p - 1, term()))
        else return value
}

NR == FNR { places = NR; for (k = 0; k < NF; k++) coordinate[NR, k] = $(k + 1); next }

{
    formula = substr($0, index($0, "\t") + 1)
    gsub(/ /, "", formula)
    for (place = 1; place <= places; place++) {
        rest = formula
        result = sum()
        printf "%d%s%s", result, rest, place < places ? " " : "\n"
    }
}
