/* Encoding, unencoding, syndromes and the test for codewords. */
#include "code/encode.h"

#include "code/dual.h"

typedef struct {
    const agcode_t *code;
    const twr_groebner_t *groebner;
    const uint32_t *in;
    uint32_t *out; /* optional when analysing */
    int *answers;
} words_t;

/* The elements of a copy on the stack. To measure again, run the benchmark's `batches`. */
enum { STRETCH = 1024 };

/* Copies between the rows' coefficients and a vector, for the rows from `first` on. */
static inline void move_rows(const agcode_t *code, const twr_view_t *view, size_t word,
                             char *vector, size_t first, size_t count, bool reads, size_t size)
{
    const int level = code->divisor->value.level;
    const size_t words = view->slot_stride >> level;
    const uint32_t *const entries = code->entries + first;
    char *const area = twr_bytes_of(view->start) + word * view->word_stride * size;
    for (size_t i = 0; i < count && words == 1; i++)
        memcpy(reads ? vector + i * size : area + entries[i] * size,
               reads ? area + entries[i] * size : vector + i * size, size);
    for (size_t i = 0; i < count && words > 1; i++) {
        char *const coefficient = area + twr_entry_among_words(entries[i], level, words) * size;
        memcpy(reads ? vector + i * size : coefficient, reads ? coefficient : vector + i * size,
               size);
    }
}

/* Sets the slots of so many terms, for all words. */
static void write_rows(const agcode_t *code, const twr_word_space_t *space, const uint32_t *symbols,
                       size_t terms)
{
    const twr_field_t *const field = code->evaluator.field;
    const twr_view_t view = twr_open_view(field, &space->pass, terms, false);
    twr_fq_t vector[STRETCH];
    twr_clear_view(field, &space->pass, &view);
    for (size_t word = 0; word < space->pass.words; word++) {
        for (size_t first = 0; first < code->dimension; first += STRETCH) {
            const size_t count = twr_min(STRETCH, code->dimension - first);
            field->vectors->from_symbols(field, (twr_fq_vector_t *)vector,
                                         symbols + word * code->dimension + first, count);
            TWR_BY_ELEMENT_SIZE(field, move_rows, code, &view, word, (char *)vector, first, count,
                                false);
        }
    }
    twr_close_view(field, &space->pass, &view);
}

void twr_read_rows(uint32_t *symbols, const agcode_t *code, const twr_word_space_t *space)
{
    const twr_field_t *const field = code->evaluator.field;
    const twr_view_t view = twr_open_view(field, &space->pass, code->terms, true);
    twr_fq_t vector[STRETCH];
    for (size_t word = 0; word < space->pass.words; word++) {
        for (size_t first = 0; first < code->dimension; first += STRETCH) {
            const size_t count = twr_min(STRETCH, code->dimension - first);
            TWR_BY_ELEMENT_SIZE(field, move_rows, code, &view, word, (char *)vector, first, count,
                                true);
            twr_fq_to_symbols(field, symbols + word * code->dimension + first,
                              (twr_fq_vector_t *)vector, count);
        }
    }
}

void twr_write_moments(const agcode_t *code, const twr_word_space_t *space,
                       const uint32_t *products, size_t terms)
{
    write_rows(code, space, products, twr_max(terms, code->terms));
}

void twr_encode(uint32_t *codewords, twr_worker_t *worker, const agcode_t *code,
                twr_word_space_t *space, const uint32_t *messages)
{
    write_rows(code, space, messages, code->terms);
    twr_write_words(codewords, worker, &code->evaluator, space, code->terms,
                    twr_all_points(&code->evaluator));
}

/* Whether one word has no term above the last row. */
static bool is_low(const agcode_t *code, const twr_word_space_t *space, size_t word, size_t terms)
{
    const twr_field_t field = *code->evaluator.field;
    const int64_t *const orders = code->evaluator.basis->row_orders;
    const int64_t highest =
        code->evaluator.basis->orders.conductor + (int64_t)code->evaluator.transform->rows;
    const size_t n = code->evaluator.transform->rows;
    const int64_t top = twr_top_order(code);
    for (size_t l = terms; l-- > 0 && highest + (int64_t)(l * n) > top;) {
        const twr_fq_vector_t *const slot =
            twr_fq_at(&field, twr_slot(&field, &space->pass, l), word * n);
        if (twr_fq_is_zero(&field, slot, n))
            continue;
        bool has_high = false;
        for (size_t row = 0; row < n; row++)
            has_high |=
                (orders[row] + (int64_t)(l * n) > top) & (twr_fq_get(&field, slot, row) != 0);
        if (has_high)
            return false;
    }
    return true;
}

void twr_analyse(int *answers, uint32_t *messages, twr_worker_t *worker, const agcode_t *code,
                 const twr_groebner_t *groebner, twr_word_space_t *space, const uint32_t *words)
{
    const twr_field_t *const field = code->evaluator.field;
    const twr_chain_t *const chain = &groebner->ideal->chain;
    twr_interpolate_words(worker, &code->evaluator, chain, space, words);
    for (size_t word = 0; word < space->pass.words && answers != NULL; word++)
        answers[word] = is_low(code, space, word, chain->terms);
    if (messages == NULL)
        return;
    twr_fq_zero(field, twr_slot(field, &space->pass, chain->terms),
                (groebner->terms - chain->terms) * space->pass.areas.count);
    twr_normal_form(space->pass.areas.main, groebner, code->evaluator.basis, false);
    twr_read_rows(messages, code, space);
}

static void encode_some(void *context, twr_worker_t *worker, twr_share_t *share, size_t first)
{
    const words_t *const words = context;
    const agcode_t *const code = words->code;
    twr_encode(words->out + first * code->length, worker, code, &share->space,
               code->dimension > 0 ? words->in + first * code->dimension : NULL);
}

static void analyse_some(void *context, twr_worker_t *worker, twr_share_t *share, size_t first)
{
    const words_t *const words = context;
    const agcode_t *const code = words->code;
    twr_analyse(words->answers + first,
                words->out != NULL ? words->out + first * code->dimension : NULL, worker, code,
                words->groebner, &share->space, words->in + first * code->length);
}

/* Here the code is the dual. */
static void check_some(void *context, twr_worker_t *worker, twr_share_t *share, size_t first)
{
    const words_t *const words = context;
    const agcode_t *const dual = words->code;
    twr_find_moments(worker, &dual->evaluator, &share->space, words->in + first * dual->length,
                     dual->terms);
    twr_read_rows(words->out + first * dual->dimension, dual, &share->space);
}

towerrr_status_t agcode_encode_batch(uint32_t *codewords, const agcode_t *code,
                                     const uint32_t *messages, size_t length, size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(codewords, code->length > 0 ? count : 0);
    TWR_TRY(twr_check_input(
        code, &(twr_input_t){"message", messages, length, count, code->dimension, false}));
    return twr_run_batch(
        code, &(twr_batch_t){.count = code->length > 0 ? count : 0,
                             .terms = code->terms,
                             .task = encode_some,
                             .context = &(words_t){code, NULL, messages, codewords, NULL}});
}

static towerrr_status_t analyse_all(words_t words, size_t count)
{
    const agcode_t *const code = words.code;
    for (size_t i = 0; i < count && code->length == 0; i++)
        words.answers[i] = 1;
    if (count == 0 || code->length == 0)
        return TOWERRR_OK;
    TWR_TRY(twr_code_groebner(&words.groebner, code));
    return twr_run_batch(
        code, &(twr_batch_t){.count = count,
                             .terms = words.groebner->terms,
                             .interpolates = !twr_covers_omega(&code->evaluator.positions),
                             .one_by_one = words.groebner->count > 0,
                             .task = analyse_some,
                             .context = &words});
}

static void lay_out_results(words_t *words, twr_layout_t *layout, size_t count)
{
    words->out = twr_reserve(layout, count * words->code->dimension, sizeof *words->out);
    words->answers = twr_reserve(layout, count, sizeof *words->answers);
}

/* The messages go to a copy first, since a later word may turn out not to be a codeword. */
towerrr_status_t agcode_unencode_batch(uint32_t *messages, const agcode_t *code,
                                       const uint32_t *codewords, size_t length, size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_TRY(twr_check_words(code, codewords, length, count));
    const size_t total = count * code->dimension;
    TWR_REQUIRE_ARRAY(messages, total);
    words_t words = {.code = code, .in = codewords};
    TWR_SCOPED(twr_layout_clear) twr_layout_t layout = {.stash = twr_tower_stash(code->tower)};
    TWR_LAY_OUT(&layout, lay_out_results(&words, &layout, count), code->tower->memory_limit,
                "the batch");
    TWR_TRY(analyse_all(words, count));
    for (size_t i = 0; i < count; i++)
        if (!words.answers[i])
            return TWR_FAIL(TOWERRR_ERROR_NOT_CODEWORD, "word %zu is not a codeword", i);
    if (total > 0)
        memcpy(messages, words.out, total * sizeof *messages);
    return TOWERRR_OK;
}

towerrr_status_t agcode_syndrome_batch(uint32_t *syndromes, const agcode_t *code,
                                       const uint32_t *words, size_t length, size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_TRY(twr_check_words(code, words, length, count));
    if (count == 0 || code->dimension == code->length)
        return TOWERRR_OK;
    TWR_REQUIRE(syndromes);
    words_t batch = {.in = words, .out = syndromes};
    TWR_TRY(twr_code_dual(&batch.code, code));
    return twr_run_batch(batch.code, &(twr_batch_t){.count = count,
                                                    .terms = batch.code->terms,
                                                    .task = check_some,
                                                    .context = &batch});
}

towerrr_status_t agcode_is_codeword_batch(int *answers, const agcode_t *code, const uint32_t *words,
                                          size_t length, size_t count)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(answers, count);
    TWR_TRY(twr_check_words(code, words, length, count));
    return analyse_all((words_t){.code = code, .in = words, .answers = answers}, count);
}

towerrr_status_t agcode_encode(uint32_t *codeword, const agcode_t *code, const uint32_t *message,
                               size_t length)
{
    TWR_REQUIRE(code);
    TWR_REQUIRE_ARRAY(codeword, code->length);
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
