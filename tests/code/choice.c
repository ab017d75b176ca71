/* The list of choices, against the codes themselves. */
#include <math.h>

#include "helpers.h"
#include "suites.h"

static tower_t *tower_of(const agchoice_t *choice)
{
    tower_t *tower = NULL;
    OK(tower_new_of_size(&tower, choice->field_size, choice->curve));
    return tower;
}

static void check_code(const agchoice_t *choice)
{
    tower_t *tower = tower_of(choice);
    divisor_t *zero = make_divisor(tower, choice->level, 0, "-");
    agcode_t *code = NULL;
    agcode_parameters_t made;
    OK(agcode_new_of_dimension_at(&code, zero, NULL, (size_t)choice->length,
                                  (size_t)choice->dimension));
    OK(agcode_parameters(&made, code));
    HOLDS(choice->is_exact ? made.order_bound == choice->distance
                           : made.order_bound >= choice->distance);
    HOLDS(made.varshamov_bound == choice->varshamov_bound);
    HOLDS(choice->singleton_bound == made.length - made.dimension + 1);
    agcode_free(code);
    divisor_free(zero);
    tower_free(tower);
}

/* 0 if there is no such code. */
static int64_t distance_of(const tower_t *tower, int64_t length, int64_t dimension)
{
    agcode_t *code = NULL;
    agcode_parameters_t made = {0};
    if (agcode_new_of_length(&code, tower, (size_t)length, (size_t)dimension) == TOWERRR_OK)
        OK(agcode_parameters(&made, code));
    agcode_free(code);
    return made.order_bound;
}

static void check_best(const agchoice_t *choice, const agchoice_request_t *request)
{
    tower_t *tower = tower_of(choice);
    if (request->dimension == 0)
        HOLDS(distance_of(tower, choice->length, choice->dimension + 1) <
              (int64_t)request->distance);
    if (request->distance == 0)
        HOLDS(distance_of(tower, choice->length, choice->dimension) == choice->distance);
    for (int64_t length = choice->length - 1; request->length == 0 && length >= choice->dimension;
         length -= 1 + (choice->length - length) / 4)
        HOLDS(distance_of(tower, length, choice->dimension) < (int64_t)request->distance);
    tower_free(tower);
}

START_TEST(choices_can_be_made_and_are_the_best)
{
    uint64_t seed = (uint64_t)_i;
    const size_t length = 2 + random_below(&seed, 110);
    const size_t first = 1 + random_below(&seed, length);
    const size_t second = 1 + random_below(&seed, length + 1 - first);
    const agchoice_request_t request = {_i % 3 == 0 ? 0 : length, _i % 3 == 1 ? 0 : first,
                                        _i % 3 == 2 ? 0 : second, .largest_field = 64};
    agchoice_t *choices = NULL;
    size_t count = 0;
    size_t exact = 0;
    OK(agchoice_list(&choices, &count, &request));
    for (const agchoice_t *choice = choices; choice < choices + count; choice++) {
        HOLDS(choice == choices || choice[-1].field_size <= choice->field_size);
        HOLDS(request.dimension == 0 || choice->dimension == (int64_t)request.dimension);
        HOLDS(choice->distance >= (int64_t)request.distance);
        HOLDS(request.length == 0  ? !choice->is_shorter
              : choice->is_shorter ? choice->length < (int64_t)length
                                   : choice->length == (int64_t)length);
        if (choice->level > 8)
            continue;
        check_code(choice);

        if (choice->is_exact && !choice->is_shorter)
            check_best(choice, &request);
        exact += (size_t)choice->is_exact;
    }
    HOLDS(exact >= 5);
    agchoice_free(choices);
}
END_TEST

START_TEST(a_shorter_code_is_listed_where_it_is_as_good)
{
    static const uint64_t sizes[] = {9, 49, 16};
    tower_t *tower = NULL;
    OK(tower_new_of_size(&tower, sizes[_i], NULL));
    const int64_t dimension = 14;
    int64_t best_so_far = 0;
    int listed = 0;
    for (int64_t length = dimension; length < 130; length++) {
        const int64_t distance = distance_of(tower, length, dimension);
        agchoice_t *choices = NULL;
        size_t count = 0;
        int64_t shorter = 0;
        OK(agchoice_list(
            &choices, &count,
            &(agchoice_request_t){(size_t)length, dimension, .field_size = sizes[_i]}));
        for (size_t i = 0; i < count; i++)
            if (choices[i].is_shorter && choices[i].distance > shorter)
                shorter = choices[i].distance;
        HOLDS(best_so_far <= distance || shorter == best_so_far);
        listed += best_so_far > distance;
        best_so_far = distance > best_so_far ? distance : best_so_far;
        agchoice_free(choices);
    }
    HOLDS(listed > 0);
    tower_free(tower);
}
END_TEST

/* Varshamov's bound is then close to Gilbert's limit, where rate and entropy add up to 1. */
START_TEST(the_greatest_length_is_answered)
{
    const size_t length = _i == 0 ? 2000000000 : 1000000007;
    agchoice_t *choices = NULL;
    size_t count = 0;
    OK(agchoice_list(&choices, &count,
                     &(agchoice_request_t){length, length / 2, .largest_field = 65536}));
    HOLDS(count > 5);
    for (const agchoice_t *choice = choices; choice < choices + count; choice++) {
        tower_t *tower = tower_of(choice);
        const double q = (double)choice->field_size;
        const double d = (double)choice->varshamov_bound / (double)choice->length;
        const double entropy = (d * log(q - 1) - d * log(d) - (1 - d) * log(1 - d)) / log(q);
        HOLDS(fabs(entropy + (double)choice->dimension / (double)choice->length - 1) < 1e-7);
        HOLDS(choice->distance == choice->singleton_bound - genus_of(tower, choice->level) ||
              !choice->is_exact);
        HOLDS(count_split(tower, choice->level) + 2 * choice->field_size >=
              (uint64_t)choice->length);
        tower_free(tower);
    }
    agchoice_free(choices);
}
END_TEST

START_TEST(bad_requests_are_refused)
{
    agchoice_t *choices = NULL;
    size_t count = 7;
#define LIST(...) agchoice_list(&choices, &count, &(agchoice_request_t){__VA_ARGS__})
    REFUSED(LIST(.length = 9), ARGUMENT, "exactly two");
    REFUSED(LIST(.length = 9, .dimension = 3, .distance = 3), ARGUMENT, "exactly two");
    REFUSED(LIST(.length = 9, .dimension = 10), ARGUMENT, "dimension 10");
    REFUSED(LIST(.length = 9, .distance = 10), ARGUMENT, "distance 10");
    REFUSED(LIST(.length = SIZE_MAX, .dimension = 1), LIMIT, "length");
    REFUSED(LIST(.dimension = TOWERRR_MAX_CODE_LENGTH, .distance = 2), LIMIT, "up to 1024");
    REFUSED(LIST(.length = 9, .dimension = 3, .field_size = 128), ARGUMENT, "no square");
    REFUSED(LIST(.length = 9, .dimension = 3, .field_size = 65537ULL * 65537), LIMIT, "65537");
    REFUSED(LIST(.length = 9, .dimension = 3, .field_size = 49, .curve = "wild"), ARGUMENT,
            "even q");
    REFUSED(LIST(.length = 9, .dimension = 3, .curve = "tamer"), ARGUMENT, "no curve");
    REFUSED(LIST(.length = 9, .dimension = 3, .field_size = 4, .largest_field = 9), ARGUMENT,
            "not both");
    REFUSED(LIST(.length = 9, .dimension = 3, .largest_field = 3), ARGUMENT, "smallest");
    REFUSED(LIST(.length = 9, .dimension = 3, .field_size = 4, .curve = "hermitian"), LIMIT,
            "q = 4 and the curve");
    HOLDS(choices == NULL && count == 7);
}
END_TEST

void add_choice_tests(TCase *tests)
{
    tcase_add_loop_test(tests, choices_can_be_made_and_are_the_best, 0, 36);
    tcase_add_loop_test(tests, a_shorter_code_is_listed_where_it_is_as_good, 0, 3);
    tcase_add_loop_test(tests, the_greatest_length_is_answered, 0, 2);
    tcase_add_test(tests, bad_requests_are_refused);
}
