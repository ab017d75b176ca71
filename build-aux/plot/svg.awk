# What the pictures share. A panel has its corner at `left` and `top`, and shows `low` to `high`.

BEGIN { WIDTH = 360; LEFT = 64; COLUMN = 440; GRID = "stroke=\"#e5e5e5\"" }

function start(columns, total_height, title) {
    printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\"", columns * COLUMN, total_height
    printf " viewBox=\"0 0 %d %d\" font-family=\"sans-serif\" font-size=\"12\"", columns * COLUMN, total_height
    print " text-anchor=\"middle\" fill=\"#222\">"
    print "<title>" title "</title>"
    print "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>"
}

function x_of(part) { return left + part * WIDTH }

function y_of(value) { return top + (high - value) / (high - low) * height }

function text(x, y, words, attributes) {
    printf "<text x=\"%.0f\" y=\"%.0f\"%s>%s</text>\n", x, y, attributes, words
}

function heading(words) { text(left + WIDTH / 2, 22, words, " font-size=\"15\" font-weight=\"bold\"") }

function field(q) { return "F<tspan dy=\"4\" font-size=\"11\">" q "</tspan>" }

function stroke(path, style) { printf "<path d=\"M%s\" fill=\"none\" %s/>\n", path, style }

function x_tick(part, words) {
    stroke(x_of(part) "," top "v" height, GRID)
    text(x_of(part), top + height + 16, words, "")
}

function y_axis(step, title,    i, value) {
    for (i = int(low / step); (value = i * step) <= high + step / 100; i++) {
        stroke(left "," y_of(value) "h" WIDTH, GRID)
        text(left - 6, y_of(value) + 4, value + 0, " text-anchor=\"end\"")
    }
    text(-top - height / 2, left - 46, title, " transform=\"rotate(-90)\"")
}

function legend(x, row, style, words) {
    stroke(left + x "," top + 16 + 18 * row "h24", style)
    text(left + x + 30, top + 20 + 18 * row, words, " text-anchor=\"start\"")
}
