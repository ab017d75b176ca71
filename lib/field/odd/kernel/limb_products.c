/*
 * nmod_mat_mul() copies its operands and aborts if it cannot, and one _nmod_vec_dot() for each
 * entry is slower than these sums, which share their loads.
 */
#include "field/odd/kernel/flint.h"

#define INLINE static inline __attribute__((always_inline))
#define UNROLL _Pragma("GCC unroll 4")

/* To measure again, run the benchmark's `word-primes`. */
enum {
    PASS_DEPTH = 256,
    PASS_COLUMNS = 128,

    PANEL = 4 /* columns of B that are packed side by side */
};

_Static_assert(sizeof(ulong) * PASS_DEPTH * PASS_COLUMNS <= TWR_PRODUCT_SCRATCH, "scratch");

/* Below these p, a pass's sum fits one limb; or two, of which the high one is a residue. */
static const uint64_t ONE_LIMB_BOUND = UINT64_C(1) << 27;
static const uint64_t TWO_LIMB_BOUND = UINT64_C(1) << 55;

/* The part of a product that one packing of B serves. */
typedef struct {
    size_t first_k, depth, first_column, columns;
    ulong *packed;
} pass_t;

static void pack_pass(const twr_product_t *product, pass_t pass)
{
    const size_t whole = pass.columns / PANEL * PANEL;
    for (size_t k = 0; k < pass.depth; k++) {
        const size_t row = product->b_rows ? product->b_rows[pass.first_k + k] : pass.first_k + k;
        const ulong *const b = (const ulong *)twr_row(product->b, row) + pass.first_column;
        for (size_t column = 0; column < whole; column += PANEL)
            memcpy(pass.packed + column * pass.depth + k * PANEL, b + column, PANEL * sizeof *b);
        for (size_t i = 0; i < PANEL && whole < pass.columns; i++)
            pass.packed[whole * pass.depth + k * PANEL + i] =
                whole + i < pass.columns ? b[whole + i] : 0;
    }
}

/* Each of these adds to c the products of a row of A with the columns of a panel. */
INLINE void add_in_one_limb(ulong c[PANEL], const ulong *a, const ulong *panel, size_t depth,
                            nmod_t mod)
{
    ulong sums[PANEL] = {c[0], c[1], c[2], c[3]};
    for (size_t k = 0; k < depth; k++) {
        UNROLL for (size_t i = 0; i < PANEL; i++) sums[i] += a[k] * panel[k * PANEL + i];
    }
    /* In FLINT 2.9, NMOD_RED shifts an int by more than its width. */
    UNROLL for (size_t i = 0; i < PANEL; i++) NMOD_RED2(c[i], (ulong)0, sums[i], mod);
}

INLINE void add_in_two_limbs(ulong c[PANEL], const ulong *a, const ulong *panel, size_t depth,
                             nmod_t mod)
{
    twr_uint128_t sums[PANEL] = {c[0], c[1], c[2], c[3]};
    for (size_t k = 0; k < depth; k++) {
        UNROLL for (size_t i = 0; i < PANEL; i++) sums[i] +=
            (twr_uint128_t)a[k] * panel[k * PANEL + i];
    }
    UNROLL for (size_t i = 0; i < PANEL; i++)
        NMOD_RED2(c[i], (ulong)(sums[i] >> 64), (ulong)sums[i], mod);
}

/* Two columns at a time, for want of registers. */
INLINE void add_in_three_limbs(ulong c[PANEL], const ulong *a, const ulong *panel, size_t depth,
                               nmod_t mod)
{
    for (size_t first = 0; first < PANEL; first += 2) {
        twr_uint128_t sums[2] = {c[first], c[first + 1]};
        ulong carries[2] = {0, 0};
        for (size_t k = 0; k < depth; k++) {
            UNROLL for (size_t i = 0; i < 2; i++) carries[i] += __builtin_add_overflow(
                sums[i], (twr_uint128_t)a[k] * panel[k * PANEL + first + i], &sums[i]);
        }
        UNROLL for (size_t i = 0; i < 2; i++)
            NMOD_RED3(c[first + i], carries[i], (ulong)(sums[i] >> 64), (ulong)sums[i], mod);
    }
}

static void add_panel(ulong c[PANEL], const ulong *a, const ulong *panel, size_t depth,
                      const nmod_t *mod)
{
    if (mod->n < ONE_LIMB_BOUND)
        add_in_one_limb(c, a, panel, depth, *mod);
    else if (mod->n < TWO_LIMB_BOUND)
        add_in_two_limbs(c, a, panel, depth, *mod);
    else
        add_in_three_limbs(c, a, panel, depth, *mod);
}

static void run_pass(const twr_product_t *product, pass_t pass, const nmod_t *mod)
{
    const size_t whole = pass.columns / PANEL * PANEL;
    const size_t rest_bytes = (pass.columns - whole) * sizeof(ulong);
    pack_pass(product, pass);
    for (size_t row = 0; row < product->rows; row++) {
        const ulong *const a = (const ulong *)twr_row(product->a, row) + pass.first_k;
        ulong *const c = (ulong *)twr_row(product->c, row) + pass.first_column;
        const size_t depth = product->lower_triangular ? twr_min(pass.depth, row + 1) : pass.depth;
        for (size_t column = 0; column < whole; column += PANEL)
            add_panel(c + column, a, pass.packed + column * pass.depth, depth, mod);
        if (rest_bytes > 0) {
            ulong rest[PANEL] = {0};
            memcpy(rest, c + whole, rest_bytes);
            add_panel(rest, a, pass.packed + whole * pass.depth, depth, mod);
            memcpy(c + whole, rest, rest_bytes);
        }
    }
}

void twr_limb_product(const twr_field_t *field, const twr_product_t *product, void *scratch)
{
    const nmod_t mod = twr_flint_modulus(field);
    for (size_t row = 0; row < product->rows && !product->accumulate; row++)
        memset(twr_row(product->c, row), 0, product->columns * sizeof(ulong));
    for (size_t k = 0; k < product->depth; k += PASS_DEPTH)
        for (size_t column = 0; column < product->columns; column += PASS_COLUMNS)
            run_pass(product,
                     (pass_t){k, twr_min(PASS_DEPTH, product->depth - k), column,
                              twr_min(PASS_COLUMNS, product->columns - column), scratch},
                     &mod);
}
