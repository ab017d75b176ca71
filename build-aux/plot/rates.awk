# Reads tables of `towerrr code`, each after a line "table P LEVEL", and writes SVG.
# Each prime gets a column: the rates above, and their excess over Gilbert-Varshamov below.

BEGIN {
    SAMPLES = 128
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

# In the lower panels the bound is subtracted.
function point(d, r, q) {
    return sprintf(" %.1f,%.1f", x_of(d), y_of(r - (excess ? gilbert_varshamov(d, q) : 0)))
}

function ours(curve) { return "stroke=\"" COLOUR[curve] "\" stroke-width=\"2\"" }

function axes(step, title,    i) {
    for (i = 0; i <= 5; i++)
        x_tick(i / 5, i / 5)
    y_axis(step, title)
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

function rates(column,    curve) {
    top = 36; height = 250; low = 0; high = 1; excess = 0
    heading("Codes over " field(prime[column] ^ 2))
    axes(0.2, "rate k/N")
    panel(column)
    for (curve = 1; curve <= curves[column]; curve++)
        legend(168, curve - 1, ours(curve), "level " level[column, curve] ", N = " size[column, curve])
    legend(168, curve - 1, GV, "Gilbert–Varshamov (GV)")
    legend(168, curve, TVZ, "Tsfasman–Vlăduţ–Zink")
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
    start(columns, 540, "Rate against relative distance, beside the asymptotic bounds")
    for (column = 1; column <= columns; column++) {
        left = LEFT + (column - 1) * COLUMN
        rates(column)
        gains(column)
    }
    print "</svg>"
}
