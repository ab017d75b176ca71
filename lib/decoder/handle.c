#include "decoder/handle.h"

#include "basis/infinity.h"
#include "code/bounds.h"
#include "decoder/rows.h"
#include "support/memory.h"

/* In byte products, for one product over F_q. */
static const double WORK_PER_PRODUCT = 10;

static twr_plan_t make_plan(const agcode_t *code, size_t distance)
{
    const twr_orders_t *const orders = &code->transform->basis->orders;
    const int64_t length = (int64_t)code->length;
    int64_t degree = 0;
    (void)twr_divisor_degree(&degree, &code->transform->basis->divisor); /* checked with the code */
    degree -= TWR_AT(&code->transform->basis->divisor, TWR_INFINITY);
    twr_plan_t plan = {.n = orders->n,
                       .genus = (size_t)twr_genus(code->divisor.level),
                       .distance = distance,
                       .top = orders->conductor + length - 1,
                       .located = length - degree};
    plan.span = (size_t)(plan.top - twr_nth_order(orders, 0)) + 1;
    plan.known_steps =
        (size_t)(plan.top - twr_bound_of_dimension(orders, code->length, code->dimension));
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
    const twr_field_t *const field = &code->omega.field;
    return twr_max(twr_transform_scratch(field, code->divisor.level),
                   twr_series_scratch(field, plan->precision) + 2 * plan->precision * field->width);
}

double twr_decoding_bytes(const agcode_t *code, const twr_plan_t *plan, size_t erasures)
{
    const twr_field_t *const field = &code->omega.field;
    const size_t threads = twr_decoder_threads(code, plan);
    const double width = (double)field->width;
    const size_t workspace = twr_workspace_bytes(field, code->divisor.level);
    return twr_rows_bytes(field, plan->n, plan->steps, twr_locator_length(plan, erasures)) +
           (double)plan->n * width * (2.0 * (double)erasures + 8 * TWR_MAX_TERMS + 256) +
           (double)plan->precision * (14 * width + 16) + (double)workspace +
           twr_team_bytes(threads, twr_decoder_scratch(code, plan));
}

/* The order bound is not known yet, but it is at most the Singleton bound. */
static double decoder_bytes(const agcode_t *code)
{
    const twr_field_t *const field = &code->omega.field;
    const twr_divisor_t zero = {.level = code->divisor.level};
    const bool one_point = twr_is_one_point(&code->divisor);
    const twr_plan_t plan = make_plan(code, code->length - code->dimension + 1);
    const double table =
        (double)plan.n * (double)(twr_padded_stride(plan.precision * field->width) + 4);
    return (one_point ? 2 * table : 3 * table + twr_transform_bytes(code->tower, field, &zero)) +
           twr_order_bounds_bytes(zero.level) +
           twr_infinity_bytes(field, zero.level, plan.precision, code->tower->threads) +
           twr_decoding_bytes(code, &plan, 0);
}

towerrr_status_t agdecoder_estimate_memory(uint64_t *bytes, const agcode_t *code)
{
    TWR_ENTER();
    TWR_REQUIRE(bytes);
    TWR_REQUIRE(code);
    *bytes = twr_whole_bytes(decoder_bytes(code));
    return TOWERRR_OK;
}

static towerrr_status_t make_tables(agdecoder_t *decoder, twr_worker_t *worker)
{
    const size_t precision = decoder->plan.precision;
    TWR_TRY(twr_table_init(&decoder->module, worker, decoder->code->transform->basis, precision));
    if (decoder->own_ring != NULL)
        TWR_TRY(twr_table_init(&decoder->ring, worker, decoder->own_ring->basis, precision));
    else
        decoder->ring = decoder->module;
    return twr_ideal_init(&decoder->ideal, &decoder->module, decoder->code->omega.deuring,
                          precision);
}

static towerrr_status_t prepare(agdecoder_t *decoder)
{
    const agcode_t *const code = decoder->code;
    if (!twr_is_one_point(&code->divisor))
        TWR_TRY(twr_transform_new(&decoder->own_ring, code->tower, &code->omega,
                                  &(twr_divisor_t){.level = code->divisor.level}));
    decoder->ring_transform = decoder->own_ring != NULL ? decoder->own_ring : code->transform;
    agcode_parameters_t parameters;
    TWR_TRY(twr_order_bounds(&parameters, &code->transform->basis->orders,
                             &decoder->ring_transform->basis->orders, code->length, code->dimension,
                             1));
    decoder->plan = make_plan(code, (size_t)parameters.order_bound);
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
    TWR_TRY(twr_check_memory(decoder_bytes(code), code->tower->memory_limit, "the decoder"));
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
    if (decoder->own_ring != NULL)
        twr_table_clear(&decoder->ring);
    twr_table_clear(&decoder->module);
    twr_table_clear(&decoder->ideal);
    twr_transform_free(decoder->own_ring);
    agcode_free(decoder->code);
    twr_release(decoder);
}

size_t agdecoder_radius(const agdecoder_t *decoder)
{
    return TWR_GET(decoder, (decoder->plan.distance - 1) / 2);
}
