#include "reading/npy_header.h"

#include <inttypes.h>

#include "base/numbers.h"
#include "reading/ascii.h"

/* The text is kept without its blanks, which may pad it to any length. */
enum { MAGIC_BYTES = 6, MAX_TEXT = 256 };

bool npy_comes_next(bytes_t *bytes)
{
    return bytes_start_with(bytes, "\x93NUMPY", MAGIC_BYTES);
}

outcome_t npy_cut_short(const bytes_t *bytes, const char *part)
{
    if (bytes->outcome != DONE)
        return bytes->outcome;
    return FAIL(BAD_INPUT, "npy input: it ends inside %s", part);
}

static outcome_t malformed(void)
{
    return FAIL(BAD_INPUT, "npy input: the header does not describe a plain array");
}

static outcome_t read_text(char text[MAX_TEXT], bytes_t *bytes)
{
    if (!bytes_have(bytes, MAGIC_BYTES + 2))
        return npy_cut_short(bytes, "the header");
    bytes->start += MAGIC_BYTES;
    const uint64_t version = bytes_take_number(bytes, 2, true) >> 8;
    if (version < 1 || version > 3)
        return FAIL(BAD_INPUT, "npy input: version %" PRIu64 " is unknown", version);
    const size_t size = version == 1 ? 2 : 4;
    if (!bytes_have(bytes, size))
        return npy_cut_short(bytes, "the header");
    size_t used = 0;
    for (uint64_t left = bytes_take_number(bytes, size, false); left > 0; left--) {
        if (!bytes_have(bytes, 1))
            return npy_cut_short(bytes, "the header");
        const unsigned char byte = bytes->buffer[bytes->start++];
        if (is_one_of(byte, " \t\r\n"))
            continue;
        if (byte < ' ' || byte > '~' || used + 1 == MAX_TEXT)
            return malformed();
        text[used++] = (char)(byte == '"' ? '\'' : byte);
    }
    text[used] = '\0';
    return DONE;
}

/* What follows a key of the dictionary, or "". */
static const char *value_of(const char *text, const char *key)
{
    const char *found = strstr(text, key);
    return found != NULL ? found + strlen(key) : "";
}

static outcome_t read_type(npy_header_t *header, const char *value)
{
    if (*value++ != '\'')
        return malformed();
    const size_t length = strcspn(value, "'");
    const size_t mark = is_one_of(value[0], "<>|=");
    if (!is_listed(value + mark, length - mark, " i1 i2 i4 i8 u1 u2 u4 u8 b1 f2 f4 f8 "))
        return FAIL(
            BAD_INPUT,
            "npy input: the type '%.*s' is not one of integers; convert the array with astype(int)",
            (int)length, value);
    header->big_endian = value[0] == '>';
    header->kind = value[mark];
    header->size = (size_t)(value[mark + 1] - '0');
    return DONE;
}

static outcome_t read_extents(npy_header_t *header, const char *value)
{
    if (*value++ != '(')
        return malformed();
    for (header->dimensions = 0; *value != ')'; header->dimensions++) {
        if (header->dimensions == 2)
            return FAIL(BAD_INPUT, "npy input: the array has more than two dimensions");
        const size_t digits = strspn(value, "0123456789");
        if (parse_unsigned(&header->extents[header->dimensions], value, digits) != NUMBER_OK)
            return malformed();
        /* Python 2 marked long integers. */
        value += digits + (value[digits] == 'L');
        value += *value == ',';
    }
    return DONE;
}

outcome_t npy_header_read(npy_header_t *header, bytes_t *bytes)
{
    char text[MAX_TEXT] = "";
    outcome_t outcome = read_text(text, bytes);
    if (outcome == DONE)
        outcome = read_type(header, value_of(text, "'descr':"));
    if (outcome == DONE)
        outcome = read_extents(header, value_of(text, "'shape':"));
    if (outcome != DONE)
        return outcome;
    const char *order = value_of(text, "'fortran_order':");
    header->fortran_order = strncmp(order, "True", 4) == 0;
    return header->fortran_order || strncmp(order, "False", 5) == 0 ? DONE : malformed();
}
