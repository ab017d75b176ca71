#include "curve/binary/monomials.h"

#include "curve/binary/places.h"

static void write_power(twr_text_t *text, bool *has_factor, int k, uint64_t exponent)
{
    if (exponent > 0)
        twr_text_append(text, "%sx%d", *has_factor ? "*" : "", k);
    if (exponent > 1)
        twr_text_append(text, "^%" PRIu64, exponent);
    *has_factor = *has_factor || exponent > 0;
}

static void write_term(twr_text_t *text, const twr_sum_t *sum, twr_fq_t c, size_t entry)
{
    const twr_field_t *const field = &sum->module->field;
    const int level = sum->module->divisor.level;
    const uint64_t power_of_x0 = (uint64_t)sum->x0_power + (entry >> level);
    const size_t row = entry % twr_power_of_two(level);
    bool has_factor = c != 1 || power_of_x0 + row == 0;
    if (has_factor)
        field->methods->write(text, field, c);
    write_power(text, &has_factor, 0, power_of_x0);
    for (int below = 0; below < level; below += twr_floor_levels(field)) {
        const int k =
            level - below < twr_floor_levels(field) ? level : below + twr_floor_levels(field);
        write_power(text, &has_factor, k, row % twr_power_of_two(k) >> below);
    }
}

towerrr_status_t twr_write_monomials(twr_text_t *text, twr_worker_t *worker, const twr_sum_t *sum)
{
    const twr_field_t *const field = &sum->module->field;
    if (sum->coefficients == NULL) {
        write_term(text, sum, 1, sum->row);
        return TOWERRR_OK;
    }
    const size_t entries = sum->terms << sum->module->divisor.level;
    size_t count = 0;
    for (size_t entry = 0; entry < entries; entry++)
        count += twr_fq_get(field, sum->coefficients, entry) != 0;
    for (size_t entry = 0, written = 0; written < count && !twr_stopped(worker); entry++) {
        const twr_fq_t c = twr_fq_get(field, sum->coefficients, entry);
        if (c == 0)
            continue;
        if (count > 1)
            twr_text_append(text, written == 0 ? "(" : " + ");
        write_term(text, sum, c, entry);
        if (++written % 1024 == 0)
            twr_advance(worker, 1024);
    }
    if (count > 1)
        twr_text_append(text, ")");
    return TOWERRR_OK;
}
