/*
 * Finds the code of level 4 over F_169 that beats Varshamov's bound by the most, and hands its
 * matrices to FLINT.
 *
 *     cc flint_matrix.c $(pkg-config --cflags --libs towerrr) -lflint -lgmp
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include <towerrr.h>
#include <towerrr/flint.h>

enum { P = 13, LEVEL = 4, LENGTH = 2 * (P - 1) << LEVEL };

static void check(towerrr_status_t status)
{
    if (status != TOWERRR_OK) {
        (void)fprintf(stderr, "%s\n", towerrr_last_error());
        exit(EXIT_FAILURE);
    }
}

static int64_t gain(const agcode_parameters_t *parameters)
{
    return parameters->order_bound - parameters->varshamov_bound;
}

static agcode_parameters_t best_parameters(const divisor_t *divisor)
{
    static agcode_parameters_t table[LENGTH];
    check(agcode_parameters_of_dimensions(table, divisor, 1, LENGTH));
    size_t best = 0;
    for (size_t i = 1; i < LENGTH; i++)
        if (gain(&table[i]) > gain(&table[best]))
            best = i;
    return table[best];
}

int main(void)
{
    tower_t *tower = NULL;
    divisor_t *zero = NULL;
    agcode_t *code = NULL;
    check(tower_new(&tower, P));
    check(divisor_new(&zero, tower, LEVEL, 0));
    const agcode_parameters_t best = best_parameters(zero);
    check(agcode_new_of_dimension(&code, zero, (size_t)best.dimension));
    printf("[%" PRId64 ", %" PRId64 ", >= %" PRId64 "], where Varshamov's bound is %" PRId64 "\n",
           best.length, best.dimension, best.order_bound, best.varshamov_bound);

    fq_nmod_ctx_t field;
    fq_nmod_mat_t generator, parity_check;
    check(towerrr_fq_nmod_ctx_init(field, tower));
    check(towerrr_fq_nmod_mat_init_generator(generator, code, field));
    check(towerrr_fq_nmod_mat_init_parity_check(parity_check, code, field));
    const int64_t rank = fq_nmod_mat_rank(generator, field);
    const int64_t dual_rank = fq_nmod_mat_rank(parity_check, field);
    printf("FLINT finds the ranks %" PRId64 " and %" PRId64 "\n", rank, dual_rank);

    fq_nmod_mat_clear(generator, field);
    fq_nmod_mat_clear(parity_check, field);
    fq_nmod_ctx_clear(field);
    flint_cleanup();
    agcode_free(code);
    divisor_free(zero);
    tower_free(tower);
    return gain(&best) > 0 && rank == best.dimension && rank + dual_rank == LENGTH ? EXIT_SUCCESS
                                                                                   : EXIT_FAILURE;
}
