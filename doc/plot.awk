# Reads tables of `towerrr code`, each after a line "table P LEVEL", and writes SVG.
# Each prime gets a column: the rates above, and their excess over Gilbert-Varshamov below.

BEGIN {
    SAMPLES = 128
    WIDTH = 360; LEFT = 64; COLUMN = 440
    GV = "stroke=\"#222\""
    TVZ = "stroke=\"#c2410c\" stroke-dasharray=\"5 4\""
    split("#7fb8e0 #1d4ed8", COLOUR, " ")
}

$1 == "table" {
    if ($2 != prime[columns]) prime[++columns] = $2
    curve = ++curves[columns]
    level[columns, curve] = $3
    next
}

/^#/ { next }

# Columns 1, 2 and 5 are the length, the dimension and the order bound. A code is drawn once the
# curve has moved far enough along either axis.
$2 == 1 || $2 == $1 || ($2 - last_dimension + last_distance - $5) * SAMPLES >= 2 * $1 {
    last_dimension = $2; last_distance = $5
    n = ++samples[columns, curve]
    size[columns, curve] = $1
    distance[columns, curve, n] = $5 / $1
    rate[columns, curve, n] = $2 / $1
}

function gilbert_varshamov(d, q) {
    if (d <= 0) return 1
    if (d >= 1 - 1 / q) return 0
    return 1 - (d * log(q - 1) - d * log(d) - (1 - d) * log(1 - d)) / log(q)
}

function x_of(d) { return left + d * WIDTH }

function y_of(value) { return top + (high - value) / (high - low) * height }

function text(x, y, words, attributes) {
    printf "<text x=\"%.0f\" y=\"%.0f\"%s>%s</text>\n", x, y, attributes, words
}

function stroke(path, style) { printf "<path d=\"M%s\" fill=\"none\" %s/>\n", path, style }

# In the lower panels the bound is subtracted.
function point(d, r, q) {
    return sprintf(" %.1f,%.1f", x_of(d), y_of(r - (excess ? gilbert_varshamov(d, q) : 0)))
}

function ours(curve) { return "stroke=\"" COLOUR[curve] "\" stroke-width=\"2\"" }

function axes(step, title,    i, value) {
    for (i = 0; i <= 5; i++) {
        stroke(x_of(i / 5) "," top "v" height, "stroke=\"#e5e5e5\"")
        text(x_of(i / 5), top + height + 16, i / 5, "")
    }
    for (i = int(low / step); (value = i * step) <= high + step / 100; i++) {
        stroke(left "," y_of(value) "h" WIDTH, "stroke=\"#e5e5e5\"")
        text(left - 6, y_of(value) + 4, value + 0, " text-anchor=\"end\"")
    }
    text(-top - height / 2, left - 46, title, " transform=\"rotate(-90)\"")
}

function panel(column,    p, q, i, d, gv, tvz, curve, path) {
    p = prime[column]; q = p * p
    for (i = 0; i <= SAMPLES; i++) {
        d = i / SAMPLES
        gv = gv point(d, gilbert_varshamov(d, q), q)
        d *= 1 - 1 / (p - 1)
        tvz = tvz point(d, 1 - 1 / (p - 1) - d, q)
    }
    printf "<clipPath id=\"c%d%d\">", column, excess
    printf "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/></clipPath>\n",
        left, top, WIDTH, height
    printf "<g clip-path=\"url(#c%d%d)\">\n", column, excess
    for (curve = 1; curve <= curves[column]; curve++) {
        path = ""
        for (i = 1; i <= samples[column, curve]; i++)
            path = path point(distance[column, curve, i], rate[column, curve, i], q)
        stroke(path, ours(curve))
    }
    stroke(gv, GV)
    stroke(tvz, TVZ)
    print "</g>"
}

function legend(row, style, words) {
    stroke(left + 168 "," top + 16 + 18 * row "h24", style)
    text(left + 198, top + 20 + 18 * row, words, " text-anchor=\"start\"")
}

function rates(column,    curve) {
    top = 36; height = 250; low = 0; high = 1; excess = 0
    text(left + WIDTH / 2, 22, "Codes over F<tspan dy=\"4\" font-size=\"11\">" \
        prime[column] ^ 2 "</tspan>", " font-size=\"15\" font-weight=\"bold\"")
    axes(0.2, "rate k/N")
    panel(column)
    for (curve = 1; curve <= curves[column]; curve++)
        legend(curve - 1, ours(curve), "level " level[column, curve] ", N = " size[column, curve])
    legend(curve - 1, GV, "Gilbert–Varshamov (GV)")
    legend(curve, TVZ, "Tsfasman–Vlăduţ–Zink")
}

function gains(column) {
    top = 322; height = 170; low = -0.04; high = 0.08; excess = 1
    printf "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%.1f\" fill=\"#eefaf0\"/>\n",
        left, top, WIDTH, y_of(0) - top
    axes(0.02, "rate minus GV")
    panel(column)
    text(left + 6, top + 12, "better than GV", " text-anchor=\"start\" fill=\"#15803d\"")
    text(left + WIDTH / 2, top + height + 36, "relative distance d/N, by the order bound", "")
}

END {
    printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"540\"", columns * COLUMN
    printf " viewBox=\"0 0 %d 540\" font-family=\"sans-serif\" font-size=\"12\"", columns * COLUMN
    print " text-anchor=\"middle\" fill=\"#222\">"
    print "<title>Rate against relative distance, beside the asymptotic bounds</title>"
    print "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>"
    for (column = 1; column <= columns; column++) {
        left = LEFT + (column - 1) * COLUMN
        rates(column)
        gains(column)
    }
    print "</svg>"
}
