#include "reading/headings.h"

#include <stdio.h>

#include "reading/ascii.h"

static const char index_names[] = " index Index id Id ID row Row no No No. Nr Nr. Unnamed: word "
                                  "Word message Message run Run trial Trial label Label ";

void line_look_at(line_look_t *look, const row_t *row, const token_t *token)
{
    look->tabs += token->tabs;
    look->separators += token->kind == TOKEN_SEPARATOR;
    if (token->kind != TOKEN_VALUE)
        return;
    const bool quoted = token->text[0] == '"';
    const size_t dividers = look->separators > 0 ? look->separators : look->tabs;
    const size_t fields = dividers > 0 ? dividers + 1 : row->values + 1;
    if (row->values == 0) {
        look->indented = token->blanks > 0;
        look->corner = dividers == 1 || (dividers == 0 && strcmp(token->text, "\"\"") == 0);
        look->quoted = look->first_quoted = quoted;
    } else if (fields > look->fields + 1) {
        look->corner = false;
    }
    look->fields = fields;
    look->end = token->where.position + token->length;
    look->quoted = look->quoted && quoted;
    if (row->values < 2)
        (void)snprintf(look->names[row->values], sizeof look->names[0], "%.*s",
                       (int)strcspn(token->text + quoted, "\" "), token->text + quoted);
}

bool row_counts_from_zero(const row_t *row)
{
    return row->count == row->shape->length && row->count > 1 && row->numbered &&
           row->first.kind == CELL_INTEGER && row->first.value == 0 && row->second.value == 1;
}

/* The default heading of pandas, in the forms that cannot be a word. */
static bool numbers_the_columns(const row_t *row, const line_look_t *look)
{
    const size_t length = row->shape->length;
    if (row_counts_from_zero(row))
        return length > row->shape->field.size;
    /* One word, saved with its index, has the number of its row for a name. */
    const bool corner = look->corner && row->first.kind == CELL_ERASURE && row->numbered;
    if (corner && row->count == 2 && row->separators == 0 && row->final_tabs == 0 && length > 1)
        return length > 2 || !row->shape->erasures;
    if (row->count != length + 1 || length == 0 || !row->numbered || row->second.value != 0)
        return false;
    return corner || (row->first.kind == CELL_TEXT && length > 1);
}

bool is_heading(const row_t *row, const line_look_t *look)
{
    /* An empty corner is no erasure, though R quotes it. */
    const size_t symbols = row->values - row->texts - (look->corner && look->names[0][0] == '\0');
    return row->texts > symbols || numbers_the_columns(row, look);
}

bool next_line_has_index(bytes_t *bytes, size_t length)
{
    size_t values = 0;
    size_t tabs = 0;
    bool in_value = false;
    for (size_t at = 0; at < sizeof bytes->buffer; at++) {
        const bool ended = !bytes_have(bytes, at + 1);
        const unsigned char byte = ended ? '\n' : bytes->buffer[bytes->start + at];
        const bool line_end = byte == '\n' || byte == '\r';
        if (line_end && values > 0)
            return values == length + 1 || (values != length && tabs == length);
        if (ended || byte > '~' || is_one_of(byte, ",;#[(\\"))
            return false;
        /* Passing over zero bytes serves UTF-16 and UTF-32. */
        if (byte == 0)
            continue;
        tabs = line_end ? 0 : tabs + (byte == '\t');
        values += byte > ' ' && !in_value;
        in_value = byte > ' ';
    }
    return false;
}

/* As s0, s1 or a, b are: the first column is then one of the symbols. */
static bool names_are_a_series(const line_look_t *look)
{
    const char *first = look->names[0];
    const char *second = look->names[1];
    const size_t stem = strcspn(first, "0123456789");
    if (first[stem] != '\0')
        return strncmp(first, second, stem) == 0 && is_digit(second[stem]);
    return strcmp(first, second) == 0 ||
           (stem == 1 && second[0] == first[0] + 1 && second[1] == '\0') ||
           is_listed(first, stem, " first First ");
}

/* pandas and R leave the cell over an index empty. The table may be a column, or misshapen. */
static bool has_empty_corner(const line_look_t *heading, row_t *row)
{
    const size_t length = row->shape->length;
    if (!heading->corner)
        return false;
    if (heading->fields == length + 1)
        return heading->separators > 0 || row_cells(row, length + 1) != NULL;
    if (heading->fields == 2)
        return row_cells(row, 2) != NULL;
    return heading->separators > 0 && row->count == heading->fields;
}

/* They may also write no cell there at all. */
static bool has_no_corner(const line_look_t *heading, const row_t *row, const line_look_t *look)
{
    const size_t length = row->shape->length;
    if (row->count != heading->fields + 1)
        return false;
    if (heading->quoted && look->first_quoted && !look->quoted)
        return true;
    if (heading->fields == length)
        return heading->indented || heading->quoted || row->first.kind == CELL_TEXT;
    if (heading->fields == 1)
        return heading->indented && (length > 2 || heading->end == look->end) &&
               row->first.value <= 1;
    return heading->indented && !look->indented && names_are_a_series(heading);
}

index_kind_t announced_index(const headings_t *headings, row_t *row, const line_look_t *look)
{
    const line_look_t *heading = &headings->last;
    const size_t length = row->shape->length;
    if (headings->count == 0)
        return INDEX_NONE;
    if (has_empty_corner(heading, row) || has_no_corner(heading, row, look))
        return INDEX_ANNOUNCED;
    const bool fits = heading->fields == length + 1
                          ? row_cells(row, length + 1) != NULL
                          : heading->fields == 2 && length > 2 && row->count == 2;
    if (!fits)
        return INDEX_NONE;
    if (is_listed(heading->names[0], strlen(heading->names[0]), index_names) ||
        (row->first.kind == CELL_TEXT && row->count == length + 1))
        return INDEX_ANNOUNCED;
    /* A title may have as many words by chance, but it has no separators or tabs. */
    const bool table = heading->separators > 0 || heading->tabs > 0;
    const bool counts = row->first.kind == CELL_INTEGER && row->first.value <= 1;
    return table && counts && row->count == heading->fields && !names_are_a_series(heading)
               ? INDEX_GUESSED
               : INDEX_NONE;
}
