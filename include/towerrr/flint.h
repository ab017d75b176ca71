/**
 * @file flint.h
 * Matrices and series as FLINT objects. towerrr.h does not include this header.
 *
 * Its functions are inline, so they follow the caller's FLINT, 2.9 or 3.x; link with
 * `-lflint -lgmp` as well. They allocate through FLINT, which aborts when memory runs out.
 * Their FLINT arguments must be valid objects, as for FLINT's own functions.
 * The caller clears each object after a success, and has nothing to clear after a failure.
 */
#ifndef TOWERRR_FLINT_H
#define TOWERRR_FLINT_H

#include <flint/flint.h>
#include <flint/fq_nmod.h>
#include <flint/fq_nmod_mat.h>
#include <flint/nmod_poly.h>

#include "agcode.h"
#include "rrbasis.h"

/** Initialises @p field as F_q, with the generator z of the symbols. */
static inline towerrr_status_t towerrr_fq_nmod_ctx_init(fq_nmod_ctx_t field, const tower_t *tower)
{
    uint64_t coefficients[17];
    nmod_poly_t modulus;
    const towerrr_status_t status = tower_field_polynomial(coefficients, tower);
    if (status != TOWERRR_OK)
        return status;
    nmod_poly_init(modulus, tower_characteristic(tower));
    for (int i = 0; i <= tower_field_degree(tower); i++)
        nmod_poly_set_coeff_ui(modulus, i, coefficients[i]);
    fq_nmod_ctx_init_modulus(field, modulus, "z");
    nmod_poly_clear(modulus);
    return TOWERRR_OK;
}

/** Sets an element of the field of towerrr_fq_nmod_ctx_init() from a symbol. */
static inline void towerrr_fq_nmod_set_symbol(fq_nmod_t x, uint32_t symbol,
                                              const fq_nmod_ctx_t field)
{
    const uint64_t p = nmod_poly_modulus(fq_nmod_ctx_modulus(field));
    fq_nmod_zero(x, field);
    for (slong i = 0; symbol != 0; i++, symbol = (uint32_t)(symbol / p))
        nmod_poly_set_coeff_ui(x, i, symbol % p);
}

/** The symbol of an element of the field of towerrr_fq_nmod_ctx_init(). */
static inline uint32_t towerrr_fq_nmod_get_symbol(const fq_nmod_t x, const fq_nmod_ctx_t field)
{
    const uint64_t p = nmod_poly_modulus(fq_nmod_ctx_modulus(field));
    uint64_t symbol = 0;
    for (slong i = nmod_poly_length(x); i-- > 0;)
        symbol = symbol * p + nmod_poly_get_coeff_ui(x, i);
    return (uint32_t)symbol;
}

/** @cond PRIVATE */
static inline towerrr_status_t
twr_fq_nmod_mat_init(fq_nmod_mat_t matrix, const agcode_t *code,
                     towerrr_status_t (*rows)(uint32_t *, const agcode_t *, size_t, size_t),
                     size_t count, const fq_nmod_ctx_t field)
{
    const size_t length = agcode_length(code);
    const nmod_poly_struct *const modulus = fq_nmod_ctx_modulus(field);
    uint64_t coefficients[17] = {0};
    const slong terms = nmod_poly_length(modulus) <= 17 ? nmod_poly_length(modulus) : 0;
    for (slong i = 0; i < terms; i++)
        coefficients[i] = nmod_poly_get_coeff_ui(modulus, i);
    towerrr_status_t status =
        agcode_check_polynomial(code, nmod_poly_modulus(modulus), coefficients, (size_t)terms);
    if (status != TOWERRR_OK)
        return status;
    uint32_t *const symbols = (uint32_t *)flint_calloc(count + 1, length * sizeof *symbols);
    status = rows(symbols, code, 0, count);
    if (status == TOWERRR_OK) {
        fq_nmod_mat_init(matrix, (slong)count, (slong)length, field);
        for (size_t i = 0; i < count * length; i++)
            towerrr_fq_nmod_set_symbol(
                fq_nmod_mat_entry(matrix, (slong)(i / length), (slong)(i % length)), symbols[i],
                field);
    }
    flint_free(symbols);
    return status;
}

/** @endcond */

/** Initialises @p matrix as the generator matrix, over the field of towerrr_fq_nmod_ctx_init(). */
static inline towerrr_status_t towerrr_fq_nmod_mat_init_generator(fq_nmod_mat_t matrix,
                                                                  const agcode_t *code,
                                                                  const fq_nmod_ctx_t field)
{
    return twr_fq_nmod_mat_init(matrix, code, agcode_generator_rows, agcode_dimension(code), field);
}

/** The same for the parity-check matrix. */
static inline towerrr_status_t towerrr_fq_nmod_mat_init_parity_check(fq_nmod_mat_t matrix,
                                                                     const agcode_t *code,
                                                                     const fq_nmod_ctx_t field)
{
    return twr_fq_nmod_mat_init(matrix, code, agcode_parity_check_rows,
                                agcode_length(code) - agcode_dimension(code), field);
}

/** The same for the reduced echelon form. */
static inline towerrr_status_t towerrr_fq_nmod_mat_init_systematic(fq_nmod_mat_t matrix,
                                                                   const agcode_t *code,
                                                                   const fq_nmod_ctx_t field)
{
    return twr_fq_nmod_mat_init(matrix, code, agcode_systematic_rows, agcode_dimension(code),
                                field);
}

/** Initialises @p series with @p precision coefficients from tower_series() or rrbasis_series(). */
static inline void towerrr_nmod_poly_init(nmod_poly_t series, const tower_t *tower,
                                          const uint64_t *coefficients, size_t precision)
{
    nmod_poly_init(series, tower_characteristic(tower));
    for (size_t i = precision; i-- > 0;)
        nmod_poly_set_coeff_ui(series, (slong)i, coefficients[i]);
}

#endif
