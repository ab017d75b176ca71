/* The dual code. */
#include "code/handle.h"
#include "support/memory.h"

/* The differential dx_0 / h has the divisor: different + (N - 2^(j+1)) P_inf - the split places. */
static twr_divisor_t dual_divisor(const agcode_t *code)
{
    twr_divisor_t divisor = twr_different(code->divisor.level);
    TWR_AT(&divisor, TWR_INFINITY) += (int64_t)code->length - 2 * (int64_t)code->transform->rows;
    for (int r = TWR_INFINITY; r <= divisor.level; r++)
        TWR_AT(&divisor, r) -= TWR_AT(&code->divisor, r);
    return divisor;
}

towerrr_status_t agcode_dual_divisor(divisor_t **divisor, const agcode_t *code)
{
    TWR_REQUIRE(divisor);
    TWR_REQUIRE(code);
    const twr_divisor_t dual = dual_divisor(code);
    return twr_divisor_wrap(divisor, code->tower, &dual);
}

towerrr_status_t agcode_dual_multipliers(uint32_t *multipliers, const agcode_t *code)
{
    TWR_ENTER();
    TWR_REQUIRE(multipliers);
    TWR_REQUIRE(code);
    for (size_t i = 0; i < code->length; i++)
        multipliers[i] =
            twr_fq_symbol(&code->omega.field, code->omega.weights[i >> code->divisor.level]);
    return TOWERRR_OK;
}

towerrr_status_t twr_code_dual(const twr_transform_t **dual, const agcode_t *code)
{
    _Atomic(twr_transform_t *) *const kept = &((agcode_t *)code)->dual;
    if (atomic_load(kept) == NULL) {
        const twr_divisor_t divisor = dual_divisor(code);
        TWR_TRY(twr_check_memory(twr_transform_bytes(code->tower, &code->omega.field, &divisor),
                                 code->tower->memory_limit, "the dual code"));
        twr_transform_t *made = NULL;
        twr_transform_t *none = NULL;
        TWR_TRY(twr_transform_new(&made, code->tower, &code->omega, &divisor));
        if (!atomic_compare_exchange_strong(kept, &none, made))
            twr_transform_free(made);
    }
    *dual = atomic_load(kept);
    return TOWERRR_OK;
}
