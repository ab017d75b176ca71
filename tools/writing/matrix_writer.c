#include "writing/matrix_writer.h"

#include <stdio.h>

/* Version 1.0 of NumPy's format: a magic string, a length, and a padded Python dictionary. */
static void begin_npy(const matrix_writer_t *matrix)
{
    enum { PREFIX_BYTES = 10, HEADER_BYTES = 128, TEXT_BYTES = HEADER_BYTES - PREFIX_BYTES };
    static const unsigned char prefix[PREFIX_BYTES] = {0x93, 'N', 'U', 'M',        'P',
                                                       'Y',  1,   0,   TEXT_BYTES, 0};
    char dictionary[TEXT_BYTES];
    (void)snprintf(dictionary, sizeof dictionary,
                   "{'descr': '<u4', 'fortran_order': False, 'shape': (%zu, %zu), }", matrix->rows,
                   matrix->columns);
    output_bytes(matrix->output, prefix, sizeof prefix);
    output_format(matrix->output, "%-*s\n", TEXT_BYTES - 1, dictionary);
}

static void write_little_endian(output_t *output, const uint32_t *symbols, size_t count)
{
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    output_bytes(output, symbols, count * sizeof *symbols);
#else
    for (size_t i = 0; i < count; i++) {
        const uint32_t swapped = __builtin_bswap32(symbols[i]);
        output_bytes(output, &swapped, sizeof swapped);
    }
#endif
}

void matrix_begin(const matrix_writer_t *matrix)
{
    output_t *output = matrix->output;
    const char *name = matrix->variable;
    if (matrix->format == FORMAT_NPY)
        begin_npy(matrix);
    else if (matrix->format != FORMAT_TEXT)
        script_begin(output, &matrix->field, matrix->format, matrix->title);

    /* Sage reads a string far faster than it preparses as many integer literals. */
    if (matrix->format == FORMAT_SAGE)
        output_format(output, "%s = matrix(F, %zu, %zu, [symbol(a) for a in '''\n", name,
                      matrix->rows, matrix->columns);
    else if (matrix->format == FORMAT_GAP)
        output_format(output, "%s := List([\n", name);
    else if (matrix->format == FORMAT_MAGMA)
        output_format(output, "%s := Matrix(F, %zu, %zu, [F | symbol(a) : a in [Integers() |\n",
                      name, matrix->rows, matrix->columns);
    else if (matrix->format == FORMAT_GP)
        output_format(output, "%s = matrix(%zu, %zu);\n", name, matrix->rows, matrix->columns);
}

static void write_row(const matrix_writer_t *matrix, const uint32_t *symbols, size_t row)
{
    output_t *output = matrix->output;
    const char *comma = row + 1 < matrix->rows ? "," : "";
    switch (matrix->format) {
    case FORMAT_NPY:
        write_little_endian(output, symbols, matrix->columns);
        break;
    case FORMAT_GAP:
        output_text(output, "[");
        output_symbols(output, symbols, matrix->columns, ',');
        output_format(output, "]%s\n", comma);
        break;
    case FORMAT_MAGMA:
        output_symbols(output, symbols, matrix->columns, ',');
        output_format(output, "%s\n", comma);
        break;
    case FORMAT_GP:
        /* A statement for each row keeps GP's parser within its stack. */
        output_format(output, "%s[%zu,] = apply(symbol, [", matrix->variable, row + 1);
        output_symbols(output, symbols, matrix->columns, ',');
        output_text(output, "]);\n");
        break;
    default:
        output_rows(output, symbols, matrix->columns, 1);
        break;
    }
}

void matrix_write_rows(const matrix_writer_t *matrix, const uint32_t *symbols, size_t first,
                       size_t count)
{
    for (size_t i = 0; i < count && output_outcome(matrix->output) == DONE; i++)
        write_row(matrix, symbols + i * matrix->columns, first + i);
}

void matrix_end(const matrix_writer_t *matrix)
{
    if (matrix->format == FORMAT_SAGE)
        output_text(matrix->output, "'''.split()])\n");
    else if (matrix->format == FORMAT_GAP)
        output_text(matrix->output, "], row -> List(row, symbol));;\n");
    else if (matrix->format == FORMAT_MAGMA)
        output_text(matrix->output, "]]);\n");
}

void matrix_write_information_set(const matrix_writer_t *matrix, const size_t *positions)
{
    static const struct {
        const char *open, *between, *close;
        size_t origin;
    } lists[FORMAT_COUNT] = {
        [FORMAT_TEXT] = {"", " ", "\n", 0},
        [FORMAT_SAGE] = {"information_set = [", ", ", "]\n", 0},
        [FORMAT_GAP] = {"information_set := [", ", ", "];;\n", 1},
        [FORMAT_MAGMA] = {"information_set := [Integers() | ", ", ", "];\n", 1},
        [FORMAT_GP] = {"information_set = [", ", ", "];\n", 1},
    };
    const format_t format = matrix->format;
    output_text(matrix->output, lists[format].open);
    for (size_t i = 0; i < matrix->rows; i++)
        output_format(matrix->output, "%s%zu", i > 0 ? lists[format].between : "",
                      positions[i] + lists[format].origin);
    output_text(matrix->output, lists[format].close);
}
