/* Goes through the fields and curves of a request. */
#include "code/choice/search.h"
#include "code/varshamov.h"

enum { USUAL_LARGEST_FIELD = 1024 };

/* For all searches together, in the units of twr_search_t. */
static const double ALLOWANCE = 3e5;

static towerrr_status_t check_request(const agchoice_request_t *request)
{
    const size_t values[] = {request->length, request->dimension, request->distance};
    const char *const names[] = {"length", "dimension", "distance"};
    const int given = (values[0] > 0) + (values[1] > 0) + (values[2] > 0);
    if (given != 2)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT,
                        "exactly two of length, dimension and distance must be above 0, not %d",
                        given);
    for (size_t i = 0; i < 3; i++) {
        if (values[i] > TOWERRR_MAX_CODE_LENGTH)
            return TWR_FAIL(TOWERRR_ERROR_LIMIT, "the %s %zu is past the limit of %d", names[i],
                            values[i], TOWERRR_MAX_CODE_LENGTH);
        if (request->length > 0 && values[i] > request->length)
            return TWR_FAIL(TOWERRR_ERROR_ARGUMENT, "no code of length %zu has the %s %zu",
                            request->length, names[i], values[i]);
    }
    if (request->field_size > 0 && request->largest_field > 0)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT, "give a field or a largest field, not both");
    if (request->largest_field > 0 && request->largest_field < 4)
        return TWR_FAIL(TOWERRR_ERROR_ARGUMENT, "the smallest field has 4 elements, not %" PRIu64,
                        request->largest_field);
    return request->curve != NULL ? twr_check_curve_name(request->curve) : TOWERRR_OK;
}

typedef struct {
    const agchoice_request_t *request;
    agchoice_t *items;
    size_t count;
    double allowance; /* what is left */
    size_t searches;  /* still to come, which share it */
} list_t;

static void clear_list(list_t *list)
{
    twr_release(list->items);
}

static towerrr_status_t append(list_t *list, const agchoice_t *code)
{
    if (code->length == 0)
        return TOWERRR_OK;
    agcode_parameters_t bound = {.length = code->length, .dimension = code->dimension};
    TWR_TRY(twr_varshamov_bounds(&bound, 1, code->field_size, 0));
    agchoice_t *const item = &list->items[list->count++];
    *item = *code;
    item->varshamov_bound = bound.varshamov_bound;
    item->singleton_bound = code->length - code->dimension + 1;
    return TOWERRR_OK;
}

typedef struct {
    twr_search_t items[TWR_MOST_CURVES];
} searches_t;

static void clear_searches(searches_t *searches)
{
    for (size_t i = 0; i < TWR_MOST_CURVES; i++) {
        agcode_free(searches->items[i].last);
        tower_free(searches->items[i].tower);
    }
}

static towerrr_status_t add_field(list_t *list, uint64_t root)
{
    const char *names[TWR_MOST_CURVES];
    const size_t count = twr_list_curves(names, root, list->request->curve);
    TWR_SCOPED(clear_searches) searches_t owned = {0};
    twr_search_t *const searches = owned.items;
    agchoice_t best[TWR_MOST_CURVES];
    for (size_t i = 0; i < count; i++) {
        searches[i].request = list->request;
        searches[i].allowance = list->allowance / (double)list->searches--;
        TWR_TRY(tower_new_of_size(&searches[i].tower, root * root, names[i]));
        list->allowance -= searches[i].allowance;
        TWR_TRY(twr_start_search(&searches[i]));
        TWR_TRY(twr_find_best(&best[i], &searches[i]));
    }
    for (size_t i = 0; i < count; i++) {
        const agchoice_t *const rival = &best[best[i].length > 0 ? i : count - 1 - i];
        agchoice_t shorter = {0};
        if (list->request->length > 0 && rival->length > 0)
            TWR_TRY(twr_find_shorter(&shorter, &searches[i], rival));
        list->allowance += searches[i].allowance;
        TWR_TRY(append(list, &best[i]));
        TWR_TRY(append(list, &shorter));
    }
    return TOWERRR_OK;
}

/* The square roots of the least and the greatest size. */
static towerrr_status_t find_range(uint64_t roots[2], const agchoice_request_t *request)
{
    const uint64_t size = request->field_size > 0      ? request->field_size
                          : request->largest_field > 0 ? request->largest_field
                                                       : USUAL_LARGEST_FIELD;
    if (request->field_size > 0) {
        TWR_SCOPED(clear_searches) searches_t trial = {0};
        TWR_TRY(tower_new_of_size(&trial.items[0].tower, size, request->curve));
        TWR_TRY(twr_check_has_symbols(trial.items[0].tower));
    }
    roots[1] = 2;
    while (roots[1] < TOWERRR_MAX_CODE_PRIME && (roots[1] + 1) * (roots[1] + 1) <= size)
        roots[1]++;
    roots[0] = request->field_size > 0 ? roots[1] : 2;
    return TOWERRR_OK;
}

towerrr_status_t agchoice_list(agchoice_t **choices, size_t *count,
                               const agchoice_request_t *request)
{
    TWR_ENTER();
    TWR_REQUIRE(choices);
    TWR_REQUIRE(count);
    TWR_REQUIRE(request);
    TWR_TRY(check_request(request));
    uint64_t roots[2];
    TWR_TRY(find_range(roots, request));
    TWR_SCOPED(clear_list) list_t list = {.request = request, .allowance = ALLOWANCE};
    for (uint64_t root = roots[0]; root <= roots[1]; root++)
        list.searches += twr_list_curves((const char *[TWR_MOST_CURVES]){0}, root, request->curve);
    if ((list.items = twr_array(2 * list.searches, sizeof *list.items)) == NULL)
        return TOWERRR_ERROR_MEMORY;
    for (uint64_t root = roots[0]; root <= roots[1]; root++)
        TWR_TRY(add_field(&list, root));
    if (list.count == 0)
        return TWR_FAIL(TOWERRR_ERROR_LIMIT,
                        "no such code is within the limits for q %s %" PRIu64 "%s%s",
                        roots[0] < roots[1] ? "up to" : "=", roots[1] * roots[1],
                        request->curve != NULL ? " and the curve " : "",
                        request->curve != NULL ? request->curve : "");
    *count = list.count;
    return TWR_HAND_OVER(choices, list.items);
}

void agchoice_free(agchoice_t *choices)
{
    twr_release(choices);
}
