#include "reading/raw_words.h"

#include <inttypes.h>

#include "base/raw.h"

word_place_t raw_reader_place(const raw_reader_t *reader)
{
    const word_shape_t *shape = reader->shape;
    return (word_place_t){AT_OFFSET, reader->words,
                          (reader->words - 1) * shape->length * shape->raw_bytes};
}

/* Gives the number of symbols, which is short of a word only at the end of the input. */
static size_t take_symbols(uint32_t *symbols, const raw_reader_t *reader)
{
    bytes_t *bytes = reader->bytes;
    const size_t width = reader->shape->raw_bytes;
    size_t count = 0;
    while (count < reader->shape->length && bytes_have(bytes, width)) {
        const size_t there = (bytes->stop - bytes->start) / width;
        const size_t missing = reader->shape->length - count;
        const size_t piece = there < missing ? there : missing;
        raw_unpack(symbols + count, bytes->buffer + bytes->start, piece, width);
        bytes->start += piece * width;
        count += piece;
    }
    return count;
}

/* Damage can turn a symbol into a number outside the field, which is then known to be wrong. */
static outcome_t check_symbols(uint32_t *symbols, raw_reader_t *reader)
{
    const word_shape_t *shape = reader->shape;
    if (shape->field.size == UINT64_C(1) << 8 * shape->raw_bytes)
        return DONE;
    for (size_t i = 0; i < shape->length; i++) {
        if (symbols[i] < shape->field.size)
            continue;
        const word_place_t place = raw_reader_place(reader);
        const uint64_t offset = place.offset + i * shape->raw_bytes;
        if (!shape->erasures)
            return FAIL(BAD_INPUT,
                        "%s: the %" PRIu32 " at offset %" PRIu64
                        " is outside the field, whose symbols are 0 to %" PRIu64,
                        place_name(place).text, symbols[i], offset, shape->field.size - 1);
        if (!reader->warned_of_erasures)
            reader->notify("warning: %s: the %" PRIu32 " at offset %" PRIu64
                           " is outside the field; all such numbers are read as erasures",
                           place_name(place).text, symbols[i], offset);
        reader->warned_of_erasures = true;
        symbols[i] = TOWERRR_ERASED;
    }
    return DONE;
}

static outcome_t refuse_short_word(const raw_reader_t *reader, size_t bytes)
{
    const word_shape_t *shape = reader->shape;
    const bool could_pad = shape->field.size == 256 && shape->is_message;
    return FAIL(BAD_INPUT, "%s is cut short: it has %zu byte%s, but a %s has %zu%s",
                place_name(raw_reader_place(reader)).text, bytes, plural(bytes), shape->noun,
                shape->length * shape->raw_bytes, could_pad ? "; --pad fills it up" : "");
}

outcome_t raw_reader_next(uint32_t *symbols, bool *found, raw_reader_t *reader)
{
    const word_shape_t *shape = reader->shape;
    const bytes_t *bytes = reader->bytes;
    *found = false;
    if (reader->ended)
        return DONE;
    const size_t count = take_symbols(symbols, reader);
    reader->ended = count < shape->length;
    const size_t taken =
        count * shape->raw_bytes + (reader->ended ? bytes->stop - bytes->start : 0);
    if (bytes->outcome != DONE || (taken == 0 && !shape->padded))
        return bytes->outcome;
    reader->words++;
    if (reader->ended && !shape->padded)
        return refuse_short_word(reader, taken);
    for (size_t i = count; i < shape->length; i++)
        symbols[i] = i == count ? END_MARK : 0;
    *found = true;
    return check_symbols(symbols, reader);
}
