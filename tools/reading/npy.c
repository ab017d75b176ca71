#include "reading/npy.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "reading/cells.h"

enum { TILE_SYMBOLS = 1 << 18 };

typedef struct number {
    enum { WHOLE, NOT_A_NUMBER, FRACTION, HUGE_NUMBER } kind;
    bool negative;
    uint64_t magnitude;
} number_t;

/* From the bits, so that half precision needs no type and nothing is rounded. */
static number_t from_floating_point(uint64_t bits, size_t size)
{
    const int fraction_bits = size == 2 ? 10 : size == 4 ? 23 : 52;
    const int all_ones = size == 2 ? 31 : size == 4 ? 255 : 2047;
    const uint64_t one = UINT64_C(1) << fraction_bits;
    const uint64_t fraction = bits & (one - 1);
    const int biased = (int)(bits >> fraction_bits & (uint64_t)all_ones);
    const int exponent = biased - all_ones / 2;
    if (biased == 0 && fraction == 0)
        return (number_t){WHOLE, false, 0};
    if (biased == all_ones || exponent > 52)
        return (number_t){biased == all_ones && fraction != 0 ? NOT_A_NUMBER : HUGE_NUMBER, false,
                          0};
    const uint64_t scaled = (one | fraction) << (52 - fraction_bits);
    if (exponent < 0 || scaled % (UINT64_C(1) << (52 - exponent)) != 0)
        return (number_t){FRACTION, false, 0};
    return (number_t){WHOLE, bits >> (8 * size - 1) != 0, scaled >> (52 - exponent)};
}

static number_t take_number(npy_reader_t *reader)
{
    const npy_header_t *header = &reader->header;
    const uint64_t bits = bytes_take_number(reader->bytes, header->size, header->big_endian);
    if (header->kind == 'f')
        return from_floating_point(bits, header->size);
    const uint64_t sign = UINT64_C(1) << (8 * header->size - 1);
    const bool negative = header->kind == 'i' && bits >= sign;
    return (number_t){WHOLE, negative, negative ? 2 * sign - bits : bits};
}

static outcome_t refuse(const npy_reader_t *reader, number_t number, uint64_t row, size_t column)
{
    char digits[24];
    (void)snprintf(digits, sizeof digits, "%s%" PRIu64, number.negative ? "-" : "",
                   number.magnitude);
    const range_cause_t outside =
        outside_field(reader->shape, number.kind == WHOLE ? digits : "the number",
                      number.negative && number.magnitude == 1);
    const char *cause = outside.text;
    if (number.kind == FRACTION)
        cause = "the number is not whole";
    else if (number.kind == NOT_A_NUMBER)
        cause = "nan is an erasure, and only decode takes one";
    return FAIL(BAD_INPUT, "npy input: %s %" PRIu64 ", symbol %zu: %s", reader->shape->noun,
                reader->words - reader->row + row + 1, column + 1, cause);
}

static outcome_t read_symbol(uint32_t *symbol, npy_reader_t *reader, uint64_t row, size_t column)
{
    if (!bytes_have(reader->bytes, reader->header.size))
        return npy_cut_short(reader->bytes, "the array");
    const number_t number = take_number(reader);
    if (number.kind == NOT_A_NUMBER && reader->shape->erasures)
        *symbol = TOWERRR_ERASED;
    else if (number.kind == WHOLE && !number.negative &&
             number.magnitude < reader->shape->field.size)
        *symbol = (uint32_t)number.magnitude;
    else
        return refuse(reader, number, row, column);
    return DONE;
}

static size_t tile_rows(uint64_t length)
{
    return length > 0 && length < TILE_SYMBOLS ? (size_t)(TILE_SYMBOLS / length) : 1;
}

static size_t tile_symbols(uint64_t length)
{
    return length > TILE_SYMBOLS ? (size_t)length : TILE_SYMBOLS;
}

uint64_t npy_reader_symbols(uint64_t length)
{
    return SPOOL_SYMBOLS_IN_MEMORY + tile_symbols(length);
}

/* Only symbols that have arrived take room, whatever the header claims. */
static outcome_t spool_columns(npy_reader_t *reader)
{
    const size_t length = reader->shape->length;
    const size_t capacity = tile_symbols(length);
    if (reader->tile == NULL)
        reader->tile = malloc(capacity * sizeof *reader->tile);
    if (reader->tile == NULL)
        return FAIL(FAILED, "out of memory");
    uint64_t spooled = 0;
    size_t held = 0;
    for (size_t column = 0; column + 1 < length; column++) {
        for (uint64_t row = 0; row < reader->rows; row++) {
            outcome_t outcome = read_symbol(&reader->tile[held++], reader, row, column);
            if (outcome == DONE && held == capacity) {
                outcome = spool_write(&reader->spool, spooled, reader->tile, held);
                spooled += held;
                held = 0;
            }
            if (outcome != DONE)
                return outcome;
        }
    }
    return spool_write(&reader->spool, spooled, reader->tile, held);
}

/* All symbols of the current row but the last. */
static outcome_t unspool_row(uint32_t *symbols, npy_reader_t *reader)
{
    const size_t length = reader->shape->length;
    const size_t height = tile_rows(length);
    const size_t within = (size_t)(reader->row % height);
    const uint64_t left = reader->rows - reader->row;
    for (size_t column = 0; column + 1 < length; column++) {
        uint32_t *part = reader->tile + column * height;
        if (within == 0 && spool_read(part, &reader->spool, column * reader->rows + reader->row,
                                      left < height ? (size_t)left : height) != DONE)
            return FAILED;
        symbols[column] = part[within];
    }
    return DONE;
}

static outcome_t begin_array(npy_reader_t *reader)
{
    const word_shape_t *shape = reader->shape;
    const npy_header_t *header = &reader->header;
    const bool another = npy_comes_next(reader->bytes);
    if (reader->bytes->outcome != DONE)
        return reader->bytes->outcome;
    if (!another)
        return FAIL(BAD_INPUT, "npy input: more bytes follow the array");
    const outcome_t outcome = npy_header_read(&reader->header, reader->bytes);
    if (outcome != DONE)
        return outcome;
    uint64_t columns = header->dimensions > 0 ? header->extents[header->dimensions - 1] : 1;
    uint64_t rows = header->dimensions == 2 ? header->extents[0] : 1;
    if (columns == 1 && shape->length != 1) {
        columns = rows;
        rows = 1;
    }
    if (columns != shape->length)
        return FAIL(
            BAD_INPUT, "npy input: a %s of the array has %" PRIu64 " symbol%s, but must have %zu%s",
            shape->noun, columns, plural(columns), shape->length,
            header->dimensions == 2 && rows == shape->length ? "; transpose the array" : "");
    reader->rows = rows;
    reader->row = 0;
    reader->by_columns = header->fortran_order && rows > 1 && columns > 1;
    return reader->by_columns ? spool_columns(reader) : DONE;
}

outcome_t npy_reader_next(uint32_t *symbols, bool *found, npy_reader_t *reader)
{
    const size_t length = reader->shape->length;
    outcome_t outcome = DONE;
    *found = false;
    while (outcome == DONE && reader->row == reader->rows) {
        if (!bytes_have(reader->bytes, 1))
            return reader->bytes->outcome;
        outcome = begin_array(reader);
    }
    if (outcome == DONE && reader->by_columns)
        outcome = unspool_row(symbols, reader);
    for (size_t i = reader->by_columns ? length - 1 : 0; i < length && outcome == DONE; i++)
        outcome = read_symbol(&symbols[i], reader, reader->row, i);
    reader->row++;
    reader->words++;
    *found = outcome == DONE;
    return outcome;
}

void npy_reader_release(npy_reader_t *reader)
{
    spool_release(&reader->spool);
    free(reader->tile);
    reader->tile = NULL;
}
