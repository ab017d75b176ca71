# Reads tables of `towerrr choose`, each after a line "request PANEL LENGTH", and writes SVG.

BEGIN {
    COLOUR[49] = "#1d4ed8"; COLOUR[256] = "#c2410c"; COLOUR[1024] = "#15803d"
    SINGLETON = "stroke=\"#222\""
}

$1 == "request" { panel = $2; wanted = $3; first = 1; next }

# The columns are q, curve, length, dimension, distance and Varshamov's bound. Of the curves that
# have the length, the first is the better one.
first && $3 == wanted {
    first = 0
    gsub(/[^0-9]/, "", $5)
    n = ++samples[panel, $1]
    size[panel, $1, n] = $3
    distance[panel, $1, n] = $5
    varshamov[panel, $1, n] = $6
}

function solid(q) { return "stroke=\"" COLOUR[q] "\" stroke-width=\"2\"" }

function dashed(colour) { return "stroke=\"" colour "\" stroke-dasharray=\"5 4\"" }

function part_of(panel, n) { return panel == 1 ? (n - 200) / 700 : (log(n) / log(2) - 7) / 9 }

function point(panel, n, d) {
    return sprintf(" %.1f,%.1f", x_of(part_of(panel, n)), y_of(panel == 1 ? d : d / n))
}

function draw(panel, q,    i, n, ours, bound) {
    for (i = 1; i <= samples[panel, q]; i++) {
        n = size[panel, q, i]
        ours = ours point(panel, n, distance[panel, q, i])
        if (i % 8 == 1)
            bound = bound point(panel, n, varshamov[panel, q, i])
    }
    stroke(bound, dashed(COLOUR[q]))
    stroke(ours, solid(q))
}

function one_dimension(    n) {
    left = LEFT; low = 0; high = 700
    heading("Dimension 200 over " field(49))
    for (n = 200; n <= 900; n += 100)
        x_tick(part_of(1, n), n)
    y_axis(100, "distance")
    stroke(point(1, 200, 1) point(1, 899, 700), SINGLETON)
    draw(1, 49)
    legend(8, 0, SINGLETON, "Singleton bound")
    legend(8, 1, dashed(COLOUR[49]), "Varshamov bound")
    legend(8, 2, solid(49), "our code")
}

function half_rate(    n, i, sizes) {
    left = LEFT + COLUMN; low = 0; high = 0.55
    heading("Rate 1/2")
    for (n = 128; n < 65536; n *= 4)
        x_tick(part_of(2, n), n)
    y_axis(0.1, "distance / length")
    split("1024 256 49", sizes, " ")
    for (i = 1; i <= 3; i++) {
        draw(2, sizes[i])
        legend(8, 10 + i, solid(sizes[i]), field(sizes[i]))
    }
    legend(110, 13, dashed("#222"), "Varshamov bound of each field")
}

END {
    start(2, 370, "The distance against the length, which falls where a level ends")
    top = 36; height = 290
    one_dimension()
    text(left + WIDTH / 2, top + height + 36, "length", "")
    half_rate()
    text(left + WIDTH / 2, top + height + 36, "length", "")
    print "</svg>"
}
