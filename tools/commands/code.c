#include <inttypes.h>
#include <stdlib.h>

#include "commands/commands.h"
#include "writing/field.h"

enum { PARAMETER_COUNT = 7 };

static const struct {
    const char *key;
    const char *label;
} names[PARAMETER_COUNT] = {{"length", "length"},
                            {"dimension", "dimension"},
                            {"s", "s"},
                            {"goppa_bound", "Goppa bound"},
                            {"order_bound", "order bound"},
                            {"varshamov_bound", "Varshamov bound"},
                            {"decoding_radius", "decoding radius"}};

typedef struct row {
    int64_t values[PARAMETER_COUNT]; /* In the order of the names. */
} row_t;

static row_t row_of(const agcode_parameters_t *code)
{
    return (row_t){{code->length, code->dimension, code->s, code->goppa_bound, code->order_bound,
                    code->varshamov_bound, code->decoding_radius}};
}

static void print_members(output_t *output, const agcode_parameters_t *code, const char *separator)
{
    const row_t row = row_of(code);
    for (int i = 0; i < PARAMETER_COUNT; i++)
        output_format(output, "%s\"%s\": %" PRId64, i > 0 ? separator : "", names[i].key,
                      row.values[i]);
}

static void print_text_table(output_t *output, const agcode_parameters_t *table, size_t count)
{
    for (int i = 0; i < PARAMETER_COUNT; i++)
        output_format(output, "%s%s", i > 0 ? "\t" : "# ", names[i].key);
    output_text(output, "\n");
    for (size_t i = 0; i < count && output_outcome(output) == DONE; i++) {
        const row_t row = row_of(&table[i]);
        output_integers(output, row.values, PARAMETER_COUNT, "\t");
        output_text(output, "\n");
    }
}

static void print_json_table(output_t *output, const agcode_parameters_t *table, size_t count)
{
    output_text(output, "[");
    for (size_t i = 0; i < count && output_outcome(output) == DONE; i++) {
        output_text(output, i > 0 ? ",\n  {" : "\n  {");
        print_members(output, &table[i], ", ");
        output_text(output, "}");
    }
    output_text(output, "\n]\n");
}

static outcome_t print_table(const job_t *job)
{
    /* A level or prime past its limit must be named as such, not as a lack of memory. */
    uint64_t unused = 0;
    uint64_t length = 0;
    outcome_t outcome = job_size_code(&unused, &length, job);
    if (outcome != DONE)
        return outcome;

    /* One call, since each call computes the pole orders afresh. */
    agcode_parameters_t *table = job_allocate(job, length, sizeof *table);
    if (table == NULL)
        return FAILED;
    outcome = checked(agcode_parameters_of_dimensions(table, job->divisor, 1, (size_t)length));
    if (outcome == DONE && job->options->format == FORMAT_JSON)
        print_json_table(job->output, table, (size_t)length);
    else if (outcome == DONE)
        print_text_table(job->output, table, (size_t)length);
    free(table);
    return outcome;
}

static void print_json(const job_t *job, const agcode_parameters_t *code, const char *divisor)
{
    job_begin_json(job);
    output_text(job->output, ",\n  \"divisor\": \"");
    output_text(job->output, divisor);
    output_text(job->output, "\",\n  ");
    print_members(job->output, code, ",\n  ");
    output_text(job->output, "\n}\n");
}

static outcome_t print_text(const job_t *job, const agcode_parameters_t *code, const char *divisor)
{
    field_t field;
    const outcome_t outcome = field_describe(&field, job->tower);
    if (outcome != DONE)
        return outcome;
    output_format(job->output, "%-17s%s\n%-17s", "field", field.name, "divisor");
    output_text(job->output, divisor);
    output_text(job->output, "\n");
    const row_t row = row_of(code);
    for (int i = 0; i < PARAMETER_COUNT; i++)
        output_format(job->output, "%-17s%" PRId64 "\n", names[i].label, row.values[i]);
    return DONE;
}

outcome_t run_code(job_t *job)
{
    const options_t *options = job->options;
    agcode_parameters_t code;
    towerrr_status_t status = TOWERRR_OK;
    if (option_given(options, OPTION_POLE_ORDER))
        status = agcode_parameters_of_divisor(&code, job->divisor);
    else if (option_given(options, OPTION_DIMENSION))
        status = agcode_parameters_of_dimensions(&code, job->divisor, options->dimension, 1);
    else
        return print_table(job);

    char *divisor = NULL;
    if (status == TOWERRR_OK)
        status = divisor_set_coefficient(job->divisor, TOWERRR_P_INFINITY, code.s);
    if (status == TOWERRR_OK)
        status = divisor_to_string(&divisor, job->divisor);
    if (status != TOWERRR_OK)
        return checked(status);
    outcome_t outcome = DONE;
    if (options->format == FORMAT_JSON)
        print_json(job, &code, divisor);
    else
        outcome = print_text(job, &code, divisor);
    towerrr_string_free(divisor);
    return outcome;
}
