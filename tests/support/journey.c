#include "support/journey.h"

#include "suites.h"

static towerrr_status_t decode(journey_t *j, size_t length)
{
    uint32_t received[JOURNEY_OUTPUT];
    memcpy(received, j->word, sizeof received);
    for (size_t i = 0; i < agdecoder_radius(j->decoder) + 1; i++)
        received[i] = i < 2 ? TOWERRR_ERASED : received[i] == 0;
    return agdecoder_decode((uint32_t *)j->output, NULL, NULL, NULL, j->decoder, received, length);
}

static towerrr_status_t start(journey_t *j)
{
    const uint64_t root = root_of(j->p);
    const towerrr_status_t status =
        j->p % 2 ? tower_new(&j->tower, j->p)
                 : tower_new_of_size(&j->tower, root * root, root == j->p ? NULL : "wild");
    if (status == TOWERRR_OK) {
        OK(tower_set_threads(j->tower, j->threads));
        OK(tower_set_progress(j->tower, j->callback, j->callback_data));
    }
    return status;
}

/* Gives false for the stages that are the same as on the tame tower. */
static bool take_binary_stage(towerrr_status_t *status, journey_t *j, int stage)
{
    if (stage == 1 || stage == 2 || stage == 4 || stage == 11)
        *status = tower_split_places((uint32_t *)j->output, j->tower, j->level, 0, 9);
    else if (stage == 7)
        *status =
            is_wild(j->tower) ? divisor_set_coefficient(j->divisor, TOWERRR_THETA, 1) : TOWERRR_OK;
    else
        return false;
    return true;
}

towerrr_status_t journey_stage(journey_t *j, int stage)
{
    static const uint32_t message[JOURNEY_OUTPUT] = {1, 2, 3, 4, 5};
    towerrr_status_t status = TOWERRR_OK;
    if (j->p % 2 == 0 && take_binary_stage(&status, j, stage))
        return status;
    const uint64_t root = root_of(j->p);
    const size_t length =
        root % 2 == 0 && stage > 0 ? count_split(j->tower, j->level) : 2 * (root - 1) << j->level;
    uint32_t *const symbols = (uint32_t *)j->output;
    switch (stage) {
    case 0:
        return start(j);
    case 1:
        return tower_rational_place_count(j->output, j->tower, j->level);
    case 2:
        return tower_series(j->output, j->tower, j->level, j->level, TOWERRR_P_ONE, 50);
    case 3:
        return divisor_new_canonical(&j->divisor, j->tower, j->level);
    case 4:
        return divisor_decompose(&j->summands[0], &j->summands[1], j->divisor);
    case 5:
        return semigroup_new(&j->semigroup, j->tower, j->level);
    case 6:
        return semigroup_feng_rao_distances((int64_t *)j->output, j->semigroup, 0, 50);
    case 7:
        return divisor_set_coefficient(j->divisor, j->level, 3);
    case 8:
        return rrbasis_new(&j->basis, j->divisor);
    case 9:
        return rrbasis_formula(&j->formula, j->basis, 9);
    case 10:
        return rrbasis_values(symbols, j->basis, 9, 0, 50);
    case 11:
        return rrbasis_series(j->output, NULL, j->basis, 9, TOWERRR_P_MINUS_ONE, 20);
    case 12:
        return agcode_parameters_of_dimensions((agcode_parameters_t *)j->output, j->divisor, 0, 9);
    case 13:
        return agcode_new_of_dimension(&j->code, j->divisor, length / 3);
    case 14:
        return agcode_generator_rows(symbols, j->code, 5, 2);
    case 15:
        return agcode_parity_check_rows(symbols, j->code, 5, 2);
    case 16:
        return agcode_systematic_rows(symbols, j->code, 5, 2);
    case 17:
        return agcode_encode(j->word, j->code, message, length / 3);
    case 18:
        return agcode_syndrome(symbols, j->code, message, length);
    case 19:
        return agcode_unencode(symbols, j->code, j->word, length);
    case 20:
        return agdecoder_new(&j->decoder, j->code);
    case 21:
        return decode(j, length);
    default:
        return stage < JOURNEY_READING ? journey_making_stage(j, stage - JOURNEY_PLACES)
                                       : journey_reading_stage(j, stage - JOURNEY_READING);
    }
}

bool journey_takes_any_prime(int stage)
{
    return stage <= 11 && stage != 1 && stage != 10;
}

/* Each handle goes before those that were made from it. */
void journey_end(journey_t *j)
{
    tower_free(j->tower);
    divisor_free(j->divisor);
    divisor_free(j->summands[0]);
    divisor_free(j->summands[1]);
    semigroup_free(j->semigroup);
    rrbasis_free(j->basis);
    agcode_free(j->code);
    agdecoder_free(j->decoder);
    towerrr_string_free(j->formula);
    for (int i = 0; i < COUNT(j->any.divisors); i++)
        divisor_free(j->any.divisors[i]);
    semigroup_free(j->any.semigroup);
    rrbasis_free(j->any.basis);
    for (int i = 0; i < COUNT(j->any.functions); i++)
        rrfunction_free(j->any.functions[i]);
    for (int i = 0; i < COUNT(j->any.codes); i++)
        agcode_free(j->any.codes[i]);
    aginterpolator_free(j->any.interpolator);
    towerrr_string_free(j->any.formula);
}
