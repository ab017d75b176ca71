#include <inttypes.h>
#include <stdlib.h>

#include "base/progress.h"
#include "commands/commands.h"
#include "writing/script.h"

/* The functions to print, by rising pole order. */
typedef struct selection {
    const rrbasis_t *basis;
    uint64_t count;
    uint64_t *numbers; /* NULL for the first `count`. */
} selection_t;

/*
 * A script holds each formula as a function of x0 ... xj. As an element of a rational function
 * field it would be expanded on loading, and lose its compact nested form.
 */
typedef struct syntax {
    const char *assign;
    const char *open_orders, *close_orders;
    const char *open_basis, *close_basis;
    const char *before_variables, *before_formula, *after_formula;
    const char *between;
} syntax_t;

/* The factor x0^0 puts a constant formula into the ring of the arguments. */
static const syntax_t syntaxes[FORMAT_COUNT] = {
    [FORMAT_SAGE] = {"=", "[", "]\n", "[", "\n]\n", "\nlambda ", ": x0^0 * (", ")", ","},
    [FORMAT_MAGMA] = {":=", "[Integers() | ", "];\n", "[*", "\n*];\n", "\nfunc<", " | x0^0 * (",
                      ")>", ","},
    /* GP parses a line at a time, and a line for each function keeps that within its stack. */
    [FORMAT_GP] = {"=", "[", "];\n", "List();", "\n", "\nlistput(basis, (", ") -> x0^0 * (", "));",
                   ""},
};

static int compare_numbers(const void *left, const void *right)
{
    const uint64_t a = *(const uint64_t *)left;
    const uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static outcome_t select_functions(selection_t *selection, const job_t *job, int64_t s)
{
    const options_t *options = job->options;
    if (option_given(options, OPTION_POLE_ORDER)) {
        selection->count = rrbasis_dimension_at(selection->basis, s);
        return DONE;
    }
    if (option_given(options, OPTION_DIMENSION)) {
        selection->count = options->dimension;
        return DONE;
    }
    selection->count = UINT64_C(1) << options->level;
    selection->numbers = job_allocate(job, selection->count, sizeof *selection->numbers);
    if (selection->numbers == NULL)
        return FAILED;
    towerrr_status_t status = TOWERRR_OK;
    for (uint64_t m = 0; m < selection->count && status == TOWERRR_OK; m++)
        status = rrbasis_module_generator(&selection->numbers[m], selection->basis, m);
    qsort(selection->numbers, (size_t)selection->count, sizeof(uint64_t), compare_numbers);
    return checked(status);
}

static uint64_t function_at(const selection_t *selection, uint64_t i)
{
    return selection->numbers != NULL ? selection->numbers[i] : i;
}

static outcome_t print_pole_order(output_t *output, const selection_t *selection, uint64_t i)
{
    int64_t order = 0;
    const outcome_t outcome =
        checked(rrbasis_pole_order(&order, selection->basis, function_at(selection, i)));
    if (outcome != DONE)
        return outcome;
    output_format(output, "%" PRId64, order);
    return output_outcome(output);
}

static outcome_t print_formula(output_t *output, const selection_t *selection, uint64_t i)
{
    char *formula = NULL;
    const outcome_t outcome =
        checked(rrbasis_formula(&formula, selection->basis, function_at(selection, i)));
    if (outcome != DONE)
        return outcome;
    output_text(output, formula);
    towerrr_string_free(formula);
    progress_of_loop("formulas", i + 1, selection->count);
    return output_outcome(output);
}

static outcome_t print_text(output_t *output, const selection_t *selection)
{
    outcome_t outcome = DONE;
    for (uint64_t i = 0; i < selection->count && outcome == DONE; i++) {
        outcome = print_pole_order(output, selection, i);
        output_text(output, "\t");
        if (outcome == DONE)
            outcome = print_formula(output, selection, i);
        output_text(output, "\n");
    }
    return outcome;
}

static outcome_t print_script(const job_t *job, const selection_t *selection)
{
    output_t *output = job->output;
    const syntax_t *syntax = &syntaxes[job->options->format];
    field_t field;
    outcome_t outcome = field_describe(&field, job->tower);
    if (outcome != DONE)
        return outcome;
    script_begin(output, &field, job->options->format,
                 "basis[i] is a function of a place's coordinates, "
                 "with a pole of order pole_orders[i] at Pinf.");

    output_format(output, "pole_orders %s %s", syntax->assign, syntax->open_orders);
    for (uint64_t i = 0; i < selection->count && outcome == DONE; i++) {
        output_text(output, i > 0 ? ", " : "");
        outcome = print_pole_order(output, selection, i);
    }
    output_format(output, "%sbasis %s %s", syntax->close_orders, syntax->assign,
                  syntax->open_basis);
    for (uint64_t i = 0; i < selection->count && outcome == DONE; i++) {
        output_format(output, "%s%sx0", i > 0 ? syntax->between : "", syntax->before_variables);
        for (int k = 1; k <= job->options->level; k++)
            output_format(output, ", x%d", k);
        output_text(output, syntax->before_formula);
        outcome = print_formula(output, selection, i);
        output_text(output, syntax->after_formula);
    }
    if (outcome == DONE)
        output_text(output, syntax->close_basis);
    return outcome;
}

outcome_t run_basis(job_t *job)
{
    /* One basis serves every s, so s need not be within the limit on coefficients. */
    int64_t s = 0;
    outcome_t outcome = checked(divisor_coefficient(&s, job->divisor, TOWERRR_P_INFINITY));
    if (outcome == DONE)
        outcome = checked(divisor_set_coefficient(job->divisor, TOWERRR_P_INFINITY, 0));
    if (outcome != DONE)
        return outcome;
    if (option_given(job->options, OPTION_ESTIMATE)) {
        uint64_t bytes = 0;
        outcome = checked(rrbasis_estimate_memory(&bytes, job->divisor));
        return outcome == DONE ? job_print_estimate(job, bytes, 0) : outcome;
    }

    rrbasis_t *basis = NULL;
    outcome = checked(rrbasis_new(&basis, job->divisor));
    selection_t selection = {.basis = basis};
    if (outcome == DONE)
        outcome = select_functions(&selection, job, s);
    if (outcome == DONE)
        outcome = job->options->format == FORMAT_TEXT ? print_text(job->output, &selection)
                                                      : print_script(job, &selection);
    free(selection.numbers);
    rrbasis_free(basis);
    return outcome;
}
