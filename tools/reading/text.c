#include "reading/text.h"

void text_init(text_t *text, bytes_t *bytes)
{
    *text = (text_t){.bytes = bytes, .next = {1, 1}};
}

static void detect_encoding(text_t *text)
{
    bytes_t *bytes = text->bytes;
    static const struct {
        const char *bytes;
        size_t length;
        size_t unit;
        bool big_endian;
    } marks[] = {{"\xef\xbb\xbf", 3, 1, false},
                 {"\xff\xfe\0\0", 4, 4, false},
                 {"\0\0\xfe\xff", 4, 4, true},
                 {"\xff\xfe", 2, 2, false},
                 {"\xfe\xff", 2, 2, true}};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        if (bytes_start_with(bytes, marks[i].bytes, marks[i].length)) {
            bytes->start += marks[i].length;
            text->unit = marks[i].unit;
            text->big_endian = marks[i].big_endian;
            return;
        }
    }

    text->unit = 1;
    /* An empty line may be a whole message that awaits its answer, so the next byte must wait. */
    text->may_be_wide = bytes_start_with(bytes, "\n", 1) || bytes_start_with(bytes, "\r", 1);
    if (text->may_be_wide)
        return;
    /* Input starts with ASCII, so UTF-16 with no mark has one zero in its first two bytes. */
    if (bytes_have(bytes, 2) && (bytes->buffer[0] == 0) != (bytes->buffer[1] == 0)) {
        text->unit = 2;
        text->big_endian = bytes->buffer[0] == 0;
    }
}

static void detect_after_line_end(text_t *text)
{
    text->may_be_wide = false;
    if (bytes_start_with(text->bytes, "\0", 1)) {
        text->bytes->start++;
        text->unit = 2;
    }
}

/* A stray byte takes no valid character with it, so a Latin-1 comment keeps its line end. */
static int32_t next_utf8(text_t *text)
{
    bytes_t *bytes = text->bytes;
    const int32_t lead = bytes->buffer[bytes->start++];
    if (lead < 0x80)
        return lead;
    if (lead < 0xc2 || lead > 0xf4)
        return TEXT_MALFORMED;
    static const int32_t least[] = {0, 0x80, 0x800, 0x10000};
    const int trailing = 1 + (lead >= 0xe0) + (lead >= 0xf0);
    int32_t character = lead & (0x3f >> trailing);
    for (int i = 0; i < trailing; i++) {
        if (!bytes_have(bytes, 1) || (bytes->buffer[bytes->start] & 0xc0) != 0x80)
            return TEXT_MALFORMED;
        character = character << 6 | (bytes->buffer[bytes->start++] & 0x3f);
    }
    return character >= least[trailing] ? character : TEXT_MALFORMED;
}

/* Surrogates stay apart: a character that needs them is valid only in a comment. */
static int32_t next_wide(text_t *text)
{
    bytes_t *bytes = text->bytes;
    if (!bytes_have(bytes, text->unit)) {
        bytes->start = bytes->stop;
        return TEXT_MALFORMED;
    }
    const uint64_t character = bytes_take_number(bytes, text->unit, text->big_endian);
    return character <= 0x10ffff ? (int32_t)character : TEXT_MALFORMED;
}

static inline int32_t next_character(text_t *text)
{
    if (!bytes_have(text->bytes, 1))
        return TEXT_END;
    return text->unit == 1 ? next_utf8(text) : next_wide(text);
}

int32_t text_next(text_t *text)
{
    if (text->unit == 0)
        detect_encoding(text);
    else if (text->may_be_wide)
        detect_after_line_end(text);
    int32_t character = next_character(text);
    if (character == '\n' && text->after_return)
        character = next_character(text);
    text->after_return = character == '\r';
    text->last = text->next;
    if (character == '\r' || character == '\n') {
        text->next = (location_t){text->last.line + 1, 1};
        return '\n';
    }
    if (character != TEXT_END)
        text->next.position++;
    return character;
}
