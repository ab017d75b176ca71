#include "code/choice/search.h"

#include "code/handle.h"
#include "curve/divisor/arithmetic.h"
#include "curve/places.h"

/* The figures for work are fitted by the benchmark's `choice`. */
static bool can_afford(twr_search_t *search, double work)
{
    if (work > search->allowance)
        return false;
    search->allowance -= work;
    return true;
}

/* The length at which a level is sure to have the code that is wanted. */
static uint64_t sure_length(const twr_search_t *search, int level)
{
    const agchoice_request_t *const request = search->request;
    return request->length > 0 ? request->length
                               : request->dimension + request->distance - 1 +
                                     (uint64_t)twr_genus(search->tower, level);
}

towerrr_status_t twr_start_search(twr_search_t *search)
{
    const tower_t *const tower = search->tower;
    const int last = twr_last_code_level(tower);
    int top = 0;
    while (top < last && twr_split_count(tower, top) < sure_length(search, top))
        top++;
    search->top = top;
    const bool has_others = tower->curve->numbers_all_places(tower);
    uint64_t others[TOWERRR_MAX_LEVEL + 1];
    const bool counts = has_others && can_afford(search, 0.01 * tower->field.q * (top + 8));
    if (counts)
        TWR_TRY(tower->curve->count_others(others, tower, 0, top));
    search->knows_places = counts || !has_others;
    for (int level = 0; level <= top; level++)
        search->places[level] =
            twr_min(twr_split_count(tower, level) + (counts ? others[level] - 1 : 0),
                    TOWERRR_MAX_CODE_LENGTH);
    if (has_others)
        search->places[0] = tower->field.q;
    return TOWERRR_OK;
}

static double bounds_work(const tower_t *tower, int level)
{
    return 20 + (double)twr_genus(tower, level);
}

static double orders_work(const tower_t *tower, int level)
{
    const double n = (double)twr_power_of_two(level);
    return bounds_work(tower, level) + 3 * n +
           4e-8 * n * n * n * (double)tower->field.element_bytes;
}

/* Every fibre that is not whole and split takes a round, which moves all those after it. */
static double code_work(const tower_t *tower, int level, size_t length)
{
    const double n = (double)twr_power_of_two(level);
    const double others = (double)(length - twr_min(length, twr_split_count(tower, level)));
    return orders_work(tower, level) + 0.05 * (double)length +
           2 * (double)tower->curve->point_count(tower) + 0.05 * n * n + 5e-5 * n * n * n +
           others * (5 + 0.1 * n + 2e-4 * n * n + 1e-3 * others);
}

/* Sets `is_known` if the allowance is enough. */
static towerrr_status_t make_code(agcode_parameters_t *found, bool *is_known, twr_search_t *search,
                                  const divisor_t *zero, size_t length, size_t dimension)
{
    const int level = zero->value.level;
    const bool has_code = search->last != NULL && search->last->length == length &&
                          search->last->divisor->value.level == level;
    if (!can_afford(search, has_code ? bounds_work(search->tower, level)
                                     : code_work(search->tower, level, length)))
        return TOWERRR_OK;
    if (!has_code) {
        agcode_free(search->last);
        search->last = NULL;
        TWR_TRY(agcode_new_at(&search->last, zero, NULL, length));
    }
    *is_known = true;
    return agcode_parameters_of_family(found, search->last, dimension, 1);
}

/* Sets the distance of a code that has its level, length and dimension. */
static towerrr_status_t find_distance(agchoice_t *code, twr_search_t *search)
{
    const divisor_t zero = twr_zero_divisor(search->tower, code->level);
    const size_t length = (size_t)code->length;
    const size_t dimension = (size_t)code->dimension;
    const size_t genus = (size_t)twr_genus(search->tower, code->level);
    const size_t split = twr_min(length, twr_split_count(search->tower, code->level));
    const size_t whole = split >> code->level << code->level;
    /* The pole orders have as many gaps as the genus, and those of the powers of x_0 are none. */
    size_t s = twr_min(dimension - 1 + genus, (dimension - 1) << code->level);
    agcode_parameters_t found = {.order_bound = 1};
    /* From twice the genus on, the order bound is Goppa's. */
    const bool is_goppa = s + 2 * genus <= length;
    bool is_known = dimension == 1 || dimension == length || (is_goppa && dimension > genus);
    if (!is_known && !is_goppa && (whole < length || search->request->dimension == 0))
        TWR_TRY(make_code(&found, &is_known, search, &zero, length, dimension));
    /* The whole fibres give a bound, since further positions can only raise the distance. */
    if (!is_known && dimension <= whole &&
        can_afford(search, orders_work(search->tower, code->level))) {
        TWR_TRY(twr_parameters_on_fibres(&found, &zero, whole, dimension));
        s = twr_min(s, (size_t)found.s);
        is_known = whole == length || ((size_t)found.s < whole && s + 2 * genus <= length);
    }
    code->distance = (int64_t)twr_max(length - twr_min(s, length), (size_t)found.order_bound);
    code->is_exact = code->is_exact && is_known;
    return TOWERRR_OK;
}

/*
 * Moves the length or the dimension of a code that is good enough towards a value at which none
 * is. Distances only rise with the one and fall with the other.
 */
static towerrr_status_t bisect(agchoice_t *code, twr_search_t *search, int64_t too_far)
{
    const bool moves_length = search->request->length == 0;
    for (;;) {
        agchoice_t trial = *code;
        int64_t *const value = moves_length ? &trial.length : &trial.dimension;
        if (twr_magnitude(too_far - *value) <= 1)
            return TOWERRR_OK;
        *value = (*value + too_far) / 2;
        TWR_TRY(find_distance(&trial, search));
        code->is_exact = trial.is_exact;
        if (trial.distance >= (int64_t)search->request->distance)
            *code = trial;
        else
            too_far = *value;
    }
}

/* The best code of a level with this length, or up to it if the request has none. */
static towerrr_status_t find_at_level(agchoice_t *code, twr_search_t *search, int level,
                                      size_t length)
{
    const agchoice_request_t *const request = search->request;
    const int64_t distance = (int64_t)request->distance;
    const int64_t genus = twr_genus(search->tower, level);
    const int64_t singleton = (int64_t)length + 1 - distance;
    const int64_t sure = singleton > genus ? singleton - genus : 1;
    *code = (agchoice_t){.field_size = search->tower->field.q,
                         .curve = search->tower->curve->name,
                         .level = level,
                         .is_exact = search->knows_places || level == 0,
                         .dimension = request->dimension > 0 ? (int64_t)request->dimension : sure};
    if (code->dimension > singleton || code->dimension > (int64_t)length)
        return TOWERRR_OK;
    code->length = (int64_t)length;
    TWR_TRY(find_distance(code, search));
    if (code->distance < distance) {
        code->length = 0;
        return TOWERRR_OK;
    }
    /* Where the bound is Goppa's, one more row or one position less would lower it. */
    if (distance == 0 ||
        (distance > 2 * genus && code->dimension > genus && code->distance == distance))
        return TOWERRR_OK;
    return bisect(code, search,
                  request->length == 0 ? code->dimension + distance - 2 : singleton + 1);
}

towerrr_status_t twr_find_best(agchoice_t *best, twr_search_t *search)
{
    bool is_exact = true;
    best->length = 0;
    for (int level = 0; level <= search->top && best->length == 0; level++) {
        const size_t length = twr_min(sure_length(search, level), search->places[level]);
        if (length < search->request->length)
            continue;
        TWR_TRY(find_at_level(best, search, level, length));
        best->is_exact = is_exact = is_exact && best->is_exact;
    }
    return TOWERRR_OK;
}

towerrr_status_t twr_find_shorter(agchoice_t *shorter, twr_search_t *search,
                                  const agchoice_t *rival)
{
    const bool wants_distance = search->request->distance == 0;
    const agchoice_t *best = rival;
    shorter->length = 0;
    for (int level = search->top; level >= 0; level--) {
        const int64_t length = (int64_t)search->places[level];
        /* A distance of 1 corrects nothing, so it is no advice. */
        const int64_t distance = !wants_distance      ? (int64_t)search->request->distance
                                 : best->distance > 1 ? best->distance
                                                      : 2;
        if (length >= best->length || length + 1 < best->dimension + distance)
            continue;
        agchoice_t code;
        TWR_TRY(find_at_level(&code, search, level, (size_t)length));
        if (code.length > 0 && code.distance >= distance && code.dimension >= best->dimension) {
            *shorter = code;
            shorter->is_shorter = 1;
            best = shorter;
        }
    }
    return TOWERRR_OK;
}
