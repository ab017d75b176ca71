/*
 * The product of real polynomials of N terms, by Fourier transforms in doubles.
 *
 * Modulo t^N - i, the real part of the product is its low half and the imaginary part its high
 * half. That modulus is node 2 of a tree: node k is t^m - w[k]^2, and its children 2k and 2k + 1
 * are t^(m/2) - w[k] and t^(m/2) + w[k]. The tree ends at single vectors, which are multiplied
 * term by term, so nothing moves between lanes.
 *
 * With L levels, the error of a term is at most |x| |y| (3 L (e + sqrt(5) e + r) + 16 e), in
 * Euclidean norms, for the errors e of an operation and r of a root (after Percival). Here r stays
 * below 5 (L + 1) e, so for L <= 15 that is less than 2^-41 |x| |y|.
 */
#ifndef TWR_VECTOR_FOURIER_H
#define TWR_VECTOR_FOURIER_H

#include <math.h>

#include "field/odd/kernel/vector/types.h"

enum { REAL_LANES = VECTOR_BYTES / 8 };

typedef double reals_t __attribute__((vector_size(VECTOR_BYTES), aligned(8), may_alias));

/* REAL_LANES consecutive terms. */
typedef struct __attribute__((may_alias)) {
    reals_t re, im;
} terms_t;

typedef struct __attribute__((may_alias)) {
    double re, im;
} root_t;

/* The roots that polynomials of this many vectors need. */
INLINE size_t root_count(size_t vectors)
{
    return 3 * vectors / 2;
}

INLINE void find_roots(root_t *w, size_t count)
{
    w[0] = (root_t){1, 0};
    root_t step = {0, 1};
    for (size_t first = 1; first < count; first *= 2) {
        for (size_t k = 0; k < twr_min(first, count - first); k++)
            w[first + k] = (root_t){w[k].re * step.re - w[k].im * step.im,
                                    w[k].re * step.im + w[k].im * step.re};
        step.re = sqrt((1 + step.re) / 2);
        step.im /= 2 * step.re;
    }
}

INLINE terms_t rotated(terms_t x, root_t w)
{
    return (terms_t){x.re * w.re - x.im * w.im, x.re * w.im + x.im * w.re};
}

/* From a node's two halves to its children; or back, with a factor of 2. */
INLINE void butterfly(terms_t *low, terms_t *high, root_t w, bool back)
{
    const terms_t x = *low;
    const terms_t y = back ? *high : rotated(*high, w);
    const terms_t difference = {x.re - y.re, x.im - y.im};
    *low = (terms_t){x.re + y.re, x.im + y.im};
    *high = back ? rotated(difference, (root_t){w.re, -w.im}) : difference;
}

INLINE void two_levels(terms_t *x, size_t quarter, const root_t *w, size_t node, bool back)
{
    const root_t roots[3] = {w[node], w[2 * node], w[2 * node + 1]};
    for (size_t at = 0; at < quarter; at++) {
        terms_t part[4];
        UNROLL for (size_t i = 0; i < 4; i++) part[i] = x[at + i * quarter];
        UNROLL for (size_t level = 0; level < 2; level++)
        {
            UNROLL for (size_t i = 0; i < 2; i++)
            {
                if (level == back)
                    butterfly(&part[i], &part[i + 2], roots[0], back);
                else
                    butterfly(&part[2 * i], &part[2 * i + 1], roots[1 + i], back);
            }
        }
        UNROLL for (size_t i = 0; i < 4; i++) x[at + i * quarter] = part[i];
    }
}

/* x *= y in the four leaves below a node. Each t^k y is a window on y and its wrapped copy. */
INLINE void multiply_leaves(terms_t *x, const terms_t *y, const root_t *w, size_t node)
{
    reals_t windows[4][2][2];
    UNROLL for (size_t i = 0; i < 4; i++)
    {
        const root_t root = w[2 * node + i / 2];
        const terms_t wrapped = rotated(y[i], i % 2 ? (root_t){-root.re, -root.im} : root);
        windows[i][0][0] = wrapped.re;
        windows[i][0][1] = y[i].re;
        windows[i][1][0] = wrapped.im;
        windows[i][1][1] = y[i].im;
    }
    __asm__("" : "+m"(windows) : : "memory"); /* or GCC 12 takes the vectors apart in registers */
    for (size_t i = 0; i < 4; i++) {
        const double *const factors = (const double *)&x[i];
        terms_t sum = {{0}, {0}};
        UNROLL for (size_t k = 0; k < REAL_LANES; k++)
        {
            const size_t start = (REAL_LANES - k) * sizeof(double);
            const terms_t term = rotated((terms_t){(reals_t)load((char *)windows[i][0] + start),
                                                   (reals_t)load((char *)windows[i][1] + start)},
                                         (root_t){factors[k], factors[REAL_LANES + k]});
            sum = k == 0 ? term : (terms_t){sum.re + term.re, sum.im + term.im};
        }
        x[i] = sum;
    }
}

/* x = vectors x y modulo a node, for a power of two from 4 on. Overwrites y. */
static TARGET void multiply_in_node(terms_t *x, terms_t *y, size_t vectors, const root_t *w,
                                    size_t node)
{
    if (__builtin_ctzll(vectors) % 2 == 1) {
        const size_t half = vectors / 2;
        const root_t root = w[node];
        for (size_t at = 0; at < half; at++) {
            butterfly(x + at, x + half + at, root, false);
            butterfly(y + at, y + half + at, root, false);
        }
        for (size_t i = 0; i < 2; i++)
            multiply_in_node(x + i * half, y + i * half, half, w, 2 * node + i);
        for (size_t at = 0; at < half; at++)
            butterfly(x + at, x + half + at, root, true);
        return;
    }
    const size_t quarter = vectors / 4;
    two_levels(y, quarter, w, node, false);
    two_levels(x, quarter, w, node, false);
    if (quarter == 1)
        multiply_leaves(x, y, w, node);
    for (size_t i = 0; i < 4 && quarter > 1; i++)
        multiply_in_node(x + i * quarter, y + i * quarter, quarter, w, 4 * node + i);
    two_levels(x, quarter, w, node, true);
}

#endif
