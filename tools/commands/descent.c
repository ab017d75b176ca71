#include <inttypes.h>

#include "base/progress.h"
#include "commands/commands.h"

static outcome_t print_divisor_text(output_t *output, const divisor_t *divisor)
{
    char *text = NULL;
    const outcome_t outcome = checked(divisor_to_string(&text, divisor));
    if (outcome == DONE)
        output_text(output, text);
    towerrr_string_free(text);
    return outcome;
}

static outcome_t print_divisor_json(output_t *output, const divisor_t *divisor)
{
    const int count = divisor_level(divisor) + 1 - LEAST_INDEX;
    int64_t s = 0;
    int64_t coefficients[TOWERRR_MAX_LEVEL + 1 - LEAST_INDEX];
    towerrr_status_t status = divisor_coefficient(&s, divisor, TOWERRR_P_INFINITY);
    for (int i = 0; i < count && status == TOWERRR_OK; i++)
        status = divisor_coefficient(&coefficients[i], divisor, i + LEAST_INDEX);
    if (status != TOWERRR_OK)
        return checked(status);

    output_format(output, "{\"s\": %" PRId64 ", \"coefficients\": [", s);
    output_integers(output, coefficients, (size_t)count, ", ");
    output_text(output, "], \"text\": \"");
    const outcome_t outcome = print_divisor_text(output, divisor);
    output_text(output, "\"}");
    return outcome;
}

static outcome_t print_node(const job_t *job, int level, uint64_t node)
{
    output_t *output = job->output;
    const bool json = job->options->format == FORMAT_JSON;
    divisor_t *a = NULL;
    divisor_t *b = NULL;
    int64_t gamma = 0;
    int64_t delta = 0;
    outcome_t outcome = checked(divisor_descent(&a, &b, &gamma, &delta, job->divisor, level, node));
    if (outcome != DONE)
        return outcome;

    if (json)
        output_format(output,
                      "%s\n    {\"level\": %d, \"node\": %" PRIu64 ", \"gamma\": %" PRId64
                      ", \"delta\": %" PRId64 ", \"a\": ",
                      level < job->options->level ? "," : "", level, node, gamma, delta);
    else
        output_format(output, "%d\t%" PRIu64 "\t%" PRId64 "\t%" PRId64 "\t", level, node, gamma,
                      delta);
    outcome_t (*const print)(output_t *, const divisor_t *) =
        json ? print_divisor_json : print_divisor_text;
    outcome = print(output, a);
    output_text(output, json ? ", \"b\": " : "\t");
    if (outcome == DONE)
        outcome = print(output, b);
    output_text(output, json ? "}" : "\n");
    divisor_free(a);
    divisor_free(b);
    return outcome == DONE ? output_outcome(output) : outcome;
}

outcome_t run_descent(job_t *job)
{
    const bool json = job->options->format == FORMAT_JSON;
    const int top = job->options->level;
    if (job_require_tame(job, "the descent") != DONE)
        return BAD_INPUT;
    /* Single places are refused before anything is printed, unless they make up whole groups. */
    if (job->options->term_count > 0 &&
        checked(divisor_descent(NULL, NULL, NULL, NULL, job->divisor, top, 0)) != DONE)
        return BAD_INPUT;
    if (json)
        job_begin_json(job);
    output_text(job->output, json ? ",\n  \"nodes\": [" : "# level\tnode\tgamma\tdelta\tA\tB\n");
    for (int level = top; level >= 0; level--) {
        const uint64_t width = UINT64_C(1) << (top - level);
        for (uint64_t node = 0; node < width; node++) {
            const outcome_t outcome = print_node(job, level, node);
            if (outcome != DONE)
                return outcome;
            progress_of_loop("descent", width + node, (UINT64_C(2) << top) - 1);
        }
    }
    if (json)
        output_text(job->output, "\n  ]\n}\n");
    return DONE;
}
