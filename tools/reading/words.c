#include "reading/words.h"

#include <stdlib.h>

static uint64_t row_room(uint64_t length)
{
    return 2 * (length + 1);
}

uint64_t word_reader_symbols(uint64_t length)
{
    /* Text needs no more than the spool beside its rows. */
    return row_room(length) + npy_reader_symbols(length);
}

outcome_t word_reader_init(word_reader_t *reader, word_shape_t shape, byte_source_t source,
                           void *context, notifier_t notify)
{
    *reader = (word_reader_t){
        .shape = shape,
        .format = shape.raw_bytes > 0 ? INPUT_RAW : INPUT_UNSEEN,
        .room = calloc(row_room(shape.length), sizeof *reader->room),
        .npy = {.shape = &reader->shape, .bytes = &reader->bytes},
        .raw = {.shape = &reader->shape, .bytes = &reader->bytes, .notify = notify}};
    if (reader->room == NULL)
        return FAIL(FAILED, "out of memory");
    bytes_init(&reader->bytes, source, context);
    line_reader_init(&reader->lines, &reader->shape, &reader->bytes, reader->room, notify);
    return DONE;
}

void word_reader_release(word_reader_t *reader)
{
    line_reader_release(&reader->lines);
    npy_reader_release(&reader->npy);
    free(reader->room);
    reader->room = NULL;
}

outcome_t word_read(uint32_t *symbols, bool *found, word_reader_t *reader)
{
    if (reader->format == INPUT_RAW)
        return raw_reader_next(symbols, found, &reader->raw);
    if (reader->format == INPUT_UNSEEN) {
        if (bytes_start_with(&reader->bytes, "PK\3\4", 4))
            return FAIL(BAD_INPUT, "the input is a zip archive, as .npz, .xlsx and .ods files are; "
                                   "save it as .npy or .csv");
        reader->format = npy_comes_next(&reader->bytes) ? INPUT_NPY : INPUT_TEXT;
    }
    return reader->format == INPUT_NPY ? npy_reader_next(symbols, found, &reader->npy)
                                       : line_reader_next(symbols, found, &reader->lines);
}

word_place_t word_place(const word_reader_t *reader)
{
    if (reader->format == INPUT_RAW)
        return raw_reader_place(&reader->raw);
    return reader->format == INPUT_NPY ? (word_place_t){IN_ROW, reader->npy.words, 0}
                                       : (word_place_t){IN_LINE, reader->lines.line, 0};
}
