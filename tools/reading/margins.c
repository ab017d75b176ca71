#include "reading/margins.h"

#include "reading/ascii.h"

enum { MAX_DIGITS = 12 };

static bool matches_number(scanner_t *scanner, size_t *offset, uint64_t *number)
{
    size_t digits = 0;
    for (*number = 0; digits < MAX_DIGITS && is_digit(scanner_peek(scanner, *offset)); digits++)
        *number = 10 * *number + (uint64_t)(scanner_peek(scanner, (*offset)++) - '0');
    return digits > 0;
}

static bool take_separator_line(tokenizer_t *tokenizer, size_t at)
{
    scanner_t *scanner = &tokenizer->scanner;
    scanner_matches(scanner, &at, "\"");
    if (!scanner_matches(scanner, &at, "sep=") && !scanner_matches(scanner, &at, "SEP=") &&
        !scanner_matches(scanner, &at, "Sep="))
        return false;
    const int32_t separator = scanner_peek(scanner, at);
    if (!is_one_of(separator, ",;|: \t"))
        return false;
    tokenizer->separator = is_blank(separator) ? 0 : separator;
    scanner_skip_line(scanner);
    return true;
}

static bool take_octave_block(scanner_t *scanner, size_t at, uint64_t *first)
{
    if (!scanner_matches(scanner, &at, "Column"))
        return false;
    const bool several = scanner_matches(scanner, &at, "s");
    if (!scanner_matches(scanner, &at, " ") || !matches_number(scanner, &at, first))
        return false;
    /* "Column 1" can only be the heading of a table. */
    if (several
            ? !scanner_matches(scanner, &at, " through ") && !scanner_matches(scanner, &at, " and ")
            : *first == 1 || !is_one_of(scanner_peek(scanner, at), ":\n"))
        return false;
    scanner_skip_line(scanner);
    return true;
}

static margin_kind_t take_r_label(scanner_t *scanner, size_t at, uint64_t *number, bool labels)
{
    const bool indented = at > 0;
    if (!scanner_matches(scanner, &at, "["))
        return MARGIN_NONE;
    const bool columns = indented && scanner_matches(scanner, &at, ",");
    if ((!columns && !labels) || !matches_number(scanner, &at, number))
        return MARGIN_NONE;
    const bool row = !columns && scanner_matches(scanner, &at, ",");
    if (!scanner_matches(scanner, &at, "]"))
        return MARGIN_NONE;
    const size_t next = scanner_after_blanks(scanner, at);
    const int32_t code = scanner_peek(scanner, next);
    if (columns) {
        scanner_skip_line(scanner);
        return *number == 1 && ends_line(code) ? MARGIN_COLUMN : MARGIN_BLOCK;
    }
    if (next == at || ends_line(code) || is_one_of(code, "[](),;#~"))
        return MARGIN_NONE;
    scanner_skip(scanner, at);
    return row ? MARGIN_ROW : MARGIN_OFFSET;
}

/* An assignment, GP's "%1 =" or IPython's "Out[1]:", before a list. */
static void take_prefix(tokenizer_t *tokenizer, size_t at)
{
    scanner_t *scanner = &tokenizer->scanner;
    uint64_t number = 0;
    if (scanner_matches(scanner, &at, "Out[")) {
        if (matches_number(scanner, &at, &number) && scanner_matches(scanner, &at, "]:"))
            scanner_skip(scanner, at);
        return;
    }
    for (at++; is_in_name(scanner_peek(scanner, at));)
        at++;
    at = scanner_after_blanks(scanner, at);
    if ((scanner_matches(scanner, &at, "=") || scanner_matches(scanner, &at, ":=") ||
         scanner_matches(scanner, &at, "<-")) &&
        tokenizer_sees_list(tokenizer, scanner_after_blanks(scanner, at)))
        scanner_skip(scanner, at);
}

margin_t margin_read(tokenizer_t *tokenizer, bool labels)
{
    scanner_t *scanner = &tokenizer->scanner;
    margin_t margin = {MARGIN_NONE, scanner_location(scanner), 0};
    const size_t at = scanner_after_blanks(scanner, 0);
    const int32_t code = scanner_peek(scanner, at);
    size_t past = at;
    if (code == '[') {
        margin.kind = take_r_label(scanner, at, &margin.number, labels);
    } else if (take_separator_line(tokenizer, at)) {
        margin.kind = MARGIN_SEPARATOR;
    } else if (take_octave_block(scanner, at, &margin.number)) {
        margin.kind = MARGIN_BLOCK;
    } else if (scanner_matches(scanner, &past, "z = Z(")) {
        scanner_skip(scanner, past - 2);
        margin.kind = MARGIN_LEGEND;
    } else if (scanner_matches(scanner, &past, "```")) {
        scanner_skip_line(scanner);
    } else if (is_letter(code) || code == '%') {
        take_prefix(tokenizer, at);
    }
    return margin;
}
