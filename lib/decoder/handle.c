#include "decoder/handle.h"

#include "code/bounds.h"
#include "decoder/rows.h"
#include "divisor/arithmetic.h"
#include "function/infinity.h"

/* In byte products, for one product over F_q. */
static const double WORK_PER_PRODUCT = 10;

static twr_plan_t make_plan(const agcode_t *code, const twr_orders_t *ideal, size_t distance)
{
    const twr_orders_t *const orders = &code->evaluator.basis->orders;
    twr_plan_t plan = {.n = orders->n,
                       .genus = (size_t)twr_genus(code->divisor->value.level),
                       .distance = distance,
                       .top = ideal->conductor - 1,
                       .located = (int64_t)code->length - twr_finite_degree(code->divisor)};
    plan.span = (size_t)(plan.top - twr_nth_order(orders, 0) + 1);
    plan.known_steps = (size_t)(plan.top - twr_bound_of_dimension(orders, ideal, code->dimension));
    /* Some locator has an order of at most e + f + g, and 2e + f < d. */
    const int64_t steps = plan.top - (plan.located - (int64_t)(distance + plan.genus));
    plan.steps = twr_min(plan.span, twr_max(plan.known_steps, (size_t)steps));
    plan.precision = code->length + 2 * plan.genus + 2;
    return plan;
}

size_t twr_locator_length(const twr_plan_t *plan, size_t erasures)
{
    const size_t errors = (plan->distance - 1 - erasures) / 2;
    return twr_max(errors + erasures + plan->genus + 1, plan->steps - plan->known_steps);
}

size_t twr_decoder_threads(const agcode_t *code, const twr_plan_t *plan)
{
    const double steps = (double)plan->steps;
    return twr_tower_threads(code->tower, WORK_PER_PRODUCT * (double)plan->n * steps * steps / 2);
}

size_t twr_decoder_scratch(const agcode_t *code, const twr_plan_t *plan)
{
    const twr_field_t *const field = code->evaluator.field;
    return twr_max(twr_stage_scratch(&code->evaluator, 0, true),
                   twr_series_scratch(field, plan->precision) + 2 * plan->precision * field->width);
}

double twr_decoding_bytes(const agcode_t *code, const twr_plan_t *plan, size_t erasures)
{
    const twr_field_t *const field = code->evaluator.field;
    const size_t threads = twr_decoder_threads(code, plan);
    const double width = (double)field->width;
    return twr_rows_bytes(field, plan->n, plan->steps, twr_locator_length(plan, erasures)) +
           (double)plan->n * width * (2.0 * (double)erasures + 8 * TWR_MAX_TERMS + 256) +
           (double)plan->precision * (30 * width + 16) +
           twr_team_bytes(threads, twr_decoder_scratch(code, plan));
}

/* The order bound is not known yet, but it is at most the Singleton bound. */
towerrr_status_t agdecoder_estimate_memory(uint64_t *bytes, const agcode_t *code)
{
    TWR_ENTER();
    TWR_REQUIRE(bytes);
    TWR_REQUIRE(code);
    const twr_field_t *const field = code->evaluator.field;
    const divisor_t zero = {.tower = code->divisor->tower,
                            .value.level = code->divisor->value.level};
    const twr_ideal_t *ideal = NULL;
    TWR_TRY(twr_code_ideal(&ideal, code));
    const twr_plan_t plan = make_plan(code, &ideal->orders, code->length - code->dimension + 1);
    const double table =
        (double)plan.n * (double)(twr_padded_stride(plan.precision * field->width) + 4);
    double ring = 0;
    if (!twr_is_one_point(code->divisor))
        TWR_TRY(twr_basis_bytes(&ring, &zero, true));
    const bool is_real =
        code->divisor->single_count == 0 && twr_covers_omega(&code->evaluator.positions);
    *bytes = twr_whole_bytes(
        ring + table * ((is_real ? 2 : 4) + (ring > 0)) + twr_order_bounds_bytes(zero.value.level) +
        twr_infinity_bytes(field, zero.value.level, plan.precision, code->tower->threads) +
        twr_decoding_bytes(code, &plan, 0));
    return TOWERRR_OK;
}

static towerrr_status_t make_tables(agdecoder_t *decoder, twr_worker_t *worker)
{
    const size_t precision = decoder->plan.precision;
    const rrbasis_t *const basis = decoder->code->evaluator.basis;
    TWR_TRY(twr_table_init(&decoder->module, worker, basis, precision));
    if (decoder->ring_basis != basis)
        TWR_TRY(twr_table_init(&decoder->ring, worker, decoder->ring_basis, precision));
    else
        decoder->ring = decoder->module;
    return twr_ideal_table_init(&decoder->ideal, worker, decoder->code, &decoder->module,
                                precision);
}

static towerrr_status_t prepare(agdecoder_t *decoder)
{
    const agcode_t *const code = decoder->code;
    const divisor_t zero = {.tower = code->divisor->tower,
                            .value.level = code->divisor->value.level};
    if (twr_is_one_point(code->divisor))
        decoder->ring_basis = twr_basis_retain(code->evaluator.basis);
    else
        TWR_TRY(twr_basis_new(&decoder->ring_basis, &zero));
    TWR_TRY(twr_code_reducers(&decoder->reducers, code));
    const twr_orders_t *const ideal = &decoder->reducers->ideal->orders;
    agcode_parameters_t parameters;
    TWR_TRY(twr_order_bounds(&parameters, &code->evaluator.basis->orders, ideal,
                             &decoder->ring_basis->orders, code->dimension, 1));
    decoder->plan = make_plan(code, ideal, (size_t)parameters.order_bound);
    const double precision = (double)decoder->plan.precision;
    twr_worker_t *worker = NULL;
    TWR_TRY(twr_tower_start_team(
        &worker, code->tower,
        twr_tower_threads(code->tower, (double)decoder->plan.n * precision * precision),
        twr_decoder_scratch(code, &decoder->plan)));
    return twr_team_finish(worker, make_tables(decoder, worker));
}

towerrr_status_t agdecoder_new(agdecoder_t **decoder, const agcode_t *code)
{
    TWR_ENTER();
    TWR_REQUIRE(decoder);
    TWR_REQUIRE(code);
    uint64_t bytes = 0;
    TWR_TRY(agdecoder_estimate_memory(&bytes, code));
    TWR_TRY(twr_check_memory((double)bytes, code->tower->memory_limit, "the decoder"));
    agdecoder_t *const made = twr_zeroed_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    made->code = twr_code_retain(code);
    const towerrr_status_t status = prepare(made);
    if (status == TOWERRR_OK)
        *decoder = made;
    else
        agdecoder_free(made);
    return status;
}

void agdecoder_free(agdecoder_t *decoder)
{
    if (decoder == NULL)
        return;
    if (decoder->ring_basis != decoder->code->evaluator.basis)
        twr_table_clear(&decoder->ring);
    twr_table_clear(&decoder->module);
    twr_table_clear(&decoder->ideal);
    rrbasis_free(decoder->ring_basis);
    agcode_free(decoder->code);
    twr_release(decoder);
}

size_t agdecoder_radius(const agdecoder_t *decoder)
{
    return TWR_GET(decoder, (decoder->plan.distance - 1) / 2);
}
