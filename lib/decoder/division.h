/*
 * A locator a hides the errors: a times the word has the values of a f, where f is the sent
 * function. Interpolation gives a f, and a quotient of series at P_inf gives f.
 */
#ifndef TWR_DECODER_DIVISION_H
#define TWR_DECODER_DIVISION_H

#include "decoder/decoding.h"
#include "space/function/infinity.h"

/* The tables at P_inf for a quotient of a function of the module by one of the ring. */
typedef struct twr_division {
    twr_infinity_t ring, module, inverse;
} twr_division_t;

void twr_division_free(twr_division_t *division);

/* Whether the values of a locator of this pole order times the sent function fix their product. */
static inline bool twr_can_divide(const agdecoder_t *decoder, int64_t locator)
{
    return twr_top_order(decoder->code) + locator < twr_nth_order(&decoder->ideal->orders, 0);
}

/*
 * Given the symbols of a locator times a function of the code, it writes that
 * function's message. For any other symbols it may write any message, or set `fits` to false.
 */
towerrr_status_t twr_divide(bool *fits, twr_decoding_t *decoding, const uint32_t *product,
                            const twr_combination_t *locator);

towerrr_status_t twr_need_division(const twr_division_t **tables, twr_decoding_t *decoding);

double twr_division_bytes(const agdecoder_t *decoder);

#endif
