#include "reading/text.h"

#include <string.h>

void text_init(text_t *text, byte_source_t source, void *context)
{
    *text = (text_t){.source = source, .context = context, .next = {1, 1}};
}

/* Whether `wanted` bytes are there, after waiting for them if need be. */
static bool have(text_t *text, size_t wanted)
{
    while (text->stop - text->start < wanted && !text->ended) {
        text->stop -= text->start;
        memmove(text->buffer, text->buffer + text->start, text->stop);
        text->start = 0;
        size_t count = 0;
        text->outcome = text->source(text->context, text->buffer + text->stop,
                                     sizeof text->buffer - text->stop, &count);
        text->ended = text->outcome != DONE || count == 0;
        text->stop = text->outcome == DONE ? text->stop + count : 0;
    }
    return text->stop - text->start >= wanted;
}

/* Compares byte by byte, so that it waits only while the mark is still possible. */
static bool starts_with(text_t *text, const char *mark, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (!have(text, i + 1) || text->buffer[text->start + i] != (unsigned char)mark[i])
            return false;
    return true;
}

static void detect_encoding(text_t *text)
{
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
        if (starts_with(text, marks[i].bytes, marks[i].length)) {
            text->start += marks[i].length;
            text->unit = marks[i].unit;
            text->big_endian = marks[i].big_endian;
            return;
        }
    }

    text->unit = 1;
    /* A lone line feed may be a whole message that awaits its answer. */
    if (text->stop == 1 && text->buffer[0] == '\n')
        return;
    /* Input starts with ASCII, so UTF-16 with no mark has one zero in its first two bytes. */
    if (have(text, 2) && (text->buffer[0] == 0) != (text->buffer[1] == 0)) {
        text->unit = 2;
        text->big_endian = text->buffer[0] == 0;
    }
}

/* A stray byte takes no valid character with it, so a Latin-1 comment keeps its line end. */
static int32_t next_utf8(text_t *text)
{
    const int32_t lead = text->buffer[text->start++];
    if (lead < 0x80)
        return lead;
    if (lead < 0xc2 || lead > 0xf4)
        return TEXT_MALFORMED;
    static const int32_t least[] = {0, 0x80, 0x800, 0x10000};
    const int trailing = 1 + (lead >= 0xe0) + (lead >= 0xf0);
    int32_t character = lead & (0x3f >> trailing);
    for (int i = 0; i < trailing; i++) {
        if (!have(text, 1) || (text->buffer[text->start] & 0xc0) != 0x80)
            return TEXT_MALFORMED;
        character = character << 6 | (text->buffer[text->start++] & 0x3f);
    }
    return character >= least[trailing] ? character : TEXT_MALFORMED;
}

/* Surrogates stay apart: a character that needs them is valid only in a comment. */
static int32_t next_wide(text_t *text)
{
    if (!have(text, text->unit)) {
        text->start = text->stop;
        return TEXT_MALFORMED;
    }
    uint32_t character = 0;
    for (size_t i = 0; i < text->unit; i++) {
        const size_t byte = text->big_endian ? i : text->unit - 1 - i;
        character = character << 8 | text->buffer[text->start + byte];
    }
    text->start += text->unit;
    return character <= 0x10ffff ? (int32_t)character : TEXT_MALFORMED;
}

static int32_t next_character(text_t *text)
{
    if (!have(text, 1))
        return TEXT_END;
    return text->unit == 1 ? next_utf8(text) : next_wide(text);
}

int32_t text_next(text_t *text)
{
    if (text->unit == 0)
        detect_encoding(text);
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
