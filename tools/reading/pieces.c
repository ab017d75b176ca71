#include "reading/pieces.h"

#include <inttypes.h>
#include <string.h>

static bool check_cells(const row_t *row, size_t skipped, evidence_t *evidence, fault_t *fault)
{
    const bool sound = row_check(row, skipped, evidence);
    fault_merge(fault, &evidence->fault);
    return sound;
}

static bool gather(gathering_t *word, uint32_t *symbols, const row_t *row, size_t skipped,
                   size_t count, fault_t *fault)
{
    const word_shape_t *shape = row->shape;
    if (word->count == 0)
        *word = (gathering_t){.start = row->start};
    if (!check_cells(row, skipped, &word->evidence, fault))
        return false;
    if (count > shape->length - word->count)
        return REFUSE(fault, row->start, "the %s has more than %zu symbols", shape->noun,
                      shape->length);
    memcpy(symbols + word->count, row->cells + skipped, count * sizeof *symbols);
    word->count += count;
    word->end = row->end;
    return true;
}

bool gather_column(gathering_t *word, uint32_t *symbols, const row_t *row, size_t skipped,
                   fault_t *fault)
{
    const word_shape_t *shape = row->shape;
    if (word->just_filled)
        return REFUSE(fault, row->start,
                      "the column has more than the %zu symbols of a %s; a blank line goes between "
                      "two columns, and a number cannot be a heading",
                      shape->length, shape->noun);
    if (!gather(word, symbols, row, skipped, 1, fault))
        return false;
    word->just_filled = word->count == shape->length;
    return true;
}

bool gather_part(gathering_t *word, uint32_t *symbols, const row_t *row, margin_t offset,
                 fault_t *fault)
{
    if (offset.number == 1 && !gathering_close(word, row->shape, fault))
        return false;
    if (offset.number != word->count + 1)
        return REFUSE(fault, offset.where,
                      "the line starts at symbol %" PRIu64
                      ", where symbol %zu of a %s of %zu is due",
                      offset.number, word->count + 1, row->shape->noun, row->shape->length);
    return gather(word, symbols, row, 0, row->count, fault);
}

static bool too_short(const word_shape_t *shape, size_t count, location_t where, fault_t *fault)
{
    return REFUSE(fault, where, "the %s has %zu symbol%s, but must have %zu", shape->noun, count,
                  plural(count), shape->length);
}

bool gathering_close(gathering_t *word, const word_shape_t *shape, fault_t *fault)
{
    word->just_filled = false;
    return word->count == 0 || too_short(shape, word->count, word->end, fault);
}

static bool uneven(const blocks_t *blocks, fault_t *fault)
{
    return REFUSE(fault, blocks->where,
                  "these columns do not have the %" PRIu64 " row%s of the first ones",
                  blocks->height, plural(blocks->height));
}

bool blocks_close(const blocks_t *blocks, const word_shape_t *shape, fault_t *fault)
{
    const size_t columns = blocks->before + blocks->width;
    if (!blocks->active)
        return true;
    return columns < shape->length ? too_short(shape, columns, blocks->where, fault)
                                   : uneven(blocks, fault);
}

bool blocks_begin(blocks_t *blocks, const word_shape_t *shape, margin_t heading, fault_t *fault)
{
    if (heading.number == 1) {
        if (!blocks_close(blocks, shape, fault))
            return false;
        blocks->before = blocks->width = 0;
    } else if (!blocks->active || heading.number != blocks->before + blocks->width + 1) {
        return REFUSE(fault, heading.where,
                      "column %" PRIu64 " does not continue a %s of %zu symbol%s", heading.number,
                      shape->noun, shape->length, plural(shape->length));
    } else if (blocks->row != blocks->height) {
        return uneven(blocks, fault);
    }
    blocks->active = true;
    blocks->where = heading.where;
    blocks->before += blocks->width;
    blocks->width = 0;
    blocks->row = 0;
    return true;
}

static bool fits_block(blocks_t *blocks, const row_t *row, fault_t *fault)
{
    const word_shape_t *shape = row->shape;
    evidence_t evidence = {0};
    if (!check_cells(row, 0, &evidence, fault))
        return false;
    if (blocks->row == 0)
        blocks->width = row->count;
    if (row->count > shape->length - blocks->before)
        return REFUSE(fault, row->start, "the %s has more than %zu symbol%s", shape->noun,
                      shape->length, plural(shape->length));
    if (row->count != blocks->width)
        return REFUSE(fault, row->end, "the row has %zu symbol%s, but the one above has %zu",
                      row->count, plural(row->count), blocks->width);
    return blocks->before == 0 || blocks->row < blocks->height || uneven(blocks, fault);
}

outcome_t blocks_add(blocks_t *blocks, uint32_t *symbols, bool *whole, const row_t *row,
                     fault_t *fault)
{
    if (!fits_block(blocks, row, fault))
        return BAD_INPUT;
    const size_t length = row->shape->length;
    const uint64_t offset = blocks->row++ * length;
    if (blocks->before == 0)
        blocks->height = blocks->row;
    *whole = blocks->before + blocks->width == length;
    if (!*whole)
        return spool_write(&blocks->spool, offset + blocks->before, row->cells, row->count);
    blocks->active = blocks->row < blocks->height;
    memcpy(symbols + blocks->before, row->cells, row->count * sizeof *symbols);
    return spool_read(symbols, &blocks->spool, offset, blocks->before);
}
