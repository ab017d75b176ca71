#include "curve/wild/remainders.h"

void twr_fill_table(twr_table_t *table, twr_worker_t *worker, twr_window_t *window,
                    const twr_family_t *family, const twr_laurent_t *x0, size_t greatest,
                    size_t precision, uint64_t work)
{
    const size_t bytes = twr_entry_bytes(window, precision);
    *table = (twr_table_t){table->entries, table->memory, bytes, family->unit, greatest, greatest};
    memset(table->entries, 0xff, (greatest + 1) * sizeof *table->entries);
    twr_prepare_factor(window, x0);
    twr_laurent_t *const f = window->spare[1];
    uint32_t count = 0;
    for (size_t row = 0; row < family->n && !twr_stopped(worker); row++) {
        twr_laurent_copy(window, f, twr_member(family, row));
        size_t order = twr_member_order(window, family, row);
        table->least = twr_min(table->least, order);
        while (order <= greatest) {
            const size_t end = twr_bit_of_order(window, (int64_t)(order * family->unit)) / 8 + 1;
            memcpy(table->memory + count * bytes, f->bytes + end - bytes, bytes);
            table->entries[order] = count++;
            if ((order += family->n) <= greatest)
                twr_set_product(window, f, f, (int64_t)(order * family->unit) - (int64_t)precision);
        }
        twr_advance(worker, work);
    }
}

/* The series go down the table together, so that it comes from memory once for them all. */
void twr_reduce(const twr_window_t *window, const twr_table_t *table, twr_matrix_t series,
                size_t count, uint64_t *const *taken)
{
    const size_t period = window->period;
    const size_t weight = twr_laurent_at(series, 0)->weight;
    for (size_t k = (table->greatest - weight) / period + 1; k-- > 0;) {
        const size_t order = weight + k * period;
        if (table->entries[order] == UINT32_MAX)
            continue;
        const size_t bit = twr_bit_of_order(window, (int64_t)(order * table->unit));
        const size_t term = (order - table->least) / period;
        const uint8_t *const entry = table->memory + table->entries[order] * table->entry_bytes;
        for (size_t i = 0; i < count; i++) {
            uint8_t *const lead = twr_laurent_at(series, i)->bytes + bit / 8;
            if ((*lead >> bit % 8 & 1) == 0)
                continue;
            twr_add_bytes(window, lead + 1 - table->entry_bytes, entry, table->entry_bytes);
            if (taken != NULL)
                taken[i][term / 64] |= UINT64_C(1) << term % 64;
        }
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
