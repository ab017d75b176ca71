/* The second part of the journey: any place, functions, and codes on chosen positions. */
#include "suites.h"
#include "support/journey.h"

enum { OTHERS = 12, MOST_POSITIONS = 1400, WORDS = 2 };

static const uint32_t some_symbols[JOURNEY_OUTPUT] = {5, 4, 0, 2, 1, 3, 8, 7, 6, 1, 1, 2};

/* Two and a half fibres with a hole, then the last places backwards, and then that hole. */
static size_t list_positions(uint64_t *places, const journey_t *j)
{
    size_t length = 0;
    for (uint64_t place = 0; place < (UINT64_C(5) << j->level) / 2 + 12; place++)
        if (place != 1)
            places[length++] = place;
    for (uint64_t i = 2; i < 2 + OTHERS; i++)
        places[length++] = j->any.count - i;
    places[length] = 1;
    return length + 1;
}

static towerrr_status_t scale_code(journey_t *j)
{
    uint32_t multipliers[MOST_POSITIONS];
    for (size_t i = 0; i < MOST_POSITIONS; i++)
        multipliers[i] = 1 + i % 8;
    return agcode_with_multipliers(&j->any.codes[1], j->any.codes[0], multipliers,
                                   agcode_length(j->any.codes[0]));
}

/* The divisor has a pole and a zero in one fibre, a cusp that is alone, and a pole at P_1. */
towerrr_status_t journey_making_stage(journey_t *j, int stage)
{
    static const size_t chosen[JOURNEY_FIXED] = {9, 2, 5};
    divisor_t **const divisors = j->any.divisors;
    rrfunction_t **const f = j->any.functions;
    agcode_t **const codes = j->any.codes;
    uint64_t places[MOST_POSITIONS];
    const size_t length = list_positions(places, j);
    switch (stage) {
    case 0:
        if (is_wild(j->tower))
            return tower_split_place_count(&j->any.count, j->tower, j->level);
        return tower_rational_place_count(&j->any.count, j->tower, j->level);
    case 1:
        return divisor_new(&divisors[0], j->tower, j->level, 0);
    case 2:
        return divisor_set_place_coefficient(divisors[0], 0, 2);
    case 3:
        return divisor_set_place_coefficient(divisors[0], 1, -9);
    case 4:
        return divisor_set_place_coefficient(divisors[0], j->any.count - 4, 2);
    case 5:
        return divisor_set_place_coefficient(divisors[0], j->any.count - 2, 1);
    case 6:
        return divisor_add(&divisors[1], divisors[0], j->divisor);
    case 7:
        return semigroup_new_at(&j->any.semigroup, j->tower, j->level < 8 ? j->level : 8, 3);
    case 8:
        return rrbasis_new(&j->any.basis, divisors[1]);
    case 9:
        return rrfunction_new(&f[0], j->any.basis, some_symbols, 12);
    case 10:
        return rrbasis_function(&f[1], j->basis, 7);
    case 11:
        return rrfunction_add(&f[2], f[0], f[1]);
    case 12:
        return rrfunction_subtract(&f[3], f[2], f[1]);
    case 13:
        return rrfunction_multiply(&f[4], f[0], f[1]);
    case 14:
        return rrfunction_scale(&f[5], f[4], 5);
    case 15:
        return rrfunction_formula(&j->any.formula, f[2]);
    case 16:
        return agcode_new_of_dimension_at(&codes[0], divisors[0], places, length, length / 2);
    case 17:
        return scale_code(j);
    case 18:
        return agcode_dual(&codes[2], codes[0]);
    case 19:
        return agcode_puncture(&codes[3], codes[1], chosen, JOURNEY_FIXED);
    case 20:
        return agcode_shorten(&codes[4], codes[1], chosen, JOURNEY_FIXED);
    case 21:
        return agcode_product(&codes[5], codes[1], codes[2]);
    case 22:
        return agcode_new_of_length(&codes[6], j->tower, 50, 45);
    case 23:
        return aginterpolator_new(&j->any.interpolator, codes[0], chosen, JOURNEY_FIXED);
    default:
        return agcode_dual_divisor(&divisors[2], codes[4]);
    }
}

towerrr_status_t journey_reading_stage(journey_t *j, int stage)
{
    static const uint32_t zeros[JOURNEY_OUTPUT];
    rrfunction_t *const *const f = j->any.functions;
    agcode_t *const *const codes = j->any.codes;
    uint32_t *const symbols = (uint32_t *)j->output;
    const uint64_t count = j->any.count;
    const uint64_t places[] = {1, 2, 11};
    const size_t length = agcode_length(codes[1]);
    switch (stage) {
    case 0:
        if (j->p % 2 == 0)
            return tower_place_coordinates(symbols, j->tower, j->level, places, 3);
        return tower_place_coordinates(symbols, j->tower, j->level + 1,
                                       &(uint64_t){2 * (j->p - 1) << (j->level + 1)}, 1);
    case 1:
        return tower_find_place(j->output, j->tower, 0, &(uint32_t){j->p % 2 ? 1 : 2}, 1);
    case 2:
        return tower_describe_place((tower_place_t *)j->output, j->tower, j->level, count - 7);
    case 3:
        return tower_symbols_multiply(symbols, j->tower, some_symbols, some_symbols + 1, 70);
    case 4:
        return divisor_compare((divisor_order_t *)j->output, j->any.divisors[0], j->divisor);
    case 5:
        return divisor_support(j->output, NULL, j->any.divisors[0]);
    case 6:
        return rrfunction_series(symbols, (int64_t *)j->output + 50, f[5], 0, 30);
    case 7:
        return rrfunction_series(symbols, NULL, f[2], count - 6, 9);
    case 8:
        return rrfunction_series(symbols, NULL, f[2],
                                 is_wild(j->tower) ? TOWERRR_LAST_PLACE : count - 1, 70);
    case 9:
        return rrfunction_valuation((int64_t *)j->output, f[0], 1);
    case 10:
        return rrfunction_values(symbols, f[0], places, 3);
    case 11:
        return rrfunction_coordinates(symbols, f[3], j->any.basis, 20);
    case 12:
        return semigroup_estimate_memory_at(j->output + 60, j->tower, 1, 2);
    case 13:
        return agcode_parameters_of_family((agcode_parameters_t *)j->output, codes[4], 1, 9);
    case 14:
        return agcode_parameters_of_divisor((agcode_parameters_t *)j->output, j->any.divisors[0]);
    case 15:
        return agcode_encode_systematic_batch(symbols, codes[1], some_symbols, length / 2, WORDS);
    case 16:
        return agcode_unencode_systematic_batch(symbols, codes[1], zeros, length, WORDS);
    case 17:
        return agcode_unencode(symbols, codes[5], zeros, length);
    case 18:
        return agcode_syndrome(symbols, codes[3], some_symbols, length - JOURNEY_FIXED);
    case 19:
        return agcode_is_subcode((int *)j->output, codes[4], codes[3]);
    case 20:
        return agcode_generator_rows(symbols, codes[2], 1, 2);
    case 21:
        return agcode_information_set((size_t *)j->output, codes[6]);
    case 22:
        return tower_symbols_matrix_product(symbols, j->tower, some_symbols, some_symbols + 1, 6, 9,
                                            7, 0);
    case 23:
        return tower_symbols_row_reduce(symbols, (size_t *)j->output + 60, j->tower, some_symbols,
                                        6, 9);
    default:
        return aginterpolator_complete(symbols, j->any.interpolator, zeros, JOURNEY_FIXED,
                                       some_symbols, aginterpolator_freedom(j->any.interpolator));
    }
}
