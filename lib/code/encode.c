/* Encoding, unencoding, syndromes and the test for codewords. */
#include "code/encode.h"

#include <string.h>

#include "support/memory.h"
#include "towerrr/agdecoder.h"

typedef struct {
    const agcode_t *code;
    const twr_transform_t *dual;
    const uint32_t *in;
    uint32_t *out; /* optional when analysing */
    int *answers;
} words_t;

towerrr_status_t twr_check_input(const agcode_t *code, const twr_input_t *input)
{
    if (input->length != input->wanted)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT, "a %s of this code has %zu symbols, not %zu",
                        input->name, input->wanted, input->length);
    if (input->count > PTRDIFF_MAX / sizeof(uint32_t) / code->length)
        return TWR_FAIL(TOWERRR_ERROR_OVERFLOW, "the size of %zu words overflows", input->count);
    const uint32_t q = (uint32_t)(code->tower->p * code->tower->p);
    const size_t total = input->length * input->count;
    if (total > 0 && input->symbols == NULL)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT, "the %s is NULL", input->name);
    for (size_t i = 0; i < total; i++)
        if (input->symbols[i] >= q &&
            !(input->may_be_erased && input->symbols[i] == TOWERRR_ERASED))
            return TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                            "symbol %zu of %s %zu is %" PRIu32 ", outside the field: symbols run "
                            "from 0 to %" PRIu32,
                            i % input->length, input->name, i / input->length, input->symbols[i],
                            q - 1);
    return TOWERRR_OK;
}

void twr_encode(uint32_t *codeword, twr_worker_t *worker, const agcode_t *code,
                const twr_workspace_t *space, const uint32_t *message)
{
    const twr_field_t field = code->omega.field;
    const uint32_t *const entries = code->transform->entries;
    const size_t dimension = code->dimension;
    char *const word = space->word.main;
    memset(word, 0, 2 * code->length * field.width);
    for (size_t i = 0; i < dimension; i++)
        twr_fq_set(&field, word, entries[i], twr_fq_of_symbol(&field, message[i]));
    twr_to_values(worker, code->transform, space, code->terms);
    field.kernel->scale_to_symbols(&code->omega.field, codeword, word, twr_multiplier(&field, 1),
                                   code->length);
}

static void load_word(const agcode_t *code, const twr_workspace_t *space, const uint32_t *symbols)
{
    const twr_field_t field = code->omega.field;
    const size_t length = code->length;
    char *const word = space->word.main;
    for (size_t i = 0; i < length; i++)
        twr_fq_set(&field, word, i,
                   symbols[i] == TOWERRR_ERASED ? 0 : twr_fq_of_symbol(&field, symbols[i]));
}

bool twr_analyse(twr_worker_t *worker, const agcode_t *code, const twr_workspace_t *space,
                 const uint32_t *word)
{
    load_word(code, space, word);
    twr_to_coefficients(worker, code->transform, space);
    for (size_t i = code->dimension; i < code->length; i++)
        if (twr_fq_get(&code->omega.field, space->word.main, code->transform->entries[i]) != 0)
            return false;
    return true;
}

void twr_read_entries(uint32_t *symbols, const twr_transform_t *transform,
                      const twr_workspace_t *space, size_t count)
{
    const twr_field_t *const field = &transform->omega->field;
    for (size_t i = 0; i < count; i++)
        symbols[i] =
            twr_fq_symbol(field, twr_fq_get(field, space->word.main, transform->entries[i]));
}

static void encode_one(void *context, twr_worker_t *worker, const twr_workspace_t *space, size_t i)
{
    const words_t *const words = context;
    const agcode_t *const code = words->code;
    twr_encode(words->out + i * code->length, worker, code, space,
               code->dimension > 0 ? words->in + i * code->dimension : NULL);
}

static void analyse_one(void *context, twr_worker_t *worker, const twr_workspace_t *space, size_t i)
{
    const words_t *const words = context;
    const agcode_t *const code = words->code;
    words->answers[i] = twr_analyse(worker, code, space, words->in + i * code->length);
    if (words->out != NULL)
        twr_read_entries(words->out + i * code->dimension, code->transform, space, code->dimension);
}

static void check_one(void *context, twr_worker_t *worker, const twr_workspace_t *space, size_t i)
{
    const words_t *const words = context;
    const agcode_t *const code = words->code;
    const size_t checks = code->length - code->dimension;
    load_word(code, space, words->in + i * code->length);
    twr_to_inner_products(worker, words->dual, space);
    twr_read_entries(words->out + i * checks, words->dual, space, checks);
}

static towerrr_status_t check_words(const agcode_t *code, const uint32_t *words, size_t length,
                                    size_t count)
{
    return twr_check_input(code, &(twr_input_t){"word", words, length, count, code->length, false});
}

towerrr_status_t agcode_encode_batch(uint32_t *codewords, const agcode_t *code,
                                     const uint32_t *messages, size_t length, size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(codewords, count);
    TWR_TRY(twr_check_input(
        code, &(twr_input_t){"message", messages, length, count, code->dimension, false}));
    return twr_run_batch(code, count, 0, encode_one,
                         &(words_t){.code = code, .in = messages, .out = codewords});
}

/* The messages go to a copy first, since a later word may turn out not to be a codeword. */
towerrr_status_t agcode_unencode_batch(uint32_t *messages, const agcode_t *code,
                                       const uint32_t *codewords, size_t length, size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_TRY(check_words(code, codewords, length, count));
    const size_t total = count * code->dimension;
    TWR_REQUIRE_ARRAY(messages, total);
    TWR_TRY(
        twr_check_memory(4.0 * (double)(total + count), code->tower->memory_limit, "the batch"));
    words_t words = {code, NULL, codewords, twr_array(total, sizeof(uint32_t)),
                     twr_array(count, sizeof(int))};
    towerrr_status_t status = TOWERRR_ERROR_MEMORY;
    if (words.out != NULL && words.answers != NULL)
        status = twr_run_batch(code, count, 0, analyse_one, &words);
    for (size_t i = 0; i < count && status == TOWERRR_OK; i++)
        if (!words.answers[i])
            status = TWR_FAIL(TOWERRR_ERROR_NOT_CODEWORD, "word %zu is not a codeword", i);
    if (status == TOWERRR_OK && total > 0)
        memcpy(messages, words.out, total * sizeof *messages);
    twr_release(words.out);
    twr_release(words.answers);
    return status;
}

towerrr_status_t agcode_syndrome_batch(uint32_t *syndromes, const agcode_t *code,
                                       const uint32_t *words, size_t length, size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_TRY(check_words(code, words, length, count));
    if (count == 0 || code->dimension == code->length)
        return TOWERRR_OK;
    TWR_REQUIRE(syndromes);
    words_t batch = {.code = code, .in = words, .out = syndromes};
    TWR_TRY(twr_code_dual(&batch.dual, code));
    return twr_run_batch(code, count, 0, check_one, &batch);
}

towerrr_status_t agcode_is_codeword_batch(int *answers, const agcode_t *code, const uint32_t *words,
                                          size_t length, size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(answers, count);
    TWR_TRY(check_words(code, words, length, count));
    return twr_run_batch(code, count, 0, analyse_one,
                         &(words_t){.code = code, .in = words, .answers = answers});
}

towerrr_status_t agcode_encode(uint32_t *codeword, const agcode_t *code, const uint32_t *message,
                               size_t length)
{
    TWR_REQUIRE(code);
    TWR_REQUIRE(codeword);
    return agcode_encode_batch(codeword, code, message, length, 1);
}

towerrr_status_t agcode_unencode(uint32_t *message, const agcode_t *code, const uint32_t *codeword,
                                 size_t length)
{
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(message, code->dimension);
    return agcode_unencode_batch(message, code, codeword, length, 1);
}

towerrr_status_t agcode_syndrome(uint32_t *syndrome, const agcode_t *code, const uint32_t *word,
                                 size_t length)
{
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(syndrome, code->length - code->dimension);
    return agcode_syndrome_batch(syndrome, code, word, length, 1);
}

towerrr_status_t agcode_is_codeword(int *answer, const agcode_t *code, const uint32_t *word,
                                    size_t length)
{
    TWR_REQUIRE(code);
    TWR_REQUIRE(answer);
    return agcode_is_codeword_batch(answer, code, word, length, 1);
}
