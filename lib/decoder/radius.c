#include "decoder/radius.h"

towerrr_status_t twr_check_erasures(const agdecoder_t *decoder, size_t words, size_t erasures)
{
    if (erasures < decoder->distance)
        return TOWERRR_OK;
    return TWR_FAIL(TOWERRR_ERROR_UNDECODABLE,
                    "the %s has %zu erasures, and at most %zu can be filled in",
                    words > 1 ? "group" : "word", erasures, decoder->distance - 1);
}

/* With so many errors, power i of a word has at least N - f - t - 1 - i deg G checks. */
static size_t count_checks(twr_reach_t *reach, size_t room, size_t degree, size_t powers)
{
    size_t checks = 0;
    for (reach->powers = 0;
         reach->powers < powers && (reach->powers + 1) * degree + reach->errors + 1 < room;)
        checks += room - reach->errors - 1 - ++reach->powers * degree;
    return checks;
}

/* From the q-th on, the powers of a word repeat. A multiple of the divisor may have no code. */
static size_t usable_powers(const agcode_t *code, size_t powers, size_t degree)
{
    const twr_curve_t *const curve = code->tower->curve;
    const size_t weight = twr_max((size_t)twr_divisor_weight(code->divisor), 1);
    powers = twr_min(twr_min(powers, code->tower->field.q - 1), code->length / twr_max(degree, 1));
    powers = twr_min(powers, (size_t)TOWERRR_MAX_DIVISOR_WEIGHT / weight);
    twr_divisor_t multiple = code->divisor->value;
    for (size_t usable = 1; usable < powers && curve->check_module != NULL; usable++) {
        for (int r = -2; r <= multiple.level; r++)
            TWR_AT(&multiple, r) += TWR_AT(&code->divisor->value, r);
        if (curve->check_module(&multiple) != TOWERRR_OK)
            return usable;
    }
    return twr_max(powers, 1);
}

/* It takes as many checks as errors, and a locator whose pole order f + t + g is below N. */
twr_reach_t twr_reach(const agdecoder_t *decoder, size_t words, size_t powers, size_t erasures)
{
    const agcode_t *const code = decoder->code;
    const size_t alone = (decoder->distance - 1 - erasures) / 2;
    const size_t room = code->length - erasures;
    twr_reach_t best = {alone, words == 1};
    if ((words == 1 && powers == 1) || code->dimension == 0)
        return best;
    const size_t degree = (size_t)(twr_top_order(code) + twr_finite_degree(code->divisor));
    powers = usable_powers(code, powers, degree);
    const size_t genus = (size_t)twr_genus(code->tower, code->divisor->value.level);
    for (size_t high = room - twr_min(room, genus + 1); best.errors < high;) {
        twr_reach_t reach = {(best.errors + high + 1) / 2, 0};
        if (count_checks(&reach, room, degree, powers) >= (reach.errors - 1) / words + 1)
            best = reach;
        else
            high = reach.errors - 1;
    }
    return best;
}
