#include <inttypes.h>
#include <stdlib.h>

#include "base/field.h"
#include "commands/choose.h"
#include "commands/commands.h"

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

/* The library finds these parameters from the pole orders alone, in much less memory. */
static bool needs_no_code(const options_t *options)
{
    return !positions_given(options) && !option_given(options, OPTION_DUAL) &&
           !extends_radius(options);
}

/*
 * Replaces each row by that of its dual. The duals are one family, and for a code and its dual the
 * coefficients of P_inf have a fixed sum. A dimension may have several; they share all but Goppa's
 * bound.
 */
static outcome_t dualize(agcode_parameters_t *table, size_t length, const job_t *job)
{
    agcode_parameters_t *duals = job_allocate(job, length, sizeof *duals);
    if (duals == NULL)
        return FAILED;
    agcode_t *dual = NULL;
    divisor_t *divisor = NULL;
    int64_t s = 0;
    int64_t dual_s = 0;
    towerrr_status_t status = agcode_dual(&dual, job->code);
    if (status == TOWERRR_OK)
        status = agcode_divisor(&divisor, dual);
    if (status == TOWERRR_OK)
        status = divisor_coefficient(&dual_s, divisor, TOWERRR_P_INFINITY);
    if (status == TOWERRR_OK)
        status = divisor_coefficient(&s, job->divisor, TOWERRR_P_INFINITY);
    if (status == TOWERRR_OK)
        status = agcode_parameters_of_family(duals, dual, 0, length);
    for (size_t i = 0; i < length && status == TOWERRR_OK; i++) {
        const int64_t own_s = s + dual_s - table[i].s;
        table[i] = duals[length - 1 - i];
        table[i].goppa_bound += table[i].s - own_s;
        table[i].s = own_s;
    }
    divisor_free(divisor);
    agcode_free(dual);
    free(duals);
    return checked(status);
}

static outcome_t fill_table(agcode_parameters_t *table, size_t length, job_t *job)
{
    /* One call, since each call computes the pole orders afresh. */
    if (needs_no_code(job->options))
        return checked(agcode_parameters_of_dimensions(table, job->divisor, 1, length));
    towerrr_status_t status = agcode_new_at(&job->code, job->divisor, job->places, length);
    if (status == TOWERRR_OK)
        status = agcode_parameters_of_family(table, job->code, 1, length);
    if (status != TOWERRR_OK || !option_given(job->options, OPTION_DUAL))
        return checked(status);
    return dualize(table, length, job);
}

static outcome_t print_table(job_t *job)
{
    /* A level or prime past its limit must be named as such, not as a lack of memory. */
    uint64_t unused = 0;
    outcome_t outcome = job_size_code(&unused, job);
    if (outcome != DONE)
        return outcome;

    const size_t length = (size_t)job->positions.total;
    agcode_parameters_t *table = job_allocate(job, length, sizeof *table);
    if (table == NULL)
        return FAILED;
    outcome = length > 0 ? fill_table(table, length, job) : DONE;
    if (outcome == DONE && job->options->format == FORMAT_JSON)
        print_json_table(job->output, table, length);
    else if (outcome == DONE)
        print_text_table(job->output, table, length);
    free(table);
    return outcome;
}

/* What is printed of one code. */
typedef struct report {
    agcode_parameters_t code;
    char *divisor;
    size_t extended_radius; /* With --together or --powers. */
} report_t;

static void print_json(const job_t *job, const report_t *report)
{
    job_begin_json(job);
    output_text(job->output, ",\n  \"divisor\": \"");
    output_text(job->output, report->divisor);
    output_text(job->output, "\",\n  ");
    print_members(job->output, &report->code, ",\n  ");
    if (extends_radius(job->options))
        output_format(job->output, ",\n  \"extended_radius\": %zu", report->extended_radius);
    output_text(job->output, "\n}\n");
}

static outcome_t print_text(const job_t *job, const report_t *report)
{
    field_t field;
    const outcome_t outcome = field_describe(&field, job->tower);
    if (outcome != DONE)
        return outcome;
    output_format(job->output, "%-17s%s\n", "field", field.name);
    if (!job_is_tame(job))
        output_format(job->output, "%-17s%s\n%-17s%d\n", "curve", divisor_curve(job->divisor),
                      "level", job->options->level);
    output_format(job->output, "%-17s", "divisor");
    output_text(job->output, report->divisor);
    output_text(job->output, "\n");
    const row_t row = row_of(&report->code);
    for (int i = 0; i < PARAMETER_COUNT; i++)
        output_format(job->output, "%-17s%" PRId64 "\n", names[i].label, row.values[i]);
    if (extends_radius(job->options))
        output_format(job->output, "%-17s%zu\n", "extended radius", report->extended_radius);
    return DONE;
}

/* Leaves the code's own divisor in the job. */
static outcome_t find_parameters(agcode_parameters_t *code, job_t *job)
{
    const options_t *options = job->options;
    towerrr_status_t status = TOWERRR_OK;
    if (needs_no_code(options)) {
        status = option_given(options, OPTION_POLE_ORDER)
                     ? agcode_parameters_of_divisor(code, job->divisor)
                     : agcode_parameters_of_dimensions(code, job->divisor, options->dimension, 1);
        if (status == TOWERRR_OK)
            status = divisor_set_coefficient(job->divisor, TOWERRR_P_INFINITY, code->s);
        return checked(status);
    }
    const outcome_t outcome = job_make_code(job);
    if (outcome != DONE)
        return outcome;
    divisor_free(job->divisor);
    job->divisor = NULL;
    status = agcode_divisor(&job->divisor, job->code);
    return checked(status == TOWERRR_OK ? agcode_parameters(code, job->code) : status);
}

static outcome_t find_extended_radius(size_t *radius, const job_t *job)
{
    agdecoder_t *decoder = NULL;
    towerrr_status_t status = agdecoder_new(&decoder, job->code);
    if (status == TOWERRR_OK)
        status = agdecoder_radius_together(radius, decoder, job->options->together,
                                           job->options->powers, 0);
    agdecoder_free(decoder);
    return checked(status);
}

/* Who picks places, terms or the dual wants more of a code than its parameters. */
static bool is_among_choices(const options_t *options)
{
    return !option_given(options, OPTION_POSITIONS) && !option_given(options, OPTION_DIVISOR) &&
           !option_given(options, OPTION_DUAL);
}

outcome_t run_code(job_t *job)
{
    const options_t *options = job->options;
    if (!option_given(options, OPTION_POLE_ORDER) && !option_given(options, OPTION_DIMENSION))
        return print_table(job);

    report_t report = {0};
    outcome_t outcome = find_parameters(&report.code, job);
    if (outcome == DONE)
        outcome = checked(divisor_to_string(&report.divisor, job->divisor));
    if (outcome == DONE && extends_radius(options))
        outcome = find_extended_radius(&report.extended_radius, job);
    if (outcome == DONE && options->format == FORMAT_JSON)
        print_json(job, &report);
    else if (outcome == DONE)
        outcome = print_text(job, &report);
    if (outcome == DONE && is_among_choices(options))
        remark_on_shorter_code(job, &report.code);
    towerrr_string_free(report.divisor);
    return outcome;
}
