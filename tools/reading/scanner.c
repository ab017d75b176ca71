#include "reading/scanner.h"

#include "reading/ascii.h"

/* With this and the limit on the cells of a row, a line that never ends is always refused. */
enum { MAX_FILLER = 1 << 20, ESCAPE = 0x1b };

void scanner_init(scanner_t *scanner, bytes_t *bytes, fault_t *fault)
{
    *scanner = (scanner_t){.fault = fault};
    text_init(&scanner->text, bytes);
}

void scanner_stop(scanner_t *scanner)
{
    scanner->stopped = true;
    scanner->holding = false;
    scanner->count = 0;
}

static inline void count_filler(scanner_t *scanner, location_t where)
{
    if (++scanner->filler <= MAX_FILLER || scanner->stopped)
        return;
    fault_record(scanner->fault, where, "the line runs on for %d characters with no symbol",
                 MAX_FILLER);
    scanner->stopped = true;
}

static inline character_t next_raw(scanner_t *scanner)
{
    if (scanner->holding) {
        scanner->holding = false;
        return scanner->held;
    }
    const int32_t code = scanner->stopped ? TEXT_END : text_next(&scanner->text);
    return (character_t){code, scanner->text.last};
}

/* GAP breaks a long line with a backslash, even inside a number. GP colours what it shows. */
static bool vanishes(scanner_t *scanner, int32_t code)
{
    if ((code != '\\' && code != ESCAPE) || scanner->in_comment)
        return false;
    character_t next = next_raw(scanner);
    if (code == ESCAPE && next.code == '[') {
        do {
            count_filler(scanner, next.where);
            next = next_raw(scanner);
        } while (is_digit(next.code) || next.code == ';');
        if (next.code == 'm')
            return true;
    } else if (code == '\\' && next.code == '\n') {
        count_filler(scanner, next.where);
        return true;
    }
    scanner->held = next;
    scanner->holding = true;
    return false;
}

int32_t scanner_fill(scanner_t *scanner, size_t offset)
{
    if (offset >= LOOK_AHEAD)
        return TEXT_END;
    while (scanner->count <= offset) {
        const character_t next = next_raw(scanner);
        if (vanishes(scanner, next.code))
            continue;
        if (next.code == '#' || next.code == '\n')
            scanner->in_comment = next.code == '#';
        scanner->ahead[(scanner->first + scanner->count++) % LOOK_AHEAD] = next;
    }
    return scanner->ahead[(scanner->first + offset) % LOOK_AHEAD].code;
}

int32_t scanner_take(scanner_t *scanner)
{
    const int32_t code = scanner_peek(scanner, 0);
    count_filler(scanner, scanner->ahead[scanner->first].where);
    scanner->first = (scanner->first + 1) % LOOK_AHEAD;
    scanner->count--;
    return code;
}

void scanner_skip(scanner_t *scanner, size_t count)
{
    while (count-- > 0)
        scanner_take(scanner);
}

void scanner_skip_line(scanner_t *scanner)
{
    while (!ends_line(scanner_peek(scanner, 0)))
        scanner_take(scanner);
}

bool scanner_matches(scanner_t *scanner, size_t *offset, const char *text)
{
    size_t length = 0;
    for (; text[length] != '\0'; length++)
        if (scanner_peek(scanner, *offset + length) != text[length])
            return false;
    *offset += length;
    return true;
}

size_t scanner_after_blanks(scanner_t *scanner, size_t offset)
{
    while (is_blank(scanner_peek(scanner, offset)))
        offset++;
    return offset;
}
