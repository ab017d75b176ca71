#include "curve/wild/remainders.h"

void twr_fill_table(twr_table_t *table, twr_worker_t *worker, twr_window_t *window,
                    const twr_family_t *family, const twr_bit_series_t *x0, size_t greatest,
                    size_t precision, uint64_t work)
{
    const size_t bytes = twr_entry_bytes(window, precision);
    *table = (twr_table_t){table->entries, table->memory, bytes, family->unit, greatest, greatest};
    memset(table->entries, 0xff, (greatest + 1) * sizeof *table->entries);
    twr_prepare_factor(window, x0);
    twr_bit_series_t *const f = window->spare[1];
    uint32_t count = 0;
    for (size_t row = 0; row < family->n && !twr_stopped(worker); row++) {
        twr_laurent_copy(window, f, twr_member(family, row));
        size_t order = twr_member_order(window, family, row);
        table->least = twr_min(table->least, order);
        while (order <= greatest) {
            const size_t end =
                8 * (twr_bit_of_order(window, (int64_t)(order * family->unit)) / 64 + 1);
            memcpy(table->memory + count * bytes, f->bytes + end - bytes, bytes);
            table->entries[order] = count++;
            if ((order += family->n) <= greatest)
                twr_set_product(window, f, f, (int64_t)(order * family->unit) - (int64_t)precision);
        }
        twr_advance(worker, work);
    }
}

/* The functions of a table whose first terms lie in one word of a series, the highest first. */
typedef struct {
    size_t word, count;
    struct {
        const char *bytes;
        uint64_t top; /* its part of the word */
        size_t term;
    } functions[64];
} stretch_t;

static uint64_t word_at(const void *bytes, size_t word)
{
    uint64_t bits = 0;
    memcpy(&bits, (const char *)bytes + 8 * word, sizeof bits);
    return bits;
}

/* The word alone tells which functions are taken off, and then they all go at once. */
static void clear_word(const twr_window_t *window, const twr_table_t *table,
                       const stretch_t *stretch, twr_bit_series_t *f, uint64_t *taken)
{
    const char *chosen[64];
    size_t count = 0;
    uint64_t rest = word_at(f->bytes, stretch->word);
    for (size_t i = 0; i < stretch->count && rest != 0; i++) {
        const uint64_t top = stretch->functions[i].top;
        const uint64_t is_taken = (rest ^ top) < rest;
        rest ^= top & (0 - is_taken);
        chosen[count] = stretch->functions[i].bytes;
        count += is_taken;
        if (taken != NULL)
            taken[stretch->functions[i].term / 64] |= is_taken << stretch->functions[i].term % 64;
    }
    if (count > 0)
        twr_binary_add_all(&window->field, f->bytes + 8 * (stretch->word + 1) - table->entry_bytes,
                           chosen, count, table->entry_bytes);
}

/* The series go down the table together, so that it comes from memory once for them all. */
void twr_reduce(const twr_window_t *window, const twr_table_t *table, twr_matrix_t series,
                size_t count, uint64_t *const *taken)
{
    const size_t period = window->period;
    const size_t weight = twr_laurent_at(series, 0)->weight;
    const size_t first_bit = twr_bit_of_order(window, (int64_t)(weight * table->unit));
    size_t highest = 0;
    for (size_t i = 0; i < count; i++)
        highest = twr_max(highest, 8 * twr_used_bytes(window, twr_laurent_at(series, i)));
    size_t k = twr_min((table->greatest - weight) / period,
                       (highest - twr_min(highest, first_bit)) / table->unit) +
               1;
    while (k > 0) {
        stretch_t stretch;
        stretch.word = (first_bit + (k - 1) * table->unit) / 64;
        for (stretch.count = 0;
             k > 0 && (first_bit + (k - 1) * table->unit) / 64 == stretch.word;) {
            const size_t order = weight + --k * period;
            if (table->entries[order] == UINT32_MAX)
                continue;
            const char *const bytes = table->memory + table->entries[order] * table->entry_bytes;
            stretch.functions[stretch.count].bytes = bytes;
            stretch.functions[stretch.count].top = word_at(bytes, table->entry_bytes / 8 - 1);
            stretch.functions[stretch.count++].term = (order - table->least) / period;
        }
        for (size_t i = 0; i < count; i++)
            clear_word(window, table, &stretch, twr_laurent_at(series, i),
                       taken != NULL ? taken[i] : NULL);
    }
}

void twr_recognise(const twr_window_t *window, const twr_table_t *table, twr_matrix_t series,
                   twr_matrix_t spare, size_t count, uint64_t *const *taken)
{
    for (size_t i = 0; i < count; i++)
        twr_laurent_copy(window, twr_laurent_at(spare, i), twr_laurent_at(series, i));
    twr_reduce(window, table, spare, count, taken);
    for (size_t i = 0; i < count; i++)
        twr_laurent_add(window, twr_laurent_at(series, i), twr_laurent_at(spare, i));
}
