/* What a user of FLINT alone would do with the generator matrix. */
#include <flint/fq_zech.h>
#include <flint/fq_zech_mat.h>

#include "bench/bench.h"
#include "towerrr/flint.h"

typedef struct {
    fq_nmod_ctx_t plain;
    fq_zech_ctx_t field;
    fq_zech_mat_t generator, message, codeword;
} zech_code_t;

static void fill(fq_zech_mat_t matrix, size_t rows, size_t columns, const uint32_t *symbols,
                 const zech_code_t *code)
{
    fq_nmod_t x;
    fq_nmod_init(x, code->plain);
    fq_zech_mat_init(matrix, (slong)rows, (slong)columns, code->field);
    for (size_t i = 0; i < rows * columns; i++) {
        towerrr_fq_nmod_set_symbol(x, symbols[i], code->plain);
        fq_zech_set_fq_nmod(fq_zech_mat_entry(matrix, (slong)(i / columns), (slong)(i % columns)),
                            x, code->field);
    }
    fq_nmod_clear(x, code->plain);
}

static void multiply(void *context)
{
    zech_code_t *zech = context;
    fq_zech_mat_mul(zech->codeword, zech->message, zech->generator, zech->field);
}

double flint_encoding_time(const tower_t *tower, const agcode_t *code)
{
    const size_t k = agcode_dimension(code);
    const size_t length = agcode_length(code);
    uint64_t seed = 1;
    uint32_t *rows = allocate(k * length, sizeof *rows);
    uint32_t *word = random_word(&seed, tower_characteristic(tower), length);
    zech_code_t zech;
    must(agcode_generator_rows(rows, code, 0, k));
    must(towerrr_fq_nmod_ctx_init(zech.plain, tower));
    fq_zech_ctx_init_fq_nmod_ctx(zech.field, zech.plain);
    fill(zech.generator, k, length, rows, &zech);
    fill(zech.message, 1, k, word, &zech);
    fill(zech.codeword, 1, length, word, &zech);
    const double seconds = best_time(multiply, &zech, 1);
    fq_zech_mat_clear(zech.generator, zech.field);
    fq_zech_mat_clear(zech.message, zech.field);
    fq_zech_mat_clear(zech.codeword, zech.field);
    fq_zech_ctx_clear(zech.field);
    fq_nmod_ctx_clear(zech.plain);
    free(rows);
    free(word);
    return seconds;
}
