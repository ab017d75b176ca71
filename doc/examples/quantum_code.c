/*
 * Builds a quantum CSS code from two nested codes over F_49, and corrects an X and a Z error from
 * their syndromes. doc/quantum.md explains it.
 */
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <towerrr.h>

enum { P = 7, Q = P * P, LENGTH = 200, CHECKS = 60 }; /* so many checks of each kind */

/* One kind of error, with the classical code that corrects it. */
typedef struct {
    char name;
    agcode_t *code;
    uint32_t checks[CHECKS * LENGTH]; /* the stabilisers of the other kind, which detect it */
} side_t;

static void check(towerrr_status_t status)
{
    if (status != TOWERRR_OK) {
        (void)fprintf(stderr, "%s\n", towerrr_last_error());
        exit(EXIT_FAILURE);
    }
}

/* Stabilisers commute when those of one kind are orthogonal to those of the other. */
static bool commute(const tower_t *tower, const side_t *x, const side_t *z)
{
    static const uint32_t zeros[CHECKS * CHECKS];
    uint32_t products[CHECKS * CHECKS];
    check(tower_symbols_matrix_product(products, tower, x->checks, z->checks, CHECKS, LENGTH,
                                       CHECKS, 1));
    return memcmp(products, zeros, sizeof zeros) == 0;
}

static size_t independent_checks(const tower_t *tower, const side_t *side)
{
    size_t rank = 0;
    check(tower_symbols_row_reduce(NULL, &rank, tower, side->checks, CHECKS, LENGTH));
    return rank;
}

/* Spoils so many qudits from `first` on, and tells whether the syndrome gives the error back. */
static bool corrects(const tower_t *tower, const side_t *side, size_t first, size_t weight)
{
    uint32_t error[LENGTH] = {0}, syndrome[CHECKS], found[LENGTH];
    for (size_t i = 0; i < weight; i++)
        error[(first + i * LENGTH / weight) % LENGTH] = (uint32_t)(1 + (first + i * i) % (Q - 1));
    /* What measuring the stabilisers would give. */
    check(tower_symbols_matrix_product(syndrome, tower, side->checks, error, CHECKS, LENGTH, 1, 0));

    agdecoder_t *decoder = NULL;
    check(agdecoder_new(&decoder, side->code));
    check(agdecoder_decode_syndrome(found, decoder, syndrome, CHECKS));
    agdecoder_free(decoder);
    const bool same = memcmp(found, error, sizeof error) == 0;
    printf("%c error on %zu qudits: %s\n", side->name, weight, same ? "corrected" : "missed");
    return same;
}

static int64_t distance_bound(const side_t *side)
{
    agcode_parameters_t parameters;
    check(agcode_parameters(&parameters, side->code));
    return parameters.order_bound;
}

int main(void)
{
    static side_t x = {.name = 'X'}, z = {.name = 'Z'};
    tower_t *tower = NULL;
    agcode_t *inner = NULL;
    int nested = 0;
    check(tower_new(&tower, P));
    check(agcode_new_of_length(&x.code, tower, LENGTH, LENGTH - CHECKS));
    check(agcode_new_of_length(&inner, tower, LENGTH, CHECKS));
    check(agcode_is_subcode(&nested, inner, x.code));
    check(agcode_dual(&z.code, inner));
    check(agcode_parity_check_rows(x.checks, x.code, 0, CHECKS));
    check(agcode_parity_check_rows(z.checks, z.code, 0, CHECKS));

    const int64_t bounds[2] = {distance_bound(&x), distance_bound(&z)};
    const int64_t distance = bounds[0] < bounds[1] ? bounds[0] : bounds[1];
    printf("[[%d, %zu, >= %" PRId64 "]] on qudits of dimension %d\n", LENGTH,
           LENGTH - independent_checks(tower, &x) - independent_checks(tower, &z), distance, Q);

    const bool valid = nested && commute(tower, &x, &z);
    printf("the stabilisers %s\n", valid ? "commute" : "do not commute");
    const bool x_corrected = corrects(tower, &x, 0, (size_t)(distance - 1) / 2);
    const bool z_corrected = corrects(tower, &z, 9, (size_t)(distance - 1) / 2);

    agcode_free(z.code);
    agcode_free(x.code);
    agcode_free(inner);
    tower_free(tower);
    return valid && x_corrected && z_corrected ? EXIT_SUCCESS : EXIT_FAILURE;
}
