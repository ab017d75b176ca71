#include "code/handle.h"

#include "code/bounds.h"
#include "kernel/dispatch.h"
#include "kernel/flint.h"
#include "support/memory.h"

towerrr_status_t twr_check_code(size_t *length, const divisor_t *divisor)
{
    const uint64_t p = divisor->tower->p;
    TWR_TRY(twr_check_code_prime(p));
    TWR_TRY(twr_check_descent(&divisor->value));
    *length = 2 * (p - 1) << divisor->value.level;
    if (*length > TOWERRR_MAX_CODE_LENGTH)
        return TWR_FAIL(TOWERRR_ERROR_LIMIT, "the code would have length %zu, and the limit is %d",
                        *length, TOWERRR_MAX_CODE_LENGTH);
    return TOWERRR_OK;
}

towerrr_status_t twr_check_dimensions(size_t first, size_t count, size_t length)
{
    if (first <= length && count <= length + 1 - first)
        return TOWERRR_OK;
    return TWR_FAIL(TOWERRR_ERROR_ARGUMENT, "there is no code of dimension %zu: the length is %zu",
                    first > length ? first : length + 1, length);
}

/* FLINT's kernel has no operations over F_q. */
static twr_field_t code_field(const tower_t *tower)
{
    return twr_prime_field(tower->p, tower->kernel == &twr_kernel_flint ? &twr_kernel_portable
                                                                        : tower->kernel);
}

towerrr_status_t agcode_estimate_memory(uint64_t *bytes, const divisor_t *divisor)
{
    TWR_ENTER();
    TWR_REQUIRE(bytes);
    TWR_REQUIRE(divisor);
    size_t length = 0;
    TWR_TRY(twr_check_code(&length, divisor));
    const tower_t *const tower = divisor->tower;
    const twr_field_t field = code_field(tower);
    const int level = divisor->value.level;
    *bytes = twr_whole_bytes(twr_transform_bytes(tower, &field, &divisor->value) +
                             twr_omega_bytes(&field) + (double)twr_workspace_bytes(&field, level) +
                             twr_team_bytes(tower->threads, twr_transform_scratch(&field, level)));
    return TOWERRR_OK;
}

static towerrr_status_t prepare(agcode_t *code)
{
    const twr_split_t *split = NULL;
    TWR_TRY(twr_tower_split(&split, code->tower));
    twr_field_t field = code_field(code->tower);
    field.z_squared[0] = split->field.z_squared[0];
    field.z_squared[1] = split->field.z_squared[1];
    twr_worker_t *worker = NULL;
    TWR_TRY(twr_tower_start_team(&worker, code->tower, 1, TWR_PRODUCT_SCRATCH));
    TWR_TRY(twr_team_finish(worker, twr_omega_init(&code->omega, worker, &field, split)));
    return twr_transform_new(&code->transform, code->tower, &code->omega, &code->divisor);
}

/* `dimension` is NULL to keep the divisor as it is. */
static towerrr_status_t new_code(agcode_t **code, const divisor_t *divisor, const size_t *dimension)
{
    size_t length = 0;
    uint64_t bytes = 0;
    TWR_TRY(twr_check_code(&length, divisor));
    if (dimension != NULL)
        TWR_TRY(twr_check_dimensions(*dimension, 1, length));
    TWR_TRY(agcode_estimate_memory(&bytes, divisor));
    TWR_TRY(twr_check_memory((double)bytes, divisor->tower->memory_limit, "the code"));
    agcode_t *const made = twr_zeroed_array(1, sizeof *made);
    if (made == NULL)
        return TOWERRR_ERROR_MEMORY;
    atomic_init(&made->references, 1);
    made->tower = twr_tower_retain(divisor->tower);
    made->divisor = divisor->value;
    made->length = length;
    const towerrr_status_t status = prepare(made);
    if (status != TOWERRR_OK) {
        agcode_free(made);
        return status;
    }
    const twr_orders_t *const orders = &made->transform->basis->orders;
    int64_t *const s = &TWR_AT(&made->divisor, TWR_INFINITY);
    if (dimension != NULL)
        *s = twr_bound_of_dimension(orders, length, *dimension);
    made->dimension = twr_dimension_of_bound(orders, length, *s);
    if (made->dimension > 0)
        made->terms = twr_min(made->transform->points,
                              (size_t)(*s - twr_nth_order(orders, 0)) / orders->n + 1);
    *code = made;
    return TOWERRR_OK;
}

towerrr_status_t agcode_new(agcode_t **code, const divisor_t *divisor)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_REQUIRE(divisor);
    return new_code(code, divisor, NULL);
}

towerrr_status_t agcode_new_of_dimension(agcode_t **code, const divisor_t *divisor,
                                         size_t dimension)
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_REQUIRE(divisor);
    const divisor_t rest = twr_without_infinity(divisor);
    return new_code(code, &rest, &dimension);
}

agcode_t *twr_code_retain(const agcode_t *code)
{
    agcode_t *const shared = (agcode_t *)code;
    atomic_fetch_add(&shared->references, 1);
    return shared;
}

void agcode_free(agcode_t *code)
{
    if (code == NULL || atomic_fetch_sub(&code->references, 1) != 1)
        return;
    twr_release(atomic_load(&code->echelon));
    twr_transform_free(atomic_load(&code->dual));
    twr_transform_free(code->transform);
    twr_omega_clear(&code->omega);
    twr_tower_release(code->tower);
    twr_release(code);
}

uint64_t agcode_characteristic(const agcode_t *code)
{
    return TWR_GET(code, code->tower->p);
}

size_t agcode_length(const agcode_t *code)
{
    return TWR_GET(code, code->length);
}

size_t agcode_dimension(const agcode_t *code)
{
    return TWR_GET(code, code->dimension);
}

towerrr_status_t agcode_divisor(divisor_t **divisor, const agcode_t *code)
{
    TWR_REQUIRE(divisor);
    TWR_REQUIRE(code);
    return twr_divisor_wrap(divisor, code->tower, &code->divisor);
}

towerrr_status_t agcode_row_pole_order(int64_t *pole_order, const agcode_t *code, size_t row)
{
    TWR_REQUIRE(pole_order);
    TWR_REQUIRE(code);
    TWR_TRY(twr_check_range(row, 1, code->dimension, "rows"));
    *pole_order = twr_bound_of_dimension(&code->transform->basis->orders, code->length, row + 1);
    return TOWERRR_OK;
}

towerrr_status_t agcode_check_field(const agcode_t *code, uint64_t p, const uint64_t modulus[2])
{
    TWR_ENTER();
    TWR_REQUIRE(code);
    TWR_REQUIRE(modulus);
    uint64_t own[2];
    TWR_TRY(tower_field_modulus(own, code->tower));
    if (p == code->tower->p && modulus[0] == own[0] && modulus[1] == own[1])
        return TOWERRR_OK;
    return TWR_FAIL(TOWERRR_ERROR_MISMATCH,
                    "the field is not the code's, which is F_%" PRIu64 "[z]/(z^2+%" PRIu64
                    "*z+%" PRIu64 ")",
                    code->tower->p, own[1], own[0]);
}
