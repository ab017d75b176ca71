#include <stdlib.h>

#include "base/progress.h"
#include "commands/commands.h"
#include "writing/matrix_writer.h"

typedef towerrr_status_t (*row_source_t)(uint32_t *rows, const agcode_t *code, size_t first,
                                         size_t count);

static uint64_t buffer_symbols(const job_t *job, uint64_t length)
{
    return job_rows_at_once(job, length, length) * length;
}

/* Systematic rows are a matrix product, which is slower on fewer than this many. */
enum { SYSTEMATIC_ROWS = 128 };

static size_t rows_in_range(const job_t *job, const matrix_writer_t *matrix)
{
    const size_t range = job_rows_at_once(job, matrix->columns, matrix->rows);
    if (range >= SYSTEMATIC_ROWS || !option_given(job->options, OPTION_SYSTEMATIC))
        return range;
    return job_rows_that_fit(job, matrix->columns,
                             matrix->rows < SYSTEMATIC_ROWS ? matrix->rows : SYSTEMATIC_ROWS);
}

static outcome_t stream_rows(const job_t *job, const matrix_writer_t *matrix, row_source_t source)
{
    const size_t range = rows_in_range(job, matrix);
    uint32_t *symbols = job_allocate(job, range * matrix->columns, sizeof *symbols);
    if (symbols == NULL)
        return FAILED;
    matrix_begin(matrix);
    outcome_t outcome = DONE;
    for (size_t first = 0; first < matrix->rows && outcome == DONE; first += range) {
        const size_t count = matrix->rows - first < range ? matrix->rows - first : range;
        outcome = checked(source(symbols, job->code, first, count));
        if (outcome == DONE) {
            matrix_write_rows(matrix, symbols, first, count);
            outcome = output_outcome(job->output);
        }
        progress_of_loop("rows", first + count, matrix->rows);
    }
    if (outcome == DONE)
        matrix_end(matrix);
    free(symbols);
    return outcome;
}

static outcome_t print_information_set(const job_t *job, const matrix_writer_t *matrix)
{
    size_t *positions = job_allocate(job, matrix->rows, sizeof *positions);
    if (positions == NULL)
        return FAILED;
    const outcome_t outcome = checked(agcode_information_set(positions, job->code));
    if (outcome == DONE)
        matrix_write_information_set(matrix, positions);
    free(positions);
    return outcome;
}

static outcome_t print_systematic(const job_t *job, matrix_writer_t *matrix)
{
    matrix->title = "G is the generator matrix in reduced echelon form.";
    const outcome_t outcome = stream_rows(job, matrix, agcode_systematic_rows);
    if (outcome != DONE || matrix->format == FORMAT_TEXT || matrix->format == FORMAT_NPY)
        return outcome;
    return print_information_set(job, matrix);
}

outcome_t run_matrix(job_t *job)
{
    const options_t *options = job->options;
    if (option_given(options, OPTION_ESTIMATE))
        return job_print_code_estimate(job, buffer_symbols);
    if (options->format == FORMAT_NPY && output_is_terminal(job->output))
        return FAIL(BAD_INPUT, "npy is a binary format: give -o FILE or redirect the output");

    matrix_writer_t matrix = {.output = job->output,
                              .format = options->format,
                              .variable = "G",
                              .title = "G is the generator matrix."};
    outcome_t outcome = job_make_code(job);
    if (outcome == DONE)
        outcome = field_describe(&matrix.field, job->tower);
    if (outcome != DONE)
        return outcome;
    matrix.rows = agcode_dimension(job->code);
    matrix.columns = agcode_length(job->code);

    if (option_given(options, OPTION_INFORMATION_SET))
        return print_information_set(job, &matrix);
    if (option_given(options, OPTION_SYSTEMATIC))
        return print_systematic(job, &matrix);
    if (option_given(options, OPTION_PARITY_CHECK)) {
        matrix.variable = "H";
        matrix.title = "H is the parity-check matrix.";
        matrix.rows = matrix.columns - matrix.rows;
        return stream_rows(job, &matrix, agcode_parity_check_rows);
    }
    return stream_rows(job, &matrix, agcode_generator_rows);
}
